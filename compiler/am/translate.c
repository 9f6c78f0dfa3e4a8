// From each kind of node to instructions: its children in order, then its own operation.
#include "compiler/am/emitter.h"
#include "compiler/core/children.h"
#include "compiler/core/faults.h"

static uint32_t emit(AmEmitter *emitter, const CoreNode *node, AmOpcode opcode, int32_t operand) {
    return am_emit(emitter, node->line, opcode, operand, 0);
}

static void push_value(AmEmitter *emitter, const CoreNode *node) {
    am_translate(emitter, node, true);
}

// Places.

static void emit_on_variable(AmEmitter *emitter, const CoreNode *node, AmOpcode opcode,
                             const CoreVariable *variable, int32_t word) {
    am_emit(emitter, node->line, opcode, emitter->routine->depth - variable->owner->depth,
            emitter->offsets[variable->id] + word);
    am_set_subject(emitter, variable->name);
}

static void push_variable_address(AmEmitter *emitter, const CoreNode *node,
                                  const CoreVariable *variable) {
    emit_on_variable(emitter, node, variable->storage == CORE_BY_REFERENCE ? AM_LOAD : AM_ADDRESS,
                     variable, 0);
}

static bool is_in_frame(const CoreNode *place) {
    return place->kind == CORE_VARIABLE && place->variable->storage != CORE_BY_REFERENCE;
}

static void push_address(AmEmitter *emitter, const CoreNode *place);

// The address of the first element, then the length.
static void push_array(AmEmitter *emitter, const CoreNode *place) {
    push_address(emitter, place);
    if (place->type->kind == CORE_TYPE_OPEN_ARRAY)
        emit_on_variable(emitter, place, AM_LOAD, place->variable, 1);
    else if (place->type->kind == CORE_TYPE_HEAP_ARRAY)
        emit(emitter, place, AM_ELEMENTS, 0);
    else
        emit(emitter, place, AM_PUSH, place->type->length);
}

static void push_address(AmEmitter *emitter, const CoreNode *place) {
    switch (place->kind) {
    case CORE_VARIABLE: return push_variable_address(emitter, place, place->variable);
    case CORE_FIELD:
        push_address(emitter, place->access.base);
        emit(emitter, place, AM_FIELD, place->access.field->offset / CORE_WORD);
        return am_set_subject(emitter, place->access.field->name);
    case CORE_INDEX:
        push_array(emitter, place->access.base);
        push_value(emitter, place->access.index);
        emit(emitter, place, AM_INDEX, am_words(place->type));
        break;
    default: push_value(emitter, place->access.base); emit(emitter, place, AM_CHECK_NIL, 0);
    }
    am_set_subject(emitter, core_fault_subject(emitter->arena, place->access.subject));
}

// Nodes that always leave a value.

static void push_contents(AmEmitter *emitter, const CoreNode *place) {
    if (is_in_frame(place)) {
        emit_on_variable(emitter, place, AM_LOAD, place->variable, 0);
        return;
    }
    push_address(emitter, place);
    emit(emitter, place, AM_FETCH, 0);
}

// The left operand is on the stack, here and for CORE_BINARY.
static void push_logical(AmEmitter *emitter, const CoreNode *node) {
    bool is_or = node->kind == CORE_OR;
    AmOpcode decides = is_or ? AM_JUMP_IF : AM_JUMP_UNLESS;
    uint32_t left_decides = emit(emitter, node, decides, 0);
    push_value(emitter, node->binary.right);
    uint32_t right_decides = emit(emitter, node, decides, 0);
    emit(emitter, node, AM_PUSH, !is_or);
    uint32_t to_end = emit(emitter, node, AM_JUMP, 0);
    am_grow(emitter, -1);
    am_patch_jump(emitter, left_decides);
    am_patch_jump(emitter, right_decides);
    emit(emitter, node, AM_PUSH, is_or);
    am_patch_jump(emitter, to_end);
}

static void push_new_record(AmEmitter *emitter, const CoreNode *node) {
    emit(emitter, node, AM_NEW_RECORD, am_words(node->type->element));
    am_set_subject(emitter, node->type->element->name);
    FOR_EACH (initialiser, &node->new_record) {
        emit(emitter, node, AM_DUPLICATE, 0);
        emit(emitter, node, AM_FIELD, initialiser->field->offset / CORE_WORD);
        am_set_subject(emitter, initialiser->field->name);
        push_value(emitter, initialiser->value);
        emit(emitter, node, AM_PUT, 0);
    }
}

static void push_new_array(AmEmitter *emitter, const CoreNode *node) {
    if (!node->new_array.length) { // an empty array is only its length, a word that holds 0
        emit(emitter, node, AM_NEW_RECORD, 1);
        return am_set_subject(emitter, "array");
    }
    push_value(emitter, node->new_array.length);
    emit(emitter, node, AM_NEW_ARRAY, 0);
    uint32_t each_element = am_here(emitter);
    push_value(emitter, node->new_array.element);
    emit(emitter, node, AM_FILL, each_element);
}

