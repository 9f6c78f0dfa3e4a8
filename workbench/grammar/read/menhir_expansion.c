// Each use of a rule with arguments makes a nonterminal of its own, such as `list(statement)`. A
// use of an `%inline` rule is replaced by each of that rule's branches in turn.
#include <assert.h>

#include "base/messages.h"
#include "workbench/grammar/read/menhir.h"

enum { LONGEST_NAME = 1000, WORK_LIMIT = 10 * GRAMMAR_SIZE_LIMIT };

typedef struct Instance Instance;
typedef struct Binding Binding;

struct Binding {
    const char *parameter;
    Instance *argument;
    const Binding *next;
};

// A branch with no inline symbol left.
typedef struct {
    Numbers right;
    uint32_t precedence_symbol;
    RuleAction action;
} Production;

typedef VECTOR(Production) Productions;

// A terminal; or a rule with its arguments, or without if it is itself an argument.
struct Instance {
    const char *name;
    const YaccToken *token;
    const MenhirRule *rule; // NULL for a terminal
    const Binding *bindings;
    enum { UNEXPANDED, EXPANDING, EXPANDED } progress;
    Productions productions;
};

typedef struct {
    Arena *arena;
    GrammarBuilder *builder;
    const MenhirFile *file;
    Diagnostics *diagnostics;
    Map instances;              // by name
    VECTOR(Instance *) pending; // the nonterminals, in the order of their first use
    uint32_t depth;
    uint64_t work;
    Span place; // the last use that is in the file, and not in a standard rule
    bool has_failed;
} Expander;

static void fail_expansion(Expander *expander, const char *code, const char *format, ...)
    TRANSLATES(3);

static void fail_expansion(Expander *expander, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!expander->has_failed)
        report_error_list(expander->diagnostics, expander->place, code, format, arguments);
    va_end(arguments);
    expander->has_failed = true;
}

static void check_size(Expander *expander, bool fits, const char *name) {
    if (!fits)
        fail_expansion(expander, "limit", "the expansion of `%s` has no end, or is too large",
                       name);
}

static Instance *make_instance(Expander *expander, Instance instance) {
    return arena_copy(expander->arena, &instance, sizeof instance);
}

static Instance *instance_named(Expander *expander, Instance instance) {
    void **slot =
        map_slot(expander->arena, &expander->instances, instance.name, strlen(instance.name));
    return *slot = *slot ?: make_instance(expander, instance);
}

static Instance *resolve(Expander *expander, const MenhirUse *use, const Binding *bindings);

static Instance *look_up(Expander *expander, const YaccToken *token, const Binding *bindings) {
    for (; bindings && token->kind == YACC_NAME; bindings = bindings->next)
        if (strcmp(bindings->parameter, token->text) == 0)
            return bindings->argument;
    const MenhirRule *rule = map_get_name(&expander->file->rules_by_name, token->text);
    if (rule && token->kind == YACC_NAME)
        return instance_named(expander, (Instance){token->text, token, .rule = rule});
    const char *name = token->kind == YACC_NAME
                           ? token->text
                           : arena_format(expander->arena, "\"%s\"", token->text);
    return make_instance(expander, (Instance){.name = name, .token = token});
}

static Instance *apply(Expander *expander, const Instance *head, const MenhirUse *use,
                       const Binding *bindings) {
    assert(head->rule); // `check_arguments` has refused anything else
    Instance applied = {.token = head->token, .rule = head->rule};
    Text name = {.context = expander->arena->context};
    text_append(&name, head->name);
    for (uint32_t index = 0; index < use->arguments.count; index++) {
        Binding binding = {head->rule->parameters.items[index],
                           resolve(expander, &use->arguments.items[index], bindings),
                           applied.bindings};
        applied.bindings = arena_copy(expander->arena, &binding, sizeof binding);
        text_format(&name, "%c%s", index ? ',' : '(', binding.argument->name);
    }
    applied.name = arena_format(expander->arena, "%s)", name.bytes);
    expander->work += name.length;
    check_size(expander, name.length < LONGEST_NAME, head->name);
    text_release(&name);
    return instance_named(expander, applied);
}

static uint32_t arguments_due(const Instance *instance) {
    return instance->rule && !instance->bindings ? instance->rule->parameters.count : 0;
}

static void check_arguments(Expander *expander, const Instance *instance, uint32_t count) {
    if (count && !instance->rule)
        fail_expansion(
            expander, "missing-rule",
            "`%s` has no rule in this file; a grammar in several files must be joined into one",
            instance->name);
    else if (count != arguments_due(instance))
        fail_expansion(expander, "argument-count",
                       "the number of arguments of `%s` is %u here, but should be %u",
                       instance->name, count, arguments_due(instance));
}

// An anonymous rule is named by its place, and by the arguments of the rule around it.
static Instance *close_over(Expander *expander, const MenhirUse *use, const Binding *bindings) {
    Span span = use->token->span;
    const char *name = arena_format(expander->arena, "@%u:%u", span_first_line(span),
                                    source_column_number(span.source, span.start));
    for (const Binding *binding = bindings; binding && strlen(name) < LONGEST_NAME;
         binding = binding->next)
        name = arena_format(expander->arena, "%s:%s", name, binding->argument->name);
    return instance_named(expander,
                          (Instance){name, use->token, use->anonymous, .bindings = bindings});
}

