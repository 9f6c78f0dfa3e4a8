// The blocks and instructions of one function.
#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/core/outline.h"
#include "compiler/ir/print.h"
#include "compiler/ir/reader.h"

// The meaning of a label.
typedef struct {
    Block *block;
    Blocks after;
} ReadBlock;

static ListingReader *words_of(const ReadFunction *code) {
    return &code->reader->words;
}

// Names.

static ReadValue *value_named(ReadFunction *code, ListingName *name) {
    if (!name->meaning) {
        ReadValue *value = name->meaning = NEW(words_of(code)->arena, ReadValue);
        value->stand_in = ir_new_value(code->function, IR_PHI, 0);
    }
    return name->meaning;
}

static ReadBlock *block_named(ReadFunction *code, ListingName *name) {
    if (!name->meaning) {
        ReadBlock *label = name->meaning = NEW(words_of(code)->arena, ReadBlock);
        label->block = ir_add_block(code->function);
    }
    return name->meaning;
}

// NULL after an error.
static ListingName *take_value_name(ReadFunction *code) {
    ListingReader *words = words_of(code);
    size_t length = strlen(words->word);
    if (!listing_is_name(words->word + 1, length - 1)) {
        listing_fail(words, words->span, "syntax", "expected a name: letters, digits, `_` and `.`");
        return NULL;
    }
    ListingName *name = listing_name(words, code->names, length, LISTING_VALUE);
    listing_take(words, LISTING_VALUE, name);
    return name;
}

// After an error it gives the current block, so that the caller can go on.
static Block *take_block(ReadFunction *code) {
    ListingReader *words = words_of(code);
    if (!listing_is_name(words->word, strlen(words->word))) {
        listing_fail(words, words->span, "missing-token", "expected the name of a block");
        return code->at.block;
    }
    ListingName *name = listing_name(words, code->names, strlen(words->word), LISTING_LABEL);
    listing_take(words, LISTING_LABEL, name);
    return block_named(code, name)->block;
}

// The function or object that the first `length` bytes of the next word name. NULL after an error.
static const ListingName *look_up(ReadFunction *code, size_t length, ListingRole role) {
    ListingReader *words = words_of(code);
    const ListingScope *module_names = code->reader->names;
    const char *text = arena_string(words->arena, words->word, length);
    Span span = {words->span.source, words->span.start, words->span.start + length};
    const ListingName *own =
        role == LISTING_OBJECT ? map_get_name(&code->names->by_text, text) : NULL;
    const ListingName *name = own ?: map_get_name(&module_names->by_text, text);
    bool is_shown = !diagnostics_are_full(words->diagnostics);
    if (length == 0) {
        listing_fail(words, span, "missing-token", "expected a name: letters, digits, `_` and `.`");
    } else if (!name || name->role != role) {
        if (listing_fail(words, span, "undeclared-name", "`%.40s` is not defined", text) &&
            is_shown)
            listing_suggest(words, span,
                            listing_nearest(code->names, role, text)
                                ?: listing_nearest(module_names, role, text));
    } else if (!own && name->second_definition.source &&
               listing_fail(words, span, "ambiguous-name",
                            "several functions have a `%.40s`: give each its own name", text)) {
        report_note(words->diagnostics, name->definition, "the first definition is here");
    }
    return words->has_failed ? NULL : name;
}

static void *take_declared(ReadFunction *code, ListingRole role) {
    const ListingName *name = look_up(code, strlen(words_of(code)->word), role);
    listing_take(words_of(code), role, name);
    return name ? name->meaning : NULL;
}

// Operands.

// The operation that the next word starts with, if that is `frame`, `globals` or `stack`.
static IrOperation base_of(const char *word) {
    size_t length = strcspn(word, "+-");
    for (IrOperation base = IR_FRAME; base <= IR_STACK; base++)
        if (strlen(ir_operations[base].name) == length &&
            strncmp(word, ir_operations[base].name, length) == 0)
            return base;
    return IR_CONSTANT;
}

static bool starts_operand(const char *word) {
    return *word && (strchr("%@-0123456789", *word) || base_of(word) != IR_CONSTANT);
}

