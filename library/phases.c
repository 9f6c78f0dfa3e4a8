// A program as each phase of the compiler sees it, from the core tree on.
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/am/am.h"
#include "compiler/core/outline.h"
#include "compiler/core/to_json.h"
#include "compiler/ir/graph.h"
#include "compiler/ir/print.h"
#include "library/compile.h"
#include "library/front_phases.h"
#include "library/phase_items.h"
#include "library/places.h"
#include "library/survey_phases.h"

typedef struct {
    mlc_Analysis *analysis;
    mlc_PhaseKind kind;
    const mlc_BuildOptions *options;
    bool wants_text, wants_graph, wants_items;
    mlc_Phase *phase;
    Arena *arena;
    Text text, graph;
    LineOrigins origins;
} PhaseJob;

static LineOrigins *origins_of(PhaseJob *job) {
    return job->wants_items ? &job->origins : NULL;
}

static void show_core(PhaseJob *job) {
    const Outline *outline = core_outline(job->arena, job->analysis->program);
    if (job->wants_text)
        outline_print_tree(outline, &job->text);
    if (job->wants_graph)
        outline_draw(outline, "core", &job->graph);
    if (job->wants_items)
        phase_items_of_outline(job->arena, outline, job->phase);
}

static const char *cell_of(Arena *arena, const Block *block, GraphColumn column) {
    Text cell = {.context = arena->context};
    ir_print_graph_cell(block, column, &cell);
    return export_text(arena, &cell).bytes;
}

// The item's text is the block's name, so its place among the details goes to the routine's.
static mlc_PhaseItem block_item(const PhaseJob *job, const Function *function, const Block *block) {
    const char **details = NEW_ARRAY(job->arena, const char *, GRAPH_COLUMN_COUNT);
    details[GRAPH_BLOCK] = function->name;
    for (GraphColumn column = GRAPH_LINES; column < GRAPH_COLUMN_COUNT; column++)
        details[column] = cell_of(job->arena, block, column);
    mlc_PhaseItem item = {cell_of(job->arena, block, GRAPH_BLOCK),
                          .details = {details, GRAPH_COLUMN_COUNT}};
    LineRange lines = ir_block_lines(block);
    const Source *source = job->origins.source;
    if (lines.first > 0)
        item.source = range_of_span(
            span_join(source_line(source, lines.first), source_line(source, lines.last)));
    return item;
}

static void list_blocks(const PhaseJob *job, const Module *module) {
    static const char *const TITLES[GRAPH_COLUMN_COUNT] = {
        N_("routine"), N_("lines"), N_("dominator"), N_("loop"), N_("successors")};
    const char **titles = NEW_ARRAY(job->arena, const char *, GRAPH_COLUMN_COUNT);
    for (GraphColumn column = 0; column < GRAPH_COLUMN_COUNT; column++)
        titles[column] = _(job->arena->context, TITLES[column]);
    VECTOR(mlc_PhaseItem) items = {0};
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            vector_push(job->arena, &items, block_item(job, *function, *block));
    job->phase->columns = (mlc_Strings){titles, GRAPH_COLUMN_COUNT};
    job->phase->items.items = items.items;
    job->phase->items.count = items.count;
}

static void show_graph(PhaseJob *job, Module *module) {
    if (job->wants_text)
        ir_print_graph(module, &job->text);
    if (job->wants_graph)
        ir_draw_graph(module, job->wants_items, &job->graph);
    if (job->wants_items)
        list_blocks(job, module);
}

static void show_ir(PhaseJob *job) {
    Module module;
    if (!analysis_build_ir(job->analysis, job->options, NULL, &job->analysis->object, &module))
        return;
    if (job->kind == MLC_PHASE_CFG)
        show_graph(job, &module);
    else
        ir_print_module(&module, origins_of(job), &job->text);
    ir_module_release(&module);
}

