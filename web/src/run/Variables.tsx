// The variables of the chosen call, the watches, and the calls that led here.

import { useState } from "preact/hooks";
import type { Value } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { Entry } from "../ui/Fields.tsx";
import { formatNumber, say } from "../words/say.ts";
import { Cell } from "./Cell.tsx";
import { hasChanged, useInspection } from "./inspection.ts";
import { addWatch, removeWatch, watches } from "./points.ts";
import { chosenFrame, level, placeName } from "./session.ts";

const PAGE = 100;

function More({ left, onClick }: { left: number; onClick: () => void }) {
  return left > 0 && <Button label={say("{count} more", { count: left })} onClick={onClick} />;
}

function Members({
  expression,
  total,
  level,
}: {
  expression: string;
  total: number;
  level: number;
}) {
  const [count, setCount] = useState(PAGE);
  const members = useInspection("members", { level, expression, first: 0, count }).value;
  return (
    <>
      <ValueList values={members ?? []} level={level} />
      <More left={total - count} onClick={() => setCount(count + PAGE)} />
    </>
  );
}

function ValueRow({ value, level }: { value: Value; level: number }) {
  const [isOpen, setOpen] = useState(false);
  const { name, expression, memberCount } = value;
  const canOpen = memberCount > 0 && expression !== null;
  return (
    <li>
      <div class="value-row">
        {canOpen ? (
          <Button
            label={say("Inside {name}", { name })}
            icon={isOpen ? "down" : "right"}
            showsLabel="never"
            isExpanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        ) : (
          <span />
        )}
        <span class="name" title={value.type ?? undefined}>
          {name}
        </span>
        <Cell
          text={value.value}
          expression={expression}
          isChanged={hasChanged(value)}
          address={value.target || (value.size ? value.address : 0)}
        />
      </div>
      {canOpen && isOpen && <Members expression={expression} total={memberCount} level={level} />}
    </li>
  );
}

function ValueList({ values, level }: { values: Value[]; level: number }) {
  return (
    <ul class="values">
      {values.map((value) => (
        <ValueRow key={value.name} value={value} level={level} />
      ))}
    </ul>
  );
}

export function Variables({ title, level }: { title: string; level: number }) {
  const values = useInspection("variables", { level }).value ?? [];
  return (
    <section hidden={values.length === 0}>
      <h2>{title}</h2>
      <ValueList values={values} level={level} />
    </section>
  );
}

function WatchRow({ number, expression }: { number: number; expression: string }) {
  const { value } = useInspection("evaluate", { level: level.value, expression });
  return (
    <li class="value-row">
      <Button
        label={say("Stop watching {name}", { name: expression })}
        icon="close"
        showsLabel="never"
        onClick={() => removeWatch(number)}
      />
      <span class="name">{expression}</span>
      <Cell
        text={value?.value ?? "?"}
        expression={expression}
        isChanged={!!value && hasChanged(value)}
      />
    </li>
  );
}

export function Watches() {
  const add = (expression: string) => {
    const adding = addWatch(expression);
    attempt(adding);
    return adding.then(
      () => true,
      () => false,
    );
  };
  return (
    <section>
      <h2>{say("Watches")}</h2>
      <ul class="values">
        {watches.value.map((watch) => (
          <WatchRow key={watch.number} {...watch} />
        ))}
      </ul>
      <Entry label={say("Stop when this changes…")} onEnter={add} />
      {watches.value.length > 0 && (
        <p class="note">
          {say("A watch stays on the place that its expression named when it was set.")}
        </p>
      )}
    </section>
  );
}

export function Calls() {
  const [count, setCount] = useState(PAGE / 5);
  const { frames = [], total = 0 } = useInspection("frames", { first: 0, count }).value ?? {};
  return (
    <section>
      <h2>
        {say("Calls")} {total > 1 && <span class="count">{formatNumber(total)}</span>}
      </h2>
      <ul class="calls">
        {frames.map((frame, index) => (
          <li>
            <button
              type="button"
              aria-current={index === level.value}
              onClick={() => (chosenFrame.value = index ? { level: index, frame } : null)}
            >
              <code>{frame.call}</code>
              {frame.place && <span>{placeName(frame.place)}</span>}
            </button>
          </li>
        ))}
      </ul>
      <More left={total - count} onClick={() => setCount(count + PAGE)} />
    </section>
  );
}
