// The profile as three tables, each with its costliest row first.
#include <inttypes.h>

#include "base/encoding.h"
#include "base/sort.h"
#include "mips-sim/debug/profile/profile.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/report/faults.h"

enum { ROUTINES_SHOWN = 30, LINES_SHOWN = 20, NUMBER_WIDTH = 13, SHARE_WIDTH = 7 };

typedef struct {
    const char *name; // of a routine, a file or an instruction
    uint32_t line;
    ProfileCost spent;
    const ProfiledRoutine *routine;
} Row;

typedef struct {
    VECTOR(Row *) rows;
    Map by_key;
    Arena *arena;
} Table;

static Row *add(Table *table, const void *key, const char *name, uint32_t line, ProfileCost spent) {
    const uintptr_t whole_key[] = {(uintptr_t)key, line};
    void **slot = map_slot(table->arena, &table->by_key, whole_key, sizeof whole_key);
    if (!*slot) {
        *slot = arena_copy(table->arena, &(Row){.name = name, .line = line}, sizeof(Row));
        vector_push(table->arena, &table->rows, (Row *)*slot);
    }
    Row *row = *slot;
    profile_add_cost(&row->spent, spent);
    return row;
}

static int compare_rows(const void *first, const void *second) {
    const Row *left = *(Row *const *)first, *right = *(Row *const *)second;
    if (left->spent.cycles != right->spent.cycles)
        return left->spent.cycles > right->spent.cycles ? -1 : 1;
    return strcmp(left->name, right->name)
               ?: (left->line > right->line) - (left->line < right->line);
}

static void append_heading(const char *heading, size_t width, Text *output) {
    size_t used = utf8_width(heading, strlen(heading));
    text_repeat(output, ' ', used < width ? width - used : 1);
    text_append(output, heading);
}

static void start_table(const Profile *profile, Table *table, Text *output) {
    sort_items(output->context, table->rows.items, table->rows.count, sizeof(Row *), compare_rows);
    text_append_character(output, '\n');
    append_heading(_(output->context, "cycles"), NUMBER_WIDTH, output);
    append_heading("%", SHARE_WIDTH, output);
    append_heading(_(output->context, "instructions"), NUMBER_WIDTH + 1, output);
    if (profile->has_stalls)
        append_heading(_(output->context, "stalls"), NUMBER_WIDTH, output);
    if (profile->has_misses)
        append_heading(_(output->context, "misses"), NUMBER_WIDTH, output);
}

static void start_row(const Profile *profile, const Row *row, Text *output) {
    double total = (double)MAXIMUM(profile->total.cycles, 1);
    text_format(output, "%*" PRIu64 "%*.1f %*" PRIu64, NUMBER_WIDTH, row->spent.cycles, SHARE_WIDTH,
                100 * (double)row->spent.cycles / total, NUMBER_WIDTH, row->spent.instructions);
    if (profile->has_stalls)
        text_format(output, "%*" PRIu64, NUMBER_WIDTH, row->spent.stalls);
    if (profile->has_misses)
        text_format(output, "%*" PRIu64, NUMBER_WIDTH, row->spent.misses);
}

static void end_table(const Profile *profile, const Table *table, uint32_t shown, Text *output) {
    if (table->rows.count <= shown)
        return;
    Row rest = {0};
    for (uint32_t i = shown; i < table->rows.count; i++)
        profile_add_cost(&rest.spent, table->rows.items[i]->spent);
    start_row(profile, &rest, output);
    uint32_t count = table->rows.count - shown;
    text_format(output, PLURAL(output->context, "  (%u other)\n", "  (%u others)\n", count), count);
}

