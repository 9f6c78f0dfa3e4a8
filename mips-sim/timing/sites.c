#include "mips-sim/timing/sites.h"

#include "mips-sim/machine/access.h"
#include "mips-sim/report/places.h"

static bool is_unusual_transfer(const Instruction *instruction) {
    return instruction->has_delay_slot || instruction->is_likely || instruction->only_links ||
           (instruction->links && !instruction_always_jumps(instruction));
}

static void decode(const TimedSites *sites, TimedSite *site) {
    site->instruction = machine_instruction_at(sites->machine, site->address);
    site->operands = site->instruction->operands;
    site->cost = cost_of(site->instruction);
    site->opcode = is_unusual_transfer(site->instruction) ? ISA_INVALID : site->instruction->opcode;
    access_peek_word(sites->machine, site->address, &site->word);
    site->operation = pipeline_operation(sites->settings, site->word);
    site->is_simple =
        !site->operation.sources[2] && site->operation.targets[1] == PIPELINE_NO_TARGET;
}

static TimedSite *search(TimedSites *sites, uint32_t address, uint32_t caller) {
    const uint32_t key[] = {address, caller};
    void **slot = map_slot(&sites->arena, &sites->by_key, key, sizeof key);
    if (*slot)
        return *slot;
    TimedSite *site = *slot = NEW(&sites->arena, TimedSite);
    *site = (TimedSite){.address = address, .caller = caller};
    decode(sites, site);
    vector_push(&sites->arena, &sites->all, site);
    return site;
}

TimedSite *sites_find(TimedSites *sites, const TimedSite *previous, uint32_t address) {
    const Machine *machine = sites->machine;
    if (!sites->by_rank)
        sites->by_rank = NEW_ARRAY(&sites->arena, TimedSite *, machine_rank_count(machine));
    TimedSite **known = &sites->by_rank[machine_rank_of(machine, address)];
    bool is_known = *known && (*known)->address == address;
    bool is_in_runtime = is_known ? (*known)->caller != 0 : place_is_in_runtime(machine, address);
    uint32_t caller = is_in_runtime && previous ? site_owner(previous) : 0;
    if (!is_known || (*known)->caller != caller)
        *known = search(sites, address, caller);
    // The program or the debugger may have written another word there.
    uint32_t word;
    if (((*known)->instruction->is_stepped || machine->data_code) &&
        access_peek_word(machine, address, &word) && word != (*known)->word)
        decode(sites, *known);
    return *known;
}
