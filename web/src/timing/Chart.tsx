// The pipeline's chart: a row for each of the last instructions, a column for each cycle.

import { formatNumber, say } from "../words/say.ts";
import { Follower, pointsAt } from "./parts.tsx";
import type { Column, Hazard, Recent, Row } from "./types.ts";

export function cyclesOf({ cycle, span }: Column): string {
  return span > 1
    ? `${formatNumber(cycle)}–${formatNumber(cycle + span - 1)}`
    : formatNumber(cycle);
}

interface RowProps {
  row: Row;
  hazards: Hazard[];
  /** The present one, which is the last that is drawn. */
  column: number;
}

function ChartRow({ row, hazards, column }: RowProps) {
  const cells = row.cells.slice(0, column + 1 - row.firstColumn);
  const after = column + 1 - row.firstColumn - cells.length;
  const isFlushed = cells.some(({ kind }) => kind === "bubble");
  return (
    <tr {...pointsAt(row.place)}>
      <th scope="row" class={isFlushed ? "flushed" : ""}>
        {row.text || say("no instruction")}
      </th>
      {row.firstColumn > 0 && <td colSpan={row.firstColumn} />}
      {cells.map(({ kind, stage }, index) => {
        const at = row.firstColumn + index;
        const here = hazards.filter((hazard) => hazard.firstColumn <= at && at < hazard.endColumn);
        return (
          <td title={here.map(({ text }) => text.replaceAll("`", "")).join("\n")}>
            <span class={`step ${kind} ${stage}`}>{kind === "bubble" ? "" : stage}</span>
            {here.map(
              ({ kind, row, producer }) =>
                kind === "forward" &&
                producer >= 0 && <span class="path" style={{ "--rows": row - producer }} />,
            )}
          </td>
        );
      })}
      {after > 0 && <td colSpan={after} />}
    </tr>
  );
}

export function Chart({ recent, column }: { recent: Recent; column: number }) {
  const columns = recent.columns.slice(0, column + 1);
  return (
    <Follower class="chart" label={say("Pipeline chart")} content={columns}>
      <table>
        <colgroup>
          <col span={columns.length} />
          <col class="present" />
        </colgroup>
        <thead>
          <tr>
            <th scope="col">{say("Cycle")}</th>
            {columns.map((each) => (
              <th scope="col">{cyclesOf(each)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {recent.rows.map(
            (row, index) =>
              row.firstColumn <= column && (
                <ChartRow
                  row={row}
                  hazards={recent.hazards.filter((hazard) => hazard.row === index)}
                  column={column}
                />
              ),
          )}
        </tbody>
      </table>
    </Follower>
  );
}
