// Documents as Markdown, with GitHub's tables.
#include <string.h>

#include "workbench/common/document_writer.h"

static void write_escaped(Text *output, const char *string, size_t length) {
    for (size_t index = 0; index < length; index++) {
        if (strchr("\\`*_[]<>|&~$#", string[index]))
            text_append_character(output, '\\');
        if (string[index] == '\n')
            text_append(output, "<br>");
        else
            text_append_character(output, string[index]);
    }
}

// Code in backquotes is Markdown already, and nothing is interpreted inside it.
static void write_prose(Text *output, const char *prose) {
    while (*prose) {
        size_t length = 1 + strcspn(prose + 1, "`");
        bool is_code =
            *prose == '`' && length > 1 && prose[length] == '`' && prose[length + 1] != '`';
        if (is_code)
            text_append_bytes(output, prose, ++length);
        else
            write_escaped(output, prose, length);
        prose += length;
    }
    text_append_character(output, '\n');
}

static Text *start_part(DocumentWriter *writer) {
    text_append(&writer->body, writer->place ? "\n" : "");
    return &writer->body;
}

static void write_heading(DocumentWriter *writer, const char *title) {
    text_append(start_part(writer), "## ");
    write_prose(&writer->body, title);
}

static void write_sentence(DocumentWriter *writer, const char *sentence) {
    write_prose(start_part(writer), sentence);
}

static void write_row(Text *output, const Grid *grid, uint32_t row) {
    for (uint32_t column = 0; column < grid->columns.count; column++) {
        const char *cell = grid->cells.items[row * grid->columns.count + column];
        text_append(output, "| ");
        write_escaped(output, cell, strlen(cell));
        text_append(output, " ");
    }
    text_append(output, "|\n");
}

static void write_table(DocumentWriter *writer, Grid *grid) {
    Text *output = start_part(writer);
    write_row(output, grid, 0);
    FOR_EACH (column, &grid->columns)
        text_append(output, column->is_right_aligned ? "| --: " : "| --- ");
    text_append(output, "|\n");
    for (uint32_t row = 1; row < grid_row_count(grid); row++)
        write_row(output, grid, row);
}

// A fence must be longer than any run of backquotes inside it.
static void write_listing(DocumentWriter *writer, const char *lines) {
    size_t fence = 3;
    for (const char *run = lines; (run = strchr(run, '`')); run += strspn(run, "`"))
        fence = MAXIMUM(fence, strspn(run, "`") + 1);
    Text *output = start_part(writer);
    text_repeat(output, '`', fence);
    text_format(output, "\n%s", lines);
    text_repeat(output, '`', fence);
    text_append_character(output, '\n');
}

const DocumentStyle DOCUMENT_MARKDOWN = {write_heading, write_sentence, write_table,
                                         write_listing, NULL,           NULL};
