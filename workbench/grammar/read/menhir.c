// The parser of Menhir's files, in both of its syntaxes. Those of ocamlyacc are a part of the
// older.
#include "workbench/grammar/read/menhir.h"

#include "base/messages.h"

// The rules that every Menhir file may use. An empty action gives no value.
static const char STANDARD_RULES[] =
    "option(X): {} | X {}\n"
    "%inline ioption(X): {} | X {}\n"
    "boption(X): {0} | X {1}\n"
    "loption(X): {} | X {}\n"
    "list(X): {} | X list(X) {}\n"
    "nonempty_list(X): X {} | X nonempty_list(X) {}\n"
    "separated_nonempty_list(S, X): X {} | X S separated_nonempty_list(S, X) {}\n"
    "%inline separated_list(S, X): loption(separated_nonempty_list(S, X)) {}\n"
    "%inline pair(X, Y): X Y {}\n"
    "%inline separated_pair(X, S, Y): X S Y {}\n"
    "%inline preceded(O, X): O X {$2}\n"
    "%inline terminated(X, C): X C {$1}\n"
    "%inline delimited(O, X, C): O X C {$2}\n"
    "%inline endrule(X): X {$1}\n"
    "%inline anonymous(X): X {$1}\n"
    "midrule(X): X {$1}\n"
    "embedded(X): X {$1}\n"
    "%inline epsilon: {}\n"
    "%inline rev(X): X {}\n"
    "%inline flatten(X): X {}\n"
    "%inline append(X, Y): X Y {}\n";

typedef struct {
    TokenCursor cursor;
    GrammarBuilder *builder;
    MenhirFile file;
    bool is_new_syntax; // of the rule being read
    uint32_t depth;
} Reader;

uint32_t menhir_terminal(GrammarBuilder *builder, const YaccToken *token) {
    char quote = token->kind == YACC_STRING ? '"' : 0;
    uint32_t symbol = builder_symbol(builder, token->text, quote, token->span);
    builder->symbols.items[symbol].is_declared_terminal |= quote || token_is(token, "error");
    return symbol;
}

static bool is_symbol(const YaccToken *token) {
    return token->kind == YACC_NAME || token->kind == YACC_STRING;
}

// terminals: (TAG | NAME STRING? | ,)...
static void read_terminals(Reader *reader, bool are_ranked) {
    GrammarBuilder *builder = reader->builder;
    TokenCursor *cursor = &reader->cursor;
    for (; is_symbol(cursor->next) || cursor->next->kind == YACC_TAG || token_is(cursor->next, ",");
         cursor->next++) {
        if (!is_symbol(cursor->next))
            continue;
        uint32_t symbol = menhir_terminal(builder, cursor->next);
        builder->symbols.items[symbol].is_declared_terminal = true;
        if (are_ranked)
            grammar_read_rank(builder, symbol, cursor->next->span, cursor->diagnostics);
        else if (cursor->next->kind == YACC_NAME && cursor->next[1].kind == YACC_STRING)
            builder_alias(builder, symbol, menhir_terminal(builder, ++cursor->next));
    }
}

// start: (TAG | NAME | ,)...
static void read_start(Reader *reader) {
    for (const YaccToken *token = reader->cursor.next;
         token->kind == YACC_NAME || token->kind == YACC_TAG || token_is(token, ","); token++) {
        if (token->kind == YACC_NAME && reader->builder->start == NO_NUMBER)
            reader->builder->start = builder_symbol(reader->builder, token->text, 0, token->span);
        else if (token->kind == YACC_NAME)
            report_warning(reader->cursor.diagnostics, token->span, "ignored-directive",
                           "only the first start symbol is used");
    }
}

// declaration: DIRECTIVE ...     It ends at the next one.
static void read_declaration(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    const YaccToken *directive = cursor->next++;
    if (grammar_read_level(reader->builder, directive->text))
        read_terminals(reader, true);
    else if (token_is(directive, "%token"))
        read_terminals(reader, false);
    else if (token_is(directive, "%start"))
        read_start(reader);
    else if (!token_is(directive, "%type") && !token_is(directive, "%parameter") &&
             !token_is(directive, "%on_error_reduce") && !token_is(directive, "%attribute"))
        report_error(cursor->diagnostics, directive->span, "unknown-directive",
                     "unknown directive `%s`", directive->text);
    while (cursor->next->kind != YACC_DIRECTIVE && cursor->next->kind < YACC_SECTION)
        cursor->next++;
}

