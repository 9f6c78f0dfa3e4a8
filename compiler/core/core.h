// The core tree: a checked program with nothing left of the language that it was written in.
//
// A front end builds one with the functions of build.h. The abstract machine and the IR are each
// made from it, and from nothing else. All of it lives in the arena given to `core_program`.
//
// Every node is an expression that gives one 32-bit word, or a place that holds data. A node with
// nothing to give, such as a loop, gives 0. Children are evaluated in the order of their fields.
//
// Flat text, such as a long sum, can make a tree that is CORE_DEPTH_LIMIT deep. Such a chain goes
// through the left operand of CORE_BINARY, CORE_AND and CORE_OR, the first argument of a builtin,
// `otherwise`, and the nodes of a sequence. A walk follows those with a loop, because a browser
// gives it little stack. It may recurse into the other children, whose nesting is bounded.
#pragma once

#include "base/source.h"

enum {
    CORE_WORD = 4,
    CORE_LENGTH_LIMIT = 1 << 27, // elements of any array; more would fill the largest heap
    // Front ends refuse what goes past these.
    CORE_DEPTH_LIMIT = 250000,  // nodes from a routine's body down to a leaf
    CORE_NESTING_LIMIT = 1000,  // loops in loops, routines in routines
    CORE_DATA_LIMIT = 256 << 20 // bytes of one type, and of one routine's variables and copies
};

// When a run of the program collects its garbage. "Always" is at each allocation.
typedef enum { COLLECTS_WHEN_DUE, COLLECTS_NEVER, COLLECTS_ALWAYS } Collection;

typedef struct CoreType CoreType;
typedef struct CoreRoutine CoreRoutine;
typedef struct CoreNode CoreNode;
typedef VECTOR(CoreNode *) CoreNodes;

typedef enum {
    // These are one word.
    CORE_TYPE_INTEGER,
    CORE_TYPE_CHARACTER, // 0 to 255
    CORE_TYPE_STRING,    // the address of bytes that never change, ended by a zero; the word before
                         // them is their number
    CORE_TYPE_POINTER,   // the address of an `element` on the heap, or 0 for nil
    // These are only the types of places.
    CORE_TYPE_ARRAY,
    CORE_TYPE_OPEN_ARRAY, // of a reference parameter, whose length comes with its address
    CORE_TYPE_HEAP_ARRAY, // a word that holds the length, then the elements, a word each
    CORE_TYPE_RECORD,
} CoreTypeKind;

typedef struct {
    const char *name;
    const CoreType *type;
    uint32_t offset;
} CoreField;

// The optimiser counts on this: an object on the heap is only ever reached through one CoreType.
struct CoreType {
    CoreTypeKind kind;
    uint32_t id;             // its index in `CoreProgram.types`
    uint32_t size;           // in bytes; 0 for open and heap arrays
    uint32_t length;         // of a CORE_TYPE_ARRAY
    const CoreType *element; // of an array, or what a pointer points to
    const char *name;        // of a record
    VECTOR(CoreField *) fields;
    bool may_be_empty; // a heap array, whose length is otherwise at least 1
};

typedef enum { CORE_LOCAL, CORE_BY_VALUE, CORE_BY_REFERENCE } CoreStorage;

typedef struct {
    const char *name;
    const CoreType *type;
    CoreStorage storage;
    const CoreRoutine *owner;
    uint32_t id;                    // its index in `CoreProgram.variables`
    uint32_t offset;                // among its owner's variables
    uint32_t first_line, last_line; // where it is visible, for the debugger
} CoreVariable;

typedef VECTOR(CoreVariable *) CoreVariables;

// Only the debugger needs it: in the tree, each use has become a CORE_CONSTANT.
typedef struct {
    const char *name;
    int32_t value;
    uint32_t first_line, last_line;
} CoreNamedConstant;

// A routine's variables, those of its inner blocks included, stand side by side in one area, which
// is static for the main program. Where there is a static link, it is the area's first word.
struct CoreRoutine {
    const char *name;
    uint32_t id;               // its index in `CoreProgram.routines`; 0 is the main program
    const CoreRoutine *parent; // NULL for the main program
    uint32_t depth;            // 0 for the main program
    uint32_t first_line, last_line;
    bool has_result;             // then reaching the end of `body` is a fault, at `last_line`
    const CoreType *result_type; // for the debugger; NULL stands for an integer
    VECTOR(CoreNamedConstant) constants;
    CoreVariables parameters;
    CoreVariables variables; // the parameters too
    uint32_t variables_size;
    CoreNode *body;
};

typedef enum {
    CORE_ADD,
    CORE_SUBTRACT,
    CORE_MULTIPLY,
    CORE_DIVIDE,    // toward zero; like the three above, it wraps around
    CORE_REMAINDER, // with the sign of the left side
    CORE_EQUAL,
    CORE_NOT_EQUAL,
    CORE_LESS,
    CORE_LESS_EQUAL,
    CORE_GREATER,
    CORE_GREATER_EQUAL,
} CoreOperator;

// Input, output and strings. Those that print give 0.
typedef enum {
    CORE_PRINT_INTEGER,    // (integer)
    CORE_PRINT_STRING,     // (string), zero bytes included
    CORE_PRINT_BYTE,       // (integer): its low eight bits
    CORE_READ_INTEGER,     // (): see faults.h
    CORE_READ_BYTE,        // (): -1 at the end of input
    CORE_READ_CHARACTER,   // (): 0 at the end of input
    CORE_READ_LINE,        // (n): a string of at most n bytes, which ends after the first newline
    CORE_TO_CHARACTER,     // (integer): itself, or a fault outside 0 to 255
    CORE_CHARACTER_STRING, // (character): a string of that one byte
    CORE_STRING_SIZE,      // (string)
    CORE_CONCATENATE,      // (string, string)
    CORE_COMPARE_STRINGS,  // (string, string): below, at or above 0, by unsigned bytes
    CORE_FIRST_BYTE,       // (string): -1 if it is empty
    CORE_SUBSTRING,        // (string, first, count): those bytes, or a fault if it lacks one
    CORE_TO_SIZE,          // (integer): itself, or a fault below 0
    CORE_EXIT,             // (status)
} CoreBuiltin;

