#include "mips-sim/asm/report.h"

#include <string.h>

#include "base/encoding.h"

static bool is_repeat(Assembler *assembler, Severity severity, Span span, const char *format) {
    uintptr_t key[] = {(uintptr_t)span.source, span.start, (uintptr_t)format, severity};
    void **slot = map_slot(&assembler->scratch, &assembler->reported, key, sizeof key);
    bool was_reported = *slot;
    *slot = assembler;
    return was_reported;
}

// Of a long chain of macros, the first and the last say enough.
static void note_macro_uses(Assembler *assembler) {
    for (const MacroUse *use = assembler->use; use; use = use->outer)
        if (use == assembler->use || !use->outer)
            report_note(assembler->diagnostics, use->span, "in the macro `%s`, used here",
                        use->name);
}

static void report(Assembler *assembler, Severity severity, Span span, const char *code,
                   const char *format, va_list arguments) {
    uint32_t *count =
        severity == SEVERITY_ERROR ? &assembler->error_count : &assembler->warning_count;
    assembler->is_last_report_dropped =
        ++*count > ASM_ERROR_LIMIT || assembler->is_halted ||
        (assembler->use && is_repeat(assembler, severity, span, format));
    if (assembler->error_count >= ASM_ERROR_LIMIT)
        asm_halt(assembler);
    if (assembler->is_last_report_dropped)
        return;
    Text message = {.context = assembler->context};
    text_say_list(&message, format, arguments);
    if (severity == SEVERITY_ERROR)
        report_error(assembler->diagnostics, span, code, "%s", text_string(&message));
    else
        report_warning(assembler->diagnostics, span, code, "%s", text_string(&message));
    text_release(&message);
    note_macro_uses(assembler);
}

bool asm_error(Assembler *assembler, Span span, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(assembler, SEVERITY_ERROR, span, code, format, arguments);
    va_end(arguments);
    return false;
}

bool asm_fatal(Assembler *assembler, Span span, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(assembler, SEVERITY_ERROR, span, code, format, arguments);
    va_end(arguments);
    return asm_halt(assembler);
}

void asm_warning(Assembler *assembler, Span span, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(assembler, SEVERITY_WARNING, span, code, format, arguments);
    va_end(arguments);
}

void asm_note(Assembler *assembler, Span span, const char *format, ...) {
    if (assembler->is_last_report_dropped)
        return;
    va_list arguments;
    va_start(arguments, format);
    Text message = {.context = assembler->context};
    text_say_list(&message, format, arguments);
    report_note(assembler->diagnostics, span, "%s", text_string(&message));
    text_release(&message);
    va_end(arguments);
}

// Where a macro's parameter or an `.eqv` name stands, the faulty text is somewhere else.
static bool holds_replaced_name(const Assembler *assembler, Span span) {
    Arena arena = {.context = assembler->context};
    AsmTokens tokens = {0};
    bool is_replaced = false;
    lexer_read_statement(&(Lexer){.source = span.source, .offset = span.start}, &arena, &tokens);
    FOR_EACH (token, &tokens)
        if (token->start < span.end && token->kind != TOKEN_END)
            is_replaced |=
                (assembler->use && strchr("%$", token->text[0]) && token->kind != TOKEN_REGISTER) ||
                map_get(&assembler->unit->equivalences, token->text, token->length);
    arena_release(&arena);
    return is_replaced;
}

void asm_offer(Assembler *assembler, Span span, const char *replacement) {
    if (span.source && asm_wants_advice(assembler) && !holds_replaced_name(assembler, span))
        report_rewrite(assembler->diagnostics, span, replacement);
}

void asm_suggest(Assembler *assembler, Span span, const char *name) {
    if (!name)
        return;
    asm_note(assembler, (Span){0}, "did you mean `%s`?", name);
    asm_offer(assembler, span, name);
}

static bool report_stray(Assembler *assembler, const AsmToken *token) {
    Span span = asm_span(assembler, token);
    const char *cursor = token->text;
    int32_t character = utf8_next(&cursor, cursor + token->length);
    if (character < ' ' || (character >= 0x7f && character < 0xa0))
        return asm_error(assembler, span, "stray-character",
                         "the control character U+%04X has no place here", (unsigned)character);
    asm_error(assembler, span, "stray-character", "`%.*s` has no meaning in assembly",
              TOKEN_TEXT(token));
    if (assembler->is_in_list && (character == '[' || character == '{'))
        asm_note(assembler, (Span){0}, "values are listed without brackets: `.word 1, 2, 3`");
    else if (character == '[' || character == ']')
        asm_note(assembler, (Span){0}, "an address has round brackets, as in `4($sp)`");
    return false;
}

// In `a /* b` the slash passes for a division, so the mark after it is to blame.
static bool starts_foreign_comment(const Assembler *assembler, const AsmToken *token) {
    const char *mark = assembler->source->text + token->start;
    if (token->kind == '*' && token->start > 0 && mark[-1] == '/')
        return true;
    return (token->kind == '/' && mark[1] == '*') || (token->kind == '-' && mark[1] == '-');
}

bool asm_unexpected(Assembler *assembler, const char *expected) {
    const AsmToken *token = assembler->token;
    Span span = asm_span(assembler, token);
    if (token->kind == TOKEN_STRAY)
        return report_stray(assembler, token);
    if (token->kind == TOKEN_UNCLOSED)
        return asm_error(assembler, span, "unclosed-string",
                         "this quote is not closed on its line");
    if (token->kind == TOKEN_PARAMETER && assembler->use)
        return asm_error(assembler, span, "unknown-parameter",
                         "`%.*s` is not a parameter of this macro", TOKEN_TEXT(token));
    if (starts_foreign_comment(assembler, token)) {
        asm_error(assembler, span, "foreign-syntax", "a comment starts with `#`");
        if (token->kind == '-')
            asm_offer(assembler, (Span){span.source, span.start, span.start + 2}, "#");
        return false;
    }
    return asm_error(assembler, span, "syntax", "%s", expected);
}

bool asm_expect_end(Assembler *assembler) {
    return !asm_has_more(assembler) ||
           asm_unexpected(assembler, _(assembler->context, "the statement should end before this"));
}
