// The models' fast path: one loop runs the common instructions and times them. Like the
// interpreter, it takes their meaning from meaning.h and stops before anything unusual.
// `machine_step` and `timing_end_step` remain the reference.
#include "mips-sim/machine/meaning.h"
#include "mips-sim/timing/cache_access.h"
#include "mips-sim/timing/runner.h"

#define UNLIKELY(condition) __builtin_expect(condition, 0)

// An access to a cache of the first level, which is charged to a site.
typedef void Access(Timing *timing, TimedSite *site, uint32_t address);

// It never leaves `timing_run_quickly`, so the compiler keeps it in registers.
typedef struct {
    Timing *timing;
    Machine *machine;
    TimedSite *site, *last;
    uint64_t next; // the pipeline's
    Cost fuel;
    // A fetch from the same block as the last one hits, and changes nothing.
    uint32_t fetch_mask, fetched;
    Access *fetch, *read, *write; // NULL where there is no cache
} Cursor;

ALWAYS_INLINE void charge_wait(Timing *timing, TimedSite *site, uint32_t cycles) {
    if (!cycles)
        return;
    site->counts.stalls[STALL_MEMORY] += cycles;
    timing->state.memory_stalls += cycles;
}

// Such functions are kept out of the loop, which then has the host's registers to itself.
#define APART static __attribute__((noinline))

// Each kind of access has three versions, from the most general to the quickest.

APART void access_hierarchy(Timing *timing, TimedSite *site, uint32_t address, CacheLevel level,
                            bool is_write) {
    Hierarchy *hierarchy = &timing->state.hierarchy;
    charge_wait(timing, site, hierarchy_access(hierarchy, level, address, is_write, &site->counts));
}

// For a cache with no second level behind it and no sweep beside it.
ALWAYS_INLINE void access_alone(Timing *timing, TimedSite *site, uint32_t address, CacheLevel level,
                                bool is_write) {
    Hierarchy *hierarchy = &timing->state.hierarchy;
    CacheOutcome outcome = cache_access_inline(&hierarchy->caches[level], address, is_write);
    charge_wait(timing, site, hierarchy_count(hierarchy, level, outcome, &site->counts));
}

// If it is simple too. What would need a call is handed over first, so the compiler finds
// none in the rest, and has few registers to save.
ALWAYS_INLINE void access_simple(Timing *timing, TimedSite *site, uint32_t address,
                                 CacheLevel level, bool is_write) {
    const CacheModel *cache = &timing->state.hierarchy.caches[level];
    if (UNLIKELY(!cache_is_simple(cache) || !cache_has_used_page(cache, address)))
        access_hierarchy(timing, site, address, level, is_write);
    else
        access_alone(timing, site, address, level, is_write);
}

typedef struct {
    Access *fetch, *read, *write;
} Accesses;

#define DEFINE_ACCESSES(version)                                                                   \
    static void fetch_##version(Timing *timing, TimedSite *site, uint32_t address) {               \
        access_##version(timing, site, address, CACHE_INSTRUCTIONS, false);                        \
    }                                                                                              \
    static void read_##version(Timing *timing, TimedSite *site, uint32_t address) {                \
        access_##version(timing, site, address, CACHE_DATA, false);                                \
    }                                                                                              \
    static void write_##version(Timing *timing, TimedSite *site, uint32_t address) {               \
        access_##version(timing, site, address, CACHE_DATA, true);                                 \
    }
DEFINE_ACCESSES(hierarchy)
DEFINE_ACCESSES(alone)
DEFINE_ACCESSES(simple)

static Accesses choose_accesses(const Hierarchy *hierarchy, CacheLevel level) {
    if (!hierarchy_has(hierarchy, level))
        return (Accesses){0};
    if (hierarchy_has(hierarchy, CACHE_SECOND) || hierarchy->swept == level)
        return (Accesses){fetch_hierarchy, read_hierarchy, write_hierarchy};
    if (cache_is_simple(&hierarchy->caches[level]))
        return (Accesses){fetch_simple, read_simple, write_simple};
    return (Accesses){fetch_alone, read_alone, write_alone};
}

// As `pipeline_issue`, for an instruction with more than two sources or one target.
APART uint64_t issue_in_full(Timing *timing, TimedSite *site, uint64_t next) {
    Pipeline *pipeline = &timing->state.pipeline;
    pipeline->next = next;
    site->counts.stalls[STALL_DATA] +=
        pipeline_issue(pipeline, &site->operation, false, false).data_stalls;
    site->counts.stalls[STALL_UNIT] += site->operation.latency - 1;
    return pipeline->next;
}

