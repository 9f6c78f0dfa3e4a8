// The text form of the IR, which docs/ir.md describes and read.h reads back.
// The functions append to the caller's Text.
#pragma once

#include "base/json.h"
#include "compiler/core/origins.h"
#include "compiler/ir/ir.h"

// `origins` may be NULL.
void ir_print_module(Module *module, LineOrigins *origins, Text *output);
void ir_print_function(Function *function, Text *output);

// Adds members to an open object.
void ir_print_json(Module *module, Json *json);
// Gives the mark of the objects that some instruction names.
Mark ir_mark_named_objects(Module *module);

// For other listings: gives the values the numbers that they are printed with, then prints one.
void ir_number_values(Function *function);
void ir_print_instruction(const Value *value, Text *output);

// The word before the instruction's `constant`, if it has one there: `offset` or `bytes`.
const char *ir_constant_word(IrOperation operation);

// The words of the text form for what is not an operation.
extern const char *const ir_object_kinds[OBJECT_STRING + 1];
