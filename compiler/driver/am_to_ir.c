// The stack's height at each instruction is known, so each of its values has a fixed place in one
// object, which the optimiser then turns into registers. A frame is another object, laid out as on
// the machine. The machine's addresses count words, so each is a MIPS address divided by 4.
#include "compiler/driver/am_to_ir.h"

#include "compiler/ir/edit.h"
#include "compiler/ir/normalise.h"

enum {
    WORD_SHIFT = 2,
    MOST_PARAMETERS =
        16, // a routine with more words of arguments gets their address, and copies them
};

typedef struct {
    const AmCode *code;
    Module *module;
    Function **functions; // by routine
    IrObject *main_frame;
    Block **blocks; // by instruction, where one starts

    AmFrame *frame;
    IrObject *own_frame, *values;
    Cursor at;
    int32_t height;
} Translator;

static Value *constant(const Translator *translator, int32_t number) {
    return ir_constant(translator->at.function, number);
}

static Value *emit(const Translator *translator, IrOperation operation, Value *left, Value *right) {
    return ir_emit(&translator->at, operation, left, right);
}

static Value *with(const Translator *translator, IrOperation operation, Value *left,
                   int32_t right) {
    return emit(translator, operation, left, constant(translator, right));
}

static Value *address_in(const Translator *translator, IrObject *object, int64_t word) {
    return ir_floating(translator->at.function, IR_ADDRESS, object, (int32_t)(word * CORE_WORD));
}

// `ir_normalise` finds the objects of the accesses.
static Value *load(const Translator *translator, Value *address) {
    return ir_emit_load(&translator->at, NULL, address, 0);
}

static void store(const Translator *translator, Value *address, Value *value) {
    ir_emit_store(&translator->at, NULL, address, 0, value);
}

// Without a source, it clears them.
static void copy_words(const Translator *translator, Value *target, Value *source, uint32_t count) {
    emit(translator, source ? IR_COPY : IR_CLEAR, target, source)->constant =
        (int32_t)count * CORE_WORD;
}

static void check(const Translator *translator, Value *condition, CoreFault fault,
                  const char *subject, Value *first, Value *second) {
    ir_emit_check(&translator->at, condition, fault, first, second)->text = subject;
}

// The stack.

static Value *top_address(const Translator *translator) {
    return address_in(translator, translator->values, translator->height);
}

static void push(Translator *translator, Value *value) {
    store(translator, top_address(translator), value);
    translator->height++;
}

static Value *pop(Translator *translator) {
    translator->height--;
    return load(translator, top_address(translator));
}

static Value *peek(const Translator *translator, int32_t depth) {
    return load(translator,
                address_in(translator, translator->values, translator->height - 1 - depth));
}

static Value *in_bytes(const Translator *translator, Value *address) {
    return with(translator, IR_SHIFT_LEFT, address, WORD_SHIFT);
}

static Value *in_words(const Translator *translator, Value *address) {
    return with(translator, IR_SHIFT_RIGHT_UNSIGNED, address, WORD_SHIFT);
}

static Value *pop_address(Translator *translator) {
    return in_bytes(translator, pop(translator));
}

// Frames.

static bool needs_link(const AmFrame *frame) {
    return frame->depth > 1;
}

static Value *frame_word(const Translator *translator, uint32_t links, int32_t offset) {
    if (links == translator->frame->depth)
        return address_in(translator, translator->main_frame, offset);
    int64_t header = translator->frame->argument_words;
    if (links == 0)
        return address_in(translator, translator->own_frame, header + offset);
    Value *frame = address_in(translator, translator->own_frame, header);
    for (; links > 0; links--)
        frame = in_bytes(translator, load(translator, frame));
    return with(translator, IR_ADD, frame, offset * CORE_WORD);
}

static Value *take_parameter(const Translator *translator, uint32_t number) {
    Value *parameter = emit(translator, IR_PARAMETER, NULL, NULL);
    parameter->constant = (int32_t)number;
    return parameter;
}