ALWAYS_INLINE void wait_until(Cursor *cursor, uint64_t ready) {
    if (UNLIKELY(ready > cursor->next)) {
        cursor->site->counts.stalls[STALL_DATA] += ready - cursor->next;
        cursor->next = ready;
    }
}

ALWAYS_INLINE void issue(Cursor *cursor, bool may_read_in_id) {
    TimedSite *site = cursor->site;
    const PipelineOperation *operation = &site->operation;
    uint64_t *ready = cursor->timing->state.pipeline.ready;
    if (UNLIKELY(!site->is_simple)) {
        cursor->next = issue_in_full(cursor->timing, site, cursor->next);
    } else {
        for (uint32_t i = 0; i < 2; i++)
            wait_until(cursor,
                       ready[operation->sources[i]] + (may_read_in_id && operation->reads_in_id));
        ready[operation->targets[0]] = cursor->next + operation->result_delay;
        cursor->next += operation->latency;
        if (UNLIKELY(operation->latency > 1))
            site->counts.stalls[STALL_UNIT] += operation->latency - 1;
    }
    site->counts.instructions++;
    cursor->fuel -= site->cost;
    if (UNLIKELY((site->address & cursor->fetch_mask) != cursor->fetched)) {
        cursor->fetched = site->address & cursor->fetch_mask;
        cursor->fetch(cursor->timing, site, site->address);
    }
}

// Each of the following either does the whole instruction, or nothing and gives false.

ALWAYS_INLINE bool go_to(Cursor *cursor, TimedSite *site) {
    cursor->last = cursor->site;
    cursor->site = site;
    return true;
}

ALWAYS_INLINE bool finish_computation(Cursor *cursor) {
    issue(cursor, false);
    return go_to(cursor, cursor->site->following);
}

ALWAYS_INLINE bool find_bytes(const Cursor *cursor, uint32_t address, uint32_t size, bool is_write,
                              uint8_t **bytes) {
    const AddressSpace *space = &cursor->machine->space;
    return address_space_find(space, is_write, address, size, bytes) &&
           !range_has(space->regions[REGION_KERNEL_DATA], address);
}

ALWAYS_INLINE bool finish_transfer(Cursor *cursor, uint32_t address, uint32_t size, bool is_write) {
    issue(cursor, false);
    Access *access = is_write ? cursor->write : cursor->read;
    if (access)
        for (uint32_t done = 0; done < size; done += 4)
            access(cursor->timing, cursor->site, address + done);
    return go_to(cursor, cursor->site->following);
}

// NULL if no instruction stands there.
APART TimedSite *find_successor(Timing *timing, const TimedSite *site, uint32_t address) {
    return machine_instruction_at(timing->machine, address)
               ? sites_find(&timing->sites, site, address)
               : NULL;
}

// Keeps the machine's list of calls, as `machine_step` does.
ALWAYS_INLINE bool follow_call(Cursor *cursor, IsaOpcode opcode, uint32_t target) {
    const Instruction *instruction = cursor->site->instruction;
    CallStack *calls = &cursor->machine->calls;
    if ((opcode == ISA_J || opcode == ISA_JR) && instruction->links) {
        if (calls->top == calls->limit)
            return false;
        *calls->top++ = cursor->machine->state.registers.general[instruction->operands.d] =
            cursor->site->address + 4;
    } else if (opcode == ISA_JR && calls->top[-1] == target) {
        calls->top--;
    } else if (opcode == ISA_JR && instruction->operands.s == ISA_RA) {
        return false;
    }
    return true;
}

ALWAYS_INLINE void time_transfer(Cursor *cursor, bool is_jump, uint32_t target) {
    TimedSite *site = cursor->site;
    TimingState *state = &cursor->timing->state;
    if (site->operation.flow == FLOW_BRANCH) {
        site->counts.branches++;
        if (!predictor_guess(&state->predictor, site->address, target, is_jump).is_wrong)
            return;
        site->counts.mispredictions++;
    }
    site->counts.stalls[STALL_CONTROL] += state->pipeline.last_loss = site->operation.loss;
    state->pipeline.resumption = cursor->next += site->operation.loss;
    state->loser = site;
}

