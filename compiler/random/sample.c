#include "compiler/random/sample.h"

#include <string.h>

enum { INPUT_NUMBERS = 100 };

SampleGenerator *sample_generator_for(const char *suffix) {
    static const struct {
        const char *suffix;
        SampleGenerator *generate;
    } GENERATORS[] = {
        {".ml", generate_minilang}, {".tg", generate_ctigre}, {".tig", generate_tiger}};
    for (size_t index = 0; index < COUNT_OF(GENERATORS); index++)
        if (strcmp(suffix, GENERATORS[index].suffix) == 0)
            return GENERATORS[index].generate;
    return NULL;
}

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
