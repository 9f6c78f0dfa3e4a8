#include "tools/grader/grade/hand_in.h"

#include <errno.h>
#include <string.h>

#include "base/messages.h"
#include "base/sort.h"
#include "base/strings.h"
#include "tools/grader/grade/export_names.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

typedef struct {
    Arena *arena;
    const Roster *roster;
    const char *root; // of the part that is being read
    HandIn hand_in;
    uint64_t count, size; // of all that was looked at, in archives too
    uint32_t nesting;
    Text buffer;
} Collector;

static void omit(Collector *collector, const char *name, const char *reason) {
    vector_push(collector->arena, &collector->hand_in.omissions,
                arena_say(collector->arena, "`%s` is left out: %s", name, reason));
}

static void omit_as_large(Collector *collector, const char *name) {
    omit(collector, name,
         arena_say(collector->arena, "it is larger than %d MiB", HAND_IN_FILE_SIZE_LIMIT >> 20));
}

// To be asked before each file.
static bool has_room(Collector *collector) {
    if (++collector->count > HAND_IN_FILE_LIMIT || collector->size > HAND_IN_SIZE_LIMIT)
        collector->hand_in.problem =
            collector->hand_in.problem
                ?: arena_say(collector->arena, "it has more than %d files, or more than %d MiB",
                             HAND_IN_FILE_LIMIT, HAND_IN_SIZE_LIMIT >> 20);
    return !collector->hand_in.problem;
}

static const char *below(Arena *arena, const char *folder, const char *name) {
    return arena_format(arena, "%s%s%s", folder, *folder ? "/" : "", name);
}

static void add_entry(Collector *collector, ZipArchive *archive, uint64_t index, const char *name,
                      HostLock *lock);

static void add_archive(Collector *collector, const mlc_File *file) {
    Arena *arena = collector->arena;
    const char *problem = _(arena->context, "it is inside too many other archives");
    ZipArchive *archive = collector->nesting < HAND_IN_NESTING_LIMIT
                              ? archive_open_bytes(arena, file->contents, &problem)
                              : NULL;
    if (!archive)
        return omit(collector, file->name, problem);
    collector->nesting++;
    const char *folder = roster_clean_name(arena, path_with_suffix(arena, file->name, "")) ?: "";
    for (uint64_t index = 0; index < archive_count(archive) && has_room(collector); index++) {
        const char *written = archive_entry(arena, archive, index).name,
                   *name = roster_clean_name(arena, written);
        if (!name)
            omit(collector, written, _(arena->context, "its name leads out of the archive"));
        else if (*name)
            add_entry(collector, archive, index, below(arena, folder, name), NULL);
    }
    collector->nesting--;
    archive_close(archive);
}

// Its contents are in the buffer.
static void add_file(Collector *collector, const char *name, bool is_executable) {
    Text *buffer = &collector->buffer;
    collector->size += buffer->length;
    if (buffer->length > HAND_IN_FILE_SIZE_LIMIT)
        return omit_as_large(collector, name);
    HandedFile handed = {
        {name,
         {arena_string(collector->arena, text_string(buffer), buffer->length), buffer->length}},
        is_executable};
    if (string_equals_ignoring_case(path_suffix(name), ".zip"))
        add_archive(collector, &handed.file);
    else
        vector_push(collector->arena, &collector->hand_in.files, handed);
}

static void unlock(void *lock) {
    host_unlock(lock);
}

static void add_entry(Collector *collector, ZipArchive *archive, uint64_t index, const char *name,
                      HostLock *lock) {
    Context *context = collector->arena->context;
    if (lock)
        host_lock(lock);
    Cleanup *unlocking = lock ? context_defer(context, unlock, lock) : NULL;
    ArchiveEntry entry = archive_entry(collector->arena, archive, index);
    text_truncate(&collector->buffer, 0);
    bool is_read = !entry.is_folder && !entry.is_link && entry.size <= HAND_IN_FILE_SIZE_LIMIT &&
                   archive_read(archive, index, HAND_IN_FILE_SIZE_LIMIT, &collector->buffer);
    cleanup_run(unlocking);
    collector->size += is_read ? 0 : collector->buffer.length;
    if (is_read)
        add_file(collector, name, entry.is_executable);
    else if (entry.size > HAND_IN_FILE_SIZE_LIMIT)
        omit_as_large(collector, name);
    else if (!entry.is_folder)
        omit(collector, name,
             entry.is_link ? _(context, "it is a link")
                           : _(context, "it is damaged, or needs a password"));
}

