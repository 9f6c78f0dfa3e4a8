// Instructions on virtual registers as text. One that needs values in given registers lists them.
#include <string.h>

#include "compiler/core/faults.h"
#include "compiler/mips/survey.h"

enum { MNEMONIC_WIDTH = 7 };

typedef struct {
    Text text;
    const uint32_t *numbers;
} Description;

static const struct {
    const char *mnemonic, *form;
} OPCODES[] = {
#define X(name, mnemonic, form) {mnemonic, form},
    MIPS_OPCODES(X)
#undef X
};

static void put_register(Description *description, Register number) {
    if (mips_is_virtual(number))
        text_format(&description->text, "v%u", description->numbers[number] - 1);
    else if (number == STACK_POINTER)
        text_append(&description->text, "$sp");
    else
        text_format(&description->text, "$%u", number);
}

static void put_form(Description *description, const MipsCode *code, const char *mnemonic,
                     const char *form) {
    text_append(&description->text, mnemonic);
    if (*form || code->fixed)
        text_pad(&description->text, 0, MNEMONIC_WIDTH);
    for (; *form; form++) {
        if (*form == 'i')
            text_append_integer(&description->text, code->immediate);
        else if (strchr("dlr", *form))
            put_register(description, *form == 'd'   ? code->destination
                                      : *form == 'l' ? code->left
                                                     : code->right);
        else
            text_append_character(&description->text, *form);
    }
}

static void put_values(Description *description, const MipsCode *code) {
    const FixedRegisters *fixed = code->fixed;
    for (uint32_t index = 0; index < fixed->count; index++) {
        text_append(&description->text, index == 0 ? "(" : ", ");
        put_register(description, fixed->values[index]);
    }
    text_append(&description->text, fixed->count ? ")" : "");
    if (code->destination) {
        text_append(&description->text, " -> ");
        put_register(description, code->destination);
    }
}

// What follows the form: a target or a callee.
static void put_target(Description *description, const CodeBlock *block, const MipsCode *code) {
    Text *text = &description->text;
    const Value *origin = code->fixed ? code->fixed->origin : NULL;
    if (code->fixed && code->fixed->runtime)
        text_append(text, code->fixed->runtime);
    else if (origin && origin->operation == IR_CALL)
        text_format(text, "%s.%u", origin->call->callee->name, origin->call->callee->id);
    else if (origin && origin->operation == IR_CHECK)
        text_format(text, "fault_%s", core_fault_name(origin->constant));
    else if (code->opcode == MIPS_LA)
        text_format(text, "@string.%u", code->string->id);
    else if (code == block->last && block->origin->successor_count == 2)
        text_format(text, "b%u else b%u", block->origin->successors[0]->index,
                    block->origin->successors[1]->index);
    else if (code == block->last && block->origin->successor_count == 1)
        text_format(text, "b%u", block->origin->successors[0]->index);
}

static void put_operation(Description *description, const MipsCode *code) {
    switch (code->opcode) {
    case MIPS_LA: return put_form(description, code, "la", "d, ");
    case MIPS_DIVIDE_BY_POWER: return put_form(description, code, "div", "d, l, i");
    case MIPS_REMAINDER_BY_POWER: return put_form(description, code, "rem", "d, l, i");
    case MIPS_LOAD_ARGUMENT: return put_form(description, code, "lw", "d, i(top)");
    case MIPS_J: return put_form(description, code, "j      ", "");
    case MIPS_SYSCALL: return put_form(description, code, "syscall", "i");
    case MIPS_RETURN: return put_form(description, code, "return", "");
    case MIPS_GROW_HEAP: return put_form(description, code, "bgtz", "l, <heap>");
    case MIPS_ENTRY: return put_form(description, code, "entry", "");
    case MIPS_SPLIT: return put_form(description, code, "move", "d, l");
    case MIPS_KEEP: return put_form(description, code, "keep", "l");
    case MIPS_UNREACHABLE: return put_form(description, code, "end", "");
    default:
        return put_form(description, code, OPCODES[code->opcode].mnemonic,
                        OPCODES[code->opcode].form ?: "");
    }
}

const char *survey_describe(Arena *arena, const CodeBlock *block, const MipsCode *code,
                            const uint32_t *numbers) {
    Description description = {{.context = arena->context}, numbers};
    put_operation(&description, code);
    put_target(&description, block, code);
    if (code->fixed)
        put_values(&description, code);
    size_t length = description.text.length;
    while (length > 0 && description.text.bytes[length - 1] == ' ')
        length--;
    const char *text = arena_string(arena, text_string(&description.text), length);
    text_release(&description.text);
    return text;
}
