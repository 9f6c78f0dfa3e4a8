#include "workbench/regex/expression.h"

#include <string.h>

static const struct {
    const char *sign;
    uint32_t binding;
    int added_states; // a concatenation merges the end of its left with the start of its right
} KINDS[] = {
    [REGEX_NOTHING] = {"∅", 3, 2},        [REGEX_EMPTY_WORD] = {"ε", 3, 2},
    [REGEX_CHARACTERS] = {"", 3, 2},      [REGEX_UNION] = {"|", 0, 2},
    [REGEX_CONCATENATION] = {"·", 1, -1}, [REGEX_STAR] = {"*", 2, 2},
    [REGEX_PLUS] = {"+", 2, 2},           [REGEX_OPTION] = {"?", 2, 2},
};

static Regex *make(Arena *arena, RegexKind kind, const Regex *left, const Regex *right) {
    Regex *regex = NEW(arena, Regex);
    *regex = (Regex){.kind = kind, .left = left, .right = right};
    regex->size = 1 + (left ? left->size : 0) + (right ? right->size : 0);
    regex->state_count = (left ? left->state_count : 0) + (right ? right->state_count : 0) +
                         KINDS[kind].added_states;
    return regex;
}

const Regex *regex_node(Arena *arena, RegexKind kind, const Regex *left, const Regex *right) {
    return make(arena, kind, left, right);
}

const Regex *regex_characters(Arena *arena, CharacterSet characters) {
    Regex *regex = make(arena, characters.count ? REGEX_CHARACTERS : REGEX_NOTHING, NULL, NULL);
    regex->characters = characters;
    return regex;
}

typedef VECTOR(const Regex *) Regexes;

static Regexes preorder(Arena *arena, const Regex *root) {
    Regexes nodes = {0}, pending = {0};
    vector_push(arena, &pending, root);
    while (pending.count) {
        const Regex *regex = vector_pop(&pending);
        vector_push(arena, &nodes, regex);
        if (regex->right)
            vector_push(arena, &pending, regex->right);
        if (regex->left)
            vector_push(arena, &pending, regex->left);
    }
    return nodes;
}

// An operator that has an operand of the given kind, on either side, becomes the result.
static const struct {
    RegexKind kind, operand;
    enum { THAT_OPERAND, OTHER_OPERAND, EMPTY_WORD } result;
    const char *text;
} RULES[] = {
    {REGEX_STAR, REGEX_STAR, THAT_OPERAND, "e** = e*"},
    {REGEX_STAR, REGEX_EMPTY_WORD, THAT_OPERAND, "ε* = ε"},
    {REGEX_STAR, REGEX_NOTHING, EMPTY_WORD, "∅* = ε"},
    {REGEX_PLUS, REGEX_EMPTY_WORD, THAT_OPERAND, "ε+ = ε"},
    {REGEX_PLUS, REGEX_NOTHING, THAT_OPERAND, "∅+ = ∅"},
    {REGEX_OPTION, REGEX_EMPTY_WORD, THAT_OPERAND, "ε? = ε"},
    {REGEX_OPTION, REGEX_NOTHING, EMPTY_WORD, "∅? = ε"},
    {REGEX_CONCATENATION, REGEX_NOTHING, THAT_OPERAND, "∅e = e∅ = ∅"},
    {REGEX_CONCATENATION, REGEX_EMPTY_WORD, OTHER_OPERAND, "εe = eε = e"},
    {REGEX_UNION, REGEX_NOTHING, OTHER_OPERAND, "∅|e = e|∅ = e"},
};

static const Regex *simplify_node(Arena *arena, RegexKind kind, const Regex *left,
                                  const Regex *right, bool *was_applied) {
    for (size_t index = 0; index < COUNT_OF(RULES); index++) {
        bool is_left = left->kind == RULES[index].operand;
        if (RULES[index].kind != kind ||
            !(is_left || (right && right->kind == RULES[index].operand)))
            continue;
        was_applied[index] = true;
        if (RULES[index].result == EMPTY_WORD)
            return make(arena, REGEX_EMPTY_WORD, NULL, NULL);
        return is_left == (RULES[index].result == THAT_OPERAND) ? left : right;
    }
    return make(arena, kind, left, right);
}

// Preorder backward meets the operands before their operator, as a stack machine wants them.
const Regex *regex_simplify(Arena *arena, const Regex *regex, RegexRules *rules) {
    Regexes nodes = preorder(arena, regex);
    const Regex **stack = NEW_ARRAY(arena, const Regex *, nodes.count), **top = stack;
    bool was_applied[COUNT_OF(RULES)] = {0};
    FOR_EACH_REVERSED (item, &nodes) {
        const Regex *node = *item;
        const Regex *left = node->left ? *--top : NULL;
        const Regex *right = node->right ? *--top : NULL;
        *top++ = left ? simplify_node(arena, node->kind, left, right, was_applied) : node;
    }
    for (size_t index = 0; index < COUNT_OF(RULES); index++)
        if (was_applied[index])
            vector_push(arena, rules, RULES[index].text);
    return stack[0];
}

// What is left to write: a tree, or else some text.
typedef struct {
    const Regex *regex;
    const char *text;
} Pending;

typedef VECTOR(Pending) PendingStack;

static void push_operand(Arena *arena, PendingStack *stack, const Regex *operand, RegexKind of) {
    bool is_enclosed = KINDS[operand->kind].binding < KINDS[of].binding;
    vector_push(arena, stack, (Pending){.text = is_enclosed ? ")" : ""});
    vector_push(arena, stack, (Pending){.regex = operand});
    vector_push(arena, stack, (Pending){.text = is_enclosed ? "(" : ""});
}

const char *regex_spell(Arena *arena, const Regex *regex) {
    Text text = {.context = arena->context};
    PendingStack stack = {0};
    vector_push(arena, &stack, (Pending){.regex = regex});
    while (stack.count) {
        Pending next = vector_pop(&stack);
        const Regex *node = next.regex;
        if (!node) {
            text_append(&text, next.text);
        } else if (node->kind == REGEX_CHARACTERS) {
            characters_write(&text, &node->characters);
        } else {
            if (node->right)
                push_operand(arena, &stack, node->right, node->kind);
            if (node->kind != REGEX_CONCATENATION)
                vector_push(arena, &stack, (Pending){.text = KINDS[node->kind].sign});
            if (node->left)
                push_operand(arena, &stack, node->left, node->kind);
        }
    }
    const char *spelling = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

Outline *regex_outline(Arena *arena, const Regex *regex) {
    Regexes nodes = preorder(arena, regex);
    Outline **stack = NEW_ARRAY(arena, Outline *, nodes.count), **top = stack;
    FOR_EACH_REVERSED (item, &nodes) {
        const Regex *node = *item;
        Outline *outline = node->left
                               ? outline_create(arena, SHAPE_OPERATOR, KINDS[node->kind].sign)
                               : outline_create(arena, SHAPE_LEAF, regex_spell(arena, node));
        outline_add(arena, outline, NULL, node->left ? *--top : NULL);
        outline_add(arena, outline, NULL, node->right ? *--top : NULL);
        *top++ = outline;
    }
    return stack[0];
}
