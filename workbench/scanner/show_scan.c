// A scan for people: a row for each match.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/scanner/spelling.h"
#include "workbench/scanner/study.h"
#include "workbench/scanner/verdict.h"

enum { CANDIDATES_SHOWN = 8 };

typedef struct {
    uint32_t offset, line, column;
} Place;

static void advance(Place *place, const LexRun *run, uint32_t offset) {
    for (; place->offset < offset; place->offset++) {
        bool ends_line = run->text[place->offset] == '\n';
        place->line += ends_line;
        place->column =
            ends_line ? 1 : place->column + !utf8_is_continuation(run->text[place->offset]);
    }
}

static void add_verdict(Grid *grid, const MatchVerdict *verdict) {
    static const char *const REASONS[] = {[WON_BY_DEFAULT] = N_("no match"),
                                          [WON_ALONE] = N_("only match"),
                                          [WON_LONGER] = N_("longer"),
                                          [WON_EARLIER] = N_("earlier"),
                                          [WON_SHORTEST] = N_("shortest")};
    for (uint32_t index = 0; index < MINIMUM(verdict->candidates.count, CANDIDATES_SHOWN);
         index++) {
        const Candidate *candidate = &verdict->candidates.items[index];
        text_format(&grid->cell, "%s%u:%u", index ? " " : "", candidate->rule, candidate->length);
    }
    text_append(&grid->cell, verdict->candidates.count > CANDIDATES_SHOWN ? " …" : "");
    grid_end_cell(grid);
    grid_cell(grid, _(grid->cell.context, REASONS[verdict->victory]));
}

static void add_texts(Grid *grid, Arena *scratch, const LexRun *run, const LexMatch *match) {
    bool is_only_end = match->is_at_end && match->end == match->start;
    grid_cell(grid, is_only_end
                        ? "<<EOF>>"
                        : spell_text(scratch, run->text + match->start, match->end - match->start));
    if (match->read_to <= match->end)
        return grid_cell(grid, "");
    grid_cell(grid, spell_text(scratch, run->text + match->end, match->read_to - match->end));
}

static Grid start_table(Context *context, const LexScanner *scanner) {
    Grid grid = grid_empty(context);
    grid_column(&grid, _(context, "at"));
    if (scanner->conditions.count > 1)
        grid_column(&grid, _(context, "in"));
    grid_column(&grid, _(context, "text"));
    grid_column(&grid, _(context, "backs up over"));
    grid_column(&grid, _(context, "rule"))->is_right_aligned = true;
    grid_column(&grid, _(context, "rule:length"));
    grid_column(&grid, _(context, "why"));
    grid_column(&grid, _(context, "action"));
    return grid;
}

static void add_remarks(const ScannerStudy *study, const char *const *actions, Job *job) {
    Document *document = &job->document;
    Flaw note;
    for (uint32_t rule = 1; rule < study->scanner->rules.count; rule++)
        if (actions[rule] && lexer_note_on_action(study->scanner, rule, &note))
            document_sentence(document, "Note: %s.",
                              flaw_message(&job->arena, study->scanner, &note));
    if (study->run.ending == SCAN_STOPPED) {
        document_sentence(document, "The action of rule %u stops the scanner.",
                          vector_last(&study->run.matches).rule);
        document_mark(document, false);
    }
}

void scanner_show_scan(const ScannerStudy *study, Job *job) {
    const LexScanner *scanner = study->scanner;
    job->document.topic = "tokens";
    document_heading(&job->document, "Tokens");
    Grid grid = start_table(job->context, scanner);
    const char **actions = NEW_ARRAY(&job->arena, const char *, scanner->rules.count); // those used
    Arena scratch = {.context = job->context};
    MatchVerdict verdict = {0};
    Place place = {0, 1, 1};
    FOR_EACH (match, &study->run.matches) {
        advance(&place, &study->run, match->from);
        grid_format(&grid, "%u:%u", place.line, place.column);
        if (scanner->conditions.count > 1)
            grid_cell(&grid, scanner->conditions.items[match->condition].name);
        add_texts(&grid, &scratch, &study->run, match);
        grid_format(&grid, "%u", match->rule);
        if (match->rule == DEFAULT_RULE)
            grid_mark(&grid, false);
        verdict_find(&job->arena, scanner, &study->run, match, &verdict);
        add_verdict(&grid, &verdict);
        actions[match->rule] =
            actions[match->rule] ?: spell_action(&job->arena, scanner, match->rule);
        bool is_other_token = match->token && !strstr(actions[match->rule], match->token);
        grid_cell(&grid, is_other_token ? arena_say(&scratch, "return %s", match->token)
                                        : actions[match->rule]);
        arena_reset(&scratch);
    }
    arena_release(&scratch);
    document_table(&job->document, &grid);
    add_remarks(study, actions, job);
}
