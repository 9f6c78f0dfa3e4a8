// What the files that build the IR share: build.c for routines and loops, build_chains.c for the
// nodes that can form a long chain, build_values.c for the other expressions, and build_places.c
// for variables and memory.
#pragma once

#include "compiler/core/faults.h"
#include "compiler/ir/edit.h"

// The objects of one variable. `target` is what an indirect variable's word points to.
typedef struct {
    IrObject *own, *target;
} VariableObjects;

typedef struct BuildTask BuildTask;

typedef struct {
    const CoreProgram *program;
    Module *module;
    VariableObjects *variables; // by id
    IrObject **links;           // by routine: where it keeps its static link
    Map heap_objects, strings, field_numbers;

    const CoreRoutine *routine;
    Cursor at;
    Block *loop_exit; // NULL outside any loop
    uint32_t block_count;
    VECTOR(BuildTask) tasks; // of build_chains.c, the next one last
    Value *result;           // of the node that they built last
} Builder;

// Where some data is.
typedef struct {
    Value *address;
    int32_t offset;
    IrObject *object;
    uint32_t field;
    Value *length; // of an array
} MemoryPlace;

static inline Value *build_constant(Builder *builder, int32_t constant) {
    return ir_constant(builder->at.function, constant);
}

// build.c
Block *build_block(Builder *builder);
void build_start(Builder *builder, Block *block);
// After an instruction that never returns.
void build_unreachable(Builder *builder);
void build_branch_on(Builder *builder, Value *value, Block *if_true, Block *if_false);
// Blocks, loops, `break` and `return`.
Value *build_control(Builder *builder, const CoreNode *node, bool is_wanted);
void build_statement_mark(Builder *builder, const CoreNode *node);

// build_chains.c
// Any node. Without `is_wanted`, the result means nothing.
Value *build_node(Builder *builder, const CoreNode *node, bool is_wanted);
Value *build_value(Builder *builder, const CoreNode *node);
// A condition, as jumps rather than as a value.
void build_branch(Builder *builder, const CoreNode *condition, Block *if_true, Block *if_false);

// build_values.c
Value *build_expression(Builder *builder, const CoreNode *node);
// These two take the value of the node's first operand, which may be NULL for a builtin.
Value *build_binary(Builder *builder, const CoreNode *node, Value *left);
Value *build_builtin(Builder *builder, const CoreNode *node, Value *first);
Value *build_operation(Builder *builder, IrOperation operation, Value *left, Value *right);
// The two values are those that the message shows, or NULL.
void build_check(Builder *builder, Value *condition, CoreFault fault, const char *subject,
                 Value *first, Value *second);

// build_places.c
void build_variable_objects(Builder *builder);
MemoryPlace build_place(Builder *builder, const CoreNode *node);
MemoryPlace build_variable_place(Builder *builder, const CoreVariable *variable);
// The word of the variable itself, even if it is indirect.
MemoryPlace build_own_place(Builder *builder, const CoreVariable *variable);
MemoryPlace build_object_place(Builder *builder, IrObject *object);
// The field of the record at `pointer`, or with no field the first element of that array.
MemoryPlace build_heap_place(Builder *builder, Value *pointer, const CoreType *type,
                             const CoreField *field);
// The static link for a routine that is declared in `owner`.
Value *build_frame_of(Builder *builder, const CoreRoutine *owner);
Value *build_address(Builder *builder, MemoryPlace place);
Value *build_load(Builder *builder, MemoryPlace place);
void build_store(Builder *builder, MemoryPlace place, Value *value);
void build_copy(Builder *builder, MemoryPlace to, MemoryPlace from, uint32_t size);
void build_clear(Builder *builder, MemoryPlace place, uint32_t size);
