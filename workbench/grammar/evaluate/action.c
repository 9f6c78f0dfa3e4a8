// The statements of actions. One that is not understood is passed over, and the others still run.
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "workbench/grammar/evaluate/reading.h"

RuleValue action_token_value(const Grammar *grammar, const InputToken *token) {
    const char *text = token->text ?: grammar->symbols.items[token->terminal].text;
    if (!isdigit((uint8_t)text[*text == '-']))
        return (RuleValue){0};
    char *end;
    errno = 0;
    int64_t number = strtoll(text, &end, tolower((uint8_t)text[1]) == 'x' ? 16 : 10);
    return (RuleValue){!errno && !*end, number};
}

static const char *after_literal(const char *text, const char *end) {
    for (const char *next = text + 1; next < end; next += 1 + (*next == '\\'))
        if (*next == *text)
            return next + 1;
    return text + 1;
}

static void print_conversion(ActionReading *code, const char **format, Text *line) {
    *format += strspn(*format, "lh");
    code->is_lost |= !strchr("diu", **format);
    reading_expect(code, ",");
    RuleValue value = reading_expression(code);
    if (value.is_known)
        text_append_integer(line, value.number);
    else
        text_append_character(line, '?');
}

// ("FORMAT", expression...)     The format may have `%d`.
static void print(ActionReading *code, const char *ending) {
    reading_expect(code, "(");
    reading_expect(code, "\"");
    if (code->is_lost)
        return;
    const char *format = code->next, *end = after_literal(format - 1, code->end) - 1;
    Text line = {.context = code->evaluator->printed.context};
    for (code->next = end + 1; format < end && !code->is_lost; format++) {
        char character = *format;
        if (character == '%' && *++format != '%') {
            print_conversion(code, &format, &line);
            continue;
        }
        if (character == '\\')
            character = (char)(*++format == 'n' ? '\n' : isalpha((uint8_t)*format) ? ' ' : *format);
        text_append_character(
            &line, (char)(character == '\n' || (uint8_t)character >= ' ' ? character : ' '));
    }
    reading_expect(code, ")");
    if (!code->is_lost && !code->is_skipping)
        text_format(&code->evaluator->printed, "%s%s", text_string(&line), ending);
    text_release(&line);
}

// $$ = expression | $$ += expression ...
static void assign(ActionReading *code, ActionResult *result) {
    const char *place = reading_is_at_end(code) ? code->end : code->next;
    bool is_compound = place < code->end && strchr("+-*/%", *place);
    code->next += is_compound;
    reading_expect(code, "=");
    RuleValue value = reading_expression(code);
    result->value =
        is_compound ? reading_arithmetic(code, *place, place, result->value, value) : value;
}

static void run_simple_statement(ActionReading *code) {
    ActionResult result = code->result;
    if (reading_take_result(code))
        assign(code, &result);
    else if (reading_take(code, "printf"))
        print(code, "");
    else if (reading_take(code, "puts") || reading_take(code, "yyerror"))
        print(code, "\n");
    else if (reading_take(code, "yyerrok"))
        result.ends_recovery = true;
    else if (reading_take(code, "yyclearin"))
        result.clears_lookahead = true;
    else if (reading_take(code, "YYERROR"))
        result.order = ORDER_ERROR;
    else if (reading_take(code, "YYABORT"))
        result.order = ORDER_ABORT;
    else if (reading_take(code, "YYACCEPT"))
        result.order = ORDER_ACCEPT;
    if (!reading_is_at_end(code))
        reading_expect(code, ";");
    if (!code->is_lost && !code->is_skipping)
        code->result = result;
    code->is_skipping |= code->result.order != ORDER_NONE;
}

static void note_lost(ActionReading *code, const char *start, const char *end) {
    Span span;
    if (reading_is_news(code, start, end, &span))
        report_warning(code->evaluator->diagnostics, span, "skipped-action",
                       "this is not run: only arithmetic on integers is");
}

// To its semicolon, or the end of its block. If it has `$$`, the value is no longer known.
static void pass_over_statement(ActionReading *code, const char *start) {
    bool has_result = false;
    code->next = start;
    code->is_lost = false;
    for (int32_t depth = 0; !reading_is_at_end(code);) {
        has_result |= reading_take_result(code);
        char character = *code->next;
        if (code->next == code->end || (character == '}' && !depth && code->next > start))
            break;
        code->next =
            strchr("\"'", character) ? after_literal(code->next, code->end) : code->next + 1;
        depth += (character == '(' || character == '{') - (character == ')' || character == '}');
        if ((character == ';' || character == '}') && depth <= 0)
            break;
    }
    if (code->is_skipping)
        return;
    note_lost(code, start, code->next);
    code->result.value.is_known &= !has_result;
}

static void run_statement(ActionReading *code);

static void run_branch(ActionReading *code, bool is_taken) {
    bool was_skipping = code->is_skipping;
    code->is_skipping |= !is_taken;
    run_statement(code);
    code->is_skipping = was_skipping || code->result.order != ORDER_NONE;
}

// if ( expression ) statement (else statement)?     An unknown condition takes neither branch.
static void run_if(ActionReading *code) {
    reading_expect(code, "(");
    RuleValue condition = reading_expression(code);
    reading_expect(code, ")");
    if (code->is_lost)
        return;
    code->result.value.is_known &= condition.is_known || code->is_skipping;
    run_branch(code, condition.is_known && condition.number);
    if (reading_take(code, "else"))
        run_branch(code, condition.is_known && !condition.number);
}

static void run_statement(ActionReading *code) {
    const char *start = reading_is_at_end(code) ? code->end : code->next;
    code->is_lost = ++code->depth > ACTION_NESTING_LIMIT;
    if (reading_take(code, "{"))
        while (!reading_is_at_end(code) && !reading_take(code, "}"))
            run_statement(code);
    else if (reading_take(code, "if"))
        run_if(code);
    else
        run_simple_statement(code);
    code->depth--;
    if (code->is_lost)
        pass_over_statement(code, start);
}

// Yacc starts `$$` as `$1`.
static RuleValue first_value(const StackEntry *stack, uint32_t width) {
    for (uint32_t place = 1; place < width; place++)
        stack = stack->below;
    return width ? stack->value : (RuleValue){0};
}

ActionResult reading_run(ActionRunner *evaluator, const RuleAction *action,
                         const StackEntry *stack) {
    uint32_t width = 0;
    FOR_EACH (operand, &action->operands)
        width += operand->width;
    if (!action->code.source)
        return (ActionResult){.value = first_value(stack, width)};
    const char *text = action->code.source->text;
    ActionReading code = {.evaluator = evaluator,
                          .action = action,
                          .stack = stack,
                          .next = text + action->code.start,
                          .end = text + action->code.end};
    code.result.value = first_value(stack, width);
    if (reading_is_at_end(&code))
        return action->is_ocaml ? (ActionResult){0} : code.result;
    ActionReading as_expression = code;
    RuleValue value = reading_expression(&as_expression);
    if (!as_expression.is_lost && reading_is_at_end(&as_expression))
        return (ActionResult){.value = value};
    if (action->is_ocaml) {
        note_lost(&code, code.next, code.end);
        return (ActionResult){0};
    }
    while (!reading_is_at_end(&code))
        run_statement(&code);
    return code.result;
}

ActionResult action_run(ActionRunner *evaluator, const GrammarRule *rule, const StackEntry *stack) {
    return rule->action ? reading_run(evaluator, rule->action, stack)
                        : (ActionResult){.value = first_value(stack, rule->length)};
}
