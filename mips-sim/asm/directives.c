#include "mips-sim/asm/directives.h"

#include <string.h>

#include "base/suggestion.h"
#include "mips-sim/asm/constructors.h"
#include "mips-sim/asm/data.h"
#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/asm/include.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/macros.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"
#include "mips-sim/asm/symbols.h"

// '.data' ADDRESS?, and likewise the others
static void start_section(Assembler *assembler, Section section) {
    layout_switch(assembler, section);
    assembler->aligns_data |= !layout_is_in_text(assembler);
    const AsmToken *first = assembler->token;
    int64_t address;
    // MARS passes over a word here, as in `.text main`.
    if (first->kind == TOKEN_NAME && first[1].kind == TOKEN_END &&
        symbol_named(assembler, first)->kind != SYMBOL_EQUATED) {
        asm_warning(assembler, asm_span(assembler, first), "ignored-operand",
                    "this is no address, and is ignored");
        return;
    }
    if (asm_has_more(assembler) &&
        expression_read_constant(assembler, INT32_MIN, UINT32_MAX, &address) &&
        asm_expect_end(assembler))
        layout_move_to(assembler, (uint32_t)address, expression_span(assembler, first));
}

static void start_text(Assembler *assembler) {
    start_section(assembler, SECTION_TEXT);
}

static void start_data(Assembler *assembler) {
    start_section(assembler, SECTION_DATA);
}

static void start_kernel_text(Assembler *assembler) {
    start_section(assembler, SECTION_KERNEL_TEXT);
}

static void start_kernel_data(Assembler *assembler) {
    start_section(assembler, SECTION_KERNEL_DATA);
}

// For SPIM `.sdata` is plain data. gcc expects to reach it from `$gp`.
static Section small_data_section(const Assembler *assembler) {
    return assembler->uses_gp_rel ? SECTION_SMALL : SECTION_DATA;
}

static void start_small_data(Assembler *assembler) {
    start_section(assembler, small_data_section(assembler));
}

static bool starts_with(const AsmToken *token, const char *prefix) {
    return token->length >= strlen(prefix) && memcmp(token->text, prefix, strlen(prefix)) == 0;
}

// '.section' NAME (',' FLAGS)? ...
// A section that has flags is loaded if they hold `a`, and is code if they hold `x`.
static void start_named_section(Assembler *assembler) {
    const AsmToken *name = assembler->token, *flags = name;
    if (name->kind != TOKEN_NAME && name->kind != TOKEN_STRING) {
        asm_unexpected(assembler, _(assembler->context, "the section's name is missing here"));
        return;
    }
    if (starts_with(name, ".tdata") || starts_with(name, ".tbss")) {
        mistake_thread_local(assembler, asm_span(assembler, name));
        return;
    }
    assembler->unit->is_compiled |= starts_with(name, ".mdebug.abi32");
    do
        flags++;
    while (flags->kind != TOKEN_END && flags->kind != TOKEN_STRING);
    bool has_flags = flags->kind == TOKEN_STRING;
    Section section = SECTION_DATA;
    if (starts_with(name, ".text") || (has_flags && memchr(flags->text, 'x', flags->length)))
        section = SECTION_TEXT;
    else if (starts_with(name, ".sdata") || starts_with(name, ".sbss"))
        section = small_data_section(assembler);
    else if (starts_with(name, ".eh_frame") || starts_with(name, ".mdebug") ||
             (has_flags && !memchr(flags->text, 'a', flags->length)))
        section = SECTION_DISCARDED;
    layout_switch(assembler, section);
    constructors_enter_section(assembler, name);
}

// '.org' expression
static void set_origin(Assembler *assembler) {
    const AsmToken *first = assembler->token;
    int64_t number;
    if (expression_read_constant(assembler, INT32_MIN, UINT32_MAX, &number) &&
        asm_expect_end(assembler))
        layout_set_origin(assembler, (uint32_t)number, expression_span(assembler, first));
}

static void resume_previous_section(Assembler *assembler) {
    layout_switch(assembler, assembler->layout.previous_section);
}

// NULL, after an error, if no name comes next.
static AsmSymbol *read_symbol(Assembler *assembler) {
    asm_has_more(assembler);
    const AsmToken *name = assembler->token;
    if (asm_accept(assembler, TOKEN_NAME))
        return symbol_named(assembler, name);
    asm_unexpected(assembler, _(assembler->context, "a label is expected here"));
    return NULL;
}

// '.globl' NAME*
static void make_global(Assembler *assembler) {
    for (AsmSymbol *symbol; asm_has_more(assembler) && (symbol = read_symbol(assembler));) {
        symbol->label.is_global = true;
        asm_accept(assembler, ':');
    }
}

static void make_weak(Assembler *assembler) {
    for (AsmSymbol *symbol; asm_has_more(assembler) && (symbol = read_symbol(assembler));)
        symbol->label.is_global = symbol->is_weak = assembler->has_weak_symbols = true;
}

