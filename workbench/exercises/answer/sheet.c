#include "workbench/exercises/answer/sheet.h"

#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "workbench/exercises/answer/cells.h"
#include "workbench/exercises/answer/loose.h"

enum { LONGEST_PARAGRAPH = 6 };

// A line that starts so is a title, whatever follows.
#define TITLE_WORDS                                                                                \
    "td|tp|name|nom|prenom|student|etudiant|date|group|groupe|homework|devoir|terminals|"          \
    "terminaux|expected|attendu|repair|reparation|useless|inutiles|on a cycle|sur un cycle|"       \
    "conflicts|conflits"
// One that starts so may go on with its answer.
#define QUESTION_WORDS "exercise|exercice|exo|ex|question|part|partie|answer|reponse|solution"
// One that starts with any of the rest is a title unless it has the signs of an answer.
#define ARTICLES "the|le|la|les|l'|my|mon|ma|mes"
#define TOPIC_WORDS                                                                                \
    "answers|reponses|result|resultat|table|tables|tableau|set|sets|ensemble|ensembles|first|"     \
    "premier|premiers|follow|suivant|suivants|nullable|annulables|action|actions|goto|"            \
    "successeurs|states|etats|items|collection|rules|regles|grammar|grammaire|derivation|"         \
    "derivations|leftmost|rightmost|tree|arbre|automaton|automate|dfa|nfa|afd|afn|minimal|"        \
    "minimisation|determinisation|ll|lr|slr|lalr|tokens|lexemes|jetons"

typedef struct {
    Marking *marking;
    const SheetReader *reader;
    void *checker;
    AnswerLines lines;
    uint32_t next;
    bool has_begun; // there was an answer already
} Sheet;

// Outside backquotes, where a sentence may quote anything.
static bool has_answer_signs(const char *text) {
    for (bool is_quoted = false; *text; text++) {
        is_quoted ^= *text == '`';
        if (!is_quoted && !utf8_is_continuation(*text) &&
            loose_starts(text, "=|{|}|[|•|⇒|" LOOSE_ARROWS))
            return true;
    }
    return false;
}

static char last_character(const char *text) {
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length ? text[length - 1] : '\0';
}

// How many lines a sentence takes from here, or 0. The tools wrap theirs.
static uint32_t sentence_length(const Sheet *sheet) {
    enum { SHORTEST_WRAPPED_LINE = 60 };
    const AnswerLine *first = &sheet->lines.items[sheet->next];
    uint32_t most = MINIMUM(sheet->lines.count - sheet->next, LONGEST_PARAGRAPH);
    for (uint32_t count = 0; count < most && loose_word_count(first->text) > 1; count++) {
        if (count ? first[count].is_heading : has_answer_signs(first->text))
            return 0;
        if (last_character(first[count].text) == '.' || last_character(first[count].text) == ':')
            return count + 1;
        if (strlen(first[count].text) < SHORTEST_WRAPPED_LINE)
            return 0;
    }
    return 0;
}

// Words, as opposed to an answer that is mistyped, such as `FRIST(E) : n` or `2 a`.
static bool looks_like_words(const char *text) {
    int depth = 0;
    bool has_word = false;
    for (const char *next = text, *end; *next && depth >= 0; next = MAXIMUM(end, next + 1)) {
        end = loose_word_end(next);
        if (end > next && *end == '(' && !isdigit((uint8_t)end[1]) && !loose_starts(end, "(s)"))
            return false;
        has_word |= end > next + 1 && !isdigit((uint8_t)*next);
        depth += (*next == '(') - (*next == ')');
    }
    return has_word && !depth && !strpbrk(text, "$]^~") && !strstr(text, "??") &&
           !strstr(text, "@@");
}

// The number of lines of the title or the sentence that starts here, or 0.
static uint32_t prose_length(const Sheet *sheet, Phrase line) {
    const char *text = line.text, *words = text + strspn(text, "*_|;,\t 0123456789.)");
    if (*words && words[1] == ')')
        words = loose_skip_blanks(words + 2);
    uint32_t length = sentence_length(sheet);
    if (length || loose_starts(words, TITLE_WORDS))
        return MAXIMUM(length, 1);
    if (has_answer_signs(text) ||
        loose_find(words, "first(|follow(|premier(|premiers(|suivant(|suivants("))
        return 0;
    if (loose_starts(text, "**") || !*words || last_character(text) == ':' ||
        loose_starts(words, QUESTION_WORDS "|" ARTICLES "|" TOPIC_WORDS))
        return 1;
    bool has_topic = loose_find(words, TOPIC_WORDS);
    if (!looks_like_words(words) || (sheet->has_begun && !has_topic))
        return 0;
    if (!has_topic)
        marking_remark(sheet->marking, "Line %u is taken for a title.", span_first_line(line.span));
    return 1;
}

// Without its bullet, and without what a spreadsheet puts around a lone cell.
static Phrase statement_of(Arena *arena, const AnswerLine *line) {
    const char *start = loose_skip_blanks(line->text), *end = start + strlen(start);
    if (loose_starts(start, "- |* "))
        start += 2;
    for (const char *separator = ";,"; *separator && *start == '"'; separator++) {
        Phrases cells = cells_split(arena, line, *separator);
        if (table_is_blank_row(&cells, 1) && strchr(cells.items[0].text, ' '))
            return (Phrase){cells.items[0].text, cells.items[0].span, NO_NUMBER};
    }
    const char *remark = strstr(start, "  # ") ?: strstr(start, "  // ");
    bool has_remark =
        remark && loose_word_end(remark + strspn(remark, " #/")) > remark + strlen("  // ");
    return answer_line_part(arena, line, start, has_remark ? remark : end);
}

