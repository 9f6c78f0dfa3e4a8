// Where the variables are, and which of them an access may touch.
#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/normalise.h"
#include "compiler/ir/read.h"

// The variables of a function, or the globals. Where code counts on their offsets, they become
// parts of one object, the area.
typedef struct {
    bool needs_area;
    IrObject *area;
} Region;

typedef struct {
    Module *module;
    IrObject *memory;
    Region globals, *frames; // by function
    Mark is_used, is_in_area;
} Placement;

static Region *region_of(Placement *placement, const Function *owner) {
    return owner ? &placement->frames[owner->id] : &placement->globals;
}

static void note_uses(Placement *placement, const Function *function, Value *value) {
    if (value->operation == IR_OUTER) {
        value->object->is_captured = true;
        ir_mark(value->object, placement->is_used);
        region_of(placement, value->object->owner)->needs_area = true;
    }
    for (uint32_t index = 0; index < value->operand_count; index++) {
        const Value *operand = ir_operand(value, index);
        if (operand->operation == IR_ADDRESS)
            ir_mark(operand->object, placement->is_used);
        else if (operand->operation >= IR_FRAME && operand->operation <= IR_STACK)
            region_of(placement, operand->operation == IR_GLOBALS ? NULL : function)->needs_area =
                true;
    }
}

static uint64_t append(IrObject *object, uint64_t end) {
    object->offset = (uint32_t)end;
    return end + object->size;
}

// Gives the size of the area, which starts the region.
static uint64_t fill_area(Placement *placement, const IrObjects *variables) {
    uint64_t end = 0;
    FOR_EACH (object, variables) {
        if ((*object)->offset != IR_UNPLACED) {
            end = MAXIMUM(end, (uint64_t)(*object)->offset + (*object)->size);
            ir_mark(*object, placement->is_in_area);
        }
    }
    FOR_EACH (object, variables) {
        if ((*object)->offset == IR_UNPLACED && (*object)->is_captured) {
            end = append(*object, end);
            ir_mark(*object, placement->is_in_area);
        }
    }
    return MAXIMUM(end, CORE_WORD);
}

// False if they are too large.
static bool place_region(Placement *placement, Function *owner) {
    Module *module = placement->module;
    ObjectKind kind = owner ? OBJECT_STACK : OBJECT_GLOBAL;
    const IrObjects *objects = owner ? &owner->objects : &module->objects;
    IrObjects variables = {0};
    FOR_EACH (object, objects)
        if ((*object)->kind == kind && (*object)->is_variable)
            vector_push(&module->scratch, &variables, *object);
    Region *region = region_of(placement, owner);
    uint64_t end = region->needs_area ? fill_area(placement, &variables) : 0;
    if (region->needs_area) {
        region->area =
            ir_add_object(module, kind, owner, owner ? "frame" : "globals", (uint32_t)end);
        region->area->is_variable = true;
    }
    FOR_EACH (object, &variables) {
        (*object)->is_captured = false;
        if (ir_is_marked(*object, placement->is_used))
            end = append(*object, end);
        else if (!ir_is_marked(*object, placement->is_in_area))
            (*object)->is_variable = false;
    }
    return end <= IR_DATA_LIMIT;
}

static Value *plain_address(Placement *placement, const Cursor *at, Value *operand) {
    Function *function = at->function;
    IrObject *object = operand->object;
    if (operand->operation >= IR_FRAME && operand->operation <= IR_STACK)
        return ir_floating(
            function, IR_ADDRESS,
            region_of(placement, operand->operation == IR_GLOBALS ? NULL : function)->area,
            operand->constant);
    if (operand->operation != IR_ADDRESS)
        return operand;
    if (ir_is_marked(object, placement->is_in_area))
        return ir_floating(function, IR_ADDRESS, region_of(placement, object->owner)->area,
                           wrapping_add((int32_t)object->offset, operand->constant));
    // The back end takes a string's address only as a whole.
    if (object->kind != OBJECT_STRING || operand->constant == 0)
        return operand;
    return ir_emit(at, IR_ADD, ir_floating(function, IR_ADDRESS, object, 0),
                   ir_constant(function, operand->constant));
}

static void use_plain_addresses(Placement *placement, Function *function, Value *value) {
    for (uint32_t index = 0; index < value->operand_count; index++) {
        Cursor at = ir_before(function, value->operation == IR_PHI
                                            ? value->block->predecessors.items[index]->last
                                            : value);
        value->operands[index] = plain_address(placement, &at, ir_operand(value, index));
    }
    if (value->operation == IR_OUTER) {
        Cursor at = ir_before(function, value);
        Value *offset = ir_constant(function, (int32_t)value->object->offset);
        ir_replace(value, ir_emit(&at, IR_ADD, value->operands[0], offset));
    } else if (value->operation == IR_LOAD || value->operation == IR_STORE) {
        const Value *address = value->operands[0];
        value->object = address->operation == IR_ADDRESS ? address->object : placement->memory;
    }
}

