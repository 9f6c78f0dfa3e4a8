#include "workbench/exercises/regex/check.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/epsilon.h"
#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/answer/sheet.h"
#include "workbench/exercises/regex/automaton.h"
#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/equivalence.h"
#include "workbench/regex/minimise.h"

enum { TABLE_AUTOMATON = TABLE_FIRST_OWN_KIND, TABLE_WORDS, TABLE_SIZES };

static uint32_t recognise(void *checker, const Phrases *titles, bool is_sure) {
    const char *first = titles->items[0].text, *second = titles->items[1].text;
    if (loose_is(first, "round|tour|state removed|etat elimine|length|longueur"))
        return TABLE_WORKING;
    if (loose_is(first, "word|mot") && loose_starts(second, "answer|reponse|accepted|accepte"))
        return TABLE_WORDS;
    if (loose_is(first, "automaton|automate") && loose_is(second, "states|etats"))
        return TABLE_SIZES;
    return automaton_has_titles(checker, titles, is_sure) ? TABLE_AUTOMATON : TABLE_UNKNOWN;
}

static void judge_word(LanguageCheck *check, const char *word, Phrase verdict) {
    bool is_claimed = loose_is(verdict.text, "accepted|accepte|" LOOSE_YES);
    if (!is_claimed && !loose_is(verdict.text, "rejected|rejete|refuse|" LOOSE_NO))
        return *verdict.text ? marking_unreadable(check->marking, verdict, "expected `yes` or `no`")
                             : (void)0;
    marking_open(check->marking, verdict, arena_format(check->arena, "`%s`", word));
    if (is_claimed != nfa_matches(check->arena->context, check->task->nfa,
                                  epsilon_is_sign(word, strlen(word)) ? "" : word))
        marking_mistake(
            check->marking, MISTAKE_WRONG,
            is_claimed ? N_("`%s` is not in the language.") : N_("`%s` is in the language."), word);
}

// The other sizes depend on how a book builds its automata. The dead state may be counted.
static void judge_size(LanguageCheck *check, Phrase place) {
    uint32_t count, expected = check->minimal->states.count;
    if (!loose_take_number(&(const char *){place.text}, &count))
        return;
    marking_open(check->marking, place,
                 _(check->arena->context, "the size of the minimal automaton"));
    if (count != expected && (count != expected + 1 || dfa_is_complete(check->minimal)))
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "The minimal automaton has %u states, not %u.", expected, count);
}

static void read_table(void *checker, AnswerTable *table) {
    LanguageCheck *check = checker;
    if (table->kind == TABLE_AUTOMATON) {
        FOR_EACH (row, &table->rows)
            FOR_EACH (cell, row)
                cell->text =
                    strstr(cell->text, "→") ? cell->text : loose_plain(check->arena, cell->text);
        return automaton_read_table(check, table);
    }
    table_join_rows(check->arena, table, 0);
    FOR_EACH (row, &table->rows) {
        if (table->kind == TABLE_WORDS)
            judge_word(check, row->items[0].text, row->items[1]);
        else if (loose_is(row->items[0].text, "minimal"))
            judge_size(check, row->items[1]);
    }
}

static bool is_in_alphabet(const LanguageCheck *check, int32_t character) {
    return alphabet_letter(&check->minimal->alphabet, character) != NO_NUMBER;
}

// Without the blanks and signs of books, unless they are letters. Some books write `+` for a union.
static const char *usual_spelling(LanguageCheck *check, const char *text, bool has_plus_for_union) {
    Text usual = {.context = check->arena->context};
    for (const char *end = text + strlen(text); text < end;) {
        int32_t character = utf8_next(&text, end);
        bool is_letter = is_in_alphabet(check, character);
        if (character == '\\' && text < end) {
            utf8_append(&usual, character);
            character = utf8_next(&text, end);
        } else if (!is_letter &&
                   (character == ' ' || character == '.' || character == U'·' || character == '^' ||
                    character == 0xa0 || (character == '$' && text == end))) {
            continue;
        } else if (!is_letter) {
            character = character == U'∪' || (character == '+' && has_plus_for_union) ? '|'
                        : character == U'∗'                                           ? '*'
                        : character == U'λ'                                           ? '@'
                                                                                      : character;
        }
        utf8_append(&usual, character);
    }
    const char *spelling = arena_string(check->arena, text_string(&usual), usual.length);
    text_release(&usual);
    return spelling;
}

