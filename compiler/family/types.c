#include "compiler/family/types.h"

Term *family_unknown(Types *types, Allowed allowed, Span origin) {
    Term *term = NEW(types->arena, Term);
    *term = (Term){.allowed = allowed, .origin = origin};
    return term;
}

Term *family_new_type(Types *types, TypeKind kind, const char *name) {
    Term *term = NEW(types->arena, Term);
    term->type = NEW(types->arena, Type);
    *term->type = (Type){.kind = kind, .name = name};
    return term;
}

Term *family_declared(Types *types, const Term *known, Span origin) {
    Term *term = NEW(types->arena, Term);
    *term = (Term){.type = known->type, .origin = origin, .is_declared = true};
    return term;
}

Types family_types(Arena *arena) {
    Types types = {.arena = arena};
    types.wrong = family_new_type(&types, TYPE_WRONG, "?");
    types.integer = family_new_type(&types, TYPE_INTEGER, "int");
    types.character = family_new_type(&types, TYPE_CHARACTER, "char");
    types.string = family_new_type(&types, TYPE_STRING, "string");
    types.unit = family_new_type(&types, TYPE_UNIT, "unit");
    return types;
}

// Path halving keeps later searches short.
Term *family_root(Term *term) {
    for (; term->parent; term = term->parent)
        if (term->parent->parent)
            term->parent = term->parent->parent;
    return term;
}

static Allowed allowed_by(const Term *root) {
    if (!root->type)
        return root->allowed;
    return root->type->kind == TYPE_WRONG ? ALLOWS_ANY : 1 << root->type->kind;
}

static Term *element_of(const Term *root) {
    if (!root->type)
        return root->element;
    return root->type->kind == TYPE_WRONG ? (Term *)root : root->type->element;
}

static bool is_wrong(const Term *root) {
    return root->type && root->type->kind == TYPE_WRONG;
}

static bool may_agree(const Term *left, const Term *right) {
    if (left->type && right->type)
        return left->type == right->type || is_wrong(left) || is_wrong(right);
    return allowed_by(left) & allowed_by(right);
}

// The term keeps a root of its own, and so its own origin: that is what a message will point at.
static void fix(Types *types, Term *unknown, const Term *known, Span reason) {
    unknown->type = known->type;
    unknown->origin = reason;
    if (unknown->first_constraint)
        vector_push(types->arena, &types->solvable, unknown->first_constraint);
}

static void merge(Term *kept, Term *other) {
    other->parent = kept;
    if ((kept->allowed & other->allowed) != kept->allowed)
        kept->origin = other->origin;
    kept->allowed &= other->allowed;
    kept->is_part |= other->is_part;
    if (!kept->element)
        kept->element = other->element;
    if (!other->first_constraint)
        return;
    *(kept->first_constraint ? &kept->last_constraint->next : &kept->first_constraint) =
        other->first_constraint;
    kept->last_constraint = other->last_constraint;
}

// Looks one level ahead, so that a message can show both sides as they were before they met.
static bool elements_may_agree(Term *left, Term *right) {
    return !left || !right || may_agree(family_root(left), family_root(right));
}

// An array has one part that may be unknown, its element, so a loop does what is usually a
// recursion. Each turn leaves one unknown fewer, which ends it even on a circular type.
bool family_unify(Types *types, Term *left, Term *right, Span reason) {
    while (left && right) {
        left = family_root(left);
        right = family_root(right);
        if (left == right || (left->type && right->type))
            return may_agree(left, right);
        Term *left_element = element_of(left), *right_element = element_of(right);
        if (!may_agree(left, right) || !elements_may_agree(left_element, right_element))
            return false;
        if (left->type)
            fix(types, right, left, reason);
        else if (right->type)
            fix(types, left, right, reason);
        else
            merge(left, right);
        left = left_element;
        right = right_element;
    }
    return true;
}

const char *family_describe(Arena *arena, Term *term) {
    const Term *root = family_root(term);
    if (root->type)
        return root->type->name;
    if (root->element) {
        const Type *element = family_root(root->element)->type;
        return arena_format(arena, "array of %s", element ? element->name : "?");
    }
    if (root->first_constraint)
        return arena_format(arena, "{ %s : ?, ... }", root->first_constraint->access->name.text);
    return !(root->allowed & ALLOWS_ORDERED) ? "nil"
           : root->allowed == ALLOWS_ANY     ? "?"
                                             : "int | char | string";
}
