#include "mips-sim/image/dialect.h"

#include "base/encoding.h"
#include "base/messages.h"

enum { LONGEST_QUOTATION = 60 };

// Blanks are squeezed, and a long statement is cut.
static void quote(Span span, Text *output) {
    const char *text = span.source->text;
    for (uint32_t offset = span.start; offset < span.end; offset++) {
        if (output->length >= LONGEST_QUOTATION && !utf8_is_continuation(text[offset])) {
            text_append(output, "...");
            return;
        }
        if ((uint8_t)text[offset] > ' ')
            text_append_character(output, text[offset]);
        else if (offset > span.start && (uint8_t)text[offset - 1] > ' ')
            text_append_character(output, ' ');
    }
}

static void append_reason(DialectClue reason, const char *statement, Text *output) {
    switch (reason) {
    case CLUE_OPTION: text_say(output, "an option names it"); break;
    case CLUE_MARS_WORD:
    case CLUE_MARS_SYNTAX: text_say(output, "only MARS has `%s`", statement); break;
    case CLUE_NO_MAIN: text_say(output, "there is no `main`, which SPIM needs"); break;
    case CLUE_COMPILER: text_say(output, "`%s` shows a compiler's output", statement); break;
    case CLUE_SPIM_SYNTAX:
    case CLUE_SPIM_DIRECTIVE: text_say(output, "only SPIM has `%s`", statement); break;
    case CLUE_MARS_CALL: text_say(output, "only MARS has this system call"); break;
    case CLUE_ROUTINE_FIRST:
        text_say(output, "a routine stands above `main`, and MARS would start in it");
        break;
    case CLUE_MAIN_RETURNS: text_say(output, "`main` returns, which only SPIM allows"); break;
    case CLUE_ASM_SUFFIX: text_say(output, "the file's name ends in `.asm`"); break;
    case CLUE_NONE: text_say(output, "nothing in the program points to MARS"); break;
    }
}

void dialect_explain(const DialectChoice *choice, Text *output) {
    Span place = choice->place;
    Text statement = {.context = output->context};
    if (place.source) {
        text_format(output, "%s:%u: ", place.source->name,
                    source_line_number(place.source, place.start));
        quote(place, &statement);
    }
    append_reason(choice->reason, text_string(&statement), output);
    text_release(&statement);
}