static void push_expression(AmEmitter *emitter, const CoreNode *node) {
    switch (node->kind) {
    case CORE_CONSTANT: emit(emitter, node, AM_PUSH, node->constant); break;
    case CORE_STRING:
        emit(emitter, node, AM_STRING, emitter->code.strings.count);
        vector_push(emitter->arena, &emitter->code.strings, node);
        break;
    case CORE_LOAD: push_contents(emitter, node->operand); break;
    case CORE_LENGTH:
        push_array(emitter, node->operand);
        emit(emitter, node, AM_NIP, 0);
        break;
    case CORE_NEGATE:
    case CORE_NOT:
        push_value(emitter, node->operand);
        emit(emitter, node, node->kind == CORE_NOT ? AM_NOT : AM_NEGATE, 0);
        break;
    case CORE_BINARY:
        push_value(emitter, node->binary.right);
        emit(emitter, node, AM_ADD + node->binary.operation, 0);
        break;
    case CORE_NEW_RECORD: push_new_record(emitter, node); break;
    case CORE_NEW_ARRAY: push_new_array(emitter, node); break;
    default: push_logical(emitter, node);
    }
}

// Calls.

static void push_argument(AmEmitter *emitter, const CoreNode *argument,
                          const CoreVariable *parameter) {
    if (parameter->type->kind == CORE_TYPE_OPEN_ARRAY) {
        push_array(emitter, argument);
    } else if (parameter->storage == CORE_BY_REFERENCE) {
        push_address(emitter, argument);
    } else if (core_is_word(parameter->type)) {
        push_value(emitter, argument);
    } else {
        push_address(emitter, argument);
        emit(emitter, argument, AM_FETCH_BLOCK, am_words(parameter->type));
        am_grow(emitter, am_words(parameter->type));
    }
}

static void translate_call(AmEmitter *emitter, const CoreNode *node) {
    const CoreRoutine *callee = node->call.routine;
    for (uint32_t i = 0; i < callee->parameters.count; i++)
        push_argument(emitter, node->call.arguments.items[i], callee->parameters.items[i]);
    am_emit(emitter, node->line, AM_CALL, callee->id,
            emitter->routine->depth - callee->parent->depth);
    am_set_subject(emitter, callee->name);
    am_grow(emitter, callee->has_result - am_argument_words(callee));
}

// Statements.

static void translate_assignment(AmEmitter *emitter, const CoreNode *node, bool is_wanted) {
    const CoreNode *place = node->binary.left;
    if (!is_in_frame(place))
        push_address(emitter, place);
    push_value(emitter, node->binary.right);
    if (is_wanted)
        emit(emitter, node, is_in_frame(place) ? AM_DUPLICATE : AM_TUCK, 0);
    if (is_in_frame(place))
        emit_on_variable(emitter, node, AM_STORE, place->variable, 0);
    else
        emit(emitter, node, AM_PUT, 0);
}

static void translate_copy(AmEmitter *emitter, const CoreNode *node) {
    push_address(emitter, node->binary.left);
    push_address(emitter, node->binary.right);
    emit(emitter, node, AM_COPY, am_words(node->binary.left->type));
}

static void translate_block(AmEmitter *emitter, const CoreNode *node, bool is_wanted) {
    FOR_EACH (variable, &node->block.zeroed) {
        push_variable_address(emitter, node, *variable);
        emit(emitter, node, AM_CLEAR, am_words((*variable)->type));
    }
    am_translate(emitter, node->block.body, is_wanted);
}

// All but the `otherwise` branch. Gives the jump that skips what is left.
static uint32_t start_if(AmEmitter *emitter, const CoreNode *node, bool is_wanted) {
    is_wanted = is_wanted && node->choice.otherwise;
    push_value(emitter, node->choice.condition);
    uint32_t to_otherwise = emit(emitter, node, AM_JUMP_UNLESS, 0);
    am_translate(emitter, node->choice.then, is_wanted);
    if (!node->choice.otherwise)
        return to_otherwise;
    uint32_t to_end = emit(emitter, node, AM_JUMP, 0);
    am_grow(emitter, -is_wanted);
    am_patch_jump(emitter, to_otherwise);
    return to_end;
}

static void translate_while(AmEmitter *emitter, const CoreNode *node) {
    uint32_t test = am_here(emitter);
    push_value(emitter, node->loop.condition);
    vector_push(emitter->arena, &emitter->breaks, emit(emitter, node, AM_JUMP_UNLESS, 0));
    am_translate(emitter, node->loop.body, false);
    emit(emitter, node, AM_JUMP, test);
}

static void translate_repeat(AmEmitter *emitter, const CoreNode *node) {
    uint32_t body = am_here(emitter);
    am_translate(emitter, node->loop.body, false);
    push_value(emitter, node->loop.condition);
    emit(emitter, node, AM_JUMP_UNLESS, body);
}

