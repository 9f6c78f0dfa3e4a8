// Lays a region out, and translates its branches, calls and returns.
//
// Instructions are counted while translating, not while running: the translator tracks the Cost not
// yet taken from the fuel, and emits a subtraction only where two paths meet with different
// amounts. The fuel is checked at each back edge, call and return, and on leaving the
// region. So between two checks, no more than the region can run.
#include "mips-sim/engines/native/translator.h"

enum { LOOP_ALIGNMENT = 32, ONLY_ZERO = 1 << ISA_ZERO };

static const Code *code_of(const Translator *translator) {
    return &translator->cache->machine->code;
}

static const Instruction *current(const Translator *translator) {
    return code_instruction(code_of(translator), translator->now.index);
}

static uint32_t target_of(const Translator *translator) {
    return code_index(code_of(translator), current(translator)->operands.constant);
}

static Cost cost_with_slot(const Instruction *jump) {
    return cost_of(jump) + (jump->has_delay_slot ? cost_of(jump + 1) : 0);
}

static void update_count(Translator *translator, Cost uncounted) {
    if (translator->now.uncounted != uncounted)
        translator_charge(translator, translator->now.uncounted - uncounted);
}

// Takes all that has run, and `ahead` more, from the fuel. Takes the exit if that was too much.
static void check_fuel(Translator *translator, Cost ahead) {
    translator_charge(translator, translator->now.uncounted + ahead);
    translator_exit_if(translator, IF_NEGATIVE);
}

// The first path to reach a block decides how much is uncounted there.
static Cost uncounted_at(Member *member, Cost arriving) {
    if (!member->knows_uncounted)
        member->uncounted = arriving;
    member->knows_uncounted = true;
    return member->uncounted;
}

static void arrive(Translator *translator, Member *member) {
    update_count(translator, uncounted_at(member, translator->now.uncounted));
    translator_change_map(translator, member->map);
}

// The way into an instruction from the standard map, with everything counted. It may load `eax`.
static X86Label entry_of(Translator *translator, uint32_t index) {
    const Cache *cache = translator->cache;
    const Member *member = region_member(&translator->region, index);
    if (member)
        return member->entry;
    if (!cache->entries[index])
        x86_with_constant(&translator->x86, X86_LOAD, x86_register(RAX),
                          (int32_t)code_address(code_of(translator), index));
    return x86_label_at(&translator->x86, cache->entries[index] ?: cache->trampolines.dispatch);
}

// Goes on to the instruction of `now`. `next` is the member whose code follows, or NULL.
static void go_on(Translator *translator, const Member *next) {
    Member *member = region_member(&translator->region, translator->now.index);
    if (!member) {
        check_fuel(translator, 0);
        translator_change_map(translator, translator->cache->standard_map);
        x86_jump(&translator->x86, entry_of(translator, translator->now.index));
        return;
    }
    arrive(translator, member);
    if (member != next)
        x86_jump(&translator->x86, member->label);
}

static void emit_slot(Translator *translator) {
    if (current(translator)->has_delay_slot)
        translator_emit(translator, current(translator) + 1);
}

static uint32_t return_address_of(const Translator *translator) {
    return instruction_return_address(current(translator),
                                      code_address(code_of(translator), translator->now.index));
}

static void emit_link(Translator *translator) {
    if (current(translator)->links)
        x86_with_constant(&translator->x86, X86_LOAD,
                          translator_place(translator, current(translator)->operands.d),
                          (int32_t)return_address_of(translator));
}

static void take_branch(Translator *translator, const Member *next) {
    emit_slot(translator);
    emit_link(translator);
    translator_move_to(translator, target_of(translator),
                       translator->now.uncounted + cost_with_slot(current(translator)));
    go_on(translator, next);
}

static X86Condition emit_condition(Translator *translator) {
    static const X86Condition conditions[ISA_INVALID] = {
        [ISA_BEQ] = IF_EQUAL,    [ISA_BNE] = IF_NOT_EQUAL, [ISA_BLEZ] = IF_NOT_GREATER,
        [ISA_BGTZ] = IF_GREATER, [ISA_BLTZ] = IF_LESS,     [ISA_BGEZ] = IF_NOT_LESS,
        [ISA_BC1F] = IF_EQUAL,   [ISA_BC1T] = IF_NOT_EQUAL};
    const Instruction *branch = current(translator);
    const Operands *operands = &branch->operands;
    if (branch->opcode == ISA_BC1F || branch->opcode == ISA_BC1T)
        translator_test_condition(translator, operands->flag);
    else if (branch->opcode == ISA_BEQ || branch->opcode == ISA_BNE)
        translator_compare(translator, operands->s, operands->t);
    else
        translator_compare(translator, operands->s, ISA_ZERO);
    return conditions[branch->opcode];
}