static void translate_enter(const Translator *translator, uint32_t variables) {
    const AmFrame *frame = translator->frame;
    if (frame->depth == 0)
        return;
    Value *link = needs_link(frame) ? take_parameter(translator, 0)
                                    : in_words(translator, frame_word(translator, 1, 0));
    store(translator, frame_word(translator, 0, AM_STATIC_LINK), link);
    if (frame->argument_words > MOST_PARAMETERS)
        copy_words(translator, address_in(translator, translator->own_frame, 0),
                   take_parameter(translator, needs_link(frame)), frame->argument_words);
    else
        for (uint32_t word = 0; word < frame->argument_words; word++)
            store(translator, address_in(translator, translator->own_frame, word),
                  take_parameter(translator, needs_link(frame) + word));
    copy_words(translator, frame_word(translator, 0, AM_FRAME_HEADER), NULL, variables);
}

static void translate_call(Translator *translator, const AmInstruction *instruction) {
    const AmInstruction *entry = &translator->code->instructions.items[instruction->first];
    const AmFrame *callee = am_frame_of(translator->code, entry);
    Function *function = translator->functions[entry->routine->id],
             *caller = translator->at.function;
    Value *call = ir_new_value(caller, IR_CALL, function->parameter_count);
    call->line = instruction->line;
    call->call = NEW(&translator->module->arena, CallDetails);
    *call->call = (CallDetails){
        function, NEW_ARRAY(&translator->module->arena, IrObject *, function->parameter_count)};
    if (needs_link(callee))
        ir_add_operand(caller, call,
                       in_words(translator, frame_word(translator, instruction->second, 0)));
    for (uint32_t left = callee->argument_words; left <= MOST_PARAMETERS && left > 0; left--)
        ir_add_operand(caller, call, peek(translator, (int32_t)left - 1));
    translator->height -= (int32_t)callee->argument_words;
    if (callee->argument_words > MOST_PARAMETERS)
        ir_add_operand(caller, call, top_address(translator));
    ir_insert(call, translator->at.block, NULL);
    if (callee->has_result)
        push(translator, call);
    if (!callee->returns)
        emit(translator, IR_UNREACHABLE, NULL, NULL);
}

// Computing.

static void translate_operator(Translator *translator, AmOpcode opcode) {
    static const IrOperation OPERATIONS[] = {IR_ADD,        IR_SUBTRACT, IR_MULTIPLY,     IR_DIVIDE,
                                             IR_REMAINDER,  IR_EQUAL,    IR_NOT_EQUAL,    IR_LESS,
                                             IR_LESS_EQUAL, IR_GREATER,  IR_GREATER_EQUAL};
    Value *right = pop(translator), *left = pop(translator);
    if (opcode == AM_DIVIDE || opcode == AM_REMAINDER)
        check(translator, right, opcode == AM_DIVIDE ? CORE_FAULT_DIVISION : CORE_FAULT_REMAINDER,
              NULL, left, NULL);
    push(translator, emit(translator, OPERATIONS[opcode - AM_ADD], left, right));
}

static void translate_index(Translator *translator, const AmInstruction *instruction) {
    Value *index = pop(translator), *length = pop(translator), *first = pop(translator);
    check(translator, with(translator, IR_GREATER_EQUAL, index, 0), CORE_FAULT_INDEX,
          instruction->subject, index, length);
    check(translator, emit(translator, IR_LESS, index, length), CORE_FAULT_INDEX,
          instruction->subject, index, length);
    push(translator,
         emit(translator, IR_ADD, first, with(translator, IR_MULTIPLY, index, instruction->first)));
}

static void translate_new_record(Translator *translator, int32_t words) {
    Value *record = emit(translator, IR_ALLOCATE, constant(translator, words * CORE_WORD), NULL);
    copy_words(translator, record, NULL, (uint32_t)words);
    push(translator, in_words(translator, record));
}

