// The inverse of decoding: text in the form in which a file was saved.
#pragma once

#include "base/text.h"

// Appends `text`, which is UTF-8 with LF for line ends, in the encoding of the bytes `saved`, with
// their byte-order mark if they have one, and with their commonest kind of line end.
void saved_form_append(const char *saved, size_t saved_size, const Text *text, Text *output);