// False if it is no expression, and `*problem` then says why.
static bool read_expression(LanguageCheck *check, const char *text, bool has_plus_for_union,
                            Nfa *nfa, const char **problem) {
    Diagnostics diagnostics = {.arena.context = check->arena->context};
    const Source *source =
        source_from_text(check->arena, "", usual_spelling(check, text, has_plus_for_union));
    const Regex *regex = regex_parse(check->arena, (Span){source, 0, source->length},
                                     check->task->syntax, &diagnostics);
    if (regex)
        *nfa = nfa_from_regex(check->arena, regex);
    else
        *problem = arena_format(check->arena, "%s", vector_last(&diagnostics.list).message);
    diagnostics_release(&diagnostics);
    return regex;
}

static void judge_expression(LanguageCheck *check, Phrase line, const char *text) {
    Nfa nfa, other;
    const char *problem;
    if (!read_expression(check, text, false, &nfa, &problem))
        return marking_unreadable(check->marking, line, "%s", problem);
    check->has_expression = true;
    marking_open(check->marking, line, _(check->arena->context, "the expression"));
    if (strchr(text, '+') && !strchr(text, '|') &&
        read_expression(check, text, true, &other, &problem)) {
        const Dfa *dfa = dfa_determinise(check->marking->job, &other);
        if (dfa && !dfa_difference(check->arena, check->minimal, dfa).word)
            return marking_remark(check->marking, "In the expression, `+` is read as a union.");
    }
    language_judge(check, &nfa, true);
}

// Any title is an expression too, so a line is taken for one if it has no foreign letter, or if it
// has operators and no two words.
static bool looks_like_expression(const LanguageCheck *check, const char *text) {
    bool has_foreign_letter = false, has_words = false;
    for (const char *next = text, *end = text + strlen(text); next < end;) {
        bool is_word_character = loose_word_end(next) > next && !epsilon_sign_length(next);
        int32_t character = utf8_next(&next, end);
        has_foreign_letter |= is_word_character && !is_in_alphabet(check, character);
        has_words |= is_word_character && *next == ' ' && loose_word_end(next + 1) > next + 1;
    }
    bool has_operator = strpbrk(text, "|*+?[");
    const char *colon = loose_skip_blanks(loose_word_end(text));
    if (*colon == ':' && has_foreign_letter && !is_in_alphabet(check, ':'))
        return false;
    return has_operator ? !(has_words && has_foreign_letter) && !loose_starts(text, "**")
                        : !has_words && !has_foreign_letter && !strchr(text, ':');
}

static bool read_line(void *checker, Phrase line, const char *next_line) {
    LanguageCheck *check = checker;
    const char *text = line.text;
    // A tree is working.
    if (loose_starts(text, "├|└|│") || loose_starts(next_line, "├"))
        return true;
    if (loose_take(&text, "expression|regular expression|expression "
                          "reguliere|regex|regexp|er|re|e|r|l|answer|reponse") &&
        loose_take(&text, "=|:") && *text) {
        judge_expression(check, line, *text == '`' ? loose_plain(check->arena, text) : text);
        return true;
    }
    if (!loose_starts(line.text, "(") || strchr(line.text, ','))
        if (automaton_read_line(check, line))
            return true;
    if (loose_starts(next_line, "└"))
        return true;
    text = *line.text == '`' && line.text[strlen(line.text) - 1] == '`'
               ? loose_plain(check->arena, line.text)
               : line.text;
    if (*text == '`' || !looks_like_expression(check, text))
        return false;
    judge_expression(check, line, text);
    return true;
}

