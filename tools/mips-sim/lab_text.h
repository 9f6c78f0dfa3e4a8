// The Digital Lab Sim as text, appended to the caller's Text.
#pragma once

#include "base/text.h"

enum { DIGITS_PICTURE_LINES = 3 };

void digits_draw(uint8_t left, uint8_t right, Text *output);
// One line for scripts: `digits: 42 (0x66 0x5b)`.
void digits_describe(uint8_t left, uint8_t right, Text *output);
// If the keypad would not understand them: false, and a sentence at the end of `problem`.
bool keypad_check_keys(const char *asker, const char *keys, Text *problem);
