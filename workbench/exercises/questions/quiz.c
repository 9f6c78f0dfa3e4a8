#include "workbench/exercises/questions/quiz.h"

#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/answer/sheet.h"

typedef struct {
    Marking *marking;
    const Quiz *quiz;
    Bitset answered; // by cell, then the total
} QuizCheck;

static const char *spell_value(Arena *arena, const QuizColumn *column, uint32_t value) {
    return column->choices ? _(arena->context, column->choices[value].word)
                           : arena_format(arena, "%u", value);
}

static uint32_t recognise(void *checker, const Phrases *titles, bool is_sure) {
    const Quiz *quiz = ((const QuizCheck *)checker)->quiz;
    FOR_EACH (title, titles)
        if (strpbrk(title->text, "=:") || (*title->text >= '0' && *title->text <= '9'))
            return is_sure ? TABLE_WORKING : TABLE_UNKNOWN;
    for (uint32_t column = 0; column < quiz->column_count; column++)
        FOR_EACH (title, titles)
            if (quiz->columns[column].keywords &&
                loose_is(title->text, quiz->columns[column].keywords) &&
                (is_sure || titles->count <= quiz->column_count + 1))
                return TABLE_FIRST_OWN_KIND;
    return TABLE_UNKNOWN;
}

static bool read_value(const QuizColumn *column, const char *text, uint32_t *value) {
    if (!column->choices)
        return loose_take_number(&text, value) && loose_word_end(text) == text + strlen(text);
    for (*value = 0; column->choices[*value].word; ++*value)
        if (loose_is(text, column->choices[*value].keywords))
            return true;
    return false;
}

static const char *spell_subject(Arena *arena, const Quiz *quiz, uint32_t cell) {
    if (cell == quiz->cells.count)
        return arena_format(arena, "`%s`", _(arena->context, quiz->total_column.title));
    return arena_say(arena, "`%s` in row %u",
                     _(arena->context, quiz->columns[cell % quiz->column_count].title),
                     cell / quiz->column_count + 1);
}

static void judge(QuizCheck *check, uint32_t cell, Phrase place, const char *text) {
    Marking *marking = check->marking;
    const Quiz *quiz = check->quiz;
    bool is_total = cell == quiz->cells.count;
    const QuizColumn *column =
        is_total ? &quiz->total_column : &quiz->columns[cell % quiz->column_count];
    QuizCell expected = is_total ? quiz->total : quiz->cells.items[cell];
    uint32_t value = 0;
    bitset_add(check->answered, cell);
    if (*text && !read_value(column, text, &value))
        return column->choices
                   ? marking_unreadable(marking, place, "expected a word such as `%s` or `%s`",
                                        spell_value(marking->arena, column, 0),
                                        spell_value(marking->arena, column, 1))
                   : marking_unreadable(marking, place, "expected a number");
    marking_open(marking, place, spell_subject(marking->arena, quiz, cell));
    if (!*text)
        marking_mistake(marking, MISTAKE_UNANSWERED, "The answer leaves out %s.", marking->subject);
    else if (value != expected.value)
        marking_mistake(marking, MISTAKE_WRONG, "%s is not `%s`. %s", marking->subject,
                        spell_value(marking->arena, column, value), expected.text);
}

// The rows come in order, unless the first column numbers them.
static void read_table(void *checker, AnswerTable *table) {
    QuizCheck *check = checker;
    const Quiz *quiz = check->quiz;
    bool is_numbered = loose_is(table->titles.items[0].text, "row|ligne|n|n°|number|numero");
    if (is_numbered)
        table_join_rows(check->marking->arena, table, 0);
    table_make_plain(check->marking->arena, table);
    FOR_EACH (row, &table->rows) {
        uint32_t number = (uint32_t)(row - table->rows.items) + 1;
        if (is_numbered && !loose_take_number(&(const char *){row->items[0].text}, &number))
            number = 0;
        if (!number || number > quiz->cells.count / quiz->column_count) {
            marking_unreadable(check->marking, row->items[0], "the exercise has no such row");
            continue;
        }
        for (uint32_t column = 0; column < quiz->column_count; column++)
            for (uint32_t index = 0; index < row->count && quiz->columns[column].keywords; index++)
                if (loose_is(table->titles.items[index].text, quiz->columns[column].keywords))
                    judge(check, (number - 1) * quiz->column_count + column, row->items[index],
                          row->items[index].text);
    }
}

static bool read_line(void *checker, Phrase line, const char *next_line) {
    (void)next_line;
    QuizCheck *check = checker;
    const char *text = line.text;
    if (!loose_take(&text, check->quiz->total_column.keywords) ||
        !loose_take(&text, LOOSE_RELATIONS))
        return false;
    judge(check, check->quiz->cells.count, line, text);
    return true;
}

static void ignore_title(void *checker, const char *title) {
    (void)checker;
    (void)title;
}

static void mark(Marking *marking, const Quiz *quiz) {
    QuizCheck check = {marking, quiz, bitset_create(marking->arena, quiz->cells.count + 1)};
    const SheetReader reader = {
        recognise, read_table, read_line, ignore_title,
        arena_format(marking->arena, "%s = 12", _(marking->context, quiz->total_column.title))};
    sheet_read(marking, &reader, &check);
    for (uint32_t cell = 0; cell <= quiz->cells.count; cell++)
        if (!bitset_has(check.answered, cell) &&
            (cell == quiz->cells.count || quiz->columns[cell % quiz->column_count].keywords))
            marking_unanswered(marking, spell_subject(marking->arena, quiz, cell));
    marking_conclude(marking, reader.example);
}

static Grid make_table(DrawnExercise *exercise, const Quiz *quiz, bool is_filled) {
    Grid grid = grid_empty(exercise->context);
    for (uint32_t column = 0; column < quiz->column_count; column++)
        grid_column(&grid, _(exercise->context, quiz->columns[column].title));
    for (uint32_t index = 0, place = 0; index < quiz->cells.count; index++) {
        const QuizColumn *column = &quiz->columns[place++];
        place = place == quiz->column_count ? 0 : place;
        const QuizCell *cell = &quiz->cells.items[index];
        grid_cell(&grid, !column->keywords ? cell->text
                         : is_filled       ? spell_value(exercise->arena, column, cell->value)
                                           : "");
    }
    return grid;
}

void quiz_finish(DrawnExercise *exercise, const Quiz *quiz) {
    ExerciseStep step = exercise_ends_question(exercise);
    if (step == NEXT_MARKING)
        return mark(exercise->marking, quiz);
    Grid grid = make_table(exercise, quiz, step == NEXT_ANSWER);
    if (step == NEXT_FORMS)
        exercise_form(exercise, &grid, 4);
    else
        document_table(exercise->document, &grid);
    exercise_questions(exercise, (const char *[]){_(exercise->context, quiz->total_column.title),
                                                  spell_value(exercise->arena, &quiz->total_column,
                                                              quiz->total.value),
                                                  NULL});
    if (step == NEXT_FORMS)
        return;
    for (uint32_t index = quiz->explained_column; index < quiz->cells.count;
         index += quiz->column_count)
        if (quiz->cells.items[index].value || quiz->columns[quiz->explained_column].choices)
            document_sentence(exercise->document, "Row %u. %s", index / quiz->column_count + 1,
                              quiz->cells.items[index].text);
    document_sentence(exercise->document, "%s", quiz->total.text);
}
