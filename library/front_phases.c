// The phases of a front end, with the place in the source of each item.
#include "base/outline_walk.h"
#include "compiler/front/views.h"
#include "library/analysis.h"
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
    set_items(phase, one_string(arena, "kind"), items);
}

static const char *formula_of(Arena *arena, Outline node, View view) {
    Text formula = {.context = arena->context};
    node.role = NULL;
    view_print(&(ViewData){.tree = &node}, view, &formula);
    text_truncate(&formula, formula.length - 1); // the line's end
    return export_text(arena, &formula).bytes;
}

// An item for each line of the view: in a notation for formulas, a whole expression is one.
static void export_lines(Arena *arena, const Outline *root, View view, mlc_Phase *phase) {
    Items items = {0};
    OutlineWalk walk = {.arena.context = arena->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        const Outline *node = visit->node;
        bool is_formula = view != VIEW_AST && !node->has_structure;
        const char *text =
            is_formula ? formula_of(arena, *node, view)
                       : arena_format(arena, "%s%s", node->label, outline_label_suffix(node));
        vector_push(arena, &items,
                    (mlc_PhaseItem){text, one_string(arena, node->role ?: ""), walk.path.count - 1,
                                    range_of_span(node->span)});
        if (is_formula)
            visit->children_done = node->children.count;
    }
    set_items(phase, one_string(arena, "role"), items);
}

void export_tree_items(Arena *arena, const Outline *root, mlc_Phase *phase) {
    export_lines(arena, root, VIEW_AST, phase);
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

static mlc_Bytes print(Arena *arena, const ViewData *data, View view) {
    Text text = {.context = arena->context};
    view_print(data, view, &text);
    return export_text(arena, &text);
}

// The analysis has already reported whatever this finds.
static bool make_view(mlc_Analysis *analysis, View view, ViewData *data) {
    Object *object = &analysis->object;
    const Language *language = analysis_front_end(analysis->options.language);
    if (!language)
        return object_refuse(object, "a program in assembly is not compiled");
    Diagnostics ignored = {.warnings = WARNINGS_HIDDEN, .arena.context = &object->context};
    bool is_made = analysis->sources.count && view_make(language, analysis->sources.items[0], view,
                                                        &object->answer, &ignored, data);
    diagnostics_release(&ignored);
    return is_made ||
           object_refuse(object, "an error in the source stops the compiler before this phase");
}

void analysis_front_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, mlc_Phase *phase) {
    static const View VIEWS[] = {
        [MLC_PHASE_TOKENS] = VIEW_TOKENS, [MLC_PHASE_AST] = VIEW_AST,
        [MLC_PHASE_PREFIX] = VIEW_PREFIX, [MLC_PHASE_POSTFIX] = VIEW_POSTFIX,
        [MLC_PHASE_INFIX] = VIEW_INFIX,   [MLC_PHASE_SYMBOLS] = VIEW_SYMBOLS};
    Arena *arena = &analysis->object.answer;
    View view = VIEWS[kind];
    ViewData data = {0};
    if (!make_view(analysis, view, &data))
        return;
    phase->text = print(arena, &data, view);
    phase->graph = view == VIEW_AST ? print(arena, &data, VIEW_AST_DOT) : (mlc_Bytes){"", 0};
    if (view == VIEW_TOKENS)
        export_tokens(arena, &data, phase);
    else if (view == VIEW_SYMBOLS)
        export_symbols(arena, &data.symbols, phase);
    else
        export_lines(arena, data.tree, view, phase);
}
