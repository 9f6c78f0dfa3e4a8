import { useLayoutEffect, useRef } from "preact/hooks";
import { followArrows } from "./arrows.ts";

interface TabsProps<Id> {
  label: string;
  tabs: { id: Id; label: string }[];
  selected: Id | undefined;
  onSelect: (id: Id) => void;
  onDoubleClick?: () => void;
  look?: "files" | "switch";
}

export function Tabs<Id>({ label, tabs, selected, onSelect, onDoubleClick, look }: TabsProps<Id>) {
  const reachable = tabs.some(({ id }) => id === selected) ? selected : tabs[0]?.id;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>("[aria-selected=true]");
    if (tab) list.current?.scrollTo({ top: tab.offsetTop - list.current.offsetTop });
  }, [selected]);
  return (
    <div
      ref={list}
      onDblClick={onDoubleClick}
      class={`tabs ${look ?? ""}`}
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => followArrows(event, "button")?.click()}
    >
      {tabs.map((tab) => (
        <button
          key={tab.id}
          type="button"
          role="tab"
          aria-selected={tab.id === selected}
          tabIndex={tab.id === reachable ? 0 : -1}
          onClick={() => onSelect(tab.id)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}
