// Where each object of the heap stands in the memory picture.

import type { HeapObject } from "../engine/types.ts";

/**
 * Each object goes one column to the right of the first one that points to it. But a list goes down
 * its column, since the picture has room across for only a few cells.
 */
export function columnsOf(objects: HeapObject[]): HeapObject[][] {
  const targetsOf = ({ members }: HeapObject) =>
    members.flatMap(
      ({ target }) =>
        objects.find(({ address, size }) => target >= address && target < address + size) ?? [],
    );
  const depths = new Map<HeapObject, number>();
  const placed = new Set<HeapObject>();
  const columns: HeapObject[][] = [];
  const linksOf = (object: HeapObject) =>
    targetsOf(object).filter(({ type }) => type === object.type);
  const treeTypes = new Set(
    objects.filter((object) => linksOf(object).length > 1).map(({ type }) => type),
  );
  const place = (object: HeapObject, depth: number) => {
    if (placed.has(object)) return;
    placed.add(object);
    (columns[depth] ??= []).push(object);
    for (const next of targetsOf(object)) if (!depths.has(next)) depths.set(next, depth + 1);
    if (!treeTypes.has(object.type)) for (const next of linksOf(object)) place(next, depth);
  };
  for (const object of objects) place(object, depths.get(object) ?? 0);
  return columns;
}
