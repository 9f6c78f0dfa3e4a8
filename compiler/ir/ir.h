// The intermediate representation: functions, made of blocks, made of instructions in SSA form.
//
// An instruction is the value that it computes, so both are a `Value`. Variables start out in
// memory, as objects that are loaded and stored; the optimiser then turns most into values.
//
// A Module owns all of it, until `ir_module_release`.
#pragma once

#include "base/map.h"
#include "compiler/core/core.h"
#include "compiler/ir/marks.h"
#include "compiler/ir/pages.h"
#include "compiler/ir/range.h"

typedef struct Value Value;
typedef struct Block Block;
typedef struct Loop Loop;
typedef struct Function Function;
typedef struct IrObject IrObject;
typedef struct Module Module;

typedef VECTOR(Value *) Values;
typedef VECTOR(Block *) Blocks;
typedef VECTOR(Function *) Functions;
typedef VECTOR(IrObject *) IrObjects;

#define IR_LENGTHS ((Range){1, CORE_LENGTH_LIMIT})

typedef enum {
    OBJECT_GLOBAL,
    OBJECT_STACK,
    OBJECT_REFERENCE, // whatever a parameter points to
    OBJECT_HEAP,      // one field of all the records of a type, or all the arrays of a type
    OBJECT_STRING,    // a constant, whose bytes are its name
} ObjectKind;

// A piece of memory. Every load and store names the object that it accesses, for alias analysis.
struct IrObject {
    ObjectKind kind;
    uint32_t id, size;
    const char *name;
    Function *owner;    // of a stack object or a reference
    uint32_t parameter; // the number of the one that a reference comes from
    bool is_variable;   // then, until it is laid out, `offset` is the one in the core tree
    bool is_captured;   // an inner routine reaches it through its static link
    bool is_field;      // of the heap's records
    bool is_placed;     // from layout.h: it has room at `offset`
    uint32_t offset;

    // From effects.h.
    bool is_shared; // a function other than the main program may touch it
    bool is_read;
    uint32_t region;

    IrObject *replacement; // of a reference that always points to the same object
    Mark mark;             // see marks.h
    void *note;
};

typedef struct {
    Function *callee;
    IrObject **targets; // for each argument that is an address, the object that it is in
} CallDetails;

struct Value {
    IrOperation operation;
    uint32_t id, line;
    int32_t constant;
    uint32_t operand_count, operand_capacity;
    Value **operands; // read them with `ir_operand`
    Value *replacement;
    Block *block; // NULL for a floating value
    Value *previous, *next;
    IrObject *object;
    union {
        uint32_t field;    // load, store: if not 0, the innermost record field that is accessed
        IrObject *source;  // copy
        CallDetails *call; // call
        const char *text;  // check: the fault's subject; statement: its source
    };
    Range range; // holds wherever the value is defined
    union {
        uint32_t use_count; // from `ir_count_uses`
        uint32_t number;    // from `ir_number_values`, for printing
    };
    Mark mark; // see marks.h
    void *note;
};

struct Block {
    Value *first, *last;
    Blocks predecessors;
    Block *successors[2];
    uint32_t edge_indexes[2]; // this block's place among the predecessors of each successor
    uint32_t successor_count;
    uint32_t position;   // in the source
    bool is_cold;        // it is not expected to run
    bool is_short;       // a loop's header: its trip count is probably 1 or 2
    uint32_t trip_limit; // a loop's header: if not 0, a bound on its trip count

    // From flow.h.
    uint32_t index, dominated_count, depth;
    Block *dominator, *far_dominator;
    Loop *loop;
    float frequency;

    Mark mark; // see marks.h
    void *note;
};

// Every loop has one entry edge, from a preheader with no other successor, and one back edge, from
// its latch.
struct Loop {
    Block *header, *preheader, *latch;
    Block *last_before_exits; // the last block that the first iteration always reaches
    Blocks blocks;            // in order, without those of inner loops
    Loop *parent;
    uint32_t index, depth, exit_count;
    bool is_innermost;
};

// A set of regions of memory. Regions share bits once there are many, which is safe.
enum { REGION_WORDS = 4 };
typedef struct {
    uint64_t words[REGION_WORDS];
} Regions;

typedef struct {
    Regions reads, writes;
    bool does_io_or_allocates; // these effects must stay in order
    bool may_exit;
} IrEffects;

// A hash table.
typedef struct {
    Value **slots;
    uint32_t count, capacity;
} FloatingValues;

// In instructions. A function this long is slow enough to compile, and few of its loops can be the
// hot ones, so they are not unrolled.
enum { LONG_FUNCTION = 5000 };

