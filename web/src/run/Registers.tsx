import { useState } from "preact/hooks";
import { Choice } from "../ui/Fields.tsx";
import { say } from "../words/say.ts";
import { base, BASES, BINARY, double, hexadecimal, NATURAL, single } from "./bases.ts";
import { Cell } from "./Cell.tsx";
import { hasChanged, useInspection } from "./inspection.ts";

export function BaseChoice() {
  return (
    <Choice
      label={say("Base")}
      hidesLabel
      value={base.value}
      choices={[NATURAL, ...BASES].map((choice) => [choice, say(choice.label)])}
      onChange={(choice) => (base.value = choice)}
    />
  );
}

function Register({
  name,
  word,
  text,
  title,
}: {
  name: string;
  word?: number;
  text: string;
  title?: string;
}) {
  return (
    <li class={word === 0 || text === "0" ? "zero" : ""}>
      <span class="name" title={title}>
        {name}
        {title && <span class="number"> {title}</span>}
      </span>
      <Cell
        text={text}
        word={word}
        address={text.startsWith("0x") ? word : 0}
        expression={name}
        isChanged={hasChanged({ name, address: 0, size: 0 })}
      />
    </li>
  );
}

export function Registers() {
  const [bank, setBank] = useState<"general" | "floats" | "doubles" | "exceptions">("general");
  const registers = useInspection("registers", {}).value;
  if (!registers) return null;
  const { names, general, floats, special } = registers;
  const { write } = base.value;
  const specials = (wanted: (keyof typeof special)[], text: (word: number) => string) =>
    wanted.map((name) => (
      <Register name={`$${name}`} word={special[name]} text={text(special[name])} />
    ));
  const banks = {
    general: () => [
      ...general.map((word, number) => (
        <Register name={names[number] ?? ""} title={`$${number}`} word={word} text={write(word)} />
      )),
      ...specials(["hi", "lo", "pc"], write),
    ],
    floats: () =>
      floats.map((word, number) => (
        <Register
          name={`$f${number}`}
          word={word}
          text={base.value === NATURAL ? single(word) : write(word)}
        />
      )),
    doubles: () =>
      floats.flatMap((high, number) => {
        const low = floats[number - 1] ?? 0;
        return number % 2 ? <Register name={`$f${number - 1}`} text={double(low, high)} /> : [];
      }),
    exceptions: () =>
      specials(
        ["status", "cause", "epc", "badvaddr"],
        base.value === NATURAL ? hexadecimal : write,
      ),
  };
  return (
    <section>
      <div class="bar">
        <Choice
          label={say("Registers")}
          hidesLabel
          value={bank}
          choices={[
            ["general", say("Registers")],
            ["floats", say("Floats")],
            ["doubles", say("Doubles")],
            ["exceptions", say("Exceptions")],
          ]}
          onChange={setBank}
        />
        <BaseChoice />
      </div>
      <ul class={base.value === BINARY || bank === "doubles" ? "registers wide" : "registers"}>
        {banks[bank]()}
      </ul>
    </section>
  );
}
