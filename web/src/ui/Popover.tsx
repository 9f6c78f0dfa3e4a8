// A small panel beside the control that opened it. Escape or a click elsewhere closes it.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, type ButtonProps } from "./Button.tsx";
import { Icon } from "./Icon.tsx";

const MARGIN = 6;

function placeBeside(panel: HTMLElement, anchor: HTMLElement): void {
  const around = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = panel;
  const fitsBelow = around.bottom + height + 2 * MARGIN <= innerHeight;
  const fitsAbove = around.top >= height + 2 * MARGIN;
  const top = fitsBelow || !fitsAbove ? around.bottom + MARGIN : around.top - height - MARGIN;
  panel.style.left = `${Math.max(MARGIN, Math.min(around.left, innerWidth - width - MARGIN))}px`;
  panel.style.top = `${top}px`;
  panel.style.maxHeight = `${innerHeight - top - MARGIN}px`;
}

interface PopoverProps {
  anchor: HTMLElement;
  label: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Popover({ anchor, label, onClose, children }: PopoverProps) {
  const panel = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = panel.current;
    dialog?.showModal();
    if (dialog) placeBeside(dialog, anchor);
    return () => dialog?.close();
  }, [anchor]);
  return (
    <dialog
      ref={panel}
      class="popover"
      aria-label={label}
      onCancel={onClose}
      onClick={({ target, currentTarget }) => {
        if (target === currentTarget) onClose();
      }}
    >
      <div>{children}</div>
    </dialog>
  );
}

type PanelButtonProps = Omit<ButtonProps, "onClick" | "children"> & {
  hasArrow?: boolean;
  children: (close: () => void) => ComponentChildren;
};

export function PanelButton({ children, hasArrow, ...button }: PanelButtonProps) {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const close = () => setAnchor(null);
  return (
    <>
      <Button {...button} isExpanded={anchor !== null} onClick={setAnchor}>
        {hasArrow && <Icon name="down" />}
      </Button>
      {anchor && (
        <Popover anchor={anchor} label={button.label} onClose={close}>
          {children(close)}
        </Popover>
      )}
    </>
  );
}
