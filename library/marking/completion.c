// Turns what the reference did on a case into expectations, for all that the case leaves unsaid.
#include <string.h>

#include "library/marking/comparison.h"
#include "library/marking/nodes.h"
#include "library/marking/reference.h"

typedef struct {
    mlc_Assignment *assignment;
    Arena *arena;
    CaseTrial *trial;
    bool *is_described; // by block, so that a cycle of pointers ends
    bool has_own_address;
} Completion;

// Each program has its data and its heap where it likes, so such an address cannot be compared.
static bool is_own_address(const Completion *completion, uint32_t word) {
    const Machine *machine = simulator_machine(completion->trial->run->simulator);
    return range_has(machine->image->segments[SEGMENT_DATA].range, word) ||
           range_has(machine->state.system.heap, word);
}

static Datum describe_block(Completion *completion, const CallBlock *block, uint32_t depth);

static Datum describe_word(Completion *completion, uint32_t word, uint32_t depth) {
    const CallLayout *layout = &completion->trial->layout;
    if (word >= layout->bottom && word < layout->top && depth < NODE_DEPTH_LIMIT / 2)
        FOR_EACH (block, &layout->blocks)
            if (block->address == word && block->datum->kind != DATUM_SPACE &&
                !completion->is_described[block - layout->blocks.items])
                return describe_block(completion, block, depth + 1);
    return (Datum){DATUM_INTEGER, .word = word};
}

// Two printable characters at least, and then only zeros.
static bool looks_like_string(const char *bytes, uint32_t size) {
    size_t length = strlen(bytes);
    for (size_t index = 0; index < size; index++)
        if (index < length ? (uint8_t)bytes[index] < ' ' && !strchr("\n\t", bytes[index])
                           : bytes[index])
            return false;
    return length >= 2 && length < size && bytes_are_utf8((mlc_Bytes){bytes, length});
}

static Datum describe_bytes(Completion *completion, const CallBlock *block) {
    char *bytes = arena_allocate(completion->arena, block->size + 1);
    mlc_run_read(completion->trial->run, block->address, bytes, block->size);
    mlc_Bytes text = {bytes, strlen(bytes)};
    if (block->datum->kind == DATUM_STRING ? text.size < block->size && bytes_are_utf8(text)
                                           : looks_like_string(bytes, block->size))
        return (Datum){DATUM_STRING, .text = text};
    uint32_t item_size = block->datum->kind == DATUM_SPACE && block->size % 4 == 0 ? 4 : 1;
    uint32_t count = block->size / item_size;
    Datum shape = {item_size == 4 ? DATUM_LIST : DATUM_BYTES,
                   .items = {NEW_ARRAY(&completion->trial->arena, Datum, count + 1), count, count}};
    return datum_at(completion->arena, completion->trial->run, &shape, block->address);
}

// A pointer is followed to whichever block it leads to now, as after sorting a list of strings.
static Datum describe_block(Completion *completion, const CallBlock *block, uint32_t depth) {
    const Datum *given = block->datum;
    completion->is_described[block - completion->trial->layout.blocks.items] = true;
    if (given->kind == DATUM_STRING || given->kind == DATUM_SPACE)
        return describe_bytes(completion, block);
    Datum shape = {.kind = given->kind};
    FOR_EACH (item, &given->items)
        vector_push(&completion->trial->arena, &shape.items,
                    datum_is_block(item) ? (Datum){0} : *item);
    Datum found = datum_at(completion->arena, completion->trial->run, &shape, block->address);
    for (uint32_t index = 0; index < found.items.count; index++) {
        Datum *item = &found.items.items[index];
        if (given->kind != DATUM_LIST || item->kind != DATUM_INTEGER)
            continue;
        completion->has_own_address |=
            item->word != given->items.items[index].word && is_own_address(completion, item->word);
        *item = describe_word(completion, item->word, depth);
    }
    return found;
}

static void refuse_address(const Completion *completion, const Exercise *exercise,
                           const char *key) {
    node_error(completion->assignment, exercise->node,
               "the reference gives an address of its own memory here, so the case must have `%s`",
               key);
}

static void complete_after(Completion *completion, Exercise *exercise) {
    const CallLayout *layout = &completion->trial->layout;
    completion->is_described = NEW_ARRAY(&completion->trial->arena, bool, layout->blocks.count + 1);
    for (uint32_t index = 0; index < exercise->arguments.count; index++)
        if (datum_is_block(&exercise->arguments.items[index]))
            vector_push(
                completion->arena, &exercise->after,
                (ExpectedMemory){NULL, index,
                                 describe_block(completion, call_block_of(layout, index), 0)});
    if (completion->has_own_address)
        refuse_address(completion, exercise, "after");
}

static void complete_returns(Completion *completion, Exercise *exercise) {
    static const DatumKind kinds[] = {[RESULT_WORD] = DATUM_INTEGER,
                                      [RESULT_FLOAT] = DATUM_FLOAT,
                                      [RESULT_DOUBLE] = DATUM_DOUBLE};
    const CaseTrial *trial = completion->trial;
    ResultKind result = trial->tracker.result;
    if (trial->ending != TRIAL_RETURNED || result == RESULT_NONE)
        return;
    const Registers *registers = &simulator_machine(trial->run->simulator)->state.registers;
    uint64_t bits =
        result == RESULT_WORD ? registers->general[ISA_V0] : registers_pair(registers, 0);
    if (result == RESULT_WORD && is_own_address(completion, (uint32_t)bits))
        refuse_address(completion, exercise, "returns");
    vector_push(completion->arena, &exercise->returns,
                call_result(datum_of_bits(completion->arena, trial->run,
                                          &(Datum){.kind = kinds[result]}, bits)));
}

static mlc_Bytes kept(Arena *arena, mlc_Bytes bytes) {
    return (mlc_Bytes){arena_string(arena, bytes.bytes, bytes.size), bytes.size};
}

static void complete_files(Completion *completion, Exercise *exercise) {
    Arena *arena = completion->arena;
    FOR_EACH (file, &completion->trial->program->marker->disk.files)
        if ((*file)->is_written)
            vector_push(arena, &exercise->expected_files,
                        (mlc_File){arena_format(arena, "%s", (*file)->name),
                                   kept(arena, disk_contents(*file))});
}

void completion_fill(mlc_Assignment *assignment, Exercise *exercise, CaseTrial *trial) {
    Completion completion = {assignment, &assignment->object.arena, .trial = trial};
    if (!comparison_has_ended_well(trial))
        return;
    if (!(exercise->said & SAYS_STATUS) && trial->ending == TRIAL_EXITED &&
        !exercise->returns.count)
        exercise->status = trial->stop.status;
    if (!(exercise->said & SAYS_RETURNS))
        complete_returns(&completion, exercise);
    if (!(exercise->said & SAYS_AFTER))
        complete_after(&completion, exercise);
    if (!(exercise->said & SAYS_OUTPUT)) {
        exercise->output.bytes = kept(completion.arena, trial_output(trial));
        exercise->output.match =
            exercise->output.match == MATCH_REGEX ? MATCH_EXACT : exercise->output.match;
    }
    if (!(exercise->said & SAYS_FILES))
        complete_files(&completion, exercise);
    mlc_Remark problem;
    if (exercise->picture.width && !exercise->picture.pixels &&
        !(exercise->picture.pixels = trial_pixels(trial, completion.arena, &problem)))
        node_error(assignment, exercise->node, "the reference cannot be used: %s", problem.message);
}
