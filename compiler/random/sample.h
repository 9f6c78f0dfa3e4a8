// A program to judge, with its input, and the generators that make one from a seed.
// A Sample owns its texts until `sample_release`.
#pragma once

#include "base/dice.h"
#include "base/text.h"
#include "compiler/random/constructs.h"

typedef struct {
    const char *suffix; // ".ml", ".tg" or ".tig"
    Text source, input;
} Sample;

typedef struct {
    uint64_t seed;
    uint32_t size; // about how many statements the main program has
    ConstructSet left_out;
} SampleRequest;

// The program is valid and ends, perhaps in a run-time error.
typedef Sample SampleGenerator(Context *context, const SampleRequest *request);
SampleGenerator generate_minilang, generate_ctigre, generate_tiger;
// NULL if the language of that suffix has none.
SampleGenerator *sample_generator_for(const char *suffix);

// Ends the input with enough numbers for any reading that a generated program does by chance.
void sample_fill_input(Sample *sample, Dice *dice);
void sample_release(Sample *sample);