// No semicolon need end a rule, so this looks for `name :` or `name(x, y) :`.
static bool starts_rule(const YaccToken *token) {
    if (token_is(token, "%inline") || token_is(token, "%public") ||
        (token_is(token, "let") && token[1].kind == YACC_NAME))
        return true;
    if (token++->kind != YACC_NAME)
        return false;
    if (!token_is(token, "("))
        return token_is(token, ":");
    for (token++; token->kind == YACC_NAME || token_is(token, ",");)
        token++;
    return token_is(token, ")") && token_is(token + 1, ":");
}

static void read_branches(Reader *reader, MenhirRule *rule);

// argument: branches     A lone symbol stands for itself.
static MenhirUse read_argument(Reader *reader) {
    MenhirRule *rule = NEW(reader->builder->arena, MenhirRule);
    *rule = (MenhirRule){reader->cursor.next, .is_inline = true};
    if (cursor_allows_depth(&reader->cursor, ++reader->depth))
        read_branches(reader, rule);
    reader->depth--;
    const MenhirBranch *only = rule->branches.count == 1 ? rule->branches.items : NULL;
    bool is_plain = only && only->uses.count == 1 && !only->precedence &&
                    reader->cursor.next[-1].kind != YACC_CODE &&
                    reader->cursor.next[-1].kind != YACC_TAG;
    return is_plain ? only->uses.items[0] : (MenhirUse){rule->name, .anonymous = rule};
}

// use: SYMBOL | NAME ( argument, ... ) | use ? | use * | use +
static MenhirUse read_use(Reader *reader) {
    static const char *const SHORTHANDS[][2] = {
        {"?", "option"}, {"*", "list"}, {"+", "nonempty_list"}};
    Arena *arena = reader->builder->arena;
    TokenCursor *cursor = &reader->cursor;
    MenhirUse use = {.token = cursor->next++};
    if (cursor_take(cursor, "(")) {
        do
            vector_push(arena, &use.arguments, read_argument(reader));
        while (cursor_take(cursor, ","));
        cursor_expect(cursor, ")");
    }
    for (uint32_t index = 0, depth = reader->depth; index < COUNT_OF(SHORTHANDS);) {
        if (!cursor_take(cursor, SHORTHANDS[index][0])) {
            index++;
            continue;
        }
        YaccToken name = {YACC_NAME, SHORTHANDS[index][1], .span = cursor->next[-1].span};
        MenhirUse inner = use;
        use = (MenhirUse){.token = arena_copy(arena, &name, sizeof name)};
        vector_push(arena, &use.arguments, inner);
        index = cursor_allows_depth(cursor, ++depth) ? 0 : COUNT_OF(SHORTHANDS);
    }
    return use;
}

// pattern: NAME = | ~ = | ( ... ) =     Gives the name, `~`, or NULL.
static const char *read_pattern(TokenCursor *cursor) {
    const YaccToken *last = cursor->next;
    for (uint32_t depth = token_is(last, "("); depth && last[1].kind != YACC_END;) {
        last++;
        depth += token_is(last, "(") - token_is(last, ")");
    }
    if (last->kind == YACC_END || !token_is(last + 1, "="))
        return NULL;
    cursor->next = last + 2;
    if (!is_symbol(cursor->next))
        cursor_reject(cursor);
    return last->text;
}

static Span code_for_operand(Arena *arena, uint32_t number) {
    const Source *source = source_from_text(arena, "", arena_format(arena, "$%u", number));
    return (Span){source, 0, source->length};
}

// In the new syntax a branch has the value of its last symbol, and `<>` that of its only name.
static Span implied_code(Arena *arena, const MenhirBranch *branch, const YaccToken *tag) {
    uint32_t number = tag ? 0 : branch->uses.count, count = 0;
    for (uint32_t index = 0; tag && index < branch->uses.count; index++)
        if (branch->uses.items[index].binding && count++ == 0)
            number = index + 1;
    bool is_identity = !tag || (count == 1 && tag->span.end - tag->span.start == strlen("<>"));
    return number && is_identity ? code_for_operand(arena, number) : tag ? tag->span : (Span){0};
}

static void read_precedence(TokenCursor *cursor, MenhirBranch *branch) {
    if (!cursor_take(cursor, "%prec"))
        return;
    if (is_symbol(cursor->next))
        branch->precedence = cursor->next++;
    else
        cursor_reject(cursor);
}