static Value *take_floating(ReadFunction *code) {
    ListingReader *words = words_of(code);
    const char *word = words->word;
    IrOperation operation = *word == '@' ? IR_ADDRESS : base_of(word);
    if (operation == IR_CONSTANT)
        return ir_constant(code->function, listing_take_number(words, INT32_MIN, INT32_MAX));
    const char *added = word + strcspn(word, "+-");
    const ListingName *name = *word == '@' ? look_up(code, added - word, LISTING_OBJECT) : NULL;
    int32_t constant = *added ? listing_number_in(words, added, INT32_MIN, INT32_MAX) : 0;
    listing_take(words, name ? LISTING_OBJECT : LISTING_KEYWORD, name);
    return ir_floating(code->function, operation, name ? name->meaning : NULL, constant);
}

static void refuse_operand(ReadFunction *code) {
    ListingReader *words = words_of(code);
    const char *word = words->word, *meant = NULL;
    for (const char *sign = "%@"; *sign && !meant; sign++) {
        meant = arena_format(words->arena, "%c%s", *sign, word);
        if (!map_get_name(&code->names->by_text, meant) &&
            !map_get_name(&code->reader->names->by_text, meant))
            meant = NULL;
    }
    if (listing_fail(words, words->span, "wrong-operand",
                     "expected an operand: a `%%value`, an `@object` or a number"))
        listing_suggest(words, words->span, meant);
}

static void read_operand(ReadFunction *code, ReadInstruction *instruction) {
    ListingReader *words = words_of(code);
    Value *user = instruction->value;
    Span span = words->span;
    if (!starts_operand(words->word))
        return refuse_operand(code);
    vector_push(words->arena, &instruction->operands, span);
    if (*words->word != '%')
        return ir_add_operand(code->function, user, take_floating(code));
    ListingName *name = take_value_name(code);
    if (!name)
        return;
    ReadValue *value = value_named(code, name);
    vector_push(words->arena, &value->uses, (ReadUse){user, user->operand_count, span});
    ir_add_operand(code->function, user, value->stand_in);
}

// A word that ends the operands of some instruction. Any other is taken for an operand.
static bool follows_operands(const char *word) {
    static const char *const KEYWORDS[] = {"line", "to", "in", "offset", "bytes"};
    for (size_t index = 0; index < COUNT_OF(KEYWORDS); index++)
        if (strcmp(word, KEYWORDS[index]) == 0)
            return true;
    return !*word || *word == '"';
}

static void read_operands(ReadFunction *code, ReadInstruction *instruction) {
    ListingReader *words = words_of(code);
    Value *value = instruction->value;
    IrObjects targets = {0};
    bool has_more = value->operation != IR_JUMP && !follows_operands(words->word);
    while (has_more) {
        read_operand(code, instruction);
        if (value->operation == IR_CALL)
            vector_push(&code->reader->module->arena, &targets,
                        listing_accept(words, "in") ? take_declared(code, LISTING_OBJECT) : NULL);
        has_more = listing_accept(words, ",");
        if (!has_more && starts_operand(words->word))
            listing_expect(words, ",");
    }
    if (value->operation == IR_CALL)
        value->call->targets = targets.items;
}

// Instructions.

static IrOperation take_operation(ListingReader *words) {
    enum { FIRST = IR_PARAMETER, COUNT = IR_OPERATION_COUNT - FIRST }; // the floating ones precede
    const char *names[COUNT];
    for (uint32_t index = 0; index < COUNT; index++)
        names[index] = ir_operations[FIRST + index].name;
    return FIRST + listing_take_choice(words, names, COUNT, LISTING_INSTRUCTION,
                                       N_("there is no instruction `%.40s`"));
}

static void read_subject(ReadFunction *code, Value *value) {
    ListingReader *words = words_of(code);
    if (value->operation == IR_PARAMETER) {
        value->constant = listing_take_number(words, 0, IR_PARAMETER_LIMIT);
    } else if (value->operation == IR_CALL) {
        value->call = NEW(&code->reader->module->arena, CallDetails);
        value->call->callee = take_declared(code, LISTING_ROUTINE);
    } else if (value->operation == IR_BUILTIN) {
        value->constant =
            listing_take_choice(words, core_builtin_names, COUNT_OF(core_builtin_names),
                                LISTING_ROUTINE, N_("there is no builtin `%.40s`"));
    } else if (value->operation == IR_CHECK) {
        const char *faults[CORE_FAULT_COUNT];
        for (CoreFault fault = 0; fault < CORE_FAULT_COUNT; fault++)
            faults[fault] = core_fault_name(fault);
        value->constant = listing_take_choice(words, faults, CORE_FAULT_COUNT, LISTING_KEYWORD,
                                              N_("there is no fault `%.40s`"));
    }
}

