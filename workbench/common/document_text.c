// Documents as aligned text, for a terminal.
#include <string.h>

#include "base/encoding.h"
#include "workbench/common/document.h"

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

static void write_heading(Document *document, const char *title) {
    text_format(&document->body, "%s%s\n", document->last_part ? "\n" : "", title);
    text_repeat(&document->body, '=', utf8_width(title, strlen(title)));
    text_append_character(&document->body, '\n');
}

static void write_sentence(Document *document, const char *sentence) {
    text_append(&document->body, document->last_part == PART_BLOCK ? "\n" : "");
    Grid paragraph = grid_empty(document->context); // a table of one cell, for its wrapping
    grid_column(&paragraph, sentence);
    grid_fit(&paragraph, TEXT_WIDTH);
    grid_write_row(&document->body, &paragraph, 0, write_line);
    grid_release(&paragraph);
}

static void start_block(Document *document) {
    if (document->last_part == PART_SENTENCE || document->last_part == PART_BLOCK)
        text_append_character(&document->body, '\n');
}

static void write_table(Document *document, Grid *grid) {
    start_block(document);
    grid_fit(grid, TEXT_WIDTH);
    grid_write_row(&document->body, grid, 0, write_line);
    FOR_EACH (column, &grid->columns) {
        text_append(&document->body, column->starts_group ? "| " : "");
        text_repeat(&document->body, '-', column->width);
        text_repeat(&document->body, ' ', GRID_GAP);
    }
    end_line(&document->body);
    for (uint32_t row = 1; row < grid_row_count(grid); row++)
        grid_write_row(&document->body, grid, row, write_line);
}

static void write_listing(Document *document, const char *lines) {
    start_block(document);
    text_append(&document->body, lines);
}

const DocumentStyle DOCUMENT_TEXT = {write_heading, write_sentence, write_table, write_listing,
                                     NULL};
