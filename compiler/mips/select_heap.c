// Instruction selection for an allocation. It takes the next bytes of a run of free memory, and a
// cold path finds a new run when that one is used up.
#include "compiler/mips/collector.h"
#include "compiler/mips/selector.h"

enum { RECURSION_WEIGHT = 100 }; // how many more times a recursive routine is thought to run

int32_t collector_inline_shape(const Value *allocation) {
    const Value *size = ir_operand(allocation, 0);
    if (!ir_is_constant(size) || (uint32_t)size->constant > LARGEST_SLOT)
        return 0;
    return MAXIMUM(size->constant, SMALLEST_SLOT) + collector_pointer_flag(allocation);
}

int32_t collector_frequent_shape(Module *module) {
    float weights[LARGEST_SLOT + SHAPE_HAS_POINTERS + 1] = {0};
    int32_t best = 0;
    FOR_EACH (function, &module->functions) {
        ir_estimate_frequencies(*function);
        float calls = (*function)->is_recursive ? RECURSION_WEIGHT : 1;
        FOR_EACH (block, &(*function)->blocks) {
            FOR_EACH_INSTRUCTION (value, *block) {
                int32_t shape = value->operation == IR_ALLOCATE ? collector_inline_shape(value) : 0;
                weights[shape] += shape ? calls * (*block)->frequency : 0;
                best = weights[shape] > weights[best] ? shape : best;
            }
        }
    }
    return best;
}

// With no collector the heap grows at its end, so the address is right even if it must first grow.
static Register allocate_for_good(Selector *selector, const Value *size) {
    Register address = select_registers(selector, MIPS_ADDU, HEAP_END, HEAP_ROOM);
    if (ir_is_constant(size))
        select_emit(selector, mips_on_immediate(MIPS_ADDIU, HEAP_ROOM, HEAP_ROOM, size->constant));
    else
        select_emit(selector, mips_on_registers(MIPS_ADDU, HEAP_ROOM, HEAP_ROOM,
                                                select_value(selector, size)));
    select_emit(selector, (MipsCode){MIPS_GROW_HEAP, .left = HEAP_ROOM});
    return address;
}

static Register allocate_from_registers(Selector *selector, const Value *value, int32_t size) {
    select_emit(selector,
                (MipsCode){MIPS_GROW_HEAP, .left = RUN_START, .right = RUN_END, .access = value});
    Register address = select_registers(selector, MIPS_ADDU, RUN_START, ZERO);
    select_emit(selector, mips_on_immediate(MIPS_ADDIU, RUN_START, RUN_START, size));
    return address;
}

// The run's start is loaded again after the test, since the cold path changes it.
static Register allocate_from_class(Selector *selector, const Value *value, int32_t size) {
    int32_t offset = CLASS_SPACING * collector_inline_shape(value);
    Register start = select_immediate(selector, MIPS_LW, HEAP_CLASSES, offset);
    Register end = select_immediate(selector, MIPS_LW, HEAP_CLASSES, offset + CORE_WORD);
    select_emit(selector, (MipsCode){MIPS_GROW_HEAP, .left = start, .right = end, .access = value});
    Register address = select_immediate(selector, MIPS_LW, HEAP_CLASSES, offset);
    Register next = select_immediate(selector, MIPS_ADDIU, address, size);
    select_emit(selector, mips_store(next, offset, HEAP_CLASSES));
    return address;
}

static Register allocate_by_call(Selector *selector, const Value *value) {
    Register shape =
        select_immediate(selector, MIPS_ADDIU, select_value(selector, ir_operand(value, 0)),
                         collector_pointer_flag(value));
    return select_runtime_call(selector, value, "runtime_allocate", shape);
}

Register select_allocation(Selector *selector, const Value *value) {
    if (selector->module->collection == COLLECTS_NEVER)
        return allocate_for_good(selector, ir_operand(value, 0));
    int32_t shape = collector_inline_shape(value), size = shape & ~SHAPE_HAS_POINTERS;
    if (shape == 0)
        return allocate_by_call(selector, value);
    return shape == selector->routine->frequent_shape
               ? allocate_from_registers(selector, value, size)
               : allocate_from_class(selector, value, size);
}
