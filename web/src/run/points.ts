// The run's breakpoints and watches. Those of the editor's margin are copied to each run.

import { computed, effect, signal } from "@preact/signals";
import { Refusal } from "../engine/failures.ts";
import { attempt, quietly } from "../ui/attempt.ts";
import { notify } from "../ui/notices.ts";
import { say } from "../words/say.ts";
import { files } from "../work/projects.ts";
import { hexadecimal } from "./bases.ts";
import { inspect } from "./inspection.ts";
import { isStale, level, session } from "./session.ts";

export const watches = signal<{ number: number; expression: string }[]>([]);
/** The numbers of the breakpoints on single instructions, by address. */
export const addressPoints = signal(new Map<number, number>());

let installed = new Map<string, number | null>();
let work = Promise.resolve();

const wanted = computed(() => {
  const source = session.value?.launch.source;
  const names = source ? [...source.files, ...source.includes].map(({ name }) => name) : [];
  return files.value
    .filter(({ name }) => names.includes(name))
    .flatMap(({ name, settings }) =>
      settings.breakpoints.map(({ line, condition }) => ({
        place: `${name}:${line}`,
        condition: condition || null,
      })),
    );
});

/** Another file of the project may have breakpoints, and be no part of this program. */
async function install(point: { place: string; condition: string | null }): Promise<number | null> {
  try {
    return (await inspect("break", point)).number;
  } catch (failure) {
    if (!(failure instanceof Refusal)) throw failure;
    const main = session.value?.launch.source.files[0]?.name ?? "";
    if (point.place.startsWith(`${main}:`))
      notify(
        "error",
        say("The breakpoint at {place} is ignored: {reason}", {
          place: point.place,
          reason: failure.message,
        }),
      );
    return null;
  }
}

async function copyBreakpoints(): Promise<void> {
  const points = new Map(wanted.value.map((point) => [JSON.stringify(point), point]));
  const known = installed;
  for (const [key, number] of known) {
    if (points.has(key)) continue;
    known.delete(key);
    if (number !== null) await inspect("removePoint", { number });
  }
  for (const [key, point] of points) if (!known.has(key)) known.set(key, await install(point));
}

function copyInTurn(): Promise<void> {
  return (work = work.then(copyBreakpoints).catch(() => undefined));
}

/** A watch outlasts its run if its expression means something at the start, as a register does. */
export async function startPoints(keepsWatches: boolean): Promise<void> {
  const kept = keepsWatches ? watches.value : [];
  installed = new Map();
  watches.value = [];
  addressPoints.value = new Map();
  await copyInTurn();
  for (const { expression } of kept) await quietly(addWatch(expression));
}

effect(() => {
  if (wanted.value.length + installed.size > 0 && !isStale.value) void copyInTurn();
});

export async function addWatch(expression: string): Promise<void> {
  const { number } = await inspect("watch", { level: level.value, expression });
  watches.value = [...watches.value, { number, expression }];
}

export function removeWatch(number: number): void {
  attempt(inspect("removePoint", { number }));
  watches.value = watches.value.filter((watch) => watch.number !== number);
}

export async function toggleAddressPoint(address: number): Promise<void> {
  const points = new Map(addressPoints.value);
  const number = points.get(address);
  if (number === undefined) {
    const place = `*${hexadecimal(address)}`;
    points.set(address, (await inspect("break", { place, condition: null })).number);
  } else {
    points.delete(address);
    await inspect("removePoint", { number });
  }
  addressPoints.value = points;
}
