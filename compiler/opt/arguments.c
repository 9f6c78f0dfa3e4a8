// Interprocedural constant propagation and dead argument elimination. All the calls of a function
// are known. A parameter that always receives the same constant becomes that constant. An unused
// parameter is not passed, and that includes static links. An unused result is not computed.
#include "compiler/opt/passes.h"

typedef struct Parameter {
    Value *value;          // NULL if the function has dropped it already
    const Value *constant; // what every call so far has passed
    bool varies, is_used;
    VECTOR(struct Parameter *) sources; // the callers' parameters that are passed on for it
    uint32_t new_number;
} Parameter;

typedef struct {
    Parameter *parameters;
    Values calls;
    bool is_result_used;
} Signature;

typedef struct {
    Arena *arena;
    Signature *signatures; // by function
    VECTOR(Parameter *) newly_used;
} Usage;

static bool is_same_everywhere(const Value *value) {
    return ir_is_constant(value) || (value->operation == IR_ADDRESS && !value->object->owner);
}

static void note_argument(Usage *usage, Parameter *parameter, const Value *argument,
                          Parameter *forwarded) {
    if (forwarded)
        vector_push(usage->arena, &parameter->sources, forwarded);
    if (forwarded == parameter)
        return;
    const Value *before = parameter->constant;
    parameter->varies |=
        !is_same_everywhere(argument) ||
        (before && (before->object != argument->object || before->constant != argument->constant));
    parameter->constant = argument;
}

static void mark_used(Usage *usage, Parameter *parameter) {
    if (!parameter->is_used)
        vector_push(usage->arena, &usage->newly_used, parameter);
    parameter->is_used = true;
}

static void scan_instruction(Usage *usage, const Function *function, Value *value) {
    Parameter *parameters = usage->signatures[function->id].parameters;
    Signature *callee =
        value->operation == IR_CALL ? &usage->signatures[value->call->callee->id] : NULL;
    if (value->operation == IR_PARAMETER)
        parameters[value->constant].value = value;
    if (callee)
        vector_push(usage->arena, &callee->calls, value);
    for (uint32_t index = 0; index < value->operand_count; index++) {
        const Value *operand = ir_operand(value, index);
        Parameter *forwarded =
            operand->operation == IR_PARAMETER ? &parameters[operand->constant] : NULL;
        if (callee)
            note_argument(usage, &callee->parameters[index], operand, forwarded);
        else if (forwarded)
            mark_used(usage, forwarded);
        if (operand->operation == IR_CALL &&
            (value->operation != IR_RETURN || operand->call->callee != function))
            usage->signatures[operand->call->callee->id].is_result_used = true;
    }
}

// A parameter that is only passed on is used if the one that it goes to is.
static void propagate_uses(Usage *usage) {
    while (usage->newly_used.count > 0) {
        const Parameter *parameter = vector_pop(&usage->newly_used);
        FOR_EACH (source, &parameter->sources)
            if (parameter->varies)
                mark_used(usage, *source);
    }
}

static bool is_kept(const Parameter *parameter) {
    return parameter->is_used && parameter->varies;
}

static void drop_from_function(Function *function, Parameter *parameters) {
    uint32_t count = 0, reference_count = 0;
    for (Parameter *parameter = parameters; parameter < parameters + function->parameter_count;
         parameter++) {
        const Value *constant = parameter->varies ? NULL : parameter->constant;
        parameter->new_number = count;
        if (is_kept(parameter))
            parameter->value->constant = (int32_t)count++;
        else if (parameter->value)
            ir_replace(parameter->value, constant
                                             ? ir_floating(function, constant->operation,
                                                           constant->object, constant->constant)
                                             : ir_constant(function, 0));
    }
    FOR_EACH (item, &function->references) {
        IrObject *reference = *item;
        const Parameter *parameter = &parameters[reference->parameter];
        reference->parameter = parameter->new_number;
        if (is_kept(parameter))
            function->references.items[reference_count++] = reference;
        else if (!parameter->varies && parameter->constant)
            reference->replacement = parameter->constant->object;
    }
    function->references.count = reference_count;
    function->parameter_count = count;
}

static void drop_from_call(Value *call, const Parameter *parameters) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < call->operand_count; index++) {
        if (is_kept(&parameters[index])) {
            call->call->targets[count] = call->call->targets[index];
            call->operands[count++] = call->operands[index];
        }
    }
    call->operand_count = count;
}

static bool specialise(Function *function, const Signature *signature) {
    uint32_t old_count = function->parameter_count;
    bool drops_result = function->has_result && !signature->is_result_used;
    drop_from_function(function, signature->parameters);
    FOR_EACH (call, &signature->calls)
        drop_from_call(*call, signature->parameters);
    function->has_result &= signature->is_result_used;
    if (drops_result)
        FOR_EACH (block, &function->blocks)
            if ((*block)->last->operation == IR_RETURN)
                (*block)->last->operands[0] = ir_constant(function, 0);
    return drops_result || function->parameter_count != old_count;
}

bool pass_arguments(Module *module) {
    Usage usage = {&module->scratch,
                   .signatures = NEW_ARRAY(&module->scratch, Signature, module->function_count)};
    FOR_EACH (function, &module->functions)
        usage.signatures[(*function)->id].parameters =
            NEW_ARRAY(usage.arena, Parameter, (*function)->parameter_count);
    FOR_EACH (function, &module->functions) {
        pages_prefetch(&(*function)->pages);
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                scan_instruction(&usage, *function, value);
    }
    propagate_uses(&usage);
    bool has_changed = false;
    FOR_EACH (function, &module->functions)
        if (specialise(*function, &usage.signatures[(*function)->id]))
            has_changed = (*function)->needs_clean_up = true;

    return has_changed;
}
