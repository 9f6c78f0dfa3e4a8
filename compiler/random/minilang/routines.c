// Routines and their calls. A recursive routine's first parameter is the depth left to it.
#include "compiler/random/minilang/generator.h"

enum { DEEPEST_ROUTINE = 4, CALL_COST = 4 };

static bool is_callable(const MinilangGenerator *generator, const RandomSymbol *routine,
                        const void *context) {
    const bool *needs_result = context;
    return routine->is_written && (routine->is_function || !*needs_result) &&
           can_afford(&generator->writer, routine->cost);
}

// Arguments can always be found: each parameter's type is that of a place beside the routine.
RandomSymbol *pick_routine(MinilangGenerator *generator, bool needs_result) {
    return pick_symbol(generator, SYMBOL_ROUTINE, is_callable, &needs_result);
}

static void emit_argument(MinilangGenerator *generator, const RandomSymbol *parameter) {
    if (parameter->most)
        emit_in_range(&generator->writer, 0, parameter->most);
    else if (is_integer(parameter->type) && !parameter->is_reference)
        emit_expression(generator);
    else
        emit_part(generator, pick_holder(generator, parameter->type, true), parameter->type);
}

void emit_call(MinilangGenerator *generator, RandomSymbol *routine) {
    SampleWriter *writer = &generator->writer;
    routine->is_called = true;
    spend(writer, routine->cost);
    emit(writer, "%s(", routine->name);
    FOR_EACH (parameter, &routine->parameters) {
        emit(writer, parameter == routine->parameters.items ? "" : ", ");
        emit_argument(generator, *parameter);
    }
    emit(writer, ")");
}

static bool is_plain_integer(const RandomSymbol *parameter) {
    return is_integer(parameter->type) && !parameter->is_reference && !parameter->most;
}

// From the routine being written, which has a depth, to itself or to its partner.
static void emit_recursive_call(MinilangGenerator *generator, const RandomSymbol *callee,
                                int32_t descent) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *caller = generator->routine;
    emit(writer, "%s(%s - %d", callee->name, caller->parameters.items[0]->name, descent);
    for (uint32_t i = 1; i < callee->parameters.count; i++) {
        const RandomSymbol *parameter = callee->parameters.items[i];
        emit(writer, ", ");
        // Parameters that change places make the moves of a call, or of a loop, go in a circle.
        const RandomSymbol *passed =
            caller->parameters.items[between(writer, 0, caller->parameters.count - 1)];
        if (!is_plain_integer(parameter) || !is_plain_integer(passed))
            passed = callee == caller ? parameter : NULL;
        if (passed && !passed->is_hidden && chance(writer, 50))
            emit(writer, "%s", passed->name);
        else
            emit_argument(generator, parameter);
    }
    emit(writer, ")");
}

static RandomSymbol *random_parameter(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    RandomSymbol *parameter = new_symbol(generator, SYMBOL_VARIABLE, "p", &integer_type);
    const RandomType *aggregate = chance(writer, 35) ? pick_aggregate_type(generator) : NULL;
    if (aggregate) {
        bool is_open = aggregate->element && (is_open_array(aggregate) || chance(writer, 50));
        parameter->type = is_open ? array_of(generator, aggregate->element, 0) : aggregate;
        parameter->is_reference = is_open || chance(writer, 55);
    } else if (chance(writer, 15)) {
        parameter->most = between(writer, 1, 9);
        parameter->is_read_only = true;
    } else {
        parameter->is_reference = chance(writer, 30);
    }
    if (parameter->is_reference && !ALLOWS(writer, REFERENCES))
        *parameter = (RandomSymbol){SYMBOL_VARIABLE, parameter->name, .type = &integer_type};
    return parameter;
}

static RandomSymbol *new_routine(MinilangGenerator *generator, bool is_function, bool has_depth) {
    SampleWriter *writer = &generator->writer;
    RandomSymbol *routine = new_symbol(generator, SYMBOL_ROUTINE, "f", NULL);
    routine->is_function = is_function;
    if (has_depth) {
        RandomSymbol *depth = new_symbol(generator, SYMBOL_VARIABLE, "n", &integer_type);
        depth->most = DEEPEST_RECURSION;
        depth->is_read_only = true;
        vector_push(&writer->arena, &routine->parameters, depth);
    }
    for (int32_t count =
             between(writer, 0, chance(writer, 10) && ALLOWS(writer, PRESSURE) ? 12 : 3);
         count > 0; count--)
        vector_push(&writer->arena, &routine->parameters, random_parameter(generator));
    return routine;
}

// What the generator goes back to after a routine.
typedef struct {
    RandomSymbol *routine;
    Budget budget;
    uint32_t block_start, routine_start, statement_depth, bounded_count;
    bool is_in_loop;
} Surroundings;

