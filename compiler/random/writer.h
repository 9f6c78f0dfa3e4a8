// What the generators of all languages share: writing from templates, and keeping count of the
// work that the program will do.
//
// A SampleWriter borrows the Text that it writes to, and owns its arena.
#pragma once

#include "base/dice.h"
#include "base/text.h"
#include "base/vector.h"
#include "compiler/random/sample.h"

enum {
    DEEPEST_RECURSION = 6,
    FIBONACCI_CALLS = 25, // made at that depth by a routine that calls itself twice
};

// A variable that nothing else assigns while it is listed, such as a loop's counter.
typedef struct {
    const char *name;
    int32_t low, high;
} Bounded;

// An estimate of the steps that one call of a routine takes. Loops and calls are only written
// where it leaves room for them, which is why every program ends soon.
typedef struct {
    uint64_t spent, allowed;
    uint64_t repeats; // how often the code being written runs, through the loops around it
} Budget;

typedef struct SampleWriter SampleWriter;

// Writes a random construct of the language in place of `@` and a letter. Every language has `@e`,
// an integer expression. The SampleWriter itself does `@o`, an operator, `@r`, a comparison, and
// `@d`, a divisor.
typedef void TemplateExpander(SampleWriter *writer, char letter);
// Writes some value from 0 to the modulus - 1. There is none if that takes what is left out.
typedef void ModuloWriter(SampleWriter *writer, const char *modulus);

struct SampleWriter {
    Dice dice;
    Arena arena;
    Text *output;
    uint32_t indentation, names;
    uint32_t risk; // per thousand: how often a safeguard against a run-time error is left out
    Budget budget;
    VECTOR(Bounded) bounded;
    VECTOR(Bounded) secrets; // read from the input: we know their values, the optimiser cannot
    TemplateExpander *expand;
    ModuloWriter *write_modulo;
    ConstructSet left_out;
    const ConstructSign *signs;
};

SampleWriter writer_start(const SampleRequest *request, const ConstructSign *signs, Text *output,
                          TemplateExpander *expand, ModuloWriter *write_modulo);

// Formats like printf, then writes the result: `@` and a letter is expanded, a line is indented,
// and `@>` and `@<` change the indentation.
void emit(SampleWriter *writer, const char *format, ...) PRINTF_LIKE(2);
// Sends what is written to a text apart, until `end_diversion` gives that text. It takes the output
// that `divert` has returned.
Text *divert(SampleWriter *writer);
const char *end_diversion(SampleWriter *writer, Text *output);
// What `emit` would write, for a text that is then written up to `copies` times.
const char *emit_aside(SampleWriter *writer, const char *text, uint32_t copies);
// The text with each `$1` to `$9` replaced. Unlike printf, it may leave some of them out.
const char *substitute(SampleWriter *writer, const char *text, const char *const *words);
const char *fresh_name(SampleWriter *writer, const char *prefix);

static inline bool chance(SampleWriter *writer, uint32_t percent) {
    return dice_chance(&writer->dice, percent);
}

static inline int32_t between(SampleWriter *writer, int32_t low, int32_t high) {
    return dice_between(&writer->dice, low, high);
}

#define ONE_OF(writer, ...) DICE_ITEM(&(writer)->dice, ((const char *const[]){__VA_ARGS__}))

#define ALLOWS(writer, name) (!((writer)->left_out & CONSTRUCT_BIT(name)))

// Templates do not know which constructs are left out. A phrase is written as usual, and written
// again for as long as its words show one:
//
//     PhraseDraft draft = start_draft(writer);
//     do emit(writer, ...); while (rejects_draft(writer, &draft));
typedef struct {
    size_t start;
    uint64_t spent;
    ConstructSet left_out; // the caller may add to it
} PhraseDraft;

PhraseDraft start_draft(const SampleWriter *writer);
// If it gives true, it has taken the phrase back.
bool rejects_draft(SampleWriter *writer, const PhraseDraft *draft);

bool takes_risk(SampleWriter *writer);
bool can_afford(const SampleWriter *writer, uint64_t steps);
void spend(SampleWriter *writer, uint64_t steps);
