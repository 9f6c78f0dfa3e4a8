// The pushdown automaton of a grammar. Its stack holds what is still to be derived. In its middle
// state it replaces a nonterminal on top by any of its rules, or reads the terminal that is there.
#include "base/drawing.h"
#include "base/messages.h"
#include "workbench/common/diagram.h"
#include "workbench/grammar/show/study.h"

enum { STATE_START, STATE_LOOP, STATE_FINAL, STATE_COUNT };

// NO_NUMBER stands for ε.
typedef struct {
    uint32_t from, read, popped, to;
    Numbers pushed; // from the new top
} PushdownMove;

typedef VECTOR(PushdownMove) PushdownMoves;

static PushdownMoves moves_of(const GrammarStudy *study) {
    const Grammar *grammar = study->grammar;
    Arena *arena = &study->job->arena;
    PushdownMoves moves = {0};
    vector_push(arena, &moves,
                (PushdownMove){
                    .from = STATE_START, .read = NO_NUMBER, .popped = NO_NUMBER, .to = STATE_LOOP});
    numbers_append(arena, &moves.items->pushed, (uint32_t[]){grammar->start, grammar->end}, 2);
    for (uint32_t number = 1; number < grammar->rules.count; number++) {
        const GrammarRule *rule = &grammar->rules.items[number];
        vector_push(
            arena, &moves,
            (PushdownMove){
                .from = STATE_LOOP, .read = NO_NUMBER, .popped = rule->left, .to = STATE_LOOP});
        numbers_append(arena, &vector_last(&moves).pushed, rule->right, rule->length);
    }
    for (uint32_t terminal = 0; terminal < grammar->end; terminal++)
        vector_push(
            arena, &moves,
            (PushdownMove){
                .from = STATE_LOOP, .read = terminal, .popped = terminal, .to = STATE_LOOP});
    vector_push(
        arena, &moves,
        (PushdownMove){
            .from = STATE_LOOP, .read = NO_NUMBER, .popped = grammar->end, .to = STATE_FINAL});
    return moves;
}

static const char *spell(const GrammarStudy *study, uint32_t symbol) {
    return symbol == NO_NUMBER ? "ε" : grammar_spelling(study->grammar, symbol);
}

// On paper the loop has only the two forms of its moves: the table that follows lists them.
static void draw_in_tikz(const void *subject, Text *output) {
    const GrammarStudy *study = subject;
    DiagramNode nodes[] = {{"0", .is_start = true}, {.name = "1"}, {"2", .is_final = true}};
    DiagramEdge edges[] = {
        {STATE_START, STATE_LOOP,
         arena_format(&study->job->arena, "ε, ε → %s $", spell(study, study->grammar->start))},
        {STATE_LOOP, STATE_LOOP, "ε, A → w; a, a → ε"},
        {STATE_LOOP, STATE_FINAL, "ε, $ → ε"}};
    diagram_write_tikz(
        output,
        &(Diagram){"pda", {nodes, .count = COUNT_OF(nodes)}, {edges, .count = COUNT_OF(edges)}});
}

void view_pda(const GrammarStudy *study) {
    Document *document = &study->job->document;
    document->topic = "pda";
    document_heading(document, "Pushdown automaton");
    document_sentence(document, "It starts in state 0, and accepts in state 2 if all the input is "
                                "read. What it pushes is written from the new top.");
    document_automaton(document, view_pda_dot, study, STATE_COUNT);
    document_automaton_tikz(document, draw_in_tikz);
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "state"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "reads"));
    grid_column(&grid, _(study->context, "pops"));
    grid_column(&grid, _(study->context, "pushes"))->starts_group = true;
    grid_column(&grid, _(study->context, "goes to"))->is_right_aligned = true;
    PushdownMoves moves = moves_of(study);
    FOR_EACH (move, &moves) {
        grid_format(&grid, "%u", move->from);
        grid_cell(&grid, spell(study, move->read));
        grid_cell(&grid, spell(study, move->popped));
        grid_cell(&grid, view_symbols(study, &move->pushed));
        grid_format(&grid, "%u", move->to);
    }
    document_table(document, &grid);
}

void view_pda_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    json_open_object(json, "pda");
    json_put_number(json, "start", STATE_START);
    json_put_number(json, "final", STATE_FINAL);
    json_open_array(json, "transitions");
    PushdownMoves moves = moves_of(study);
    FOR_EACH (move, &moves) {
        json_open_object(json, NULL);
        json_put_number(json, "from", move->from);
        json_put_string(json, "read",
                        move->read == NO_NUMBER ? NULL : view_name(study, move->read));
        json_put_string(json, "pop",
                        move->popped == NO_NUMBER ? NULL : view_name(study, move->popped));
        view_symbols_json(study, "push", &move->pushed);
        json_put_number(json, "to", move->to);
        json_close_object(json);
    }
    json_close_array(json);
    json_close_object(json);
}

// The moves between two states share one edge.
void view_pda_dot(const void *subject, Text *output) {
    const GrammarStudy *study = subject;
    drawing_open(output, "pda", "rankdir=LR; node [shape=circle];");
    for (uint32_t state = 0; state < STATE_COUNT; state++)
        drawing_node(output, state, (char[]){(char)('0' + state), 0},
                     state == STATE_FINAL ? "shape=doublecircle" : "");
    PushdownMoves moves = moves_of(study);
    Text label = {.context = study->context};
    FOR_EACH (move, &moves) {
        text_format(&label, "%s, %s → %s\n", spell(study, move->read), spell(study, move->popped),
                    view_symbols(study, &move->pushed));
        if (move->from != move->to || move[1].to != move->to) {
            drawing_edge(output, move->from, move->to, label.bytes, "");
            text_truncate(&label, 0);
        }
    }
    text_release(&label);
    drawing_entry(output, STATE_START);
    drawing_close(output);
}
