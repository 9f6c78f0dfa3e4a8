// A chart as one picture, with each row's notes after its last cell.
#include <string.h>

#include "base/escape.h"
#include "mips-sim/timing/chart_writer.h"

// In pixels. A character of the code's font is a little narrower than CHARACTER.
enum { MARGIN = 12, ROW_HEIGHT = 28, CELL_HEIGHT = 20, GAP = 12, CHARACTER = 7, LINE_WIDTH = 44 };

typedef struct {
    const Chart *chart;
    uint32_t left, column_width; // of the cells
    uint32_t width;              // of what has been drawn
    Text body, scratch;
} SvgWriter;

static uint32_t x_of(const SvgWriter *writer, uint32_t column) {
    return writer->left + column * writer->column_width;
}

// The middle of a row.
static uint32_t y_of(const SvgWriter *writer, uint32_t row) {
    return MARGIN + (row - writer->chart->first_row + 1) * ROW_HEIGHT + ROW_HEIGHT / 2;
}

static void write_text(SvgWriter *writer, uint32_t x, uint32_t y, const char *style,
                       const char *text) {
    text_format(&writer->body, "<text x=\"%u\" y=\"%u\" class=\"%s\">", x, y + 4, style);
    escape_xml(&writer->body, text);
    text_append(&writer->body, "</text>\n");
    writer->width = MAXIMUM(writer->width, x + (uint32_t)strlen(text) * CHARACTER);
}

static void write_heading(SvgWriter *writer) {
    const Chart *chart = writer->chart;
    for (uint32_t column = 0; column < chart->columns.count; column++) {
        uint32_t x = x_of(writer, column), middle = x + writer->column_width / 2;
        if (column % 2)
            text_format(&writer->body,
                        "<rect x=\"%u\" width=\"%u\" height=\"100%%\" fill=\"#f8f8f8\"/>\n", x,
                        writer->column_width);
        text_truncate(&writer->scratch, 0);
        chart_write_cycles(&chart->columns.items[column], &writer->scratch);
        write_text(writer, middle, MARGIN + ROW_HEIGHT / 2, "cycle", writer->scratch.bytes);
    }
}

// A stall and a bubble are round, as in the textbook.
static void write_cell(SvgWriter *writer, ChartCell cell, uint32_t x, uint32_t y) {
    bool works = cell.kind == CELL_WORK;
    text_format(&writer->body,
                "<rect x=\"%u\" y=\"%u\" width=\"%u\" height=\"%u\" rx=\"%u\" fill=\"#%s\" "
                "stroke=\"#777\"%s/>\n",
                x + GAP / 2, y - CELL_HEIGHT / 2, writer->column_width - GAP, CELL_HEIGHT,
                works ? 3 : CELL_HEIGHT / 2, chart_colour(cell),
                works ? "" : " stroke-dasharray=\"2 2\"");
    if (cell.kind != CELL_BUBBLE)
        write_text(writer, x + writer->column_width / 2, y, works ? "stage" : "cycle",
                   pipeline_stage_name(cell.stage));
}

static void write_row(SvgWriter *writer, uint32_t index) {
    const ChartRow *row = &writer->chart->rows.items[index];
    Text *scratch = &writer->scratch;
    uint32_t y = y_of(writer, index);
    text_truncate(scratch, 0);
    text_format(scratch, "%.0u", row->line);
    write_text(writer, LINE_WIDTH - GAP, y, "line", text_string(scratch));
    write_text(writer, LINE_WIDTH, y, row->kind == ROW_INSTRUCTION ? "code" : "code flushed",
               chart_row_title(scratch->context, row));
    for (uint32_t column = row->first_column; column < row->end_column; column++)
        write_cell(writer, chart_cell(writer->chart, row, column), x_of(writer, column), y);
    text_truncate(scratch, 0);
    chart_write_notes(writer->chart, index, scratch);
    size_t kept = 0;
    for (size_t i = 0; i < scratch->length; i++)
        if (scratch->bytes[i] != '`')
            scratch->bytes[kept++] = scratch->bytes[i];
    text_truncate(scratch, kept);
    write_text(writer, x_of(writer, row->end_column) + GAP / 2, y, "note", text_string(scratch));
}

// From the end of the stage that made the value, to the start of the one that uses it.
static void write_forwarding(SvgWriter *writer, const ChartNote *note) {
    if (note->producer < writer->chart->first_row)
        return;
    uint32_t x = x_of(writer, chart_column_of(writer->chart, note->cycle));
    text_format(&writer->body, "<path class=\"path\" d=\"M%u %uH%uV%uH%u\"/>\n", x - GAP / 2,
                y_of(writer, note->producer), x - 2, y_of(writer, note->row), x + GAP / 2);
}

static const char styles[] =
    "<style>text{font:12px sans-serif;fill:#222}.code{font:12px monospace}"
    ".flushed{fill:#888;text-decoration:line-through}.stage,.cycle{text-anchor:middle}"
    ".line{text-anchor:end}.cycle,.line,.note{font-size:11px;fill:#666}"
    ".path{fill:none;stroke:#c2255c;stroke-width:1.6;marker-end:url(#tip)}</style>\n"
    "<marker id=\"tip\" viewBox=\"0 0 6 6\" refX=\"5\" refY=\"3\" markerWidth=\"4\" "
    "markerHeight=\"4\" orient=\"auto\"><path d=\"M0 0L6 3L0 6z\" fill=\"#c2255c\"/></marker>\n"
    "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";

static void measure(SvgWriter *writer) {
    const Chart *chart = writer->chart;
    size_t title = 0, heading = strlen("MEM") + 2;
    for (uint32_t row = chart->first_row; row < chart->end_row; row++)
        title =
            MAXIMUM(title, strlen(chart_row_title(writer->body.context, &chart->rows.items[row])));
    FOR_EACH (column, &chart->columns) {
        text_truncate(&writer->scratch, 0);
        chart_write_cycles(column, &writer->scratch);
        heading = MAXIMUM(heading, writer->scratch.length - 1);
    }
    writer->left = LINE_WIDTH + (uint32_t)title * (CHARACTER + 1);
    writer->column_width = (uint32_t)heading * CHARACTER + GAP;
}

void chart_write_svg(const Chart *chart, Text *output) {
    SvgWriter writer = {chart, .body.context = output->context, .scratch.context = output->context};
    measure(&writer);
    write_heading(&writer);
    for (uint32_t row = chart->first_row; row < chart->end_row; row++)
        write_row(&writer, row);
    FOR_EACH (note, &chart->notes)
        if (note->kind == NOTE_FORWARD)
            write_forwarding(&writer, note);
    uint32_t width = writer.width + MARGIN, height = y_of(&writer, chart->end_row);
    text_format(output,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" "
                "viewBox=\"0 0 %u %u\">\n%s%s</svg>\n",
                width, height, width, height, styles, writer.body.bytes);
    text_release(&writer.body);
    text_release(&writer.scratch);
}