// A note `#@ 12` gives its line to the code after it, up to the blank line that ends a routine.
// docs/annotations.md describes the notes.
static void read_line_notes(const Text *assembly, LineOrigins *origins) {
    static const char NOTE[] = "#@ ";
    uint32_t line = 0;
    for (const char *next = text_string(assembly); *next; next += strcspn(next, "\n") + 1) {
        if (strncmp(next, NOTE, strlen(NOTE)) == 0)
            line = (uint32_t)strtoul(next + strlen(NOTE), NULL, 10);
        else if (*next == '\n')
            line = 0;
        if (line > 0)
            vector_push(
                origins->arena, &origins->lines,
                (LineOrigin){(size_t)(next - assembly->bytes), source_line(origins->source, line)});
    }
}

static void show_assembly(PhaseJob *job) {
    analysis_write_assembly(job->analysis, job->options, &job->analysis->object, &job->text);
    if (job->wants_items)
        read_line_notes(&job->text, &job->origins);
}

static void show_am(PhaseJob *job) {
    const AmCode *code = analysis_am_code(job->analysis, &job->analysis->object, job->arena);
    if (code)
        am_list(code, origins_of(job), &job->text);
}

static void show_survey(PhaseJob *job) {
    Survey survey;
    if (!analysis_survey(job->analysis, job->kind, job->options, &survey))
        return;
    if (job->wants_graph)
        survey_draw(&survey, survey_view_of(job->kind), &job->graph);
    if (!job->wants_text)
        return;
    SurveyTable table = survey_tabulate(&survey, survey_view_of(job->kind));
    survey_print(&table, &job->text);
    if (job->wants_items)
        phase_items_of_survey(job->arena, &table, job->origins.source, job->phase);
}

static bool is_drawable(mlc_PhaseKind kind) {
    return kind == MLC_PHASE_AST || kind == MLC_PHASE_CORE || kind == MLC_PHASE_CFG ||
           kind >= MLC_PHASE_LIVENESS;
}

static void show_back_phase(PhaseJob *job) {
    job->origins = (LineOrigins){job->arena, .source = job->analysis->program->source};
    if (job->kind == MLC_PHASE_CORE)
        show_core(job);
    else if (job->kind == MLC_PHASE_AM)
        show_am(job);
    else if (job->kind == MLC_PHASE_ASSEMBLY)
        show_assembly(job);
    else if (job->kind >= MLC_PHASE_LIVENESS)
        show_survey(job);
    else
        show_ir(job);
    job->phase->text = export_text(job->arena, &job->text);
    job->phase->graph = export_text(job->arena, &job->graph);
    if (job->wants_items && !is_drawable(job->kind))
        phase_items_of_listing(job->arena, &job->origins, job->phase);
}

// False after a refusal.
static bool has_phase(mlc_Analysis *analysis, mlc_PhaseKind kind) {
    Object *object = &analysis->object;
    if (kind > MLC_PHASE_CALLS)
        return object_refuse(object, "there is no such phase");
    if (kind <= MLC_PHASE_CORE && analysis_is_listing(analysis))
        return object_refuse(object,
                             "this file is past that phase: it is already intermediate code");
    return (kind <= MLC_PHASE_SYMBOLS && analysis_front_end(analysis->options.language)) ||
           analysis_has_program(analysis, object);
}

static void show_phase(void *argument) {
    PhaseJob *job = argument;
    Object *object = &job->analysis->object;
    job->arena = &object->answer;
    job->text = job->graph = (Text){.context = &object->context};
    if (!job->wants_text && !is_drawable(job->kind))
        object_refuse(object, "this phase is not a tree or a graph, so it cannot be drawn");
    else if (!has_phase(job->analysis, job->kind))
        return;
    else if (job->kind <= MLC_PHASE_SYMBOLS)
        analysis_front_phase(job->analysis, job->kind, job->wants_items, job->phase);
    else
        show_back_phase(job);
}

