#include "mips-sim/asm/macros.h"

#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"

// In a body, a token's `scope` may mark it as one of the macro's own labels, to which each use
// gives a real scope, or as the parameter whose index is its `number`.
#define OWN_LABEL UINT32_MAX
#define PARAMETER (UINT32_MAX - 1)

struct Macro {
    const char *name;
    Span span;
    AsmTokens parameters;
    AsmTokens body;   // its statements, each with its TOKEN_END
    Macro *same_name; // an earlier one, with another number of parameters
};

typedef struct {
    const AsmToken *first, *end;
} TokenRun;

typedef VECTOR(TokenRun) Arguments;

static bool charge(Assembler *assembler, TokenRun run, Span span) {
    for (const AsmToken *token = run.first; token < run.end; token++)
        assembler->expanded_tokens += 1 + token->length / ASM_TOKEN_WEIGHT;
    return assembler->expanded_tokens <= ASM_EXPANSION_LIMIT ||
           asm_fatal(assembler, span, "limit", "macros and `.eqv` make more than %d tokens",
                     ASM_EXPANSION_LIMIT);
}

// The copies stand where `replaced` stood, so that errors point at what the user wrote there.
static void append_replacement(Assembler *assembler, Arena *arena, AsmTokens *output,
                               const AsmToken *replaced, TokenRun run) {
    if (!charge(assembler, run, asm_span(assembler, replaced)))
        return;
    for (const AsmToken *token = run.first; token < run.end; token++) {
        AsmToken copy = *token;
        copy.start = replaced->start;
        copy.end = replaced->end;
        if (token == run.first)
            copy.follows_blank = replaced->follows_blank;
        vector_push(arena, output, copy);
    }
}

// '.eqv' NAME ','? TOKEN*
void macro_define_equivalence(Assembler *assembler) {
    const AsmToken *name = assembler->token;
    if (!asm_accept(assembler, TOKEN_NAME) || !asm_has_more(assembler)) {
        asm_unexpected(assembler, _(assembler->context,
                                    "`.eqv` takes a name, then the text that it stands for"));
        return;
    }
    if (assembler->token->kind == '=' && assembler->token[1].kind != TOKEN_END)
        asm_warning(assembler, asm_span(assembler, assembler->token++), "ignored-operand",
                    "`.eqv` takes no `=`, so this one is ignored");
    size_t count = 0;
    while (assembler->token[count].kind != TOKEN_END)
        count++;
    if (!charge(assembler, (TokenRun){assembler->token, assembler->token + count}, assembler->span))
        return;
    Arena *arena = &assembler->scratch;
    const AsmToken *copy = arena_copy(arena, assembler->token, (count + 1) * sizeof(AsmToken));
    void **slot = map_slot(arena, &assembler->unit->equivalences, name->text, name->length);
    if (!*slot) {
        *slot = NEW(arena, Equivalence);
        vector_push(arena, &assembler->unit->equivalence_list, *slot);
    }
    *(Equivalence *)*slot = (Equivalence){*name, asm_span(assembler, name), copy, copy + count};
}

static const Equivalence *find_equivalence(const Assembler *assembler, const AsmToken *token) {
    if (token->kind != TOKEN_NAME)
        return NULL;
    return map_get(&assembler->unit->equivalences, token->text, token->length);
}

// The text of an `.eqv` is replaced when it is defined, so no replacement is looked at again.
const AsmToken *macro_apply_equivalences(Assembler *assembler, Arena *arena,
                                         const AsmToken *tokens) {
    const AsmToken *token = tokens;
    while (token->kind != TOKEN_END && !find_equivalence(assembler, token))
        token++;
    if (token->kind == TOKEN_END)
        return tokens;

    const AsmToken *head = statement_skip_labels(assembler, tokens);
    const AsmToken *defined = token_is(head, ".eqv") ? head + 1 : NULL;
    AsmTokens output = {0};
    for (token = tokens; token->kind != TOKEN_END; token++) {
        const Equivalence *text = token == defined ? NULL : find_equivalence(assembler, token);
        if (text)
            append_replacement(assembler, arena, &output, token,
                               (TokenRun){text->first, text->end});
        else
            vector_push(arena, &output, *token);
    }
    vector_push(arena, &output, *token);
    return output.items;
}

static bool read_parameters(Assembler *assembler, Macro *macro) {
    for (; asm_has_more(assembler); assembler->token++) {
        const AsmToken *token = assembler->token;
        if (token->kind == '(' || token->kind == ')')
            continue;
        if (token->kind != TOKEN_PARAMETER && (token->kind != TOKEN_NAME || token->text[0] != '$'))
            return asm_unexpected(
                assembler, _(assembler->context, "a macro's parameter starts with `%` or `$`"));
        if (macro->parameters.count == ASM_MACRO_PARAMETER_LIMIT)
            return asm_error(assembler, asm_span(assembler, token), "limit",
                             "a macro has at most %d parameters", ASM_MACRO_PARAMETER_LIMIT);
        vector_push(&assembler->scratch, &macro->parameters, *token);
    }
    return true;
}