static void translate_new_array(Translator *translator) {
    Value *length = pop(translator);
    check(translator, with(translator, IR_GREATER, length, 0), CORE_FAULT_ARRAY_SIZE, NULL, length,
          NULL);
    check(translator, with(translator, IR_LESS_EQUAL, length, CORE_LENGTH_LIMIT), CORE_FAULT_MEMORY,
          NULL, NULL, NULL);
    Value *array = emit(translator, IR_ALLOCATE,
                        in_bytes(translator, with(translator, IR_ADD, length, 1)), NULL);
    store(translator, array, length);
    push(translator, in_words(translator, array));
    push(translator, constant(translator, 0));
}

// In the IR a string is the address of its bytes, which follow the length.
static Value *string_in_words(const Translator *translator, Value *string) {
    return in_words(translator, with(translator, IR_SUBTRACT, string, CORE_WORD));
}

static void translate_string(Translator *translator, const CoreNode *node) {
    IrObject *string = ir_add_object(translator->module, OBJECT_STRING, NULL, node->string.bytes,
                                     node->string.length);
    push(translator, string_in_words(translator, address_in(translator, string, 0)));
}

static void translate_builtin(Translator *translator, AmOpcode opcode) {
    uint32_t string_count =
        opcode == AM_CONCATENATE || opcode == AM_COMPARE_STRINGS
            ? 2
            : opcode == AM_PRINT_STRING || (opcode >= AM_STRING_SIZE && opcode <= AM_SUBSTRING);
    bool gives_string = opcode == AM_READ_LINE || opcode == AM_CHARACTER_STRING ||
                        opcode == AM_CONCATENATE || opcode == AM_SUBSTRING;
    const AmOpcodeFacts *facts = &am_opcodes[opcode];
    Value *operands[3] = {0};
    for (uint32_t index = facts->taken; index-- > 0;)
        operands[index] = index < string_count
                              ? with(translator, IR_ADD, pop_address(translator), CORE_WORD)
                              : pop(translator);
    Value *call = emit(translator, IR_BUILTIN, operands[0], operands[1]);
    call->constant = (int32_t)(opcode - AM_PRINT_INTEGER);
    if (operands[2])
        ir_add_operand(translator->at.function, call, operands[2]);
    if (opcode == AM_EXIT)
        emit(translator, IR_UNREACHABLE, NULL, NULL);
    else if (facts->taken + facts->growth > 0)
        push(translator, gives_string ? string_in_words(translator, call) : call);
}

// Control. Each of these gives the condition on which its instruction jumps.

static Value *translate_fill(Translator *translator) {
    Value *value = pop(translator), *next = with(translator, IR_ADD, pop(translator), 1);
    Value *array = in_bytes(translator, peek(translator, 0));
    store(translator, emit(translator, IR_ADD, array, in_bytes(translator, next)), value);
    push(translator, next);
    return emit(translator, IR_LESS, next, load(translator, array));
}

static Value *translate_for(Translator *translator, int32_t step) {
    Value *last = pop(translator), *first = pop(translator);
    store(translator, in_bytes(translator, peek(translator, 0)), first);
    push(translator, last);
    return emit(translator, step > 0 ? IR_GREATER : IR_LESS, first, last);
}

// The sum has wrapped around if it has not moved in the direction of the step.
static Value *translate_next(Translator *translator, int32_t step) {
    Value *last = peek(translator, 0), *counter = in_bytes(translator, peek(translator, 1));
    Value *old = load(translator, counter), *sum = with(translator, IR_ADD, old, step);
    store(translator, counter, sum);
    Value *is_exact = emit(translator, step > 0 ? IR_GREATER : IR_LESS, sum, old);
    return emit(translator, IR_AND, is_exact,
                emit(translator, step > 0 ? IR_LESS_EQUAL : IR_GREATER_EQUAL, sum, last));
}

