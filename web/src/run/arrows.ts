// The arrows of the memory picture, from each element with `data-target` to the one whose
// `data-address` and `data-size` hold that address.

export interface Arrow {
  path: string;
  isStaticLink: boolean;
}

function findTarget(
  places: HTMLElement[],
  address: number,
  isFrame: boolean,
): HTMLElement | undefined {
  return places.find(({ dataset }) => {
    const start = Number(dataset.address);
    return (
      isFrame === "frame" in dataset && address >= start && address < start + Number(dataset.size)
    );
  });
}

/** To the left side of a box further right. Any other arrow turns back to its target's right side. */
function curve(from: DOMRect, to: DOMRect, origin: DOMRect): string {
  const [x1, y1] = [from.right - origin.left - 7, from.top + from.height / 2 - origin.top];
  const y2 = to.top + Math.min(to.height / 2, 12) - origin.top;
  if (to.left > from.right) {
    const x2 = to.left - origin.left - 1;
    return `M${x1} ${y1} C${(x1 + x2) / 2 + 12} ${y1} ${(x1 + x2) / 2 - 12} ${y2} ${x2} ${y2}`;
  }
  const x2 = to.right - origin.left + 2;
  const bend = Math.max(x1, x2) + 22 + Math.min(24, Math.abs(y2 - y1) / 8);
  return `M${x1} ${y1} C${bend} ${y1} ${bend} ${y2} ${x2} ${y2}`;
}

export function measureArrows(picture: HTMLElement): Arrow[] {
  const origin = picture.getBoundingClientRect();
  const places = [...picture.querySelectorAll<HTMLElement>("[data-address]")];
  return [...picture.querySelectorAll<HTMLElement>("[data-target]")].flatMap((source) => {
    const address = Number(source.dataset.target);
    const isStaticLink = source.classList.contains("static-link");
    const target =
      findTarget(places, address, isStaticLink) ?? findTarget(places, address, !isStaticLink);
    if (!target) return [];
    return {
      path: curve(source.getBoundingClientRect(), target.getBoundingClientRect(), origin),
      isStaticLink,
    };
  });
}
