// The assembler's state, which its parts share. Only this folder and editor/ include it.
//
// There is one pass. A statement goes from the lexer, through macros and `.eqv`, to a directive or
// an instruction, and its bytes are laid down at once. Where they need a label's address a
// Reference is noted, which the linker fills in when all files are read.
//
// What the Image keeps is in `output`. The rest is in `scratch`, and dies with the assembler.
#pragma once

#include "base/map.h"
#include "base/messages.h"
#include "mips-sim/asm/assemble.h"
#include "mips-sim/asm/lexer.h"
#include "mips-sim/asm/limits.h"

typedef struct AsmSymbol AsmSymbol;
typedef struct Reference Reference;
typedef struct Inclusion Inclusion;
typedef struct Macro Macro;
typedef struct Directive Directive;

// Which bits of a value an instruction takes: `%hi(x)` is PART_HIGH_ADJUSTED.
typedef enum {
    PART_WHOLE,
    PART_HIGH,          // to go with an `ori` of the low half
    PART_HIGH_ADJUSTED, // to go with a signed low half
    PART_LOW,
    PART_FROM_GP,
} Part;

// `plus - minus + number`. Either symbol may be NULL.
typedef struct {
    int64_t number;
    AsmSymbol *plus, *minus;
    Part part;
    bool forbids_label; // its instruction takes a name only if that is a constant
} AsmValue;

// What `.eqv` makes a name stand for.
typedef struct {
    AsmToken name;
    Span span;
    const AsmToken *first, *end; // `end` is a TOKEN_END
} Equivalence;

// One of the files given, with those that it includes. Names are local to it.
typedef struct {
    const Source *source;
    Map symbols, macros, equivalences;
    VECTOR(Equivalence *) equivalence_list; // in the order of their first definitions
    VECTOR(AsmSymbol *) equated;            // likewise, the names of `N = 5`
    Map numbered_labels;                    // how often `1:` was defined so far
    VECTOR(struct RawAnnotation {
        Span text;
        uint32_t address;
    }) annotations;
    uint32_t text_end;
    bool is_compiled; // by gcc or clang
} AsmUnit;

typedef enum {
    SECTION_TEXT = SEGMENT_TEXT,
    SECTION_DATA = SEGMENT_DATA,
    SECTION_KERNEL_TEXT = SEGMENT_KERNEL_TEXT,
    SECTION_KERNEL_DATA = SEGMENT_KERNEL_DATA,
    SECTION_SMALL,     // the data around `$gp`
    SECTION_DISCARDED, // what gcc writes for other tools
    SECTION_COUNT,
} Section;

// The memory being filled.
typedef struct {
    Section section, previous_section;
    uint32_t addresses[SECTION_COUNT]; // where each section goes on
    uint32_t origins[SECTION_COUNT];   // where it stood at the start of this file
    AddressRange filled[SEGMENT_COUNT];
    struct TextWords {
        uint32_t *words; // from the start of the segment's room
        uint8_t *flags;
        uint32_t capacity;
    } text[SEGMENT_COUNT];
    Map pages; // of data, by address
    VECTOR(ImageChunk *) page_list;
    ImageChunk *last_page;
    uint64_t written_bytes;
    // The labels of the object being laid down. While it is empty, alignment moves them.
    VECTOR(AsmSymbol *) labels;
    bool is_object_empty;
    uint32_t object_end;
} AsmLayout;

// A word that holds the address of a function to call before `main`, or after it.
typedef struct {
    uint32_t address, priority;
    bool is_destructor;
    bool is_reversed; // its section lists the last one first
    Span span;
} Constructor;

// What `.set` changes.
typedef struct {
    bool is_noreorder, is_nomacro;
} Modes;

typedef struct {
    Context *context;
    const AssemblyOptions *options;
    const MemoryMap *map;
    Diagnostics *diagnostics;
    Arena *output, scratch;
    Image *image;
    Map mnemonics, directives;

    // The statement being read.
    AsmUnit *unit;
    const Source *source;
    const MacroUse *use;
    Span span;
    const AsmToken *head;
    const AsmToken *token; // the next one
    ImageLine *line;       // NULL until it has made a word

    VECTOR(AsmUnit *) units;
    VECTOR(AsmSymbol *) symbols; // all, in the order in which they were first met
    VECTOR(AsmSymbol *) labels;  // in the order of their definitions
    Reference *references, **references_end;
    uint32_t reference_count;
    AsmLayout layout;

    Modes modes;
    VECTOR(Modes) saved_modes;
    const Directive *data_directive; // that a line of bare values continues
    bool is_in_list;                 // the last statement was such a directive
    bool aligns_data;
    bool uses_gp_rel, has_weak_symbols;

    VECTOR(Constructor) constructors;
    Constructor next_constructor; // what the current section's name says of its words
    bool is_in_constructors;
    VECTOR(Span) stray_instructions; // the first instruction of each data section that has some

    Macro *open_macro; // whose body is being read
    uint32_t macro_depth, macro_uses, expanded_tokens;
    const Inclusion *inclusion;
    uint32_t inclusion_count, included_bytes;

    Map reported; // so that a line in a macro is blamed once, however often it is used
    uint32_t error_count, warning_count; // repeats included
    bool is_last_report_dropped;
    bool has_stray_instructions; // in this data section
    bool is_halted;              // a limit was reached
} Assembler;

static inline Span asm_span(const Assembler *assembler, const AsmToken *token) {
    return (Span){assembler->source, token->start, token->end};
}

// The statement's first word, after its labels.
static inline Span asm_head_span(const Assembler *assembler) {
    return asm_span(assembler, assembler->head);
}

// Takes the next token if it is of that kind.
static inline bool asm_accept(Assembler *assembler, uint8_t kind) {
    bool is_there = assembler->token->kind == kind;
    assembler->token += is_there;
    return is_there;
}

// Commas may be missing, doubled or trailing. Skips them, and says whether anything is left.
static inline bool asm_has_more(Assembler *assembler) {
    while (asm_accept(assembler, ','))
        continue;
    return assembler->token->kind != TOKEN_END;
}

static inline bool value_is_constant(AsmValue value) {
    return !value.plus && !value.minus;
}
