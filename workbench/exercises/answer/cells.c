#include "workbench/exercises/answer/cells.h"

#include <string.h>

#include "base/encoding.h"
#include "workbench/exercises/answer/loose.h"

enum { TAB_WIDTH = 8, LONGEST_SET = 1000 };

// Each of these three reads one cell into `cell`, and gives where it ends.

static const char *read_markdown_cell(const char *text, Text *cell) {
    while (*text && *text != '|') {
        if (loose_take(&text, "<br>|<br/>|<br />")) {
            text_append_character(cell, '\n');
            continue;
        }
        text += *text == '\\' && text[1] && strchr("\\`*_[]<>|&~$#", text[1]);
        text_append_character(cell, *text++);
    }
    return text;
}

// NULL if the quotes do not enclose the whole cell.
static const char *read_quoted_cell(const char *text, char separator, Text *cell) {
    for (text++; *text && (*text != '"' || text[1] == '"'); text++)
        text_append_character(cell, *(text += *text == '"'));
    if (!*text)
        return NULL;
    text += 1 + strspn(text + 1, " ");
    return !*text || *text == separator ? text : NULL;
}

// People who type CSV do not quote a set.
static const char *read_csv_cell(const char *text, char separator, Text *cell) {
    const char *start = text + strspn(text, " "), *end;
    if (*start == '"' && (end = read_quoted_cell(start, separator, cell)))
        return end;
    text_truncate(cell, 0);
    const char *brace = *start == '{' && start[1] != separator && separator == ','
                            ? memchr(start, '}', strnlen(start, LONGEST_SET))
                            : NULL;
    for (end = brace ? brace : start; *end && *end != separator;)
        end++;
    text_append_bytes(cell, start, (size_t)(end - start));
    return end;
}

Phrases cells_split(Arena *arena, const AnswerLine *line, char separator) {
    Phrases cells = {0};
    Text cell = {.context = arena->context};
    const char *text = line->text;
    if (separator == '|' && *loose_skip_blanks(text) == '|' && text[strlen(text) - 1] == '|')
        text = loose_skip_blanks(text) + 1;
    for (const char *end = NULL; !end || *end; text = end + 1) {
        text_truncate(&cell, 0);
        end = separator == '|' ? read_markdown_cell(text, &cell)
                               : read_csv_cell(text, separator, &cell);
        Phrase phrase = answer_line_part(arena, line, text, end);
        phrase.text = loose_trim(arena, text_string(&cell), text_string(&cell) + cell.length);
        // An apostrophe keeps a spreadsheet from taking `+ n` for a formula.
        phrase.text +=
            loose_starts(phrase.text, "'=|'+|'-|'@") &&
            strchr(phrase.text + 1, '\'') != phrase.text + strcspn(phrase.text, " ,") - 1;
        phrase.cell = cells.count;
        vector_push(arena, &cells, phrase);
    }
    text_release(&cell);
    return cells;
}

static const char *skip_gap(const char *text, uint32_t *position) {
    for (; *text == ' ' || *text == '\t'; text++)
        *position += *text == ' ' ? 1 : TAB_WIDTH - *position % TAB_WIDTH;
    return text;
}

static const char *piece_end(const char *text, uint32_t gap) {
    const char *brace =
        *text == '{' && gap == 1 ? memchr(text, '}', strnlen(text, LONGEST_SET)) : NULL;
    for (text = brace ? brace : text; *text && *text != '\t'; text++)
        if (*text == ' ' && (gap == 1 || text[1] == ' ' || text[1] == '\t' || !text[1]))
            break;
    return text;
}

static bool starts_column(const Extents *columns, uint32_t position) {
    FOR_EACH (column, columns)
        if (column->start == position)
            return position > 0;
    return false;
}

// A bar where a column starts is that column's text.
static Phrases cut_pieces(Arena *arena, const AnswerLine *line, uint32_t gap,
                          const Extents *columns, Extents *extents) {
    Phrases pieces = {0};
    uint32_t position = 0;
    *extents = (Extents){0};
    for (const char *text = line->text; *(text = skip_gap(text, &position));) {
        bool is_bar =
            *text == '|' && (!text[1] || text[1] == ' ') && !starts_column(columns, position);
        const char *end = is_bar ? text + 1 : piece_end(text, gap);
        uint32_t start = position;
        position += (uint32_t)utf8_width(text, (size_t)(end - text));
        if (!is_bar) {
            vector_push(arena, &pieces, answer_line_part(arena, line, text, end));
            vector_last(&pieces).cell = pieces.count - 1;
            vector_push(arena, extents, (Extent){start, position});
        }
        text = end;
    }
    return pieces;
}

Phrases cells_pieces(Arena *arena, const AnswerLine *line, uint32_t gap, Extents *extents) {
    return cut_pieces(arena, line, gap, &(Extents){0}, extents);
}

static uint32_t distance(Extent one, Extent other) {
    return one.end <= other.start   ? other.start - one.end + 1
           : other.end <= one.start ? one.start - other.end + 1
                                    : 0;
}

// A piece that touches two columns belongs to the one where it starts, if it starts with it. The
// search begins at the column of the piece before.
static uint32_t column_of(const Extents *columns, Extent piece, uint32_t first) {
    const Extent *column = columns->items;
    uint32_t best = first;
    while (best + 1 < columns->count && column[best].end <= piece.start &&
           distance(column[best + 1], piece) < distance(column[best], piece))
        best++;
    bool is_tie = best + 1 < columns->count &&
                  distance(column[best + 1], piece) == distance(column[best], piece);
    return is_tie && column[best].start != piece.start ? NO_NUMBER : best;
}

static bool are_under_columns(const Extents *pieces, const Extents *columns) {
    uint32_t column = 0;
    FOR_EACH (piece, pieces) {
        while (column + 1 < columns->count && columns->items[column + 1].start <= piece->start)
            column++;
        if (piece->start < columns->items[column].start || piece->end > columns->items[column].end)
            return false;
    }
    return true;
}

static void add_piece(Arena *arena, Phrase *cell, Phrase piece) {
    cell->span = *cell->text ? span_join(cell->span, piece.span) : piece.span;
    cell->text = arena_string(arena, piece.span.source->text + cell->span.start,
                              cell->span.end - cell->span.start);
}

bool cells_align(Arena *arena, const AnswerLine *line, const Extents *columns, Phrases *cells) {
    Extents extents, word_extents;
    Phrases pieces = cut_pieces(arena, line, 2, columns, &extents);
    if (!are_under_columns(&extents, columns)) {
        // A full row needs no alignment.
        *cells =
            pieces.count == columns->count ? pieces : cells_pieces(arena, line, 1, &word_extents);
        if (cells->count == columns->count && (pieces.count == 1 || pieces.count == columns->count))
            return true;
    }
    *cells = (Phrases){0};
    for (uint32_t column = 0; column < columns->count; column++)
        vector_push(arena, cells, (Phrase){"", span_after(line->span), column});
    for (uint32_t index = 0, column = 0; index < pieces.count; index++) {
        if ((column = column_of(columns, extents.items[index], column)) == NO_NUMBER) {
            *cells = (Phrases){&pieces.items[index], 1, 1};
            return false;
        }
        add_piece(arena, &cells->items[column], pieces.items[index]);
    }
    return true;
}
