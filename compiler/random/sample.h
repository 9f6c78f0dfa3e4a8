// A program to judge, with its input, and the generators that make one from a seed.
// A Sample owns its texts until `sample_release`.
#pragma once

#include "base/dice.h"
#include "base/text.h"

typedef struct {
    const char *suffix; // ".ml" or ".tg"
    Text source, input;
} Sample;

// The program is valid and ends, perhaps in a run-time error. Its length grows with `size`.
typedef Sample SampleGenerator(Context *context, uint64_t seed, uint32_t size);
SampleGenerator generate_minilang, generate_ctigre;

// Ends the input with enough numbers for any reading that a generated program does by chance.
void sample_fill_input(Sample *sample, Dice *dice);
void sample_release(Sample *sample);
