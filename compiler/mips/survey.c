// The code, the live ranges and the calls.
#include "compiler/mips/survey.h"

#include <string.h>

#include "base/relation.h"
#include "base/sort.h"
#include "compiler/mips/stages.h"

typedef struct {
    Arena *arena;
    const Routine *routine;
    SurveyedRoutine *result;
    uint32_t *numbers; // by virtual register: one more than its number in the survey
    uint32_t *points;  // by position. Coalescing leaves gaps in those, and statements are left out
    Map calls;         // the index of each callee
} Surveyor;

static Numbers name_registers(Surveyor *surveyor, const VirtualOperands *operands,
                              bool are_written) {
    SurveyedRoutine *result = surveyor->result;
    Numbers named = {0};
    for (uint32_t index = 0; index < operands->count; index++) {
        Register own = *operands->items[index];
        if (!surveyor->numbers[own]) {
            vector_push(
                surveyor->arena, &result->registers,
                (SurveyedRegister){.own_number = own, .first_write = UINT32_MAX, .slot = -1});
            surveyor->numbers[own] = result->registers.count;
        }
        uint32_t number = surveyor->numbers[own] - 1,
                 *first = &result->registers.items[number].first_write;
        *first = are_written ? MINIMUM(*first, result->code.count) : *first;
        vector_push(surveyor->arena, &named, number);
    }
    return named;
}

static void note_call(Surveyor *surveyor, const FixedRegisters *fixed, uint32_t line) {
    Arena *arena = surveyor->arena;
    const Function *callee =
        fixed->origin && fixed->origin->operation == IR_CALL ? fixed->origin->call->callee : NULL;
    if (!callee && !fixed->runtime)
        return;
    const char *name =
        callee ? arena_format(arena, "%s.%u", callee->name, callee->id) : fixed->runtime;
    void **slot = map_slot(arena, &surveyor->calls, name, strlen(name));
    if (!*slot) {
        *slot = arena_copy(arena, &surveyor->result->calls.count, sizeof(uint32_t));
        vector_push(arena, &surveyor->result->calls,
                    (SurveyedCall){name, !callee, .callee_id = callee ? callee->id : 0});
    }
    vector_push(arena, &surveyor->result->calls.items[*(uint32_t *)*slot].lines, line);
}

static void note_code(Surveyor *surveyor, const CodeBlock *block, MipsCode *code, uint32_t line) {
    SurveyedCode noted = {.line = line, .block = block->origin->index};
    VirtualOperands operands;
    mips_find_uses(code, &operands);
    noted.reads = name_registers(surveyor, &operands, false);
    mips_find_definitions(code, &operands);
    noted.writes = name_registers(surveyor, &operands, true);
    noted.text = survey_describe(surveyor->arena, block, code, surveyor->numbers);
    if (code->fixed)
        note_call(surveyor, code->fixed, line);
    vector_push(surveyor->arena, &surveyor->result->code, noted);
}

static void note_blocks(Surveyor *surveyor) {
    const Routine *routine = surveyor->routine;
    SurveyedRoutine *result = surveyor->result;
    uint32_t line = result->line, position = 0;
    for (const CodeBlock *block = routine->blocks; block < routine->blocks + routine->block_count;
         block++) {
        SurveyedBlock noted = {.first = result->code.count};
        FOR_EACH_CODE (code, block) {
            line = code->line ?: line;
            if (code->opcode == MIPS_STATEMENT)
                continue;
            while (position <= code->position)
                surveyor->points[position++] = 2 * result->code.count;
            surveyor->points[position++] = 2 * result->code.count + 1;
            note_code(surveyor, block, code, line);
        }
        noted.end = result->code.count;
        for (uint32_t slot = 0; slot < block->origin->successor_count; slot++)
            vector_push(surveyor->arena, &noted.successors, block->origin->successors[slot]->index);
        vector_push(surveyor->arena, &result->blocks, noted);
    }
    while (position <= routine->position_count)
        surveyor->points[position++] = 2 * result->code.count;
}

// The allocator forgets where a spilled register is live, so its analysis is run on a copy. It has
// just numbered the same positions.
static const Interval *with_spilled_ranges(const Routine *routine, Arena *arena) {
    Routine copy = *routine;
    bool has_spills = false;
    copy.intervals.items =
        arena_copy(arena, routine->intervals.items, routine->intervals.count * sizeof(Interval));
    FOR_EACH (interval, &copy.intervals) {
        has_spills |= interval->is_spilled;
        interval->is_spilled = false;
    }
    copy.arena = *arena;
    if (has_spills)
        mips_find_intervals(&copy);
    *arena = copy.arena;
    return copy.intervals.items;
}

