// The models' fast path: one loop runs the common instructions and times them. Like the
// interpreter, it takes their meaning from meaning.h and stops before anything unusual.
// `machine_step` and `timing_end_step` remain the reference.
#include "mips-sim/machine/meaning.h"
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
} Cursor;

static void charge_wait(Timing *timing, TimedSite *site, uint32_t cycles) {
    site->counts.stalls[STALL_MEMORY] += cycles;
    timing->state.memory_stalls += cycles;
}

ALWAYS_INLINE void access_cache(Timing *timing, TimedSite *site, CacheLevel level, uint32_t address,
                                bool is_write) {
    charge_wait(
        timing, site,
        hierarchy_access(&timing->state.hierarchy, level, address, is_write, &site->counts));
}

// As `pipeline_issue`, for an instruction of floating point or of several cycles.
static uint64_t issue_in_full(Timing *timing, TimedSite *site, uint64_t next) {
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
    cursor->fuel -= cost_of(site->instruction);
    if ((site->address & cursor->fetch_mask) != cursor->fetched) {
        cursor->fetched = site->address & cursor->fetch_mask;
        access_cache(cursor->timing, site, CACHE_INSTRUCTIONS, site->address, false);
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
    if (hierarchy_has(&cursor->timing->state.hierarchy, CACHE_DATA))
        for (uint32_t done = 0; done < size; done += 4)
            access_cache(cursor->timing, cursor->site, CACHE_DATA, address + done, is_write);
    return go_to(cursor, cursor->site->following);
}

// NULL if no instruction stands there.
static TimedSite *find_successor(Timing *timing, const TimedSite *site, uint32_t address) {
    return machine_instruction_at(timing->machine, address)
               ? sites_find(&timing->sites, site, address)
               : NULL;
}

// Keeps the machine's list of calls, as `machine_step` does.
ALWAYS_INLINE bool follow_call(Cursor *cursor, bool is_jump, uint32_t target) {
    const Instruction *instruction = cursor->site->instruction;
    CallStack *calls = &cursor->machine->calls;
    if (instruction->links) {
        if (!is_jump || instruction->only_links || calls->top == calls->limit)
            return false;
        *calls->top++ = cursor->machine->state.registers.general[instruction->operands.d] =
            cursor->site->address + 4;
    } else if (instruction->opcode == ISA_JR && calls->top[-1] == target) {
        calls->top--;
    } else if (instruction->opcode == ISA_JR && instruction->operands.s == ISA_RA) {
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

ALWAYS_INLINE bool transfer_control(Cursor *cursor, bool is_jump, uint32_t target) {
    TimedSite *site = cursor->site;
    if (UNLIKELY(site->instruction->has_delay_slot || site->instruction->is_likely))
        return false;
    if (is_jump && UNLIKELY(!site->target || site->target->address != target) &&
        !(site->target = find_successor(cursor->timing, site, target)))
        return false;
    if (!follow_call(cursor, is_jump, target))
        return false;
    time_transfer(cursor, is_jump, target);
    return go_to(cursor, is_jump ? site->target : site->following);
}

ALWAYS_INLINE bool perform(Cursor *cursor) {
    Registers *registers = &cursor->machine->state.registers;
    const Instruction *instruction = cursor->site->instruction;
    const Operands *operands = &instruction->operands;
    uint32_t address, size, target = operands->constant;
    uint8_t *bytes;
    bool is_write, is_jump = true;
    switch (instruction->opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id:                                                                                 \
        if (!compute_##id(registers, operands, sources_of(registers, operands)))                   \
            return false;                                                                          \
        goto computed;
        COMPUTATIONS(X)
#undef X
#define TRANSFER(id, bytes_moved, writes)                                                          \
    case ISA_##id:                                                                                 \
        address = effective_address(registers, operands);                                          \
        if (!find_bytes(cursor, address, size = (bytes_moved), is_write = (writes), &bytes))       \
            return false;                                                                          \
        transfer_##id(registers, operands, sources_of(registers, operands), bytes);                \
        goto transferred;
#define LOAD(id, bytes_moved, meaning) TRANSFER(id, bytes_moved, false)
#define STORE(id, bytes_moved, meaning) TRANSFER(id, bytes_moved, true)
        LOADS(LOAD)
        STORES(STORE)
#define X(id, condition)                                                                           \
    case ISA_##id:                                                                                 \
        is_jump = is_taken_##id(registers, operands, sources_of(registers, operands));             \
        break;
        BRANCHES(X)
#undef X
    case ISA_JR: target = registers->general[operands->s]; break;
    default: return false;
    }
    return transfer_control(cursor, is_jump, target);
computed:
    return finish_computation(cursor);
transferred:
    return finish_transfer(cursor, address, size, is_write);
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
                     .fetched = mask ? 1 : 0};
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
