// Points-to analysis for the heap's arrays (Steensgaard's). At first all the arrays of a type are
// one object, so a store to any of them may change all. Pointers that ever flow into one another
// are put in a class, and each class gets an object of its own.
#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

// Union-find. A number has a class too, which never meets that of a pointer.
typedef struct PointerClass PointerClass;
struct PointerClass {
    PointerClass *parent;
    PointerClass *elements; // what its arrays hold
    IrObject *object;       // their new object
};

typedef struct {
    PointerClass *values, *parameters; // by id, and by number
    PointerClass result;
} FunctionClasses;

typedef struct {
    Module *module;
    FunctionClasses *functions;
    PointerClass *contents; // by object: of a variable, or of a field in all records
} Classes;

static PointerClass *root_of(PointerClass *class) {
    for (; class->parent; class = class->parent)
        if (class->parent->parent)
            class->parent = class->parent->parent;
    return class;
}

static void unite(PointerClass *left, PointerClass *right) {
    while (left && right && (left = root_of(left)) != (right = root_of(right))) {
        PointerClass *absorbed = right->elements;
        right->parent = left;
        left = left->elements = left->elements ? left->elements : absorbed;
        right = absorbed;
    }
}

// NULL for a constant, such as `nil`.
static PointerClass *class_of(const FunctionClasses *own, const Value *user, uint32_t index) {
    const Value *value = ir_operand(user, index);
    return value->block ? &own->values[value->id] : NULL;
}

static bool is_element(const Value *value) {
    return ir_is_access(value) && value->object->kind == OBJECT_HEAP && !value->object->is_field;
}

static PointerClass *content_of(const Classes *classes, const FunctionClasses *own,
                                const Value *access) {
    if (!is_element(access))
        return &classes->contents[access->object->id];
    PointerClass *array = class_of(own, access, 0);
    if (array && !(array = root_of(array))->elements)
        array->elements = NEW(&classes->module->scratch, PointerClass);
    return array ? array->elements : NULL;
}

// The base of an address is its leftmost term.
static void follow(const Classes *classes, FunctionClasses *own, const Value *value) {
    PointerClass *result = &own->values[value->id];
    switch (value->operation) {
    case IR_ADD: return unite(result, class_of(own, value, 0));
    case IR_PARAMETER: return unite(result, &own->parameters[value->constant]);
    case IR_RETURN: return unite(&own->result, class_of(own, value, 0));
    case IR_LOAD: return unite(content_of(classes, own, value), result);
    case IR_STORE: return unite(content_of(classes, own, value), class_of(own, value, 1));
    case IR_PHI:
    case IR_SELECT:
        for (uint32_t index = value->operation == IR_SELECT; index < value->operand_count; index++)
            unite(result, class_of(own, value, index));
        return;
    case IR_CALL:
        for (uint32_t index = 0; index < value->operand_count; index++)
            unite(&classes->functions[value->call->callee->id].parameters[index],
                  class_of(own, value, index));
        return unite(&classes->functions[value->call->callee->id].result, result);
    default: return;
    }
}

static bool rename_object(Module *module, const FunctionClasses *own, Value *access) {
    if (!is_element(access) || !class_of(own, access, 0))
        return false;
    PointerClass *array = root_of(class_of(own, access, 0));
    if (!array->object)
        array->object = ir_add_object(module, OBJECT_HEAP, NULL, access->object->name, 0);
    access->object = array->object;
    return true;
}

// A pointer that went through a reference or a block copy would not be followed.
static bool can_follow_pointers(const Module *module) {
    if (!module->uses_heap || module->is_imported)
        return false;
    FOR_EACH (function, &module->functions) {
        if ((*function)->references.count > 0)
            return false;
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                if (value->operation == IR_COPY)
                    return false;
    }
    return true;
}

bool pass_arrays(Module *module) {
    if (!can_follow_pointers(module))
        return false;
    Arena *scratch = &module->scratch;
    Classes classes = {module, NEW_ARRAY(scratch, FunctionClasses, module->function_count),
                       NEW_ARRAY(scratch, PointerClass, module->objects.count)};
    FOR_EACH (function, &module->functions)
        classes.functions[(*function)->id] = (FunctionClasses){
            .values = NEW_ARRAY(scratch, PointerClass, (*function)->value_count),
            .parameters = NEW_ARRAY(scratch, PointerClass, (*function)->parameter_count)};
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                follow(&classes, &classes.functions[(*function)->id], value);
    bool has_changed = false;
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                has_changed |= rename_object(module, &classes.functions[(*function)->id], value);
    return has_changed;
}
