// A second run changes nothing, because every break that the first run made is then the author's
// and is kept, and because no rule breaks a line that fits where the first run left it whole.
#include "compiler/front/format_print.h"

#include <string.h>

#include "base/encoding.h"

enum {
    FURTHEST_MARGIN = 60,      // a group that starts further right is indented, not lined up
    DEEPEST_INDENTATION = 120, // so that the output grows in step with the input
};

// What is known of a token before anything is printed. The sums are over the tokens up to it.
typedef struct {
    uint32_t start, end;  // in the text as it was saved
    bool starts_line;     // its gap has a line break that is kept
    uint32_t breaks;      // the sum of those, and of tokens that hold one
    uint32_t left, right; // its columns, if the whole file were on one line
    uint32_t word_end;    // the last token that no break can part from it
    uint32_t operand_end; // the last token of the operand that it starts
} Measure;

typedef struct {
    bool is_flat;             // it is on one line
    bool is_broken_by_author; // between its items, or at its edges
    uint32_t margin;
    uint32_t item_line; // where its latest item started
} GroupState;

typedef struct {
    const Plan *plan;
    const char *text; // as it was saved
    Measure *measures;
    GroupState *groups;
    uint32_t next_group;
    Text *output;
    uint32_t line, column, indentation;
} Printer;

// ---- Comments ----

typedef struct {
    uint32_t start, end;      // empty if the gap has no more comment
    uint32_t newlines_before; // since the token or the comment before it
} Comment;

// Without the blanks that end its line.
static uint32_t comment_end(const Printer *printer, uint32_t start) {
    uint32_t end = syntax_comment_end(printer->plan->syntax, printer->text, start);
    while (strchr(" \t\n", printer->text[end - 1]))
        end--;
    return end;
}

// Between two tokens there are only blanks and comments.
static Comment next_comment(const Printer *printer, uint32_t offset, uint32_t end) {
    Comment comment = {0};
    for (; offset < end && printer->text[offset] != '/'; offset++)
        comment.newlines_before += printer->text[offset] == '\n';
    comment.start = offset;
    comment.end = offset < end ? comment_end(printer, offset) : offset;
    return comment;
}

// ---- Measuring ----

static uint32_t gap_start(const Printer *printer, uint32_t index) {
    return index ? printer->measures[index - 1].end : 0;
}

static bool has_newline(const Printer *printer, uint32_t start, uint32_t end) {
    return memchr(printer->text + start, '\n', end - start);
}

static uint32_t width_of(const Printer *printer, uint32_t start, uint32_t end) {
    return (uint32_t)utf8_width(printer->text + start, end - start);
}

// Each comment with a blank before it; 0 if there is none.
static uint32_t width_of_comments(const Printer *printer, uint32_t start, uint32_t end) {
    uint32_t width = 0;
    for (Comment comment; (comment = next_comment(printer, start, end)).start < end;
         start = comment.end)
        width += 1 + width_of(printer, comment.start, comment.end);
    return width;
}

static void measure_token(Printer *printer, const Source *source, uint32_t index) {
    const Token *token = &printer->plan->tokens.items[index];
    const Gap *gap = &printer->plan->gaps[index];
    Measure *measure = &printer->measures[index];
    Measure before = index ? measure[-1] : (Measure){0};
    bool is_end = token->kind == TOKEN_END;
    measure->start = source_uncomposed_offset(source, is_end ? source->length : token->start);
    measure->end = is_end ? measure->start : source_uncomposed_offset(source, token->end);
    uint32_t comments = width_of_comments(printer, before.end, measure->start);
    measure->starts_line =
        (comments || gap->kind != BREAK_NEVER) && has_newline(printer, before.end, measure->start);
    measure->breaks =
        before.breaks + (measure->starts_line || has_newline(printer, before.start, before.end));
    measure->left = before.right + comments + (comments || !gap->is_tight);
    measure->right = measure->left + width_of(printer, measure->start, measure->end);
    if (measure->starts_line && index && gap->kind >= BREAK_WITH_GROUP)
        printer->groups[gap->group].is_broken_by_author = true;
}

