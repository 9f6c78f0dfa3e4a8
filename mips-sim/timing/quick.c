// The models' fast path: one loop runs the common instructions and times them. Like the
// interpreter, it takes their meaning from meaning.h and stops before anything unusual.
// `machine_step` and `timing_end_step` remain the reference.
#include "mips-sim/machine/meaning.h"
#include "mips-sim/timing/cache_access.h"
#include "mips-sim/timing/runner.h"

#define UNLIKELY(condition) __builtin_expect(condition, 0)

// It never leaves `timing_run_quickly`, so the compiler keeps it in registers.
typedef struct {
    Timing *timing;
    Machine *machine;
    TimedSite *site, *last;
    uint64_t next; // the pipeline's
    Cost fuel;
    // A fetch from the same block as the last one hits, and changes nothing.
    uint32_t fetch_mask, fetched;
    bool has_one_level; // of caches, and no sweep
} Cursor;

// `is_alone` says that nothing stands behind the cache or beside it.
ALWAYS_INLINE void access_cache(Timing *timing, TimedSite *site, CacheLevel level, uint32_t address,
                                bool is_write, bool is_alone) {
    Hierarchy *hierarchy = &timing->state.hierarchy;
    uint32_t waited =
        is_alone
            ? hierarchy_count(hierarchy, level,
                              cache_access_inline(&hierarchy->caches[level], address, is_write),
                              &site->counts)
            : hierarchy_access(hierarchy, level, address, is_write, &site->counts);
    if (!waited)
        return;
    site->counts.stalls[STALL_MEMORY] += waited;
    timing->state.memory_stalls += waited;
}

// These are kept out of the loop, which then has the host's registers to itself.

#define APART static __attribute__((noinline))

APART void fetch(Timing *timing, TimedSite *site) {
    access_cache(timing, site, CACHE_INSTRUCTIONS, site->address, false, true);
}

APART void read_data(Timing *timing, TimedSite *site, uint32_t address) {
    access_cache(timing, site, CACHE_DATA, address, false, true);
}

APART void write_data(Timing *timing, TimedSite *site, uint32_t address) {
    access_cache(timing, site, CACHE_DATA, address, true, true);
}

APART void access_hierarchy(Timing *timing, TimedSite *site, CacheLevel level, uint32_t address,
                            bool is_write) {
    access_cache(timing, site, level, address, is_write, false);
}

// As `pipeline_issue`, for an instruction of floating point or of several cycles.
APART uint64_t issue_in_full(Timing *timing, TimedSite *site, uint64_t next) {
    Pipeline *pipeline = &timing->state.pipeline;
    pipeline->next = next;
    site->counts.stalls[STALL_DATA] +=
        pipeline_issue(pipeline, &site->operation, false, false).data_stalls;
    site->counts.stalls[STALL_UNIT] += site->operation.latency - 1;
    return pipeline->next;
}

ALWAYS_INLINE void issue(Cursor *cursor, bool may_read_in_id) {
    TimedSite *site = cursor->site;
    const PipelineOperation *operation = &site->operation;
    uint64_t *ready = cursor->timing->state.pipeline.ready;
    if (UNLIKELY(!site->is_simple)) {
        cursor->next = issue_in_full(cursor->timing, site, cursor->next);
    } else {
        uint64_t operands = MAXIMUM(ready[operation->sources[0]], ready[operation->sources[1]]) +
                            (may_read_in_id && operation->reads_in_id);
        uint64_t decode = MAXIMUM(operands, cursor->next);
        site->counts.stalls[STALL_DATA] += decode - cursor->next;
        ready[operation->targets[0]] = decode + operation->result_delay;
        cursor->next = decode + 1;
    }
    site->counts.instructions++;
    cursor->fuel -= site->cost;
    if ((site->address & cursor->fetch_mask) != cursor->fetched) {
        cursor->fetched = site->address & cursor->fetch_mask;
        if (cursor->has_one_level)
            fetch(cursor->timing, site);
        else
            access_hierarchy(cursor->timing, site, CACHE_INSTRUCTIONS, site->address, false);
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

ALWAYS_INLINE void access_data(Cursor *cursor, uint32_t address, bool is_write) {
    if (cursor->has_one_level)
        (is_write ? write_data : read_data)(cursor->timing, cursor->site, address);
    else
        access_hierarchy(cursor->timing, cursor->site, CACHE_DATA, address, is_write);
}

ALWAYS_INLINE bool finish_transfer(Cursor *cursor, uint32_t address, uint32_t size, bool is_write) {
    issue(cursor, false);
    if (hierarchy_has(&cursor->timing->state.hierarchy, CACHE_DATA))
        for (uint32_t done = 0; done < size; done += 4)
            access_data(cursor, address + done, is_write);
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
    issue(cursor, true);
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
    time_transfer(cursor, is_jump, target);
    return go_to(cursor, is_jump ? site->target : site->following);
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
    Cursor cursor = {timing,
                     machine,
                     sites_find(&timing->sites, state->last, pc),
                     state->last,
                     state->pipeline.next,
                     initial_fuel,
                     mask,
                     mask ? 1 : 0,
                     !hierarchy_has(&state->hierarchy, CACHE_SECOND) &&
                         !state->hierarchy.sweep.point_count};
    while (cursor.fuel >= 0 && code_is_ordinary(cursor.site->instruction) && perform(&cursor))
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
