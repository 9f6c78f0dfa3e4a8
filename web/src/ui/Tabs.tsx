import { followArrows } from "./arrows.ts";

interface TabsProps<Id> {
  label: string;
  tabs: { id: Id; label: string }[];
  selected: Id | undefined;
  onSelect: (id: Id) => void;
  look?: "files" | "switch";
}

export function Tabs<Id>({ label, tabs, selected, onSelect, look }: TabsProps<Id>) {
  const reachable = tabs.some(({ id }) => id === selected) ? selected : tabs[0]?.id;
  return (
    <div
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