// `later` holds the gaps that may end an operand, the nearest last, each of a higher rank.
static void find_ends(Printer *printer) {
    const Plan *plan = printer->plan;
    uint32_t last = plan->tokens.count - 1, word_end = last, line_end = last;
    VECTOR(uint32_t) later = {0};
    for (uint32_t index = last + 1; index-- > 0;) {
        const Gap *gap = &plan->gaps[index];
        Measure *measure = &printer->measures[index];
        measure->word_end = word_end;
        if (gap->kind > BREAK_KEPT) {
            while (later.count && plan->gaps[vector_last(&later)].rank > gap->rank)
                later.count--;
            measure->operand_end = MINIMUM(line_end, later.count ? vector_last(&later) - 1 : last);
            vector_push(plan->arena, &later, index);
        }
        line_end = measure->starts_line || index == last ? index - 1 : line_end;
        word_end = gap->kind > BREAK_KEPT ? index - 1 : MINIMUM(word_end, line_end);
    }
}

static bool has_room(const Printer *printer, uint32_t column, uint32_t first, uint32_t last) {
    return column + (printer->measures[last].right - printer->measures[first].left) <=
           FORMAT_LINE_WIDTH;
}

// What cannot be parted from the group, such as a `;`, has to fit too.
static bool fits(const Printer *printer, const Group *group, uint32_t column) {
    if (group->first == group->end)
        return true;
    const Measure *first = &printer->measures[group->first];
    const Measure *last = &printer->measures[group->end - 1];
    return first->breaks == last->breaks && has_room(printer, column, group->first, last->word_end);
}

// ---- Choosing the breaks ----

static uint32_t indentation_of(const Printer *printer, const Gap *gap, uint32_t more_steps) {
    uint32_t margin = printer->groups[gap->group].margin;
    return MINIMUM(margin + (gap->steps + more_steps) * printer->plan->step,
                   (uint32_t)DEEPEST_INDENTATION);
}

static bool does_next_group_fit(const Printer *printer, uint32_t index, uint32_t column) {
    const Plan *plan = printer->plan;
    return printer->next_group == plan->groups.count ||
           plan->groups.items[printer->next_group].first != index ||
           fits(printer, &plan->groups.items[printer->next_group], column);
}

// `column` is where the token would be without a break.
static bool needs_break(const Printer *printer, uint32_t index, uint32_t column) {
    const Gap *gap = &printer->plan->gaps[index];
    const GroupState *group = &printer->groups[gap->group];
    if (group->is_flat)
        return false;
    switch (gap->kind) {
    case BREAK_IF_FULL:
        return !has_room(printer, column, index, printer->measures[index].operand_end);
    case BREAK_WITH_GROUP: return true;
    case BREAK_BEFORE_BODY: return !does_next_group_fit(printer, index, column);
    case BREAK_AFTER_ITEM: return group->item_line != printer->line;
    case BREAK_BETWEEN_ITEMS:
        return !group->is_broken_by_author || group->item_line != printer->line ||
               !does_next_group_fit(printer, index, column);
    default: return false;
    }
}

// ---- Printing ----

static void print_blanks(Printer *printer, uint32_t count) {
    text_repeat(printer->output, ' ', count);
    printer->column += count;
}

static void print_text(Printer *printer, uint32_t start, uint32_t end) {
    text_append_bytes(printer->output, printer->text + start, end - start);
    uint32_t last_line = end;
    while (last_line > start && printer->text[last_line - 1] != '\n')
        last_line--;
    printer->line += last_line > start;
    printer->column = (last_line > start ? 0 : printer->column) + width_of(printer, last_line, end);
}

