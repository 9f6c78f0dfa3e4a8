// A function as MIPS instructions, from their selection to their printing.
//
// At first the registers are virtual, as many as are needed. Blocks mirror those of the IR, whose
// edges, loops and frequencies still hold. A Routine owns all of it, in its arena.
#pragma once

#include <assert.h>

#include "compiler/ir/flow.h"

typedef uint32_t Register;    // below 32, a real one; where there is no register, $0
typedef uint32_t RegisterSet; // a set of real ones

enum {
    ZERO = 0,
    HIGH_AND_LOW = 1, // in a set: $1 is the assembler's, so its bit is free to stand for HI and LO
    RESULT = 2,
    SCRATCH = 3, // never allocated: for cycles of moves, and for offsets beyond 16 bits
    FIRST_ARGUMENT = 4,
    FIRST_SPILL_SCRATCH = 24, // with the next, set aside in a routine that spills
    HEAP_END = 27,            // $k1 is free, since a compiled program handles no exception
    HEAP_ROOM = 28,           // the next free byte, as an offset from HEAP_END
    // With a garbage collector, three registers serve the heap instead.
    RUN_END = 26,
    HEAP_CLASSES = 27,
    RUN_START = 28,
    STACK_POINTER = 29,
    GLOBALS_BASE = 30,
    RETURN_ADDRESS = 31,
    REGISTER_COUNT = 32,
};

