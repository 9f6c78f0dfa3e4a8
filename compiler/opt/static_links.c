// A routine that is not recursive has at most one frame at a time. The variables that its inner
// routines reach can then be static, and those routines need no link to find them.
#include "compiler/opt/passes.h"

enum { STATIC_LIMIT = 40 << 10 }; // bytes in all: SPIM has less room for data than for the stack

static uint64_t captured_size(const Function *function) {
    uint64_t size = 0;
    FOR_EACH (object, &function->objects)
        size += (*object)->is_captured ? (*object)->size : 0;
    return size;
}

static void move_to_globals(IrObject *object) {
    object->kind = OBJECT_GLOBAL;
    object->owner = NULL;
    object->is_variable = object->is_captured = false;
    object->is_shared = object->is_read = true;
}

static void make_static(Function *function) {
    uint32_t kept = 0;
    FOR_EACH (item, &function->objects) {
        IrObject *object = *item;
        if (object->is_captured)
            move_to_globals(object);
        else
            function->objects.items[kept++] = object;
    }
    function->objects.count = kept;
}

static void use_static_addresses(Function *function) {
    pages_prefetch(&function->pages);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (value->operation == IR_OUTER && value->object->kind == OBJECT_GLOBAL) {
                ir_replace(value, ir_floating(function, IR_ADDRESS, value->object, 0));
                function->needs_clean_up = true;
            }
        }
    }
}

// A program whose globals are beyond the limit already needs more room from SPIM anyway.
static uint64_t room_left(const Module *module) {
    uint64_t size = 0;
    FOR_EACH (object, &module->objects)
        size += (*object)->kind == OBJECT_GLOBAL ? (*object)->size : 0;
    return size <= STATIC_LIMIT                ? STATIC_LIMIT - size
           : size > 2 * (uint64_t)STATIC_LIMIT ? STATIC_LIMIT
                                               : 0;
}

bool pass_static_links(Module *module) {
    uint64_t room = room_left(module);
    bool has_changed = false;
    FOR_EACH (function, &module->functions) {
        uint64_t size = captured_size(*function);
        if ((*function)->is_recursive || size == 0 || size > room || !ir_uses_frame(*function))
            continue;
        room -= size;
        make_static(*function);
        has_changed = true;
    }
    if (has_changed)
        FOR_EACH (function, &module->functions)
            use_static_addresses(*function);

    return has_changed;
}