// The counter's address and the last value stay on the stack while the loop runs.
static void translate_for(AmEmitter *emitter, const CoreNode *node) {
    push_variable_address(emitter, node, node->count.counter);
    push_value(emitter, node->count.first);
    push_value(emitter, node->count.last);
    uint32_t start = am_emit(emitter, node->line, AM_FOR, 0, node->count.step);
    vector_push(emitter->arena, &emitter->breaks, start);
    am_translate(emitter, node->count.body, false);
    am_emit(emitter, node->line, AM_NEXT, start + 1, node->count.step);
}

static void translate_loop(AmEmitter *emitter, const CoreNode *node) {
    uint32_t outer_breaks = emitter->breaks.count;
    if (node->kind == CORE_WHILE)
        translate_while(emitter, node);
    else if (node->kind == CORE_REPEAT)
        translate_repeat(emitter, node);
    else
        translate_for(emitter, node);
    while (emitter->breaks.count > outer_breaks)
        am_patch_jump(emitter, vector_pop(&emitter->breaks));
    if (node->kind == CORE_FOR) {
        emit(emitter, node, AM_DROP, 0);
        emit(emitter, node, AM_DROP, 0);
    }
}

static void translate_return(AmEmitter *emitter, const CoreNode *node) {
    const CoreRoutine *routine = emitter->routine;
    if (node->operand)
        am_translate(emitter, node->operand, routine->has_result);
    if (!routine->parent)
        emit(emitter, node, AM_HALT, 0);
    else
        emit(emitter, node, routine->has_result ? AM_RETURN_VALUE : AM_RETURN,
             am_argument_words(routine));
}

// Any node. The children through which a chain can go (see core.h) are translated by the loop of
// `am_translate`, between `start_node` and `finish_node`. The others are translated by recursion.

static AmOpenNode start_node(AmEmitter *emitter, const CoreNode *node, bool is_wanted) {
    if (core_is_statement(node))
        emitter->statement = node;
    AmOpenNode open = {node, is_wanted, .height = emitter->height};
    if (node->kind == CORE_IF)
        open.jump = start_if(emitter, node, is_wanted);
    return open;
}

// NULL after the last.
static const CoreNode *next_in_chain(const AmOpenNode *open) {
    const CoreNode *node = open->node;
    switch (node->kind) {
    case CORE_BINARY:
    case CORE_AND:
    case CORE_OR: return open->children_done == 0 ? node->binary.left : NULL;
    case CORE_IF: return open->children_done == 0 ? node->choice.otherwise : NULL;
    case CORE_BUILTIN:
    case CORE_SEQUENCE: return core_child(node, open->children_done);
    default: return NULL;
    }
}

static bool is_next_wanted(const AmOpenNode *open) {
    if (open->node->kind == CORE_SEQUENCE)
        return open->is_wanted && open->children_done + 1 == open->node->sequence.count;
    return open->is_wanted || open->node->kind != CORE_IF;
}

static void finish_node(AmEmitter *emitter, const AmOpenNode *open) {
    const CoreNode *node = open->node;
    bool is_wanted = open->is_wanted;
    switch (node->kind) {
    case CORE_CALL: translate_call(emitter, node); break;
    case CORE_BUILTIN: emit(emitter, node, AM_PRINT_INTEGER + node->call.builtin, 0); break;
    case CORE_ASSIGN: translate_assignment(emitter, node, is_wanted); break;
    case CORE_COPY: translate_copy(emitter, node); break;
    case CORE_SEQUENCE: break;
    case CORE_BLOCK: translate_block(emitter, node, is_wanted); break;
    case CORE_IF: am_patch_jump(emitter, open->jump); break;
    case CORE_WHILE:
    case CORE_REPEAT:
    case CORE_FOR: translate_loop(emitter, node); break;
    case CORE_BREAK:
        vector_push(emitter->arena, &emitter->breaks, emit(emitter, node, AM_JUMP, 0));
        break;
    case CORE_RETURN: translate_return(emitter, node); break;
    default: push_expression(emitter, node);
    }
    // A node with nothing to give gives 0, and a value that nobody wants is dropped.
    if (emitter->height != open->height + is_wanted)
        emit(emitter, node, is_wanted ? AM_PUSH : AM_DROP, 0);
}

void am_translate(AmEmitter *emitter, const CoreNode *node, bool is_wanted) {
    uint32_t base = emitter->chain.count;
    AmOpenNode open = start_node(emitter, node, is_wanted);
    for (;;) {
        const CoreNode *child = next_in_chain(&open);
        if (child) {
            vector_push(emitter->arena, &emitter->chain, open);
            open = start_node(emitter, child, is_next_wanted(&open));
            continue;
        }
        finish_node(emitter, &open);
        if (emitter->chain.count == base)
            return;
        open = vector_pop(&emitter->chain);
        open.children_done++;
    }
}
