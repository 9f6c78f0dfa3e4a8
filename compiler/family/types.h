// Types, and the terms that stand for them while they are being inferred.
//
// Each name and each expression has a Term. Terms that must be one type are merged, as the sets of
// a union-find forest are; the root of a set holds its type, or what is asked of a type that is not
// known yet. Everything lives in the unit's arena.
#pragma once

#include "compiler/family/tree.h"
#include "compiler/front/scopes.h"

typedef enum {
    TYPE_WRONG, // of what had an error: it agrees with everything, so that errors do not cascade
    TYPE_INTEGER,
    TYPE_CHARACTER,
    TYPE_STRING,
    TYPE_UNIT, // of what gives no value, in Tiger
    TYPE_ARRAY,
    TYPE_RECORD,
} TypeKind;

// Two types are the same only if they are one object.
struct Type {
    TypeKind kind;
    const char *name;
    const Definition *definition; // of an array or a record
    Term *element;
    Map fields; // their Definitions
    CoreType *core;
};

// A field asked of a term whose type was not known.
typedef struct FieldConstraint FieldConstraint;
struct FieldConstraint {
    FamilyExpression *access;
    FieldConstraint *next;
};

// What is asked of a type that is not known yet. Each is a set of TypeKinds.
typedef enum {
    ALLOWS_ORDERED = 1 << TYPE_INTEGER | 1 << TYPE_CHARACTER | 1 << TYPE_STRING,
    ALLOWS_ARRAY = 1 << TYPE_ARRAY,
    ALLOWS_RECORD = 1 << TYPE_RECORD,
    ALLOWS_NIL = ALLOWS_ARRAY | ALLOWS_RECORD,
    ALLOWS_ANY = ALLOWS_ORDERED | ALLOWS_NIL | 1 << TYPE_UNIT,
} Allowed;

struct Term {
    Term *parent; // NULL at a root. The other fields only count there.
    Type *type;
    Span origin;      // the text that fixed or narrowed the type, if that is worth showing
    bool is_declared; // by a type's name at `origin`
    // While the type is unknown:
    Allowed allowed;
    bool is_part;  // a field or an element of something else that is unknown
    Term *element; // if it was indexed
    FieldConstraint *first_constraint, *last_constraint;
};

typedef struct {
    Arena *arena;
    Term *wrong, *integer, *character, *string, *unit;
    VECTOR(FieldConstraint *) solvable; // lists on terms whose type is now known
} Types;

Types family_types(Arena *arena);
// A term for a new type.
Term *family_new_type(Types *types, TypeKind kind, const char *name);
Term *family_unknown(Types *types, Allowed allowed, Span origin);
// A term for the same type as `known`, which the user named at `origin`.
Term *family_declared(Types *types, const Term *known, Span origin);

Term *family_root(Term *term);
// Makes the two terms one type, because of the text at `reason`. False if they cannot be.
bool family_unify(Types *types, Term *left, Term *right, Span reason);
// The type as a message shows it, also while it is only partly known.
const char *family_describe(Arena *arena, Term *term);

static inline bool term_is(Term *term, TypeKind kind) {
    const Type *type = family_root(term)->type;
    return type && type->kind == kind;
}