mlc_Status mlc_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, const mlc_BuildOptions *options,
                     mlc_Phase *phase) {
    *phase = (mlc_Phase){.text.bytes = "", .graph.bytes = ""};
    PhaseJob job = {
        analysis,      kind, options, .wants_text = true, .wants_graph = true, .wants_items = true,
        .phase = phase};
    return object_call(&analysis->object, show_phase, &job);
}

mlc_Status mlc_phase_text(mlc_Analysis *analysis, mlc_PhaseKind kind,
                          const mlc_BuildOptions *options, bool is_drawn, mlc_Bytes *text) {
    mlc_Phase phase = {.text.bytes = "", .graph.bytes = ""};
    PhaseJob job = {analysis,       kind, options, .wants_text = !is_drawn, .wants_graph = is_drawn,
                    .phase = &phase};
    mlc_Status status = object_call(&analysis->object, show_phase, &job);
    *text = is_drawn ? phase.graph : phase.text;
    return status;
}

// JSON.

static void put_am(PhaseJob *job, Json *json) {
    const AmCode *code = analysis_am_code(job->analysis, &job->analysis->object, job->arena);
    if (code)
        am_to_json(code, json);
}

static void put_ir(PhaseJob *job, Json *json) {
    Module module;
    if (!analysis_build_ir(job->analysis, job->options, NULL, &job->analysis->object, &module))
        return;
    ir_print_json(&module, json);
    ir_module_release(&module);
}

static void put_survey(PhaseJob *job, Json *json) {
    Survey survey;
    if (analysis_survey(job->analysis, job->kind, job->options, &survey))
        survey_to_json(&survey, survey_view_of(job->kind), json);
}

static void put_text(PhaseJob *job, Json *json) {
    job->wants_text = true;
    show_phase(job);
    json_put_bytes(json, "text", job->phase->text.bytes, job->phase->text.size);
}

static void put_phase(PhaseJob *job, Json *json) {
    switch (job->kind) {
    case MLC_PHASE_PREFIX ... MLC_PHASE_INFIX:
        analysis_front_json(job->analysis, job->kind, json);
        return put_text(job, json);
    case MLC_PHASE_CORE: return core_to_json(job->analysis->program, job->arena, json);
    case MLC_PHASE_AM: return put_am(job, json);
    case MLC_PHASE_IR:
    case MLC_PHASE_CFG: return put_ir(job, json);
    case MLC_PHASE_ASSEMBLY: return put_text(job, json);
    case MLC_PHASE_LIVENESS ... MLC_PHASE_CALLS: return put_survey(job, json);
    default: return analysis_front_json(job->analysis, job->kind, json);
    }
}

static void write_json(void *argument) {
    enum { FORMAT_VERSION = 1 };
    static const char *const NAMES[] = {
        "tokens", "ast", "prefix",   "postfix",  "infix",        "symbols",   "core",   "am",
        "ir",     "cfg", "assembly", "liveness", "interference", "registers", "frames", "calls"};
    PhaseJob *job = argument;
    Object *object = &job->analysis->object;
    if (!has_phase(job->analysis, job->kind))
        return;
    Text text = {.context = &object->context};
    Json json = {.output = &text};
    job->arena = &object->answer;
    json_open_object(&json, NULL);
    json_put_number(&json, "version", FORMAT_VERSION);
    json_put_string(&json, "phase", NAMES[job->kind]);
    if (job->analysis->sources.count > 0)
        json_put_string(&json, "file", job->analysis->sources.items[0]->name);
    put_phase(job, &json);
    json_close_object(&json);
    text_append(&text, "\n");
    job->phase->text = export_text(job->arena, &text);
}

mlc_Status mlc_phase_json(mlc_Analysis *analysis, mlc_PhaseKind kind,
                          const mlc_BuildOptions *options, mlc_Bytes *json) {
    mlc_Phase phase = {.text.bytes = ""};
    mlc_Status status = object_call(&analysis->object, write_json,
                                    &(PhaseJob){analysis, kind, options, .phase = &phase});
    *json = status == MLC_OK ? phase.text : (mlc_Bytes){"", 0};
    return status;
}