static void emit_parameters(MinilangGenerator *generator, const RandomSymbol *routine) {
    SampleWriter *writer = &generator->writer;
    FOR_EACH (item, &routine->parameters) {
        RandomSymbol *parameter = *item;
        emit(writer, item == routine->parameters.items ? "" : ", ");
        emit_declarator(generator, parameter->is_reference ? "REF " : "", parameter);
        declare(generator, parameter);
        spend(writer, parameter->is_reference ? 1 : parameter->type->words);
        if (parameter->most)
            vector_push(&writer->arena, &writer->bounded,
                        (Bounded){parameter->name, 0, parameter->most});
    }
}

static Surroundings open_routine(MinilangGenerator *generator, RandomSymbol *routine,
                                 uint64_t allowed) {
    SampleWriter *writer = &generator->writer;
    Surroundings outer = {generator->routine,         writer->budget,
                          enter_block(generator),     generator->routine_start,
                          generator->statement_depth, writer->bounded.count,
                          generator->is_in_loop};
    generator->routine = routine;
    generator->routine_start = generator->block_start;
    generator->statement_depth = ++generator->routine_depth;
    generator->is_in_loop = false;
    writer->budget = (Budget){.spent = CALL_COST, .allowed = allowed, .repeats = 1};
    emit(writer, "%s %s(", routine->is_function ? "FONCTION" : "PROCEDURE", routine->name);
    emit_parameters(generator, routine);
    emit(writer, ") {\n@>");
    return outer;
}

static void close_routine(MinilangGenerator *generator, const Surroundings *outer) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "@<};\n");
    generator->routine->cost = writer->budget.spent;
    leave_block(generator, outer->block_start);
    generator->routine = outer->routine;
    generator->routine_start = outer->routine_start;
    generator->statement_depth = outer->statement_depth;
    generator->is_in_loop = outer->is_in_loop;
    generator->routine_depth--;
    writer->budget = outer->budget;
    writer->bounded.count = outer->bounded_count;
}

static void emit_result(MinilangGenerator *generator) {
    if (generator->routine->is_function)
        emit(&generator->writer, takes_risk(&generator->writer) && ALLOWS(&generator->writer, IF)
                                     ? "SI @c ALORS RETOURNER @e\n"
                                     : "RETOURNER @e\n");
}

static void emit_locals(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    int32_t variables = chance(writer, 8) && ALLOWS(writer, PRESSURE) ? between(writer, 16, 32)
                                                                      : between(writer, 0, 4);
    bool may_nest = generator->routine_depth < DEEPEST_ROUTINE && generator->statements_left > 0;
    emit_declarations(generator, variables,
                      may_nest && chance(writer, 35) ? between(writer, 1, 2) : 0);
}

static void emit_plain_routine(MinilangGenerator *generator, RandomSymbol *routine) {
    SampleWriter *writer = &generator->writer;
    bool is_small = chance(writer, 40);
    Surroundings outer = open_routine(generator, routine, is_small ? 100 : 2500);
    if (!is_small)
        emit_locals(generator);
    emit_statements(generator, is_small ? between(writer, 0, 2) : between(writer, 2, 6));
    emit_state(generator, is_small ? 5 : 35);
    emit_result(generator);
    close_routine(generator, &outer);
}

// The last statements of a recursive routine. Returns how many calls they make.
static uint32_t emit_recursion(MinilangGenerator *generator, const RandomSymbol *callee,
                               bool may_branch) {
    SampleWriter *writer = &generator->writer;
    bool branches = may_branch && chance(writer, 25);
    if (callee->is_function)
        emit(writer, "%s", ONE_OF(writer, "RETOURNER ", "RETOURNER ", "RETOURNER @e @o "));
    if (branches) {
        emit_recursive_call(generator, callee, 1);
        emit(writer, callee->is_function ? " @o " : ";\n@s;\n");
    }
    emit_recursive_call(generator, callee, 1 + branches);
    if (chance(writer, 25))
        emit(writer, callee->is_function ? " @o @e" : ";\n@s");
    emit(writer, "\n");
    return 1 + branches;
}

// Writes `routine`, which calls `callee`; and `callee` inside it, if it `nests`.
static uint32_t emit_recursive_body(MinilangGenerator *generator, RandomSymbol *routine,
                                    RandomSymbol *callee, bool nests) {
    SampleWriter *writer = &generator->writer;
    Surroundings outer = open_routine(generator, routine, 200);
    if (chance(writer, 40))
        emit_locals(generator);
    if (nests)
        emit_recursive_body(generator, callee, routine, false);
    emit(writer,
         ALLOWS(writer, LOGIC) ? ONE_OF(writer, "SI %s < 2", "SI %s <= 1", "SI %s = 0 OU %s = 1")
                               : "SI %s < 2",
         routine->parameters.items[0]->name, routine->parameters.items[0]->name);
    emit(writer, " ALORS RETOURNER%s;\n",
         routine->is_function ? ONE_OF(writer, " @e", " @e", " 0", " 1") : "");
    emit_statements(generator, between(writer, 0, 2));
    if (callee == routine && routine->is_function && chance(writer, 25)) {
        emit(writer, "SI @c ALORS ");
        emit_recursion(generator, callee, false);
        emit(writer, "SINON ");
    }
    uint32_t calls = emit_recursion(generator, callee, callee == routine);
    close_routine(generator, &outer);
    return calls;
}

