// Documents as one SVG picture, for a slide. The font has a fixed width, so the layout is known
// without measuring any text.
#include <string.h>

#include "base/escape.h"
#include "workbench/common/document_writer.h"

enum { PAGE_CHARACTERS = 100 };
enum { CHARACTER_WIDTH = 9, LINE_HEIGHT = 22, BASELINE = 16, MARGIN = 12 }; // in pixels

static uint32_t column_width(const GridColumn *column) {
    return (column->width + GRID_GAP) * CHARACTER_WIDTH;
}

// Its caller places it, so it is written at height 0.
static void write_line(Text *output, const Grid *grid, const GridPiece *pieces) {
    Arena scratch = {.context = output->context};
    uint32_t left = 0;
    FOR_EACH (column, &grid->columns) {
        const GridPiece *piece = pieces++;
        uint32_t padding =
            column->is_right_aligned ? column->width - MINIMUM(piece->width, column->width) : 0;
        if (piece->length) {
            text_format(output, "<text x=\"%u\">", left + (1 + padding) * CHARACTER_WIDTH);
            escape_xml(output, arena_string(&scratch, piece->start, piece->length));
            text_append(output, "</text>");
        }
        left += column_width(column);
    }
    text_append_character(output, '\n');
    arena_release(&scratch);
}

static void write_row(DocumentWriter *writer, const Grid *grid, uint32_t row, bool is_bold) {
    Text lines = {.context = writer->body.context};
    grid_write_row(&lines, grid, row, write_line);
    for (const char *line = lines.bytes; *line; line += strcspn(line, "\n") + 1) {
        text_format(&writer->body, "<g transform=\"translate(0 %u)\"%s>%.*s</g>\n",
                    writer->height + BASELINE, is_bold ? " font-weight=\"bold\"" : "",
                    (int)strcspn(line, "\n"), line);
        writer->height += LINE_HEIGHT;
    }
    text_release(&lines);
}

static void start_part(DocumentWriter *writer, Grid *grid) {
    uint32_t width = grid_fit(grid, PAGE_CHARACTERS) + GRID_GAP;
    writer->widest = MAXIMUM(writer->widest, width);
    writer->height += writer->place ? LINE_HEIGHT / 2 : 0;
}

static void write_paragraph(DocumentWriter *writer, const char *lines, bool is_bold) {
    Grid paragraph = grid_empty(writer->body.context);
    grid_column(&paragraph, lines);
    start_part(writer, &paragraph);
    write_row(writer, &paragraph, 0, is_bold);
    grid_release(&paragraph);
}

static void write_heading(DocumentWriter *writer, const char *title) {
    write_paragraph(writer, title, true);
}

static void write_text(DocumentWriter *writer, const char *lines) {
    write_paragraph(writer, lines, false);
}

static void draw_rule(Text *output, uint32_t left, uint32_t top, char direction, uint32_t length,
                      bool is_strong) {
    text_format(output, "<path d=\"M%u %u%c%u\" stroke=\"%s\"/>\n", left, top, direction, length,
                is_strong ? "#333" : "#ccc");
}

static void write_table(DocumentWriter *writer, Grid *grid) {
    start_part(writer, grid);
    uint32_t top = writer->height, width = 0, left = 0;
    FOR_EACH (column, &grid->columns)
        width += column_width(column);
    for (uint32_t row = 0; row < grid_row_count(grid); row++) {
        write_row(writer, grid, row, row == 0);
        draw_rule(&writer->body, 0, writer->height, 'h', width, row == 0);
    }
    FOR_EACH (column, &grid->columns) {
        if (left)
            draw_rule(&writer->body, left, top, 'v', writer->height - top, column->starts_group);
        left += column_width(column);
    }
}

static void enclose(const DocumentWriter *writer, Text *output) {
    text_format(output,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" "
                "font-family=\"monospace\" font-size=\"15\" xml:space=\"preserve\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                "<g transform=\"translate(%d %d)\">\n%s</g>\n</svg>\n",
                writer->widest * CHARACTER_WIDTH + 2 * MARGIN, writer->height + 2 * MARGIN, MARGIN,
                MARGIN, text_string(&writer->body));
}

const DocumentStyle DOCUMENT_SVG = {write_heading, write_text, write_table,
                                    write_text,    enclose,    NULL};