static void render_routines(const Profile *profile, Table *table, Text *output) {
    FOR_EACH (routine, &profile->routines)
        if ((*routine)->own.instructions > 0)
            add(table, *routine, (*routine)->name, (*routine)->id, (*routine)->own)->routine =
                *routine;
    start_table(profile, table, output);
    append_heading(_(output->context, "with callees"), NUMBER_WIDTH + 1, output);
    append_heading(_(output->context, "calls"), NUMBER_WIDTH, output);
    text_format(output, "  %s\n", _(output->context, "routine"));
    for (uint32_t i = 0; i < MINIMUM(table->rows.count, ROUTINES_SHOWN); i++) {
        const Row *row = table->rows.items[i];
        start_row(profile, row, output);
        text_format(output, " %*" PRIu64 "%*" PRIu64 "  ", NUMBER_WIDTH, row->routine->total_cycles,
                    NUMBER_WIDTH, row->routine->calls);
        show_text(row->name, strlen(row->name), output);
        text_append_character(output, '\n');
    }
    end_table(profile, table, ROUTINES_SHOWN, output);
}

// A compiler's run-time routines have no lines of their own, so a line pays for those it calls.
static void add_to_line(const Profile *profile, const Site *site, Table *table) {
    uint32_t address = profile_address_of(profile, site);
    if (place_is_in_runtime(profile->machine, address))
        return;
    Place place = place_of(profile->machine, address);
    add(table, place.file, place.file, place.line, profile_cost_at(profile, site));
    for (const CallArc *arc = site->arcs; arc; arc = arc->next)
        if (place_is_in_runtime(profile->machine, arc->callee->entry))
            add(table, place.file, place.file, place.line, arc->spent);
}

LineCosts profile_line_costs(Arena *arena, const Profile *profile) {
    Table table = {.arena = arena};
    for (const Site *site = profile->sites; site < profile->sites + profile->site_count; site++)
        if (site->runs > 0)
            add_to_line(profile, site, &table);
    LineCosts costs = {0};
    FOR_EACH (row, &table.rows)
        vector_push(arena, &costs, (LineCost){{(*row)->name, (*row)->line}, (*row)->spent});
    return costs;
}

static void render_lines(const Profile *profile, const Lines *lines, Table *table, Text *output) {
    start_table(profile, table, output);
    text_format(output, "  %s\n", _(output->context, "line"));
    for (uint32_t i = 0; i < MINIMUM(table->rows.count, LINES_SHOWN); i++) {
        const Row *row = table->rows.items[i];
        start_row(profile, row, output);
        text_format(output, "  %s:%-4u ", row->name, row->line);
        lines_append(lines, (Place){row->name, row->line}, false, output);
        text_append_character(output, '\n');
    }
    end_table(profile, table, LINES_SHOWN, output);
}

static void render_mix(const Profile *profile, Table *table, Text *output) {
    start_table(profile, table, output);
    text_format(output, "  %s\n", _(output->context, "instruction"));
    FOR_EACH (row, &table->rows) {
        start_row(profile, *row, output);
        text_format(output, "  %s\n", (*row)->name);
    }
}

void profile_render_tables(const Profile *profile, const Lines *lines, Text *output) {
    Arena arena = {.context = output->context};
    Table routines = {.arena = &arena}, by_line = routines, mix = routines;
    for (const Site *site = profile->sites; site < profile->sites + profile->site_count; site++) {
        if (site->runs == 0)
            continue;
        add_to_line(profile, site, &by_line);
        IsaOpcode opcode = faults_opcode_at(profile->machine, profile_address_of(profile, site));
        add(&mix, NULL, isa_instructions[opcode].name, opcode, profile_cost_at(profile, site));
    }
    text_say(output,
             profile->has_stalls
                 ? N_("Profile: %llu cycles of the pipeline, once it is full; %llu instructions\n")
                 : N_("Profile: %llu cycles, %llu instructions\n"),
             (unsigned long long)profile->total.cycles,
             (unsigned long long)profile->total.instructions);
    render_routines(profile, &routines, output);
    render_lines(profile, lines, &by_line, output);
    render_mix(profile, &mix, output);
    arena_release(&arena);
}