static void return_to(Translator *translator, Situation situation) {
    translator->now = situation;
    translator_move_to(translator, situation.index, situation.uncounted);
}

static void emit_conditional(Translator *translator, const Member *member) {
    X86 *x86 = &translator->x86;
    const Instruction *branch = member->instruction;
    Member *target = region_member(&translator->region, target_of(translator));
    Cost cost = cost_with_slot(branch);
    bool leaves_loop = !target || target->depth < member->depth;
    bool is_direct = target && target->map == member->map && !branch->links &&
                     (!branch->has_delay_slot || instruction_does_nothing(branch + 1));
    // Updating the count before the branch slows both sides, which is too much for a loop's exit.
    if (is_direct && leaves_loop)
        is_direct = uncounted_at(target, translator->now.uncounted + cost) ==
                    translator->now.uncounted + cost;
    if (is_direct) {
        update_count(translator, uncounted_at(target, translator->now.uncounted + cost) - cost);
        x86_jump_if(x86, emit_condition(translator), target->label);
    } else if (leaves_loop) {
        ColdBranch cold = {x86_new_label(x86), translator->now};
        vector_push(x86->arena, &translator->cold_branches, cold);
        x86_jump_if(x86, emit_condition(translator), cold.label);
    } else {
        X86Label not_taken = x86_new_label(x86);
        Situation before = translator->now;
        x86_jump_if(x86, x86_opposite(emit_condition(translator)), not_taken);
        take_branch(translator, NULL);
        x86_place(x86, not_taken);
        return_to(translator, before);
    }
}

static void exit_unless_in_code(Translator *translator) {
    translator_load(translator, RAX, current(translator)->operands.s);
    trampolines_emit_index(&translator->x86, code_of(translator));
    translator_exit_if(translator, IF_NOT_BELOW);
}

static X86Label dispatch_on_register(Translator *translator) {
    translator_load(translator, RAX, current(translator)->operands.s);
    return x86_label_at(&translator->x86, translator->cache->trampolines.dispatch);
}

static void emit_call(Translator *translator, const Member *next) {
    X86 *x86 = &translator->x86;
    const Code *code = code_of(translator);
    const Instruction *call = current(translator);
    uint32_t return_address = return_address_of(translator);
    if (call->opcode == ISA_JR)
        exit_unless_in_code(translator);
    emit_slot(translator);
    X86Label routine = call->opcode == ISA_JR ? dispatch_on_register(translator)
                                              : entry_of(translator, target_of(translator));
    emit_link(translator);
    x86_push_constant(x86, (int32_t)return_address);
    x86_call(x86, routine);
    x86_pop(x86, RCX);
    translator_move_to(translator, code_index(code, return_address), 0);
    go_on(translator, next);
}

static void emit_conditional_call(Translator *translator) {
    X86Label not_taken = x86_new_label(&translator->x86);
    Situation before = translator->now;
    x86_jump_if(&translator->x86, x86_opposite(emit_condition(translator)), not_taken);
    emit_call(translator, NULL);
    x86_place(&translator->x86, not_taken);
    return_to(translator, before);
}

// It is a return if it goes where the newest NativeFrame says. Any other `jr $ra` is a matter for
// `machine_step`; another register leads through a table of cases, or to a tail call.
static void emit_jump_register(Translator *translator) {
    X86 *x86 = &translator->x86;
    uint32_t source = current(translator)->operands.s;
    Situation before = translator->now;
    X86Label no_return = source == ISA_RA ? translator_exit(translator) : x86_new_label(x86);
    x86_emit(x86, X86_WIDE | X86_CMP, translator_read(translator, source, RAX),
             x86_memory(RSP, offsetof(NativeFrame, guest_return)));
    x86_jump_if(x86, IF_NOT_EQUAL, no_return);
    emit_slot(translator);
    x86_bytes(x86, X86_RETURN, 1);
    if (source == ISA_RA)
        return;
    x86_place(x86, no_return);
    return_to(translator, before);
    exit_unless_in_code(translator);
    emit_slot(translator);
    x86_jump(x86, dispatch_on_register(translator));
}

