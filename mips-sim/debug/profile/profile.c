#include "mips-sim/debug/profile/profile.h"

// Calls deeper than this are counted, but the time that they take goes to the one that holds them.
enum { DEEPEST_CALL = 1 << 20 };

static ProfileCost cost_with(const Profile *profile, uint64_t instructions, uint64_t cycles,
                             RunningCost timed) {
    if (!profile->has_stalls)
        return (ProfileCost){instructions, cycles, .misses = timed.misses};
    return (ProfileCost){instructions, instructions + timed.stalls, timed.stalls, timed.misses};
}

static ProfileCost spent_so_far(const Profile *profile) {
    const MachineState *state = &profile->machine->state;
    return cost_with(profile, state->instructions, state->cycles, profile->charged);
}

// All that the models have counted since the last time is due to the last instruction.
static void charge_timing(Profile *profile) {
    if (!profile->timing || !profile->last)
        return;
    RunningCost now = timing_running_cost(profile->timing);
    profile->last->timed.stalls += now.stalls - profile->charged.stalls;
    profile->last->timed.misses += now.misses - profile->charged.misses;
    profile->charged = now;
}

void profile_pause(Profile *profile) {
    charge_timing(profile);
    profile->total = spent_so_far(profile);
}

static const char *name_at(Profile *profile, uint32_t entry) {
    const Image *image = profile->machine->image;
    const AnnotatedRoutine *routine = place_routine(profile->machine, entry);
    if (routine)
        return routine->name;
    const ImageSymbol *symbol = lines_first_label(image, entry);
    return symbol && symbol->address == entry ? symbol->name
                                              : arena_format(&profile->arena, "0x%08x", entry);
}

static ProfiledRoutine *routine_at(Profile *profile, uint32_t entry) {
    void **slot = map_slot(&profile->arena, &profile->routines_by_entry, &entry, sizeof entry);
    if (!*slot) {
        ProfiledRoutine *routine = *slot = NEW(&profile->arena, ProfiledRoutine);
        vector_push(&profile->arena, &profile->routines, routine);
        *routine = (ProfiledRoutine){name_at(profile, entry), entry, .id = profile->routines.count};
    }
    return *slot;
}

// Assembly does not say where its routines are. One starts wherever a call leads, and has the
// instructions that it is the first to run.
static void find_entries(Profile *profile) {
    const Machine *machine = profile->machine;
    for (uint32_t i = 0; i < machine->code.count; i++) {
        const Instruction *instruction = code_instruction(&machine->code, i);
        if (instruction->links && !instruction->only_links && instruction_has_target(instruction))
            routine_at(profile, instruction->operands.constant);
    }
    if (machine->image->annotations)
        FOR_EACH (routine, &machine->image->annotations->routines)
            routine_at(profile, (*routine)->start);
    if (machine_instruction_at(machine, machine->map->handler))
        routine_at(profile, machine->map->handler);
}

void profile_start(Profile *profile, const Machine *machine, const Timing *timing) {
    ModelSet models = timing ? timing->setup->models : (ModelSet){0};
    *profile = (Profile){machine,
                         timing,
                         models.pipeline,
                         models.caches[CACHE_DATA] || models.caches[CACHE_INSTRUCTIONS],
                         .site_count = machine_rank_count(machine),
                         .arena.context = machine->context};
    profile->sites = NEW_ARRAY(&profile->arena, Site, profile->site_count);
    profile->current = routine_at(profile, machine->state.registers.pc);
    profile->current->calls = profile->current->open_calls = 1;
    find_entries(profile);
}

void profile_release(Profile *profile) {
    arena_release(&profile->arena);
}

static CallArc *arc_to(Profile *profile, Site *site, uint32_t entry) {
    CallArc *arc = site->arcs;
    while (arc && arc->callee->entry != entry)
        arc = arc->next;
    if (!arc) {
        arc = NEW(&profile->arena, CallArc);
        *arc = (CallArc){routine_at(profile, entry), .next = site->arcs};
        site->arcs = arc;
    }
    return arc;
}