// The main program runs once, so its locals can be static, where a debugger looks for them.
static void make_locals_static(Placement *placement, Function *main) {
    uint32_t kept = 0;
    FOR_EACH (item, &main->objects) {
        IrObject *object = *item;
        if (object->is_variable && !placement->frames[main->id].needs_area) {
            ir_leave_unplaced(object);
            object->kind = OBJECT_GLOBAL;
            object->owner = NULL;
            object->is_captured = false;
        } else {
            main->objects.items[kept++] = object;
        }
    }
    main->objects.count = kept;
}

uint32_t ir_place_variables(Module *module, IrObject *memory) {
    Placement placement = {module, memory, .is_used = ir_new_mark(module),
                           .is_in_area = ir_new_mark(module)};
    placement.frames = NEW_ARRAY(&module->scratch, Region, module->function_count);
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                note_uses(&placement, *function, value);
    make_locals_static(&placement, module->functions.items[0]);
    if (!place_region(&placement, NULL))
        return module->functions.items[0]->line;
    FOR_EACH (function, &module->functions)
        if (!place_region(&placement, *function))
            return (*function)->line;
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                use_plain_addresses(&placement, *function, value);
    return 0;
}

// Escape analysis. A value is derived from an object if it is its address, with numbers added or
// subtracted. The object escapes if such a value is used for anything but that or an access.

static IrObject *origin_of(const Value *value, Mark derived) {
    return value->operation == IR_ADDRESS ? value->object : ir_note(value, derived);
}

// The operand that the instruction's result is derived from, or -1.
static int32_t carried_operand(const Value *value, Mark derived) {
    if (value->operation != IR_ADD && value->operation != IR_SUBTRACT)
        return -1;
    bool has_left = origin_of(ir_operand(value, 0), derived);
    bool has_right = origin_of(ir_operand(value, 1), derived);
    return has_left && !has_right                                 ? 0
           : has_right && !has_left && value->operation == IR_ADD ? 1
                                                                  : -1;
}

static void find_derived(Function *function, Mark derived) {
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            int32_t carried = carried_operand(value, derived);
            if (carried >= 0)
                ir_annotate(value, derived, origin_of(ir_operand(value, carried), derived));
        }
    }
}

static void find_escapes(Function *function, Mark derived, Mark escapes) {
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            for (uint32_t index = 0; index < value->operand_count; index++) {
                IrObject *origin = origin_of(ir_operand(value, index), derived);
                bool is_accessed =
                    ir_has(value, READS | WRITES) && (index == 0 || value->operation == IR_COPY);
                if (!origin)
                    continue;
                origin->is_shared |= !ir_is_main(function);
                if (origin->kind == OBJECT_STRING ||
                    (!is_accessed && carried_operand(value, derived) != (int32_t)index))
                    ir_mark(origin, escapes);
            }
        }
    }
}

static void name_objects(Value *value, Mark derived, Mark escapes, IrObject *memory) {
    for (uint32_t index = 0; value->operation == IR_CALL && index < value->operand_count; index++)
        value->call->targets[index] = NULL;
    if (!ir_has(value, READS | WRITES))
        return;
    IrObject *target = origin_of(ir_operand(value, 0), derived);
    value->object = target && !ir_is_marked(target, escapes) ? target : memory;
    if (value->operation == IR_COPY) {
        IrObject *source = origin_of(ir_operand(value, 1), derived);
        value->source = source && !ir_is_marked(source, escapes) ? source : memory;
    } else {
        value->field = 0;
    }
}

void ir_infer_objects(Module *module, IrObject *memory) {
    Mark derived = ir_new_mark(module), escapes = ir_new_mark(module);
    FOR_EACH (function, &module->functions) {
        (*function)->references.count = 0;
        find_derived(*function, derived);
        find_escapes(*function, derived, escapes);
    }
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            FOR_EACH_INSTRUCTION (value, *block)
                name_objects(value, derived, escapes, memory);
}

bool ir_uses_own_objects(const Function *function) {
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            for (uint32_t index = 0; index < value->operand_count; index++)
                if (ir_operand(value, index)->operation == IR_ADDRESS &&
                    value->operands[index]->object->owner)
                    return true;
    return false;
}