// '.macro' NAME '('? PARAMETER* ')'?
// After a faulty first line the body is still skipped, or each of its lines would be an error.
void macro_open(Assembler *assembler) {
    Macro *macro = NEW(&assembler->scratch, Macro);
    const AsmToken *name = assembler->token;
    macro->span = assembler->span;
    assembler->open_macro = macro;
    if (!asm_accept(assembler, TOKEN_NAME)) {
        asm_unexpected(assembler, _(assembler->context, "the macro's name is missing here"));
        return;
    }
    macro->name = arena_string(assembler->output, name->text, name->length);
    asm_accept(assembler, ':');
    read_parameters(assembler, macro);
}

static void mark_own_names(Assembler *assembler, Macro *macro) {
    Arena arena = {.context = assembler->context};
    Map labels = {0}, parameters = {0};
    FOR_EACH (parameter, &macro->parameters)
        map_put(&arena, &parameters, parameter->text, parameter->length, parameter);
    const AsmToken *end = macro->body.items + macro->body.count;
    for (const AsmToken *token = macro->body.items; token < end; token++) {
        for (const AsmToken *head = statement_skip_labels(assembler, token); token < head;
             token += 2)
            map_put(&arena, &labels, token->text, token->length, macro);
        while (token->kind != TOKEN_END)
            token++;
    }
    FOR_EACH (token, &macro->body) {
        if (token->kind != TOKEN_NAME && token->kind != TOKEN_PARAMETER)
            continue;
        const AsmToken *parameter = map_get(&parameters, token->text, token->length);
        if (parameter) {
            token->scope = PARAMETER;
            token->number = (uint8_t)(parameter - macro->parameters.items);
        } else if (map_get(&labels, token->text, token->length)) {
            token->scope = OWN_LABEL;
        }
    }
    arena_release(&arena);
}

// It replaces an earlier macro of the same name and the same number of parameters.
static void close_macro(Assembler *assembler) {
    Macro *macro = assembler->open_macro;
    assembler->open_macro = NULL;
    if (!macro->name)
        return;
    if (macro->body.count)
        mark_own_names(assembler, macro);
    macro->same_name = map_get_name(&assembler->unit->macros, macro->name);
    for (Macro *later = macro; later->same_name; later = later->same_name)
        if (later->same_name->parameters.count == macro->parameters.count) {
            later->same_name = later->same_name->same_name;
            break;
        }
    map_put_name(&assembler->scratch, &assembler->unit->macros, macro->name, macro);
}

// A misspelt end closes the macro too, or the rest of the file would be taken for its body.
static bool ends_macro(Assembler *assembler, const AsmToken *head) {
    if (token_is(head, ".end_macro") || token_is(head, ".endm"))
        return true;
    bool is_in_two = token_is(head, ".end") && token_is(head + 1 + (head[1].kind == '-'), "macro");
    bool is_misspelt = is_in_two || token_is(head, ".endmacro") || token_is(head, "end_macro");
    if (is_misspelt) {
        const AsmToken *last = is_in_two ? head + 1 + (head[1].kind == '-') : head;
        asm_error(assembler, asm_span(assembler, head), "unclosed-macro",
                  "a macro ends with `.end_macro`");
        asm_offer(assembler, span_join(asm_span(assembler, head), asm_span(assembler, last)),
                  ".end_macro");
    }
    return is_misspelt;
}

void macro_record(Assembler *assembler, const AsmToken *tokens) {
    Macro *macro = assembler->open_macro;
    const AsmToken *head = statement_skip_labels(assembler, tokens), *end = head;
    if (token_is(head, ".macro") || assembler->source != macro->span.source) {
        macro_check_closed(assembler);
        statement_assemble(assembler, tokens);
        return;
    }
    bool is_last = ends_macro(assembler, head);
    while (!is_last && end->kind != TOKEN_END)
        end++;
    if (!charge(assembler, (TokenRun){tokens, end + 1}, macro->span))
        return;
    for (const AsmToken *token = tokens; token < end; token++)
        vector_push(&assembler->scratch, &macro->body, *token);
    AsmToken last = is_last ? (AsmToken){.text = "", .start = end->start, .end = end->start} : *end;
    vector_push(&assembler->scratch, &macro->body, last);
    if (is_last)
        close_macro(assembler);
}

void macro_check_closed(Assembler *assembler) {
    if (!assembler->open_macro)
        return;
    asm_error(assembler, assembler->open_macro->span, "unclosed-macro",
              "this macro has no `.end_macro`");
    close_macro(assembler);
}

