// Registers and labels that do not exist.
#include <ctype.h>
#include <string.h>

#include "base/strings.h"
#include "base/suggestion.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

static void explain_register_family(Assembler *assembler, const char *name, Span span) {
    static const char *const families[][2] = {{"$t0", "$t9"}, {"$s0", "$s7"}, {"$a0", "$a3"},
                                              {"$v0", "$v1"}, {"$k0", "$k1"}, {"$f0", "$f31"}};
    bool is_numbered = name[1] && isdigit((uint8_t)name[2]);
    for (size_t index = 0; is_numbered && index < COUNT_OF(families); index++)
        if (name[1] == families[index][0][1]) {
            asm_note(assembler, (Span){0}, "these registers go from `%s` to `%s`",
                     families[index][0], families[index][1]);
            return;
        }
    if (isdigit((uint8_t)name[1]) || (name[1] == 'r' && is_numbered)) {
        asm_note(assembler, (Span){0}, "these registers go from `%s` to `%s`", "$0", "$31");
        if (!isalpha((uint8_t)name[1]))
            asm_note(assembler, (Span){0}, "a constant is written without `$`");
    } else if (!name[1]) {
        asm_note(assembler, (Span){0}, "no blank stands between `$` and a register's name");
    } else if (string_equals_ignoring_case(name, "$hi") ||
               string_equals_ignoring_case(name, "$lo")) {
        asm_note(assembler, (Span){0}, "`mfhi` and `mflo` copy HI and LO to a register");
    } else {
        Suggestion suggestion = {.word = name};
        for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
            suggestion_consider(&suggestion, isa_register_name(number));
        asm_suggest(assembler, span, suggestion.best);
    }
}

// The name's own place in an expression such as `table+4($t0)`, or none.
static Span name_within(Span span, const char *name) {
    size_t length = strlen(name);
    for (uint32_t start = span.start; start + length <= span.end; start++)
        if (memcmp(span.source->text + start, name, length) == 0)
            return (Span){span.source, start, start + (uint32_t)length};
    return (Span){0};
}

bool mistake_in_register(Assembler *assembler, const char *name, Span span) {
    enum { LONGEST = sizeof "$zero" };
    bool has_dollar = name[0] == '$', has_sign = has_dollar || name[0] == '%';
    size_t length = strlen(name + has_sign);
    if (length >= LONGEST || (!has_sign && isdigit((uint8_t)name[0])))
        return false;
    // The letter O is often typed for a zero, and l for a one.
    char corrected[LONGEST + 1] = "$";
    for (size_t index = 0; index < length; index++)
        corrected[index + 1] = (char)tolower((uint8_t)name[has_sign + index]);
    if (has_dollar && length == 2 && strchr("ol", corrected[2]))
        corrected[2] = corrected[2] == 'o' ? '0' : '1';
    bool is_corrected = isa_register_find(corrected + 1, length).bank != ISA_BANK_NONE;
    if (!is_corrected && (!has_dollar || name[1] == 'L')) // `$L3` is one of gcc's labels
        return false;
    asm_error(assembler, span, "unknown-register", "there is no register `%s`", name);
    if (is_corrected)
        asm_suggest(assembler, name_within(span, name), corrected);
    else
        explain_register_family(assembler, name, name_within(span, name));
    return true;
}

bool mistake_thread_local(Assembler *assembler, Span span) {
    asm_error(assembler, span, "thread-local", "thread-local storage is not supported");
    asm_note(
        assembler, (Span){0},
        "there is only one thread: declare the variable without `_Thread_local` or `__thread`");
    return asm_halt(assembler);
}

static bool is_in_c_library(const char *name) {
    static const char *const names[] = {"printf", "scanf",  "puts",   "putchar",       "getchar",
                                        "malloc", "calloc", "free",   "exit",          "memcpy",
                                        "memset", "strlen", "strcpy", "__isoc99_scanf"};
    for (size_t index = 0; index < COUNT_OF(names); index++)
        if (strcmp(name, names[index]) == 0)
            return true;
    return false;
}

// A list of values takes a directive that has lost its dot for one more value.
static bool starts_line(Span span) {
    Span line = source_line(span.source, source_line_number(span.source, span.start));
    return line.start + strspn(span.source->text + line.start, " \t") == span.start;
}

static void advise_on_foreign_name(Assembler *assembler, const AsmSymbol *symbol, Span span) {
    const char *name = symbol->label.name;
    const AsmToken token = {.kind = TOKEN_NAME, .text = name, .length = (uint32_t)strlen(name)};
    const Directive *directive = directive_without_dot(assembler, &token);
    const char *equivalent = mistake_find_equivalent(name);
    const char *definition = arena_format(&assembler->scratch, "#define %.200s ", name);
    if (is_in_c_library(name))
        asm_note(assembler, (Span){0}, "there is no C library here; use system calls");
    else if (strstr(symbol->label.span.source->text, definition))
        asm_note(assembler, (Span){0},
                 "`#define` starts a comment; a constant is named as in `N = 5`");
    else if (directive && starts_line(symbol->label.span))
        asm_suggest(assembler, span, directive->name);
    else if (equivalent && equivalent[0] == '.')
        asm_suggest(assembler, span, equivalent);
}

static void advise_on_undefined(Assembler *assembler, const AsmSymbol *symbol, Span span) {
    Suggestion suggestion = {.word = symbol->label.name};
    for (uint32_t index = 0; index < MINIMUM(assembler->symbols.count, ASM_CANDIDATE_LIMIT);
         index++) {
        const AsmSymbol *other = assembler->symbols.items[index];
        if (other->kind == SYMBOL_UNDEFINED)
            continue;
        if (strcmp(other->label.name, symbol->label.name) == 0 && other->is_hidden) {
            asm_note(assembler, other->label.span, "this label belongs to its macro alone");
            return;
        }
        if (!other->is_hidden)
            suggestion_consider(&suggestion, other->label.name);
    }
    if (suggestion.best)
        asm_suggest(assembler, span, suggestion.best);
    else
        advise_on_foreign_name(assembler, symbol, span);
}

// As in `la $a0, $message`.
static bool is_label_with_dollar(const Assembler *assembler, const char *name) {
    FOR_EACH (unit, &assembler->units) {
        const AsmSymbol *label = name[0] == '$' ? map_get_name(&(*unit)->symbols, name + 1) : NULL;
        if (label && label->kind != SYMBOL_UNDEFINED)
            return true;
    }
    return false;
}

void mistake_in_symbol(Assembler *assembler, AsmSymbol *symbol, Span span) {
    const char *name = symbol->label.name;
    if (symbol->is_reported)
        return;
    symbol->is_reported = true;
    if (symbol->same_name) {
        asm_error(assembler, span, "ambiguous-name",
                  "several files define `%s`, and none makes it `.globl`", name);
        asm_note(assembler, symbol->same_name->label.span, "it is defined here");
        asm_note(assembler, symbol->same_name->same_name->label.span, "and here");
    } else if (isdigit((uint8_t)name[0])) {
        asm_error(assembler, span, "undeclared-name", "there is no label `%s:` in that direction",
                  name);
    } else if (is_label_with_dollar(assembler, name)) {
        asm_error(assembler, span, "undeclared-name",
                  "`$` starts the name of a register, not that of a label");
        asm_suggest(assembler, name_within(span, name), name + 1);
    } else if (!mistake_in_register(assembler, name, span)) {
        asm_error(assembler, span, "undeclared-name", "`%s` is not defined", name);
        if (asm_wants_advice(assembler))
            advise_on_undefined(assembler, symbol, name_within(span, name));
    }
}
