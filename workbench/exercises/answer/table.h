// Finds a table in an answer, however it is laid out: as the tools print it, in Markdown, in CSV,
// or lined up by hand. A table lives in the marking's arena.
#pragma once

#include "workbench/exercises/answer/lines.h"

enum { TABLE_COLUMN_LIMIT = 1000 };

// The kinds that every checker knows. Its own come after them.
enum {
    TABLE_UNKNOWN,
    TABLE_WORKING,   // the steps toward an answer, which are not checked
    TABLE_QUESTIONS, // a question and its answer in each row
    TABLE_FIRST_OWN_KIND,
};

typedef struct {
    uint32_t kind;
    Phrases titles;
    VECTOR(Phrases) rows; // each as long as the titles
} AnswerTable;

// The kind of table that has these titles. `is_sure` if the layout leaves no doubt that it is one.
typedef uint32_t TableRecogniser(void *checker, const Phrases *titles, bool is_sure);

// If a table starts at line `*next`, reads it and moves past it.
bool table_read(Marking *marking, const AnswerLines *lines, uint32_t *next,
                TableRecogniser *recognise, void *checker, AnswerTable *table);

// The column whose title starts with one of the choices, or NO_NUMBER.
uint32_t table_column(const Phrases *titles, const char *choices);
bool table_is_blank_row(const Phrases *row, uint32_t first_column);
// Adds each cell of a row, as a further line, to the cell above it.
void table_join_row(Arena *arena, Phrases *above, const Phrases *row);
// Does so for the rows that have nothing in that column.
void table_join_rows(Arena *arena, AnswerTable *table, uint32_t column);
// Takes the markup out of every cell.
void table_make_plain(Arena *arena, AnswerTable *table);
