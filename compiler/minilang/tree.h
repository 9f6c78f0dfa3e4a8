// The syntax tree of MiniLangage. The parser builds it, and the checker fills in the members that
// are marked as its own. All of it lives in the unit's arena.
//
// Flat text can make a deep tree: a long sum leans to the left, and each `SINON SI` goes one step
// down. Such chains do not count as nesting, so whoever walks the tree follows them with a loop.
#pragma once

#include "compiler/front/unit.h"

typedef struct Symbol Symbol;
typedef struct Expression Expression;
typedef struct Statement Statement;
typedef struct Declaration Declaration;

typedef VECTOR(Expression *) Expressions;
typedef VECTOR(Statement *) Statements;
typedef VECTOR(Declaration *) Declarations;

typedef enum {
    OPERATOR_OR,
    OPERATOR_AND,
    OPERATOR_NOT,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_NEGATE,
} Operator;

typedef enum {
    EXPRESSION_NUMBER,
    EXPRESSION_STRING,
    EXPRESSION_NAME,
    EXPRESSION_INDEX,
    EXPRESSION_FIELD,
    EXPRESSION_CALL,
    EXPRESSION_UNARY,
    EXPRESSION_BINARY,
} ExpressionKind;

typedef enum {
    VALUE_VARIES,
    VALUE_UNDEFINED, // made of constants, but it divides by zero
    VALUE_KNOWN,
} Constness;

struct Expression {
    ExpressionKind kind;
    uint32_t nesting;
    Span span;
    bool is_parenthesised;
    Constness constness; // the checker's, like the next two
    int32_t value;
    const CoreType *type; // NULL after an error
    union {
        uint64_t number;
        struct {
            const char *bytes;
            uint32_t length;
        } string;
        struct {
            Name name;
            Symbol *symbol;        // the checker's
            Expression *record;    // of a field
            Expressions arguments; // of a call
        };
        struct {
            Expression *array, *index;
        };
        struct {
            Operator operation;
            Span operator_span;
            Expression *left, *right; // a unary operator has only `right`
        };
    };
};

typedef struct {
    Declarations declarations;
    Statements statements;
    Span span;
    uint32_t nesting;
} MinilangBlock;

typedef enum {
    STATEMENT_BLOCK,
    STATEMENT_ASSIGN,
    STATEMENT_CALL,
    STATEMENT_READ,
    STATEMENT_WRITE,
    STATEMENT_IF,
    STATEMENT_WHILE,
    STATEMENT_REPEAT,
    STATEMENT_FOR,
    STATEMENT_BREAK,
    STATEMENT_RETURN,
    STATEMENT_DECLARATION, // one that comes too late; only a repair makes it
} StatementKind;

// The empty statement is NULL, and is left out of sequences.
struct Statement {
    StatementKind kind;
    uint32_t nesting;
    Span span;
    union {
        MinilangBlock *block;
        Declaration *declaration;
        Expressions items; // to read or to write
        struct {
            Expression *target, *value; // a call and a `RETOURNER` have only `value`
        };
        struct {
            Span head; // the part around the condition or the bounds, without the body
            Expression *condition;
            Statement *body, *otherwise; // the body of a `REPETER` is a block
            Expression *counter, *first, *last, *step;
        };
    };
};

// One name that is declared, with what follows it.
typedef struct {
    Name name;
    Expressions sizes; // NULL stands for `[]`
    Span last_bracket;
    Expression *value;
    Symbol *symbol; // the checker's
} Declarator;

typedef VECTOR(Declarator) Declarators;

typedef enum {
    DECLARATION_CONSTANTS,
    DECLARATION_VARIABLES, // also fields, and a parameter
    DECLARATION_RECORD,
    DECLARATION_PROCEDURE,
    DECLARATION_FUNCTION,
} DeclarationKind;

struct Declaration {
    DeclarationKind kind;
    uint32_t nesting;
    Span span;
    Name name; // of the record or routine; for variables, of their record type
    bool is_reference;
    Declarators declarators;
    Declarations members; // fields or parameters
    MinilangBlock *body;
    Symbol *symbol; // the checker's, for a record or routine
};

// The constructors copy their argument into the arena, and measure its nesting.
Expression *tree_expression(Unit *unit, Expression expression);
Statement *tree_statement(Unit *unit, Statement statement);
Declaration *tree_declaration(Unit *unit, Declaration declaration);
MinilangBlock *tree_block(Unit *unit, MinilangBlock block);

const char *tree_operator_spelling(Operator operation);

// Pushes the binary operations down the left side of `expression`, outermost first, and gives the
// operand at the bottom. Popping them then follows the order of evaluation.
Expression *tree_push_chain(Arena *arena, Expressions *stack, Expression *expression);

static inline bool tree_is_if(const Statement *statement) {
    return statement && statement->kind == STATEMENT_IF;
}

static inline bool tree_is_control(const Statement *statement) {
    return statement->kind >= STATEMENT_IF && statement->kind <= STATEMENT_FOR;
}

static inline bool tree_is_routine(const Declaration *declaration) {
    return declaration->kind == DECLARATION_PROCEDURE || declaration->kind == DECLARATION_FUNCTION;
}
