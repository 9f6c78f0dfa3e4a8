// The actions of Lex: statements of C.
#include <ctype.h>
#include <string.h>

#include "workbench/scanner/action_reader.h"

#define INPUT_FUNCTIONS                                                                            \
    "input yyinput unput yyunput yyrestart yy_switch_to_buffer yypush_buffer_state "               \
    "yypop_buffer_state yy_set_bol"
#define CONTROL_WORDS "BEGIN yy_push_state yy_pop_state yyless yymore yyterminate REJECT"

// A macro or a function of the file that returns a token or changes the scanner.
typedef struct {
    Span body;
    bool is_macro, has_parameters, gives_token;
} Helper;

// The scanners of this compiler add their tokens to a list, with functions of this prefix.
static bool adds_token(CodeWord word) {
    return word.kind == CODE_NAME &&
           strncmp(span_text(word.span), "scanner_add", strlen("scanner_add")) == 0;
}

static void keep_helper(Arena *arena, Map *helpers, Span name, Helper helper) {
    bool matters = false;
    for (CodeReader code = code_open(helper.body, false); code.word.kind != CODE_END;) {
        CodeWord word = code_take(&code);
        helper.gives_token |= adds_token(word) || (helper.is_macro && code_is(word, "return"));
        matters |= code_is(word, INPUT_FUNCTIONS " " CONTROL_WORDS);
    }
    if (matters || helper.gives_token)
        map_put(arena, helpers, span_text(name), name.end - name.start,
                arena_copy(arena, &helper, sizeof helper));
}

static void read_macro(Arena *arena, Map *helpers, CodeReader *code) {
    Span name = code_take(code).span;
    Helper helper = {.is_macro = true, .has_parameters = name.source->text[name.end] == '('};
    if (helper.has_parameters)
        code_skip(code);
    helper.body = (Span){name.source, code->last_end, code->last_end};
    for (bool goes_on = false; code->word.kind != CODE_END && (goes_on || !code->word.starts_line);)
        goes_on = code_is(code_take(code), "\\");
    helper.body.end = code->last_end;
    keep_helper(arena, helpers, name, helper);
}

static void find_helpers(Arena *arena, Map *helpers, Span text) {
    for (CodeReader code = code_open(text, false); code.word.kind != CODE_END;) {
        CodeWord word = code_take(&code);
        if (code_is(word, "#") && code_accept(&code, "define")) {
            read_macro(arena, helpers, &code);
        } else if (word.kind == CODE_NAME && code_is(code.word, "(") && code_skip(&code) &&
                   code_is(code.word, "{")) {
            Span body = code.word.span;
            code_skip(&code);
            body.end = code.last_end;
            keep_helper(arena, helpers, word.span, (Helper){.body = body});
        }
    }
}

static bool is_constant(CodeWord word) {
    if (word.kind != CODE_NAME)
        return word.kind == CODE_CHARACTER;
    for (uint32_t index = word.span.start; index < word.span.end; index++)
        if (islower((uint8_t)word.span.source->text[index]))
            return false;
    return true;
}

// The first argument that is a character or a name in capitals. Its kind is CODE_END if none is.
static CodeWord constant_argument(CodeReader code) {
    while (code_accept(&code, "( ,")) {
        CodeWord word = code.word;
        if (is_constant(word) && code_skip(&code) && code_is(code.word, ", )"))
            return word;
        while (!code_is(code.word, ", ) ;") && code_skip(&code))
            continue;
    }
    return (CodeWord){CODE_END, .span = code.word.span};
}

static bool names_first_character(CodeReader code) {
    if (code_accept(&code, "*"))
        return code_is(code.word, "yytext");
    return code_accept(&code, "yytext") && code_accept(&code, "[") && code_is(code.word, "0");
}

static void skip_decoration(CodeReader *code) {
    for (;;) {
        CodeReader ahead = *code;
        if (code_accept(&ahead, "(") && code_accept(&ahead, "int char unsigned"))
            code_skip(code);
        else if (code_take(&ahead).kind == CODE_NAME && code_accept(&ahead, ":: ."))
            *code = ahead;
        else if (!code_accept(code, "("))
            return;
    }
}

