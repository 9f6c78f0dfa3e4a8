#include "compiler/random/sample.h"

enum { INPUT_NUMBERS = 100 };

void sample_fill_input(Sample *sample, Dice *dice) {
    static const char *const separators[] = {" ", " ", "\n", "\t", " \n ", "\r\n"};
    for (uint32_t i = 0; i < INPUT_NUMBERS; i++) {
        text_append_integer(&sample->input, dice_integer(dice));
        text_append(&sample->input, DICE_ITEM(dice, separators));
    }
}

void sample_release(Sample *sample) {
    text_release(&sample->source);
    text_release(&sample->input);
}