void macro_close_stray(Assembler *assembler) {
    asm_error(assembler, assembler->span, "stray-end-of-macro", "no `.macro` is open here");
}

// Commas may be missing, so an argument also ends where two operands meet.
static bool starts_argument(const AsmToken *token) {
    uint8_t previous = token[-1].kind;
    if (previous == TOKEN_REGISTER || previous == TOKEN_STRING)
        return true;
    bool follows_operand = previous == TOKEN_NAME || previous == TOKEN_NUMBER ||
                           previous == TOKEN_CHARACTER || previous == ')';
    if (token->kind == '+' || token->kind == '-')
        return follows_operand && expression_sign_starts_item(token);
    bool is_operand = token->kind >= TOKEN_NAME && token->kind <= TOKEN_PARAMETER;
    return follows_operand && is_operand;
}

// Whether a bracket at `open` is closed by the last token, and so holds all the arguments.
static bool encloses_all(const AsmToken *open, const AsmToken *end) {
    int32_t depth = 0;
    for (const AsmToken *token = open; token < end; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (depth == 0)
            return token > open && token == end - 1;
    }
    return false;
}

static Arguments split_arguments(Arena *arena, const AsmToken *first) {
    const AsmToken *end = first;
    while (end->kind != TOKEN_END)
        end++;
    if (encloses_all(first, end)) {
        first++;
        end--;
    }
    Arguments arguments = {0};
    int32_t depth = 0;
    for (const AsmToken *token = first; token < end; token++) {
        if (token->kind == ',' && depth == 0)
            continue;
        if (depth == 0 && (token == first || token[-1].kind == ',' || starts_argument(token)))
            vector_push(arena, &arguments, (TokenRun){token, token});
        vector_last(&arguments).end = token + 1;
        depth += (token->kind == '(') - (token->kind == ')');
    }
    return arguments;
}

static void assemble_body(Assembler *assembler, const Macro *macro, const Arguments *arguments,
                          Arena *arena) {
    uint32_t scope = ++assembler->macro_uses;
    AsmTokens statement = {0};
    FOR_EACH (token, &macro->body) {
        AsmToken own = *token;
        own.scope = token->scope == OWN_LABEL ? scope : token->scope;
        append_replacement(assembler, arena, &statement, token,
                           token->scope == PARAMETER && arguments->items
                               ? arguments->items[token->number]
                               : (TokenRun){&own, &own + 1});
        if (assembler->is_halted)
            return;
        if (token->kind == TOKEN_END) {
            statement_assemble(assembler, statement.items);
            statement.count = 0;
        }
    }
}

// Macros have no conditionals, so a recursive one never ends.
static void expand(Assembler *assembler, const Macro *macro, const Arguments *arguments,
                   Arena *arena) {
    if (assembler->macro_depth == ASM_MACRO_DEPTH_LIMIT) {
        asm_fatal(assembler, assembler->span, "limit",
                  "macros are nested more than %d deep; does `%s` use itself?",
                  ASM_MACRO_DEPTH_LIMIT, macro->name);
        return;
    }
    const Source *outer_source = assembler->source;
    MacroUse use = {macro->name, assembler->span, assembler->use};
    assembler->use = arena_copy(assembler->output, &use, sizeof use);
    assembler->source = macro->span.source;
    assembler->macro_depth++;
    assemble_body(assembler, macro, arguments, arena);
    macro_check_closed(assembler);
    assembler->macro_depth--;
    assembler->source = outer_source;
    assembler->use = use.outer;
}

static void report_argument_count(Assembler *assembler, const Macro *macro, uint32_t count) {
    asm_error(assembler, assembler->span, "macro-arguments",
              PLURAL(assembler->context, "no macro `%s` takes %u argument",
                     "no macro `%s` takes %u arguments", count),
              macro->name, count);
    for (uint32_t shown = 0; macro && shown < 3; macro = macro->same_name, shown++)
        asm_note(assembler, macro->span, "it is defined here");
}

bool macro_try_use(Assembler *assembler) {
    const AsmToken *name = assembler->token;
    const Macro *latest = map_get(&assembler->unit->macros, name->text, name->length);
    if (!latest || name->kind != TOKEN_NAME)
        return false;
    Arena arena = {.context = assembler->context};
    Arguments arguments = split_arguments(&arena, name + 1);
    const Macro *macro = latest;
    while (macro && macro->parameters.count != arguments.count)
        macro = macro->same_name;
    // A macro may be named after an instruction that it then uses.
    bool is_instruction = mnemonic_find(assembler, name) &&
                          (!macro || (assembler->use && assembler->use->name == macro->name));
    if (!is_instruction && macro)
        expand(assembler, macro, &arguments, &arena);
    else if (!is_instruction)
        report_argument_count(assembler, latest, arguments.count);
    arena_release(&arena);
    return !is_instruction;
}
