// Each handler ends with its own call of the next one, which a compiler turns into a jump. The host
// can then predict each of those jumps apart, and the arguments stay in its registers throughout.
// Where calls are not sure to become jumps, the same handlers are the cases of one `switch`.
#include "mips-sim/engines/handlers.h"

#include "mips-sim/engines/perform.h"

// clang-format off
#define OPCODES(X) COMPUTATIONS(X) LOADS(X) STORES(X) PARTIAL_TRANSFERS(X) X(LL) X(SC) BRANCHES(X)
#define OWN_ACTIONS(X)                                                                             \
    X(CALL) X(RETURN) X(JUMP_REGISTER) X(CALL_REGISTER) X(RARE_BRANCH) X(RESUME) X(LEAVE)          \
    X(CONSTANT) X(IF_ZERO) X(IF_NOT_ZERO) X(LWXC1) X(LDXC1) X(SWXC1) X(SDXC1)
#define ALL_STORES(X)                                                                              \
    X(ISA, SB) X(ISA, SH) X(ISA, SW) X(ISA, SWL) X(ISA, SWR) X(ISA, SC) X(ISA, SWC1) X(ISA, SDC1)  \
    X(ACTION, SWXC1) X(ACTION, SDXC1)

// Going from one handler to the next costs more than most instructions do. So any two of the FUSED
// forms have a handler together, and so have any three of the COMMONEST, which are more than half
// of what compiled programs run. A row is the action, in two parts, and its variant.
#define COMMONEST(X, ...)                                                                          \
    X(ISA, LW, PLAIN, __VA_ARGS__) X(ISA, LW, S, __VA_ARGS__)                                      \
    X(ISA, SW, PLAIN, __VA_ARGS__) X(ISA, ADDIU, PLAIN, __VA_ARGS__)                               \
    X(ACTION, CONSTANT, PLAIN, __VA_ARGS__) X(ISA, SLL, PLAIN, __VA_ARGS__)                        \
    X(ISA, ADDU, PLAIN, __VA_ARGS__) X(ISA, ADDU, S, __VA_ARGS__)                                  \
    X(ISA, SLT, PLAIN, __VA_ARGS__) X(ISA, BNE, PLAIN, __VA_ARGS__)
#define COMMON(X, ...)                                                                             \
    X(ISA, SW, S, __VA_ARGS__) X(ISA, SW, T, __VA_ARGS__)                                          \
    X(ISA, ADDIU, S, __VA_ARGS__) X(ISA, ADD, PLAIN, __VA_ARGS__)                                  \
    X(ISA, ADDI, PLAIN, __VA_ARGS__) X(ISA, SUBU, PLAIN, __VA_ARGS__)                              \
    X(ISA, SUBU, T, __VA_ARGS__) X(ISA, MUL, PLAIN, __VA_ARGS__)                                   \
    X(ISA, MUL, S, __VA_ARGS__) X(ISA, MADD, PLAIN, __VA_ARGS__)                                   \
    X(ISA, MFHI, PLAIN, __VA_ARGS__) X(ISA, MFLO, PLAIN, __VA_ARGS__)                              \
    X(ISA, SLL, T, __VA_ARGS__) X(ISA, SRL, PLAIN, __VA_ARGS__)                                    \
    X(ISA, SRA, PLAIN, __VA_ARGS__) X(ISA, SRA, T, __VA_ARGS__)                                    \
    X(ISA, ANDI, PLAIN, __VA_ARGS__) X(ISA, ORI, PLAIN, __VA_ARGS__)                               \
    X(ISA, OR, S, __VA_ARGS__) X(ISA, XOR, PLAIN, __VA_ARGS__)                                     \
    X(ISA, SLT, S, __VA_ARGS__) X(ISA, SLT, T, __VA_ARGS__)                                        \
    X(ISA, SLTI, PLAIN, __VA_ARGS__) X(ISA, SLTU, PLAIN, __VA_ARGS__)                              \
    X(ISA, SLTIU, PLAIN, __VA_ARGS__) X(ISA, LB, PLAIN, __VA_ARGS__)                               \
    X(ISA, LBU, PLAIN, __VA_ARGS__) X(ISA, SB, PLAIN, __VA_ARGS__)                                 \
    X(ISA, MOVZ, T, __VA_ARGS__) X(ISA, BEQ, PLAIN, __VA_ARGS__)                                   \
    X(ISA, BNE, S, __VA_ARGS__) X(ISA, BGEZ, PLAIN, __VA_ARGS__)                                   \
    X(ACTION, IF_ZERO, PLAIN, __VA_ARGS__) X(ACTION, IF_ZERO, S, __VA_ARGS__)                      \
    X(ACTION, IF_NOT_ZERO, PLAIN, __VA_ARGS__) X(ACTION, IF_NOT_ZERO, S, __VA_ARGS__)
