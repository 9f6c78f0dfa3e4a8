#include "mips-sim/debug/debugger/journal.h"

#include "base/host/host.h"
#include "mips-sim/machine/system/host.h"
#include "mips-sim/report/places.h"

// The bytes that were read follow it.
typedef struct {
    uint64_t effect;
    int64_t result;
    uint32_t size;
    uint32_t is_input;
} Note;

// Only a result other than this takes a note. So to print, or to poll the keyboard or the clock,
// costs no memory however long it goes on.
static int64_t usual_result(const Journal *journal, const Effect *effect) {
    return effect->kind == EFFECT_WRITE ? (int64_t)effect->size
                                        : journal->mark.last_results[effect->kind];
}

static int64_t record(Journal *journal, const Effect *effect) {
    int64_t result = world_perform(journal->world, effect);
    if (journal->world->was_interrupted)
        return result;
    Note note = {journal->mark.effects, result, effect->buffer && result > 0 ? (uint32_t)result : 0,
                 world_is_input(effect)};
    if (note.size > 0 || result != usual_result(journal, effect))
        text_append_bytes(&journal->notes, (const char *)&note, sizeof note);
    if (note.size > 0)
        text_append_bytes(&journal->notes, effect->buffer, note.size);
    journal->mark.offset = journal->notes.length;
    journal->effects_performed++;
    if (effect->descriptor >= FIRST_FILE)
        journal->effects_until_last_file = journal->effects_performed;
    return result;
}

static Note note_at(const Journal *journal, size_t offset) {
    Note note = {.effect = UINT64_MAX};
    if (offset < journal->notes.length)
        memcpy(&note, journal->notes.bytes + offset, sizeof note);
    return note;
}

static int64_t replay(Journal *journal, const Effect *effect) {
    JournalMark *mark = &journal->mark;
    Note note = note_at(journal, mark->offset);
    if (note.effect != mark->effects)
        return usual_result(journal, effect);
    if (note.size > 0)
        memcpy(effect->buffer, journal->notes.bytes + mark->offset + sizeof note, note.size);
    mark->offset += sizeof note + note.size;
    return note.result;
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
                         .notes.context = machine->context,
                         .failure.context = machine->context};
    world->door = machine->outside;
    machine->outside = (Outside){perform, journal};
}

void journal_release(Journal *journal) {
    journal->machine->outside = journal->world->door;
    text_release(&journal->notes);
    text_release(&journal->failure);
}

void journal_go_to(Journal *journal, const JournalMark *mark) {
    journal->mark = *mark;
    text_truncate(&journal->failure, 0);
}

bool journal_forget_future(Journal *journal) {
    Text input = {.context = journal->notes.context};
    for (size_t offset = journal->mark.offset; offset < journal->notes.length;) {
        Note note = note_at(journal, offset);
        if (note.is_input)
            text_append_bytes(&input, journal->notes.bytes + offset + sizeof note, note.size);
        offset += sizeof note + note.size;
    }
    world_unread(journal->world, &input);
    text_release(&input);
    text_truncate(&journal->notes, journal->mark.offset);
    journal->effects_performed = journal->mark.effects;
    bool spares_files = journal->effects_until_last_file <= journal->effects_performed;
    journal->effects_until_last_file =
        MINIMUM(journal->effects_until_last_file, journal->effects_performed);
    return spares_files;
}