static void emit_transfer(Translator *translator, const Member *member, const Member *next) {
    const Instruction *jump = member->instruction;
    if (instruction_calls(jump) || jump->opcode == ISA_JR) {
        translator_change_map(translator, translator->cache->standard_map);
        check_fuel(translator, cost_with_slot(jump));
    } else if (member->closes_loop) {
        check_fuel(translator, cost_with_slot(jump));
    }
    if (instruction_calls(jump) && instruction_always_jumps(jump))
        emit_call(translator, next);
    else if (instruction_calls(jump))
        emit_conditional_call(translator);
    else if (jump->opcode == ISA_JR)
        emit_jump_register(translator);
    else if (jump->opcode == ISA_J)
        take_branch(translator, next);
    else
        emit_conditional(translator, member);
}

static bool follows_in_block(const Member *member, const Member *next) {
    return next && next->index == member->index + 1 && next->is_translatable &&
           !next->starts_block && next->map == member->map;
}

static const Member *member_after(const Translator *translator, const Member *member) {
    return member < &vector_last(&translator->region.members) ? member + 1 : NULL;
}

// Gives the number of members that it has translated.
static uint32_t emit_member(Translator *translator, Member *member) {
    const Member *next = member_after(translator, member);
    X86 *x86 = &translator->x86;
    const Instruction *instruction = member->instruction;
    if (member->starts_loop)
        x86_align(x86, LOOP_ALIGNMENT);
    x86_place(x86, member->label);
    uint64_t aligned = member->starts_block ? ONLY_ZERO : translator->now.aligned;
    return_to(translator,
              (Situation){member->map, member->index, uncounted_at(member, 0), aligned});
    if (!member->is_translatable) {
        x86_jump(x86, translator_exit(translator));
        return 1;
    }
    if (follows_in_block(member, next) &&
        translator_emit_unaligned(translator, instruction, next->instruction)) {
        translator_move_to(translator, next->index + 1,
                           translator->now.uncounted + cost_of(instruction) +
                               cost_of(next->instruction));
        go_on(translator, member_after(translator, next));
        return 2;
    }
    if (instruction->transfers_control)
        emit_transfer(translator, member, next);
    else
        translator_emit(translator, instruction);
    if (!instruction_always_jumps(instruction)) {
        emit_link(translator);
        translator_move_to(translator, member->index + instruction_stride(instruction),
                           translator->now.uncounted + cost_of(instruction));
        go_on(translator, next);
    }
    return 1;
}

static void emit_entry(Translator *translator, Member *member) {
    const RegisterMap *standard = translator->cache->standard_map;
    if (member->map == standard && member->uncounted == 0) {
        x86_place_at(&translator->x86, member->entry,
                     x86_label_offset(&translator->x86, member->label));
        return;
    }
    x86_place(&translator->x86, member->entry);
    return_to(translator, (Situation){standard, member->index, 0, ONLY_ZERO});
    go_on(translator, NULL);
}

// Everything is counted on arriving at a loop, since the branch back has just checked the fuel; and
// at a routine, since the call has.
static void prepare_members(Translator *translator) {
    FOR_EACH (member, &translator->region.members) {
        const Instruction *instruction = member->instruction;
        member->label = x86_new_label(&translator->x86);
        member->entry = member->starts_block ? x86_new_label(&translator->x86) : 0;
        member->knows_uncounted |= member->starts_loop;
        if (member->is_translatable && instruction_calls(instruction) &&
            instruction_has_target(instruction)) {
            uint32_t index = code_index(code_of(translator), instruction->operands.constant);
            Member *routine = region_member(&translator->region, index);
            if (routine)
                routine->knows_uncounted = true;
        }
    }
}

static void emit_region(Translator *translator) {
    __auto_type members = &translator->region.members;
    prepare_members(translator);
    for (uint32_t i = 0; i < members->count;)
        i += emit_member(translator, &members->items[i]);
    FOR_EACH (cold, &translator->cold_branches) {
        x86_place(&translator->x86, cold->label);
        return_to(translator, cold->situation);
        take_branch(translator, NULL);
    }
    FOR_EACH (member, members)
        if (member->starts_block)
            emit_entry(translator, member);
    translator_finish(translator);
}

bool translate_region(Cache *cache, uint32_t start) {
    cache_make_room(cache);
    Arena arena = {.context = cache->arena.context};
    Translator translator = {.x86 = {.arena = &arena, .origin = cache->used},
                             .cache = cache,
                             .region = region_find(cache, &arena, start)};
    region_allocate_registers(&translator.region);
    emit_region(&translator);
    bool is_installed = cache_install(cache, &translator.x86);
    FOR_EACH (member, &translator.region.members)
        if (member->starts_block && member->is_translatable)
            cache->entries[member->index] = x86_label_offset(&translator.x86, member->entry);
    cache->largest_region = MAXIMUM(cache->largest_region, translator.region.members.count);
    region_close(&translator.region);
    arena_release(&arena);
    return is_installed;
}
