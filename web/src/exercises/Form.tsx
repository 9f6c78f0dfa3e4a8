// A table to fill in. The arrows and Enter move from cell to cell, as in a spreadsheet.

import { range, rowOf } from "../formal/parts.ts";
import type { Part, Tone } from "../formal/types.ts";
import { VERBATIM } from "../ui/Fields.tsx";
import { Icon } from "../ui/Icon.tsx";
import { say } from "../words/say.ts";
import { type Entries, keyOf } from "./answers.ts";

interface FormProps {
  form: Part;
  firstLine: number;
  entries: Entries;
  toneOf: (key: string) => Tone;
  onType: (key: string, text: string) => void;
  onFocus: (key: string | null) => void;
}

function neighbour({ key, shiftKey }: KeyboardEvent, input: HTMLInputElement) {
  const all = [...(input.closest(".forms")?.querySelectorAll("input") ?? [])];
  const place = all.indexOf(input);
  const isPoint = input.selectionStart === input.selectionEnd;
  const isAbove = (other: HTMLInputElement) => other.dataset.column === input.dataset.column;
  if (key === "ArrowDown") return all.slice(place + 1).find(isAbove);
  if (key === "ArrowUp") return all.slice(0, place).findLast(isAbove);
  if (key === "Enter") return all[place + (shiftKey ? -1 : 1)];
  if (shiftKey || !isPoint) return undefined;
  if (key === "ArrowRight" && input.selectionEnd === input.value.length) return all[place + 1];
  return key === "ArrowLeft" && input.selectionStart === 0 ? all[place - 1] : undefined;
}

function followKey(event: KeyboardEvent): void {
  const isPlain = !event.isComposing && !event.ctrlKey && !event.metaKey && !event.altKey;
  const next =
    isPlain && event.target instanceof HTMLInputElement && neighbour(event, event.target);
  if (!next) return;
  event.preventDefault();
  next.focus();
}

export function Form({ form, firstLine, entries, toneOf, onType, onFocus }: FormProps) {
  const rowCells = (row: number) => {
    const givens = rowOf(form, row);
    const rowName = givens[0] || say("row {number}", { number: row + 1 });
    return form.columns.map(({ title, startsGroup }, cell) => {
      const group = startsGroup ? "group" : "";
      if (givens[cell])
        return cell ? (
          <td class={`given ${group}`}>{givens[cell]}</td>
        ) : (
          <th scope="row">{rowName}</th>
        );
      const key = keyOf({ line: firstLine + row, cell });
      const [text, tone] = [entries[key] ?? "", toneOf(key)];
      return (
        <td class={`${tone} ${group}`}>
          <input
            {...VERBATIM}
            id={`cell-${key}`}
            data-column={cell}
            aria-label={`${rowName}, ${title}`}
            aria-invalid={tone === "bad"}
            style={{ "--length": text.length }}
            value={text}
            onInput={({ currentTarget }) => onType(key, currentTarget.value)}
            onFocus={() => onFocus(key)}
            onBlur={() => onFocus(null)}
          />
          {tone !== "plain" && <Icon name={tone === "good" ? "check" : "close"} />}
        </td>
      );
    });
  };
  return (
    <div class="fill-in" data-columns={form.columns.length}>
      <table onKeyDown={followKey}>
        <thead>
          <tr>
            {form.columns.map(({ title, startsGroup }) =>
              title ? (
                <th scope="col" class={startsGroup ? "group" : ""}>
                  {title}
                </th>
              ) : (
                <td />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {range(0, form.rowCount).map((row) => (
            <tr>{rowCells(row)}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