// value: NAME | CHARACTER | NUMBER | yytext[0] | make_NAME(...) | NAME(..., TOKEN, ...)
// Brackets, casts and the names of namespaces may come before it.
static Deed returned(const ActionReader *reader, Span value) {
    CodeReader code = code_open(value, false);
    skip_decoration(&code);
    if (names_first_character(code))
        return (Deed){DEED_RETURN_TEXT, .span = value};
    CodeWord word = code_take(&code);
    Deed deed = {DEED_RETURN, value, .name = span_copy(reader->arena, word.span)};
    if (word.kind == CODE_END || code_is(word, "0 EOF YY_NULL YYEOF"))
        deed.kind = DEED_STOP;
    else if (strncmp(deed.name, "make_", strlen("make_")) == 0)
        deed.name += strlen("make_");
    else if (constant_argument(code).kind != CODE_END)
        deed.name = span_copy(reader->arena, constant_argument(code).span);
    else if (code.word.kind != CODE_END && !code_is(code.word, ")"))
        deed = (Deed){DEED_RETURN, value, .name = "?", .is_doubtful = true};
    return deed;
}

static void read_return(ActionReader *reader) {
    uint32_t start = reader->code.word.span.start;
    while (!code_is(reader->code.word, "; }") && code_skip(&reader->code))
        continue;
    deed_add(reader, returned(reader, action_since(reader, start)));
}

// BEGIN NAME | BEGIN(NAME) | yy_push_state(NAME)
static void read_move(ActionReader *reader, DeedKind kind, uint32_t start) {
    while (code_accept(&reader->code, "("))
        continue;
    CodeWord name = code_take(&reader->code);
    uint32_t target = code_is(name, "0") ? 0 : action_condition(reader, name);
    bool is_known = target != NO_NUMBER;
    is_known |= kind == DEED_PUSH && code_is(name, "YY_START YYSTATE");
    while (!is_known && !code_is(reader->code.word, "; }") && code_skip(&reader->code))
        continue;
    deed_add(reader,
             (Deed){is_known ? kind : DEED_OTHER, action_since(reader, start), .target = target});
}

// yyless(NUMBER) | yyless(yyleng - NUMBER)
static void read_less(ActionReader *reader, uint32_t start) {
    CodeReader code = reader->code;
    Deed deed = {.kind = DEED_LESS};
    code_accept(&code, "(");
    bool gives_back = code_accept(&code, "yyleng");
    if ((gives_back && !code_accept(&code, "-")) || !action_accept_number(&code, &deed.value) ||
        !code_is(code.word, ")") || (gives_back && !deed.value))
        deed.kind = DEED_OTHER;
    deed.value *= gives_back ? -1 : 1;
    code_skip(&reader->code);
    deed.span = action_since(reader, start);
    deed_add(reader, deed);
}

static void read_statements(ActionReader *reader);

static void read_helper(ActionReader *reader, CodeWord name) {
    Helper *helper =
        map_get(reader->helpers, span_text(name.span), name.span.end - name.span.start);
    if (!helper && !adds_token(name))
        return;
    CodeWord token = constant_argument(reader->code);
    if (token.kind != CODE_END && (!helper || helper->gives_token)) {
        code_skip(&reader->code);
        token.span.start += helper ? 0 : MINIMUM(strlen("ML_"), token.span.end - token.span.start);
        deed_add(reader,
                 (Deed){DEED_RETURN, name.span, .name = span_copy(reader->arena, token.span)});
    } else if (helper && helper->is_macro && !helper->has_parameters && !reader->is_in_macro) {
        ActionReader inner = *reader;
        inner.code = code_open(helper->body, false);
        inner.is_in_macro = true;
        read_statements(&inner);
    } else if (!helper || helper->gives_token) {
        deed_add(reader, (Deed){DEED_RETURN, name.span, .name = "?", .is_doubtful = true});
    } else {
        deed_add(reader, (Deed){DEED_OTHER, .span = name.span});
    }
}