#define REGISTER_BIT(number) ((RegisterSet)1 << (number))
#define REGISTER_RANGE(first, last)                                                                \
    ((REGISTER_BIT(last) - REGISTER_BIT(first)) | REGISTER_BIT(last))

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define FOR_EACH_REGISTER(number, set)                                                             \
    for (Register number, number##_rest = (set);                                                   \
         number##_rest && (number = __builtin_ctz(number##_rest), true);                           \
         number##_rest &= number##_rest - 1)

// The body may remove the instruction, and insert others before it.
#define FOR_EACH_CODE(code, block)                                                                 \
    for (MipsCode *code = (block)->first, *code##_next; code && (code##_next = code->next, true);  \
         code = code##_next)
// NOLINTEND(bugprone-macro-parentheses)

// name, mnemonic, how it is written: `d`, `l` and `r` are its registers, `i` its immediate.
// Those with no form are printed by code of their own, or are gone by then.
#define MIPS_OPCODES(X)                                                                            \
    X(ADDU, "addu", "d, l, r")                                                                     \
    X(SUBU, "subu", "d, l, r")                                                                     \
    X(MUL, "mul", "d, l, r")                                                                       \
    X(AND, "and", "d, l, r")                                                                       \
    X(XOR, "xor", "d, l, r")                                                                       \
    X(SLT, "slt", "d, l, r")                                                                       \
    X(SLTU, "sltu", "d, l, r")                                                                     \
    X(MOVN, "movn", "d, l, r")                                                                     \
    X(MOVZ, "movz", "d, l, r")                                                                     \
    X(ADDIU, "addiu", "d, l, i")                                                                   \
    X(ANDI, "andi", "d, l, i")                                                                     \
    X(XORI, "xori", "d, l, i")                                                                     \
    X(SLTI, "slti", "d, l, i")                                                                     \
    X(SLTIU, "sltiu", "d, l, i")                                                                   \
    X(SLL, "sll", "d, l, i")                                                                       \
    X(SRA, "sra", "d, l, i")                                                                       \
    X(SRL, "srl", "d, l, i")                                                                       \
    X(LI, "li", "d, i")                                                                            \
    X(LUI, "lui", "d, i")                                                                          \
    X(LA, "la", NULL)                                                                              \
    X(MOVE, "move", "d, l")                                                                        \
    X(MFHI, "mfhi", "d")                                                                           \
    X(MFLO, "mflo", "d")                                                                           \
    X(LW, "lw", "d, i(l)")                                                                         \
    X(DIVIDE_BY_POWER, "", NULL)    /* divides by the immediate, a power of two, toward zero */    \
    X(REMAINDER_BY_POWER, "", NULL) /* the remainder of that */                                    \
    X(ADD_IF_NEGATIVE, "", NULL)    /* adds the immediate to `d` if `l` is negative */             \
    X(LOAD_ARGUMENT, "lw", NULL)    /* at an offset from the top of the frame */                   \
    X(SW, "sw", "r, i(l)")          /* from here on, they do more than set a register */           \
    X(MTHI, "mthi", "l")                                                                           \
    X(MTLO, "mtlo", "l")                                                                           \
    X(MULT, "mult", "l, r")                                                                        \
    X(MULTU, "multu", "l, r")                                                                      \
    X(MADD, "madd", "l, r")                                                                        \
    X(MSUB, "msub", "l, r")                                                                        \
    X(DIV, "div", "l, r")                                                                          \
    X(BEQ, "beq", "l, r, ") /* in pairs of opposites; with `fixed`, a check */                     \
    X(BNE, "bne", "l, r, ")                                                                        \
    X(BLTZ, "bltz", "l, ")                                                                         \
    X(BGEZ, "bgez", "l, ")                                                                         \
    X(BLEZ, "blez", "l, ")                                                                         \
    X(BGTZ, "bgtz", "l, ")                                                                         \
    X(J, "j", NULL)                                                                                \
    X(JAL, "jal", NULL)                                                                            \
    X(SYSCALL, "syscall", NULL) /* number `immediate` */                                           \
    X(RETURN, "jr", NULL)                                                                          \
    X(GROW_HEAP, "bgtz", NULL)                                                                     \
    X(KEEP, "", NULL)  /* only keeps `left` alive, for the collector */                            \
    X(ENTRY, "", NULL) /* defines the parameters */                                                \
    X(SPLIT, "", NULL) /* a move that is not to be coalesced */                                    \
    X(SAVE, "", NULL)  /* around calls */                                                          \
    X(RESTORE, "", NULL)                                                                           \
    X(STATEMENT, "", NULL)                                                                         \
    X(UNREACHABLE, "", NULL)

typedef enum {
#define X(name, mnemonic, form) MIPS_##name,
    MIPS_OPCODES(X)
#undef X
} Opcode;

typedef struct MipsCode MipsCode;
typedef struct CodeBlock CodeBlock;

struct CodeBlock {
    MipsCode *first, *last;
    const Block *origin;
    uint32_t start, end; // positions, for intervals and then for the reach of branches
    // Once the blocks are arranged: a branch goes to the first when it is taken.
    CodeBlock *targets[2];
    float probability;    // of the first
    CodeBlock *next;      // in the text
    uint32_t entry_count; // the edges that lead here
    RegisterSet live_in;  // with optimisation
    uint32_t label;       // 0 if nothing jumps here
    bool is_entered_late; // some branch skips its first instruction; the next label is for that
};

// The values that must be in given registers: at a call, on entry and return, and when a check
// fails.
enum { FIXED_REGISTER_LIMIT = 8 };
typedef struct {
    Register values[FIXED_REGISTER_LIMIT];
    uint8_t places[FIXED_REGISTER_LIMIT];
    uint32_t count;
    RegisterSet reads, clobbers;
    const Value *origin;
    const char *runtime; // the label of a routine of the runtime
    CodeBlock *failure;  // of a check: the moves, which run only when it fails
    uint32_t label;      // and their label, once it has one
} FixedRegisters;

struct MipsCode {
    Opcode opcode;
    Register destination, left, right;
    int32_t immediate;
    uint32_t line; // 0 for that of the instruction before
    uint32_t position;
    bool skips_first; // it comes with a copy of its target's first instruction
    MipsCode *previous, *next;
    FixedRegisters *fixed;
    MipsCode *slot; // of a branch or a jump: what fills its delay slot
    union {
        IrObject *string; // la
        const char *text; // statement
        const Value
            *access; // lw, sw, GROW_HEAP: what it translates; NULL for the frame's own slots
    };
};

// The positions from `start` up to, but without, `end`. An instruction reads at its position and
// writes at the next one.
typedef struct {
    uint32_t start, end;
} Segment;

typedef struct {
    uint8_t place;
    float weight;
} Hint;

// A virtual register.
typedef struct {
    Segment *segments; // where it is live, in order
    uint32_t segment_count;
    float weight; // how often it is read and written
    Hint hints[2];
    const MipsCode *rematerialisation; // of a constant: the instruction that recomputes it, in
                                       // place of a reload
    Register parent;                   // the spilled register that it was split from
    Register place;                    // the real register that it got
    bool is_spilled, crosses_call;
    int32_t slot; // its offset in the frame, or -1
} Interval;

// For each instruction of the IR, by its id, the pointers that must stay alive up to it.
typedef struct {
    Values *by_user;
    uint32_t count;
} KeptBases;

typedef struct {
    Arena arena;
    Function *function;
    const RegisterSet *clobbers; // by function: what a call to it may change
    RegisterSet usable;
    int32_t frequent_shape; // see collector.h
    KeptBases kept_bases;   // likewise
    CodeBlock *blocks;      // by the index of their origin
    uint32_t block_count, position_count;
    VECTOR(Interval) intervals; // by register
    VECTOR(CodeBlock *) order;  // once they are arranged
    uint32_t frame_size;
    bool saves_return_address; // in the last word of the frame
} Routine;

// For what a stage needs only while it runs. The stage empties it when it ends.
static inline Arena *mips_scratch(const Routine *routine) {
    return &routine->function->module->scratch;
}

static inline bool mips_is_virtual(Register number) {
    return number >= REGISTER_COUNT;
}

static inline Interval *mips_interval(const Routine *routine, Register number) {
    assert(routine->intervals.items);
    return &routine->intervals.items[number];
}

static inline CodeBlock *mips_block(const Routine *routine, const Block *origin) {
    return &routine->blocks[origin->index];
}

// The usual forms, with their operands in the order of the assembly language.
static inline MipsCode mips_on_registers(Opcode opcode, Register destination, Register left,
                                         Register right) {
    return (MipsCode){opcode, .destination = destination, .left = left, .right = right};
}

static inline MipsCode mips_on_immediate(Opcode opcode, Register destination, Register left,
                                         int32_t immediate) {
    return (MipsCode){opcode, .destination = destination, .left = left, .immediate = immediate};
}

static inline MipsCode mips_move(Register destination, Register source) {
    return (MipsCode){MIPS_MOVE, .destination = destination, .left = source};
}

static inline MipsCode mips_load(Register destination, int32_t offset, Register base) {
    return (MipsCode){MIPS_LW, .destination = destination, .immediate = offset, .left = base};
}

static inline MipsCode mips_store(Register source, int32_t offset, Register base) {
    return (MipsCode){MIPS_SW, .right = source, .immediate = offset, .left = base};
}

// Whether all that it does is to set its destination.
static inline bool mips_is_pure(const MipsCode *code) {
    return code->opcode < MIPS_SW;
}

static inline bool mips_is_branch(const MipsCode *code) {
    return code->opcode >= MIPS_BEQ && code->opcode <= MIPS_BGTZ;
}

static inline Opcode mips_opposite(Opcode branch) {
    return MIPS_BEQ + ((branch - MIPS_BEQ) ^ 1);
}

// A conditional move may leave its destination as it was, so it reads it too.
static inline bool mips_is_conditional_move(const MipsCode *code) {
    return code->opcode == MIPS_MOVN || code->opcode == MIPS_MOVZ ||
           code->opcode == MIPS_ADD_IF_NEGATIVE;
}

// A step of a division by a constant, which has a branch for a negative dividend.
static inline bool mips_rounds(const MipsCode *code) {
    return code->opcode >= MIPS_DIVIDE_BY_POWER && code->opcode <= MIPS_ADD_IF_NEGATIVE;
}

// SPIM and MARS let `mul` change them too.
static inline bool mips_writes_high_and_low(const MipsCode *code) {
    return code->opcode == MIPS_MUL || (code->opcode >= MIPS_MTHI && code->opcode <= MIPS_DIV);
}

// Whether its immediate is too large, and has to go through a register.
static inline bool mips_is_far(const MipsCode *code) {
    return (code->opcode == MIPS_ADDIU || code->opcode == MIPS_LW || code->opcode == MIPS_SW) &&
           !fits_immediate(code->immediate);
}

// For the instructions that compute, load, store or branch.
static inline bool mips_is_one_word(const MipsCode *code) {
    if (code->opcode == MIPS_LI)
        return fits_immediate(code->immediate) || (code->immediate & UINT16_MAX) == 0;
    return code->opcode != MIPS_LA && !mips_rounds(code) && !mips_is_far(code);
}

// The stack pointer and its like.
static inline RegisterSet mips_always_live(const Routine *routine) {
    return ~(routine->usable | REGISTER_BIT(ZERO) | REGISTER_BIT(SCRATCH) |
             REGISTER_BIT(HIGH_AND_LOW));
}

// The places in an instruction that name a virtual register.
typedef struct {
    Register *items[FIXED_REGISTER_LIMIT + 3];
    uint32_t count;
} VirtualOperands;

static inline void mips_add_if_virtual(VirtualOperands *operands, Register *place) {
    if (mips_is_virtual(*place))
        operands->items[operands->count++] = place;
}

static inline void mips_add_fixed(VirtualOperands *operands, FixedRegisters *fixed) {
    for (uint32_t index = 0; index < fixed->count; index++)
        mips_add_if_virtual(operands, &fixed->values[index]);
}

static inline void mips_find_uses(MipsCode *code, VirtualOperands *uses) {
    uses->count = 0;
    if (mips_is_conditional_move(code))
        mips_add_if_virtual(uses, &code->destination);
    mips_add_if_virtual(uses, &code->left);
    mips_add_if_virtual(uses, &code->right);
    if (code->fixed && code->opcode != MIPS_ENTRY)
        mips_add_fixed(uses, code->fixed);
}

static inline void mips_find_definitions(MipsCode *code, VirtualOperands *definitions) {
    definitions->count = 0;
    mips_add_if_virtual(definitions, &code->destination);
    if (code->opcode == MIPS_ENTRY)
        mips_add_fixed(definitions, code->fixed);
}

// A division may leave there what was put before it: see select.c.
static inline bool mips_reads_high_and_low(const MipsCode *code) {
    return code->opcode == MIPS_MFHI || code->opcode == MIPS_MFLO ||
           (code->opcode >= MIPS_MADD && code->opcode <= MIPS_DIV);
}

// These two hold once all the registers are real.
static inline RegisterSet mips_reads(const MipsCode *code) {
    RegisterSet reads = REGISTER_BIT(code->left) | REGISTER_BIT(code->right);
    if (mips_is_conditional_move(code))
        reads |= REGISTER_BIT(code->destination);
    if (mips_reads_high_and_low(code))
        reads |= REGISTER_BIT(HIGH_AND_LOW);
    return (code->fixed ? reads | code->fixed->reads : reads) & ~REGISTER_BIT(ZERO);
}

static inline RegisterSet mips_writes(const MipsCode *code) {
    RegisterSet writes = REGISTER_BIT(code->destination) & ~REGISTER_BIT(ZERO);
    if (mips_writes_high_and_low(code))
        writes |= REGISTER_BIT(HIGH_AND_LOW);
    if (mips_is_far(code) || code->opcode == MIPS_ADD_IF_NEGATIVE)
        writes |= REGISTER_BIT(SCRATCH);
    return code->fixed ? writes | code->fixed->clobbers : writes;
}

// Among the usable ones, with those that its calls change.
RegisterSet mips_written_registers(const Routine *routine);

Register mips_new_register(Routine *routine);
// Inserts a copy of `code`; at the end of the block if `before` is NULL.
MipsCode *mips_insert(Routine *routine, CodeBlock *block, MipsCode *before, MipsCode code);
// The same for an instruction that is in no block.
void mips_link(CodeBlock *block, MipsCode *before, MipsCode *code);
void mips_remove(CodeBlock *block, MipsCode *code);
