#include "compiler/front/repair_search.h"

#include <stdlib.h>

#include "compiler/front/edit_cost.h"

// All are counted in tokens, but the last.
enum {
    LOOK_BACK = 40,
    LAYOUT_LOOK_BACK = 60000,
    HORIZON = 1500,      // a repair that gets this far is as good as any
    ENOUGH_PROGRESS = 4, // after the last edit, to call a repair a success
    LONGEST_SKIP = 300,
    BEAM_WIDTH = 40, // repairs that are extended by one more edit
};

typedef struct {
    Repair repair;
    uint32_t reach; // the position of the next token that is refused, or the horizon
    Stack stack;    // before that token
    uint32_t rank;  // its cost, with that of the layout
} Candidate;

typedef VECTOR(Candidate) Candidates;

typedef struct {
    const RepairSite *site;
    const Syntax *syntax;
    const Token *tokens;
    uint32_t error, horizon;
    Arena arena;
    Candidates candidates;
} Search;

static bool is_exhausted(const Search *search) {
    return search->site->recogniser->effort > REPAIR_EFFORT_LIMIT;
}

static bool touches_bracket(const Search *search, Edit edit) {
    const Layout *layout = search->site->layout;
    int removed = edit.edit == EDIT_INSERT ? 0 : search->tokens[edit.position].kind;
    return layout->is_closer[removed] || search->syntax->kinds[removed].closer ||
           layout->is_closer[edit.kind] || search->syntax->kinds[edit.kind].closer;
}

static bool is_promising(const Search *search, const Candidate *candidate) {
    Edit last = candidate->repair.edits[candidate->repair.count - 1];
    return candidate->reach < search->error + LOOK_BACK &&
           (candidate->reach > search->error || last.position + 1 >= search->error);
}

// Adds the edit to `base`, whose stack is the one before the edit, and sees how far that gets.
static void try_edit(Search *search, Candidate base, Edit edit) {
    Recogniser *recogniser = search->site->recogniser;
    uint32_t frame_count = recogniser->frames.count;
    if (edit.edit != EDIT_DELETE)
        base.stack = recogniser_feed(recogniser, base.stack, edit.kind);
    if (base.stack == STACK_REFUSED || is_exhausted(search))
        return;
    base.reach = recogniser_run(recogniser, &base.stack, search->tokens,
                                edit.position + (edit.edit != EDIT_INSERT), search->horizon);
    base.repair.edits[base.repair.count++] = edit;
    if (base.reach >= search->error) {
        base.rank = base.repair.cost += edit_cost(search->site->mistake, edit);
        vector_push(&search->arena, &search->candidates, base);
    }
    // Only a candidate that may be extended needs its stack.
    if (base.reach < search->error || !is_promising(search, &base))
        recogniser->frames.count = frame_count;
}

static void try_edits_at(Search *search, Candidate base, uint32_t position, bool only_brackets) {
    const Token *token = &search->tokens[position];
    bool is_removable = token->kind != TOKEN_END && !token_is_made_up(token);
    bool is_name = search->syntax->kinds[token->kind].token_class == CLASS_NAME;
    int guess = is_name && is_removable ? syntax_guess_word(search->syntax, token->text) : 0;
    Edit deletion = {EDIT_DELETE, 0, position};
    if (is_removable && (!only_brackets || touches_bracket(search, deletion)))
        try_edit(search, base, deletion);
    for (uint32_t kind = 1; kind < search->syntax->kind_count; kind++) {
        Edit insertion = {EDIT_INSERT, (uint8_t)kind, position};
        Edit replacement = {EDIT_REPLACE, (uint8_t)kind, position};
        const TokenKind *about = &search->syntax->kinds[kind];
        if (about->cost && (!only_brackets || touches_bracket(search, insertion)))
            try_edit(search, base, insertion);
        if (is_removable && kind != token->kind && about->token_class != CLASS_NONE &&
            (about->cost || (int)kind == guess) &&
            (!only_brackets || touches_bracket(search, replacement)))
            try_edit(search, base, replacement);
    }
}

static void try_first_edits_at(Search *search, uint32_t position, bool only_brackets) {
    try_edits_at(search, (Candidate){.stack = search->site->stacks[position]}, position,
                 only_brackets);
}

static uint32_t back_from(uint32_t position, uint32_t distance) {
    return position - MINIMUM(position, distance);
}

static LayoutFaults judge_layout(Search *search, uint32_t limit, const Repair *repair) {
    uint32_t first = back_from(search->error, LAYOUT_LOOK_BACK + 2 * LOOK_BACK);
    search->site->recogniser->effort += limit - first;
    return layout_judge(search->site->layout, search->tokens, first, limit, repair);
}

// Tries brackets all along the token's line, and just after it.
static void try_suspect_line(Search *search, uint32_t suspect, Bitset tried) {
    const Source *source = search->site->mistake->unit->source;
    uint32_t position = suspect;
    while (suspect - position < LOOK_BACK && !token_starts_line(source, search->tokens, position))
        position--;
    for (position = back_from(position, 1); position < search->error; position++) {
        uint32_t distance = search->error - position;
        if (distance > LOOK_BACK && distance < LAYOUT_LOOK_BACK && !bitset_has(tried, distance)) {
            bitset_add(tried, distance);
            try_first_edits_at(search, position, true);
        }
        if (position > suspect &&
            (position > suspect + LOOK_BACK || token_starts_line(source, search->tokens, position)))
            break;
    }
}

