#include "workbench/grammar/lr/compaction.h"

enum { LARGEST_SHORT_NUMBER = (1 << 14) - 1 }; // two bits go to the action's kind

// The rule by which a state can only reduce, or NO_NUMBER.
static uint32_t only_rule(const LrAutomaton *automaton, uint32_t number) {
    const LrState *state = &automaton->states.items[number];
    if (state->accepts || state->transitions.count || state->reductions.count != 1)
        return NO_NUMBER;
    FOR_EACH (settlement, &state->settlements)
        if (settlement->outcome == LR_ERROR)
            return NO_NUMBER;
    uint32_t rule = state->reductions.items->rule;
    return automaton->grammar->rules.items[rule].length ? rule : NO_NUMBER;
}

static void add_cell(Arena *arena, const LrAutomaton *automaton, CompactRow *row, uint32_t symbol,
                     LrAction action) {
    uint32_t rule = action.kind == LR_SHIFT ? only_rule(automaton, action.number) : NO_NUMBER;
    action.number = rule == NO_NUMBER ? action.number : rule;
    if (action.kind != LR_ERROR)
        vector_push(arena, &row->cells, (CompactCell){symbol, action, rule != NO_NUMBER});
}

static CompactRows merge_shifts_and_reductions(Arena *arena, const LrAutomaton *automaton) {
    CompactRows rows = {0};
    LrRow terminals = lr_row_create(arena, automaton->grammar);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        if (only_rule(automaton, state) != NO_NUMBER)
            continue;
        CompactRow row = {0};
        vector_push(arena, &row.states, state);
        lr_row_read(&terminals, automaton, state);
        FOR_EACH_BIT (terminal, terminals.filled)
            add_cell(arena, automaton, &row, terminal, lr_action(automaton, state, terminal));
        FOR_EACH (transition, &automaton->states.items[state].transitions)
            if (!grammar_is_terminal(automaton->grammar, transition->symbol))
                add_cell(arena, automaton, &row, transition->symbol,
                         (LrAction){LR_SHIFT, transition->target});
        vector_push(arena, &rows, row);
    }
    return rows;
}

// A row being merged, spread out so that a cell is found at once.
typedef struct {
    Numbers states;
    const CompactCell **cells; // by symbol, less `first`
} WideRow;

typedef struct {
    const CompactCell *start, *end;
    uint32_t first;
} Slice;

static bool agrees(const WideRow *row, Slice slice) {
    for (const CompactCell *cell = slice.start; cell < slice.end; cell++) {
        const CompactCell *other = row->cells[cell->symbol - slice.first];
        if (other && (other->action.kind != cell->action.kind ||
                      other->action.number != cell->action.number ||
                      other->is_shift_reduce != cell->is_shift_reduce))
            return false;
    }
    return true;
}

static Slice slice_of(const CompactRow *row, uint32_t first, uint32_t end) {
    Slice slice = {.first = first};
    FOR_EACH (cell, &row->cells) {
        if (cell->symbol >= first && cell->symbol < end) {
            slice.start = slice.start ? slice.start : cell;
            slice.end = cell + 1;
        }
    }
    return slice;
}

static CompactRow narrow(Arena *arena, const WideRow *wide, uint32_t width) {
    CompactRow row = {.states = wide->states};
    for (uint32_t column = 0; column < width; column++)
        if (wide->cells[column])
            vector_push(arena, &row.cells, *wide->cells[column]);
    return row;
}

// Merges the columns from `first` up to `end`. The fewest rows would be a graph colouring, so each
// row just joins the first that it agrees with.
static CompactRows merge_rows(Arena *arena, const CompactRows *rows, uint32_t first, uint32_t end) {
    Arena scratch = {.context = arena->context};
    VECTOR(WideRow) merged = {0};
    FOR_EACH (row, rows) {
        Slice slice = slice_of(row, first, end);
        if (!slice.start)
            continue;
        uint32_t index = 0;
        while (index < merged.count && !agrees(&merged.items[index], slice))
            index++;
        if (index == merged.count)
            vector_push(&scratch, &merged,
                        (WideRow){.cells = NEW_ARRAY(&scratch, const CompactCell *, end - first)});
        vector_push(arena, &merged.items[index].states, row->states.items[0]);
        for (const CompactCell *cell = slice.start; cell < slice.end; cell++)
            merged.items[index].cells[cell->symbol - first] = cell;
    }
    CompactRows result = {0};
    FOR_EACH (wide, &merged)
        vector_push(arena, &result, narrow(arena, wide, end - first));
    arena_release(&scratch);
    return result;
}

Compaction lr_compact(Arena *arena, const LrAutomaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Compaction result = {.rows = merge_shifts_and_reductions(arena, automaton)};
    result.terminal_rows = merge_rows(arena, &result.rows, 0, grammar->terminal_count);
    result.nonterminal_rows =
        merge_rows(arena, &result.rows, grammar->terminal_count, grammar->goal);
    uint64_t terminals = grammar->terminal_count, nonterminals = grammar->goal - terminals;
    uint64_t entry = result.entry_size =
        MAXIMUM(automaton->states.count, grammar->rules.count) <= LARGEST_SHORT_NUMBER ? 2 : 4;
    result.original_size = automaton->states.count * (terminals + nonterminals) * entry;
    result.shift_reduce_size = result.rows.count * (terminals + nonterminals) * entry;
    result.merged_size =
        (result.terminal_rows.count * terminals + result.nonterminal_rows.count * nonterminals) *
            entry +
        result.rows.count * (2 * entry + (terminals + 7) / 8);
    return result;
}
