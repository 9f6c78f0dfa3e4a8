// What the files that write the assembly text share: write_code.c for routines (with
// printer.h for their instructions), write_data.c for strings and messages, write_runtime.c for the
// runtime, write_notes.c for the `#@` comments.
//
// The AssemblyWriter's tables live in its arena. The functions append to the caller's Text.
#pragma once

#include "compiler/core/faults.h"
#include "compiler/mips/code.h"

typedef struct {
    const char *label, *bytes;
    uint32_t length;
    bool needs_length; // in the word before it
} Literal;

typedef VECTOR(Literal *) Literals;

// What the notes say of a routine's frame.
typedef struct {
    uint32_t size;
    bool saves_return_address;
} FrameNote;

typedef struct {
    Arena arena;
    const CoreProgram *program;
    const Module *module;
    Literals string_literals, message_literals;
    Map strings, messages, runtime_names;
    VECTOR(const char *) runtime_wanted;
    FrameNote *frames;          // by function
    uint32_t *quoted_in;        // by line: one more than the id of the last function that quoted it
    RegisterSet kept_registers; // those that hold a value across a call that may collect
    uint32_t next_label;
    uint64_t text_words; // at most
} AssemblyWriter;

// write_code.c
void write_routine(AssemblyWriter *writer, Routine *routine, Text *output);
void write_routine_label(const Function *function, Text *output);

// write_data.c. The first two give a label, and have the data written later.
const char *write_string_label(AssemblyWriter *writer, const IrObject *string, bool needs_length);
const char *write_message_label(AssemblyWriter *writer, CoreFault fault, const char *subject);
void write_add_message(AssemblyWriter *writer, const char *label, const Text *bytes);
// These two give the number of bytes, at most.
uint64_t write_data(const AssemblyWriter *writer, Text *output);
uint64_t write_messages(const AssemblyWriter *writer, Text *output);

// write_runtime.c
void write_wants_runtime(AssemblyWriter *writer, const char *label);
void write_runtime(AssemblyWriter *writer, Text *output);

// write_slots.c: whole lines of the runtime, made right for delayed branches.
void write_with_delay_slots(const char *start, const char *end, Text *output);

// write_notes.c
// Accents are dropped, and any other character that is not plain ASCII becomes `unknown`.
void write_ascii(const char *utf8, size_t length, char unknown, Text *output);
// With `is_quoted`, the note shows `statement`, or the whole line if that is NULL.
void write_line_note(AssemblyWriter *writer, uint32_t line, bool is_quoted, const char *statement,
                     Text *output);
void write_final_notes(const AssemblyWriter *writer, Text *output);
