// What a compiler says about its source program in `#@` comments: see docs/annotations.md.
// It is a part of an Image, and lives in the same arena. Every pointer between its parts is valid,
// but a type may contain itself, and sizes and offsets are whatever the comments say.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

// From `address` to the next mark, the instructions come from `line`.
typedef struct {
    uint32_t address;
    uint32_t line; // 0 after `#@ runtime`
    bool starts_statement;
    const char *text; // of the statement; may be empty
} SourceMark;

typedef enum {
    ANNOTATED_UNKNOWN, // referred to, but never described
    ANNOTATED_INTEGER,
    ANNOTATED_CHARACTER,
    ANNOTATED_STRING,
    ANNOTATED_ARRAY,
    ANNOTATED_OPEN_ARRAY,
    ANNOTATED_HEAP_ARRAY,
    ANNOTATED_POINTER,
    ANNOTATED_RECORD,
} AnnotatedTypeKind;

typedef struct AnnotatedType AnnotatedType;

typedef struct {
    const char *name;
    uint32_t offset;
    const AnnotatedType *type;
} AnnotatedField;

struct AnnotatedType {
    AnnotatedTypeKind kind;
    const AnnotatedType *element; // of any array, or the target of a pointer
    uint32_t length;              // of an ANNOTATED_ARRAY
    const char *name;             // of a record, like the two below
    uint32_t size;
    VECTOR(AnnotatedField) fields;
};

typedef enum { ANNOTATED_LOCAL, ANNOTATED_PARAMETER, ANNOTATED_REFERENCE } AnnotatedVariableKind;

typedef struct {
    const char *name;
    const AnnotatedType *type;
    int32_t offset;
    AnnotatedVariableKind kind;
    uint32_t first_line, last_line;
} AnnotatedVariable;

typedef struct {
    const char *name;
    int32_t value;
    uint32_t first_line, last_line;
} AnnotatedConstant;

typedef struct {
    uint32_t number;
    int32_t offset; // from `$sp`
} SavedRegister;

typedef struct AnnotatedRoutine AnnotatedRoutine;
struct AnnotatedRoutine {
    uint32_t id; // 0 for the main program
    const char *name;
    uint32_t start, end; // the addresses of its code
    uint32_t line;
    const AnnotatedRoutine *parent; // NULL for the main program. The chain always ends.
    bool has_frame, has_link, has_result;
    const AnnotatedType *result_type; // NULL if it is not given
    uint32_t frame_size;
    int32_t variables_offset, link_offset;
    VECTOR(SavedRegister) saved;
    VECTOR(AnnotatedVariable) variables;
    VECTOR(AnnotatedConstant) constants;
};

typedef struct {
    const char *source_name;
    VECTOR(SourceMark) marks;            // by address; several may share one
    VECTOR(AnnotatedRoutine *) routines; // by address
    VECTOR(uint32_t) failures;           // the addresses given by `#@ failure`
    bool has_globals, has_collector;
    uint32_t globals, collector;
} Annotations;

// The last mark at or before an address, and the routine around it. NULL if there is none.
const SourceMark *annotations_mark_at(const Annotations *annotations, uint32_t address);
const AnnotatedRoutine *annotations_routine_at(const Annotations *annotations, uint32_t address);
bool annotations_is_failure(const Annotations *annotations, uint32_t address);
