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

static int64_t pass_on(const Journal *journal, const Effect *effect) {
    return journal->effect_handler.perform(journal->effect_handler.context, effect);
}

static bool is_input(const Effect *effect) {
    return effect->kind == EFFECT_READ_LINE || effect->kind == EFFECT_READ_KEY ||
           (effect->kind == EFFECT_READ && effect->descriptor == HOST_INPUT);
}

// A line may start in the input that was kept, and end in new input.
static int64_t read_input(Journal *journal, const Effect *effect) {
    const char *next = text_string(&journal->unread) + journal->unread_start;
    size_t count = MINIMUM(effect->size, journal->unread.length - journal->unread_start);
    if (count == 0)
        return pass_on(journal, effect);
    const char *newline = effect->kind == EFFECT_READ_LINE ? memchr(next, '\n', count) : NULL;
    count = newline ? (size_t)(newline - next) + 1 : count;
    memcpy(effect->buffer, next, count);
    int64_t more = 0;
    if (effect->kind == EFFECT_READ_LINE && !newline && count < effect->size)
        more = pass_on(journal,
                       &(Effect){EFFECT_READ_LINE, .buffer = (char *)effect->buffer + count,
                                 .size = effect->size - count,
                                 .awaited = effect->awaited - MINIMUM(effect->awaited, count)});
    if (more < 0)
        return more;
    journal->unread_start += count;
    return (int64_t)count + more;
}

static int64_t record(Journal *journal, const Effect *effect) {
    int64_t result = is_input(effect) ? read_input(journal, effect) : pass_on(journal, effect);
    if (result == IO_PENDING)
        return result;
    JournalEntry entry = {journal->mark.effects, result,
                          effect->buffer && result > 0 ? (uint32_t)result : 0, is_input(effect)};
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
    if (result == IO_PENDING)
        return result;
    if (effect->kind == EFFECT_WRITE && effect->descriptor < FIRST_FILE && result > 0)
        journal->mark.output_size += (uint64_t)result;
    journal->mark.effects++;
    journal->mark.last_results[effect->kind] = result;
    return result;
}

void journal_start(Journal *journal, Machine *machine) {
    Text empty = {.context = machine->context};
    *journal = (Journal){machine, machine->effect_handler, .entries = empty, .unread = empty,
                         .failure = empty};
    machine->effect_handler = (EffectHandler){perform, journal};
}

void journal_go_to(Journal *journal, const JournalMark *mark) {
    journal->mark = *mark;
    text_truncate(&journal->failure, 0);
}

bool journal_has_files_ahead(const Journal *journal) {
    return journal->effects_until_last_file > journal->mark.effects;
}

void journal_forget_future(Journal *journal) {
    Text input = {.context = journal->entries.context};
    for (size_t offset = journal->mark.offset; offset < journal->entries.length;) {
        JournalEntry entry = entry_at(journal, offset);
        if (entry.is_input)
            text_append_bytes(&input, journal->entries.bytes + offset + sizeof entry, entry.size);
        offset += sizeof entry + entry.size;
    }
    text_append_bytes(&input, text_string(&journal->unread) + journal->unread_start,
                      journal->unread.length - journal->unread_start);
    text_release(&journal->unread);
    journal->unread = input;
    journal->unread_start = 0;
    text_truncate(&journal->entries, journal->mark.offset);
    journal->effects_performed = journal->mark.effects;
    journal->effects_until_last_file =
        MINIMUM(journal->effects_until_last_file, journal->effects_performed);
}

void journal_restart(Journal *journal, bool repeats_input) {
    for (int32_t file = FIRST_FILE; file < FIRST_FILE + OPEN_FILE_LIMIT; file++)
        pass_on(journal, &(Effect){EFFECT_CLOSE, .descriptor = file});
    if (!repeats_input)
        journal->unread_start = journal->unread.length;
}
