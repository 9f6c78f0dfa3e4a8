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

bool mips_memory_conflict(const MipsCode *first, const MipsCode *second, BaseChange change) {
    // A frame may only be used while it exists, through whatever register.
    if (first->destination == STACK_POINTER || second->destination == STACK_POINTER)
        return is_access(first) || is_access(second);
    if (!is_access(first) || !is_access(second) ||
        (first->opcode == MIPS_LW && second->opcode == MIPS_LW))
        return false;
    if (first->left == second->left && change.is_known)
        return first->immediate == (int64_t)second->immediate + change.added;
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

// It reads another field of that record, or a global that is not far from that one.
bool mips_is_safe_after(const Routine *routine, const MipsCode *load, const MipsCode *earlier,
                        BaseChange change) {
    if (!change.is_known || load->opcode != MIPS_LW || mips_is_far(load) || !is_access(earlier) ||
        earlier->left != load->left || !earlier->access || !load->access ||
        !ir_is_access(earlier->access) || !ir_is_access(load->access))
        return false;
    const IrObject *object = earlier->access->object;
    if (object->is_field)
        return load->access->object->is_field && change.added == 0;
    int64_t lowest = (int64_t)object->offset + change.added + load->immediate - earlier->immediate;
    return object->kind == OBJECT_GLOBAL && lowest >= 0 &&
           lowest + object->size <= routine->function->module->globals_size;
}
