// Chooses which of the program's registers live in the host's.
//
// One standard map serves across calls, so that a call moves nothing. A loop that calls nothing may
// have a map of its own: it starts from the map around it, and swaps in what it uses more.

#include "mips-sim/engines/native/region.h"
#include "mips-sim/machine/access.h"

enum { DEEPEST_COUNTED = 6 }; // each loop makes a use count four times as much

typedef struct {
    uint64_t of[GUEST_COUNT];
} Weights;

// A bit for each register of the program that an instruction names, for each member.
static uint64_t *find_uses(const HotRegion *region) {
    const Machine *machine = region->cache->machine;
    uint64_t *uses = NEW_ARRAY(region->arena, uint64_t, region->members.count);
    for (uint32_t i = 0; i < region->members.count; i++) {
        const Member *member = &region->members.items[i];
        if (!member->is_translatable)
            continue;
        RegisterUse use =
            observation_register_use_at(machine, code_address(&machine->code, member->index));
        // A product that is only written, as `mul` does in passing, costs nothing more in memory.
        bool reads_product = use.read.special & (USES_HI | USES_LO);
        uses[i] = use.read.general | use.written.general | (uint64_t)reads_product << GUEST_PRODUCT;
    }
    return uses;
}

static void add_weights(Weights *weights, uint64_t uses, uint32_t depth) {
    for (; uses; uses &= uses - 1)
        weights->of[__builtin_ctzll(uses)] += UINT64_C(1) << 2 * MINIMUM(depth, DEEPEST_COUNTED);
}

static bool holds(const RegisterMap *map, uint32_t guest) {
    return memchr(map->guests, (int)guest, sizeof map->guests);
}

// Replaces the lightest register in the map by the heaviest outside it, if that is worth the move.
static bool swap_once(RegisterMap *map, const Weights *weights) {
    uint32_t heaviest = 0;
    for (uint32_t guest = 1; guest < GUEST_COUNT; guest++)
        if (weights->of[guest] > weights->of[heaviest] && !holds(map, guest))
            heaviest = guest;
    X86Register lightest = RDX;
    for (X86Register host = 0; host < X86_REGISTER_COUNT; host++)
        if (is_allocatable(host) &&
            weights->of[map->guests[host]] < weights->of[map->guests[lightest]])
            lightest = host;
    if (weights->of[heaviest] <= 2 * weights->of[map->guests[lightest]])
        return false;
    map->guests[lightest] = heaviest;
    return true;
}

static const RegisterMap *improved(Cache *cache, const RegisterMap *map, const Weights *weights) {
    RegisterMap better = *map;
    if (!swap_once(&better, weights))
        return map;
    while (swap_once(&better, weights))
        continue;
    return arena_copy(&cache->arena, &better, sizeof better);
}

// Leaf loops get their own maps, so the standard map favours the code around the calls.
static void choose_standard_map(HotRegion *region, const uint64_t *uses) {
    static const RegisterMap empty;
    bool *is_in_leaf = NEW_ARRAY(region->arena, bool, region->members.count);
    FOR_EACH (loop, &region->loops)
        FOR_EACH (position, &loop->body)
            is_in_leaf[*position] |= !loop->has_call;
    Weights weights = {0};
    for (uint32_t i = 0; i < region->members.count; i++)
        add_weights(&weights, uses[i],
                    is_in_leaf[i] ? 1 : MINIMUM(region->members.items[i].depth + 1, 3));
    region->cache->standard_map = improved(region->cache, &empty, &weights);
}

static void choose_loop_map(HotRegion *region, const NativeLoop *loop, const uint64_t *uses) {
    Member *members = region->members.items;
    const Member *header = &members[loop->header];
    Weights weights = {0};
    FOR_EACH (position, &loop->body)
        add_weights(&weights, uses[*position],
                    members[*position].depth - MINIMUM(members[*position].depth, header->depth));
    const RegisterMap *map = improved(region->cache, header->map, &weights);
    FOR_EACH (position, &loop->body)
        members[*position].map = map;
}

void region_allocate_registers(HotRegion *region) {
    const uint64_t *uses = find_uses(region);
    if (!region->cache->standard_map)
        choose_standard_map(region, uses);
    FOR_EACH (member, &region->members)
        member->map = region->cache->standard_map;
    FOR_EACH (loop, &region->loops)
        if (!loop->has_call)
            choose_loop_map(region, loop, uses);
}