static void enter(Profile *profile, Site *site, bool is_jump) {
    CallArc *arc = arc_to(profile, site, profile->machine->state.registers.pc);
    arc->calls++;
    arc->callee->calls++;
    // Routines may jump to each other without end, and only the first entry is timed anyway.
    if (profile->calls.count == DEEPEST_CALL || (is_jump && arc->callee->open_calls > 0))
        return;
    bool is_outermost = arc->callee->open_calls++ == 0;
    vector_push(&profile->arena, &profile->calls,
                (ProfiledCall){site->routine, arc, spent_so_far(profile),
                               call_stack_depth(&profile->machine->calls), is_outermost, is_jump});
}

// A recursive routine's total counts its outermost call only, which holds the others.
static void charge(ProfiledCall *call, ProfileCost now) {
    if (!call->is_outermost)
        return;
    profile_add_cost(&call->arc->spent,
                     (ProfileCost){now.instructions - call->start.instructions,
                                   now.cycles - call->start.cycles, now.stalls - call->start.stalls,
                                   now.misses - call->start.misses});
    call->arc->callee->called_cycles += now.cycles - call->start.cycles;
    call->start = now;
}

static void leave(Profile *profile) {
    ProfiledCall call = vector_pop(&profile->calls);
    charge(&call, spent_so_far(profile));
    call.arc->callee->open_calls--;
    profile->current = call.caller;
}

static void follow_jump(Profile *profile) {
    size_t depth = call_stack_depth(&profile->machine->calls);
    if (depth > profile->depth) {
        enter(profile, profile->jump, false);
        profile->current = routine_at(profile, profile->machine->state.registers.pc);
    }
    while (profile->calls.count > 0 && vector_last(&profile->calls).depth > depth)
        leave(profile);
    profile->depth = depth;
    profile->jump = NULL;
}

// The run has passed from one routine to another with no call and no return.
static void follow_change_of_routine(Profile *profile, const ProfiledRoutine *routine) {
    const ProfiledCall *call = profile->calls.count ? &vector_last(&profile->calls) : NULL;
    if (call && call->is_jump && call->caller == routine)
        leave(profile);
    else if (routine->entry == profile->machine->state.registers.pc)
        enter(profile, profile->last, true);
}

static ProfiledRoutine *owner_of(Profile *profile, uint32_t pc) {
    ProfiledRoutine *starting = map_get(&profile->routines_by_entry, &pc, sizeof pc);
    if (starting)
        return starting;
    // After an exception, the program goes on where it was.
    bool has_left_handler = profile->current->entry == profile->machine->map->handler &&
                            code_index(&profile->machine->code, pc) < profile->machine->code.count;
    return has_left_handler && profile->calls.count ? vector_last(&profile->calls).caller
                                                    : profile->current;
}

void profile_count(Profile *profile, const Instruction *instruction) {
    const Machine *machine = profile->machine;
    uint32_t pc = machine->state.registers.pc, index = machine_rank_of(machine, pc);
    charge_timing(profile);
    if (profile->jump && !machine->state.delays.is_in_slot)
        follow_jump(profile);
    Site *site = &profile->sites[index];
    if (site->runs++ == 0)
        site->routine = owner_of(profile, pc);
    if (site->routine != profile->current && profile->last)
        follow_change_of_routine(profile, site->routine);
    profile->current = site->routine;
    profile->last = site;
    if (instruction->links || instruction->opcode == ISA_JR)
        profile->jump = site;
}

uint32_t profile_address_of(const Profile *profile, const Site *site) {
    return machine_address_of_rank(profile->machine, (uint32_t)(site - profile->sites));
}

ProfileCost profile_cost_at(const Profile *profile, const Site *site) {
    const Instruction *instruction =
        machine_instruction_at(profile->machine, profile_address_of(profile, site));
    return cost_with(profile, site->runs, instruction ? site->runs * instruction->cycles : 0,
                     site->timed);
}

void profile_sum_up(Profile *profile) {
    FOR_EACH (call, &profile->calls)
        charge(call, profile->total);
    FOR_EACH (routine, &profile->routines)
        (*routine)->own = (ProfileCost){0};
    for (const Site *site = profile->sites; site < profile->sites + profile->site_count; site++)
        if (site->runs)
            profile_add_cost(&site->routine->own, profile_cost_at(profile, site));
    // One that is entered in its middle has no call to be timed by.
    FOR_EACH (routine, &profile->routines)
        (*routine)->total_cycles = MAXIMUM((*routine)->called_cycles, (*routine)->own.cycles);
    profile->routines.items[0]->total_cycles = profile->total.cycles;
}