static void make_local(Assembler *assembler) {
    for (AsmSymbol *symbol; asm_has_more(assembler) && (symbol = read_symbol(assembler));)
        symbol->is_local = true;
}

// NAME SIZE ALIGNMENT?
static AsmSymbol *read_common(Assembler *assembler, bool needs_size) {
    AsmSymbol *symbol = read_symbol(assembler);
    if (!symbol || (!needs_size && !asm_has_more(assembler)))
        return NULL;
    int64_t size, alignment = 0;
    if (!expression_read_constant(assembler, 0, INT32_MAX, &size) ||
        (asm_has_more(assembler) && !expression_read_constant(assembler, 1, 1 << 16, &alignment)) ||
        !asm_expect_end(assembler))
        return NULL;
    if (!alignment)
        alignment = size >= 4 ? 4 : size >= 2 ? 2 : 1;
    symbol->is_common = true;
    symbol->common_size = MAXIMUM(symbol->common_size, (uint32_t)size);
    symbol->common_alignment = (uint32_t)(alignment & -alignment);
    return symbol;
}

static void declare_extern(Assembler *assembler) {
    AsmSymbol *symbol = read_common(assembler, false);
    if (symbol)
        symbol->is_near_gp = true;
}

static void declare_common(Assembler *assembler) {
    read_common(assembler, true);
}

static void declare_local_common(Assembler *assembler) {
    AsmSymbol *symbol = read_common(assembler, true);
    if (symbol)
        symbol->is_local = true;
}

// '.equ' NAME ',' expression
static void equate(Assembler *assembler) {
    const AsmToken *name = assembler->token;
    AsmValue value;
    if (!read_symbol(assembler) || name->kind != TOKEN_NAME)
        return;
    asm_has_more(assembler);
    if (expression_read(assembler, &value) && asm_expect_end(assembler))
        symbol_equate(assembler, name, value);
}

// SPIM and MARS ignore `.set`, so where one of them is named it changes nothing.
static void set_mode(Assembler *assembler) {
    const AsmToken *word = assembler->token;
    Modes *modes = &assembler->modes;
    if (word->kind == TOKEN_NAME && word[1].kind == ',' && word[2].kind != TOKEN_END)
        equate(assembler);
    else if (assembler->image->is_dialect_named)
        return;
    else if (token_is(word, "noreorder") || token_is(word, "reorder"))
        modes->is_noreorder = token_is(word, "noreorder");
    else if (token_is(word, "nomacro") || token_is(word, "macro"))
        modes->is_nomacro = token_is(word, "nomacro");
    else if (token_is(word, "push"))
        vector_push(&assembler->scratch, &assembler->saved_modes, *modes);
    else if (token_is(word, "pop") && assembler->saved_modes.count)
        *modes = vector_pop(&assembler->saved_modes);
}

// clang-format off
static const Directive table[] = {
    {".text", .assemble = start_text, .may_stand_alone = true},
    {".data", .assemble = start_data, .may_stand_alone = true},
    {".ktext", .assemble = start_kernel_text, .may_stand_alone = true},
    {".kdata", .assemble = start_kernel_data, .may_stand_alone = true},
    {".rdata", .assemble = start_data, .may_stand_alone = true},
    {".bss", .assemble = start_data, .may_stand_alone = true},
    {".sdata", .assemble = start_small_data, .may_stand_alone = true},
    {".sbss", .assemble = start_small_data, .may_stand_alone = true},
    {".section", .assemble = start_named_section},
    {".previous", .assemble = resume_previous_section, .may_stand_alone = true},

    {".word", data_continue, CONTENT_WORD, .cell_size = 4, .may_stand_alone = true},
    {".half", data_continue, CONTENT_HALF, .cell_size = 2, .may_stand_alone = true},
    {".byte", data_continue, CONTENT_BYTE, .cell_size = 1, .may_stand_alone = true},
    {".float", data_continue, CONTENT_FLOAT, .cell_size = 4, .may_stand_alone = true},
    {".double", data_continue, CONTENT_DOUBLE, .cell_size = 8, .may_stand_alone = true},
    {".asciiz", data_continue, CONTENT_ASCIIZ, .cell_size = 1, .may_stand_alone = true},
    {".ascii", data_continue, CONTENT_ASCII, .cell_size = 1, .may_stand_alone = true},
    {".space", .assemble = data_reserve},
    {".align", .assemble = data_align},

    {".globl", .assemble = make_global},
    {".extern", .assemble = declare_extern},
    {".comm", .assemble = declare_common},
    {".lcomm", .assemble = declare_local_common},
    {".set", .assemble = set_mode},
    {".eqv", .assemble = macro_define_equivalence},
    {".include", .assemble = include_file},
    {".macro", .assemble = macro_open},
    {".end_macro", .assemble = macro_close_stray, .may_stand_alone = true},

    // GNU's spellings
    {".long", data_continue, CONTENT_WORD, .cell_size = 4},
    {".int", data_continue, CONTENT_WORD, .cell_size = 4},
    {".short", data_continue, CONTENT_HALF, .cell_size = 2},
    {".quad", data_continue, CONTENT_WORD, .cell_size = 8},
    {".dword", data_continue, CONTENT_WORD, .cell_size = 8},
    {".2byte", data_continue, CONTENT_HALF, .cell_size = 2, .is_unaligned = true},
    {".4byte", data_continue, CONTENT_WORD, .cell_size = 4, .is_unaligned = true},
    {".8byte", data_continue, CONTENT_WORD, .cell_size = 8, .is_unaligned = true},
    {".asciz", data_continue, CONTENT_ASCIIZ, .cell_size = 1},
    {".string", data_continue, CONTENT_ASCIIZ, .cell_size = 1},
    {".zero", .assemble = data_reserve},
    {".skip", .assemble = data_reserve},
    {".p2align", .assemble = data_align_as_gnu},
    {".balign", .assemble = data_align_in_bytes},
    {".global", .assemble = make_global},
    {".weak", .assemble = make_weak},
    {".local", .assemble = make_local},
    {".equ", .assemble = equate},
    {".org", .assemble = set_origin},
};