static void add_path(Collector *collector, const char *path, const char *name,
                     const HostStatus *status);

// The names are all read first, so that deep folders do not keep many open.
static void add_folder(Collector *collector, const char *path, const char *name) {
    Arena *arena = collector->arena;
    HostFolder *folder = host_folder_open(path);
    if (!folder)
        return omit(collector, *name ? name : path_name(path),
                    _(arena->context, host_error_text(errno)));
    Strings names = {0};
    for (const char *found; has_room(collector) && (found = host_folder_next(folder));)
        if (!export_name_is_litter(found))
            vector_push(arena, &names, arena_format(arena, "%s", found));
    host_folder_close(folder);
    FOR_EACH (found, &names) {
        const char *inner = path_join(arena, path, *found);
        HostStatus status;
        if (collector->size <= HAND_IN_SIZE_LIMIT &&
            !roster_is_teachers(collector->roster, collector->root, inner) &&
            host_link_status(inner, &status))
            add_path(collector, inner, below(arena, name, *found), &status);
    }
}

static void add_path(Collector *collector, const char *path, const char *name,
                     const HostStatus *status) {
    enum { OWNER_MAY_EXECUTE = 0100 };
    Context *context = collector->arena->context;
    text_truncate(&collector->buffer, 0);
    if (status->kind == HOST_FOLDER)
        add_folder(collector, path, name);
    else if (status->kind != HOST_REGULAR_FILE)
        omit(collector, name,
             status->kind == HOST_LINK ? _(context, "it is a link")
                                       : _(context, "it is not an ordinary file"));
    else if (status->size > HAND_IN_FILE_SIZE_LIMIT)
        omit_as_large(collector, name);
    else if (file_read(path, &collector->buffer))
        add_file(collector, name, status->permissions & OWNER_MAY_EXECUTE);
    else
        omit(collector, name, _(context, host_error_text(errno)));
}

static int compare_files(const void *one, const void *other) {
    return strcmp(((const HandedFile *)one)->file.name, ((const HandedFile *)other)->file.name);
}

// The files are in order, so the first and the last have in common what all have.
static void drop_common_folders(HandIn *hand_in) {
    const char *first = hand_in->files.items[0].file.name,
               *last = vector_last(&hand_in->files).file.name;
    size_t common = 0;
    for (size_t index = 0; first[index] && first[index] == last[index]; index++)
        common = first[index] == '/' ? index + 1 : common;
    FOR_EACH (handed, &hand_in->files)
        handed->file.name += common;
}

HandIn hand_in_read(Arena *arena, const Roster *roster, const Student *student, HostLock *lock) {
    Collector collector = {arena, roster, .hand_in.problem = student->problem,
                           .buffer.context = arena->context};
    HandIn *hand_in = &collector.hand_in;
    FOR_EACH (part, &student->parts) {
        HostStatus status;
        if (!has_room(&collector))
            break;
        collector.root = part->path ? path_resolved(arena, part->path) : NULL;
        if (!part->path)
            add_entry(&collector, roster->archive, part->index, part->name, lock);
        else if (host_status(part->path, &status))
            add_path(&collector, collector.root, part->name, &status);
    }
    collector.count = 0;
    has_room(&collector);
    text_release(&collector.buffer);
    sort_items(arena->context, hand_in->files.items, hand_in->files.count, sizeof(HandedFile),
               compare_files);
    if (hand_in->files.count)
        drop_common_folders(hand_in);
    else if (hand_in->omissions.count && !hand_in->problem)
        hand_in->problem = vector_pop(&hand_in->omissions);
    return *hand_in;
}
