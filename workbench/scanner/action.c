#include "workbench/scanner/action_reader.h"

#include <stdlib.h>

bool variable_is_counter(const LexVariables *variables, uint32_t number) {
    return number != NO_NUMBER && variables->list.items[number].is_raised &&
           variables->list.items[number].is_lowered;
}

const Deed *action_find(const LexAction *action, DeedKind kind) {
    FOR_EACH (deed, &action->deeds)
        if (deed->kind == kind)
            return deed;
    return NULL;
}

const Deed *action_doubt(const LexAction *action) {
    FOR_EACH (deed, &action->deeds)
        if (deed->is_doubtful)
            return deed;
    return NULL;
}

uint32_t deed_add(ActionReader *reader, Deed deed) {
    deed.is_doubtful |=
        deed.kind == DEED_OTHER || deed.kind == DEED_REJECT || deed.kind == DEED_TEST;
    vector_push(reader->arena, &reader->action->deeds, deed);
    return reader->action->deeds.count - 1;
}

static uint32_t variable_named(ActionReader *reader, Span name) {
    LexVariables *variables = &reader->scanner->variables;
    uint32_t number =
        numbering_add(reader->arena, &variables->names, span_text(name), name.end - name.start);
    if (number == variables->list.count)
        vector_push(reader->arena, &variables->list, (LexVariable){0});
    return number;
}

void deed_add_change(ActionReader *reader, DeedKind kind, Span variable, int32_t value) {
    uint32_t number = variable_named(reader, variable);
    reader->scanner->variables.list.items[number].is_raised |= kind == DEED_ADD && value > 0;
    reader->scanner->variables.list.items[number].is_lowered |= kind == DEED_ADD && value < 0;
    deed_add(reader, (Deed){kind, variable, .target = number, .value = value});
}

Span action_since(const ActionReader *reader, uint32_t start) {
    return (Span){reader->code.rest.source, start, MAXIMUM(start, reader->code.last_end)};
}

uint32_t action_condition(const ActionReader *reader, CodeWord word) {
    return numbering_find(&reader->scanner->condition_names, span_text(word.span),
                          word.span.end - word.span.start);
}

bool action_accept_number(CodeReader *code, int32_t *value) {
    enum { MOST_DIGITS = 6 };
    if (code->word.kind != CODE_NUMBER || code->word.span.end - code->word.span.start > MOST_DIGITS)
        return false;
    *value = (int32_t)strtol(span_text(code_take(code).span), NULL, 0);
    return true;
}

bool action_descend(ActionReader *reader) {
    if (reader->depth == ACTION_NESTING_LIMIT) {
        deed_add(reader, (Deed){DEED_OTHER, .span = reader->code.word.span});
        while (reader->code.word.kind != CODE_END)
            code_take(&reader->code);
        return false;
    }
    reader->depth++;
    return true;
}

static uint32_t read_comparison(CodeReader *code) {
    const char *const SIGNS[] = {[COMPARES_LESS] = "<",
                                 [COMPARES_EQUAL] = code->is_ocaml ? "= ==" : "==",
                                 [COMPARES_LESS | COMPARES_EQUAL] = "<=",
                                 [COMPARES_GREATER] = ">",
                                 [COMPARES_LESS | COMPARES_GREATER] = "!= <>",
                                 [COMPARES_GREATER | COMPARES_EQUAL] = ">="};
    for (uint32_t comparison = 1; comparison < COUNT_OF(SIGNS); comparison++)
        if (code_accept(code, SIGNS[comparison]))
            return comparison;
    return 0;
}

// test: (? !? (++ | --)? NAME (++ | --)? (COMPARISON NUMBER)? )?     In OCaml `!` reads a variable.
uint32_t branch_open(ActionReader *reader, Span condition) {
    CodeReader code = code_open(condition, reader->code.is_ocaml);
    code_accept(&code, "(");
    bool is_negated = code_accept(&code, "!") && !code.is_ocaml;
    int32_t before = code_accept(&code, "++") ? 1 : code_accept(&code, "--") ? -1 : 0;
    CodeWord name = code_take(&code);
    int32_t after = code_accept(&code, "++") ? 1 : code_accept(&code, "--") ? -1 : 0;
    Deed test = {DEED_TEST, condition, .comparison = read_comparison(&code)};
    bool is_plain = !test.comparison || (!is_negated && action_accept_number(&code, &test.value));
    code_accept(&code, ")");
    if (!is_plain || name.kind != CODE_NAME || code.word.kind != CODE_END)
        return deed_add(reader, (Deed){DEED_TEST, condition, .target = NO_NUMBER});
    if (before + after)
        deed_add_change(reader, DEED_ADD, name.span, before + after);
    if (!test.comparison)
        test.comparison = is_negated ? COMPARES_EQUAL : COMPARES_LESS | COMPARES_GREATER;
    test.value += after;
    test.target = variable_named(reader, name.span);
    return deed_add(reader, test);
}

void branch_else(ActionReader *reader, uint32_t test) {
    uint32_t jump = deed_add(reader, (Deed){.kind = DEED_JUMP});
    reader->action->deeds.items[test].next = jump + 1;
}

void branch_close(ActionReader *reader, uint32_t test) {
    Deed *deeds = reader->action->deeds.items;
    uint32_t count = reader->action->deeds.count, other_side = deeds[test].next;
    deeds[other_side - 1].next = count;
    // Where the second side only gives up, the first is the better guess.
    if (other_side < count && deeds[other_side].kind == DEED_STOP &&
        deeds[test].target == NO_NUMBER)
        deeds[test].comparison = COMPARES_ANY;
    deeds[test].is_doubtful = false;
    for (uint32_t index = test + 1; index < count; index++)
        deeds[test].is_doubtful |= deeds[index].kind < DEED_SET || deeds[index].is_doubtful;
}
