// Follows where each value goes, to warn of work that is lost: a value that is dropped, and a
// change to a parameter that nothing reads.
#include "compiler/family/checker.h"
#include "compiler/front/scanner.h"

// The last value of a program, or of a function whose result no call uses, is normally dropped, so
// it gets no warning.
typedef enum { VALUE_USED, VALUE_DROPPED, VALUE_LAST } Fate;

typedef struct {
    const FamilyExpression *expression;
    Fate fate;
    Definition *function;      // NULL for the program
    uint32_t loop_start;       // the offset of its outermost loop around here, or NO_OFFSET
    const Definition *changed; // the variable that is being assigned
    bool are_parts_done;       // an assignment takes effect after its operands
} Visit;

typedef struct {
    Arena *arena;
    VECTOR(Visit) pending;
    Visit whole; // whose parts are being added
    VECTOR(const FamilyExpression *) dropped;
} Tracker;

static Fate fate_of_part(const Visit *visit, const FamilyExpression *part) {
    const FamilyExpression *whole = visit->expression;
    switch (whole->kind) {
    case EXPRESSION_SEQUENCE:
        return part == vector_last(&whole->items) ? visit->fate : VALUE_DROPPED;
    case EXPRESSION_AND:
    case EXPRESSION_OR: return part == whole->right ? visit->fate : VALUE_USED;
    case EXPRESSION_IF:
        return part == whole->left ? VALUE_USED : whole->right ? visit->fate : VALUE_DROPPED;
    case EXPRESSION_WHILE:
    case EXPRESSION_FOR: return part == whole->body ? VALUE_DROPPED : VALUE_USED;
    default: return part == whole->body ? visit->fate : VALUE_USED;
    }
}

static void add_part(void *argument, FamilyExpression *part) {
    Tracker *tracker = argument;
    Visit visit = tracker->whole;
    const FamilyExpression *whole = visit.expression;
    visit.expression = part;
    visit.fate = fate_of_part(&tracker->whole, part);
    if (whole->kind == EXPRESSION_WHILE || whole->kind == EXPRESSION_FOR)
        visit.loop_start = MINIMUM(visit.loop_start, whole->span.start);
    // In `n := n + 1` the old value only goes back into `n`. An argument of a call always counts as
    // read.
    if (whole->kind == EXPRESSION_ASSIGN && whole->left->kind == EXPRESSION_NAME)
        visit.changed = tracker->whole.fate == VALUE_USED ? NULL : whole->left->definition;
    else if (whole->kind != EXPRESSION_NEGATE && whole->kind != EXPRESSION_BINARY)
        visit.changed = NULL;
    vector_push(tracker->arena, &tracker->pending, visit);
}

static void add_functions(Tracker *tracker, const FamilyExpression *group) {
    FOR_EACH (function, &group->definitions)
        vector_push(tracker->arena, &tracker->pending,
                    (Visit){(*function)->value, (*function)->gives_value ? VALUE_USED : VALUE_LAST,
                            *function, .loop_start = NO_OFFSET});
    add_part(tracker, group->body);
}

// They are added last first, so that they come off the stack in the order of the text.
static void add_parts(Tracker *tracker, Visit visit) {
    uint32_t first = tracker->pending.count;
    tracker->whole = visit;
    if (visit.expression->kind == EXPRESSION_FUNCTIONS)
        add_functions(tracker, visit.expression);
    else
        family_visit_parts(visit.expression, add_part, tracker);
    Visit *visits = tracker->pending.items;
    for (uint32_t limit = tracker->pending.count; first + 1 < limit; first++, limit--) {
        Visit moved = visits[first];
        visits[first] = visits[limit - 1];
        visits[limit - 1] = moved;
    }
}

static void note_effect(const Visit *visit) {
    if (visit->function)
        visit->function->has_effect = true;
}

