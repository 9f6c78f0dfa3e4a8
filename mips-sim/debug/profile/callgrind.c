// Callgrind's format: lines of costs, each under the last `fl=` file and `fn=` routine named.
#include <inttypes.h>

#include "mips-sim/debug/profile/profile.h"
#include "mips-sim/debug/show.h"

// A name that starts with a number in brackets would be taken for one of the format's own.
static void append_name(const char *key, const char *name, Text *output) {
    text_format(output, "%s=%s", key, *name == '(' ? "./" : "");
    show_text(name, strlen(name), output);
}

// Readers tell routines apart by name, and nested ones may share theirs.
static const char **distinct_names(const Profile *profile, Arena *arena) {
    const char **names = NEW_ARRAY(arena, const char *, profile->routines.count + 1);
    Map taken = {0};
    FOR_EACH (item, &profile->routines) {
        ProfiledRoutine *routine = *item;
        names[routine->id] = map_get_name(&taken, routine->name)
                                 ? arena_format(arena, "%s@0x%08x", routine->name, routine->entry)
                                 : routine->name;
        map_put_name(arena, &taken, routine->name, routine);
    }
    return names;
}

static void append_place(const char *file_key, const char *file, const char *routine_key,
                         const char *routine, Text *output) {
    append_name(file_key, file, output);
    text_append_character(output, '\n');
    append_name(routine_key, routine, output);
    text_append_character(output, '\n');
}

static void append_cost(uint32_t address, uint32_t line, Spending spent, Text *output) {
    text_format(output, "0x%x %u %" PRIu64 " %" PRIu64 "\n", address, line, spent.cycles,
                spent.instructions);
}

static void append_site(const Profile *profile, const Site *site, const char **names,
                        Text *output) {
    uint32_t address = profile_address_of(profile, site);
    uint32_t line = place_of(profile->machine, address).line;
    append_cost(address, line, profile_spending_at(profile, site), output);
    for (const CallArc *arc = site->arcs; arc; arc = arc->next) {
        Place callee = place_of(profile->machine, arc->callee->entry);
        append_place("cfi", callee.file, "cfn", names[arc->callee->id], output);
        text_format(output, "calls=%" PRIu64 " 0x%x %u\n", arc->calls, arc->callee->entry,
                    callee.line);
        append_cost(address, line, arc->spent, output);
    }
}

void profile_render_callgrind(const Profile *profile, Text *output) {
    const Machine *machine = profile->machine;
    Arena arena = {0};
    const char **names = distinct_names(profile, &arena);
    text_append(output, "# callgrind format\nversion: 1\ncreator: mips-sim " PROJECT_VERSION "\n");
    const char *program = place_of(machine, machine->image->entry).file;
    text_append(output, "cmd: ");
    show_text(program, strlen(program), output);
    text_format(output,
                "\npositions: instr line\nevents: Cycles Instructions\nsummary: %" PRIu64
                " %" PRIu64 "\n",
                machine->state.cycles, machine->state.instructions);
    const ProfiledRoutine *routine = NULL;
    const char *file = NULL;
    for (const Site *site = profile->sites; site < profile->sites + profile->site_count; site++) {
        if (!site->routine)
            continue;
        Place place = place_of(machine, profile_address_of(profile, site));
        if (site->routine != routine || place.file != file) {
            text_append_character(output, '\n');
            append_place("fl", place.file, "fn", names[site->routine->id], output);
        }
        routine = site->routine;
        file = place.file;
        append_site(profile, site, names, output);
    }
    arena_release(&arena);
}