static void read_access(ReadFunction *code, Value *value) {
    ListingReader *words = words_of(code);
    IrOperation operation = value->operation;
    if (ir_constant_word(operation) && listing_accept(words, ir_constant_word(operation)))
        value->constant = listing_take_number(words, INT32_MIN, INT32_MAX);
    else if (operation == IR_COPY || operation == IR_CLEAR)
        listing_expect(words, "bytes");
    if (operation == IR_OUTER)
        listing_expect(words, "in");
    if (operation == IR_OUTER || listing_accept(words, "in"))
        value->object = take_declared(code, LISTING_OBJECT);
    else if (ir_has(value, READS | WRITES) && value->operand_count > 0)
        value->object = value->operands[0]->object;
    if (operation == IR_COPY && listing_accept(words, "from"))
        value->source = take_declared(code, LISTING_OBJECT);
    else if ((operation == IR_LOAD || operation == IR_STORE) && listing_accept(words, "field"))
        value->field = listing_take_number(words, 0, INT32_MAX);
}

static void read_targets(ReadFunction *code, const Value *value) {
    ListingReader *words = words_of(code);
    Block *targets[2];
    uint32_t count = 0;
    listing_expect(words, "to");
    targets[count++] = take_block(code);
    if (value->operation == IR_BRANCH && (code->reader->is_importing || *words->word)) {
        listing_expect(words, "else");
        targets[count++] = take_block(code);
    }
    if (value->block->successor_count == 0)
        for (uint32_t slot = 0; slot < count; slot++)
            ir_add_edge(code->function, value->block, targets[slot]);
}

static void read_details(ReadFunction *code, Value *value) {
    ListingReader *words = words_of(code);
    IrOperation operation = value->operation;
    uint32_t length;
    if (operation == IR_OUTER || operation == IR_BUILTIN || ir_constant_word(operation))
        read_access(code, value);
    if (operation == IR_STATEMENT || (operation == IR_CHECK && *words->word == '"'))
        value->text = reader_take_text(code->reader, &length);
    if (operation == IR_JUMP || operation == IR_BRANCH)
        read_targets(code, value);
    if (!listing_accept(words, "line"))
        return;
    uint32_t line = listing_take_number(words, 0, INT32_MAX);
    if (!code->reader->is_importing)
        value->line = code->at.line = line;
}

// `%a = %b` stands for `%a = add %b, 0`.
static void read_copy(ReadFunction *code, ReadInstruction *instruction) {
    instruction->value = ir_emit(&code->at, IR_ADD, NULL, NULL);
    read_operand(code, instruction);
    ir_add_operand(code->function, instruction->value, ir_constant(code->function, 0));
    vector_push(words_of(code)->arena, &instruction->operands, instruction->operation);
}

static void read_instruction(ReadFunction *code) {
    static const char *const KEYWORDS[] = {"line", "offset", "field", "from", NULL};
    ListingReader *words = words_of(code);
    ReadInstruction instruction = {.result = *words->word == '%' ? words->span : (Span){0}};
    ListingName *result = instruction.result.source ? take_value_name(code) : NULL;
    if (result && !result->definition.source)
        result->definition = instruction.result;
    if (result)
        listing_expect(words, "=");
    instruction.operation = words->span;
    if (result && starts_operand(words->word)) {
        read_copy(code, &instruction);
    } else {
        IrOperation operation = take_operation(words);
        if (words->has_failed)
            return;
        instruction.value = ir_emit(&code->at, operation, NULL, NULL);
        read_subject(code, instruction.value);
        read_operands(code, &instruction);
    }
    read_details(code, instruction.value);
    listing_expect_end(words, KEYWORDS);
    if (result)
        vector_push(words->arena, &value_named(code, result)->definitions, instruction.value);
    if (code->reader->is_importing && !words->has_failed)
        reader_check_instruction(code, &instruction);
}

// Blocks.

