#include "compiler/front/layout.h"

enum { TAB_WIDTH = 4, LONGEST_BODY = 2000 };

static uint32_t measure_indent(const char *line) {
    uint32_t width = 0;
    for (;; line++) {
        if (*line == '\t')
            width += TAB_WIDTH - width % TAB_WIDTH;
        else if (*line == ' ' || *line == '\xa0') // the second byte of a no-break space
            width++;
        else if (*line != '\xc2')
            return width;
    }
}

Layout layout_create(const Syntax *syntax, const Source *source, Arena *arena) {
    Layout layout = {syntax, source, arena, .indents = NULL};
    layout.indents = NEW_ARRAY(arena, uint32_t, source->line_starts.count + 1);
    for (uint32_t line = 1; line <= source->line_starts.count; line++)
        layout.indents[line] = measure_indent(source->text + source_line(source, line).start);
    for (uint32_t kind = 0; kind < syntax->kind_count; kind++)
        layout.is_closer[kind] = syntax_opener_of(syntax, (int)kind) != 0;
    return layout;
}

typedef struct {
    Layout *layout;
    const Token *tokens;
    uint32_t line; // of the last token
    LayoutFaults faults;
} Judgement;

static void suspect(Judgement *judgement, uint32_t position) {
    LayoutFaults *faults = &judgement->faults;
    faults->suspects[faults->suspect_count++ % LAYOUT_SUSPECT_LIMIT] = position;
}

static void blame(Judgement *judgement, OpenBracket *bracket, uint32_t position) {
    if (bracket->is_faulty)
        return;
    bracket->is_faulty = true;
    judgement->faults.count++;
    suspect(judgement, bracket->position);
    suspect(judgement, position);
}

static uint32_t indent_at(const Judgement *judgement, uint32_t position) {
    const Layout *layout = judgement->layout;
    return layout->indents[source_line_number(layout->source, judgement->tokens[position].start)];
}

// If this closer lacks its opener, that belongs where the lines above it begin to be indented.
static void suspect_start_of_body(Judgement *judgement, uint32_t position) {
    uint32_t indent = indent_at(judgement, position), first = position;
    while (first > 0 && position - first < LONGEST_BODY && indent_at(judgement, first - 1) > indent)
        first--;
    suspect(judgement, first - (first > 0));
    suspect(judgement, first);
}

static void judge_closer(Judgement *judgement, const Token *token, uint32_t position,
                         bool starts_line) {
    Layout *layout = judgement->layout;
    OpenBracket opener =
        layout->open.count ? vector_pop(&layout->open) : (OpenBracket){.position = position};
    uint32_t indent = layout->indents[judgement->line];
    bool is_aligned = opener.has_lost_line ? indent <= opener.indent : indent == opener.indent;
    if (opener.line == judgement->line || token_is_made_up(token) ||
        (opener.line && starts_line && is_aligned))
        return;
    blame(judgement, &opener, position);
    if (starts_line)
        suspect_start_of_body(judgement, position);
}

static void judge_opener(Judgement *judgement, const Token *token, uint32_t position,
                         uint32_t previous_line) {
    Layout *layout = judgement->layout;
    OpenBracket opener = {position, judgement->line, .indent = layout->indents[judgement->line]};
    if (token_is_made_up(token) && previous_line != opener.line &&
        opener.indent > layout->indents[previous_line]) {
        opener.has_lost_line = true;
        opener.indent--;
    }
    vector_push(layout->arena, &layout->open, opener);
}

static void judge_token(Judgement *judgement, const Token *token, uint32_t position) {
    Layout *layout = judgement->layout;
    const Source *source = layout->source;
    uint32_t previous_line = judgement->line;
    source_line_number_near(source, token->start, &judgement->line);
    bool starts_line = judgement->line != previous_line;
    if (layout->is_closer[token->kind])
        judge_closer(judgement, token, position, starts_line);
    else if (starts_line && layout->open.count &&
             layout->indents[judgement->line] <= vector_last(&layout->open).indent)
        blame(judgement, &vector_last(&layout->open), position);
    if (layout->syntax->kinds[token->kind].closer)
        judge_opener(judgement, token, position, previous_line);
}

LayoutFaults layout_judge(Layout *layout, const Mistake *mistake, uint32_t first, uint32_t limit,
                          const Repair *repair) {
    const Token *tokens = mistake->tokens;
    Judgement judgement = {layout, tokens, .line = 0};
    layout->open.count = 0;
    const Edit *edit = repair->edits, *last_edit = edit + repair->count;
    for (uint32_t position = first; position < limit; position++) {
        bool is_kept = true;
        for (; edit < last_edit && edit->position == position; edit++) {
            is_kept &= edit->edit == EDIT_INSERT;
            if (edit->edit == EDIT_DELETE)
                continue;
            Token added = edit_new_token(mistake, *edit);
            judge_token(&judgement, &added, position);
        }
        if (is_kept)
            judge_token(&judgement, &tokens[position], position);
    }
    judgement.faults.suspect_count = MINIMUM(judgement.faults.suspect_count, LAYOUT_SUSPECT_LIMIT);
    return judgement.faults;
}
