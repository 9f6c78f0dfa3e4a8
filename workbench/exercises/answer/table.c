#include "workbench/exercises/answer/table.h"

#include <string.h>

#include "workbench/exercises/answer/cells.h"
#include "workbench/exercises/answer/loose.h"

enum { LONGEST_JOINED_CELL = 20000 };

// How the lines of one table are cut: at a separator, or else by where their pieces stand.
typedef struct {
    char separator;
    bool has_borders; // each line starts with a bar
    uint32_t margin;  // the empty columns of a spreadsheet before the table
    Extents columns;
    uint32_t width;
    Numbers order; // the columns that are read, from the one that names the rows; none for all
} TableLayout;

typedef struct {
    Marking *marking;
    TableRecogniser *recognise;
    void *checker;
} TableFinder;

uint32_t table_column(const Phrases *titles, const char *choices) {
    FOR_EACH (title, titles)
        if (loose_starts(title->text, choices))
            return (uint32_t)(title - titles->items);
    return NO_NUMBER;
}

bool table_is_blank_row(const Phrases *row, uint32_t first_column) {
    for (uint32_t column = first_column; column < row->count; column++)
        if (*row->items[column].text)
            return false;
    return true;
}

static uint32_t kind_of(const TableFinder *finder, Phrases *titles, bool is_sure) {
    while (titles->count > 2 && !*vector_last(titles).text)
        titles->count--;
    if (titles->count < 2 || titles->count > TABLE_COLUMN_LIMIT)
        return TABLE_UNKNOWN;
    if (titles->count == 2 && loose_is(titles->items[0].text, "question") &&
        loose_is(titles->items[1].text, "answer|reponse"))
        return TABLE_QUESTIONS;
    return finder->recognise(finder->checker, titles, is_sure);
}

// People often leave out the corner above the names of the rows.
static void add_corner(Arena *arena, Phrases *titles, Extents *columns) {
    vector_push(arena, titles, NO_PHRASE);
    memmove(titles->items + 1, titles->items, (titles->count - 1) * sizeof(Phrase));
    titles->items[0] = NO_PHRASE;
    if (!columns->count)
        return;
    vector_push(arena, columns, (Extent){0});
    memmove(columns->items + 1, columns->items, (columns->count - 1) * sizeof(Extent));
    columns->items[0] = (Extent){0, columns->items[1].start / 2};
}

static uint32_t leading_blanks(const Phrases *cells) {
    uint32_t count = 0;
    while (count + 1 < cells->count && !*cells->items[count].text)
        count++;
    return count;
}

static Phrases without_margin(Phrases cells, uint32_t margin) {
    margin = MINIMUM(margin, leading_blanks(&cells));
    return margin ? (Phrases){cells.items + margin, cells.count - margin, cells.count - margin}
                  : cells;
}

// `way` is a separator, `-` for the columns of the rule, or the number of blanks between titles.
static Phrases cut_titles(Arena *arena, const AnswerLine *line, char way, TableLayout *layout) {
    *layout = (TableLayout){0};
    Phrases titles = {0};
    if (way == '1' || way == '2')
        return cells_pieces(arena, line, way == '1' ? 1 : 2, &layout->columns);
    if (way == '-' && line->rule && *loose_skip_blanks(line->rule) == '-') {
        cells_pieces(arena, &(AnswerLine){.text = line->rule}, 2, &layout->columns);
        if (layout->columns.count > 1 && !cells_align(arena, line, &layout->columns, &titles))
            titles.count = 0;
    } else if (way != '-' && strchr(line->text, way)) {
        titles = cells_split(arena, line, layout->separator = way);
        layout->has_borders = way == '|' && *line->text == '|';
        Phrases first_row = cells_split(arena, line + 1, way);
        layout->margin = MINIMUM(leading_blanks(&titles), leading_blanks(&first_row));
    }
    return without_margin(titles, layout->margin);
}

static Phrases in_order(Arena *arena, Phrases cells, const Numbers *order) {
    Phrases ordered = {0};
    FOR_EACH (column, order)
        vector_push(arena, &ordered, cells.items[*column]);
    return order->count ? ordered : cells;
}

// A spreadsheet may have the rows' names in any column, and columns of remarks.
static Numbers usual_order(Arena *arena, const Phrases *titles) {
    uint32_t names = table_column(titles, "state|etat|symbol|symbole");
    Numbers order = {0};
    vector_push(arena, &order, names == NO_NUMBER ? 0 : names);
    for (uint32_t column = 0; column < titles->count; column++)
        if (column != order.items[0] &&
            !loose_starts(titles->items[column].text,
                          "note|notes|comment|comments|commentaire|remark|remarks|remarque|extra"))
            vector_push(arena, &order, column);
    return order;
}

static uint32_t read_titles(const TableFinder *finder, const AnswerLine *line, Phrases *titles,
                            TableLayout *layout) {
    Arena *arena = finder->marking->arena;
    for (const char *way = "-\t|;,21"; *way; way++) {
        *titles = cut_titles(arena, line, *way, layout);
        bool is_sure = line->rule && (*way == '-' || *way == '|');
        uint32_t kind = kind_of(finder, titles, is_sure);
        layout->width = titles->count;
        if (!kind && layout->separator && titles->count > 2) {
            Numbers order = usual_order(arena, titles);
            Phrases ordered = in_order(arena, *titles, &order);
            if ((kind = kind_of(finder, &ordered, is_sure))) {
                *titles = ordered;
                layout->order = (Numbers){order.items, ordered.count, 0};
            }
        }
        if (!kind && !is_sure && titles->count > 1 && *titles->items[0].text) {
            add_corner(arena, titles, &layout->columns);
            kind = kind_of(finder, titles, false);
            layout->width = titles->count;
        }
        if (kind)
            return kind;
    }
    return TABLE_UNKNOWN;
}

