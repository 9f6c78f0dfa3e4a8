// What the assembler refuses, so that no input takes long or much memory. The room for each
// segment is in memory_map.c. docs/limits.md states them all.
#pragma once

enum {
    ASM_STATEMENT_TOKEN_LIMIT = 1000 * 1000,
    ASM_EXPRESSION_DEPTH_LIMIT = 200,
    ASM_MACRO_DEPTH_LIMIT = 100,
    ASM_MACRO_PARAMETER_LIMIT = 100,
    ASM_EXPANSION_LIMIT = 5 * 1000 * 1000, // tokens that macros and `.eqv` hold or make, in all
    ASM_TOKEN_WEIGHT = 16,                 // there, a token counts once more for each so many bytes
    ASM_INCLUDE_DEPTH_LIMIT = 32,
    ASM_INCLUDE_COUNT_LIMIT = 1000,
    ASM_ANNOTATION_LIMIT = 4 * 1000 * 1000,
    ASM_SYMBOL_LIMIT = 1000 * 1000,
    ASM_REFERENCE_LIMIT = 3 * 1000 * 1000, // words and data cells that wait for a label's address
    ASM_INITIAL_DATA_LIMIT = 128 << 20,    // bytes given values; likewise the pages that hold them
    ASM_ERROR_LIMIT = 1000,                // after so many, the rest of the source is not read
    ASM_CANDIDATE_LIMIT = 20 * 1000,       // names among which a misspelt one is looked for
};
