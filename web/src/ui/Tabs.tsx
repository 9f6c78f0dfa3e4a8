import { useLayoutEffect, useRef } from "preact/hooks";
import { followArrows } from "./arrows.ts";
import { Icon } from "./Icon.tsx";

interface TabsProps<Id> {
  label: string;
  tabs: { id: Id; label: string }[];
  selected: Id | undefined;
  onSelect: (id: Id) => void;
  onDoubleClick?: () => void;
  /** Of the selected tab, by its icon or by the Delete key. */
  removal?: { hint: string; perform: () => void };
  look?: "files" | "switch";
}

/** A tab may hold no other control, so this is only for the pointer. */
function Bin({ hint, perform }: { hint: string; perform: () => void }) {
  const onClick = (event: Event) => {
    event.stopPropagation();
    perform();
  };
  return (
    <span class="bin" title={hint} aria-hidden="true" onClick={onClick}>
      <Icon name="bin" />
    </span>
  );
}

export function Tabs<Id>(props: TabsProps<Id>) {
  const { label, tabs, selected, onSelect, onDoubleClick, removal, look } = props;
  const reachable = tabs.some(({ id }) => id === selected) ? selected : tabs[0]?.id;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current
      ?.querySelector("[aria-selected=true]")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [selected]);
  return (
    <div
      ref={list}
      onDblClick={onDoubleClick}
      class={`tabs ${look ?? ""}`}
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => {
        if (event.key === "Delete") removal?.perform();
        else followArrows(event, "button")?.click();
      }}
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
          <span>{tab.label}</span>
          {removal && tab.id === selected && <Bin {...removal} />}
        </button>
      ))}
    </div>
  );
}
