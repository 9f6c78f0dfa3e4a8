// Reads the rules of an assignment, and puts each in words.
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "library/marking/budgets.h"
#include "library/marking/tracker.h"

// In the order of the GradingRuleKinds, and then the key that every rule has.
static const char *const KEYS[] = {"forbid",   "calls",   "recursive", "conventions",
                                   "warnings", "at-most", "cost",      NULL};

static const char *quoted_list(Arena *arena, const NameList *names) {
    Text list = {.context = arena->context};
    FOR_EACH (name, names)
        text_format(&list, "%s`%s`", list.length ? ", " : "", *name);
    return export_text(arena, &list).bytes;
}

// What `forbid` takes depends on the language: the assignment's, or else its reference's.
static mlc_Language language_of_words(const mlc_Assignment *assignment) {
    mlc_Language of_reference = assignment->reference.count
                                    ? mlc_language_of(assignment->reference.items[0].name)
                                    : MLC_LANGUAGE_UNKNOWN;
    return assignment->language ?: of_reference ?: MLC_LANGUAGE_ASSEMBLY;
}

static void check_forbidden_word(Marker *marker, mlc_Assignment *assignment, const mlc_Node *node) {
    mlc_Language language = language_of_words(assignment);
    mlc_Words words;
    marker_check(marker, mlc_vocabulary(marker->library, language, &words));
    NameList known = {0};
    FOR_EACH (word, &words) {
        if (language == MLC_LANGUAGE_ASSEMBLY && word->kind != MLC_WORD_INSTRUCTION)
            continue;
        if (string_equals_ignoring_case(word->name, node->text.bytes))
            return;
        vector_push(&marker->scratch, &known, word->name);
    }
    if (language != MLC_LANGUAGE_ASSEMBLY &&
        !node->text.bytes[strspn(node->text.bytes, "+-*/%<>=&|!")])
        return;
    node_error(assignment, node,
               language == MLC_LANGUAGE_ASSEMBLY
                   ? N_("`%s` is no instruction, nor `pseudo`, nor `syscall N`")
                   : N_("`%s` is no keyword, operator or routine of the language"),
               node->text.bytes);
    node_suggest_nearest(assignment, node->text.bytes, known.items, known.count);
}

static void read_system_call(NodeReader *reader, const mlc_Node *node, GradingRule *rule) {
    mlc_Node number = *node;
    number.kind = MLC_NODE_PLAIN;
    number.text.bytes += strlen("syscall");
    number.text.bytes += strspn(number.text.bytes, " ");
    number.text.size = 0;
    int64_t value;
    if (node_integer(reader, &number, 1, TRACKED_SYSTEM_CALLS - 1, &value))
        vector_push(reader->arena, &rule->system_calls, (uint32_t)value);
}

static const char *read_forbidden(NodeReader *reader, const mlc_Node *node, GradingRule *rule) {
    mlc_Assignment *assignment = reader->assignment;
    if (language_of_words(assignment) == MLC_LANGUAGE_ASSEMBLY)
        assignment_require_assembly(assignment, node);
    assignment->language = language_of_words(assignment);
    bool is_assembly = assignment->language == MLC_LANGUAGE_ASSEMBLY;
    Marker *marker = marker_start(&assignment->object, assignment, NULL);
    NameList all = {0};
    NodeList items = node_items(node);
    FOR_EACH (item, &items) {
        const char *name = node_name(reader, item);
        if (!name)
            continue;
        vector_push(reader->arena, &all, name);
        if (is_assembly && strcmp(name, "pseudo") == 0) {
            rule->forbids_pseudo = true;
        } else if (is_assembly && strncmp(name, "syscall ", strlen("syscall ")) == 0) {
            read_system_call(reader, item, rule);
        } else {
            check_forbidden_word(marker, assignment, item);
            vector_push(reader->arena, &rule->names, name);
        }
    }
    marker_finish(marker);
    return arena_say(reader->arena, "Do not use %s.", quoted_list(reader->arena, &all));
}

static const char *read_recursive(NodeReader *reader, const mlc_Node *node, GradingRule *rule) {
    Context *context = reader->arena->context;
    rule->forbids_recursion = node_is_word(node, "false");
    if (rule->forbids_recursion || node_is_word(node, "true"))
        return rule->forbids_recursion ? _(context, "Do not use recursion.")
                                       : _(context, "Use recursion.");
    rule->names = node_names(reader, node);
    return arena_say(reader->arena, "Make %s recursive.", quoted_list(reader->arena, &rule->names));
}

static const char *read_at_most(NodeReader *reader, const mlc_Node *node, GradingRule *rule) {
    rule->budgets = budgets_read(reader, node);
    NameList bounds = {0};
    FOR_EACH (budget, &rule->budgets)
        vector_push(reader->arena, &bounds,
                    arena_format(reader->arena, "%s ≤ %llu", budget->name,
                                 (unsigned long long)budget->most));
    return arena_say(reader->arena, "In each case, keep %s.", quoted_list(reader->arena, &bounds));
}

// Gives its words, or NULL if it is switched off.
static const char *read_demand(NodeReader *reader, const mlc_Node *node, GradingRule *rule) {
    Context *context = reader->arena->context;
    bool is_on = false;
    switch (rule->kind) {
    case GRADING_FORBID: return read_forbidden(reader, node, rule);
    case GRADING_CALLS:
        rule->names = node_names(reader, node);
        return arena_say(reader->arena, "Call %s.", quoted_list(reader->arena, &rule->names));
    case GRADING_RECURSIVE: return read_recursive(reader, node, rule);
    case GRADING_AT_MOST: return read_at_most(reader, node, rule);
    default: node_boolean(reader, node, &is_on);
    }
    return !is_on ? NULL
           : rule->kind == GRADING_WARNINGS
               ? _(context, "Get no warning.")
               : _(context, "Follow the conventions for calls, registers and memory.");
}

static void read_rule(NodeReader *reader, const mlc_Node *node) {
    mlc_Assignment *assignment = reader->assignment;
    if (!node_is_map_of(reader, node, KEYS))
        return;
    const mlc_Node *cost = node_find(node, "cost");
    if (!cost || node->items.count != 4) {
        node_error(assignment, node,
                   "a rule has one demand and its cost, as in `{calls: times, cost: 1}`");
        return;
    }
    GradingRule rule = {.node = node, .cost = COSTS_ALL};
    if (!node_is_word(cost, "all"))
        node_points(reader, cost, &rule.cost);
    while (!node_find(node, KEYS[rule.kind]))
        rule.kind++;
    const mlc_Node *demand = node_find(node, KEYS[rule.kind]);
    if (!node_is_scalar(demand) && !demand->items.count)
        node_error(assignment, demand, "this rule asks for nothing");
    rule.facts = (mlc_RuleFacts){KEYS[rule.kind], .text = read_demand(reader, demand, &rule)};
    if (rule.facts.text)
        vector_push(reader->arena, &assignment->rules, rule);
}

void rules_read(NodeReader *reader, const mlc_Node *rules) {
    NodeList items = node_items(rules);
    FOR_EACH (item, &items)
        read_rule(reader, item);
}