static void read_title(void *checker, const char *title) {
    LanguageCheck *check = checker;
    LanguageForm form =
        loose_find(title, "minimal|minimale|minimisation|minimization|minimise|min") ? FORM_MINIMAL
        : loose_find(title,
                     "nfa|afn|afnd|thompson|nondeterministic|non deterministe|non-deterministic")
            ? FORM_ANY
        : loose_find(title, "dfa|afd|deterministic|deterministe|determinisation|subset")
            ? FORM_DETERMINISTIC
            : FORM_EXPRESSION;
    // A comment among the transitions does not end their automaton.
    bool is_whole = check->is_open && vector_last(&check->automata).states.items[0].has_row;
    if (form != FORM_EXPRESSION || is_whole || loose_find(title, "automaton|automate"))
        check->is_open = check->is_open && !vector_last(&check->automata).nfa.labels.count;
    if (form != FORM_EXPRESSION)
        check->form = form;
    else if (loose_find(title, "automaton|automate"))
        check->form = FORM_ANY;
}

static void judge_automata(LanguageCheck *check) {
    const LanguageTask *task = check->task;
    if (check->automata.count && task->form != FORM_EXPRESSION) {
        LanguageForm *last = &vector_last(&check->automata).form;
        *last = MAXIMUM(*last, task->form);
    }
    FOR_EACH (automaton, &check->automata)
        if (!task->has_operands || automaton == &vector_last(&check->automata))
            automaton_judge(check, automaton,
                            automaton == check->automata.items ? NULL : &automaton[-1].nfa);
    if (!check->marking->is_exercise)
        return;
    if (task->form == FORM_EXPRESSION ? !check->has_expression : !check->automata.count)
        marking_unanswered(check->marking, task->form == FORM_EXPRESSION
                                               ? _(check->arena->context, "the expression")
                                               : _(check->arena->context, "the automaton"));
}

static void read_jflap(LanguageCheck *check) {
    Job *job = check->marking->job;
    WrittenAutomaton automaton = {{"jff", {check->marking->answer, 0, 0}, NO_NUMBER},
                                  .has_start = true};
    if (!nfa_read(check->arena, check->marking->answer, &automaton.nfa, &job->diagnostics,
                  &(Mentions){0}))
        return;
    FOR_EACH (state, &automaton.nfa.states)
        vector_push(check->arena, &automaton.states, (WrittenState){.place = automaton.place});
    vector_push(check->arena, &check->automata, automaton);
}

void check_language(Marking *marking, const LanguageTask *task) {
    const Dfa *dfa = dfa_determinise(marking->job, task->nfa);
    if (!dfa)
        return;
    LanguageCheck check = {marking, marking->arena, task, dfa_minimise(marking->arena, dfa),
                           .form = FORM_ANY};
    const SheetReader reader = {recognise, read_table, read_line, read_title,
                                task->form == FORM_EXPRESSION ? "(a|b)*a" : "1 a 2"};
    if (loose_starts(loose_skip_blanks(marking->answer->text), "<?xml|<structure"))
        read_jflap(&check);
    else
        sheet_read(marking, &reader, &check);
    judge_automata(&check);
    marking_conclude(marking, reader.example);
}

void check_regex_answer(Marking *marking, const RegexRequest *request) {
    const RegexStudy *study = &request->study;
    LanguageForm form = study->is_summary            ? FORM_ANY
                        : study->shows[SHOW_MINIMAL] ? FORM_MINIMAL
                        : study->shows[SHOW_DFA]     ? FORM_DETERMINISTIC
                                                     : FORM_ANY;
    bool has_operands = request->operations.count;
    check_language(marking, &(LanguageTask){&study->nfa, !request->expression && !has_operands,
                                            has_operands, request->syntax, form});
}
