#include "library/marking/formal.h"

#include <string.h>

#include "base/diff.h"
#include "workbench/scanner/request.h"
#include "workbench/scanner/scan.h"

// One file of the workbench, and the last study of it, which lasts until the next.
typedef struct {
    Marker *marker;
    const mlc_File *file;
    mlc_Study *study;
    Cleanup *cleanup;
} FormalWork;

// What is asked of it. A zeroed one only reads the file.
typedef struct {
    NameList words; // a grammar takes only one
    const mlc_File *other;
    mlc_Method method;
} FormalQuestion;

static void destroy_study(void *work) {
    mlc_study_destroy(((FormalWork *)work)->study);
}

static FormalWork *open_work(Marker *marker, const mlc_File *file) {
    FormalWork *work = NEW(&marker->scratch, FormalWork);
    *work = (FormalWork){marker, .file = file};
    work->cleanup = context_defer(marker->context, destroy_study, work);
    return work;
}

// NULL if the file is an automaton. Only the reference may be of the other kind than the one asked.
static const char *expression_of(Marker *marker, const mlc_File *file) {
    const mlc_Assignment *assignment = marker->assignment;
    WorkKind kind = selection_kind_of(file->name);
    bool is_reference = assignment->reference.count &&
                        file->contents.bytes == assignment->reference.items[0].contents.bytes;
    if ((is_reference && (kind == WORK_REGEX || kind == WORK_AUTOMATON)
             ? kind
             : assignment->kind) == WORK_AUTOMATON)
        return NULL;
    mlc_Bytes text;
    marker_check(marker, mlc_decode(marker->library, file, &text));
    return arena_string(&marker->scratch, text.bytes, strcspn(text.bytes, "\n"));
}

static mlc_Status study_regular(FormalWork *work, const FormalQuestion *question) {
    Marker *marker = work->marker;
    mlc_RegexOptions options = {.study.name = work->file->name,
                                .views = MLC_REGEX_MINIMAL,
                                .words = {question->words.items, question->words.count},
                                .syntax = marker->assignment->syntax,
                                .other = question->other ? expression_of(marker, question->other)
                                                         : NULL};
    options.other_automaton = options.other ? NULL : question->other;
    const char *expression = expression_of(marker, work->file);
    return expression ? mlc_study_regex(marker->library, expression, &options, &work->study)
                      : mlc_study_automaton(marker->library, work->file, &options, &work->study);
}

static mlc_Status study_grammar(FormalWork *work, const FormalQuestion *question) {
    mlc_GrammarOptions options = {
        .study.format = question->method ? MLC_STUDY_TEXT : MLC_STUDY_JSON,
        .method = question->words.count ? MLC_METHOD_EARLEY : question->method,
        .views = question->method ? MLC_GRAMMAR_TABLE : MLC_GRAMMAR_RULES,
        .input = question->words.count ? question->words.items[0] : NULL,
        .other = question->other};
    return mlc_study_grammar(work->marker->library, work->file, &options, &work->study);
}

// False after an error or a limit, or if a grammar rejects its word.
static bool ask(FormalWork *work, FormalQuestion question) {
    Marker *marker = work->marker;
    WorkKind kind = marker->assignment->kind;
    mlc_study_destroy(work->study);
    work->study = NULL;
    mlc_ScannerOptions scanning = {
        .study.format = MLC_STUDY_JSON, .views = MLC_SCANNER_RULES, .other = question.other};
    return marker_check(
               marker, kind == WORK_SCANNER
                           ? mlc_study_scanner(marker->library, work->file, &scanning, &work->study)
                       : kind == WORK_GRAMMAR ? study_grammar(work, &question)
                                              : study_regular(work, &question)) &&
           mlc_study_outcome(work->study) == MLC_OUTCOME_DONE;
}

// The place of an expression's error is in its file's first line. The reference has none of its
// own.
static void list_errors(FormalWork *work, RemarkList *remarks) {
    Marker *marker = work->marker;
    mlc_File file = *work->file;
    mlc_Diagnostics diagnostics =
        work->study ? mlc_study_diagnostics(work->study) : (mlc_Diagnostics){0};
    FOR_EACH (each, &diagnostics) {
        mlc_Diagnostic diagnostic = *each;
        diagnostic.range.file =
            marker->assignment->kind == WORK_REGEX ? file.name : diagnostic.range.file;
        if (diagnostic.severity == MLC_ERROR)
            vector_push(marker->arena, remarks,
                        remark_of_diagnostic(marker, &(FileList){&file, 1, 1}, &diagnostic));
    }
}