static void note_ranges(Surveyor *surveyor, const Interval *spilled) {
    FOR_EACH (noted, &surveyor->result->registers) {
        const Interval *interval = mips_interval(surveyor->routine, noted->own_number);
        const Interval *ranges = interval->is_spilled ? &spilled[noted->own_number] : interval;
        noted->place = interval->place;
        noted->is_spilled = interval->is_spilled;
        noted->is_constant = interval->rematerialisation;
        noted->is_saved = interval->crosses_call;
        for (uint32_t index = 0; index < ranges->segment_count; index++) {
            Segment segment = {surveyor->points[ranges->segments[index].start],
                               surveyor->points[ranges->segments[index].end]};
            if (noted->segments.count > 0 && vector_last(&noted->segments).end == segment.start)
                vector_last(&noted->segments).end = segment.end;
            else if (segment.start < segment.end)
                vector_push(surveyor->arena, &noted->segments, segment);
        }
    }
}

void survey_allocation(Survey *survey, const Routine *routine) {
    const Function *function = routine->function;
    Arena scratch = {.context = survey->arena->context};
    vector_push(
        survey->arena, &survey->routines,
        (SurveyedRoutine){arena_format(survey->arena, "%s.%u", function->name, function->id),
                          function->id, .line = function->line});
    Surveyor surveyor = {survey->arena, routine, &vector_last(&survey->routines),
                         NEW_ARRAY(&scratch, uint32_t, routine->intervals.count),
                         .points = NEW_ARRAY(&scratch, uint32_t, routine->position_count + 1)};
    note_blocks(&surveyor);
    note_ranges(&surveyor, with_spilled_ranges(routine, &scratch));
    arena_release(&scratch);
}

static int compare_ids(const void *left, const void *right) {
    const SurveyedRoutine *a = left, *b = right;
    return (a->id > b->id) - (a->id < b->id);
}

void survey_finish(Survey *survey, const Module *module) {
    sort_items(survey->arena->context, survey->routines.items, survey->routines.count,
               sizeof(SurveyedRoutine), compare_ids);
    Relation calls = relation_create(survey->arena, module->function_count);
    FOR_EACH (routine, &survey->routines)
        FOR_EACH (call, &routine->calls)
            if (!call->is_to_runtime)
                relation_add(&calls, routine->id, call->callee_id);
    Components components = relation_components(&calls);
    FOR_EACH (routine, &survey->routines)
        routine->is_recursive = components.is_on_cycle[routine->id];
    survey_globals(survey, module);
}

// Conflicts.

static bool spread_liveness(Arena *arena, SurveyedRoutine *routine, int64_t *budget) {
    for (uint32_t number = 0; number < routine->registers.count; number++) {
        FOR_EACH (segment, &routine->registers.items[number].segments) {
            if ((*budget -= (segment->end - segment->start) / 2) < 0)
                return false;
            for (uint32_t point = segment->start; point < segment->end; point++) {
                SurveyedCode *code = &routine->code.items[point / 2];
                SurveyedBlock *block = &routine->blocks.items[code->block];
                if (point % 2 == 1)
                    vector_push(arena, &code->live_after, number);
                else if (point / 2 == block->first)
                    vector_push(arena, &block->live_in, number);
            }
        }
    }
    return true;
}

static int compare_numbers(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static void sort_without_repeats(Context *context, Numbers *numbers) {
    sort_items(context, numbers->items, numbers->count, sizeof(uint32_t), compare_numbers);
    uint32_t kept = 0;
    FOR_EACH (number, numbers)
        if (kept == 0 || numbers->items[kept - 1] != *number)
            numbers->items[kept++] = *number;
    numbers->count = kept;
}

// Two registers interfere if one is live where the other is written.
static bool find_neighbours(Arena *arena, SurveyedRoutine *routine, int64_t *budget) {
    SurveyedRegister *registers = routine->registers.items;
    FOR_EACH (code, &routine->code) {
        if ((*budget -= (int64_t)code->writes.count * code->live_after.count) < 0)
            return false;
        FOR_EACH (written, &code->writes) {
            FOR_EACH (live, &code->live_after) {
                if (*live != *written) {
                    vector_push(arena, &registers[*written].neighbours, *live);
                    vector_push(arena, &registers[*live].neighbours, *written);
                }
            }
        }
    }
    FOR_EACH (noted, &routine->registers)
        sort_without_repeats(arena->context, &noted->neighbours);
    return true;
}

bool survey_find_conflicts(Survey *survey) {
    int64_t budget = SURVEY_LIMIT;
    FOR_EACH (routine, &survey->routines)
        if (!spread_liveness(survey->arena, routine, &budget) ||
            !find_neighbours(survey->arena, routine, &budget))
            return false;
    return true;
}
