// The state of a translation, and the helpers that the rule for each instruction is written with.
//
// A rule either does its whole instruction, or takes the exit before it has changed anything.
#pragma once

#include "mips-sim/engines/native/region.h"

// What is true at one point of the code.
typedef struct {
    const RegisterMap *map;
    uint32_t index;   // of the instruction that an exit goes back to: for a delay slot, its branch
    Cost uncounted;   // for those before it
    uint64_t aligned; // a bit for each register that is known to be a multiple of 4
} Situation;

typedef struct {
    X86Label label;
    uint64_t value;
} Labelled;

// A branch whose taken side is put after the region, out of the way.
typedef struct {
    X86Label label;
    Situation situation;
} ColdBranch;

typedef struct Translator Translator;
typedef struct Rule Rule;
typedef void Emitter(Translator *translator, const Operands *operands, const Rule *rule);

struct Rule {
    Emitter *emit;
    uint32_t first, second; // mostly x86 opcodes or conditions; each function says which
};

// The rare case of a rule, which is put after the region too.
typedef struct {
    X86Label start, back;
    const RegisterMap *map;
    Operands operands;
    Rule rule;
} Detour;

struct Translator {
    X86 x86;
    Cache *cache;
    HotRegion region;
    Situation now;
    uint32_t exit;       // the number of the Exit for `now`, or 0 if it has none yet
    X86Label exit_label; // likewise
    VECTOR(Labelled) exit_stubs, constants;
    VECTOR(ColdBranch) cold_branches;
    VECTOR(Detour) detours;
};

// By opcode, in integers.c, accesses.c and floats.c. `emit` is NULL where a table has no rule.
extern const Rule native_integer_rules[ISA_INVALID + 1], native_access_rules[ISA_INVALID + 1],
    native_float_rules[ISA_INVALID + 1];

// NULL for a branch, and for what is left to `machine_step`.
const Rule *translator_rule(IsaOpcode opcode);
// Applies that rule.
void translator_emit(Translator *translator, const Instruction *instruction);

// The two halves of an unaligned load or store, as one access. False if they are not that.
bool translator_emit_unaligned(Translator *translator, const Instruction *first,
                               const Instruction *second);

// The program's general registers, and GUEST_PRODUCT. None of these changes the host's flags.
X86Operand translator_place(const Translator *translator, uint32_t guest);
void translator_load(Translator *translator, X86Register host, uint32_t guest);
void translator_store(Translator *translator, uint32_t guest, X86Register host);
// The host register that holds it, or else `scratch`, into which it is loaded.
X86Register translator_read(Translator *translator, uint32_t guest, X86Register scratch);
// Where to compute a new value for it, before `translator_store`: its own register, or `rax`.
X86Register translator_result(const Translator *translator, uint32_t guest);
void translator_change_map(Translator *translator, const RegisterMap *map);

// Sets the flags by `left` - `right`.
void translator_compare(Translator *translator, uint32_t left, uint32_t right);
// Sets them to "equal" if a floating-point condition flag is false.
void translator_test_condition(Translator *translator, uint32_t flag);

// The floating-point registers. In floats.c; `format` is X86_SINGLE or X86_DOUBLE.
X86Register translator_read_float(Translator *translator, uint32_t format, uint32_t number,
                                  X86Register scratch);
void translator_store_float(Translator *translator, uint32_t format, uint32_t number,
                            X86Register xmm);

// For a constant that is too wide to stand in the instruction.
void translator_emit_with_constant(Translator *translator, uint32_t opcode, X86Register host,
                                   uint64_t constant);

// To be called whenever `now` is given another index.
void translator_move_to(Translator *translator, uint32_t index, Cost uncounted);
// Takes an amount from the fuel, which sets the flags.
void translator_charge(Translator *translator, Cost amount);
X86Label translator_exit(Translator *translator);
void translator_exit_if(Translator *translator, X86Condition condition);
// Under the condition, applies a rule that takes no exit, and goes on at the label that this gives.
// The caller must place it.
X86Label translator_detour_if(Translator *translator, X86Condition condition,
                              const Operands *operands, Rule rule);
// The next host instruction touches the window.
void translator_mark_access(Translator *translator);
// Emits what the calls above have put off.
void translator_finish(Translator *translator);

// Translates the region that starts at an instruction, which must be translatable. In flow.c.
// False if the host refuses, as for `cache_install`.
bool translate_region(Cache *cache, uint32_t start);
