// Each handler ends with its own call of the next one, which a compiler turns into a jump. The host
// can then predict each of those jumps apart, and the arguments stay in its registers throughout.
// Where calls are not sure to become jumps, the same handlers are the cases of one `switch`.
#include "mips-sim/engines/handlers.h"

#include "mips-sim/engines/perform.h"

// clang-format off
#define OPCODES(X) COMPUTATIONS(X) LOADS(X) STORES(X) BRANCHES(X)
#define OWN_ACTIONS(X)                                                                             \
    X(CONSTANT) X(IF_ZERO) X(IF_NOT_ZERO) X(CALL) X(JUMP_REGISTER) X(CALL_REGISTER) X(RESUME)      \
    X(LEAVE) X(LWXC1) X(LDXC1) X(SWXC1) X(SDXC1)

// Going from one handler to the next costs as much as most instructions do, so any two of these
// forms have a handler together. Fusing three would gain a few percent, for forty times the code.
// A row is the action, in two parts, and its held source; `y` and `z` are passed on to X.
#define FUSED(X, y, z)                                                                             \
    X(ISA, LW, NONE, y, z) X(ISA, LW, S, y, z)                                                     \
    X(ISA, SW, NONE, y, z) X(ISA, SW, S, y, z) X(ISA, SW, T, y, z)                                 \
    X(ISA, ADDIU, NONE, y, z) X(ISA, ADDIU, S, y, z) X(ACTION, CONSTANT, NONE, y, z)               \
    X(ISA, ADDU, NONE, y, z) X(ISA, ADDU, S, y, z)                                                 \
    X(ISA, ADD, NONE, y, z) X(ISA, ADDI, NONE, y, z)                                               \
    X(ISA, SUBU, NONE, y, z) X(ISA, SUBU, T, y, z)                                                 \
    X(ISA, MUL, NONE, y, z) X(ISA, MUL, S, y, z) X(ISA, MADD, NONE, y, z)                          \
    X(ISA, MFHI, NONE, y, z) X(ISA, MFLO, NONE, y, z)                                              \
    X(ISA, SLL, NONE, y, z) X(ISA, SLL, T, y, z) X(ISA, SRL, NONE, y, z)                           \
    X(ISA, SRA, NONE, y, z) X(ISA, SRA, T, y, z)                                                   \
    X(ISA, ANDI, NONE, y, z) X(ISA, ORI, NONE, y, z)                                               \
    X(ISA, SLT, NONE, y, z) X(ISA, SLT, S, y, z) X(ISA, SLT, T, y, z)                              \
    X(ISA, SLTI, NONE, y, z) X(ISA, SLTU, NONE, y, z) X(ISA, SLTIU, NONE, y, z)                    \
    X(ISA, LBU, NONE, y, z) X(ISA, MOVZ, T, y, z)                                                  \
    X(ISA, BEQ, NONE, y, z) X(ISA, BNE, NONE, y, z) X(ISA, BNE, S, y, z)                           \
    X(ACTION, IF_ZERO, NONE, y, z) X(ACTION, IF_ZERO, S, y, z) X(ISA, BGEZ, NONE, y, z)            \
    X(ACTION, IF_NOT_ZERO, NONE, y, z) X(ACTION, IF_NOT_ZERO, S, y, z)
// These never go on to the next operation, so they can only end a pair.
#define ENDS(X, y, z)                                                                              \
    X(ISA, J, NONE, y, z) X(ACTION, CALL, NONE, y, z) X(ACTION, JUMP_REGISTER, NONE, y, z)         \
    X(ACTION, RESUME, NONE, y, z)

#if HANDLERS_ARE_FUNCTIONS
// A macro cannot expand within itself. So the inner list is only named, and RESCAN expands it.
#define NOTHING()
#define FUSED_LATER() FUSED
#define RESCAN(...) __VA_ARGS__
#define PAIRS_ENDING(kind, b, b_held, X, z) FUSED_LATER NOTHING()()(X, b, b_held)
#define PAIRS(X) RESCAN(FUSED(PAIRS_ENDING, X, ) ENDS(PAIRS_ENDING, X, ))
#else
// In a `switch` the pairs gain nothing, and a browser takes a second to compile so many cases.
#define PAIRS(X)
#endif

#define PERFORM(id, source)                                                                        \
    outcome = perform_##id(&core, HELD_##source);                                                  \
    if (UNLIKELY(outcome == GO_STEP) || (outcome == GO_TO_TARGET && UNLIKELY(core.fuel < 0)))      \
        return stop(core.operation, core.fuel);                                                    \
    if (outcome == GO_TO_TARGET)                                                                   \
        GO_TO_NEXT;                                                                                \
    core.operation++;

