// Searches for the repair of one syntax error.
//
// First every single edit is tried: at the refused token, a little before it (as Burke and Fisher
// do), and on the lines where brackets and indentation disagree. Those that soon meet another error
// are extended by further edits where they stop, much as in CPCT+, so that a dear edit does not win
// just because it hides two cheap mistakes. The cheapest way through is chosen, and its first
// edits are the repair.
#pragma once

#include "compiler/front/layout.h"
#include "compiler/front/recogniser.h"

// Steps of the recogniser and tokens judged for layout, over all the errors of a source.
enum { REPAIR_EFFORT_LIMIT = 15000000 };

typedef struct {
    Mistake *mistake;
    Recogniser *recogniser;
    Layout *layout;
    const Stack *stacks; // before each token, up to the refused one
    uint32_t token_count;
} RepairSite;

// Sets `mistake->repair`, if there is one.
void repair_search(const RepairSite *site);

// The last resort: the shortest run of tokens around the error without which the parse goes on.
// It is from `*first` up to `*limit`.
bool repair_search_skip(const RepairSite *site, uint32_t *first, uint32_t *limit);