// Several empty lines become one, and there is none at the top of the file.
static void start_line(Printer *printer, uint32_t newlines, uint32_t indentation) {
    if (printer->line > 0 || printer->column > 0) {
        text_append(printer->output, newlines > 1 ? "\n\n" : "\n");
        printer->line++;
    }
    printer->column = 0;
    print_blanks(printer, printer->indentation = indentation);
}

// A comment at the end of a line keeps its distance, since authors line those up. Gives the blanks
// that are left, as an empty comment.
static Comment print_comments(Printer *printer, uint32_t index) {
    const Gap *gap = &printer->plan->gaps[index];
    uint32_t offset = gap_start(printer, index), end = printer->measures[index].start;
    Comment comment = next_comment(printer, offset, end);
    while (comment.start < end) {
        Comment next = next_comment(printer, comment.end, end);
        bool ends_line = next.newlines_before || !printer->text[next.start];
        if (comment.newlines_before || offset == 0)
            start_line(printer, comment.newlines_before,
                       indentation_of(printer, gap, gap->closes_block));
        else
            print_blanks(printer, ends_line ? MAXIMUM(comment.start - offset, 1U) : 1);
        print_text(printer, comment.start, comment.end);
        offset = comment.end;
        comment = next;
    }
    return comment;
}

static void print_gap(Printer *printer, uint32_t index) {
    const Gap *gap = &printer->plan->gaps[index];
    size_t length = printer->output->length;
    uint32_t newlines = print_comments(printer, index).newlines_before;
    bool has_comment = printer->output->length > length;
    bool is_kept = printer->measures[index].starts_line;
    uint32_t blanks = has_comment || (index && !gap->is_tight);
    // A block neither starts nor ends with an empty line.
    bool is_edge = gap->closes_block || (gap->kind == BREAK_WITH_GROUP && gap->steps &&
                                         !has_comment && !gap->keeps_empty_line);
    if (is_kept ? newlines > 0 : needs_break(printer, index, printer->column + blanks))
        start_line(printer, is_edge ? 1 : newlines, indentation_of(printer, gap, 0));
    else
        print_blanks(printer, blanks);
    if (gap->kind >= BREAK_WITH_GROUP && gap->kind != BREAK_BEFORE_BODY)
        printer->groups[gap->group].item_line = printer->line;
}

static void open_group(Printer *printer) {
    uint32_t number = printer->next_group++;
    const Group *group = &printer->plan->groups.items[number];
    const GroupState *parent = &printer->groups[group->parent];
    GroupState *state = &printer->groups[number];
    bool starts_line = printer->column == printer->indentation;
    state->is_flat = parent->is_flat || fits(printer, group, printer->column);
    state->item_line = printer->line;
    if (number == 0 || (group->hangs && !starts_line))
        state->margin = parent->margin;
    else if (starts_line || printer->column <= FURTHEST_MARGIN)
        state->margin = printer->column;
    else
        state->margin = MINIMUM(printer->column, printer->indentation + 2 * printer->plan->step);
}

void format_print(const Plan *plan, const Source *source, Text *output) {
    uint32_t last = plan->tokens.count - 1;
    Printer printer = {.plan = plan,
                       .text = source->uncomposed->text,
                       .measures = NEW_ARRAY(plan->arena, Measure, last + 1),
                       .groups = NEW_ARRAY(plan->arena, GroupState, plan->groups.count),
                       .output = output};
    plan->gaps[last] = (Gap){.kind = BREAK_KEPT};
    for (uint32_t index = 0; index <= last; index++)
        measure_token(&printer, source, index);
    find_ends(&printer);
    for (uint32_t index = 0; index < last; index++) {
        print_gap(&printer, index);
        while (printer.next_group < plan->groups.count &&
               plan->groups.items[printer.next_group].first == index)
            open_group(&printer);
        print_text(&printer, printer.measures[index].start, printer.measures[index].end);
    }
    print_comments(&printer, last);
    start_line(&printer, 1, 0);
}
