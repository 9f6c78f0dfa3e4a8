// The views for Graphviz. A node that stands for a row of the view's table has that row's number.
#include <string.h>

#include "base/drawing.h"
#include "base/escape.h"
#include "compiler/mips/survey_views.h"

enum { CODE_WIDTH = 32 };

typedef struct {
    const Survey *survey;
    Arena *arena;
    Text *output;
    uint32_t row; // the first of the routine being drawn
} Artist;

static void open_cluster(const Artist *artist, const char *name) {
    text_format(artist->output,
                "  subgraph cluster_%u {\n  color=gray70; fontname=\"Helvetica\"; label=\"",
                artist->row);
    escape_dot(artist->output, name);
    text_append(artist->output, "\";\n");
}

static void draw_block(const Artist *artist, const SurveyedRoutine *routine, uint32_t number) {
    const SurveyedBlock *block = &routine->blocks.items[number];
    Text label = {.context = artist->arena->context};
    text_format(&label, "b%u:", number);
    text_pad(&label, 0, CODE_WIDTH);
    text_format(&label, "{%s}\n", survey_register_list(artist->arena, &block->live_in));
    for (const SurveyedCode *code = routine->code.items + block->first;
         code < routine->code.items + block->end; code++) {
        size_t start = label.length;
        text_format(&label, "  %s", code->text);
        text_pad(&label, start, CODE_WIDTH);
        text_format(&label, "{%s}\n", survey_register_list(artist->arena, &code->live_after));
    }
    drawing_node(artist->output, artist->row + block->first, label.bytes,
                 "shape=box, fontname=\"Courier\"");
    FOR_EACH (next, &block->successors)
        drawing_edge(artist->output, artist->row + block->first,
                     artist->row + routine->blocks.items[*next].first, NULL, "");
    text_release(&label);
}

// Each register of the machine has its hue. A stride of 7 sets neighbouring numbers far apart.
static const char *look_of(Arena *arena, const SurveyedRegister *noted) {
    enum { HUES = 24, STRIDE = 7 };
    if (noted->is_spilled)
        return "style=\"filled,dashed\", fillcolor=white";
    return arena_format(arena, "style=filled, fillcolor=\"0.%03u 0.3 1\"",
                        noted->place * STRIDE % HUES * 1000 / HUES);
}

static void draw_registers(const Artist *artist, const SurveyedRoutine *routine,
                           bool shows_places) {
    Arena *arena = artist->arena;
    for (uint32_t number = 0; number < routine->registers.count; number++) {
        const SurveyedRegister *noted = &routine->registers.items[number];
        drawing_node(
            artist->output, artist->row + number,
            shows_places ? arena_format(arena, "v%u: %s", number, survey_place_name(arena, noted))
                         : arena_format(arena, "v%u", number),
            shows_places ? look_of(arena, noted) : "shape=circle, style=filled, fillcolor=white");
        FOR_EACH (neighbour, &noted->neighbours)
            if (*neighbour > number)
                drawing_edge(artist->output, artist->row + number, artist->row + *neighbour, NULL,
                             "");
    }
}

// A column of boxes, from the highest address down.
static uint32_t draw_slots(const Artist *artist, const FrameSlots *slots, const char *base) {
    uint32_t node = artist->row;
    FOR_EACH_REVERSED (slot, slots) {
        drawing_node(artist->output, node,
                     arena_format(artist->arena, "%u(%s)  %s %s\n", slot->offset, base,
                                  survey_slot_kinds[slot->kind], slot->name),
                     slot->kind >= SLOT_UNUSED ? "style=dashed" : "");
        if (node++ > artist->row)
            drawing_edge(artist->output, node - 2, node - 1, NULL, "style=invis");
    }
    if (slots->count == 0)
        drawing_node(artist->output, node++, "-", "style=dashed");
    return node - artist->row;
}

// Gives the number of its rows.
static uint32_t draw_routine(const Artist *artist, const SurveyedRoutine *routine,
                             SurveyView view) {
    if (view == SURVEY_FRAMES)
        return draw_slots(artist, &routine->slots, "$sp");
    if (view != SURVEY_LIVENESS) {
        draw_registers(artist, routine, view == SURVEY_REGISTERS);
        return routine->registers.count;
    }
    for (uint32_t block = 0; block < routine->blocks.count; block++)
        draw_block(artist, routine, block);
    return routine->code.count;
}

static uint32_t node_of(const Artist *artist, Map *nodes, const char *name, const char *look) {
    void **slot = map_slot(artist->arena, nodes, name, strlen(name));
    if (!*slot) {
        uint32_t node = nodes->count - 1;
        *slot = arena_copy(artist->arena, &node, sizeof node);
        drawing_node(artist->output, node, name, look);
    }
    return *(uint32_t *)*slot;
}

static void draw_calls(const Artist *artist) {
    Map nodes = {0};
    FOR_EACH (routine, &artist->survey->routines)
        node_of(artist, &nodes, routine->name, routine->is_recursive ? "peripheries=2" : "");
    FOR_EACH (routine, &artist->survey->routines) {
        FOR_EACH (call, &routine->calls) {
            uint32_t callee =
                node_of(artist, &nodes, call->callee, "style=\"rounded,dashed\", fontcolor=gray35");
            drawing_edge(artist->output, node_of(artist, &nodes, routine->name, ""), callee,
                         call->lines.count > 1
                             ? arena_format(artist->arena, " %u", call->lines.count)
                             : NULL,
                         "");
        }
    }
}

// Routing the edges around the nodes takes Graphviz long in a large graph.
static bool is_small(const Survey *survey) {
    enum { MOST_ROUTED_ENDS = 200 };
    uint64_t ends = 0;
    FOR_EACH (routine, &survey->routines)
        FOR_EACH (noted, &routine->registers)
            ends += 1 + noted->neighbours.count;
    return ends <= MOST_ROUTED_ENDS;
}

void survey_draw(const Survey *survey, SurveyView view, Text *output) {
    static const char UNDIRECTED[] =
        "layout=fdp; K=0.45; sep=\"+8\"; node [margin=0.03, width=0.4, "
        "height=0.35]; edge [dir=none, color=gray45];";
    static const char *const NAMES[] = {"liveness", "interference", "registers", "frames", "calls"};
    static const char *const SETTINGS[] = {"", UNDIRECTED, UNDIRECTED,
                                           "ranksep=0.02; node [shape=box, width=2.6, height=0.3];",
                                           "node [shape=box, style=rounded];"};
    Artist artist = {survey, survey->arena, output, 0};
    drawing_open(output, NAMES[view], SETTINGS[view]);
    if (SETTINGS[view] == UNDIRECTED && survey->routines.count == 1 && is_small(survey))
        text_append(output, "  splines=true;\n");
    if (view == SURVEY_CALLS) {
        draw_calls(&artist);
        return drawing_close(output);
    }
    FOR_EACH (routine, &survey->routines) {
        bool is_boxed = survey->routines.count > 1 || view == SURVEY_FRAMES;
        if (routine->registers.count == 0 &&
            (view == SURVEY_INTERFERENCE || view == SURVEY_REGISTERS))
            continue;
        if (is_boxed)
            open_cluster(&artist, routine->name);
        artist.row += draw_routine(&artist, routine, view);
        text_append(output, is_boxed ? "  }\n" : "");
    }
    if (view == SURVEY_FRAMES && survey->globals.count > 0) {
        open_cluster(&artist, "MEM");
        draw_slots(&artist, &survey->globals, "$30");
        text_append(output, "  }\n");
    }
    drawing_close(output);
}