// ---- Words ----

static const mlc_Part *table_about(FormalWork *work, const char *topic) {
    mlc_Parts parts;
    if (marker_check(work->marker, mlc_study_parts(work->study, &parts)))
        FOR_EACH (part, &parts)
            if (part->kind == MLC_PART_TABLE && strcmp(part->topic, topic) == 0)
                return part;
    return NULL;
}

// Whether each word is accepted. It lives in the scratch arena.
static const bool *try_words(FormalWork *work, const NameList *words) {
    bool *is_accepted = NEW_ARRAY(&work->marker->scratch, bool, words->count + 1);
    if (work->marker->assignment->kind == WORK_GRAMMAR) {
        for (uint32_t index = 0; index < words->count; index++)
            is_accepted[index] = ask(work, (FormalQuestion){.words = {&words->items[index], 1, 1}});
        return is_accepted;
    }
    const mlc_Part *table = words->count && ask(work, (FormalQuestion){.words = *words})
                                ? table_about(work, "words")
                                : NULL;
    for (size_t index = 0; table && index < MINIMUM(table->marks.count, words->count); index++)
        is_accepted[index] = table->marks.items[index].tone == MLC_TONE_GOOD;
    return is_accepted;
}

static void fail_on_word(CaseReport *report, mlc_Bytes word, bool is_accepted) {
    Marker *marker = report->marker;
    const char *subject = word.size ? arena_say(&marker->scratch, "the word `%s`",
                                                text_beginning(&marker->scratch, word, "\\n"))
                                    : _(marker->context, "the empty word");
    const char *accepted = _(marker->context, "accepted"),
               *rejected = _(marker->context, "rejected");
    case_differ(report, CASE_WRONG_ANSWER,
                (mlc_Mismatch){marker_keep(marker, subject), is_accepted ? rejected : accepted,
                               .got = is_accepted ? accepted : rejected});
}

static void judge_words(FormalWork *work, CaseReport *report, const NameList *words,
                        bool must_be_accepted) {
    enum { MOST_SHOWN = 5 };
    const bool *is_accepted = try_words(work, words);
    for (uint32_t index = 0; index < words->count && report->mismatches.count < MOST_SHOWN; index++)
        if (is_accepted[index] != must_be_accepted)
            fail_on_word(report, (mlc_Bytes){words->items[index], strlen(words->items[index])},
                         is_accepted[index]);
}

static void judge_method(FormalWork *work, CaseReport *report) {
    static const char *const names[] = {"LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"};
    mlc_Method method = report->exercise->method;
    const mlc_Part *table =
        ask(work, (FormalQuestion){.method = method}) ? table_about(work, "table") : NULL;
    bool has_conflict = !table;
    for (size_t index = 0; table && index < table->marks.count; index++)
        has_conflict |= table->marks.items[index].tone == MLC_TONE_BAD;
    if (has_conflict)
        case_fail(
            report, CASE_WRONG_ANSWER,
            marker_remark(report->marker, "the grammar is not %s", names[method - MLC_METHOD_LL1]));
}

// ---- Tokens ----

// A line for each token: its name and its text. The scanner has been read without an error.
static mlc_Bytes tokens_of(FormalWork *work, Arena *arena, mlc_Bytes input) {
    Context *context = arena->context;
    Job *job = NEW(&work->marker->scratch, Job);
    job_start(context, job, OUTPUT_JSON);
    job->state_limit = SCANNER_DEFAULT_STATE_LIMIT;
    const mlc_File *file = work->file;
    const Source *source = job_decode(job, file->name, file->contents.bytes, file->contents.size);
    const LexScanner *lexer = source ? lexer_build(job, source, NULL) : NULL;
    LexRun run =
        lexer ? lexer_scan(&job->arena, lexer, input.bytes, (uint32_t)input.size) : (LexRun){0};
    Text lines = {.context = context};
    FOR_EACH (token, &run.tokens) {
        text_format(&lines, "%s ", token->name ?: "?");
        diff_append_visible(input.bytes + token->start, token->end - token->start, &lines);
        text_append(&lines, "\n");
    }
    text_append(&lines, run.ending == SCAN_FINISHED ? "" : "STOP\n");
    job_release(job);
    return export_text(arena, &lines);
}

