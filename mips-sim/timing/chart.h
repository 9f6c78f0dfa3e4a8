// The textbook's chart of a stretch of a run: a row for each instruction, a column for each cycle.
//
// Times within a Chart are those of pipeline.h, which leave out cache misses. Only its columns know
// the real ones. A Chart borrows its steps, and lives in the arena given.
#pragma once

#include "base/vector.h"
#include "mips-sim/timing/timed_step.h"

// So many steps on either side of those that are shown make the chart's edges exact.
enum { CHART_MARGIN = 6 };

typedef enum {
    ROW_INSTRUCTION,
    ROW_FLUSHED, // it was fetched from the wrong place
    ROW_IDLE,    // nothing was fetched, while a branch was decided
} ChartRowKind;

typedef struct {
    ChartRowKind kind;
    const TimedStep *step; // its own, or else the one that caused it
    uint32_t address;
    uint64_t enters[STAGE_COUNT + 1];  // the first cycle in each stage, then the one after WB
    uint64_t flushed_at;               // from then on it is a bubble
    uint64_t end;                      // the first cycle in which it is no longer drawn
    uint32_t first_column, end_column; // those in which it is

    // The caller may put better ones. A flushed row's instruction is not known here.
    const char *text, *file;
    uint32_t line;
} ChartRow;

// One column may stand for many cycles that are all alike: those of a miss or of a division.
typedef struct {
    uint64_t cycle;
    uint64_t real_cycle, span;
    bool is_frozen; // everything waits for memory, after the column of the same cycle
} ChartColumn;

typedef enum {
    NOTE_FETCH_MISS,
    NOTE_DATA_STALL,
    NOTE_FORWARD,
    NOTE_UNIT,
    NOTE_DATA_MISS,
    NOTE_WRONG_GUESS,
    NOTE_JUMP,
    NOTE_EXCEPTION,
} ChartNoteKind;

// The reason for a stall, or a forwarding path.
typedef struct {
    ChartNoteKind kind;
    uint32_t row;
    uint64_t cycle, cycles; // when it starts, and how long it lasts
    // For a data stall and for forwarding.
    uint32_t producer, register_number;
    PipelineStage from, to; // where the producer and the row then are
} ChartNote;

typedef struct {
    VECTOR(ChartRow) rows;
    uint32_t first_row, end_row; // those that are shown
    VECTOR(ChartColumn) columns; // of those
    VECTOR(ChartNote) notes;     // likewise, by row
} Chart;

// The steps follow each other in a run. Those from `first` up to `end` are shown, at least one.
Chart chart_build(Arena *arena, const PipelineSettings *settings, const TimedStep *steps,
                  uint32_t count, uint32_t first, uint32_t end);
// The first column of that cycle or of a later one.
uint32_t chart_column_of(const Chart *chart, uint64_t cycle);

typedef struct {
    uint32_t first, end;
} ColumnRange;

// The columns in which what a note says is happening.
ColumnRange chart_columns_of_note(const Chart *chart, const ChartNote *note);

typedef enum {
    CELL_EMPTY,
    CELL_WORK,
    CELL_STALL,  // it stays in the stage
    CELL_FROZEN, // likewise, for a cache miss
    CELL_BUBBLE, // what is left of it after a flush
} ChartCellKind;

typedef struct {
    ChartCellKind kind;
    PipelineStage stage;
} ChartCell;

ChartCell chart_cell(const Chart *chart, const ChartRow *row, uint32_t column);

// chart_notes.c
void chart_add_notes(Arena *arena, Chart *chart, const PipelineSettings *settings);
// Appends a clause about the note's row, with code in backquotes.
void chart_explain(const Chart *chart, const ChartNote *note, Text *output);