typedef enum {
    // Places. `type` is that of what they hold.
    CORE_VARIABLE,    // variable
    CORE_INDEX,       // access: `base` is a place of any kind of array; the index is checked
    CORE_FIELD,       // access: `base` is a place of a record
    CORE_DEREFERENCE, // access: `base` gives a pointer, which is checked for nil

    // Values.
    CORE_CONSTANT,   // constant
    CORE_STRING,     // string
    CORE_LOAD,       // operand: a place of one word
    CORE_LENGTH,     // operand: a place of any kind of array, whose own indexes are computed
    CORE_NEGATE,     // operand
    CORE_NOT,        // operand: gives 0 or 1
    CORE_BINARY,     // binary: a comparison gives 0 or 1
    CORE_AND,        // binary: `right` runs only if needed; gives 0 or 1
    CORE_OR,         // likewise
    CORE_CALL,       // call
    CORE_BUILTIN,    // call
    CORE_NEW_RECORD, // new_record: `type` is the pointer's
    CORE_NEW_ARRAY,  // new_array: likewise; `element` is computed anew for each element
    CORE_ASSIGN,     // binary: a place of one word, then the value, which it gives
    CORE_COPY,       // binary: two places of one array or record type, the target on the left

    // Control, from here to the end.
    CORE_SEQUENCE, // sequence: gives what its last node gives
    CORE_BLOCK,    // block: gives what its body gives
    CORE_IF,       // choice: gives what the branch gives, or 0 if there is no `otherwise`
    CORE_WHILE,    // loop
    CORE_REPEAT,   // loop: the body, then the condition, until that holds
    CORE_FOR,      // count
    CORE_BREAK,    // leaves the innermost loop; like CORE_RETURN, it is never inside an operand
    CORE_RETURN,   // operand, or NULL; in the main program, it ends the run with status 0
} CoreKind;

typedef struct {
    const CoreField *field;
    CoreNode *value;
} CoreInitialiser;

typedef VECTOR(CoreInitialiser) CoreInitialisers;

struct CoreNode {
    CoreKind kind;
    uint32_t line;        // where its faults are reported
    const CoreType *type; // of a place or a new object; NULL otherwise
    // Set by `core_statement` on the nodes where a debugger stops and a listing quotes the source.
    uint32_t statement_start, statement_end;
    union {
        const CoreVariable *variable;
        int32_t constant;
        CoreNode *operand;
        CoreNodes sequence;
        struct {
            const char *bytes;
            uint32_t length;
        } string;
        struct {
            CoreNode *base, *index;
            const CoreField *field;
            Span subject; // `base` as the user wrote it, for a fault's message
        } access;
        struct {
            CoreOperator operation;
            CoreNode *left, *right;
        } binary;
        // The argument is a place for a reference, and for an array or record passed by value,
        // which is copied when its turn comes.
        struct {
            const CoreRoutine *routine;
            CoreBuiltin builtin;
            CoreNodes arguments;
        } call;
        CoreInitialisers new_record; // every field once, in the order of evaluation
        // With neither, the array is empty, which its type must allow.
        struct {
            CoreNode *length, *element;
        } new_array;
        // Sets `zeroed` to 0, then runs `body`. Any other local is assigned before it is read.
        struct {
            CoreVariables zeroed;
            CoreNode *body;
        } block;
        struct {
            CoreNode *condition, *then, *otherwise;
        } choice;
        struct {
            CoreNode *condition, *body;
        } loop;
        // Computes `first` and `last` once, and sets the counter to `first`. The body, which may
        // assign the counter, runs while the counter is not past `last`. After each run `step` is
        // added: the counter wraps around, but the test is on the exact sum.
        struct {
            const CoreVariable *counter;
            CoreNode *first, *last, *body;
            int32_t step;
        } count;
    };
};

typedef struct {
    Arena *arena;
    const Source *source;
    VECTOR(CoreRoutine *) routines;
    VECTOR(CoreType *) types;
    CoreVariables variables;
    const CoreType *integer, *character, *string;
} CoreProgram;

static inline bool core_is_word(const CoreType *type) {
    return type->kind <= CORE_TYPE_POINTER;
}

// Whether the variable's own word holds the address of its data: a reference, or an array or
// record that the caller copied. An open array's length is in the next word.
static inline bool core_is_indirect(const CoreVariable *variable) {
    return variable->storage == CORE_BY_REFERENCE ||
           (variable->storage == CORE_BY_VALUE && !core_is_word(variable->type));
}

static inline uint32_t core_variable_size(const CoreVariable *variable) {
    if (variable->type->kind == CORE_TYPE_OPEN_ARRAY)
        return 2 * CORE_WORD;
    return core_is_indirect(variable) ? CORE_WORD : variable->type->size;
}

// The main program's variables are static, so its own routines need no link to find them.
static inline bool core_has_static_link(const CoreRoutine *routine) {
    return routine->depth >= 2;
}

static inline bool core_is_statement(const CoreNode *node) {
    return node->statement_end > node->statement_start;
}
