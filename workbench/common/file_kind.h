// Tells what a file holds, so that one given to the wrong command is named as what it is.
#pragma once

#include "base/diagnostics.h"

typedef enum {
    FILE_UNKNOWN,
    FILE_GRAMMAR, // JFLAP's too
    FILE_AUTOMATON,
    FILE_LEX,
    FILE_OCAMLLEX,
    FILE_PROGRAM,
    FILE_ASSEMBLY,
    // JFLAP's other kinds.
    FILE_EXPRESSION,
    FILE_PUSHDOWN,
    FILE_TURING,
    FILE_TRANSDUCER,
    FILE_JFLAP_8, // any but a finite automaton
    FILE_OTHER_JFLAP,
} FileKind;

// By the contents where they are plain, else by the suffix.
FileKind file_kind_of(const Source *source);

// Whether a reader takes the file without an error.
typedef bool FileTrial(Context *context, const Source *source);

// Call it before reading. If the file seems to be for another command than the one that reads
// `wanted`, it reports that error and gives true. The signs may mislead, so a file that passes
// `is_readable` gets only a warning. That may be NULL.
bool file_kind_refuse(const Source *source, FileKind wanted, FileTrial *is_readable,
                      Diagnostics *diagnostics);
