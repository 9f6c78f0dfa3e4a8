#include "mips-sim/engines/native/translator.h"

const Rule *translator_rule(IsaOpcode opcode) {
    const Rule *const tables[] = {native_integer_rules, native_access_rules, native_float_rules};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        if (tables[i][opcode].emit)
            return &tables[i][opcode];
    return NULL;
}

static bool gives_aligned(const Instruction *instruction, uint64_t aligned) {
    const Operands *operands = &instruction->operands;
    bool is_s_aligned = aligned >> operands->s & 1, is_t_aligned = aligned >> operands->t & 1;
    switch (instruction->opcode) {
    case ISA_ADDI:
    case ISA_ADDIU:
    case ISA_ORI: return is_s_aligned && operands->constant % 4 == 0;
    case ISA_ADD:
    case ISA_ADDU:
    case ISA_SUB:
    case ISA_SUBU: return is_s_aligned && is_t_aligned;
    case ISA_SLL: return is_t_aligned || operands->constant >= 2;
    case ISA_SW: return is_t_aligned; // its `d` is only read
    default: return false;
    }
}

void translator_emit(Translator *translator, const Instruction *instruction) {
    const Rule *rule = translator_rule(instruction->opcode);
    uint64_t *aligned = &translator->now.aligned;
    rule->emit(translator, &instruction->operands, rule);
    uint64_t bit = UINT64_C(1) << instruction->operands.d;
    *aligned = (gives_aligned(instruction, *aligned) ? *aligned | bit : *aligned & ~bit) | 1;
}

static X86Operand location_of(uint32_t guest) {
    return guest == GUEST_PRODUCT
               ? IN_CONTEXT(registers.product)
               : context_at(offsetof(CodeContext, registers.general) + sizeof(uint32_t) * guest);
}

static uint32_t width_of(uint32_t guest) {
    return guest == GUEST_PRODUCT ? X86_WIDE : 0;
}

X86Operand translator_place(const Translator *translator, uint32_t guest) {
    const uint8_t *guests = translator->now.map->guests;
    const uint8_t *found = guest ? memchr(guests, (int)guest, X86_REGISTER_COUNT) : NULL;
    return found ? x86_register(found - guests) : location_of(guest);
}

void translator_load(Translator *translator, X86Register host, uint32_t guest) {
    X86Operand place = translator_place(translator, guest);
    if (guest == ISA_ZERO)
        x86_with_constant(&translator->x86, X86_LOAD, x86_register(host), 0);
    else if (!x86_is(place, host))
        x86_emit(&translator->x86, width_of(guest) | X86_LOAD, host, place);
}

void translator_store(Translator *translator, uint32_t guest, X86Register host) {
    X86Operand place = translator_place(translator, guest);
    if (guest != REGISTER_SINK && !x86_is(place, host))
        x86_emit(&translator->x86, width_of(guest) | X86_STORE, host, place);
}

X86Register translator_read(Translator *translator, uint32_t guest, X86Register scratch) {
    X86Operand place = translator_place(translator, guest);
    if (!place.is_memory)
        return place.base;
    translator_load(translator, scratch, guest);
    return scratch;
}

X86Register translator_result(const Translator *translator, uint32_t guest) {
    X86Operand place = translator_place(translator, guest);
    return place.is_memory ? RAX : place.base;
}

static void forget_exit(Translator *translator) {
    translator->exit = translator->exit_label = 0;
}

static void move_differing(X86 *x86, uint32_t opcode, const RegisterMap *map,
                           const RegisterMap *other) {
    for (X86Register host = 0; host < X86_REGISTER_COUNT; host++) {
        uint32_t guest = map->guests[host];
        if (guest && guest != other->guests[host])
            x86_emit(x86, width_of(guest) | opcode, host, location_of(guest));
    }
}

void translator_change_map(Translator *translator, const RegisterMap *map) {
    move_differing(&translator->x86, X86_STORE, translator->now.map, map);
    move_differing(&translator->x86, X86_LOAD, map, translator->now.map);
    translator->now.map = map;
    forget_exit(translator);
}

void translator_compare(Translator *translator, uint32_t left, uint32_t right) {
    if (right == ISA_ZERO)
        x86_with_constant(&translator->x86, X86_CMP, translator_place(translator, left), 0);
    else
        x86_emit(&translator->x86, X86_CMP, translator_read(translator, left, RCX),
                 translator_place(translator, right));
}

void translator_test_condition(Translator *translator, uint32_t flag) {
    x86_test_low_byte(&translator->x86,
                      context_at(offsetof(CodeContext, registers.conditions) + flag), 1);
}

void translator_move_to(Translator *translator, uint32_t index, Cost uncounted) {
    translator->now.index = index;
    translator->now.uncounted = uncounted;
    forget_exit(translator);
}

void translator_emit_with_constant(Translator *translator, uint32_t opcode, X86Register host,
                                   uint64_t constant) {
    X86 *x86 = &translator->x86;
    X86Label label = x86_new_label(x86);
    vector_push(x86->arena, &translator->constants, (Labelled){label, constant});
    x86_emit_at_label(x86, opcode, host, label);
}

void translator_charge(Translator *translator, Cost amount) {
    translator_emit_with_constant(translator, X86_WIDE | X86_SUB, FUEL, amount);
    translator_move_to(translator, translator->now.index, translator->now.uncounted - amount);
}

static uint32_t exit_number(Translator *translator) {
    Cache *cache = translator->cache;
    const Situation *now = &translator->now;
    if (!translator->exit) {
        translator->exit = FIRST_EXIT + cache->exits.count;
        vector_push(&cache->arena, &cache->exits, (Exit){now->index, now->uncounted, now->map});
    }
    return translator->exit;
}

X86Label translator_exit(Translator *translator) {
    if (!translator->exit_label) {
        translator->exit_label = x86_new_label(&translator->x86);
        vector_push(translator->x86.arena, &translator->exit_stubs,
                    (Labelled){translator->exit_label, exit_number(translator)});
    }
    return translator->exit_label;
}

void translator_exit_if(Translator *translator, X86Condition condition) {
    x86_jump_if(&translator->x86, condition, translator_exit(translator));
}

X86Label translator_detour_if(Translator *translator, X86Condition condition,
                              const Operands *operands, Rule rule) {
    X86 *x86 = &translator->x86;
    X86Label start = x86_new_label(x86), back = x86_new_label(x86);
    vector_push(x86->arena, &translator->detours,
                (Detour){start, back, translator->now.map, *operands, rule});
    x86_jump_if(x86, condition, start);
    return back;
}

void translator_mark_access(Translator *translator) {
    Cache *cache = translator->cache;
    vector_push(&cache->arena, &cache->sites,
                (AccessSite){x86_offset(&translator->x86), exit_number(translator)});
}

void translator_finish(Translator *translator) {
    X86 *x86 = &translator->x86;
    FOR_EACH (detour, &translator->detours) {
        x86_place(x86, detour->start);
        translator->now.map = detour->map;
        detour->rule.emit(translator, &detour->operands, &detour->rule);
        x86_jump(x86, detour->back);
    }
    X86Label leave = x86_label_at(x86, translator->cache->trampolines.leave);
    FOR_EACH (stub, &translator->exit_stubs) {
        x86_place(x86, stub->label);
        x86_with_constant(x86, X86_LOAD, x86_register(RCX), (int32_t)stub->value);
        x86_jump(x86, leave);
    }
    x86_align(x86, sizeof(Cost));
    FOR_EACH (constant, &translator->constants) {
        x86_place(x86, constant->label);
        x86_bytes(x86, constant->value, sizeof(Cost));
    }
}
