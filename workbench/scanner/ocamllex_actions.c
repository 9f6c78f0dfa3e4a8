// The actions of ocamllex: expressions of OCaml. `is_tail` says that one gives the action's value.
#include <ctype.h>
#include <string.h>

#include "workbench/scanner/action_reader.h"

#define ENDS_EXPRESSION "; in then else with | ) end and"

static bool is_at_end(const ActionReader *reader, const char *enders) {
    return reader->code.word.kind == CODE_END || code_is(reader->code.word, enders);
}

static void skip_to(ActionReader *reader, const char *enders) {
    while (!is_at_end(reader, enders))
        code_skip(&reader->code);
}

// value: NUMBER | !? NAME (+ | -) NUMBER     Either may stand in brackets.
static void read_new_value(ActionReader *reader, CodeReader code, Span variable) {
    int32_t value;
    code_accept(&code, "(");
    if (action_accept_number(&code, &value))
        return deed_add_change(reader, DEED_SET, variable, value);
    code_accept(&code, "!");
    bool is_same = code_is(code_take(&code), span_copy(reader->arena, variable));
    CodeWord sign = code_take(&code);
    if (is_same && code_is(sign, "+ -") && action_accept_number(&code, &value))
        deed_add_change(reader, DEED_ADD, variable, code_is(sign, "-") ? -value : value);
}

// change: incr NAME | decr NAME | NAME := value
static bool read_change(ActionReader *reader) {
    CodeReader code = reader->code;
    CodeWord first = code_take(&code), second = code_take(&code);
    if (code_is(first, "incr decr"))
        deed_add_change(reader, DEED_ADD, second.span, code_is(first, "incr") ? 1 : -1);
    else if (code_is(second, ":="))
        read_new_value(reader, code, first.span);
    return code_is(first, "incr decr") || code_is(second, ":=");
}

// call: ENTRY argument... lexbuf
static bool is_call(CodeReader arguments) {
    enum { MOST_ARGUMENTS = 20 };
    for (int count = 0; count < MOST_ARGUMENTS && !code_is(arguments.word, ENDS_EXPRESSION);
         count++) {
        if (code_is(arguments.word, "lexbuf"))
            return true;
        code_skip(&arguments);
    }
    return false;
}

static bool read_calls(ActionReader *reader, Span text) {
    bool has_call = false, is_member = false;
    for (CodeReader code = code_open(text, true); code.word.kind != CODE_END;) {
        CodeWord word = code_take(&code);
        uint32_t entry = is_member ? NO_NUMBER : action_condition(reader, word);
        is_member = code_is(word, ".");
        if (entry == NO_NUMBER || !is_call(code))
            continue;
        Span parameter = reader->scanner->conditions.items[entry].parameter;
        if (parameter.source)
            read_new_value(reader, code, parameter);
        deed_add(reader, (Deed){DEED_CALL, word.span, .target = entry});
        has_call = true;
    }
    return has_call;
}

static bool is_capitalised(CodeWord word) {
    return word.kind == CODE_NAME && isupper((uint8_t)*span_text(word.span));
}

static bool is_only_effect(CodeWord module, CodeWord word) {
    return code_is(module, "Buffer Printf Format") || code_is(word, "ignore printf flush") ||
           word.kind != CODE_NAME || strncmp(span_text(word.span), "print_", strlen("print_")) == 0;
}

// A constructor, perhaps with its module and an argument, is the token.
static void read_simple(ActionReader *reader, bool is_tail) {
    CodeReader code = reader->code;
    uint32_t start = code.word.span.start;
    bool is_change = read_change(reader);
    skip_to(reader, ENDS_EXPRESSION);
    Span text = action_since(reader, start);
    bool has_call = read_calls(reader, text), is_variant = code_accept(&code, "`");
    CodeWord module = code.word, word = code_take(&code);
    while (is_capitalised(word) && code_accept(&code, "."))
        word = code_take(&code);
    if (code_is(word, "raise failwith exit invalid_arg raise_notrace"))
        deed_add(reader, (Deed){DEED_STOP, .span = text});
    else if (is_tail && (is_variant || is_capitalised(word)))
        deed_add(reader, (Deed){DEED_RETURN, text, .name = span_copy(reader->arena, word.span)});
    else if (is_tail && !has_call && !is_change && !is_only_effect(module, word))
        deed_add(reader, (Deed){DEED_RETURN, text, .name = "?", .is_doubtful = true});
}

static void read_sequence(ActionReader *reader, bool is_tail);
static void read_expression(ActionReader *reader, bool is_tail);

// cases: |? PATTERN -> sequence (| PATTERN -> sequence)...     The last is the guess.
static void read_cases(ActionReader *reader, Span subject, bool is_tail) {
    Numbers tests = {0};
    code_accept(&reader->code, "|");
    do {
        skip_to(reader, "->");
        code_take(&reader->code);
        uint32_t test = branch_open(reader, subject);
        read_sequence(reader, is_tail);
        branch_else(reader, test);
        vector_push(reader->arena, &tests, test);
    } while (tests.count < ACTION_NESTING_LIMIT && code_accept(&reader->code, "|"));
    Deed *deeds = reader->action->deeds.items;
    uint32_t guess = tests.count - 1;
    while (guess > 0 && deeds[tests.items[guess] + 1].kind == DEED_STOP)
        guess--;
    deeds[tests.items[guess]].comparison = COMPARES_ANY;
    FOR_EACH_REVERSED (test, &tests)
        branch_close(reader, *test);
}

