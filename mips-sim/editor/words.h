// What each word of a program is, and which definition each name refers to.
//
// A name is looked for in its macro, then in its file, then among the `.globl` names, and last in
// any file. An index lives in the arena given, and points into the sources.
#pragma once

#include "mips-sim/editor/split.h"

typedef enum {
    ASM_ROLE_UNKNOWN,
    ASM_ROLE_COMMENT,
    ASM_ROLE_OPERATOR,
    ASM_ROLE_NUMBER,
    ASM_ROLE_STRING,
    ASM_ROLE_REGISTER,
    ASM_ROLE_INSTRUCTION,
    ASM_ROLE_DIRECTIVE,
    ASM_ROLE_LABEL,
    ASM_ROLE_CONSTANT, // of `.eqv`, `.equ` or `N = 5`
    ASM_ROLE_MACRO,
    ASM_ROLE_PARAMETER,
} AsmRole;

typedef struct IndexedFile IndexedFile;
typedef struct MacroScope MacroScope;

// Of a name that is defined several times, the first definition stands for all.
typedef struct {
    const char *name;
    AsmRole role;
    Span span;
    const IndexedFile *file;
    const AsmStatement *statement;
    const MacroScope *scope; // of a macro's own label or parameter; else NULL
    const AsmToken *value;   // of a constant: the tokens up to the statement's end
} AsmDefinition;

struct MacroScope {
    Span span; // from `.macro` to `.end_macro`
    Map names;
};

typedef struct {
    AsmRole role;
    Span span;
    const AsmToken *token; // NULL for a comment
    const AsmStatement *statement;
    const AsmDefinition *definition; // NULL unless it is a name of the program's
} IndexedWord;

struct IndexedFile {
    const Source *source;
    AsmStatements statements;
    VECTOR(IndexedWord) words;           // in order
    VECTOR(AsmDefinition *) definitions; // likewise, without the labels that are numbers
    VECTOR(MacroScope *) scopes;         // likewise
    Map names, macros;
};

typedef struct WordIndex {
    Arena *arena;
    Assembler *keywords;
    VECTOR(IndexedFile *) files;
    Map names, macros; // of all the files
} WordIndex;

WordIndex *words_index(Arena *arena, const Source *const *sources, uint32_t source_count);

// The source must be one of those indexed.
const IndexedFile *words_file(const WordIndex *index, const Source *source);
// A word holds the offset of its end too, unless a name starts there. NULL if there is none.
const IndexedWord *words_at(const IndexedFile *file, uint32_t offset);
// NULL outside a macro.
const MacroScope *words_scope_at(const IndexedFile *file, uint32_t offset);
// What a name, as an operand, means in that file and scope. NULL if nothing defines it.
const AsmDefinition *words_resolve(const WordIndex *index, const IndexedFile *file,
                                   const MacroScope *scope, const char *name, size_t length);
