import { followArrows } from "./arrows.ts";
import type { ButtonProps } from "./Button.tsx";
import { Icon } from "./Icon.tsx";
import { PanelButton } from "./Popover.tsx";

export interface MenuItem {
  label: string;
  /** Shown in grey: a key, or a word of explanation. */
  detail?: string;
  isChecked?: boolean;
  perform: () => void;
}

export interface MenuGroup {
  title?: string;
  items: MenuItem[];
}

type MenuProps = Omit<ButtonProps, "onClick"> & { hasArrow?: boolean; groups: MenuGroup[] };

/** A menu with more items has two columns, where the window is wide enough. */
const COLUMN_LENGTH = 20;

export function Menu({ groups, ...button }: MenuProps) {
  const isLong = groups.flatMap(({ items }) => items).length > COLUMN_LENGTH;
  const entry = ({ label, detail, isChecked, perform }: MenuItem, close: () => void) => (
    <button
      type="button"
      role={isChecked === undefined ? "menuitem" : "menuitemradio"}
      aria-checked={isChecked}
      onClick={() => {
        close();
        // By then the menu has given the focus back, and the action may take it elsewhere.
        setTimeout(perform);
      }}
    >
      <span class="tick">{isChecked && <Icon name="check" />}</span>
      <span>{label}</span>
      <span class="detail">{detail}</span>
    </button>
  );
  return (
    <PanelButton {...button}>
      {(close) => (
        <div
          class={isLong ? "menu long" : "menu"}
          role="menu"
          onKeyDown={(event) => followArrows(event, "button")}
        >
          {groups.map(({ title, items }) => (
            <div role="group" aria-label={title}>
              {title && <div class="title">{title}</div>}
              {items.map((item) => entry(item, close))}
            </div>
          ))}
        </div>
      )}
    </PanelButton>
  );
}
