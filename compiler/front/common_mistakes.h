// The mistakes that beginners often make in a language, mostly by using the syntax of another.
// These are static tables.
#pragma once

#include "base/diagnostics.h"

// Words from other languages, as `a|b|c` in any letter case, and the token that they stand for
// here. A `kind` of 0 means that nothing does: the word should just go.
typedef struct {
    const char *words;
    uint8_t kind;
} ForeignWord;

// Words that stand for nothing here, and what to do without them (N_).
typedef struct {
    const char *words, *advice;
} Advice;

// Whether a phrase is rewritten as the user should write it, or only so that the parse goes on.
typedef enum { EXACT, ROUGH } Accuracy;

// A phrase from another language, in the notation of "compiler/front/idiom.h".
typedef struct {
    const char *written, *meant;
    const char *message; // N_. It may have a `%s`, for the first token
    Accuracy accuracy;
} Idiom;

// How lines start in a language, as `a|b|c`, and what to say of a source that is in it (N_).
typedef struct {
    const char *line_starts, *verdict;
} Lookalike;

// Two tokens that people mix up, which makes it cheap to replace the one by the other.
typedef struct {
    uint8_t written, meant;
} Confusion;

typedef struct Mistake Mistake;

// Each list ends with a zeroed entry.
typedef struct {
    const ForeignWord *words;
    const Advice *advice;
    const Idiom *idioms;
    const Confusion *confusions;
    const Lookalike *lookalikes;
    const char *line_starts,
        *typical_word; // its own, and a word that nearly each of its programs has
    // Reports a mistake that the language has a better message for, or gives false.
    bool (*explain)(const Mistake *mistake);
} CommonMistakes;

// Whether the word is in a list such as `a|b|c`, in any letter case.
bool words_include(const char *words, const char *word);
// Adds a note to the last error if the language has advice on this name, and says whether it has.
bool common_mistakes_advise(const CommonMistakes *common_mistakes, const char *name,
                            Diagnostics *diagnostics);
// For a source that is in another language altogether, the one line that says so; or NULL.
const char *common_mistakes_recognise_language(Context *context,
                                               const CommonMistakes *common_mistakes,
                                               const Source *source);
// NULL if the name is not a known word of another language.
const ForeignWord *common_mistakes_find_word(const CommonMistakes *common_mistakes,
                                             const char *name);
