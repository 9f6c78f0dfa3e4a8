// What the parts of the checker share.
//
// Beside each register and each byte of memory, the checker keeps whether its value is defined,
// and if not, where it came from. An undefined value may be copied, and its origin goes with it; to
// compute with it, branch on it or print it brings a warning.
#pragma once

#include "mips-sim/debug/check/check.h"
#include "mips-sim/debug/check/objects.h"
#include "mips-sim/debug/check/shadow.h"
#include "mips-sim/debug/register_file.h"

// A bit for each general and float register. `$zero` needs none, so its bit stands for HI and LO.
typedef uint64_t RegisterMask;
enum { PRODUCT = ISA_ZERO, MASK_SIZE = REGISTER_HI, NO_DESTINATION = MASK_SIZE };
#define MASK_OF(number) ((RegisterMask)1 << (number))

// The calling convention. The float temporaries are `$f4` to `$f11` and `$f16` to `$f19`.
enum {
    PRESERVED = 0xff << ISA_S0 | 1 << ISA_GP | 1 << ISA_SP | 1 << ISA_FP,
    TEMPORARIES = 0xff << ISA_T0 | 1 << ISA_T8 | 1 << ISA_T9,
    ARGUMENTS = 0xf << ISA_A0,
    FIRST_PRESERVED_FLOAT = REGISTER_F0 + 20,
};
#define PRESERVED_FLOATS (UINT64_MAX << FIRST_PRESERVED_FLOAT)
#define FLOAT_TEMPORARIES ((RegisterMask)(0xff << 4 | 0xf << 16) << REGISTER_F0)

// The index of a register's Writer. An instruction notes only one, so the two halves of a double
// that routines must preserve share theirs.
static inline uint32_t writer_index(uint32_t number) {
    return number >= FIRST_PRESERVED_FLOAT ? number & ~1U : number;
}

typedef enum {
    ORIGIN_NEVER_SET,
    ORIGIN_AFTER_CALL,
    // The value was loaded from memory that held no defined value.
    ORIGIN_UNWRITTEN_STACK,
    ORIGIN_UNWRITTEN_HEAP,
    ORIGIN_EARLIER_FRAME,
    ORIGIN_SAVED_UNSET,
    ORIGIN_SAVED_UNDEFINED,
} OriginKind;

typedef struct {
    OriginKind kind;
    uint32_t pc; // of the call or the load
} Origin;

typedef enum {
    ROLE_UNPLANNED,
    ROLE_COMPUTATION,
    ROLE_COPY,
    ROLE_CONDITIONAL_COPY,
    ROLE_LOAD,
    ROLE_STORE,
    ROLE_CALL_OR_RETURN,
    ROLE_SYSTEM_CALL,
} Role;

// What an instruction means to the checker, worked out when it first runs.
typedef struct {
    Instruction instruction;
    uint8_t quick_opcode;                // what quick.c is to do with it
    RegisterMask used, carried, written; // `carried` are copied or stored, and no more
    // The result is a pointer made of `named` plus two registers, minus a third: see objects.h.
    Pointer named;
    uint8_t augend, addend, subtrahend;
    uint8_t destination;   // the `writer_index` of what it writes, or NO_DESTINATION
    uint8_t role, size;    // the size of a load or a store
    uint32_t last_overrun; // the address that it last stored to, past a single number
    bool is_lenient;       // it may copy anything, as a handler or a delay slot does
    bool reads_at;         // the user's own statement reads `$at`
    bool divides;          // and nothing after it traps on a divisor of 0
} CheckPlan;

typedef struct {
    uint32_t pc, depth;
} Writer;

// A call that has not returned.
typedef struct {
    uint32_t depth, site;
    bool follows_convention;
    uint32_t callers_lowest_store, callers_first_value;
    uint32_t registers[MASK_SIZE]; // as they were at the call
} OpenCall;

// Only the newest calls are kept, so that an endless recursion does not fill the host's memory.
enum { OPEN_CALL_LIMIT = 1 << 16 };

// The values that routines have stored below `$sp`, those of the newest routine last.
typedef struct {
    VECTOR(AddressRange) ranges;
    uint32_t first;     // the index of the current routine's first
    uint32_t last_call; // the last one that left some of them unread
} BelowStack;

