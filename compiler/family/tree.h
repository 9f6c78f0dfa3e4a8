// The syntax tree of Tiger and CTigre, in which a program is one expression. It lives in the unit's
// arena.
//
// The comments below are in CTigre's syntax. The parser builds it. The fields marked "resolved" and
// "inferred" are filled in by those phases.
#pragma once

#include "compiler/front/copy_use.h"
#include "compiler/front/unit.h"

typedef struct FamilyExpression FamilyExpression;
typedef struct Definition Definition;
typedef struct Term Term;
typedef struct Type Type;
typedef VECTOR(FamilyExpression *) FamilyExpressions;
typedef VECTOR(Definition *) Definitions;

typedef enum {
    DEFINITION_VARIABLE,    // name : type_name := value
    DEFINITION_PARAMETER,   // name : type_name
    DEFINITION_COUNTER,     // name
    DEFINITION_CONSTANT,    // name: `true` or `false`
    DEFINITION_FUNCTION,    // name ( members ) : type_name = value
    DEFINITION_BUILTIN,     // likewise, without a value
    DEFINITION_ALIAS,       // name = type_name
    DEFINITION_ARRAY,       // name = array of type_name
    DEFINITION_RECORD,      // name = { members }
    DEFINITION_FIELD,       // name : type_name
    DEFINITION_FIELD_VALUE, // name = value, in a new record
} DefinitionKind;

// How a call of a predefined function is lowered.
typedef enum {
    LIBRARY_BUILTIN,         // to its builtin
    LIBRARY_STRING_OF_BYTE,  // to the string of the byte that its builtin gives
    LIBRARY_STRING_OF_INPUT, // likewise, or to "" if that gives -1
    LIBRARY_IDENTITY,        // to its argument: a character is its code already
    LIBRARY_NOT,
    LIBRARY_NOTHING, // the machines write their output before they wait for input, with no `flush`
} LibraryForm;

// Anything that gives a name a meaning. It is also the symbol that uses of the name point at.
struct Definition {
    DefinitionKind kind;
    Name name, type_name;
    Span span;
    Definitions members;
    FamilyExpression *value;
    int32_t constant;    // of a DEFINITION_CONSTANT
    CoreBuiltin builtin; // of a DEFINITION_BUILTIN
    LibraryForm form;    // likewise
    // Resolved.
    Term *term; // the type of a variable, a field or a result; the type that is defined
    Span scope; // the phrase that declares it, from where it is visible
    const FamilyExpression *last_in_scope; // which ends before the `done` or the `)` of that phrase
    Definition *owner; // the function that it stands in, or a field's record; NULL for the program
    uint32_t rank;     // from 1, in the order of declaration; 0 if it is predefined
    bool is_mentioned, is_assigned;
    bool gives_value;      // a function whose result is declared, or is used by some call
    Definitions passes_on; // the functions whose result this function's body gives
    // Found with the warnings.
    bool has_effect;  // a function that may do more than give a value
    CopyUse copy_use; // of a variable or a parameter
    // Lowered.
    union {
        CoreVariable *variable;
        CoreRoutine *routine;
        const CoreField *field;
    } core;
};

typedef enum {
    EXPRESSION_NUMBER,    // number
    EXPRESSION_CHARACTER, // number
    EXPRESSION_STRING,    // bytes, number
    EXPRESSION_NIL,
    EXPRESSION_NOTHING, // `()`
    EXPRESSION_BREAK,
    EXPRESSION_NAME,       // name
    EXPRESSION_FIELD,      // left . name
    EXPRESSION_INDEX,      // left [ right ]
    EXPRESSION_CALL,       // name ( items )
    EXPRESSION_NEW_RECORD, // name { definitions }
    EXPRESSION_NEW_ARRAY,  // name [ left ] of right
    EXPRESSION_NEGATE,     // - right
    EXPRESSION_BINARY,     // left operation right; `name` is the sign, here and in the next three
    EXPRESSION_AND,        // left & right
    EXPRESSION_OR,         // left | right
    EXPRESSION_ASSIGN,     // left := right
    EXPRESSION_SEQUENCE,   // items
    EXPRESSION_IF,         // if left then body else right
    EXPRESSION_WHILE,      // while left do body done
    EXPRESSION_FOR,        // for definition = left to right do body done; `name` spans the `to`
    EXPRESSION_VARIABLES,  // var definitions in body
    EXPRESSION_FUNCTIONS,  // function definitions in body
    EXPRESSION_TYPES,      // type definitions in body
} FamilyExpressionKind;

struct FamilyExpression {
    FamilyExpressionKind kind;
    CoreOperator operation;
    bool is_bracketed, counts_down;
    bool continues_let; // a declaration that is not the first of its `let`
    bool holds_break;
    bool is_left_by_break;   // resolved: a loop
    uint32_t nesting, depth; // of what it holds, without and with the links of chains
    uint32_t number;         // UINT32_MAX for any that is larger
    Span span;
    Name name;
    FamilyExpression *left, *right, *body;
    union {
        const char *bytes;
        FamilyExpressions items;
        Definitions definitions;
    };
    Definition *definition; // resolved: what `name` stands for, or NULL after an error
    Term *term;             // inferred
};

typedef enum { DIALECT_CTIGRE, DIALECT_TIGER } FamilyDialect;

// What `unit->tree` points at.
typedef struct {
    FamilyExpression *root;
    FamilyDialect dialect;
    Definitions definitions; // resolved: its variables, functions and types, in their order
} Program;

// Copies the node into the arena, and measures it.
FamilyExpression *family_expression(Unit *unit, FamilyExpression expression);
// `left ; right`, as one flat list.
FamilyExpression *family_sequence(Unit *unit, FamilyExpression *left, FamilyExpression *right);
// Counts the `(` or the `let` that opens the span as a level of nesting around the expression.
FamilyExpression *family_enclose(Unit *unit, FamilyExpression *expression, Span span);
// `let` is a chain of declarations, each the body of the one before: one for each variable, and one
// for each run of functions or of types.
FamilyExpression *family_let(Unit *unit, Span span, Definitions definitions,
                             FamilyExpression *body);

// The part that gives the expression its value, which is where a type error is best shown.
const FamilyExpression *family_last_part(const FamilyExpression *expression);

// Calls `visit` on each expression directly in this one, in the order of the text.
typedef void Visitor(void *context, FamilyExpression *expression);
void family_visit_parts(const FamilyExpression *expression, Visitor *visit, void *context);

// Whether it is a `var`, `function` or `type` with the expression after its `in`.
static inline bool is_declaration(const FamilyExpression *expression) {
    return expression->kind >= EXPRESSION_VARIABLES;
}

// Whether it has two operands that are values, which `:=` does not.
static inline bool is_operation(const FamilyExpression *expression) {
    return expression->kind >= EXPRESSION_BINARY && expression->kind <= EXPRESSION_OR;
}

// For any expression but a sequence: the part that continues a chain (see walk.h), or NULL.
static inline FamilyExpression *family_single_link(const FamilyExpression *whole) {
    if (is_operation(whole))
        return whole->left;
    if (is_declaration(whole))
        return whole->body;
    return whole->kind == EXPRESSION_IF ? whole->right : NULL;
}

static inline bool is_logical(const FamilyExpression *expression) {
    return expression->kind == EXPRESSION_AND || expression->kind == EXPRESSION_OR;
}

static inline bool is_comparison(const FamilyExpression *expression) {
    return expression->kind == EXPRESSION_BINARY && expression->operation >= CORE_EQUAL;
}
