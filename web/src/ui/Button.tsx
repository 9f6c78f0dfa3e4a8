import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon.tsx";

export interface ButtonProps {
  label: string;
  icon?: IconName;
  isMirrored?: boolean;
  /** "never" leaves the label to tooltips and screen readers; "wide" does so on a narrow screen. */
  showsLabel?: "always" | "wide" | "never";
  /** What it does and its key, if the label does not say it all. */
  hint?: string;
  look?: "primary" | "outlined";
  isDisabled?: boolean;
  isPressed?: boolean;
  isExpanded?: boolean;
  onClick: (button: HTMLElement) => void;
  children?: ComponentChildren;
}

/** A disabled button keeps the focus, so that a key user does not lose their place during a step. */
export function Button(props: ButtonProps) {
  const { label, icon, showsLabel = "always", isDisabled } = props;
  return (
    <button
      type="button"
      class={`button ${props.look ?? ""} label-${showsLabel}`}
      title={props.hint ?? (showsLabel === "always" ? undefined : label)}
      aria-label={label}
      aria-disabled={isDisabled}
      aria-pressed={props.isPressed}
      aria-expanded={props.isExpanded}
      onClick={({ currentTarget }) => {
        if (!isDisabled) props.onClick(currentTarget);
      }}
    >
      {icon && <Icon name={icon} isMirrored={props.isMirrored} />}
      <span class="label">{label}</span>
      {props.children}
    </button>
  );
}