enum { BELOW_STACK_REACH = 1 << 16 }; // in bytes

struct RunChecker {
    Machine *machine;
    const Lines *lines;
    Findings *findings;
    CheckPlan *plans, *kernel_plans;

    RegisterMask undefined;
    Origin origins[MASK_SIZE];
    Pointer pointers[NO_DESTINATION + 1];
    Writer writers[NO_DESTINATION + 1];
    Shadow shadow;
    Objects objects;

    bool is_from_gcc;
    uint32_t jump; // the call or return that has yet to be looked at, if `has_jumped`
    bool has_jumped;
    uint32_t depth;
    uint32_t lowest_store; // on the stack, by the current routine
    uint32_t reported_writers[MASK_SIZE];
    OpenCall *calls;
    BelowStack below_stack;

    uint32_t system_call; // the number of the one that is running
    uint8_t *has_warned;  // by index in the user's code
    Arena arena;
};

static inline void checker_undefine(RunChecker *checker, uint32_t number, Origin origin) {
    checker->undefined |= MASK_OF(number);
    checker->origins[number] = origin;
}

static inline Pointer checker_pointer_made(const RunChecker *checker, const CheckPlan *plan) {
    return plan->named + checker->pointers[plan->augend] + checker->pointers[plan->addend] -
           checker->pointers[plan->subtrahend];
}

static inline bool checker_is_on_stack(const RunChecker *checker, uint32_t address) {
    return range_has(checker->machine->space.regions[REGION_STACK], address);
}

static inline bool checker_is_below_stack(const RunChecker *checker, uint32_t address) {
    return checker->machine->state.registers.general[ISA_SP] - 1 - address < BELOW_STACK_REACH;
}

static inline void checker_note_store(RunChecker *checker, uint32_t address, uint32_t size,
                                      ByteState state) {
    shadow_set_store(&checker->shadow, address, size, state);
    if (address < checker->lowest_store && checker_is_on_stack(checker, address))
        checker->lowest_store = address;
}

// check.c: false if the byte has a value.
bool checker_is_undefined_byte(const RunChecker *checker, uint32_t address, OriginKind *kind);

// system_calls.c: to be called before one runs.
void checker_examine_system_call(RunChecker *checker, uint32_t pc);

// quick.c. No instruction keeps the opcode of `nop`, which an unplanned one has too.
enum { NOT_QUICK = ISA_NOP };
uint8_t quick_opcode_of(const RunChecker *checker, const CheckPlan *plan);

// plans.c
RegisterMask plan_mask_of(ObservedRegisters set);
CheckPlan plan_make(RunChecker *checker, const Instruction *instruction, uint32_t pc);

// calls.c: to be called once a call or a return is over, its delay slot included.
void calls_follow_jump(RunChecker *checker);

// below_stack.c. A store is noted before it runs, and true means that it is one to follow.
bool below_stack_note_store(RunChecker *checker, uint32_t address, uint32_t size);
void below_stack_note_load(RunChecker *checker, uint32_t address, uint32_t size, uint32_t pc);
void below_stack_enter(RunChecker *checker);
void below_stack_leave(RunChecker *checker, const OpenCall *call);

// warnings.c: each is about the instruction at `pc`.
void warn_of_undefined(RunChecker *checker, uint32_t pc, uint32_t number);
void warn_of_changed_registers(RunChecker *checker, uint32_t pc, const OpenCall *call,
                               RegisterMask changed);
void warn_of_overrun(RunChecker *checker, uint32_t pc, const ImageSymbol *object, uint32_t address,
                     AccessKind kind);
void warn_of_lost_at(RunChecker *checker, uint32_t pc, uint32_t writer);
void warn_of_zero_divisor(RunChecker *checker, uint32_t pc, uint32_t number);
void warn_of_value_below_stack(RunChecker *checker, uint32_t pc, uint32_t call);
// `object` is NULL for a string on the stack or the heap.
void warn_of_missing_zero(RunChecker *checker, uint32_t pc, const ImageSymbol *object);