static Instance *resolve(Expander *expander, const MenhirUse *use, const Binding *bindings) {
    if (use->token->span.source == expander->file->source)
        expander->place = use->token->span;
    if (use->anonymous)
        return close_over(expander, use, bindings);
    Instance *head = look_up(expander, use->token, bindings);
    if (head->rule && use->token->span.source == expander->file->source)
        vector_push(expander->arena, &expander->builder->mentions,
                    (Mention){use->token->span, MENTION_NAME});
    if (use->arguments.count)
        check_arguments(expander, head, use->arguments.count);
    return use->arguments.count && !expander->has_failed ? apply(expander, head, use, bindings)
                                                         : head;
}

static uint32_t symbol_of(Expander *expander, Instance *instance) {
    if (!instance->rule)
        return menhir_terminal(expander->builder, instance->token);
    if (instance->progress == UNEXPANDED)
        vector_push(expander->arena, &expander->pending, instance);
    instance->progress = EXPANDED;
    Span span = instance->rule->name->span;
    return builder_symbol(expander->builder, instance->name, 0,
                          span.source == expander->file->source ? span : (Span){0});
}

static Production extended(Expander *expander, const Production *start, const Production *more,
                           ActionOperand operand) {
    Production joined = {.precedence_symbol = start->precedence_symbol, .action = start->action};
    if (joined.precedence_symbol == NO_NUMBER)
        joined.precedence_symbol = more->precedence_symbol;
    numbers_append(expander->arena, &joined.right, start->right.items, start->right.count);
    numbers_append(expander->arena, &joined.right, more->right.items, more->right.count);
    joined.action.operands = (RuleAction){0}.operands;
    FOR_EACH (earlier, &start->action.operands)
        vector_push(expander->arena, &joined.action.operands, *earlier);
    vector_push(expander->arena, &joined.action.operands, operand);
    expander->work += joined.right.count + joined.action.operands.count + 8;
    return joined;
}

static Productions expand_rule(Expander *expander, const Instance *instance);

// What a use stands for: an inline rule's productions, or else its symbol alone.
static Productions choices_for(Expander *expander, Instance *instance) {
    check_arguments(expander, instance, 0);
    Productions choices = {0};
    if (expander->has_failed)
        return choices;
    if (!instance->rule || !instance->rule->is_inline) {
        vector_push(expander->arena, &choices, (Production){.precedence_symbol = NO_NUMBER});
        vector_push(expander->arena, &choices.items->right, symbol_of(expander, instance));
        return choices;
    }
    check_size(expander, instance->progress != EXPANDING && expander->depth < EBNF_NESTING_LIMIT,
               instance->name);
    if (instance->progress == UNEXPANDED && !expander->has_failed) {
        instance->progress = EXPANDING;
        expander->depth++;
        instance->productions = expand_rule(expander, instance);
        expander->depth--;
        instance->progress = EXPANDED;
    }
    return instance->productions;
}

// The bindings come from the last parameter to the first.
static const Binding *bindings_for(Expander *expander, const Instance *owner,
                                   const MenhirBranch *branch) {
    if (!branch->parameters)
        return owner->bindings;
    const Binding *renamed = NULL, *old = owner->bindings;
    for (uint32_t index = owner->rule->parameters.count; old && index--; old = old->next) {
        Binding binding = {branch->parameters[index], old->argument, renamed};
        renamed = arena_copy(expander->arena, &binding, sizeof binding);
    }
    return renamed;
}

static Productions expand_branch(Expander *expander, const Instance *owner,
                                 const MenhirBranch *branch) {
    Productions starts = {0};
    vector_push(expander->arena, &starts,
                (Production){.precedence_symbol =
                                 branch->precedence
                                     ? menhir_terminal(expander->builder, branch->precedence)
                                     : NO_NUMBER,
                             .action = {branch->code, .is_ocaml = true}});
    const Binding *bindings = bindings_for(expander, owner, branch);
    FOR_EACH (use, &branch->uses) {
        Instance *instance = resolve(expander, use, bindings);
        Productions choices = choices_for(expander, instance), longer = {0};
        bool is_inline = instance->rule && instance->rule->is_inline;
        for (uint32_t index = 0; index < starts.count && !expander->has_failed; index++) {
            FOR_EACH (choice, &choices) {
                ActionOperand operand = {use->binding, choice->right.count,
                                         is_inline ? &choice->action : NULL};
                vector_push(expander->arena, &longer,
                            extended(expander, &starts.items[index], choice, operand));
            }
            check_size(expander, expander->work < WORK_LIMIT, owner->name);
        }
        starts = longer;
    }
    return starts;
}

static Productions expand_rule(Expander *expander, const Instance *instance) {
    Productions productions = {0};
    FOR_EACH (branch, &instance->rule->branches) {
        Productions own = expand_branch(expander, instance, branch);
        FOR_EACH (production, &own)
            vector_push(expander->arena, &productions, *production);
    }
    return productions;
}

void menhir_expand(GrammarBuilder *builder, const MenhirFile *file, Diagnostics *diagnostics) {
    Expander expander = {builder->arena, builder, file, .diagnostics = diagnostics};
    FOR_EACH (rule, &file->rules)
        if (!(*rule)->is_inline && !(*rule)->parameters.count)
            symbol_of(&expander, look_up(&expander, (*rule)->name, NULL));
    for (uint32_t index = 0; index < expander.pending.count && !expander.has_failed; index++) {
        Instance *instance = expander.pending.items[index];
        uint32_t left = symbol_of(&expander, instance);
        Productions productions = expand_rule(&expander, instance);
        FOR_EACH (production, &productions)
            builder_rule(builder,
                         (BuilderRule){left, production->right, production->precedence_symbol,
                                       &production->action});
        builder->start = builder->start == NO_NUMBER ? left : builder->start;
    }
    if (!expander.has_failed)
        grammar_read_warn_of_undeclared(builder, diagnostics);
}
