#include "mips-sim/asm/data.h"

#include <math.h>

#include "mips-sim/asm/constructors.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/literals.h"
#include "mips-sim/asm/references.h"
#include "mips-sim/asm/report.h"

enum { LARGEST_ALIGNMENT_POWER = 24 };

// (':' COUNT)?
static bool read_repeat_count(Assembler *assembler, uint32_t *count) {
    int64_t number = 1;
    bool is_read =
        !asm_accept(assembler, ':') || expression_read_constant(assembler, 0, INT32_MAX, &number);
    *count = (uint32_t)number;
    return is_read;
}

static bool report_wrong_kind(Assembler *assembler, const Directive *directive, const char *message,
                              const char *better) {
    asm_error(assembler, asm_span(assembler, assembler->token), "wrong-data", message,
              directive->name);
    bool is_written = directive_find(assembler, assembler->head) == directive;
    asm_suggest(assembler, is_written ? asm_head_span(assembler) : (Span){0}, better);
    return false;
}

static bool lay_integer(Assembler *assembler, const Directive *directive) {
    const AsmToken *first = assembler->token;
    if (expression_is_real(first))
        return report_wrong_kind(assembler, directive, _(assembler->context, "`%s` takes integers"),
                                 ".float");
    AsmValue value;
    if (!expression_read_item(assembler, &value))
        return false;
    Span span = expression_span(assembler, first);
    uint32_t count;
    if (!read_repeat_count(assembler, &count))
        return false;
    constructors_note_word(assembler);
    uint8_t bytes[8] = {0};
    if (value_is_constant(value))
        reference_cut_to_cell(assembler, value.number, directive->cell_size, span, bytes);
    else
        reference_add(assembler, (Reference){.kind = REFERENCE_DATA,
                                             .value = value,
                                             .span = span,
                                             .size = directive->cell_size,
                                             .count = count});
    layout_emit(assembler, bytes, directive->cell_size, count, directive->content);
    return true;
}

static bool lay_real(Assembler *assembler, const Directive *directive) {
    const AsmToken *first = assembler->token;
    double real;
    if (!expression_read_real(assembler, &real))
        return false;
    Span span = expression_span(assembler, first);
    uint32_t count;
    if (!read_repeat_count(assembler, &count))
        return false;
    bool is_single = directive->content == CONTENT_FLOAT;
    if (isinf(is_single ? (float)real : real) &&
        !token_is(first + (first->kind != TOKEN_NAME), "Infinity"))
        asm_warning(assembler, span, "value-too-large",
                    "this number is too large for `%s`, and becomes infinite", directive->name);
    uint64_t bits = literal_real_bits(real, is_single);
    uint8_t bytes[8];
    reference_cut_to_cell(assembler, (int64_t)bits, directive->cell_size, span, bytes);
    layout_emit(assembler, bytes, directive->cell_size, count, directive->content);
    return true;
}

static bool lay_string(Assembler *assembler, const Directive *directive) {
    const AsmToken *token = assembler->token;
    if (!asm_accept(assembler, TOKEN_STRING))
        return asm_unexpected(assembler,
                              _(assembler->context, "a string in double quotes is expected here"));
    if (assembler->token->kind == TOKEN_NAME && assembler->token[1].kind != TOKEN_END &&
        !assembler->token->follows_blank)
        return asm_unexpected(assembler,
                              _(assembler->context, "within a string, a quote is written `\\\"`"));
    Text bytes = {.context = assembler->context};
    literal_string(assembler, token, &bytes);
    layout_emit(assembler, text_string(&bytes),
                bytes.length + (directive->content == CONTENT_ASCIIZ), 1, directive->content);
    text_release(&bytes);
    return true;
}

bool data_takes_strings(const Assembler *assembler) {
    Content content = assembler->data_directive ? assembler->data_directive->content : CONTENT_WORD;
    return content == CONTENT_ASCII || content == CONTENT_ASCIIZ;
}

static bool lay_item(Assembler *assembler, const Directive *directive) {
    if (data_takes_strings(assembler))
        return lay_string(assembler, directive);
    if (assembler->token->kind == TOKEN_STRING &&
        assembler->token->start == assembler->span.start) {
        asm_unexpected(assembler, _(assembler->context, "`.asciiz` is missing before this string"));
        asm_offer(assembler,
                  (Span){assembler->source, assembler->span.start, assembler->span.start},
                  ".asciiz ");
        return false;
    }
    if (assembler->token->kind == TOKEN_STRING)
        return report_wrong_kind(assembler, directive,
                                 _(assembler->context, "`%s` takes numbers, not strings"),
                                 ".asciiz");
    if (directive->content == CONTENT_FLOAT || directive->content == CONTENT_DOUBLE)
        return lay_real(assembler, directive);
    return lay_integer(assembler, directive);
}

// values: (VALUE (':' COUNT)?)* | STRING*
void data_continue(Assembler *assembler) {
    const Directive *directive = assembler->data_directive;
    if (!directive)
        directive = map_get_name(&assembler->directives, ".word");
    assembler->is_in_list = true;
    if (assembler->aligns_data && !directive->is_unaligned)
        layout_align(assembler, directive->cell_size);
    while (asm_has_more(assembler) && !assembler->is_halted && lay_item(assembler, directive))
        continue;
}

// '.space' SIZE FILLER?
void data_reserve(Assembler *assembler) {
    int64_t size, filler = 0;
    if (!expression_read_constant(assembler, 0, INT32_MAX, &size) ||
        (asm_has_more(assembler) && !expression_read_constant(assembler, -128, 255, &filler)) ||
        !asm_expect_end(assembler))
        return;
    if (filler)
        layout_emit(assembler, &(uint8_t){(uint8_t)filler}, 1, (uint32_t)size, CONTENT_SPACE);
    else
        layout_reserve(assembler, (uint64_t)size, CONTENT_SPACE);
}

void data_align(Assembler *assembler) {
    int64_t power;
    if (!expression_read_constant(assembler, 0, LARGEST_ALIGNMENT_POWER, &power) ||
        !asm_expect_end(assembler))
        return;
    assembler->aligns_data &= power != 0;
    layout_align(assembler, 1U << power);
}

// GNU's further operands, a filler and a most to skip, serve only speed.
void data_align_as_gnu(Assembler *assembler) {
    int64_t power;
    if (expression_read_constant(assembler, 0, LARGEST_ALIGNMENT_POWER, &power))
        layout_align(assembler, 1U << power);
}

void data_align_in_bytes(Assembler *assembler) {
    int64_t size;
    if (!expression_read_constant(assembler, 1, 1 << LARGEST_ALIGNMENT_POWER, &size))
        return;
    if (size & (size - 1))
        asm_error(assembler, assembler->span, "bad-alignment", "an alignment is a power of two");
    else
        layout_align(assembler, (uint32_t)size);
}
