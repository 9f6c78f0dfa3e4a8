// The two escape sequences that the display device prints: one clears, and one moves the cursor.

const CLEAR = "\x1b[H\x1b[2J";
// eslint-disable-next-line no-control-regex
const MOVES = /\x1b\[(\d{1,4});(\d{1,4})H|\n/g;

export function movesCursor(text: string): boolean {
  return text.includes("\x1b[") && (text.includes(CLEAR) || /\[\d+;\d+H/.test(text));
}

/** What a terminal would be showing after this text. */
export function screenAfter(printed: string): string {
  const cleared = printed.lastIndexOf(CLEAR);
  const text = cleared < 0 ? printed : printed.slice(cleared + CLEAR.length);
  const lines: string[] = [];
  let [row, column, from] = [0, 0, 0];
  const write = (part: string) => {
    const line = lines[row] ?? "";
    lines[row] = line.slice(0, column).padEnd(column) + part + line.slice(column + part.length);
  };
  for (const { 0: move, 1: toRow, 2: toColumn, index } of text.matchAll(MOVES)) {
    write(text.slice(from, index));
    row = toRow ? Math.max(Number(toRow) - 1, 0) : row + 1;
    column = Math.max(Number(toColumn ?? 1) - 1, 0);
    from = index + move.length;
  }
  write(text.slice(from));
  return lines.join("\n");
}