// change: ++ NAME | -- NAME | NAME ++ | NAME -- | NAME (= | += | -=) NUMBER
static void read_change(ActionReader *reader) {
    CodeReader code = reader->code;
    CodeWord first = code_take(&code), second = code_take(&code);
    CodeWord name = code_is(first, "++ --") ? second : first;
    CodeWord sign = code_is(first, "++ --") ? first : second;
    int32_t value = 1;
    if (name.kind == CODE_NAME &&
        (code_is(sign, "++ --") ||
         (code_is(sign, "= += -=") && action_accept_number(&code, &value))) &&
        code_is(code.word, ";"))
        deed_add_change(reader, code_is(sign, "=") ? DEED_SET : DEED_ADD, name.span,
                        code_is(sign, "-- -=") ? -value : value);
}

static void read_word(ActionReader *reader, CodeWord word) {
    static const struct {
        const char *words;
        DeedKind kind;
    } PLAIN[] = {{"yy_pop_state", DEED_POP},
                 {"yymore", DEED_MORE},
                 {"REJECT", DEED_REJECT},
                 {"yyterminate exit abort throw YY_FATAL_ERROR", DEED_STOP},
                 {INPUT_FUNCTIONS " goto", DEED_OTHER}};
    for (size_t index = 0; index < COUNT_OF(PLAIN); index++)
        if (code_is(word, PLAIN[index].words))
            deed_add(reader, (Deed){PLAIN[index].kind, .span = word.span});
    if (code_is(word, "return"))
        read_return(reader);
    else if (code_is(word, "BEGIN yy_push_state"))
        read_move(reader, code_is(word, "BEGIN") ? DEED_BEGIN : DEED_PUSH, word.span.start);
    else if (code_is(word, "yyless"))
        read_less(reader, word.span.start);
    else
        read_helper(reader, word);
}

static void read_simple_statement(ActionReader *reader) {
    CodeReader *code = &reader->code;
    read_change(reader);
    while (code->word.kind != CODE_END && !code_accept(code, ";") &&
           !code_is(code->word, "{ } if else switch while for do")) {
        CodeWord word = code_take(code);
        if (word.kind == CODE_NAME)
            read_word(reader, word);
    }
}

static void read_statement(ActionReader *reader);

// A loop or a switch counts as an `if` that cannot be decided.
static void read_branch(ActionReader *reader) {
    CodeReader *code = &reader->code;
    CodeWord keyword = code_take(code);
    CodeReader inside = *code;
    code_skip(code);
    for (; inside.word.span.start < code->last_end; code_take(&inside))
        if (code_is(inside.word, INPUT_FUNCTIONS))
            deed_add(reader, (Deed){DEED_OTHER, .span = inside.word.span});
    bool is_if = code_is(keyword, "if");
    uint32_t test =
        branch_open(reader, action_since(reader, is_if ? keyword.span.end : keyword.span.start));
    reader->action->deeds.items[test].span.start = keyword.span.start;
    read_statement(reader);
    branch_else(reader, test);
    if (is_if && code_accept(code, "else"))
        read_statement(reader);
    branch_close(reader, test);
}

// statement: { statement... } | if ( ... ) statement (else statement)? | loop | ... ;
static void read_statement(ActionReader *reader) {
    if (!action_descend(reader))
        return;
    if (code_accept(&reader->code, "{")) {
        read_statements(reader);
        code_accept(&reader->code, "}");
    } else if (code_is(reader->code.word, "if switch while for")) {
        read_branch(reader);
    } else if (!code_accept(&reader->code, "do else")) {
        read_simple_statement(reader);
    }
    reader->depth--;
}

static void read_statements(ActionReader *reader) {
    while (reader->code.word.kind != CODE_END && !code_is(reader->code.word, "}"))
        read_statement(reader);
}

void lex_read_actions(Arena *arena, LexScanner *scanner) {
    Map helpers = {0};
    FOR_EACH (text, &scanner->code)
        find_helpers(arena, &helpers, *text);
    for (uint32_t number = scanner->rules.count - 1; number > DEFAULT_RULE; number--) {
        LexRule *rule = &scanner->rules.items[number];
        if (rule->shares_action) {
            rule->action = rule[1].action;
            continue;
        }
        ActionReader reader = {arena, scanner, &rule->action, code_open(rule->action.span, false),
                               .helpers = &helpers};
        read_statements(&reader);
    }
}
