// Changes to a list of tokens: what a repair is made of.
#pragma once

#include "compiler/front/syntax.h"

typedef enum { EDIT_INSERT, EDIT_DELETE, EDIT_REPLACE } EditKind;

typedef struct {
    EditKind edit;
    uint8_t kind;      // of the new token
    uint32_t position; // of the token that is removed, or that the new one goes before
} Edit;

// In the order of the source.
typedef VECTOR(Edit) Edits;

// The token that an insertion or a replacement makes.
Token edit_new_token(const Mistake *mistake, Edit edit);

// Where an edit applies: the token that it removes, or the point where it inserts one.
Span edit_span(const Mistake *mistake, Edit edit);

// The tokens from `first` up to `limit` as the edits leave them, in the arena. An insertion at
// `limit` is part of them.
Tokens edits_apply(const Mistake *mistake, const Edits *edits, uint32_t first, uint32_t limit,
                   Arena *arena);

// The position of the first token that the edit leaves alone.
static inline uint32_t edit_end(Edit edit) {
    return edit.position + (edit.edit != EDIT_INSERT);
}
