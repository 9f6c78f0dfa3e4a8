// How a front end builds a core tree. core.h says what each node means.
//
// All that is made here lives in the program's arena. Names, strings and the items of vectors are
// borrowed, so they must live as long.
#pragma once

#include "compiler/core/core.h"

// A program whose routine 0 awaits its variables and its body.
CoreProgram *core_program(Arena *arena, const Source *source);

// Sizes stop growing just past CORE_DATA_LIMIT, so that a front end can test them afterwards.
const CoreType *core_array_type(CoreProgram *program, const CoreType *element, uint32_t length);
// For the other kinds. `element` may be NULL and set later, as recursive types need.
CoreType *core_type(CoreProgram *program, CoreTypeKind kind, const CoreType *element);
const CoreField *core_add_field(CoreProgram *program, CoreType *record, const char *name,
                                const CoreType *type);

// The caller sets the lines, `has_result` and `body`.
CoreRoutine *core_add_routine(CoreProgram *program, const CoreRoutine *parent, const char *name);
// Parameters are added in their order. The caller sets the lines.
CoreVariable *core_add_variable(CoreProgram *program, CoreRoutine *owner, const char *name,
                                const CoreType *type, CoreStorage storage);

// A zeroed node, whose fields the caller fills. The functions below do it for the common kinds.
CoreNode *core_node(CoreProgram *program, CoreKind kind, uint32_t line);
// Marks the node as a statement written at `text`, and gives it back.
CoreNode *core_statement(CoreNode *node, Span text);

CoreNode *core_variable(CoreProgram *program, uint32_t line, const CoreVariable *variable);
CoreNode *core_index(CoreProgram *program, uint32_t line, CoreNode *array, CoreNode *index,
                     Span subject);
CoreNode *core_field(CoreProgram *program, uint32_t line, CoreNode *record, const CoreField *field);
CoreNode *core_dereference(CoreProgram *program, uint32_t line, CoreNode *pointer,
                           const CoreType *target, Span subject);

CoreNode *core_constant(CoreProgram *program, uint32_t line, int32_t value);
CoreNode *core_string(CoreProgram *program, uint32_t line, const char *bytes, uint32_t length);
// For the kinds that have an `operand`.
CoreNode *core_unary(CoreProgram *program, CoreKind kind, uint32_t line, CoreNode *operand);
CoreNode *core_binary(CoreProgram *program, CoreOperator operation, uint32_t line, CoreNode *left,
                      CoreNode *right);
// For CORE_AND, CORE_OR, CORE_ASSIGN and CORE_COPY.
CoreNode *core_pair(CoreProgram *program, CoreKind kind, uint32_t line, CoreNode *left,
                    CoreNode *right);
// Arguments that the builtin does not take are NULL.
CoreNode *core_builtin(CoreProgram *program, CoreBuiltin builtin, uint32_t line, CoreNode *first,
                       CoreNode *second);