// What follows `Question 2:`, `Exercice 1.a)` or `Q3.`, or else NULL.
static const char *after_question_label(const char *text) {
    if (!loose_take(&text, QUESTION_WORDS) && !(*text++ == 'Q' && isdigit((uint8_t)*text)))
        return NULL;
    const char *end = text + (isdigit((uint8_t)*text) ? strcspn(text, " :") : 0);
    bool is_closed = end > text && strchr(".)", end[-1]);
    end = loose_skip_blanks(end);
    return (loose_take(&end, ":|- |– |— ") || is_closed) && *end ? end : NULL;
}

// A line may start with the number or the letter of its question, or have its first words in bold.
static bool read_statement(Sheet *sheet, Phrase line, const char *next_line) {
    const SheetReader *reader = sheet->reader;
    if (reader->read_line(sheet->checker, line, next_line))
        return true;
    const char *text = line.text + (*line.text == '('), *label_end = loose_word_end(text);
    const char *bold_end = loose_starts(text, "**") ? strstr(text + 2, "**") : NULL;
    const char *answer = after_question_label(line.text);
    if (answer)
        line.text = answer;
    else if (bold_end && bold_end[2])
        line.text = arena_format(sheet->marking->arena, "%.*s%s", (int)(bold_end - text - 2),
                                 text + 2, bold_end + 2);
    else if (label_end > text && label_end <= text + 2 && loose_take(&label_end, ") |. "))
        line.text = label_end;
    else
        return false;
    return reader->read_line(sheet->checker, line, next_line);
}

static void refuse(Sheet *sheet, Phrase phrase) {
    marking_unreadable(sheet->marking, phrase, "this cannot be read as an answer");
    report_note(&sheet->marking->job->diagnostics, (Span){0},
                "an answer is written like `%s`; a remark starts with `#`", sheet->reader->example);
}

// The rows under titles that mean nothing would each be an error too.
static void refuse_table(Sheet *sheet, Phrase titles) {
    marking_unreadable(sheet->marking, titles, "the titles of this table's columns are not known");
    sheet->has_begun = true;
    do
        sheet->next++;
    while (sheet->next < sheet->lines.count && !sheet->lines.items[sheet->next].follows_gap);
}

static void read_line(Sheet *sheet) {
    const AnswerLine *line = &sheet->lines.items[sheet->next];
    Phrase phrase = statement_of(sheet->marking->arena, line);
    bool quotes_code =
        strchr(phrase.text, '`') && last_character(phrase.text) == '.' && sentence_length(sheet);
    if (!line->is_heading && !quotes_code && read_statement(sheet, phrase, line[1].text)) {
        sheet->has_begun = true;
        sheet->next++;
        return;
    }
    if (line->rule && !line->is_heading && !loose_find(line->text, "action|actions"))
        return refuse_table(sheet, phrase);
    uint32_t length = line->is_heading || line->rule ? 1 : prose_length(sheet, phrase);
    if (!length)
        refuse(sheet, phrase);
    else if (last_character(line[length - 1].text) != '.')
        sheet->reader->read_title(sheet->checker, phrase.text);
    sheet->next += MAXIMUM(length, 1);
}

static void read_questions(Sheet *sheet, AnswerTable *table) {
    Arena *arena = sheet->marking->arena;
    table_join_rows(arena, table, 0);
    FOR_EACH (row, &table->rows) {
        Phrase answer = row->items[1];
        if (!*answer.text)
            continue;
        answer.text = arena_format(arena, "%s: %s", row->items[0].text, answer.text);
        if (!sheet->reader->read_line(sheet->checker, answer, ""))
            refuse(sheet, answer);
    }
}

static bool read_table(Sheet *sheet) {
    const AnswerLine *first = &sheet->lines.items[sheet->next];
    AnswerTable table;
    if (first->is_heading || !table_read(sheet->marking, &sheet->lines, &sheet->next,
                                         sheet->reader->recognise, sheet->checker, &table))
        return false;
    sheet->has_begun = true;
    if (table.kind == TABLE_QUESTIONS)
        read_questions(sheet, &table);
    else if (table.kind != TABLE_WORKING)
        sheet->reader->read_table(sheet->checker, &table);
    else
        marking_remark(sheet->marking, "The table at line %u is working, and is not checked.",
                       span_first_line(first->span));
    return true;
}

// An answer may be written under its exercise's question, as `mlc exercise` prints it.
static uint32_t end_of_question(const AnswerLines *lines) {
    const char *title =
        lines->count ? lines->items[0].text + strspn(lines->items[0].text, "# ") : "";
    if (!loose_starts(title, "exercise|exercice") || !loose_find(title, "seed|graine"))
        return 0;
    FOR_EACH (line, lines)
        if (line->is_heading && loose_is(line->text + strspn(line->text, "# "), "answer|reponse"))
            return (uint32_t)(line - lines->items);
    return 0;
}

void sheet_read(Marking *marking, const SheetReader *reader, void *checker) {
    Sheet sheet = {marking, reader, checker, answer_lines(marking->arena, marking->answer),
                   0,       false};
    sheet.next = marking->is_exercise ? end_of_question(&sheet.lines) : 0;
    while (sheet.next < sheet.lines.count)
        if (!read_table(&sheet))
            read_line(&sheet);
}
