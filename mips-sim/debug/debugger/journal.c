#include "mips-sim/debug/debugger/journal.h"

#include "base/host/host.h"
#include "mips-sim/report/places.h"

// The bytes that were read follow it.
typedef struct {
    uint64_t effect;
    int64_t result;
    uint32_t size;
    uint32_t is_input;
} JournalEntry;

// Only a result other than this takes an entry. So to print, or to poll the keyboard or the clock,
// costs no memory however long it goes on.
static int64_t usual_result(const Journal *journal, const Effect *effect) {
    return effect->kind == EFFECT_WRITE ? (int64_t)effect->size
                                        : journal->mark.last_results[effect->kind];
}

static int64_t record(Journal *journal, const Effect *effect) {
    int64_t result = world_perform(journal->world, effect);
    if (journal->world->was_interrupted)
        return result;
    JournalEntry entry = {journal->mark.effects, result,
                          effect->buffer && result > 0 ? (uint32_t)result : 0,
                          world_is_input(effect)};
    if (entry.size > 0 || result != usual_result(journal, effect))
        text_append_bytes(&journal->entries, (const char *)&entry, sizeof entry);
    if (entry.size > 0)
        text_append_bytes(&journal->entries, effect->buffer, entry.size);
    journal->mark.offset = journal->entries.length;
    journal->effects_performed++;
    if (effect->descriptor >= FIRST_FILE)
        journal->effects_until_last_file = journal->effects_performed;
    return result;
}

static JournalEntry entry_at(const Journal *journal, size_t offset) {
    JournalEntry entry = {.effect = UINT64_MAX};
    if (offset < journal->entries.length)
        memcpy(&entry, journal->entries.bytes + offset, sizeof entry);
    return entry;
}

static int64_t replay(Journal *journal, const Effect *effect) {
    JournalMark *mark = &journal->mark;
    JournalEntry entry = entry_at(journal, mark->offset);
    if (entry.effect != mark->effects)
        return usual_result(journal, effect);
    if (entry.size > 0)
        memcpy(effect->buffer, journal->entries.bytes + mark->offset + sizeof entry, entry.size);
    mark->offset += sizeof entry + entry.size;
    return entry.result;
}

static bool is_failure_message(const Journal *journal, const Effect *effect) {
    const Machine *machine = journal->machine;
    return effect->kind == EFFECT_WRITE && effect->descriptor == HOST_ERRORS &&
           place_is_in_runtime(machine, machine->state.registers.pc) &&
           machine->image->annotations->failures.count > 0;
}

static int64_t perform(void *context, const Effect *effect) {
    enum { LONGEST_FAILURE = 4096 };
    Journal *journal = context;
    if (is_failure_message(journal, effect)) {
        if (journal->failure.length < LONGEST_FAILURE)
            text_append_bytes(&journal->failure, effect->bytes, effect->size);
        return (int64_t)effect->size;
    }
    bool is_new = journal->mark.effects == journal->effects_performed;
    int64_t result = is_new ? record(journal, effect) : replay(journal, effect);
    journal->mark.effects++;
    journal->mark.last_results[effect->kind] = result;
    return result;
}

void journal_start(Journal *journal, Machine *machine, World *world) {
    *journal = (Journal){.machine = machine,
                         .world = world,
                         .entries.context = machine->context,
                         .failure.context = machine->context};
    world->door = machine->outside;
    machine->outside = (Outside){perform, journal};
}

void journal_release(Journal *journal) {
    journal->machine->outside = journal->world->door;
    text_release(&journal->entries);
    text_release(&journal->failure);
}

void journal_go_to(Journal *journal, const JournalMark *mark) {
    journal->mark = *mark;
    text_truncate(&journal->failure, 0);
}

bool journal_forget_future(Journal *journal) {
    Text input = {.context = journal->entries.context};
    for (size_t offset = journal->mark.offset; offset < journal->entries.length;) {
        JournalEntry entry = entry_at(journal, offset);
        if (entry.is_input)
            text_append_bytes(&input, journal->entries.bytes + offset + sizeof entry, entry.size);
        offset += sizeof entry + entry.size;
    }
    world_unread(journal->world, &input);
    text_release(&input);
    text_truncate(&journal->entries, journal->mark.offset);
    journal->effects_performed = journal->mark.effects;
    bool spares_files = journal->effects_until_last_file <= journal->effects_performed;
    journal->effects_until_last_file =
        MINIMUM(journal->effects_until_last_file, journal->effects_performed);
    return spares_files;
}
