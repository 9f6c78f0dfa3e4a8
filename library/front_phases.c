// The phases of a front end, with the place in the source of each item.
#include "library/front_phases.h"

#include "base/messages.h"
#include "base/outline_walk.h"
#include "library/phase_items.h"
#include "library/places.h"

typedef VECTOR(mlc_PhaseItem) Items;

static mlc_Strings one_string(Arena *arena, const char *string) {
    return (mlc_Strings){arena_copy(arena, &string, sizeof string), 1};
}

static void set_items(mlc_Phase *phase, mlc_Strings columns, Items items) {
    phase->columns = columns;
    phase->items.items = items.items;
    phase->items.count = items.count;
}

static void export_tokens(Arena *arena, const ViewData *data, mlc_Phase *phase) {
    Items items = {0};
    FOR_EACH (token, &data->tokens)
        vector_push(arena, &items,
                    (mlc_PhaseItem){token->text,
                                    one_string(arena, token_class_name(token->token_class)), 0,
                                    range_of_span(token->span)});
    set_items(phase, one_string(arena, _(arena->context, "kind")), items);
}

static const char *formula_of(Arena *arena, Outline node, View view) {
    Text formula = {.context = arena->context};
    node.role = NULL;
    view_print(&(ViewData){.tree = &node}, view, &formula);
    text_truncate(&formula, formula.length - 1); // the line's end
    return export_text(arena, &formula).bytes;
}

// Each whole expression becomes a leaf, so that the nodes are the lines of the view.
static void collapse_formulas(Arena *arena, const Outline *root, View view) {
    OutlineWalk walk = {.arena.context = arena->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        Outline *node = (Outline *)visit->node; // the tree was made for this answer alone
        if (!node->has_structure)
            *node = (Outline){SHAPE_LEAF, .label = formula_of(arena, *node, view),
                              .role = node->role, .span = node->span};
    }
}

static mlc_Strings cells_of(Arena *arena, const SymbolRow *row) {
    const char **cells = NEW_ARRAY(arena, const char *, COLUMN_COUNT);
    for (int column = 0; column < COLUMN_COUNT; column++)
        cells[column] = symbol_row_cell(row, column);
    return (mlc_Strings){cells, COLUMN_COUNT};
}

static void export_symbols(Arena *arena, const SymbolTable *table, mlc_Phase *phase) {
    Items items = {0};
    FOR_EACH (row, &table->rows) {
        uint32_t depth = 0;
        for (const char *scope = row->cells[COLUMN_SCOPE]; *scope; scope++)
            depth += *scope == '.';
        vector_push(arena, &items,
                    (mlc_PhaseItem){row->cells[COLUMN_NAME], cells_of(arena, row), depth,
                                    range_of_span(row->span)});
    }
    set_items(phase, cells_of(arena, &SYMBOL_HEADINGS), items);
}

static void export_items(Arena *arena, const ViewData *data, View view, mlc_Phase *phase) {
    if (view == VIEW_TOKENS)
        return export_tokens(arena, data, phase);
    if (view == VIEW_SYMBOLS)
        return export_symbols(arena, &data->symbols, phase);
    if (view != VIEW_AST)
        collapse_formulas(arena, data->tree, view);
    phase_items_of_outline(arena, data->tree, phase);
}

static mlc_Bytes print(Arena *arena, const ViewData *data, View view) {
    Text text = {.context = arena->context};
    view_print(data, view, &text);
    return export_text(arena, &text);
}

static const View VIEWS[] = {[MLC_PHASE_TOKENS] = VIEW_TOKENS, [MLC_PHASE_AST] = VIEW_AST,
                             [MLC_PHASE_PREFIX] = VIEW_PREFIX, [MLC_PHASE_POSTFIX] = VIEW_POSTFIX,
                             [MLC_PHASE_INFIX] = VIEW_INFIX,   [MLC_PHASE_SYMBOLS] = VIEW_SYMBOLS};

// The analysis has already reported whatever this finds.
bool analysis_make_view(mlc_Analysis *analysis, mlc_PhaseKind kind, ViewData *data) {
    View view = VIEWS[kind];
    Object *object = &analysis->object;
    const Language *language = analysis_front_end(analysis->options.language);
    Diagnostics ignored = {.warnings = WARNINGS_HIDDEN, .arena.context = &object->context};
    bool is_made = analysis->sources.count && view_make(language, analysis->sources.items[0], view,
                                                        &object->answer, &ignored, data);
    diagnostics_release(&ignored);
    return is_made ||
           object_refuse(object, "the program cannot be compiled until its errors are corrected");
}

void analysis_front_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, bool wants_items,
                          mlc_Phase *phase) {
    Arena *arena = &analysis->object.answer;
    View view = VIEWS[kind];
    ViewData data = {0};
    if (!analysis_make_view(analysis, kind, &data))
        return;
    phase->text = print(arena, &data, view);
    phase->graph = view == VIEW_AST ? print(arena, &data, VIEW_AST_DOT) : (mlc_Bytes){"", 0};
    if (wants_items)
        export_items(arena, &data, view, phase);
}