static void note_change(const Visit *visit) {
    const FamilyExpression *place = visit->expression->left;
    Definition *variable = place->kind == EXPRESSION_NAME ? place->definition : NULL;
    // A function that changes its parameter was meant to have an effect, and gets its own warning.
    if (!variable || variable->owner != visit->function || variable->kind == DEFINITION_PARAMETER)
        note_effect(visit);
    if (variable && visit->fate != VALUE_USED)
        copy_use_change(&variable->copy_use, place->span, visit->loop_start);
}

static void enter(Tracker *tracker, Visit visit) {
    const FamilyExpression *expression = visit.expression;
    Definition *named = expression->definition;
    if (visit.fate == VALUE_DROPPED)
        vector_push(tracker->arena, &tracker->dropped, expression);
    if (expression->kind == EXPRESSION_NAME) {
        named->copy_use.is_shared |= named->owner != visit.function;
        if (named != visit.changed)
            copy_use_read(&named->copy_use, expression->span);
    } else if (expression->kind == EXPRESSION_CALL) {
        if (named != visit.function && (named->kind == DEFINITION_FUNCTION || named->has_effect))
            note_effect(&visit);
    } else if (expression->kind == EXPRESSION_ASSIGN) {
        vector_push(tracker->arena, &tracker->pending, visit);
        vector_last(&tracker->pending).are_parts_done = true;
    }
    add_parts(tracker, visit);
}

// `0` and `nil` are the ways to write "do nothing".
static bool only_gives_value(const FamilyExpression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return expression->number != 0;
    case EXPRESSION_CALL: return !expression->definition->has_effect;
    case EXPRESSION_CHARACTER:
    case EXPRESSION_STRING:
    case EXPRESSION_NAME:
    case EXPRESSION_FIELD:
    case EXPRESSION_INDEX:
    case EXPRESSION_NEW_RECORD:
    case EXPRESSION_NEGATE:
    case EXPRESSION_BINARY: return true;
    default: return false;
    }
}

static void warn_of_dropped(const Unit *unit, const FamilyExpression *expression) {
    Diagnostics *diagnostics = unit->diagnostics;
    Span sign = expression->name.span;
    if (is_comparison(expression) && expression->operation == CORE_EQUAL) {
        report_warning(diagnostics, sign, "dropped-value",
                       "`=` compares, and the result is not used; write `:=` to assign");
        report_rewrite(diagnostics, sign, ":=");
    } else if (is_comparison(expression) && expression->operation == CORE_LESS &&
               sign.source->text[sign.end] == '-') {
        report_warning(diagnostics, sign, "dropped-value",
                       "`<-` compares with a negative value; write `:=` to assign");
        report_rewrite(diagnostics, (Span){sign.source, sign.start, sign.end + 1}, ":=");
    } else if (only_gives_value(expression)) {
        report_warning(diagnostics, expression->span, "dropped-value",
                       "the value of `%s` is dropped; print it, or assign it",
                       unit_quote(unit, expression->span));
    }
}

static void warn_of_copy(Diagnostics *diagnostics, const Definition *parameter) {
    Span change = copy_use_lost_change(&parameter->copy_use);
    if (!change.source)
        return;
    report_warning(diagnostics, change, "lost-change",
                   "this changes the parameter `%s`, a copy that is never read after",
                   parameter->name.text);
    report_note(diagnostics, (Span){0},
                "the caller's variable stays as it was; give the new value as the result");
}

void family_warn_of_lost_work(FamilyChecker *checker) {
    Arena arena = {.context = checker->unit->context};
    Tracker tracker = {.arena = &arena};
    enter(&tracker, (Visit){checker->program->root, VALUE_LAST, .loop_start = NO_OFFSET});
    while (tracker.pending.count) {
        Visit visit = vector_pop(&tracker.pending);
        if (visit.are_parts_done)
            note_change(&visit);
        else
            enter(&tracker, visit);
    }
    FOR_EACH (expression, &tracker.dropped)
        warn_of_dropped(checker->unit, *expression);
    FOR_EACH (definition, &checker->program->definitions)
        if ((*definition)->kind == DEFINITION_PARAMETER)
            warn_of_copy(checker->unit->diagnostics, *definition);
    arena_release(&arena);
}
