// Searches for the repair of one syntax error.
//
// First every single edit is tried: at the refused token, a little before it (as Burke and Fisher
// do), and on the lines where brackets and indentation disagree. Those that soon meet another error
// are extended by further edits where they stop, much as in CPCT+, so that a costly edit does not
// win just because it hides two cheap mistakes. The cheapest sequence of edits is chosen, and its
// first edits are the repair.
#pragma once

#include "compiler/front/layout.h"
#include "compiler/front/recogniser.h"

typedef struct {
    Mistake *mistake;
    Recogniser *recogniser;
    Layout *layout;
    const Stack *stacks; // before each token, up to the refused one
} RepairSite;

// Sets `mistake->repair`, if there is one.
void repair_search(const RepairSite *site);

// The last resort: the shortest run of tokens around the error without which the parse goes on.
// Gives its deletions, in the unit's arena, or none.
Edits repair_search_skip(const RepairSite *site);
