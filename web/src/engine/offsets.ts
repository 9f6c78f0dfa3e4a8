// The library counts bytes of UTF-8, and the editor units of UTF-16.

export function byteOffset(text: string, offset: number): number {
  return new TextEncoder().encode(text.slice(0, offset)).length;
}

/** A converter from bytes to units, for offsets that never decrease. */
export function unitCounter(text: string): (bytes: number) => number {
  let bytes = 0;
  let units = 0;
  return (wanted) => {
    while (bytes < wanted && units < text.length) {
      const code = text.codePointAt(units) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      units += code < 0x10000 ? 1 : 2;
    }
    return units;
  };
}

/** Triples of a kind, a start and an end. */
export function highlightsInUnits(inBytes: ArrayLike<number>, text: string): Uint32Array {
  const toUnits = unitCounter(text);
  const triples = new Uint32Array(inBytes);
  for (let index = 0; index < triples.length; index++)
    if (index % 3 !== 0) triples[index] = toUnits(triples[index] ?? 0);
  return triples;
}
