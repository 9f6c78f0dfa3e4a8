#include "library/front_phases.h"

#include <stdlib.h>
#include <string.h>

#include "base/outline_walk.h"
#include "compiler/core/to_json.h"
#include "compiler/front/index.h"
#include "compiler/front/views.h"
#include "library/compile.h"
#include "library/places.h"

// What gives the names of a syntax tree their attributes.
typedef struct {
    const NameIndex *index;
    Map rows; // of the symbol table, by the offset of the name that each declares
    const Escape *escapes;
} Attributes;

static void put_span(Json *json, Span span) {
    mlc_Range range = range_of_span(span);
    if (!range.file)
        return;
    json_put_number(json, "line", range.start.line);
    json_put_number(json, "column", range.start.column);
    json_put_number(json, "end_line", range.end.line);
    json_put_number(json, "end_column", range.end.column);
}

static void put_tokens(const ViewData *data, Json *json) {
    json_open_array(json, "tokens");
    FOR_EACH (token, &data->tokens) {
        json_open_object(json, NULL);
        json_put_string(json, "kind", token_class_name(token->token_class));
        json_put_string(json, "text", token->text);
        put_span(json, token->span);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_meaning(const SymbolRow *row, const Escape *escapes, Json *json) {
    const char *size = row->cells[COLUMN_SIZE], *address = row->cells[COLUMN_ADDRESS];
    json_put_string(json, "kind", row->cells[COLUMN_KIND]);
    json_put_string(json, "type", row->cells[COLUMN_TYPE]);
    json_put_string(json, "scope", row->cells[COLUMN_SCOPE]);
    if (size)
        json_put_number(json, "size", strtoll(size, NULL, 10));
    if (row->variable)
        core_variable_to_json(row->variable, escapes, json);
    else if (address && (*address == '=' || *address == '+'))
        json_put_number(json, *address == '=' ? "value" : "offset", strtoll(address + 1, NULL, 10));
}

static void put_symbols(const SymbolTable *table, const Escape *escapes, Json *json) {
    json_open_array(json, "symbols");
    FOR_EACH (row, &table->rows) {
        json_open_object(json, NULL);
        json_put_string(json, "name", row->cells[COLUMN_NAME]);
        put_meaning(row, escapes, json);
        put_span(json, row->span);
        json_close_object(json);
    }
    json_close_array(json);
}

// NULL unless the node is a name, or a call.
static const SymbolRow *row_of(const Attributes *attributes, const Outline *node) {
    if (!node->span.source || (node->shape != SHAPE_LEAF && node->shape != SHAPE_CALL))
        return NULL;
    uint32_t start = node->span.start;
    start += strspn(node->span.source->text + start, "( \t\n");
    const Entity *entity = index_entity_at(attributes->index, start);
    if (!entity || !entity->name.span.source || strcmp(entity->name.text, node->label) != 0)
        return NULL;
    return map_get(&attributes->rows, &entity->name.span.start, sizeof(uint32_t));
}

static void open_node(const Attributes *attributes, const Outline *node, const char *key,
                      Json *json) {
    static const char *const SHAPES[] = {
        [SHAPE_STRUCTURE] = "structure", [SHAPE_LEAF] = "leaf",   [SHAPE_OPERATOR] = "operator",
        [SHAPE_CALL] = "call",           [SHAPE_INDEX] = "index", [SHAPE_FIELD] = "field"};
    json_open_object(json, key);
    json_put_string(json, "label", node->label);
    json_put_string(json, "shape", SHAPES[node->shape]);
    if (node->role)
        json_put_string(json, "role", node->role);
    put_span(json, node->span);
    const SymbolRow *row = attributes ? row_of(attributes, node) : NULL;
    if (row)
        put_meaning(row, attributes->escapes, json);
    json_open_array(json, "children");
}

static void put_tree(const Attributes *attributes, const Outline *root, Json *json) {
    OutlineWalk walk = {.arena.context = json->output->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next(&walk)) {
        if (visit->children_done == 0)
            open_node(attributes, visit->node, visit->number == 0 ? "tree" : NULL, json);
        if (visit->children_done == visit->node->children.count) {
            json_close_array(json);
            json_close_object(json);
        }
    }
}

static void put_attributed(mlc_Analysis *analysis, const ViewData *data, Json *json) {
    Arena *arena = &analysis->object.answer;
    ViewData checked;
    if (!analysis_has_program(analysis, &analysis->object) ||
        !analysis_make_view(analysis, MLC_PHASE_SYMBOLS, &checked))
        return;
    Attributes attributes = {.escapes = core_find_escapes(analysis->program, arena)};
    if (data->tree) {
        attributes.index = index_create(analysis_front_end(analysis->options.language),
                                        analysis->sources.items[0], arena);
        FOR_EACH (row, &checked.symbols.rows)
            map_put(arena, &attributes.rows, &row->span.start, sizeof(uint32_t), row);
        put_tree(&attributes, data->tree, json);
    }
    put_symbols(&checked.symbols, attributes.escapes, json);
}

void analysis_front_json(mlc_Analysis *analysis, mlc_PhaseKind kind, Json *json) {
    ViewData data = {0};
    if (kind != MLC_PHASE_SYMBOLS && !analysis_make_view(analysis, kind, &data))
        return;
    if (kind == MLC_PHASE_TOKENS)
        put_tokens(&data, json);
    else if (kind == MLC_PHASE_AST || kind == MLC_PHASE_SYMBOLS)
        put_attributed(analysis, &data, json);
    else
        put_tree(NULL, data.tree, json);
}
