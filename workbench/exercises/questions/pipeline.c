// The exercise on the five-stage pipeline: count the stalls of a few instructions.
#include "mips-sim/timing/pipeline.h"

#include "base/messages.h"
#include "workbench/exercises/questions/quiz.h"

enum { COLUMN_ROW, COLUMN_INSTRUCTION, COLUMN_STALLS, COLUMN_WRITE_BACK, COLUMN_COUNT };
enum { FIRST_TEMPORARY = 8, REGISTER_COUNT = 5, MOST_INSTRUCTIONS = 8 };
enum { OPCODE_BEQ = 4, OPCODE_ADDI = 8, OPCODE_LW = 0x23, OPCODE_SW = 0x2b };

// Registers count from `$t0`, and are NO_NUMBER where there is none.
typedef struct {
    const char *text;
    uint32_t word, target, sources[2];
    Passage passage;
    bool is_load, is_branch;
} Drawn;

static uint32_t encode(uint32_t opcode, uint32_t rs, uint32_t rt, uint32_t rest) {
    return opcode << 26 | (FIRST_TEMPORARY + rs) << 21 | (FIRST_TEMPORARY + rt) << 16 | rest;
}

static Drawn draw_instruction(DrawnExercise *exercise, bool is_branch) {
    static const struct {
        const char *name;
        uint32_t function;
    } OPERATIONS[] = {{"add", 0x20}, {"sub", 0x22}, {"and", 0x24}, {"or", 0x25}};
    Arena *arena = exercise->arena;
    uint32_t rs = exercise_draw(exercise, REGISTER_COUNT);
    uint32_t rt = (rs + 1 + exercise_draw(exercise, REGISTER_COUNT - 1)) % REGISTER_COUNT;
    uint32_t rd = exercise_draw(exercise, REGISTER_COUNT);
    uint32_t offset = 4 * exercise_draw(exercise, 5);
    uint32_t kind = exercise_draw(exercise, 9);
    if (is_branch)
        return (Drawn){arena_format(arena, "beq $t%u, $t%u, done", rs, rt),
                       encode(OPCODE_BEQ, rs, rt, MOST_INSTRUCTIONS),
                       NO_NUMBER,
                       {rs, rt},
                       .is_branch = true};
    if (kind < COUNT_OF(OPERATIONS))
        return (Drawn){
            arena_format(arena, "%s $t%u, $t%u, $t%u", OPERATIONS[kind].name, rd, rs, rt),
            encode(0, rs, rt, (FIRST_TEMPORARY + rd) << 11 | OPERATIONS[kind].function), rd,
            .sources = {rs, rt}};
    if (kind == 4)
        return (Drawn){arena_format(arena, "addi $t%u, $t%u, %u", rt, rs, offset + 1),
                       encode(OPCODE_ADDI, rs, rt, offset + 1), rt, .sources = {rs, NO_NUMBER}};
    if (kind == 5)
        return (Drawn){arena_format(arena, "sw $t%u, %u($t%u)", rt, offset, rs),
                       encode(OPCODE_SW, rs, rt, offset), NO_NUMBER, .sources = {rs, rt}};
    return (Drawn){arena_format(arena, "lw $t%u, %u($t%u)", rt, offset, rs),
                   encode(OPCODE_LW, rs, rt, offset),
                   rt,
                   {rs, NO_NUMBER},
                   .is_load = true};
}

// Of the instructions whose results this one reads, the one whose result comes last; or NULL.
static const Drawn *find_producer(const Drawn *first, const Drawn *reader, bool forwards) {
    const Drawn *latest = NULL;
    for (uint32_t source = 0; source < COUNT_OF(reader->sources); source++) {
        const Drawn *writer = NULL;
        for (const Drawn *earlier = first; earlier < reader; earlier++)
            writer = earlier->target == reader->sources[source] && earlier->target != NO_NUMBER
                         ? earlier
                         : writer;
        if (writer && (!latest || writer->passage.decode + (forwards && writer->is_load) >
                                      latest->passage.decode + (forwards && latest->is_load)))
            latest = writer;
    }
    return latest;
}

static const char *explain_stalls(DrawnExercise *exercise, const Drawn *first, const Drawn *reader,
                                  bool forwards) {
    const Drawn *producer = find_producer(first, reader, forwards);
    if (!producer)
        return _(exercise->context, "It reads no register that an earlier row writes.");
    const char *format =
        !reader->passage.data_stalls ? N_("It reads `$t%u` from row %u, and has it in time.")
        : !forwards ? N_("It reads `$t%u` from row %u, so it stays in ID until that row is in WB.")
        : reader->is_branch
            ? N_("It needs `$t%u` from row %u in ID, a cycle before other instructions would.")
            : N_("It reads `$t%u` from the load of row %u, which has it only after MEM.");
    return arena_format(exercise->arena, _(exercise->context, format), producer->target,
                        (uint32_t)(producer - first) + 1);
}