static void judge_tokens(FormalWork *work, CaseReport *report, const ExpectedText *expected,
                         mlc_Bytes input) {
    Marker *marker = work->marker;
    mlc_Bytes got = tokens_of(work, &marker->scratch, input);
    if (!text_matches(marker->context, expected, got))
        case_differ(report, CASE_WRONG_ANSWER,
                    text_mismatch(marker->arena, _(marker->context, "tokens"), expected, got));
}

// ---- The reference ----

static void explain_scanners(FormalWork *work, CaseReport *report, mlc_Bytes text) {
    Marker *marker = work->marker;
    FormalWork reference = {marker, .file = marker->assignment->reference.items};
    case_fail(report, CASE_WRONG_ANSWER,
              marker_remark(marker, "the tokens are wrong for the text `%s`",
                            text_beginning(&marker->scratch, text, "\\n")));
    judge_tokens(work, report,
                 &(ExpectedText){tokens_of(&reference, &marker->scratch, text),
                                 .match = MATCH_TRAILING_SPACE},
                 text);
}

static void judge_grammars(FormalWork *work, CaseReport *report) {
    mlc_GrammarDifference difference = mlc_study_difference(work->study);
    Text word = {.context = work->marker->context};
    FOR_EACH (symbol, &difference.word)
        text_format(&word, "%s%s", word.length ? " " : "", *symbol);
    if (difference.is_found)
        fail_on_word(report, (mlc_Bytes){text_string(&word), word.length}, difference.is_in_first);
    text_release(&word);
}

static void judge_equivalence(FormalWork *work, CaseReport *report) {
    const mlc_Assignment *assignment = work->marker->assignment;
    if (!ask(work, (FormalQuestion){.other = assignment->reference.items}))
        return case_fail(
            report, CASE_NOT_RUN,
            marker_remark(work->marker, "it is too large to be compared with the reference"));
    mlc_Equivalence equivalence = mlc_study_equivalence(work->study);
    if (assignment->kind == WORK_GRAMMAR)
        judge_grammars(work, report);
    else if (!equivalence.is_equivalent && assignment->kind == WORK_SCANNER)
        explain_scanners(work, report, equivalence.word);
    else if (!equivalence.is_equivalent)
        fail_on_word(report, equivalence.word, equivalence.is_in_first);
}

void formal_complete(Marker *marker, mlc_Assignment *assignment) {
    FormalWork *work = open_work(marker, assignment->reference.items);
    bool is_sound = ask(work, (FormalQuestion){0});
    for (uint32_t index = 0; is_sound && index < assignment->cases.count; index++) {
        Exercise *exercise = &assignment->cases.items[index];
        const bool *is_accepted = try_words(work, &exercise->undecided);
        FOR_EACH (word, &exercise->undecided)
            vector_push(marker->arena,
                        is_accepted[word - exercise->undecided.items] ? &exercise->accepted
                                                                      : &exercise->rejected,
                        *word);
        if (exercise->input.bytes && !(exercise->said & SAYS_OUTPUT))
            exercise->output.bytes = tokens_of(work, marker->arena, exercise->input);
    }
    cleanup_run(work->cleanup);
}

static void judge_case(FormalWork *work, CaseReport *report) {
    const Exercise *exercise = report->exercise;
    if (formal_needs_reference(exercise))
        return judge_equivalence(work, report);
    judge_words(work, report, &exercise->accepted, true);
    judge_words(work, report, &exercise->rejected, false);
    if (exercise->method)
        judge_method(work, report);
    if (exercise->input.bytes)
        judge_tokens(work, report, &exercise->output, exercise->input);
}

void formal_mark(MarkSheet *sheet, const FileSelection *files) {
    FormalWork *work = open_work(sheet->marker, files->chosen.items);
    if (ask(work, (FormalQuestion){0})) {
        for (CaseReport *report = NULL; (report = mark_sheet_next(sheet, report));)
            judge_case(work, report);
    } else {
        list_errors(work, &sheet->remarks);
        mark_sheet_give_up(sheet, CASE_COMPILE_ERROR,
                           _(sheet->marker->context, "the file has errors"));
    }
    cleanup_run(work->cleanup);
}
