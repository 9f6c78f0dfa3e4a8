// Writes a user's text into another format so that it stays text there.
// Each function appends to the caller's Text, without the quotes around it.
#pragma once

#include "base/text.h"

void escape_json(Text *output, const char *bytes, size_t length);
// For an element's content or an attribute's value, and for Graphviz's HTML-like labels.
void escape_xml(Text *output, const char *string);
// For a label in double quotes.
void escape_dot(Text *output, const char *string);
