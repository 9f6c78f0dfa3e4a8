#include "mips-sim/timing/chart_writer.h"

#include <inttypes.h>

#include "base/messages.h"

ChartBlock chart_block(const Chart *chart, uint32_t first_row, uint32_t most_columns) {
    const ChartRow *rows = chart->rows.items;
    ChartBlock block = {first_row, first_row + 1, rows[first_row].first_column,
                        rows[first_row].end_column};
    // A flushed row stays with the jump that explains it.
    for (; block.end_row < chart->end_row; block.end_row++) {
        const ChartRow *row = &rows[block.end_row];
        if (row->kind == ROW_INSTRUCTION && row->end_column - block.first_column > most_columns)
            break;
        block.end_column = MAXIMUM(block.end_column, row->end_column);
    }
    return block;
}

void chart_write_cycles(const ChartColumn *column, Text *output) {
    text_format(output, "%" PRIu64, column->real_cycle);
    if (column->span > 1)
        text_format(output, "-%" PRIu64, column->real_cycle + column->span - 1);
}

const char *chart_row_title(const Context *context, const ChartRow *row) {
    return *row->text ? row->text : _(context, "(no instruction)");
}

void chart_write_notes(const Chart *chart, uint32_t row, Text *output) {
    size_t start = output->length;
    if (chart->rows.items[row].kind == ROW_FLUSHED)
        text_say(output, "flushed");
    FOR_EACH (note, &chart->notes) {
        if (note->row != row)
            continue;
        if (output->length > start)
            text_say(output, "; ");
        chart_explain(chart, note, output);
    }
}

const char *chart_colour(ChartCell cell) {
    static const char *const colours[STAGE_COUNT] = {"CFE3F7", "D3EDD5", "FBE5B8", "E6D7F2",
                                                     "F8D3D0"};
    return cell.kind == CELL_WORK ? colours[cell.stage] : "EDEDED";
}
