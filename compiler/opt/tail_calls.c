// Tail recursion elimination: a function that ends by calling itself becomes a loop. So does one
// that only adds or multiplies after that call, as in `n * factorial(n - 1)`. Both operations are
// associative and commutative, so an accumulator can collect the other operands.
//
// Every access names its object, so a reference must point into the same one in all iterations. A
// call such as `insert(tree[n].left)` changes it once: the first iteration is then peeled off.

#include "compiler/opt/tail_calls.h"

#include "compiler/ir/clone.h"
#include "compiler/ir/normalise.h"
#include "compiler/opt/passes.h"

enum { PEELED_SIZE_LIMIT = 300 }; // instructions, in all the copies

typedef struct {
    Value *call;
    Value *combination; // of its result with another value, or NULL
} TailCall;

typedef struct {
    Function *function; // the callee, or a snapshot of it
    const Function *callee;
    VECTOR(TailCall) calls;
    IrOperation combines; // IR_CONSTANT while no call needs an accumulator
    Value *only_result;   // the constant that every return gives, if there is one
    Block *latch;
    Value **parameters;         // their phis, by number
    Value *accumulator, *depth; // phis of the header, where they are needed
} Recursion;

static bool keeps_objects(const Function *callee, const Value *call) {
    FOR_EACH (reference, &callee->references)
        if (call->call->targets[(*reference)->parameter] != *reference)
            return false;
    return true;
}

// The frame is reused, so no reference may point into it. The calls must agree on the other
// objects, and a second call must change none.
static bool has_steady_references(const Recursion *recursion, const Value *call) {
    IrObject *const *targets = call->call->targets;
    const Value *first = recursion->calls.count > 0 ? recursion->calls.items[0].call : call;
    FOR_EACH (reference, &recursion->callee->references) {
        const IrObject *target = targets[(*reference)->parameter];
        if (target != first->call->targets[(*reference)->parameter] ||
            (target->owner == recursion->callee &&
             (target->kind != OBJECT_REFERENCE || targets[target->parameter] != target)))
            return false;
    }
    return true;
}

static bool can_combine(const Recursion *recursion, const Value *result, const Value *call) {
    return (result->operation == IR_ADD || result->operation == IR_MULTIPLY) &&
           (recursion->combines == IR_CONSTANT || recursion->combines == result->operation) &&
           (ir_operand(result, 0) == call || ir_operand(result, 1) == call) &&
           result->use_count == 1 && call->use_count == 1;
}

static void find_tail_call(Recursion *recursion, const Block *block) {
    Function *function = recursion->function;
    Value *result = ir_operand(block->last, 0), *call = block->last->previous;
    while (call && ir_has(call, PURE))
        call = call->previous;
    if (!call || call->operation != IR_CALL || call->call->callee != recursion->callee ||
        !has_steady_references(recursion, call))
        return;
    if (result == call || result == recursion->only_result) {
        if (call->use_count == (result == call))
            vector_push(&function->module->scratch, &recursion->calls, (TailCall){call, NULL});
    } else if (can_combine(recursion, result, call)) {
        recursion->combines = result->operation;
        vector_push(&function->module->scratch, &recursion->calls, (TailCall){call, result});
    }
}

static Value *only_result(const Function *function) {
    Value *only = NULL;
    FOR_EACH (block, &function->blocks) {
        if ((*block)->last->operation != IR_RETURN)
            continue;
        Value *result = ir_operand((*block)->last, 0);
        if (!ir_is_constant(result) || (only && only != result))
            return NULL;
        only = result;
    }
    return only;
}

// A phi of the header. Its next value is a phi of the latch, with an operand for each tail call.
static Value *add_variable(Recursion *recursion, Block *header, Value *initial) {
    Value *phi = ir_add_phi(recursion->function, header);
    ir_add_operand(recursion->function, phi, initial);
    ir_add_operand(recursion->function, phi, ir_add_phi(recursion->function, recursion->latch));
    return phi;
}

static void set_next(const Recursion *recursion, const Value *variable, Value *next) {
    ir_add_operand(recursion->function, ir_operand(variable, 1), next);
}