static void try_single_edits(Search *search) {
    for (uint32_t distance = 0; distance <= MINIMUM(search->error, LOOK_BACK); distance++)
        try_first_edits_at(search, search->error - distance, false);
    LayoutFaults faults = judge_layout(search, search->error + 1, &(Repair){0});
    Bitset tried = bitset_create(&search->arena, LAYOUT_LOOK_BACK);
    for (uint32_t index = 0; index < faults.suspect_count; index++)
        try_suspect_line(search, faults.suspects[index], tried);
}

// The furthest reach comes first, then the lowest rank, then the edits nearest to the error.
static int compare_candidates(const void *left_item, const void *right_item) {
    const Candidate *left = left_item, *right = right_item;
    if (left->reach != right->reach)
        return left->reach > right->reach ? -1 : 1;
    if (left->rank != right->rank)
        return left->rank < right->rank ? -1 : 1;
    for (uint32_t index = 0; index < left->repair.count; index++) {
        Edit one = left->repair.edits[index], other = right->repair.edits[index];
        if (one.position != other.position)
            return one.position > other.position ? -1 : 1;
        if (one.edit != other.edit || one.kind != other.kind)
            return one.edit != other.edit ? (int)one.edit - (int)other.edit : one.kind - other.kind;
    }
    return 0;
}

static void sort_candidates(Candidates *candidates) {
    if (candidates->count)
        qsort(candidates->items, candidates->count, sizeof(Candidate), compare_candidates);
}

static bool is_success(const Search *search, const Candidate *candidate) {
    const Repair *repair = &candidate->repair;
    uint32_t last = MAXIMUM(search->error, repair->edits[repair->count - 1].position);
    return candidate->reach == search->horizon || candidate->reach >= last + ENOUGH_PROGRESS ||
           (candidate->reach > search->error && repair->count == 1 &&
            repair->cost <= COST_OF_CONFUSION);
}

static bool changes_layout(const Search *search, const Repair *repair) {
    for (uint32_t index = 0; index < repair->count; index++)
        if (touches_bracket(search, repair->edits[index]))
            return true;
    return false;
}

// The candidates are sorted. Of those that go equally far, indentation may favour a dearer one.
static const Candidate *choose_winner(Search *search) {
    Candidate *best = NULL;
    uint32_t unchanged = UINT32_MAX;
    FOR_EACH (candidate, &search->candidates) {
        if (best && (candidate->reach < best->reach || is_exhausted(search)))
            break;
        if (!is_success(search, candidate))
            continue;
        if (!best)
            unchanged = judge_layout(search, candidate->reach, &(Repair){0}).count;
        uint32_t faults = changes_layout(search, &candidate->repair)
                              ? judge_layout(search, candidate->reach, &candidate->repair).count
                              : unchanged;
        candidate->rank += faults * COST_OF_LAYOUT_FAULT;
        if (!best || compare_candidates(candidate, best) < 0)
            best = candidate;
    }
    return best;
}

static void extend_candidates(Search *search) {
    Candidates earlier = search->candidates;
    search->candidates = (Candidates){0};
    uint32_t extended = 0;
    FOR_EACH (candidate, &earlier)
        if (is_promising(search, candidate) && extended++ < BEAM_WIDTH)
            try_edits_at(search, *candidate, candidate->reach, false);
}

// `while (x < 3) {` reads as a call that lacks its semicolon. It is the first word that is wrong,
// even though mending that one does not yet get the parse any further.
static const Candidate *find_keyword_taken_for_call(const Search *search) {
    FOR_EACH (candidate, &search->candidates) {
        Edit edit = candidate->repair.edits[0];
        if (candidate->repair.cost == COST_OF_HABIT && edit.edit == EDIT_REPLACE &&
            edit.position < search->error && search->syntax->kinds[edit.kind].leads &&
            search->syntax->kinds[search->tokens[edit.position + 1].kind].closer)
            return candidate;
    }
    return NULL;
}

static Search start_search(const RepairSite *site) {
    const Mistake *mistake = site->mistake;
    return (Search){site, mistake->syntax, mistake->tokens, mistake->position,
                    .horizon = MINIMUM(mistake->position + HORIZON, site->token_count)};
}

void repair_search(const RepairSite *site) {
    Search search = start_search(site);
    try_single_edits(&search);
    const Candidate *winner = find_keyword_taken_for_call(&search);
    for (int edits = 1; !winner && edits <= REPAIR_EDIT_LIMIT; edits++) {
        if (edits > 1)
            extend_candidates(&search);
        sort_candidates(&search.candidates);
        winner = choose_winner(&search);
    }
    if (winner)
        site->mistake->repair = winner->repair;
    arena_release(&search.arena);
}

static bool parses_without(const Search *search, uint32_t first, uint32_t limit) {
    Recogniser *recogniser = search->site->recogniser;
    uint32_t frame_count = recogniser->frames.count;
    uint32_t goal = MINIMUM(limit + 2 * ENOUGH_PROGRESS, search->site->token_count);
    Stack stack = search->site->stacks[first];
    bool parses = recogniser_run(recogniser, &stack, search->tokens, limit, goal) == goal;
    recogniser->frames.count = frame_count;
    return parses;
}

bool repair_search_skip(const RepairSite *site, uint32_t *first, uint32_t *limit) {
    Search search = start_search(site);
    for (uint32_t length = 1; length <= LONGEST_SKIP && !is_exhausted(&search); length++)
        for (uint32_t back = 0; back <= MINIMUM(MINIMUM(length, LOOK_BACK), search.error); back++) {
            *first = search.error - back;
            *limit = *first + length;
            if (*limit < site->token_count && parses_without(&search, *first, *limit))
                return true;
        }
    return false;
}
