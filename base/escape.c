#include "base/escape.h"

#include <string.h>

#include "base/encoding.h"

// Writes one character in a format's own way and says so, or leaves it to be copied.
typedef bool Escaper(Text *output, int32_t character);

static void escape(Text *output, const char *bytes, size_t length, Escaper *escaper) {
    for (const char *end = bytes + length; bytes < end;) {
        int32_t character = utf8_next(&bytes, end);
        if (!escaper(output, character))
            utf8_append(output, character);
    }
}

static bool replace(Text *output, const char *replacement) {
    text_append(output, replacement);
    return true;
}

static bool escape_in_quotes(Text *output, int32_t character) {
    switch (character) {
    case '"': return replace(output, "\\\"");
    case '\\': return replace(output, "\\\\");
    case '\n': return replace(output, "\\n");
    default: return false;
    }
}

static bool escape_json_character(Text *output, int32_t character) {
    if (character >= ' ' || character == '\n')
        return escape_in_quotes(output, character);
    text_format(output, "\\u%04x", (unsigned)character);
    return true;
}

static bool escape_xml_character(Text *output, int32_t character) {
    switch (character) {
    case '&': return replace(output, "&amp;");
    case '<': return replace(output, "&lt;");
    case '>': return replace(output, "&gt;");
    case '"': return replace(output, "&quot;");
    case '\n':
    case '\t': return false;
    // XML has no way at all to write the other control characters.
    default: return (character < ' ' || (character | 1) == 0xffff) && replace(output, "\ufffd");
    }
}

static bool escape_dot_character(Text *output, int32_t character) {
    if (character == '&') // Graphviz reads entities even in plain labels
        return replace(output, "&amp;");
    return escape_in_quotes(output, character) || (character < ' ' && replace(output, " "));
}

void escape_json(Text *output, const char *bytes, size_t length) {
    escape(output, bytes, length, escape_json_character);
}

void escape_xml(Text *output, const char *string) {
    escape(output, string, strlen(string), escape_xml_character);
}

void escape_dot(Text *output, const char *string) {
    escape(output, string, strlen(string), escape_dot_character);
}