// if ... then expression (else expression)?
static void read_if(ActionReader *reader, uint32_t start, bool is_tail) {
    uint32_t condition = reader->code.word.span.start;
    skip_to(reader, "then");
    uint32_t test = branch_open(reader, action_since(reader, condition));
    reader->action->deeds.items[test].span.start = start;
    code_take(&reader->code);
    read_expression(reader, is_tail);
    branch_else(reader, test);
    if (code_accept(&reader->code, "else"))
        read_expression(reader, is_tail);
    branch_close(reader, test);
}

// try sequence with cases     A handler that names a token is the guess: `with Not_found -> NAME`.
static void read_try(ActionReader *reader, Span keyword, bool is_tail) {
    uint32_t test = branch_open(reader, span_before(keyword));
    reader->action->deeds.items[test].span = keyword;
    read_sequence(reader, is_tail);
    branch_else(reader, test);
    uint32_t handler = reader->action->deeds.count;
    if (code_accept(&reader->code, "with"))
        read_cases(reader, span_before(keyword), is_tail);
    branch_close(reader, test);
    bool names_token = false;
    for (uint32_t index = handler; index < reader->action->deeds.count; index++) {
        const Deed *deed = &reader->action->deeds.items[index];
        names_token |= deed->kind == DEED_RETURN && !deed->is_doubtful;
    }
    reader->action->deeds.items[test].comparison = names_token ? 0 : COMPARES_ANY;
}

// let ... = sequence (and ... = sequence)... in sequence     A local function is not run there.
static void read_let(ActionReader *reader, bool is_tail) {
    do {
        uint32_t name_count = 0, deed_count = reader->action->deeds.count;
        for (; !is_at_end(reader, "= in"); code_skip(&reader->code))
            name_count = code_is(reader->code.word, ", :") ? 0 : name_count + 1;
        if (code_accept(&reader->code, "="))
            read_sequence(reader, false);
        reader->action->deeds.count = name_count > 1 ? deed_count : reader->action->deeds.count;
    } while (code_accept(&reader->code, "and"));
    code_accept(&reader->code, "in");
    read_sequence(reader, is_tail);
}

static bool is_whole_group(CodeReader code) {
    return code_is(code.word, "( begin") && code_skip(&code) &&
           (code.word.kind == CODE_END || code_is(code.word, ENDS_EXPRESSION));
}

static void read_expression(ActionReader *reader, bool is_tail) {
    CodeReader *code = &reader->code;
    Span first = code->word.span;
    if (!action_descend(reader))
        return;
    if (code_accept(code, "if")) {
        read_if(reader, first.start, is_tail);
    } else if (code_accept(code, "try")) {
        read_try(reader, first, is_tail);
    } else if (code_accept(code, "let")) {
        read_let(reader, is_tail);
    } else if (code_accept(code, "match")) {
        read_sequence(reader, false);
        code_accept(code, "with");
        read_cases(reader, action_since(reader, first.start), is_tail);
    } else if (is_whole_group(*code)) {
        code_take(code);
        read_sequence(reader, is_tail);
        skip_to(reader, ") end");
        code_take(code);
    } else {
        read_simple(reader, is_tail);
    }
    reader->depth--;
}

// What comes before a `;` gives no value, which is known only when the `;` is reached.
static void drop_values(LexAction *action, uint32_t first) {
    for (uint32_t index = first; index < action->deeds.count; index++)
        if (action->deeds.items[index].kind == DEED_RETURN)
            action->deeds.items[index] = (Deed){DEED_JUMP, .next = index + 1};
}

// sequence: expression (; expression)... ;?
static void read_sequence(ActionReader *reader, bool is_tail) {
    for (;;) {
        uint32_t first = reader->action->deeds.count;
        read_expression(reader, is_tail);
        if (!code_accept(&reader->code, ";") || is_at_end(reader, ENDS_EXPRESSION))
            return;
        drop_values(reader->action, first);
    }
}

// A call after which nothing is left to do is a tail call. A test matters if either side does.
static void finish_action(LexAction *action) {
    Deed *deeds = action->deeds.items;
    uint32_t count = action->deeds.count, next_that_matters = count;
    for (uint32_t index = count; index-- > 0;) {
        Deed *deed = &deeds[index];
        uint32_t next = deed->kind == DEED_JUMP ? deed->next : index + 1;
        next = next < count && deeds[next].kind == DEED_JUMP ? deeds[next].next : next;
        if (deed->kind == DEED_JUMP)
            deed->next = next;
        if (deed->kind == DEED_CALL && next == count)
            deed->kind = DEED_BEGIN;
        if (deed->kind == DEED_TEST)
            deed->is_doubtful = next_that_matters < deeds[deed->next - 1].next;
        next_that_matters = deed->kind < DEED_SET ? index : next_that_matters;
    }
}

static bool names_tokens(const LexScanner *scanner, const LexCondition *entry) {
    FOR_EACH (rule, &entry->rules)
        FOR_EACH (deed, &scanner->rules.items[*rule].action.deeds)
            if (deed->kind == DEED_RETURN && !deed->is_doubtful)
                return true;
    return false;
}

// In an entry point that names no token, an unknown value is not taken for one.
void ocamllex_read_actions(Arena *arena, LexScanner *scanner) {
    FOR_EACH (entry, &scanner->conditions) {
        FOR_EACH (rule, &entry->rules) {
            LexAction *action = &scanner->rules.items[*rule].action;
            ActionReader reader = {arena, scanner, action, .code = code_open(action->span, true)};
            read_sequence(&reader, true);
        }
        bool has_tokens = names_tokens(scanner, entry);
        FOR_EACH (rule, &entry->rules) {
            if (!has_tokens)
                drop_values(&scanner->rules.items[*rule].action, 0);
            finish_action(&scanner->rules.items[*rule].action);
        }
    }
}
