// The routines that are running, and where their variables are. A Frame is a plain value, which
// holds until the program moves.
#pragma once

#include "mips-sim/debug/values/value.h"

typedef struct {
    uint32_t level; // 0 for the innermost
    size_t depth;   // the number of calls that led to it
    uint32_t pc;    // in an outer frame, that of the call
    uint32_t line;
    const AnnotatedRoutine *routine; // NULL in assembly, where the two below mean nothing
    uint32_t base;                   // the routine's `$sp`
    bool is_ready;                   // it is past its prologue
} Frame;

// A compiler's run-time routines count as a part of the instruction that called them.
Frame frame_innermost(const Machine *machine);
// Goes to the caller. False if there is none.
bool frame_go_out(const Machine *machine, Frame *frame);
// The outermost, if there are not that many.
Frame frame_at_level(const Machine *machine, uint32_t level);
// 0 for the outermost.
uint32_t frame_return_address(const Machine *machine, const Frame *frame);
// Where its routine starts; its own `pc`, if it was called through a register.
uint32_t frame_entry(const Machine *machine, const Frame *frame);
// The name is the image's.
const char *frame_name(const Machine *machine, const Frame *frame);

// Only a routine that was compiled at `-O0` says where its variables are.
static inline bool frame_has_variables(const Frame *frame) {
    return frame->routine && frame->routine->has_frame;
}

// The address after the routine's prologue.
uint32_t routine_first_statement(const Annotations *annotations, const AnnotatedRoutine *routine);

// The variables of one routine that a frame can see: its own, then those of each routine around it.
typedef struct {
    const AnnotatedRoutine *routine; // NULL past the main program
    uint32_t address;
    bool is_known; // if not, the address cannot be had yet
} Scope;

Scope scope_of(const Machine *machine, const Frame *frame);
Scope scope_around(const Machine *machine, Scope scope);
bool variable_is_visible(const AnnotatedVariable *variable, uint32_t line);
// What the variable holds; for a reference, what it refers to.
DebugValue scope_value(const Machine *machine, Scope scope, const AnnotatedVariable *variable);
// The variable that a name means in a frame, and its scope. NULL if there is none.
const AnnotatedVariable *frame_find(const Machine *machine, const Frame *frame, const char *name,
                                    Scope *scope);
// The constant that a name means there instead, or NULL.
const AnnotatedConstant *frame_find_constant(const Frame *frame, const char *name);

typedef VECTOR(const char *) Names;
// Adds those of the variables and constants of the frame's routine, and of the ones around it.
void frame_list_names(Arena *arena, const Frame *frame, Names *names);

// Appends `fact(n=3)`, or in assembly the label.
void frame_describe(const Machine *machine, const Frame *frame, Text *output);
