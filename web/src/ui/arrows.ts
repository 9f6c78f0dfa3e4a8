/** Moves the focus among a group's controls by the arrows, Home and End. Gives the one reached. */
export function followArrows(event: KeyboardEvent, selector: string): HTMLElement | undefined {
  const controls = [
    ...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector),
  ];
  const index = controls.indexOf(event.target as HTMLElement);
  const wanted = new Map([
    ["ArrowDown", index + 1],
    ["ArrowRight", index + 1],
    ["ArrowUp", index - 1],
    ["ArrowLeft", index - 1],
    ["Home", 0],
    ["End", -1],
  ]).get(event.key);
  if (wanted === undefined || index < 0) return undefined;
  event.preventDefault();
  const control = controls.at(wanted % controls.length);
  control?.focus();
  return control;
}
