#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "compiler/mips/survey_views.h"

const char *const survey_slot_kinds[] = {"outgoing", "variable",       "temporary", "spill",
                                         "save",     "return-address", "unused",    "incoming"};

static const char *keep(Arena *arena, Text *text) {
    const char *kept = arena_string(arena, text_string(text), text->length);
    text_release(text);
    return kept;
}

const char *survey_register_list(Arena *arena, const Numbers *registers) {
    Text text = {.context = arena->context};
    FOR_EACH (number, registers)
        text_format(&text, text.length ? " v%u" : "v%u", *number);
    return keep(arena, &text);
}

const char *survey_place_name(Arena *arena, const SurveyedRegister *noted) {
    return !noted->is_spilled ? arena_format(arena, "$%u", noted->place)
           : noted->slot >= 0 ? arena_format(arena, "%d($sp)", noted->slot)
                              : "-";
}

// The instructions from the first to the last of each range.
static const char *range_list(Arena *arena, const SurveyedRegister *noted) {
    Text text = {.context = arena->context};
    FOR_EACH (segment, &noted->segments)
        text_format(&text, text.length ? " %u-%u" : "%u-%u", segment->start / 2,
                    (segment->end - 1) / 2);
    return keep(arena, &text);
}

static void add_code(Arena *arena, const SurveyedRoutine *routine, SurveyTable *table) {
    for (uint32_t index = 0; index < routine->code.count; index++) {
        const SurveyedCode *code = &routine->code.items[index];
        bool starts_block = routine->blocks.items[code->block].first == index;
        vector_push(arena, &table->rows,
                    (SurveyRow){NULL,
                                {starts_block ? arena_format(arena, "b%u", code->block) : "",
                                 arena_format(arena, "%u", index), code->text,
                                 survey_register_list(arena, &code->live_after)},
                                code->line});
    }
}

static void add_registers(Arena *arena, const SurveyedRoutine *routine, SurveyView view,
                          SurveyTable *table) {
    for (uint32_t number = 0; number < routine->registers.count; number++) {
        const SurveyedRegister *noted = &routine->registers.items[number];
        SurveyRow row = {NULL,
                         {arena_format(arena, "v%u", number)},
                         routine->code.items[noted->first_write].line};
        if (view == SURVEY_INTERFERENCE) {
            row.cells[1] = arena_format(arena, "%u", noted->neighbours.count);
            row.cells[2] = survey_register_list(arena, &noted->neighbours);
        } else {
            row.cells[1] = survey_place_name(arena, noted);
            row.cells[2] = noted->is_spilled ? (noted->is_constant ? "recomputed" : "spilled")
                           : noted->is_saved ? "saved"
                                             : "-";
            row.cells[3] = range_list(arena, noted);
        }
        vector_push(arena, &table->rows, row);
    }
}

// High addresses come first, as in a picture of the stack.
static void add_slots(Arena *arena, const FrameSlots *slots, uint32_t line, SurveyTable *table) {
    FOR_EACH_REVERSED (slot, slots)
        vector_push(arena, &table->rows,
                    (SurveyRow){NULL,
                                {arena_format(arena, "%u", slot->offset),
                                 arena_format(arena, "%u", slot->size),
                                 survey_slot_kinds[slot->kind], slot->name},
                                line});
}

static void add_calls(Arena *arena, const SurveyedRoutine *routine, SurveyTable *table) {
    Text callees = {.context = arena->context};
    FOR_EACH (call, &routine->calls) {
        text_format(&callees, callees.length ? ", %s" : "%s", call->callee);
        if (call->lines.count > 1)
            text_format(&callees, " (%u)", call->lines.count);
    }
    const char *kind = routine->is_recursive ? "recursive" : routine->calls.count ? "-" : "leaf";
    vector_push(arena, &table->rows,
                (SurveyRow){NULL, {routine->name, kind, keep(arena, &callees)}, routine->line});
}

static void add_routine(Arena *arena, const SurveyedRoutine *routine, SurveyView view,
                        SurveyTable *table) {
    uint32_t first = table->rows.count;
    if (view == SURVEY_LIVENESS)
        add_code(arena, routine, table);
    else if (view == SURVEY_FRAMES)
        add_slots(arena, &routine->slots, routine->line, table);
    else if (view == SURVEY_CALLS)
        add_calls(arena, routine, table);
    else
        add_registers(arena, routine, view, table);
    if (view == SURVEY_FRAMES && table->rows.count == first)
        vector_push(arena, &table->rows, (SurveyRow){NULL, {"0", "0", "-", ""}, routine->line});
    if (view != SURVEY_CALLS && table->rows.count > first)
        table->rows.items[first].heading =
            view == SURVEY_FRAMES
                ? arena_format(arena, "function %s: %u bytes", routine->name, routine->frame_size)
                : arena_format(arena, "function %s", routine->name);
}

SurveyTable survey_tabulate(const Survey *survey, SurveyView view) {
    static const char *const TITLES[][SURVEY_COLUMN_LIMIT] = {
        [SURVEY_LIVENESS] = {N_("block"), N_("number"), N_("instruction"), N_("live after")},
        [SURVEY_INTERFERENCE] = {N_("register"), N_("degree"), N_("interferes with")},
        [SURVEY_REGISTERS] = {N_("register"), N_("place"), N_("note"), N_("live at")},
        [SURVEY_FRAMES] = {N_("offset"), N_("size"), N_("kind"), N_("name")},
        [SURVEY_CALLS] = {N_("routine"), N_("kind"), N_("calls")},
    };
    SurveyTable table = {TITLES[view], .column_count = SURVEY_COLUMN_LIMIT -
                                                       !TITLES[view][SURVEY_COLUMN_LIMIT - 1]};
    FOR_EACH (routine, &survey->routines)
        add_routine(survey->arena, routine, view, &table);
    uint32_t first = table.rows.count;
    if (view == SURVEY_FRAMES)
        add_slots(survey->arena, &survey->globals, 0, &table);
    if (table.rows.count > first)
        table.rows.items[first].heading = "MEM";
    return table;
}

static void print_row(const char *const *cells, const size_t *widths, uint32_t count,
                      Text *output) {
    size_t start = output->length, column = 2;
    while (count > 1 && !*cells[count - 1])
        count--;
    text_append(output, " ");
    for (uint32_t index = 0; index < count; column += widths[index++] + 2) {
        text_pad(output, start, column);
        text_append(output, cells[index]);
    }
    text_append(output, "\n");
}

void survey_print(const SurveyTable *table, Text *output) {
    size_t widths[SURVEY_COLUMN_LIMIT] = {0};
    for (uint32_t column = 0; column < table->column_count; column++) {
        widths[column] = strlen(table->titles[column]);
        FOR_EACH (row, &table->rows)
            widths[column] =
                MAXIMUM(widths[column], utf8_width(row->cells[column], strlen(row->cells[column])));
    }
    FOR_EACH (row, &table->rows) {
        if (row->heading)
            text_format(output, row == table->rows.items ? "%s\n" : "\n%s\n", row->heading);
        if (row->heading || row == table->rows.items)
            print_row(table->titles, widths, table->column_count, output);
        print_row(row->cells, widths, table->column_count, output);
    }
}
