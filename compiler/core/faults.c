#include "compiler/core/faults.h"

#include "base/messages.h"
#include "compiler/core/quote.h"

enum { SUBJECT_LIMIT = 40 };

const char *core_fault_name(CoreFault fault) {
    static const char *const names[] = {
#define X(name, text) text,
        CORE_FAULTS(X)
#undef X
    };
    return names[fault];
}

uint32_t core_fault_value_count(CoreFault fault) {
    switch (fault) {
    case CORE_FAULT_SUBSTRING:
    case CORE_FAULT_INDEX: return 2;
    case CORE_FAULT_DIVISION:
    case CORE_FAULT_REMAINDER:
    case CORE_FAULT_ARRAY_SIZE:
    case CORE_FAULT_NEGATIVE_SIZE:
    case CORE_FAULT_ADDRESS:
    case CORE_FAULT_CHARACTER: return 1;
    default: return 0;
    }
}

const char *core_fault_subject(Arena *arena, Span span) {
    return core_quote(arena, span, SUBJECT_LIMIT);
}

// A user's text must not be taken for one of the marks.
static void append_without_marks(Text *output, const char *string) {
    for (; *string; string++)
        text_append_character(output, (uint8_t)*string <= FAULT_MARK_LINE ? '?' : *string);
}

void core_fault_prefix(const char *file, Text *output) {
    append_without_marks(output, file);
    text_format(output, ":%c: %s: ", FAULT_MARK_LINE, _(output->context, "runtime error"));
}

static void append_message(CoreFault fault, const char *subject, Text *output) {
    const char first[] = {FAULT_MARK_FIRST, 0}, second[] = {FAULT_MARK_SECOND, 0};
    const char word[] = {FAULT_MARK_WORD, 0};
    switch (fault) {
    case CORE_FAULT_INDEX:
        return text_say(output, "index %s is out of bounds for `%s`, whose length is %s", first,
                        subject, second);
    case CORE_FAULT_NIL:
        return text_say(output, "`%s` is nil, so it has no fields or elements", subject);
    case CORE_FAULT_DIVISION: return text_say(output, "division by zero: %s / 0", first);
    case CORE_FAULT_REMAINDER: return text_say(output, "division by zero: %s %% 0", first);
    case CORE_FAULT_NO_RESULT:
        return text_say(output, "the function `%s` ended without giving a result", subject);
    case CORE_FAULT_ARRAY_SIZE:
        return text_say(output, "an array's size must be at least 1, not %s", first);
    case CORE_FAULT_CHARACTER:
        return text_say(output, "%s is not a character's code, which goes from 0 to 255", first);
    case CORE_FAULT_NEGATIVE_SIZE:
        return text_say(output, "an array's size must be at least 0, not %s", first);
    case CORE_FAULT_SUBSTRING:
        return text_say(output,
                        "the substring at position %s, of size %s, is not inside the string", first,
                        second);
    case CORE_FAULT_END_OF_INPUT:
        return text_say(output, "expected a number, but the input has ended");
    case CORE_FAULT_NOT_A_NUMBER:
        return text_say(output, "expected a number, but the input has `%s`", word);
    case CORE_FAULT_NUMBER_SIZE:
        return text_say(output, "the number `%s` in the input does not fit in 32 bits", word);
    case CORE_FAULT_MEMORY: return text_say(output, "out of memory");
    case CORE_FAULT_ADDRESS:
        return text_say(
            output, "the address %s is not that of a variable or of an object on the heap", first);
    case CORE_FAULT_UNREACHABLE: return text_say(output, "the program has reached `unreachable`");
    default: return text_say(output, "stack overflow");
    }
}

void core_fault_template(CoreFault fault, const char *subject, Text *output) {
    append_message(fault, subject, output);
    text_append_character(output, '\n');
}

void core_fault_render(const char *file, const CoreFailure *failure, Text *output) {
    Text template = {.context = output->context};
    core_fault_prefix(file, &template);
    core_fault_template(failure->fault, failure->subject, &template);
    for (const char *byte = text_string(&template); *byte; byte++) {
        switch (*byte) {
        case FAULT_MARK_FIRST: text_append_integer(output, failure->first); break;
        case FAULT_MARK_SECOND: text_append_integer(output, failure->second); break;
        case FAULT_MARK_WORD: text_append(output, failure->word); break;
        case FAULT_MARK_LINE: text_append_integer(output, failure->line); break;
        default: text_append_character(output, *byte);
        }
    }
    text_release(&template);
}
