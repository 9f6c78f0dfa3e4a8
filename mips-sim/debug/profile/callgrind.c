// Callgrind's format: lines of costs, each under the last `fl=` file and `fn=` routine named.
//
// A reader finds a routine's inclusive cost by adding up the calls to it. So a recursive call is
// listed with its count but no cost, which the outermost call has already.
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

typedef struct {
    const Profile *profile;
    const char **names; // by the routine's id
    bool has_assembly_file;
    Text *output;
} CallgrindWriter;

// Readers take code in another file for another routine, so a macro from there counts at its use.
// `???` is the format's name for a file that does not exist.
static Place place_in_profile(const CallgrindWriter *writer, uint32_t address) {
    const Machine *machine = writer->profile->machine;
    if (!writer->has_assembly_file &&
        (place_is_in_runtime(machine, address) || !place_is_compiled(machine, address)))
        return (Place){"???", 0};
    Place place = place_of(machine, address);
    const MacroUse *use = lines_macro_use(machine, address);
    return use && use->span.source->name != place.file ? lines_place_of_span(use->span) : place;
}

static void append_place(const char *file_key, const char *file, const char *routine_key,
                         const char *routine, Text *output) {
    append_name(file_key, file, output);
    text_append_character(output, '\n');
    append_name(routine_key, routine, output);
    text_append_character(output, '\n');
}

static void append_figures(const Profile *profile, ProfileCost spent, Text *output) {
    text_format(output, " %" PRIu64 " %" PRIu64, spent.cycles, spent.instructions);
    if (profile->has_stalls)
        text_format(output, " %" PRIu64, spent.stalls);
    if (profile->has_misses)
        text_format(output, " %" PRIu64, spent.misses);
    text_append_character(output, '\n');
}

static void append_cost(const CallgrindWriter *writer, uint32_t address, uint32_t line,
                        ProfileCost spent) {
    text_format(writer->output, "0x%x %u", address, line);
    append_figures(writer->profile, spent, writer->output);
}

static void append_arc(const CallgrindWriter *writer, const CallArc *arc, uint32_t address,
                       uint32_t line) {
    Place callee = place_in_profile(writer, arc->callee->entry);
    append_place("cfi", callee.file, "cfn", writer->names[arc->callee->id], writer->output);
    text_format(writer->output, "calls=%" PRIu64 " 0x%x %u\n", arc->calls, arc->callee->entry,
                callee.line);
    append_cost(writer, address, line, arc->spent);
}

static void append_sites(const CallgrindWriter *writer) {
    const Profile *profile = writer->profile;
    const ProfiledRoutine *routine = NULL;
    const char *file = NULL;
    for (const Site *site = profile->sites; site < profile->sites + profile->site_count; site++) {
        if (!site->routine)
            continue;
        uint32_t address = profile_address_of(profile, site);
        Place place = place_in_profile(writer, address);
        if (site->routine != routine || place.file != file) {
            text_append_character(writer->output, '\n');
            append_place("fl", place.file, "fn", writer->names[site->routine->id], writer->output);
        }
        routine = site->routine;
        file = place.file;
        append_cost(writer, address, place.line, profile_cost_at(profile, site));
        for (const CallArc *arc = site->arcs; arc; arc = arc->next)
            append_arc(writer, arc, address, place.line);
    }
}

// If the program calls its first routine again, the outermost call has to be listed too.
static void append_first_call(const CallgrindWriter *writer) {
    CallArc arc = {writer->profile->routines.items[0], 1, writer->profile->total, NULL};
    if (arc.callee->calls == 1)
        return;
    text_append(writer->output, "\nfl=???\nfn=<start>\n");
    append_arc(writer, &arc, 0, 0);
}

void profile_render_callgrind(const Profile *profile, bool has_assembly_file, Text *output) {
    const Machine *machine = profile->machine;
    const Annotations *annotations = machine->image->annotations;
    Arena arena = {.context = output->context};
    CallgrindWriter writer = {profile, distinct_names(profile, &arena), has_assembly_file, output};
    text_append(output, "# callgrind format\nversion: 1\ncreator: mips-sim " PROJECT_VERSION "\n");
    const char *program =
        annotations ? annotations->source_name : place_of(machine, machine->image->entry).file;
    text_append(output, "cmd: ");
    show_text(program, strlen(program), output);
    text_format(output, "\npositions: instr line\nevents: Cycles Instructions%s%s\nsummary:",
                profile->has_stalls ? " Stalls" : "", profile->has_misses ? " Misses" : "");
    append_figures(profile, profile->total, output);
    append_sites(&writer);
    append_first_call(&writer);
    arena_release(&arena);
}