// branch: (pattern? use ;?)... (%prec SYMBOL)? (CODE | TAG)? (%prec SYMBOL)?
static MenhirBranch read_branch(Reader *reader) {
    Arena *arena = reader->builder->arena;
    TokenCursor *cursor = &reader->cursor;
    MenhirBranch branch = {0};
    for (;;) {
        read_precedence(cursor, &branch);
        const char *binding = read_pattern(cursor);
        if (!is_symbol(cursor->next) || starts_rule(cursor->next))
            break;
        vector_push(arena, &branch.uses, read_use(reader));
        MenhirUse *use = &vector_last(&branch.uses);
        use->binding = binding && *binding == '~' ? use->token->text : binding;
        while (cursor_take(cursor, ";"))
            continue;
    }
    if (cursor->next->kind == YACC_CODE)
        branch.code = yacc_code_of(cursor->next++);
    else if (reader->is_new_syntax)
        branch.code =
            implied_code(arena, &branch, cursor->next->kind == YACC_TAG ? cursor->next++ : NULL);
    read_precedence(cursor, &branch);
    return branch;
}

// branches: `|`? branch (`|` branch)...     Several in a row may share the action of the last.
static void read_branches(Reader *reader, MenhirRule *rule) {
    uint32_t first_idle = rule->branches.count;
    cursor_take(&reader->cursor, "|");
    do {
        MenhirBranch branch = read_branch(reader);
        vector_push(reader->builder->arena, &rule->branches, branch);
        for (; branch.code.source && first_idle < rule->branches.count; first_idle++) {
            MenhirBranch *sharer = &rule->branches.items[first_idle];
            sharer->code = branch.code;
            if (reader->cursor.next[-1].kind != YACC_CODE)
                sharer->precedence = sharer->precedence ?: branch.precedence;
        }
        while (cursor_take(&reader->cursor, ";"))
            continue;
    } while (cursor_take(&reader->cursor, "|"));
}

// A second definition adds branches to the first.
static MenhirRule *define(Reader *reader, MenhirRule head) {
    Arena *arena = reader->builder->arena;
    MenhirRule *rule = map_get_name(&reader->file.rules_by_name, head.name->text);
    if (rule && rule->name->span.source == head.name->span.source)
        return rule;
    rule = arena_copy(arena, &head, sizeof head);
    map_put_name(arena, &reader->file.rules_by_name, head.name->text, rule);
    if (head.name->span.source == reader->file.source)
        vector_push(arena, &reader->file.rules, rule);
    return rule;
}

// rule: (%public | %inline)... head : branches | %public? let head (:= | ==) branches
// head: NAME | NAME ( NAME, ... )
static void read_rule(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    MenhirRule head = {0};
    while (token_is(cursor->next, "%inline") || token_is(cursor->next, "%public"))
        head.is_inline |= token_is(cursor->next++, "%inline");
    reader->is_new_syntax = cursor->next->kind == YACC_NAME && cursor->next[1].kind == YACC_NAME &&
                            cursor_take(cursor, "let");
    if (cursor->next->kind != YACC_NAME)
        return cursor_reject(cursor);
    head.name = cursor->next++;
    if (cursor_take(cursor, "(")) {
        for (; cursor->next->kind == YACC_NAME; cursor_take(cursor, ","))
            vector_push(reader->builder->arena, &head.parameters, cursor->next++->text);
        cursor_expect(cursor, ")");
    }
    if (reader->is_new_syntax && cursor_take(cursor, "=="))
        head.is_inline = true;
    else
        cursor_expect(cursor, reader->is_new_syntax ? ":=" : ":");
    MenhirRule *rule = define(reader, head);
    uint32_t first = rule->branches.count;
    read_branches(reader, rule);
    if (first && head.parameters.count == rule->parameters.count)
        for (uint32_t index = first; index < rule->branches.count; index++)
            rule->branches.items[index].parameters = head.parameters.items;
}

static void read_rules(Reader *reader) {
    while (reader->cursor.next->kind < YACC_SECTION) {
        if (starts_rule(reader->cursor.next))
            read_rule(reader);
        else
            cursor_reject(&reader->cursor);
    }
}

// file: declaration... %% rule... %%?
void grammar_read_menhir(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics) {
    const Source *standard = source_from_text(builder->arena, "", STANDARD_RULES);
    Reader reader = {
        {tool_scan(builder, standard, NOTATION_MENHIR, diagnostics), .diagnostics = diagnostics},
        builder,
        .file.source = source};
    read_rules(&reader);
    TokenCursor *cursor = &reader.cursor;
    cursor->next = tool_scan(builder, source, NOTATION_MENHIR, diagnostics);
    if (!cursor->next)
        return;
    while (cursor->next->kind == YACC_DIRECTIVE || token_is(cursor->next, ";"))
        if (!cursor_take(cursor, ";"))
            read_declaration(&reader);
    if (cursor->next->kind == YACC_SECTION)
        cursor->next++;
    else
        cursor_expect(cursor, "%%");
    read_rules(&reader);
    if (!cursor->has_failed)
        menhir_expand(builder, &reader.file, diagnostics);
}