ALWAYS_INLINE bool transfer_control(Cursor *cursor, IsaOpcode opcode, bool is_jump,
                                    uint32_t target) {
    TimedSite *site = cursor->site;
    if (is_jump &&
        UNLIKELY(!site->target || (opcode == ISA_JR && site->target->address != target)) &&
        !(site->target = find_successor(cursor->timing, site, target)))
        return false;
    if (!follow_call(cursor, opcode, target))
        return false;
    issue(cursor, true);
    // Each outcome has its own copy of the predictor's code, in which it is a constant.
    if (is_jump) {
        time_transfer(cursor, true, target);
        return go_to(cursor, site->target);
    }
    time_transfer(cursor, false, target);
    return go_to(cursor, site->following);
}

ALWAYS_INLINE bool perform(Cursor *cursor) {
    Registers *registers = &cursor->machine->state.registers;
    const Operands *operands = &cursor->site->operands;
    uint32_t address;
    uint8_t *bytes;
    bool is_done;
    switch (cursor->site->opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id:                                                                                 \
        is_done = compute_##id(registers, operands, sources_of(registers, operands));              \
        break;
        COMPUTATIONS(X)
#undef X
#define TRANSFER(id, size, is_write)                                                               \
    case ISA_##id:                                                                                 \
        address = effective_address(registers, operands);                                          \
        if (!find_bytes(cursor, address, size, is_write, &bytes))                                  \
            return false;                                                                          \
        transfer_##id(registers, operands, sources_of(registers, operands), bytes);                \
        return finish_transfer(cursor, address, size, is_write);
#define LOAD(id, size, meaning) TRANSFER(id, size, false)
#define STORE(id, size, meaning) TRANSFER(id, size, true)
        LOADS(LOAD)
        STORES(STORE)
#define X(id, condition)                                                                           \
    case ISA_##id:                                                                                 \
        return transfer_control(                                                                   \
            cursor, ISA_##id, is_taken_##id(registers, operands, sources_of(registers, operands)), \
            operands->constant);
        BRANCHES(X)
#undef X
    case ISA_JR: return transfer_control(cursor, ISA_JR, true, registers->general[operands->s]);
    default: return false;
    }
    return is_done && finish_computation(cursor);
}

// Breakpoints and the code itself change only between stretches, so a site is checked once in each.
ALWAYS_INLINE bool is_ordinary(TimedSite *site, uint64_t stretch) {
    if (UNLIKELY(site->ordinary_in != stretch)) {
        if (!code_is_ordinary(site->instruction))
            return false;
        site->ordinary_in = stretch;
    }
    return true;
}

// With no cache for instructions, every address is in the same block. A sweep has blocks of
// several sizes, so each word is in its own.
static uint32_t fetch_mask_of(const Hierarchy *hierarchy) {
    if (!hierarchy_has(hierarchy, CACHE_INSTRUCTIONS))
        return 0;
    return hierarchy->swept == CACHE_INSTRUCTIONS
               ? UINT32_MAX
               : UINT32_MAX << hierarchy->caches[CACHE_INSTRUCTIONS].offset_bits;
}

void timing_run_quickly(Timing *timing, uint32_t steps) {
    Machine *machine = timing->machine;
    TimingState *state = &timing->state;
    if (steps == 0)
        return;
    uint32_t mask = fetch_mask_of(&state->hierarchy), pc = machine->state.registers.pc;
    Cost initial_fuel = cost_allowing(steps - 1);
    uint64_t stretch = ++timing->stretches;
    Accesses data = choose_accesses(&state->hierarchy, CACHE_DATA);
    Cursor cursor = {timing,
                     machine,
                     sites_find(&timing->sites, state->last, pc),
                     state->last,
                     state->pipeline.next,
                     initial_fuel,
                     mask,
                     mask ? 1 : 0,
                     choose_accesses(&state->hierarchy, CACHE_INSTRUCTIONS).fetch,
                     data.read,
                     data.write};
    while (cursor.fuel >= 0 && is_ordinary(cursor.site, stretch) && perform(&cursor))
        if (UNLIKELY(!cursor.site)) {
            pc = cursor.last->address + 4;
            if (!(cursor.site = cursor.last->following = find_successor(timing, cursor.last, pc)))
                break;
        }
    machine->state.registers.pc = cursor.site ? cursor.site->address : pc;
    machine_count(machine, initial_fuel - cursor.fuel);
    state->has_faulted &= cursor.fuel == initial_fuel;
    state->last = cursor.last;
    state->pipeline.next = cursor.next;
}