struct Function {
    Module *module;
    const char *name;
    uint32_t id, line, parameter_count;
    bool has_result;
    bool needs_clean_up; // a pass has changed it since the last clean-up
    Blocks blocks;       // the first is the entry
    IrObjects objects;   // on its stack
    IrObjects references;
    CodePages pages;                  // for its blocks, values and loops
    uint32_t value_count, live_count; // all that were made; those left by the last `dead-code`
    FloatingValues floating;

    // From flow.h. Inner loops come before those around them.
    bool is_analysed;
    VECTOR(Loop *) loops;

    // From calls.h and effects.h.
    bool is_recursive;
    uint32_t component, call_count;
    IrEffects effects;

    // From layout.h: offsets from the stack pointer.
    uint32_t arguments_end, variables_start, objects_end;
};

// The `constant` of an IR_ALLOCATE whose object the collector need not look into.
enum { IR_HOLDS_NO_POINTER = 1 };

struct Module {
    Arena arena;
    CodePagePool pages;
    Arena scratch; // emptied after each pass
    const char *file;
    Functions functions; // the first is the main program
    IrObjects objects;
    uint32_t function_count; // with those that were removed: above every `Function.id`
    uint32_t last_mark;
    bool has_checks, has_delay_slots, uses_heap;
    Collection collection;
    bool is_optimised; // otherwise variables stay where the core tree put them
    bool has_effects;  // from effects.h
    bool is_laid_out;
    // From normalise.h. An address may then be passed anywhere, and be kept in any disguise.
    bool is_imported;
    uint32_t globals_size;
};

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
// The body may remove or move the instruction, and insert others before it.
#define FOR_EACH_INSTRUCTION(value, block)                                                         \
    for (Value *value = (block)->first, *value##_next;                                             \
         value && (value##_next = value->next, true); value = value##_next)

#define FOR_EACH_PHI(phi, block)                                                                   \
    for (Value *phi = (block)->first, *phi##_next;                                                 \
         phi && phi->operation == IR_PHI && (phi##_next = phi->next, true); phi = phi##_next)
// NOLINTEND(bugprone-macro-parentheses)

// A replaced value forwards to its replacement, so that no value needs a list of its uses.
Value *ir_follow_replacements(Value *value);

static inline Value *ir_resolve(Value *value) {
    return value->replacement ? ir_follow_replacements(value) : value;
}

static inline Value *ir_operand(const Value *value, uint32_t index) {
    if (value->operands[index]->replacement)
        value->operands[index] = ir_follow_replacements(value->operands[index]);
    return value->operands[index];
}

static inline bool ir_has(const Value *value, uint16_t property) {
    return operation_has(value->operation, property);
}

static inline bool ir_is_binary(const Value *value) {
    return ir_has(value, PURE) && value->operand_count == 2;
}

static inline bool ir_is_constant(const Value *value) {
    return value->operation == IR_CONSTANT;
}

static inline bool ir_equals(const Value *value, int32_t constant) {
    return ir_is_constant(value) && value->constant == constant;
}

static inline bool ir_is_small_power_of_two(const Value *value) {
    return ir_is_constant(value) && value->constant > 1 && value->constant <= -INT16_MIN &&
           is_power_of_two((uint32_t)value->constant);
}

// Whether the value is that operation with a constant on its right, which is then stored.
static inline bool ir_matches(const Value *value, IrOperation operation, int32_t *constant) {
    if (value->operation != operation || !ir_is_constant(ir_operand(value, 1)))
        return false;
    *constant = value->operands[1]->constant;
    return true;
}

// Most phis and jumps produce no machine instruction, so they do not count.
static inline bool ir_counts_for_size(const Value *value) {
    return value->operation != IR_PHI && value->operation != IR_JUMP;
}

static inline bool ir_is_main(const Function *function) {
    return function->id == 0;
}

static inline bool ir_has_collector(const Module *module) {
    return module->uses_heap && module->collection != COLLECTS_NEVER;
}

static inline void *ir_allocate(Function *function, size_t size) {
    return pages_allocate(&function->module->pages, &function->pages, size);
}

// A list of just that block, which holds as long as the variable does.
static inline Blocks ir_single_block(Block **block) {
    return (Blocks){.items = block, .count = 1, .capacity = 1};
}

// A mark that no value, block or object has yet.
static inline Mark ir_new_mark(Module *module) {
    return (Mark){++module->last_mark};
}

Function *ir_add_function(Module *module, const char *name);
IrObject *ir_add_object(Module *module, ObjectKind kind, Function *owner, const char *name,
                        uint32_t size);
void ir_module_release(Module *module);

// A floating value, such as a constant, belongs to no block. Each is made once in a function, so
// they compare as pointers.
Value *ir_floating(Function *function, IrOperation operation, IrObject *object, int32_t constant);
Value *ir_constant(Function *function, int32_t constant);

void ir_count_uses(Function *function);
uint32_t ir_count_instructions(Blocks blocks);
bool ir_uses_frame(const Function *function);