#define FUSED(X, ...) COMMONEST(X, __VA_ARGS__) COMMON(X, __VA_ARGS__)
// These never go on to the next operation, so they can only end a sequence.
#define ENDS(X, ...)                                                                               \
    X(ISA, J, PLAIN, __VA_ARGS__) X(ACTION, CALL, PLAIN, __VA_ARGS__)                              \
    X(ACTION, RETURN, PLAIN, __VA_ARGS__)
#define RESUMING(X, ...) X(ACTION, RESUME, PLAIN, __VA_ARGS__)

// A macro cannot expand within itself. So an inner list is only named, and RESCAN expands it.
#define NOTHING()
#define RESCAN(...) __VA_ARGS__
#define FUSED_LATER() FUSED
#define COMMONEST_LATER() COMMONEST
#define AFTER_FUSED(kind, b, b_variant, X) FUSED_LATER NOTHING()()(X, b, b_variant)
#define AFTER_ONE(kind, b, b_variant, X, ...)                                                      \
    COMMONEST_LATER NOTHING()()(X, b, b_variant, ##__VA_ARGS__)
#define AFTER_TWO(kind, c, c_variant, X) COMMONEST_LATER NOTHING()()(AFTER_ONE, X, c, c_variant)
#if HANDLERS_ARE_FUNCTIONS && !defined(FEW_HANDLERS)
#define PAIRS(X) RESCAN(FUSED(AFTER_FUSED, X) ENDS(AFTER_FUSED, X) RESUMING(AFTER_FUSED, X))
#define TRIPLES(X) RESCAN(RESCAN(COMMONEST(AFTER_TWO, X) ENDS(AFTER_TWO, X)))
#else
// More cases gain nothing in a `switch`, and a browser takes a second to compile thousands. A build
// that is only for testing may spare that time too, with FEW_HANDLERS.
#define PAIRS(X) RESCAN(COMMONEST(AFTER_ONE, X) ENDS(AFTER_ONE, X))
#define TRIPLES(X)
#endif

#define PERFORM(id, variant)                                                                       \
    outcome = perform_##id(&core, VARIANT_##variant);                                              \
    if (UNLIKELY(outcome == GO_STEP) || (outcome == GO_TO_TARGET && UNLIKELY(core.fuel < 0)))      \
        return stop(core.operation, core.fuel);                                                    \
    if (outcome == GO_TO_TARGET)                                                                   \
        GO_TO_NEXT;                                                                                \
    core.operation++;

// Every action has a plain handler, so the fused forms need one only where a source is held.
#define IF_HELD_PLAIN(...)
#define IF_HELD_S(...) __VA_ARGS__
#define IF_HELD_T(...) __VA_ARGS__
#define PLAIN_HANDLER(a, ...) HANDLER(do_##a, PERFORM(a, PLAIN))
#define HELD_HANDLER(kind, a, held, ...)                                                           \
    IF_HELD_##held(HANDLER(do_##a##_with_##held, PERFORM(a, held)))
#define WATCHED_HANDLER(kind, a) HANDLER(do_##a##_watched, PERFORM(a, WATCHED))
#define PAIR_HANDLER(kind, a, a_variant, b, b_variant)                                             \
    HANDLER(do_##a##_##a_variant##_##b##_##b_variant, PERFORM(a, a_variant) PERFORM(b, b_variant))
#define TRIPLE_HANDLER(kind, a, a_variant, b, b_variant, c, c_variant)                             \
    HANDLER(do_##a##_##a_variant##_##b##_##b_variant##_##c##_##c_variant,                          \
            PERFORM(a, a_variant) PERFORM(b, b_variant) PERFORM(c, c_variant))
#define ALL_HANDLERS                                                                               \
    OPCODES(PLAIN_HANDLER) OWN_ACTIONS(PLAIN_HANDLER) FUSED(HELD_HANDLER, )                        \
    ALL_STORES(WATCHED_HANDLER) PAIRS(PAIR_HANDLER) TRIPLES(TRIPLE_HANDLER)

#if HANDLERS_ARE_FUNCTIONS

// Apart, so that no handler shuffles the host's registers to be ready for this rare case.
__attribute__((noinline)) HANDLER_CONVENTION
static EngineStop stop(Operation *operation, Cost fuel) {
    return (EngineStop){operation, fuel};
}

// The empty `asm` makes the compiler move the pointer in place, and not keep the old one beside it.
#define GO_TO_NEXT                                                                                 \
    ({                                                                                             \
        __asm__("" : "+r"(core.operation));                                                        \
        return core.operation->handler(core.operation, core.fuel, core.held, machine, tables);     \
    })
#define HANDLER(name, work)                                                                        \
    HANDLER_CONVENTION static EngineStop name(Operation *operation, Cost fuel, uint32_t held,      \
                                              Machine *machine, const PageTables *tables) {        \
        Core core = {operation, fuel, held, machine, tables};                                      \
        NextAction outcome;                                                                        \
        work GO_TO_NEXT;                                                                           \
    }
ALL_HANDLERS

HANDLER_CONVENTION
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
        case NO_HANDLER: return stop(core.operation, core.fuel); // the table then starts at 0
        default: __builtin_unreachable();
        }
}

