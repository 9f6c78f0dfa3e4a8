// Documents as aligned text, for a terminal.
#include <string.h>

#include "base/encoding.h"
#include "workbench/common/document_writer.h"

enum { TEXT_WIDTH = 100 };

static void end_line(Text *output) {
    size_t length = output->length;
    while (length && output->bytes[length - 1] == ' ')
        length--;
    text_truncate(output, length);
    text_append_character(output, '\n');
}

static void write_line(Text *output, const Grid *grid, const GridPiece *pieces) {
    const GridPiece *piece = pieces;
    FOR_EACH (column, &grid->columns) {
        uint32_t padding = column->width - MINIMUM(piece->width, column->width);
        text_append(output, column->starts_group ? "| " : "");
        text_repeat(output, ' ', column->is_right_aligned ? padding : 0);
        text_append_bytes(output, piece->start, piece->length);
        text_repeat(output, ' ', GRID_GAP + (column->is_right_aligned ? 0 : padding));
        piece++;
    }
    end_line(output);
}

static void write_heading(DocumentWriter *writer, const char *title) {
    text_format(&writer->body, "%s%s\n", writer->place ? "\n" : "", title);
    text_repeat(&writer->body, '=', utf8_width(title, strlen(title)));
    text_append_character(&writer->body, '\n');
}

static void write_sentence(DocumentWriter *writer, const char *sentence) {
    text_append(&writer->body, writer->place == AFTER_BLOCK ? "\n" : "");
    Grid paragraph = grid_empty(writer->body.context); // a table of one cell, for its wrapping
    grid_column(&paragraph, sentence);
    grid_fit(&paragraph, TEXT_WIDTH);
    grid_write_row(&writer->body, &paragraph, 0, write_line);
    grid_release(&paragraph);
}

static void start_block(DocumentWriter *writer) {
    if (writer->place == AFTER_SENTENCE || writer->place == AFTER_BLOCK)
        text_append_character(&writer->body, '\n');
}

static void write_table(DocumentWriter *writer, Grid *grid) {
    start_block(writer);
    grid_fit(grid, TEXT_WIDTH);
    grid_write_row(&writer->body, grid, 0, write_line);
    FOR_EACH (column, &grid->columns) {
        text_append(&writer->body, column->starts_group ? "| " : "");
        text_repeat(&writer->body, '-', column->width);
        text_repeat(&writer->body, ' ', GRID_GAP);
    }
    end_line(&writer->body);
    for (uint32_t row = 1; row < grid_row_count(grid); row++)
        grid_write_row(&writer->body, grid, row, write_line);
}

static void write_listing(DocumentWriter *writer, const char *lines) {
    start_block(writer);
    text_append(&writer->body, lines);
}

const DocumentStyle DOCUMENT_TEXT = {write_heading, write_sentence, write_table,
                                     write_listing, NULL,           NULL};