static Value *jump_condition(Translator *translator, const AmInstruction *instruction) {
    switch (instruction->opcode) {
    case AM_FILL: return translate_fill(translator);
    case AM_FOR: return translate_for(translator, instruction->second);
    case AM_NEXT: return translate_next(translator, instruction->second);
    case AM_JUMP_IF: return pop(translator);
    default: return with(translator, IR_EQUAL, pop(translator), 0);
    }
}

static Block *block_at(Translator *translator, uint32_t address) {
    if (!translator->blocks[address]) {
        translator->blocks[address] = ir_add_block(translator->at.function);
        translator->blocks[address]->position = address;
    }
    return translator->blocks[address];
}

static void translate_on_variable(Translator *translator, const AmInstruction *instruction) {
    Value *address = frame_word(translator, (uint32_t)instruction->first, instruction->second);
    if (instruction->opcode == AM_STORE)
        store(translator, address, pop(translator));
    else if (instruction->opcode == AM_LOAD)
        push(translator, load(translator, address));
    else
        push(translator, in_words(translator, address));
}

static void translate_on_two(Translator *translator, const AmInstruction *instruction) {
    Value *top = pop(translator), *below = pop(translator);
    if (instruction->opcode == AM_PUT)
        return store(translator, in_bytes(translator, below), top);
    if (instruction->opcode == AM_COPY) {
        Value *target = in_bytes(translator, below);
        return copy_words(translator, target, in_bytes(translator, top), instruction->first);
    }
    push(translator, top);
    if (instruction->opcode == AM_TUCK) {
        push(translator, below);
        push(translator, top);
    }
}

static void translate_instruction(Translator *translator, uint32_t address) {
    const AmInstruction *instruction = &translator->code->instructions.items[address];
    int32_t operand = instruction->first;
    Value *value;
    switch (instruction->opcode) {
    case AM_PUSH: return push(translator, constant(translator, operand));
    case AM_STRING: return translate_string(translator, translator->code->strings.items[operand]);
    case AM_DUPLICATE: return push(translator, peek(translator, 0));
    case AM_TUCK:
    case AM_NIP:
    case AM_PUT:
    case AM_COPY: return translate_on_two(translator, instruction);
    case AM_DROP: return;
    case AM_ADDRESS ... AM_STORE: return translate_on_variable(translator, instruction);
    case AM_FETCH: return push(translator, load(translator, pop_address(translator)));
    case AM_FETCH_BLOCK:
        value = pop_address(translator);
        return copy_words(translator, top_address(translator), value, operand);
    case AM_CLEAR: return copy_words(translator, pop_address(translator), NULL, operand);
    case AM_FIELD: return push(translator, with(translator, IR_ADD, pop(translator), operand));
    case AM_INDEX: return translate_index(translator, instruction);
    case AM_CHECK_NIL:
        return check(translator, peek(translator, 0), CORE_FAULT_NIL, instruction->subject, NULL,
                     NULL);
    case AM_ELEMENTS:
        value = pop(translator);
        push(translator, with(translator, IR_ADD, value, 1));
        return push(translator, load(translator, in_bytes(translator, value)));
    case AM_NEW_RECORD: return translate_new_record(translator, operand);
    case AM_NEW_ARRAY: return translate_new_array(translator);
    case AM_NEGATE:
        value = pop(translator);
        return push(translator, emit(translator, IR_SUBTRACT, constant(translator, 0), value));
    case AM_NOT: return push(translator, with(translator, IR_EQUAL, pop(translator), 0));
    case AM_ADD ... AM_GREATER_EQUAL: return translate_operator(translator, instruction->opcode);
    case AM_JUMP: return ir_emit_jump(&translator->at, translator->blocks[operand]);
    case AM_FILL:
    case AM_JUMP_IF ... AM_NEXT:
        value = jump_condition(translator, instruction);
        return ir_emit_branch(&translator->at, value, translator->blocks[operand],
                              block_at(translator, address + 1));
    case AM_CALL: return translate_call(translator, instruction);
    case AM_ENTER: return translate_enter(translator, operand);
    case AM_RETURN_VALUE: emit(translator, IR_RETURN, pop(translator), NULL); return;
    case AM_RETURN: emit(translator, IR_RETURN, NULL, NULL); return;
    case AM_NO_RESULT:
        check(translator, constant(translator, 0), CORE_FAULT_NO_RESULT, NULL, NULL, NULL);
        emit(translator, IR_UNREACHABLE, NULL, NULL);
        return;
    case AM_HALT:
        emit(translator, IR_BUILTIN, constant(translator, 0), NULL)->constant = CORE_EXIT;
        emit(translator, IR_UNREACHABLE, NULL, NULL);
        return;
    case AM_PRINT_INTEGER ... AM_EXIT: return translate_builtin(translator, instruction->opcode);
    }
}