#endif

#define OPCODE_ENTRY(a, ...) [ISA_##a][VARIANT_PLAIN] = do_##a,
#define OWN_ENTRY(a) [ACTION_##a][VARIANT_PLAIN] = do_##a,
#define HELD_ENTRY(kind, a, held, ...)                                                             \
    IF_HELD_##held([kind##_##a][VARIANT_##held] = do_##a##_with_##held, )
#define WATCHED_ENTRY(kind, a) [kind##_##a][VARIANT_WATCHED] = do_##a##_watched,
static const Handler singles[ACTION_COUNT][VARIANT_COUNT] = {
    OPCODES(OPCODE_ENTRY) OWN_ACTIONS(OWN_ENTRY) FUSED(HELD_ENTRY, ) ALL_STORES(WATCHED_ENTRY)};

// The fused forms are numbered, to keep the tables of sequences small.
#define RANK_NAME(kind, a, variant, ...) RANK_##a##_##variant,
enum { NOT_FUSED, COMMONEST(RANK_NAME, ) ENDS(RANK_NAME, ) TRIPLE_RANKS,
       COMMON(RANK_NAME, ) RESUMING(RANK_NAME, ) PAIR_RANKS };
#define RANK_ENTRY(kind, a, variant, ...) [kind##_##a][VARIANT_##variant] = RANK_##a##_##variant,
static const uint8_t ranks[ACTION_COUNT][VARIANT_COUNT] = {
    FUSED(RANK_ENTRY, ) ENDS(RANK_ENTRY, ) RESUMING(RANK_ENTRY, )};

#define PAIR_ENTRY(kind, a, a_variant, b, b_variant)                                               \
    [RANK_##a##_##a_variant][RANK_##b##_##b_variant] = do_##a##_##a_variant##_##b##_##b_variant,
static const Handler pairs[PAIR_RANKS][PAIR_RANKS] = {[NOT_FUSED] = {0}, PAIRS(PAIR_ENTRY)};

#define TRIPLE_ENTRY(kind, a, a_variant, b, b_variant, c, c_variant)                               \
    [RANK_##a##_##a_variant][RANK_##b##_##b_variant][RANK_##c##_##c_variant] =                     \
        do_##a##_##a_variant##_##b##_##b_variant##_##c##_##c_variant,
static const Handler triples[TRIPLE_RANKS][TRIPLE_RANKS][TRIPLE_RANKS] = {
    [NOT_FUSED] = {{0}}, TRIPLES(TRIPLE_ENTRY)};
// clang-format on

Handler handler_for(Form form) {
    return singles[form.action][form.variant];
}

static uint32_t rank_of(Form form) {
    return ranks[form.action][form.variant];
}

Handler handler_for_sequence(Form first, Form second, Form third) {
    uint32_t a = rank_of(first), b = rank_of(second), c = rank_of(third);
    if (a < TRIPLE_RANKS && b < TRIPLE_RANKS && c < TRIPLE_RANKS && triples[a][b][c])
        return triples[a][b][c];
    return pairs[a][b] ?: handler_for(first);
}