static bool starts_table(const TableFinder *finder, const AnswerLine *line) {
    Phrases titles;
    TableLayout layout;
    return (line->follows_gap || line->rule) && read_titles(finder, line, &titles, &layout);
}

// A row starts with a name, where a sentence or an answer of one line starts with much more.
static bool is_row(Arena *arena, const AnswerLine *line, const TableLayout *layout,
                   const AnswerTable *table) {
    uint32_t column_count = layout->width;
    Extents extents;
    Phrases cells = layout->separator ? cells_split(arena, line, layout->separator)
                                      : cells_pieces(arena, line, 2, &extents);
    if (!cells.count)
        return true;
    if (layout->has_borders)
        return *loose_skip_blanks(line->text) == '|';
    const char *first = cells.items[0].text;
    bool is_indented = *line->text == ' ' && !layout->separator;
    if (cells.count > 1 && (!layout->separator || strchr("|\t", layout->separator)))
        return true;
    if (is_indented && !line->follows_gap)
        return true;
    if (strchr(first, '=') || (cells.count == 1 && strchr(first, ':')))
        return false;
    if (cells.count > 1)
        return loose_word_count(first) <= 2 || *first == '{' || cells.count == column_count;
    if (layout->separator)
        return false;
    uint32_t word_count = cells_pieces(arena, line, 1, &extents).count;
    if (word_count == 1)
        return extents.items[0].end <= layout->columns.items[1].start &&
               (!line->follows_gap || (table->kind != TABLE_WORKING && !strpbrk(first, "|*+?(")));
    return word_count == column_count && first[strlen(first) - 1] != '.' &&
           !loose_starts(first, "start|initial|final|finals|finaux");
}

static void add_row(Marking *marking, const AnswerLine *line, const TableLayout *layout,
                    AnswerTable *table) {
    Arena *arena = marking->arena;
    Phrases row;
    if (layout->separator) {
        row = without_margin(cells_split(arena, line, layout->separator), layout->margin);
    } else if (!cells_align(arena, line, &layout->columns, &row)) {
        marking_unreadable(marking, row.items[0],
                           "it is not clear which column this is in; line it up with its title");
        return;
    }
    if (!table_is_blank_row(&row, layout->width)) {
        marking_unreadable(marking, row.items[layout->width],
                           "this row has more cells than the table has titles");
        return;
    }
    while (row.count < layout->width)
        vector_push(arena, &row, (Phrase){"", span_after(line->span), row.count + layout->margin});
    row.count = layout->width;
    row = in_order(arena, row, &layout->order);
    if (!table_is_blank_row(&row, 0))
        vector_push(arena, &table->rows, row);
}

bool table_read(Marking *marking, const AnswerLines *lines, uint32_t *next,
                TableRecogniser *recognise, void *checker, AnswerTable *table) {
    const TableFinder finder = {marking, recognise, checker};
    const AnswerLine *line = &lines->items[*next], *end = lines->items + lines->count;
    TableLayout layout;
    *table = (AnswerTable){0};
    if (!(table->kind = read_titles(&finder, line, &table->titles, &layout)))
        return false;
    const AnswerLine *first_row = ++line;
    for (; line < end && !line->is_heading && !starts_table(&finder, line); line++) {
        bool must_be_row = table->kind == TABLE_QUESTIONS && !line->follows_gap;
        if (!must_be_row && !is_row(marking->arena, line, &layout, table))
            break;
        if (table->kind != TABLE_WORKING)
            add_row(marking, line, &layout, table);
    }
    if (line == first_row && !line[-1].rule)
        return false;
    *next = (uint32_t)(line - lines->items);
    return true;
}

void table_join_row(Arena *arena, Phrases *above, const Phrases *row) {
    for (uint32_t column = 0; column < row->count; column++) {
        Phrase *cell = &above->items[column];
        const Phrase *more = &row->items[column];
        if (!*cell->text && *more->text)
            *cell = *more;
        else if (*more->text && strlen(cell->text) < LONGEST_JOINED_CELL)
            cell->text = arena_format(arena, "%s\n%s", cell->text, more->text);
    }
}

void table_join_rows(Arena *arena, AnswerTable *table, uint32_t column) {
    uint32_t count = 0;
    FOR_EACH (row, &table->rows) {
        if (count && !*row->items[column].text)
            table_join_row(arena, &table->rows.items[count - 1], row);
        else
            table->rows.items[count++] = *row;
    }
    table->rows.count = count;
}

void table_make_plain(Arena *arena, AnswerTable *table) {
    FOR_EACH (title, &table->titles)
        title->text = loose_plain(arena, title->text);
    FOR_EACH (row, &table->rows)
        FOR_EACH (cell, row)
            cell->text = loose_plain(arena, cell->text);
}
