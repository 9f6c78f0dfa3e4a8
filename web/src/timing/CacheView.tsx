// A cache: how its last access found its place, the blocks that it holds, and the accesses before.

import { useMemo } from "preact/hooks";
import { NATURAL } from "../run/bases.ts";
import { LongList } from "../ui/LongList.tsx";
import { say, type Sentence } from "../words/say.ts";
import { hexadecimal, History, pointsAt } from "./parts.tsx";
import { useTimedInspection } from "./state.ts";
import type { Access, Cache, CacheLine, CacheName, Recent } from "./types.ts";

const VERDICTS: Record<Access["verdict"], [name: Sentence, reason: Sentence]> = {
  hit: ["hit", "A block of the set has this tag."],
  compulsory: ["compulsory miss", "This block has never been used before."],
  capacity: ["capacity miss", "A fully associative cache of this size would have lost it too."],
  conflict: ["conflict miss", "A fully associative cache of this size would still have it."],
};

/** The address in binary, cut into its three parts. */
function Bits({ access, shape }: { access: Access; shape: Cache }) {
  const bits = access.address.toString(2).padStart(32, "0");
  const offsetStart = 32 - Math.log2(shape.blockSize);
  const setStart = offsetStart - Math.log2(shape.sets);
  const parts: [kind: string, Sentence, bits: string, value: string][] = [
    ["tag", "Tag", bits.slice(0, setStart), hexadecimal(access.tag, 1)],
    ["set", "Set", bits.slice(setStart, offsetStart), String(access.set)],
    ["offset", "Offset", bits.slice(offsetStart), String(access.offset)],
  ];
  return (
    <dl class="bits">
      {parts.map(
        ([kind, name, digits, value]) =>
          digits && (
            <div class={kind}>
              <dt>
                {say(name)} <code>{value}</code>
              </dt>
              <dd>{digits}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function consequenceOf({ way, evicted, writesBack }: Access): string {
  if (way === null) return say("The write goes round the cache.");
  if (evicted === null) return "";
  return say(
    writesBack
      ? "The block at {address} is evicted, and written back."
      : "The block at {address} is evicted.",
    { address: hexadecimal(evicted) },
  );
}

function LastAccess({ access, shape }: { access: Access; shape: Cache }) {
  const [name, reason] = VERDICTS[access.verdict];
  return (
    <div class="last" aria-live="polite">
      <p {...pointsAt(access.place)}>
        <code class="subject">{access.text}</code>{" "}
        {say(access.isWrite ? "writes at {address}" : "reads at {address}", {
          address: hexadecimal(access.address),
        })}
      </p>
      <Bits access={access} shape={shape} />
      <p>
        <strong class={`outcome ${access.verdict === "hit" ? "good" : "bad"}`}>{say(name)}</strong>{" "}
        {say(reason)} {consequenceOf(access)}
      </p>
    </div>
  );
}

function Line({ line, shape }: { line: CacheLine | null; shape: Cache }) {
  if (!line) return <span class="flag">0</span>;
  return (
    <>
      <span class="flag">1</span>
      <span class="flag">{line.isDirty ? 1 : 0}</span>
      <span class="tag">{hexadecimal(line.tag, 1)}</span>
      {shape.ways > 1 && <span class="flag">{line.age}</span>}
      <span class="block" title={hexadecimal(line.address)}>
        {line.label ?? hexadecimal(line.address)}
      </span>
      <span>
        {line.words.map((word) => NATURAL.write(word)).join("  ")}
        {4 * line.words.length < shape.blockSize && " …"}
      </span>
    </>
  );
}

function Lines(props: { cache: CacheName; first: number; count: number; access?: Access }) {
  const { access, ...request } = props;
  const shape = useTimedInspection("cache", request);
  return shape?.lines.map((line, index) => {
    const number = shape.first + index;
    const [set, way] = [Math.floor(number / shape.ways), number % shape.ways];
    const outcome = access?.verdict === "hit" ? "good" : "bad";
    const mark = access?.set !== set ? "" : access.way === way ? outcome : "searched";
    return (
      <div class={`row ${mark} ${way === 0 ? "first-way" : ""}`}>
        <span class="flag set">{way === 0 && set}</span>
        <Line line={line} shape={shape} />
      </div>
    );
  });
}

export function CacheView({ cache, recent }: { cache: CacheName; recent: Recent }) {
  const shape = useTimedInspection("cache", { cache, first: 0, count: 0 });
  const accesses = recent.accesses.filter((access) => access.cache === cache);
  const access = accesses.at(-1);
  const row = access && shape ? access.set * shape.ways + (access.way ?? 0) : 0;
  const target = useMemo(() => ({ row }), [row, shape?.sets, shape?.ways]);
  if (!shape) return <div class="empty" />;
  return (
    <div class="model">
      <div class="main">
        {access ? (
          <LastAccess access={access} shape={shape} />
        ) : (
          <p class="last note">{say("The last instructions have not used this cache.")}</p>
        )}
        <div class="titles">
          <span class="flag">{say("Set")}</span>
          <span class="flag">{say("Valid")}</span>
          <span class="flag">{say("Dirty")}</span>
          <span class="tag">{say("Tag")}</span>
          {shape.ways > 1 && <span class="flag">{say("Age")}</span>}
          <span class="block">{say("Block")}</span>
          <span>{say("Contents")}</span>
        </div>
        <LongList label={say("Blocks")} count={shape.sets * shape.ways} target={target}>
          {(first, count) => <Lines cache={cache} first={first} count={count} access={access} />}
        </LongList>
      </div>
      <History
        title={say("Last accesses")}
        items={accesses}
        isBad={({ verdict }) => verdict !== "hit"}
      >
        {({ address, verdict }) => (
          <span>
            {hexadecimal(address)} · <strong>{say(VERDICTS[verdict][0])}</strong>
          </span>
        )}
      </History>
    </div>
  );
}
