// A chart for a terminal, in blocks that fit its width, and for a spreadsheet.
#include <inttypes.h>
#include <string.h>

#include "base/messages.h"
#include "mips-sim/timing/chart_writer.h"

enum { LINE_WIDTH = 100, TITLE_WIDTH = 29, CELL_WIDTH = 4 };

static const char *cell_text(ChartCell cell) {
    static const char *const signs[] = {
        [CELL_EMPTY] = "", [CELL_STALL] = "--", [CELL_FROZEN] = "==", [CELL_BUBBLE] = "o"};
    return cell.kind == CELL_WORK ? pipeline_stage_name(cell.stage) : signs[cell.kind];
}

static int digits_of(uint64_t number) {
    return number < 10 ? 1 : 1 + digits_of(number / 10);
}

static uint32_t column_width(const ChartColumn *column) {
    int digits = digits_of(column->real_cycle);
    if (column->span > 1)
        digits += 1 + digits_of(column->real_cycle + column->span - 1);
    return MAXIMUM(CELL_WIDTH, digits + 1);
}

static void end_line(Text *output) {
    while (output->bytes[output->length - 1] == ' ')
        text_truncate(output, output->length - 1);
    text_append_character(output, '\n');
}

static bool is_forwarded_to(const Chart *chart, uint32_t row, uint32_t column) {
    FOR_EACH (note, &chart->notes)
        if (note->kind == NOTE_FORWARD && note->row == row &&
            chart_column_of(chart, note->cycle) == column)
            return true;
    return false;
}

typedef struct {
    const Chart *chart;
    ChartBlock block;
    int number_width, line_width;
    Text *output;
} TextWriter;

static void write_heading(const TextWriter *writer) {
    Text *output = writer->output;
    size_t start = output->length;
    text_format(output, "%*s %*s", writer->number_width, "#", writer->line_width,
                _(output->context, "line"));
    text_pad(output, start, writer->number_width + writer->line_width + 3 + TITLE_WIDTH);
    for (uint32_t i = writer->block.first_column; i < writer->block.end_column; i++) {
        start = output->length;
        chart_write_cycles(&writer->chart->columns.items[i], output);
        text_pad(output, start, column_width(&writer->chart->columns.items[i]));
    }
    end_line(output);
}

// With a precision of 0, the number 0 is written as nothing.
static void write_row(const TextWriter *writer, uint32_t index) {
    const Chart *chart = writer->chart;
    const ChartRow *row = &chart->rows.items[index];
    Text *output = writer->output;
    text_format(output, "%*.0" PRIu64 " %*.0u  ", writer->number_width,
                row->kind == ROW_INSTRUCTION ? row->step->number : 0, writer->line_width,
                row->line);
    size_t start = output->length, width = TITLE_WIDTH;
    const char *title = chart_row_title(output->context, row);
    bool is_cut = strlen(title) >= TITLE_WIDTH;
    text_format(output, "%.*s%s", TITLE_WIDTH - (is_cut ? 4 : 1), title, is_cut ? "..." : "");
    for (uint32_t column = writer->block.first_column; column < row->end_column; column++) {
        text_pad(output, start, width);
        if (is_forwarded_to(chart, index, column))
            output->bytes[output->length - 1] = '>';
        start = output->length;
        width = column_width(&chart->columns.items[column]);
        text_append(output, cell_text(chart_cell(chart, row, column)));
    }
    end_line(output);
}

static void write_notes(const TextWriter *writer) {
    Text notes = {.context = writer->output->context};
    for (uint32_t index = writer->block.first_row; index < writer->block.end_row; index++) {
        const ChartRow *row = &writer->chart->rows.items[index];
        text_truncate(&notes, 0);
        chart_write_notes(writer->chart, index, &notes);
        if (notes.length > 0 && row->kind == ROW_INSTRUCTION)
            text_say(writer->output, "%*llu: %s\n", writer->number_width + 2,
                     (unsigned long long)row->step->number, notes.bytes);
    }
    text_release(&notes);
}

void chart_write_text(const Chart *chart, Text *output) {
    TextWriter writer = {
        chart, .number_width = digits_of(chart->rows.items[chart->end_row - 1].step->number),
        .line_width = 5, .output = output};
    uint32_t widest = MAXIMUM(CELL_WIDTH, digits_of(vector_last(&chart->columns).real_cycle) + 1);
    uint32_t room = LINE_WIDTH - TITLE_WIDTH - writer.number_width - writer.line_width - 3;
    for (uint32_t first = chart->first_row; first < chart->end_row; first = writer.block.end_row) {
        writer.block = chart_block(chart, first, room / widest);
        write_heading(&writer);
        for (uint32_t row = first; row < writer.block.end_row; row++)
            write_row(&writer, row);
        write_notes(&writer);
        text_append_character(output, '\n');
    }
    text_say(output, "--  stall    ==  cache miss    o  bubble, after a flush    >  forwarding\n");
}

// A spreadsheet would take a field that starts with one of these signs for a formula.
static void write_field(const char *field, Text *output) {
    text_append(output, *field && strchr("=+-@", *field) ? ",\"'" : ",\"");
    for (; *field; field++)
        text_repeat(output, *field, *field == '"' ? 2 : 1);
    text_append_character(output, '"');
}

static void write_csv_row(const Chart *chart, uint32_t index, Text *output) {
    static const char *const words[] = {[CELL_EMPTY] = "",
                                        [CELL_STALL] = "stall",
                                        [CELL_FROZEN] = "miss",
                                        [CELL_BUBBLE] = "bubble"};
    const ChartRow *row = &chart->rows.items[index];
    text_format(output, "%.0" PRIu64 ",0x%08x",
                row->kind == ROW_INSTRUCTION ? row->step->number : 0, row->address);
    write_field(row->file ?: "", output);
    text_format(output, ",%.0u", row->line);
    write_field(row->text, output);
    for (uint32_t column = 0; column < chart->columns.count; column++) {
        ChartCell cell = chart_cell(chart, row, column);
        text_format(output, ",%s", cell.kind == CELL_WORK ? cell_text(cell) : words[cell.kind]);
    }
    Text notes = {.context = output->context};
    chart_write_notes(chart, index, &notes);
    write_field(text_string(&notes), output);
    text_release(&notes);
    text_append_character(output, '\n');
}

void chart_write_csv(const Chart *chart, Text *output) {
    text_append(output, "number,address,file,line,instruction");
    FOR_EACH (column, &chart->columns) {
        text_append_character(output, ',');
        chart_write_cycles(column, output);
    }
    text_append(output, ",notes\n");
    for (uint32_t row = chart->first_row; row < chart->end_row; row++)
        write_csv_row(chart, row, output);
}