static void add_row(DrawnExercise *exercise, Quiz *quiz, const Drawn *first, const Drawn *drawn,
                    bool forwards) {
    Arena *arena = exercise->arena;
    const QuizCell row[COLUMN_COUNT] = {
        {0, arena_format(arena, "%u", (uint32_t)(drawn - first) + 1)},
        {0, drawn->text},
        {drawn->passage.data_stalls, explain_stalls(exercise, first, drawn, forwards)},
        {(uint32_t)drawn->passage.decode + STAGE_WB - STAGE_ID,
         drawn == first
             ? _(exercise->context, "WB is the fifth stage.")
             : _(exercise->context, "It comes a cycle after the row above, plus its own stalls.")}};
    for (uint32_t column = 0; column < COLUMN_COUNT; column++)
        vector_push(arena, &quiz->cells, row[column]);
}

// False unless some instructions stall, a branch among them if there is one, and some that read a
// recent result do not.
static bool draw_program(DrawnExercise *exercise, const PipelineSettings *settings, Drawn *program,
                         uint32_t count) {
    Pipeline pipeline = pipeline_empty();
    uint32_t stalled = 0, spared = 0;
    uint32_t branch = exercise->level == 3 ? 2 + exercise_draw(exercise, count - 3) : NO_NUMBER;
    for (uint32_t index = 0; index < count; index++) {
        Drawn *drawn = &program[index];
        *drawn = draw_instruction(exercise, index == branch);
        PipelineOperation operation = pipeline_operation(settings, drawn->word);
        drawn->passage = pipeline_issue(&pipeline, &operation, false, false);
        stalled += drawn->passage.data_stalls > 0;
        spared += !drawn->passage.data_stalls && find_producer(program, drawn, settings->forwards);
    }
    return stalled >= MINIMUM(exercise->level + 1, 3) && spared &&
           (branch == NO_NUMBER || program[branch].passage.data_stalls);
}

static void add_chart(DrawnExercise *exercise, const Drawn *program, uint32_t count,
                      uint32_t cycles) {
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "row"));
    for (uint32_t cycle = 1; cycle <= cycles; cycle++)
        grid_column(&grid, arena_format(exercise->arena, "%u", cycle))->starts_group = cycle == 1;
    uint64_t fetch = 1;
    for (uint32_t index = 0; index < count; index++) {
        uint64_t leaves = program[index].passage.decode,
                 enters = leaves - program[index].passage.data_stalls;
        grid_format(&grid, "%u", index + 1);
        for (uint64_t cycle = 1; cycle <= cycles; cycle++) {
            uint64_t stage = cycle < enters    ? STAGE_IF
                             : cycle <= leaves ? STAGE_ID
                                               : STAGE_ID + cycle - leaves;
            grid_cell(&grid, cycle < fetch || stage > STAGE_WB
                                 ? ""
                                 : pipeline_stage_name((PipelineStage)stage));
        }
        fetch = enters;
    }
    document_heading(exercise->document, "Cycle by cycle");
    document_table(exercise->document, &grid);
}

void exercise_pipeline(DrawnExercise *exercise) {
    static const QuizColumn COLUMNS[COLUMN_COUNT] = {
        {N_("row"), NULL, NULL},
        {N_("instruction"), NULL, NULL},
        {N_("stalls"), "stalls|stall|bubbles|attentes|attente|bulles|gels|suspensions", NULL},
        {N_("cycle of WB"), "cycle of wb|cycle de wb|wb", NULL}};
    const PipelineSettings settings = {
        .forwards = exercise->level != 2, .branch_stage = STAGE_ID, .latencies[UNIT_ALU] = 1};
    Drawn program[MOST_INSTRUCTIONS];
    uint32_t count = 4 + exercise->level;
    while (!draw_program(exercise, &settings, program, count))
        continue;
    Quiz quiz = {COLUMNS, COLUMN_COUNT, COLUMN_STALLS,
                 .total_column = {N_("cycles"), "cycles|total", NULL}};
    for (uint32_t index = 0; index < count; index++)
        add_row(exercise, &quiz, program, &program[index], settings.forwards);
    uint32_t cycles = vector_last(&quiz.cells).value;
    quiz.total =
        (QuizCell){cycles, arena_say(exercise->arena,
                                     "The run takes a cycle for each of its %u instructions, 4 to "
                                     "fill the pipeline, and one for each stall.",
                                     count)};
    document_sentence(exercise->document,
                      settings.forwards
                          ? N_("The instructions below run on the five stages IF, ID, EX, MEM and "
                               "WB, with forwarding into EX.")
                          : N_("The instructions below run on the five stages IF, ID, EX, MEM and "
                               "WB, without forwarding. A register that is written in WB can be "
                               "read in ID in the same cycle."));
    if (exercise->level == 3)
        document_sentence(
            exercise->document,
            "The branch is decided in ID, with forwarding, and is rightly guessed not taken.");
    document_sentence(exercise->document, "Give the cycles for which each one stalls in ID, and "
                                          "the cycle of its WB. The first is fetched in cycle 1.");
    quiz_finish(exercise, &quiz);
    if (exercise->request->shows_answer && !exercise->marking)
        add_chart(exercise, program, count, cycles);
}