// Routines.

static IrObject *add_variable(const Translator *translator, Function *owner, const char *name,
                              uint32_t words) {
    IrObject *object = ir_add_object(translator->module, owner ? OBJECT_STACK : OBJECT_GLOBAL,
                                     owner, name, words * CORE_WORD);
    ir_leave_unplaced(object);
    return object;
}

static void start_blocks(Translator *translator) {
    const AmCode *code = translator->code;
    block_at(translator, translator->frame->entry);
    for (uint32_t address = translator->frame->entry; address < translator->frame->end; address++) {
        const AmInstruction *instruction = &code->instructions.items[address];
        if (code->heights[address] != AM_UNREACHED && am_has_target(instruction->opcode) &&
            instruction->opcode != AM_CALL)
            block_at(translator, (uint32_t)instruction->first);
    }
}

static void translate_routine(Translator *translator, AmFrame *frame, Function *function) {
    const AmInstruction *instructions = translator->code->instructions.items;
    uint32_t words = frame->argument_words + AM_FRAME_HEADER + instructions[frame->entry].first;
    translator->frame = frame;
    translator->at = (Cursor){.function = function};
    translator->own_frame =
        add_variable(translator, frame->parent ? function : NULL, "frame", words);
    translator->main_frame = translator->main_frame ?: translator->own_frame;
    translator->values = add_variable(translator, function, "values", frame->greatest_height);
    start_blocks(translator);
    for (uint32_t address = frame->entry; address < frame->end; address++) {
        Block *current = translator->at.block, *next = translator->blocks[address];
        if (translator->code->heights[address] == AM_UNREACHED)
            continue;
        if (next && current && !(current->last && ir_has(current->last, TERMINATOR)))
            ir_emit_jump(&translator->at, next);
        translator->at.block = next ?: current;
        translator->at.line = instructions[address].line;
        translator->height = translator->code->heights[address];
        translate_instruction(translator, address);
    }
}

static Function *declare(const Translator *translator, const AmFrame *frame) {
    const AmInstruction *entry = &translator->code->instructions.items[frame->entry];
    Function *function = ir_add_function(translator->module, entry->routine->name);
    function->line = entry->line;
    function->has_result = frame->has_result;
    function->parameter_count =
        needs_link(frame) + (frame->argument_words > MOST_PARAMETERS ? 1 : frame->argument_words);
    return function;
}

bool am_to_ir(const AmCode *code, Module *module, Diagnostics *diagnostics) {
    uint32_t count = code->program->routines.count;
    Translator translator = {code, module, NEW_ARRAY(&module->scratch, Function *, count),
                             .blocks =
                                 NEW_ARRAY(&module->scratch, Block *, code->instructions.count)};
    module->file = code->program->source->name;
    for (uint32_t routine = 0; routine < count; routine++)
        if (code->frames[routine].is_called)
            translator.functions[routine] = declare(&translator, &code->frames[routine]);
    for (uint32_t routine = 0; routine < count; routine++)
        if (code->frames[routine].is_called)
            translate_routine(&translator, &code->frames[routine], translator.functions[routine]);
    return ir_normalise(module, code->program->source, diagnostics);
}
