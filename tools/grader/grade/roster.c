#include "tools/grader/grade/roster.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/sort.h"
#include "base/strings.h"
#include "tools/grader/grade/export_names.h"
#include "tools/grader/search.h"
#include "tools/mlc/paths.h"

// Away from the assignment, a file that it names is a student's that was taken for the reference.
bool roster_is_teachers(const Roster *roster, const char *root, const char *resolved) {
    const Strings *paths = &roster->teacher_paths;
    uint32_t first = path_is_within(paths->items[0], root) ? 0 : roster->input_count;
    for (uint32_t index = first; index < paths->count; index++)
        if (strcmp(paths->items[index], resolved) == 0)
            return true;
    return false;
}

const char *roster_clean_name(Arena *arena, const char *name) {
    char *rest = arena_format(arena, "%s", name), *clean = arena_allocate(arena, strlen(name) + 1);
    for (size_t length = 0; rest;) {
        const char *piece = string_split(&rest, '/');
        if (strcmp(piece, "..") == 0 || export_name_is_litter(piece))
            return export_name_is_litter(piece) ? "" : NULL;
        if (!*piece || strcmp(piece, ".") == 0)
            continue;
        if (length)
            clean[length++] = '/';
        memcpy(clean + length, piece, strlen(piece) + 1);
        length += strlen(piece);
    }
    return clean;
}

static Student *add_student(Roster *roster, const char *name) {
    Student *student = NEW(roster->arena, Student);
    student->name = name;
    vector_push(roster->arena, &roster->students, student);
    return student;
}

static Student *student_named(Roster *roster, const char *name) {
    void **slot = map_slot(roster->arena, &roster->by_name, name, strlen(name));
    *slot = *slot ?: add_student(roster, name);
    return *slot;
}

static void report_unreadable(Roster *roster, const char *path) {
    report_file_error(roster->diagnostics, path, "%s",
                      _(roster->arena->context, host_error_text(errno)));
}

void roster_add_submission(Roster *roster, const char *path) {
    HostStatus status;
    if (!host_status(path, &status))
        return report_unreadable(roster, path);
    HandInPart part = {status.kind == HOST_FOLDER ? "" : path_name(path), .path = path};
    Student *student = add_student(roster, path);
    vector_push(roster->arena, &student->parts, part);
}

// `entry` is the name at the top of the class, and `part.name` what lies below it: NULL for a file.
static void add_entry(Roster *roster, const char *entry, HandInPart part) {
    ExportName split = export_name_split(roster->arena, entry);
    Student *student = student_named(roster, split.student ?: entry);
    part.name = part.name ?: split.student && *split.file ? split.file : entry;
    vector_push(roster->arena, &student->parts, part);
}

// ---- A folder ----

// A link is the teacher's own doing only if it leads away from the class and from the assignment.
static bool is_harmless_link(Roster *roster, const char *folder, const char *target) {
    const char *assignment_folder = path_folder(roster->arena, roster->teacher_paths.items[0]);
    return host_exists(target) && !path_is_within(target, folder) &&
           !path_is_within(folder, target) && !path_is_within(target, assignment_folder) &&
           !roster_is_teachers(roster, assignment_folder, target);
}

static void add_folder(Roster *roster, const char *folder) {
    Arena *arena = roster->arena;
    HostFolder *listing = host_folder_open(folder);
    if (!listing)
        return report_unreadable(roster, folder);
    const char *resolved_folder = path_resolved(arena, folder);
    for (const char *found; (found = host_folder_next(listing));) {
        const char *path = path_join(arena, resolved_folder, found), *name = path_name(path);
        if (export_name_is_litter(name) || (*name == '.' && !mlc_language_of(name)) ||
            roster_is_teachers(roster, resolved_folder, path))
            continue;
        if (path_is_link(path) &&
            !is_harmless_link(roster, resolved_folder, path_resolved(arena, path)))
            student_named(roster, name)->problem =
                _(arena->context, "it is a link, and not a file of the student's own");
        else
            add_entry(roster, name, (HandInPart){host_is_folder(path) ? "" : NULL, .path = path});
    }
    host_folder_close(listing);
}

// ---- An archive ----

typedef struct {
    const char *name;
    uint64_t index;
    bool is_folder;
} ListedEntry;

typedef VECTOR(ListedEntry) ListedEntries;

// A class's folder that was packed whole is all in one folder, which is no student's.
static size_t length_of_wrapper(Arena *arena, const ListedEntries *entries) {
    const char *first = entries->count ? entries->items[0].name : "";
    size_t length = strcspn(first, "/");
    FOR_EACH (entry, entries)
        if (strncmp(entry->name, first, length) != 0 ||
            (entry->name[length] ? entry->name[length] != '/' : !entry->is_folder))
            return 0;
    return export_name_split(arena, arena_string(arena, first, length)).student ? 0 : length + 1;
}

static ListedEntries list_archive(Roster *roster, Arena *scratch) {
    ListedEntries entries = {0};
    for (uint64_t index = 0; index < archive_count(roster->archive); index++) {
        ArchiveEntry entry = archive_entry(scratch, roster->archive, index);
        const char *name = roster_clean_name(scratch, entry.name);
        if (!name)
            student_named(roster, arena_format(roster->arena, "%s", entry.name))->problem =
                _(scratch->context, "its name leads out of the archive");
        else if (*name)
            vector_push(scratch, &entries, (ListedEntry){name, index, entry.is_folder});
    }
    return entries;
}

static void add_archive(Roster *roster, const char *path) {
    const char *problem;
    roster->archive = archive_open_file(roster->arena, path, &problem);
    if (!roster->archive)
        return report_file_error(roster->diagnostics, path, "%s", problem);
    Arena scratch = {.context = roster->arena->context};
    ListedEntries entries = list_archive(roster, &scratch);
    size_t wrapper = length_of_wrapper(&scratch, &entries);
    FOR_EACH (entry, &entries) {
        if (strlen(entry->name) <= wrapper)
            continue;
        char *below = arena_format(roster->arena, "%s", entry->name + wrapper);
        const char *top = string_split(&below, '/');
        if (*top != '.' || mlc_language_of(top))
            add_entry(roster, top, (HandInPart){below, .index = entry->index});
    }
    arena_release(&scratch);
}

static int compare_students(const void *one, const void *other) {
    return string_compare_naturally((*(Student *const *)one)->name,
                                    (*(Student *const *)other)->name);
}

void roster_add_class(Roster *roster, const char *path) {
    uint32_t errors = roster->diagnostics->error_count;
    if (!host_exists(path))
        report_unreadable(roster, path);
    else if (host_is_folder(path))
        add_folder(roster, path);
    else
        add_archive(roster, path);
    if (!roster->students.count && roster->diagnostics->error_count == errors)
        report_file_error(roster->diagnostics, path, "there is no submission here");
    sort_items(roster->arena->context, roster->students.items, roster->students.count,
               sizeof(Student *), compare_students);
}