static void create_loop(Recursion *recursion) {
    Function *function = recursion->function;
    Block *entry = function->blocks.items[0], *header = ir_add_block(function);
    recursion->latch = ir_add_block(function);
    recursion->parameters =
        NEW_ARRAY(&function->module->scratch, Value *, function->parameter_count);
    ir_move_tail(function, ir_at_start(function, entry).before, header);
    Cursor at = {function, entry, .line = function->line};
    ir_emit_jump(&at, header);
    ir_emit_jump(&(Cursor){function, recursion->latch, .line = function->line}, header);
    FOR_EACH_INSTRUCTION (parameter, entry) {
        if (parameter->operation != IR_PARAMETER)
            continue;
        at.before = parameter;
        Value *fresh = ir_emit(&at, IR_PARAMETER, NULL, NULL);
        fresh->constant = parameter->constant;
        fresh->range = parameter->range;
        recursion->parameters[fresh->constant] = add_variable(recursion, header, fresh);
        ir_replace(parameter, recursion->parameters[fresh->constant]);
    }
    if (recursion->combines != IR_CONSTANT)
        recursion->accumulator = add_variable(
            recursion, header, ir_constant(function, recursion->combines == IR_MULTIPLY));
    if (function->module->has_checks)
        recursion->depth =
            add_variable(recursion, header, ir_constant(function, TAIL_RECURSION_LIMIT));
}

// Endless recursion must still end in its error.
static void count_depth(const Recursion *recursion, const Cursor *at) {
    Value *left = ir_compute_constant(at, IR_ADD, recursion->depth, -1);
    ir_emit_check(at, ir_compute_constant(at, IR_NOT_EQUAL, left, 0), CORE_FAULT_RECURSION, NULL,
                  NULL);
    set_next(recursion, recursion->depth, left);
}

static void replace_by_jump(const Recursion *recursion, TailCall tail) {
    Function *function = recursion->function;
    Cursor at = {function, tail.call->block, .line = tail.call->line};
    ir_remove_terminator(function, at.block);
    FOR_EACH_INSTRUCTION (parameter, function->blocks.items[0])
        if (parameter->operation == IR_PARAMETER)
            set_next(recursion, recursion->parameters[parameter->constant],
                     ir_operand(tail.call, (uint32_t)parameter->constant));
    if (tail.combination) {
        tail.combination->range = RANGE_FULL;
        ir_replace(tail.call, recursion->accumulator);
    } else {
        ir_remove(tail.call);
    }
    if (recursion->accumulator)
        set_next(recursion, recursion->accumulator,
                 tail.combination ? tail.combination : recursion->accumulator);
    if (recursion->depth)
        count_depth(recursion, &at);
    ir_emit_jump(&at, recursion->latch);
}

static Recursion find_recursion(Function *function, const Function *callee) {
    Recursion recursion = {function, callee, .combines = IR_CONSTANT,
                           .only_result = only_result(function)};
    ir_count_uses(function);
    FOR_EACH (block, &function->blocks)
        if ((*block)->last->operation == IR_RETURN)
            find_tail_call(&recursion, *block);
    return recursion;
}

static void make_loop(Recursion *recursion) {
    create_loop(recursion);
    FOR_EACH (tail, &recursion->calls)
        replace_by_jump(recursion, *tail);
    FOR_EACH (block, &recursion->function->blocks) {
        if ((*block)->last->operation != IR_RETURN || !recursion->accumulator)
            continue;
        Cursor at = ir_before(recursion->function, (*block)->last);
        at.before->operands[0] =
            ir_compute(&at, recursion->combines, recursion->accumulator, ir_operand(at.before, 0));
    }
}

// The loop is made in a snapshot. Inlining it at each tail call renames its objects.
static void peel_and_make_loop(const Recursion *recursion) {
    Function *function = recursion->function;
    Function snapshot = {function->module, .line = function->line,
                         .parameter_count = function->parameter_count};
    ir_clone_function(&snapshot, function, NULL);
    Recursion rest = find_recursion(&snapshot, function);
    make_loop(&rest);
    ir_analyse(&snapshot);
    FOR_EACH (tail, &recursion->calls) {
        ir_inline_call(function, tail->call, &snapshot);
        ir_count_copied_calls(&snapshot);
    }
    pages_release(&function->module->pages, &snapshot.pages);
}

bool pass_tail_calls(Function *function) {
    if (!function->is_recursive || ir_uses_frame(function) ||
        (function->module->is_imported && ir_uses_own_objects(function)))
        return false;
    Recursion recursion = find_recursion(function, function);
    if (recursion.calls.count == 0)
        return false;
    if (keeps_objects(function, recursion.calls.items[0].call))
        make_loop(&recursion);
    else if ((uint64_t)recursion.calls.count * function->live_count <= PEELED_SIZE_LIMIT)
        peel_and_make_loop(&recursion);
    return !function->is_analysed;
}