static void emit_recursive_routine(MinilangGenerator *generator, RandomSymbol *routine) {
    SampleWriter *writer = &generator->writer;
    if (chance(writer, 70)) {
        uint32_t calls = emit_recursive_body(generator, routine, routine, false);
        routine->cost *= calls > 1 ? FIBONACCI_CALLS : DEEPEST_RECURSION;
        return;
    }
    RandomSymbol *partner = new_routine(generator, routine->is_function, true);
    bool nests = chance(writer, 50) && ALLOWS(writer, NESTING);
    emit_recursive_body(generator, routine, partner, nests);
    if (!nests)
        emit_recursive_body(generator, partner, routine, false);
    routine->cost = (routine->cost + partner->cost) * (DEEPEST_RECURSION / 2);
}

void emit_routine(MinilangGenerator *generator) {
    bool is_recursive = chance(&generator->writer, 25) && ALLOWS(&generator->writer, RECURSION);
    RandomSymbol *routine = new_routine(generator, chance(&generator->writer, 65), is_recursive);
    if (is_recursive)
        emit_recursive_routine(generator, routine);
    else
        emit_plain_routine(generator, routine);
    routine->is_written = true;
    declare(generator, routine);
}

// The recursion that can become a loop, and near misses that cannot. Each follows the test that
// ends it, in a function of a depth `n`, a value `k`, a reference `r` and a variable `own`, beside
// an array `cells`.
static const char *const classic_recursions[] = {
    "RETOURNER $1(n - 1, k @o n, r)",
    "r := r + k; RETOURNER $1(n - 1, r, own)",
    "own := own @o r; RETOURNER $1(n - 1, k, own)",
    "RETOURNER $1(n - 1, r, k)",
    "RETOURNER k @o $1(n - 1, k + 1, r)",
    "r := r + 1; RETOURNER $1(n - 1, k, r) @o r",
    "SI k % 2 ALORS RETOURNER k + $1(n - 1, k + 1, r); RETOURNER n * $1(n - 1, k + 3, r)",
    "SI k % 3 ALORS RETOURNER $1(n - 1, k + 1, r); RETOURNER n @o $1(n - 1, k + 1, r)",
    "own := $1(n - 1, k, r); ECRIRE n; RETOURNER own",
    "$1(n - 1, k + n, r); r := r @o k; RETOURNER 1",
    "r := r @o n; $1(n - 1, k, r); RETOURNER 1",
    "RETOURNER $1(n - 1, k, r) + $1(n - 2, k + 1, r)",
    "RETOURNER k + $1(n - 2, k + 1, r) @o $1(n - 1, k, r)",
    ("SI k % 3 = 0 ALORS RETOURNER n; r := r + 1; "
     "RETOURNER $1(n - 2, r, r) + k + $1(n - 1, k + 1, r)"),
    "r := r + cells[0] + k; cells[1] := cells[1] + r; RETOURNER $1(n - 1, k + r, cells[n % 3])",
    ("cells[2] := n; r := k; SI k % 2 ALORS RETOURNER $1(n - 1, k + 3, cells[2]);\n"
     "RETOURNER cells[2] + $1(n - 1, k / 2, cells[n % 2])"),
};

void emit_classic_recursion(MinilangGenerator *generator) {
    enum { CALL_STEPS = 10 };
    SampleWriter *writer = &generator->writer;
    if (!can_afford(writer, (uint64_t)DEEPEST_RECURSION * CALL_STEPS) ||
        !allows_local_recursion(writer)) {
        emit(writer, "@p := @e");
        return;
    }
    spend(writer, (uint64_t)DEEPEST_RECURSION * CALL_STEPS);
    const char *name = fresh_name(writer, "f");
    emit(writer, "{\n@>VAR cells[3];\nFONCTION %s(n, k, REF r) {\n@>VAR own := k + 1;\n", name);
    emit(writer, "SI n < 1 ALORS RETOURNER %s;\n", ONE_OF(writer, "1", "k", "r", "r + own"));
    emit(writer, "%s\n@<};\n",
         substitute(writer, DICE_ITEM(&writer->dice, classic_recursions), &name));
    emit(writer, "ECRIRE %s(", name);
    emit_in_range(writer, 0, DEEPEST_RECURSION);
    emit(writer, ", @e, @p), \" \"\n@<}");
}
