// Tells which kind of code a student's compiler has written, for `mlc test` and `mlc grade` alike.
#pragma once

// ".ir", ".am" or ".s", by the first words of the text. A static string.
const char *code_suffix_guess(const char *text);
