#include "compiler/mips/dependences.h"

#include "compiler/ir/effects.h"

static bool is_access(const MipsCode *code) {
    return code->opcode == MIPS_LW || code->opcode == MIPS_SW;
}

// An array's length names no object. It is stored once, when the array is allocated.
static bool may_overlap(const Value *stored, const Value *other) {
    if (other->operation == IR_LENGTH)
        return stored->object->kind == OBJECT_HEAP;
    if (!ir_is_access(stored) || !ir_is_access(other))
        return true;
    return ir_may_overlap(stored->object, other->object) &&
           !(stored->field && other->field && stored->field != other->field);
}

bool mips_memory_conflict(const MipsCode *first, const MipsCode *second, bool is_base_unchanged) {
    // A frame may only be used while it exists, through whatever register.
    if (first->destination == STACK_POINTER || second->destination == STACK_POINTER)
        return is_access(first) || is_access(second);
    if (!is_access(first) || !is_access(second) ||
        (first->opcode == MIPS_LW && second->opcode == MIPS_LW))
        return false;
    if (first->left == second->left && is_base_unchanged)
        return first->immediate == second->immediate;
    if (!first->access || !second->access)
        return first->access == second->access;
    return first->opcode == MIPS_SW ? may_overlap(first->access, second->access)
                                    : may_overlap(second->access, first->access);
}

static bool is_valid_address(const Routine *routine, const MipsCode *load) {
    uint32_t size = load->left == STACK_POINTER  ? routine->frame_size
                    : load->left == GLOBALS_BASE ? routine->function->module->globals_size
                                                 : 0;
    return (uint32_t)load->immediate < size;
}

bool mips_can_speculate(const Routine *routine, const MipsCode *code) {
    return mips_is_pure(code) && mips_is_one_word(code) && code->opcode != MIPS_MUL &&
           (code->opcode != MIPS_LW || is_valid_address(routine, code));
}
