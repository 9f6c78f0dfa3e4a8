// The MIPS32 instruction set as data: what each instruction is called, how it is written and
// encoded, and what it costs. What it does is the processor's business. All here is constant.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "mips-sim/isa/instructions.h"

// A row is X(ID, how the manual writes it, the bits of the word that it takes, whether it may be
// left out, and is then 0).
// clang-format off
#define ISA_OPERANDS(X)                                                                            \
    X(NONE,        "",        0x00000000, false)                                                   \
    X(RS,          "rs",      0x03e00000, false)                                                   \
    X(RT,          "rt",      0x001f0000, false)                                                   \
    X(RD,          "rd",      0x0000f800, false)                                                   \
    X(RD_TWICE,    "rd",      0x001ff800, false) /* `clo` and `clz` repeat it in rt's place */     \
    X(FT,          "ft",      0x001f0000, false)                                                   \
    X(FR,          "fr",      0x03e00000, false) /* what `madd.s` adds to its product */           \
    X(FS,          "fs",      0x0000f800, false)                                                   \
    X(FD,          "fd",      0x000007c0, false)                                                   \
    X(DT,          "ft",      0x001f0000, false) /* a double: an even register and the next */     \
    X(DR,          "fr",      0x03e00000, false)                                                   \
    X(DS,          "fs",      0x0000f800, false)                                                   \
    X(DD,          "fd",      0x000007c0, false)                                                   \
    X(CONTROL,     "control", 0x0000f800, false) /* a coprocessor's control register */            \
    X(SIGNED,      "n",       0x0000ffff, false)                                                   \
    X(UNSIGNED,    "n",       0x0000ffff, false)                                                   \
    X(SHIFT,       "shift",   0x000007c0, false)                                                   \
    X(POSITION,    "position",0x000007c0, false)                                                   \
    X(EXT_SIZE,    "size",    0x0000f800, false) /* held as size - 1 */                            \
    X(INS_SIZE,    "size",    0x0000f800, false) /* held as position + size - 1 */                 \
    X(ADDRESS,     "address", 0x03e0ffff, false) /* a signed offset from rs */                     \
    X(INDEX,       "index",   0x001f0000, false) /* these two are written `index(base)` */         \
    X(BASE,        "(base)",  0x03e00000, false)                                                   \
    X(BRANCH,      "label",   0x0000ffff, false) /* in words, from the next instruction */         \
    X(JUMP,        "label",   0x03ffffff, false) /* in words, within the current 256 MiB */        \
    X(HINT,        "hint",    0x001f0000, false)                                                   \
    X(INDEXED_HINT,"hint",    0x0000f800, false)                                                   \
    X(SET_FLAG,    "flag",    0x00000700, true)                                                    \
    X(TESTED_FLAG, "flag",    0x001c0000, true)                                                    \
    X(CALL_CODE,   "code",    0x03ffffc0, true)                                                    \
    X(BREAK_CODE,  "code",    0x03ff0000, true)                                                    \
    X(TRAP_CODE,   "code",    0x0000ffc0, true)                                                    \
    X(SYNC_CODE,   "code",    0x000007c0, true)

typedef enum {
#define X(id, ...) ISA_OPERAND_##id,
    ISA_OPERANDS(X)
#undef X
} IsaOperand;

typedef enum {
#define X(id, ...) ISA_##id,
    ISA_INSTRUCTIONS(X)
#undef X
    ISA_INVALID, // a word that is no instruction; also the number of instructions
} IsaOpcode;
// clang-format on

enum { ISA_OPERAND_LIMIT = 4 };

// The codes that assemblers and compilers give a `break` or a trap that is a check of theirs.
enum { ISA_CODE_OVERFLOW = 6, ISA_CODE_DIVISION_BY_ZERO = 7 };

typedef struct {
    const char *name;
    uint32_t bits;
    bool is_optional;
} IsaOperandInfo;

typedef struct {
    const char *name;
    uint32_t encoding;   // with every operand 0
    uint32_t fixed_bits; // those that no operand takes
    uint32_t cycles;
    IsaOperand operands[ISA_OPERAND_LIMIT + 1]; // ends with ISA_OPERAND_NONE
} IsaInstruction;

extern const IsaOperandInfo isa_operands[];
extern const IsaInstruction isa_instructions[ISA_INVALID + 1];

IsaOpcode isa_decode(uint32_t word);

bool isa_has_operand(IsaOpcode opcode, IsaOperand operand);
// A branch or a jump: an instruction that has a delay slot on a real processor.
bool isa_transfers_control(IsaOpcode opcode);

// Between memory and a general register. These lean on the order of the table.

static inline bool isa_loads_integer(IsaOpcode opcode) {
    return (opcode >= ISA_LB && opcode <= ISA_LWR) || opcode == ISA_LL;
}

static inline bool isa_stores_integer(IsaOpcode opcode) {
    return (opcode >= ISA_SB && opcode <= ISA_SWR) || opcode == ISA_SC;
}

// `madd.s` and its like, which have three sources.
static inline bool isa_multiplies_and_adds(IsaOpcode opcode) {
    return (opcode >= ISA_MADD_S && opcode <= ISA_NMSUB_S) ||
           (opcode >= ISA_MADD_D && opcode <= ISA_NMSUB_D);
}

// The fields of a word. Floating point calls `rt` ft, `rd` fs and `shift` fd.

static inline uint32_t isa_rs(uint32_t word) {
    return word >> 21 & 31;
}

static inline uint32_t isa_rt(uint32_t word) {
    return word >> 16 & 31;
}

static inline uint32_t isa_rd(uint32_t word) {
    return word >> 11 & 31;
}

static inline uint32_t isa_shift(uint32_t word) {
    return word >> 6 & 31;
}

static inline int32_t isa_signed(uint32_t word) {
    return (int16_t)word;
}

// The bits of any operand that lies in one piece.
static inline uint32_t isa_field(uint32_t word, IsaOperand operand) {
    uint32_t bits = isa_operands[operand].bits;
    return (word & bits) >> __builtin_ctz(bits);
}

// Where the branch or the jump that stands at `address` goes.

static inline uint32_t isa_branch_target(uint32_t word, uint32_t address) {
    return address + 4 + (uint32_t)isa_signed(word) * 4;
}

static inline uint32_t isa_jump_target(uint32_t word, uint32_t address) {
    return ((address + 4) & 0xf0000000) | (word & 0x03ffffff) << 2;
}
