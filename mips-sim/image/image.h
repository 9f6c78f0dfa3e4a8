// An assembled and linked program: its memory, and what ties each address back to the source.
//
// An Image and all that it points to live in the arena given to the assembler. It also points into
// the sources, which must live as long. Nothing changes it once it is made.
#pragma once

#include "base/source.h"
#include "mips-sim/image/annotations.h"
#include "mips-sim/image/dialect.h"
#include "mips-sim/image/memory_map.h"

typedef enum {
    WORD_INSTRUCTION = 1, // an instruction made it; otherwise it is data, or a gap
    WORD_DELAYED = 2,     // it stands under `.set noreorder`: as a branch, it has a delay slot
} WordFlag;

// Bytes that the program starts with. All other memory starts as zeros.
typedef struct {
    uint32_t address, size;
    uint8_t *bytes;
} ImageChunk;

typedef struct {
    AddressRange range; // what the program fills; `start == end` if it has nothing there
    // A text segment is whole: a word, and its WordFlags, for each 4 bytes of the range.
    uint32_t *words;
    uint8_t *flags;
    // A data segment comes in pieces that do not overlap, so that a large `.space` takes no room.
    VECTOR(ImageChunk) chunks;
} ImageSegment;

// The use of a macro that a statement came from.
typedef struct MacroUse MacroUse;
struct MacroUse {
    const char *name;
    Span span;
    const MacroUse *outer; // if that use is itself in a macro
};

// The statement that made the `size` bytes at `address` in a text segment.
typedef struct {
    uint32_t address, size;
    Span span;           // as the user wrote it, without its label and comment
    const MacroUse *use; // NULL unless the span is in a macro's body
} ImageLine;

// The directive that follows a label.
typedef enum {
    CONTENT_NONE,
    CONTENT_CODE,
    CONTENT_SPACE,
    CONTENT_ASCII,
    CONTENT_ASCIIZ,
    CONTENT_BYTE,
    CONTENT_HALF,
    CONTENT_WORD,
    CONTENT_FLOAT,
    CONTENT_DOUBLE,
} Content;

typedef struct {
    const char *name;
    uint32_t address;
    uint32_t size; // of what was declared up to the next label, without the padding before that
    SegmentKind segment;
    Content content;
    bool is_global;
    Span span; // of its definition
} ImageSymbol;

// A name given by `.eqv`, `.equ` or `N = 5`, with the last meaning that its file gave it.
typedef struct {
    const char *name;
    const char *text; // what an `.eqv` stands for, with other `.eqv` names replaced; else NULL
    bool has_value;   // it is an integer or an address, not a register, a string or an instruction
    bool is_address;  // the value is that of a label, plus a constant
    uint32_t value;
    Span span; // of its definition
} ImageConstant;

typedef struct Image {
    Dialect dialect;       // never DIALECT_AUTOMATIC
    bool is_dialect_named; // by an option; otherwise it is a guess from the source
    DialectChoice dialect_choice;
    DialectEvidence evidence;
    MemoryMapKind map_kind;
    ImageSegment segments[SEGMENT_COUNT];
    uint32_t entry;
    VECTOR(const Source *) sources;  // those given, in order, then those included
    uint32_t own_source_count;       // the last of them, which the assembler has written itself
    VECTOR(ImageLine) lines;         // by address
    VECTOR(ImageSymbol) symbols;     // by address, then in the order of their definitions
    VECTOR(ImageConstant) constants; // by file, the `.eqv` names first
    const Annotations *annotations;  // NULL if no file has a `#@ source` line
    // Where an instruction uses a label that is not defined, if the assembler was told to allow it.
    VECTOR(ImageSymbol) undefined_uses;
} Image;

// The text segment that holds an address. Each of these gives NULL if there is none.
const ImageSegment *image_text_at(const Image *image, uint32_t address);
const ImageLine *image_line_at(const Image *image, uint32_t address);
// The nearest label at or before an address of the same segment; of several there, the last.
const ImageSymbol *image_symbol_before(const Image *image, uint32_t address);
// A global label is preferred to a local one, and then the lowest address.
const ImageSymbol *image_symbol_named(const Image *image, const char *name);
// Of several, the one defined in `preferred`, which may be NULL; or else the first.
const ImageConstant *image_constant_named(const Image *image, const char *name,
                                          const Source *preferred);
const ImageSymbol *image_undefined_use_at(const Image *image, uint32_t address);

// The word that the program starts with at an aligned address of any segment.
uint32_t image_word_at(const Image *image, uint32_t address);
