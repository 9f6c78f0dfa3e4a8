// Goes through an answer as it was typed or saved, and hands its tables and its other lines to a
// checker. Everything lives in the marking's arena.
#pragma once

#include "workbench/exercises/answer/table.h"

// Each function gets the checker's own pointer.
typedef struct {
    TableRecogniser *recognise;
    void (*read_table)(void *checker, AnswerTable *table);
    // False if the line is no answer. It is then a title or a sentence, or else an error.
    bool (*read_line)(void *checker, Phrase line, const char *next_line);
    void (*read_title)(void *checker, const char *title);
    const char *example; // of a line that can be read
} SheetReader;

void sheet_read(Marking *marking, const SheetReader *reader, void *checker);