// Every action has a plain handler, so the fused forms need one only where a source is held.
#define IF_HELD_NONE(...)
#define IF_HELD_S(...) __VA_ARGS__
#define IF_HELD_T(...) __VA_ARGS__
#define PLAIN_HANDLER(a, ...) HANDLER(do_##a, PERFORM(a, NONE))
#define HELD_HANDLER(kind, a, held, ...)                                                           \
    IF_HELD_##held(HANDLER(do_##a##_with_##held, PERFORM(a, held)))
#define PAIR_HANDLER(kind, a, a_held, b, b_held)                                                   \
    HANDLER(do_##a##_##a_held##_##b##_##b_held, PERFORM(a, a_held) PERFORM(b, b_held))
#define ALL_HANDLERS                                                                               \
    OPCODES(PLAIN_HANDLER) OWN_ACTIONS(PLAIN_HANDLER) FUSED(HELD_HANDLER, , ) PAIRS(PAIR_HANDLER)

#if HANDLERS_ARE_FUNCTIONS

// Apart, so that no handler shuffles the host's registers to be ready for this rare case.
__attribute__((noinline)) static EngineStop stop(Operation *operation, Cost fuel) {
    return (EngineStop){operation, fuel};
}

#define GO_TO_NEXT                                                                                 \
    return core.operation->handler(core.operation, core.fuel, core.held, machine, tables)
#define HANDLER(name, work)                                                                        \
    static EngineStop name(Operation *operation, Cost fuel, uint32_t held, Machine *machine,             \
                     const PageTables *tables) {                                                   \
        Core core = {operation, fuel, held, machine, tables};                                      \
        NextAction outcome;                                                                           \
        work GO_TO_NEXT;                                                                           \
    }
ALL_HANDLERS

EngineStop handlers_run(Operation *operation, Cost fuel, uint32_t held, Machine *machine) {
    return operation->handler(operation, fuel, held, machine, machine->space.tables);
}

#else

static EngineStop stop(Operation *operation, Cost fuel) {
    return (EngineStop){operation, fuel};
}

#define HANDLER(name, work) name,
enum { NO_HANDLER, ALL_HANDLERS };
#undef HANDLER

#define GO_TO_NEXT continue
#define HANDLER(name, work) case name: work GO_TO_NEXT;
EngineStop handlers_run(Operation *operation, Cost fuel, uint32_t held, Machine *machine) {
    Core core = {operation, fuel, held, machine, machine->space.tables};
    for (NextAction outcome;;)
        switch (core.operation->handler) {
            ALL_HANDLERS
        default: __builtin_unreachable();
        }
}

#endif

#define OPCODE_ENTRY(a, ...) [ISA_##a][HELD_NONE] = do_##a,
#define OWN_ENTRY(a) [ACTION_##a][HELD_NONE] = do_##a,
#define HELD_ENTRY(kind, a, held, ...)                                                             \
    IF_HELD_##held([kind##_##a][HELD_##held] = do_##a##_with_##held, )
static const Handler singles[ACTION_COUNT][HELD_COUNT] = {
    OPCODES(OPCODE_ENTRY) OWN_ACTIONS(OWN_ENTRY) FUSED(HELD_ENTRY, , )};

// The fused forms are numbered, to keep the table of pairs small.
#define RANK_NAME(kind, a, held, ...) RANK_##a##_##held,
enum { NOT_FUSED, FUSED(RANK_NAME, , ) ENDS(RANK_NAME, , ) RANK_COUNT };
#define RANK_ENTRY(kind, a, held, ...) [kind##_##a][HELD_##held] = RANK_##a##_##held,
static const uint8_t ranks[ACTION_COUNT][HELD_COUNT] = {FUSED(RANK_ENTRY, , ) ENDS(RANK_ENTRY, , )};

#define PAIR_ENTRY(kind, a, a_held, b, b_held)                                                     \
    [RANK_##a##_##a_held][RANK_##b##_##b_held] = do_##a##_##a_held##_##b##_##b_held,
static const Handler pairs[RANK_COUNT][RANK_COUNT] = {[NOT_FUSED] = {0}, PAIRS(PAIR_ENTRY)};
// clang-format on

Handler handler_for(Form form) {
    return singles[form.action][form.held];
}

Handler handler_for_pair(Form first, Form second) {
    return pairs[ranks[first.action][first.held]][ranks[second.action][second.held]]
               ?: handler_for(first);
}