static void read_label(ReadFunction *code, Span line_before) {
    static const char *const KEYWORDS[] = {"after", "cold", NULL};
    ListingReader *words = words_of(code);
    size_t length = strlen(words->word) - 1;
    if (!listing_is_name(words->word, length)) {
        listing_fail(words, words->span, "syntax", "expected a name: letters, digits, `_` and `.`");
        return;
    }
    ListingName *name = listing_name(words, code->names, length, LISTING_LABEL);
    if (code->at.block && code->reader->is_importing)
        reader_check_block_end(code, line_before, name->text);
    listing_define(words, name);
    listing_take(words, LISTING_LABEL, name);
    ReadBlock *label =
        words->has_failed ? block_named(code, &(ListingName){0}) : block_named(code, name);
    label->block->position = code->at.block ? code->at.block->position + 1 : 0;
    code->at.block = label->block;
    code->is_block_spoilt = false;
    for (bool has_more = listing_accept(words, "after"); has_more;
         has_more = listing_accept(words, ","))
        vector_push(words->arena, &label->after, take_block(code));
    label->block->is_cold = listing_accept(words, "cold");
    listing_expect_end(words, KEYWORDS);
}

// Puts the predecessors in the order of `after`, which is that of the phis' operands.
static bool order_predecessors(Block *block, const Blocks *after) {
    if (after->count != block->predecessors.count)
        return false;
    FOR_EACH (from, &block->predecessors)
        for (uint32_t slot = 0; slot < (*from)->successor_count; slot++)
            if ((*from)->successors[slot] == block)
                (*from)->edge_indexes[slot] = UINT32_MAX;
    for (uint32_t index = 0; index < after->count; index++) {
        Block *from = block->predecessors.items[index] = after->items[index];
        uint32_t slot = from->successors[0] == block && from->edge_indexes[0] == UINT32_MAX ? 0 : 1;
        if (from->successors[slot] != block || from->edge_indexes[slot] != UINT32_MAX)
            return false;
        from->edge_indexes[slot] = index;
    }
    return true;
}

static void order_all_predecessors(ReadFunction *code) {
    FOR_EACH (name, &code->names->names) {
        const ReadBlock *label = (*name)->role == LISTING_LABEL ? (*name)->meaning : NULL;
        if (label && label->after.count && !order_predecessors(label->block, &label->after))
            report_error(words_of(code)->diagnostics, (*name)->definition, "bad-block",
                         "`after` must list the blocks that lead here, once for each jump");
    }
}

static void read_lines(ReadFunction *code) {
    ListingReader *words = words_of(code);
    Span before = code->heading;
    FOR_EACH (line, &code->lines) {
        listing_start_line(words, *line);
        if (code->reader->is_importing)
            code->at.line = span_first_line(*line);
        bool is_label = words->word[strlen(words->word) - 1] == ':';
        if (!is_label && !code->at.block) {
            report_error(words->diagnostics, words->span, "bad-block",
                         "a function's code starts with a label, such as `start:`");
            report_rewrite(words->diagnostics, span_before(*line), "start:\n");
            code->at.block = ir_add_block(code->function);
        }
        if (is_label)
            read_label(code, before);
        else
            read_instruction(code);
        code->is_block_spoilt |= words->has_failed;
        before = *line;
    }
    if (code->lines.count == 0)
        report_error(words->diagnostics, code->heading, "bad-block",
                     "a function has at least one block");
    else if (code->at.block && code->reader->is_importing)
        reader_check_block_end(code, before, NULL);
}

// Each step relies on those before it, so it is left out once the function has an error.
void reader_read_code(ReadFunction *code) {
    const Diagnostics *diagnostics = words_of(code)->diagnostics;
    uint32_t earlier_errors = diagnostics->error_count;
    code->at = (Cursor){code->function, .line = code->function->line};
    read_lines(code);
    listing_report_undefined(words_of(code), code->names);
    if (diagnostics->error_count == earlier_errors)
        order_all_predecessors(code);
    if (diagnostics->error_count == earlier_errors && code->reader->is_importing)
        reader_check_phis(code);
    if (diagnostics->error_count == earlier_errors && code->reader->is_importing)
        reader_check_definitions(code);
    if (diagnostics->error_count == earlier_errors)
        reader_bind_values(code);
}