// Notes for debuggers and linkers, of which a run needs none.
static const char *const ignored_names[] = {
    ".ent", ".end", ".frame", ".mask", ".fmask", ".loc", ".file", ".aent", ".verstamp", ".livereg",
    ".vreg", ".bgnb", ".endb", ".alias", ".noalias", ".asm0", ".option", ".module", ".nan",
    ".abicalls", ".type", ".size", ".ident", ".insn", ".reloc", ".hidden", ".gnu_attribute",
    ".protected", ".internal", ".cpload", ".cprestore", ".addrsig", ".addrsig_sym",
};
// clang-format on

static const Directive ignored = {.name = ""};

void directives_index(Arena *arena, Map *directives) {
    for (size_t index = 0; index < COUNT_OF(table); index++)
        map_put_name(arena, directives, table[index].name, (void *)&table[index]);
    for (size_t index = 0; index < COUNT_OF(ignored_names); index++)
        map_put_name(arena, directives, ignored_names[index], (void *)&ignored);
}

const Directive *directive_find(const Assembler *assembler, const AsmToken *token) {
    if (token->kind != TOKEN_NAME || token->text[0] != '.')
        return NULL;
    return starts_with(token, ".cfi_") ? &ignored
                                       : statement_find_keyword(&assembler->directives, token);
}

static bool starts_statement(const Assembler *assembler, const AsmToken *token) {
    if (token->kind != TOKEN_NAME)
        return false;
    const Mnemonic *mnemonic = mnemonic_find(assembler, token);
    if (mnemonic) // `b` and `j` may also be labels, in a list
        return token[1].kind == TOKEN_END ? mnemonic_may_stand_alone(mnemonic)
                                          : token[1].kind != ',';
    return directive_find(assembler, token) ||
           (token[1].kind == ':' && token[2].kind != TOKEN_NUMBER && token[2].kind != TOKEN_END) ||
           map_get(&assembler->unit->macros, token->text, token->length);
}

bool directive_is_spelt_with_colon(const Assembler *assembler, const AsmToken *token) {
    const Directive *directive = directive_find(assembler, token);
    if (!directive || !directive->assemble)
        return false;
    if (token[2].kind != TOKEN_END)
        return !starts_statement(assembler, token + 2);
    return directive->may_stand_alone && !(directive->cell_size && layout_is_in_text(assembler));
}

const Directive *directive_without_dot(const Assembler *assembler, const AsmToken *token) {
    char dotted[16] = ".";
    if (token->length >= sizeof dotted)
        return NULL;
    memcpy(dotted + 1, token->text, token->length);
    const Directive *directive = directive_find(
        assembler, &(AsmToken){.kind = TOKEN_NAME, .text = dotted, .length = token->length + 1});
    return directive == &ignored ? NULL : directive;
}

const Directive *directive_nearest(const Assembler *assembler, const char *word) {
    Suggestion suggestion = {.word = word};
    for (size_t index = 0; index < COUNT_OF(table); index++)
        suggestion_consider(&suggestion, table[index].name);
    return suggestion.best ? map_get_name(&assembler->directives, suggestion.best) : NULL;
}

void directive_assemble(Assembler *assembler, const Directive *directive) {
    assembler->token++;
    asm_accept(assembler, ':');
    bool is_data = directive->cell_size || directive->assemble == data_reserve;
    if (!directive->assemble || (is_data && assembler->layout.section == SECTION_DISCARDED))
        return;
    assembler->is_in_list = false;
    if (directive->cell_size)
        assembler->data_directive = directive;
    directive->assemble(assembler);
}
