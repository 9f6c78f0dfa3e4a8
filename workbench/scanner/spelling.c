#include "workbench/scanner/spelling.h"

#include <ctype.h>

#include "base/encoding.h"
#include "base/messages.h"

enum { TEXT_BYTES_SHOWN = 60, SPAN_BYTES_SHOWN = 120, RULES_SHOWN = 20 };

static const char *keep(Arena *arena, Text *text) {
    const char *string = arena_string(arena, text_string(text), text->length);
    text_release(text);
    return string;
}

static void write_text(Text *output, const char *bytes, size_t length) {
    for (size_t size; length; bytes += size, length -= size) {
        int32_t character;
        size = utf8_decode(bytes, length, &character);
        if (!size)
            text_format(output, "\\x%02x", (uint8_t)bytes[size++]);
        else if (character == ' ' || character == '`') // which would end the code in a sentence
            text_append(output, character == ' ' ? "␣" : "\\x60");
        else
            characters_write_word(output, bytes, size);
    }
}

const char *spell_text(Arena *arena, const char *bytes, size_t length) {
    Text text = {.context = arena->context};
    if (length <= TEXT_BYTES_SHOWN) {
        write_text(&text, bytes, length);
    } else {
        size_t tail = utf8_character_start(bytes, length - TEXT_BYTES_SHOWN / 3);
        write_text(&text, bytes, utf8_character_start(bytes, TEXT_BYTES_SHOWN / 2));
        text_append(&text, "…");
        write_text(&text, bytes + tail, MINIMUM(length - tail, TEXT_BYTES_SHOWN));
    }
    return length ? keep(arena, &text) : "ε";
}

const char *spell_span(Arena *arena, Span span) {
    Text text = {.context = arena->context};
    const char *bytes = span.source->text;
    uint32_t next = span.start;
    for (; next < span.end && (text.length < SPAN_BYTES_SHOWN || utf8_is_continuation(bytes[next]));
         next++) {
        text_append_character(&text, isspace((uint8_t)bytes[next]) ? ' ' : bytes[next]);
        if (bytes[next] == '\n')
            while (next + 1 < span.end && isspace((uint8_t)bytes[next + 1]))
                next++;
    }
    text_append(&text, next < span.end ? "…" : "");
    return keep(arena, &text);
}

static const char *spell_deed(Arena *arena, const LexScanner *scanner, const Deed *deed) {
    const char *target = deed->target < scanner->conditions.count
                             ? scanner->conditions.items[deed->target].name
                             : "YY_START";
    switch (deed->kind) {
    case DEED_RETURN: return arena_say(arena, "return %s", deed->name);
    case DEED_RETURN_TEXT: return _(arena->context, "return the character");
    case DEED_BEGIN: return arena_say(arena, "go to %s", target);
    case DEED_PUSH: return arena_say(arena, "push %s", target);
    case DEED_POP: return _(arena->context, "pop");
    case DEED_CALL: return arena_say(arena, "call %s", target);
    case DEED_STOP: return _(arena->context, "stop");
    case DEED_MORE: return "yymore";
    case DEED_LESS:
    case DEED_REJECT:
    case DEED_OTHER: return spell_span(arena, deed->span);
    default: return NULL;
    }
}

// In ocamllex, a tail call of a rule's own entry point is how text is skipped.
static bool only_skips(const LexScanner *scanner, const LexRule *rule) {
    FOR_EACH (deed, &rule->action.deeds)
        if (deed->is_doubtful ||
            (deed->kind < DEED_SET && !(scanner->is_ocamllex && deed->kind == DEED_BEGIN &&
                                        deed->target == rule->conditions.items[0])))
            return false;
    return !scanner->is_ocamllex || action_find(&rule->action, DEED_BEGIN);
}

const char *spell_action(Arena *arena, const LexScanner *scanner, uint32_t number) {
    const LexRule *rule = &scanner->rules.items[number];
    if (number == DEFAULT_RULE)
        return _(arena->context, "copy to the output");
    if (only_skips(scanner, rule))
        return _(arena->context, "skip");
    Text text = {.context = arena->context};
    const char *separator = "";
    bool is_conditional = false;
    FOR_EACH (deed, &rule->action.deeds) {
        const char *words = spell_deed(arena, scanner, deed);
        is_conditional |= deed->kind == DEED_TEST && deed->is_doubtful;
        if (deed->kind == DEED_JUMP && text.length && is_conditional)
            separator = _(arena->context, ", or ");
        if (words && text.length < SPAN_BYTES_SHOWN) {
            const char *doubt = is_conditional && !text.length ? _(arena->context, "perhaps ") : "";
            text_format(&text, "%s%s%s", separator, doubt, words);
            separator = ", ";
        }
    }
    return text.length ? keep(arena, &text) : _(arena->context, "return");
}

const char *spell_rules(Arena *arena, const Numbers *rules) {
    Text text = {.context = arena->context};
    for (uint32_t index = 0; index < MINIMUM(rules->count, RULES_SHOWN); index++)
        text_format(&text, "%s%u", index ? ", " : "", rules->items[index]);
    text_append(&text, rules->count > RULES_SHOWN ? ", …" : "");
    return keep(arena, &text);
}
