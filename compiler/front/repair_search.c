#include "compiler/front/repair_search.h"

#include "base/sort.h"
#include "compiler/front/edit_cost.h"

// Distances, in tokens.
enum {
    LOOK_BACK = 40,
    LAYOUT_LOOK_BACK = 60000,
    ENOUGH_PROGRESS = 3, // after the last edit, for a repair to count at all
    NEIGHBOURHOOD = 16,  // further errors this near are repaired too, to judge the first repair
    HORIZON = 1500,      // a repair that gets this far is as good as any
    LONGEST_SKIP = 300,
};

enum {
    LONGEST_CANDIDATE = 6, // in edits
    BEAM_WIDTH = 30,       // candidates of each length that are extended by one more edit
};

typedef struct {
    Repair repair;   // the edits for the error at hand
    uint32_t length; // with those for the errors that follow it closely
    uint32_t cost;   // of them all
    Edit last;
    Stack stack;    // after the last edit
    uint32_t reach; // the position of the next token that is refused, or the horizon
    uint32_t rank;  // the lower the better
} Candidate;

typedef VECTOR(Candidate) Candidates;

typedef struct {
    const RepairSite *site;
    const Syntax *syntax;
    const Token *tokens;
    uint32_t error, goal, horizon;
    uint32_t bound; // a longer candidate that costs more than this cannot win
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

// Whether a further edit is part of the same mistake, as opposed to the next one.
static bool belongs_to_repair(const Search *search, const Candidate *base, Edit edit) {
    if (base->length == 0)
        return true;
    if (base->length > base->repair.count || base->repair.cost == COST_OF_FOREIGN_WORD)
        return false;
    return base->reach <= search->error ||
           (edit.edit == base->last.edit && edit.edit != EDIT_REPLACE &&
            edit.position == edit_end(base->last));
}

// Adds the edit to `base`, whose stack is the one before the edit, and sees how far that gets.
static void try_edit(Search *search, Candidate base, Edit edit) {
    Recogniser *recogniser = search->site->recogniser;
    if (edit.edit != EDIT_DELETE)
        base.stack = recogniser_feed(recogniser, base.stack, edit.kind);
    if (base.stack == STACK_REFUSED || is_exhausted(search))
        return;
    uint32_t reach =
        recogniser_reach(recogniser, base.stack, search->tokens, edit_end(edit), search->horizon);
    if (reach < MAXIMUM(search->error, base.reach))
        return;
    uint32_t cost = edit_cost(search->site->mistake, edit);
    bool is_doubling = edit.edit == EDIT_DELETE && cost == COST_OF_DOUBLING;
    if (base.length == 0 && !touches_bracket(search, edit) && !is_doubling)
        cost += edit_lookback_cost(search->site->mistake, edit);
    if (belongs_to_repair(search, &base, edit)) {
        if (base.repair.count == REPAIR_EDIT_LIMIT)
            return;
        base.repair.edits[base.repair.count++] = edit;
        base.repair.cost += cost;
        base.repair.reach = reach;
    }
    base.length++;
    // A foreign word costs almost nothing as a further edit: `int x = 3` has one such word and one
    // other mistake.
    base.cost += cost == COST_OF_FOREIGN_WORD ? 1 : (is_doubling ? 0 : cost) + COST_OF_ANY_EDIT;
    base.last = edit;
    base.reach = reach;
    base.rank = base.cost + (search->goal - MINIMUM(search->goal, reach)) * COST_OF_UNREAD_TOKEN;
    if (reach >= search->goal)
        search->bound =
            MINIMUM(search->bound, base.cost + (reach < search->horizon ? COST_OF_LATER_ERROR
                                                                        : COST_OF_LAYOUT_FAULT));
    if (base.length == 1 || base.cost <= search->bound)
        vector_push(&search->arena, &search->candidates, base);
}

// A keyword that may also be a name is not inserted where any name would do.
static bool may_make_up(Search *search, Stack stack, uint32_t kind) {
    const TokenKind *about = &search->syntax->kinds[kind];
    if (about->token_class != CLASS_NAME || !about->spelling)
        return about->cost > 0;
    return !recogniser_feed(search->site->recogniser, stack, syntax_name_kind(search->syntax));
}

static void try_edits_at(Search *search, Candidate base, uint32_t position, bool only_brackets) {
    const Token *token = &search->tokens[position];
    if (is_exhausted(search))
        return;
    bool is_removable = token->kind != TOKEN_END && !token_is_made_up(token);
    int guess = edit_reading(search->site->mistake, token).kind;
    Edit deletion = {EDIT_DELETE, 0, position};
    if (is_removable && (!only_brackets || touches_bracket(search, deletion)))
        try_edit(search, base, deletion);
    for (uint32_t kind = 1; kind < search->syntax->kind_count; kind++) {
        Edit insertion = {EDIT_INSERT, (uint8_t)kind, position};
        Edit replacement = {EDIT_REPLACE, (uint8_t)kind, position};
        bool is_likely = may_make_up(search, base.stack, kind);
        bool is_written = search->syntax->kinds[kind].token_class != CLASS_NONE;
        if (is_likely && (!only_brackets || touches_bracket(search, insertion)))
            try_edit(search, base, insertion);
        if (is_removable && is_written && kind != token->kind &&
            (is_likely || (int)kind == guess) &&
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
    uint32_t first = back_from(search->error, LAYOUT_LOOK_BACK);
    search->site->recogniser->effort += limit - first;
    return layout_judge(search->site->layout, search->site->mistake, first, limit, repair);
}

// Tries brackets all along the token's line, and just outside it.
static void try_suspect_line(Search *search, uint32_t suspect, Bitset tried) {
    const Mistake *mistake = search->site->mistake;
    uint32_t position = suspect;
    while (suspect - position < LOOK_BACK && !mistake_starts_line(mistake, position))
        position--;
    for (position = back_from(position, 1); position < search->error; position++) {
        uint32_t distance = search->error - position;
        if (distance > LOOK_BACK && distance < LAYOUT_LOOK_BACK && !bitset_has(tried, distance)) {
            bitset_add(tried, distance);
            try_first_edits_at(search, position, true);
        }
        if (position > suspect &&
            (position > suspect + LOOK_BACK || mistake_starts_line(mistake, position)))
            break;
    }
}

// `if if a then b` is a good start, and goes wrong only where the second `then` is due.
static void try_doubled_keywords(Search *search) {
    for (uint32_t distance = LOOK_BACK + 1; distance < MINIMUM(search->error, HORIZON);
         distance++) {
        uint32_t position = search->error - distance;
        const Token *token = &search->tokens[position];
        if (token->kind == token[-1].kind && !token_is_made_up(token) &&
            search->syntax->kinds[token->kind].token_class == CLASS_KEYWORD)
            try_edit(search, (Candidate){.stack = search->site->stacks[position]},
                     (Edit){EDIT_DELETE, 0, position});
    }
}

static void try_single_edits(Search *search) {
    for (uint32_t distance = 0; distance <= MINIMUM(search->error, LOOK_BACK); distance++)
        try_first_edits_at(search, search->error - distance, false);
    try_doubled_keywords(search);
    LayoutFaults faults = judge_layout(search, search->error + 1, &(Repair){0});
    Bitset tried = bitset_create(&search->arena, LAYOUT_LOOK_BACK);
    for (uint32_t index = 0; index < faults.suspect_count; index++)
        try_suspect_line(search, faults.suspects[index], tried);
}

// At equal rank the edit nearest to the error comes first. The rest only makes the order total.
static int compare_candidates(const void *left_item, const void *right_item) {
    const Candidate *left = left_item, *right = right_item;
    int64_t differences[] = {
        (int64_t)left->rank - right->rank,
        (int64_t)left->length - right->length,
        (int64_t)right->repair.edits[0].position - left->repair.edits[0].position,
        (int64_t)left->repair.edits[0].edit - right->repair.edits[0].edit,
        (int64_t)left->repair.edits[0].kind - right->repair.edits[0].kind,
        (int64_t)left->last.position - right->last.position,
        (int64_t)left->last.kind - right->last.kind,
    };
    for (size_t index = 0; index < COUNT_OF(differences); index++)
        if (differences[index])
            return differences[index] < 0 ? -1 : 1;
    return 0;
}

static void sort_candidates(Context *context, Candidates *candidates, uint32_t first) {
    if (first < candidates->count)
        sort_items(context, candidates->items + first, candidates->count - first, sizeof(Candidate),
                   compare_candidates);
}

// The next edit goes where the candidate stops, or a token earlier: `ECRIR x` stops at the `x`.
static void extend(Search *search, Candidate base) {
    uint32_t position = edit_end(base.last);
    for (; position <= base.reach && !is_exhausted(search); position++) {
        if (position + 1 >= base.reach)
            try_edits_at(search, base, position, false);
        base.stack =
            recogniser_feed(search->site->recogniser, base.stack, search->tokens[position].kind);
    }
}

// Extends the best candidates from `first` on, which are all of one length.
static void extend_candidates(Search *search, uint32_t first) {
    sort_candidates(search->arena.context, &search->candidates, first);
    uint32_t limit = search->candidates.count, extended = 0;
    for (uint32_t index = first; index < limit && extended < BEAM_WIDTH; index++) {
        Candidate base = search->candidates.items[index];
        bool is_idle = base.reach == search->error && base.last.position + 1 < search->error &&
                       base.repair.cost != COST_OF_FOREIGN_WORD;
        if (base.reach >= search->goal || is_idle || base.cost >= search->bound)
            continue;
        extend(search, base);
        extended++;
    }
}

static bool is_success(const Search *search, const Candidate *candidate) {
    uint32_t resumed = MAXIMUM(search->error, edit_end(candidate->last));
    return candidate->reach >= MINIMUM(search->horizon, resumed + ENOUGH_PROGRESS);
}

static uint32_t count_layout_faults(Search *search, const Repair *repair, uint32_t unchanged) {
    for (uint32_t index = 0; index < repair->count; index++)
        if (touches_bracket(search, repair->edits[index]))
            return judge_layout(search, search->horizon, repair).count;
    return unchanged;
}

// The final choice also counts the errors further on, and the indentation.
static const Candidate *choose_winner(Search *search) {
    enum { LAYOUT_GAIN_LIMIT = 3 * COST_OF_LAYOUT_FAULT };
    uint32_t furthest = 0;
    FOR_EACH (candidate, &search->candidates)
        furthest = MAXIMUM(furthest, candidate->reach);
    FOR_EACH (candidate, &search->candidates)
        candidate->rank += LAYOUT_GAIN_LIMIT + (candidate->reach < furthest) * COST_OF_LATER_ERROR;
    sort_candidates(search->arena.context, &search->candidates, 0);
    uint32_t unchanged = judge_layout(search, search->horizon, &(Repair){0}).count;
    Candidate *best = NULL;
    FOR_EACH (candidate, &search->candidates) {
        if (best && (candidate->rank > best->rank + LAYOUT_GAIN_LIMIT || is_exhausted(search)))
            break;
        if (!is_success(search, candidate))
            continue;
        int64_t faults =
            (int64_t)count_layout_faults(search, &candidate->repair, unchanged) - unchanged;
        candidate->rank += MAXIMUM(faults * COST_OF_LAYOUT_FAULT, -LAYOUT_GAIN_LIMIT);
        if (!best || compare_candidates(candidate, best) < 0)
            best = candidate;
    }
    return best;
}

static bool is_ambiguous(const Search *search, const Candidate *winner) {
    Edit won = winner->repair.edits[0];
    FOR_EACH (candidate, &search->candidates) {
        Edit edit = candidate->repair.edits[0];
        if (candidate->rank <= winner->rank + AMBIGUITY_MARGIN && is_success(search, candidate) &&
            (edit.edit != won.edit || edit.kind != won.kind))
            return true;
    }
    return false;
}

// `while (x < 3) {` reads as a call that lacks its semicolon, which would be cheap to add. But it
// is the first word that is wrong.
static const Candidate *find_keyword_taken_for_call(const Search *search) {
    const Source *source = search->site->mistake->unit->source;
    FOR_EACH (candidate, &search->candidates) {
        Edit edit = candidate->last;
        if (candidate->repair.cost == COST_OF_FOREIGN_WORD && edit.edit == EDIT_REPLACE &&
            edit.position + 1 < search->error && search->syntax->kinds[edit.kind].leads &&
            search->syntax->kinds[search->tokens[edit.position + 1].kind].closer &&
            source_line_number(source, search->tokens[edit.position].start) ==
                source_line_number(source, search->tokens[search->error - 1].start))
            return candidate;
    }
    return NULL;
}

static Repair find_cheapest_way(Search *search) {
    for (uint32_t length = 1, first = 0; length < LONGEST_CANDIDATE; length++) {
        uint32_t next = search->candidates.count;
        extend_candidates(search, first);
        first = next;
    }
    const Candidate *winner = choose_winner(search);
    if (!winner)
        return (Repair){0};
    Repair repair = winner->repair;
    repair.is_ambiguous = is_ambiguous(search, winner);
    return repair;
}

void repair_search(const RepairSite *site) {
    Mistake *mistake = site->mistake;
    Search search = {site,
                     mistake->syntax,
                     mistake->tokens,
                     mistake->position,
                     .goal = MINIMUM(mistake->position + NEIGHBOURHOOD, mistake->token_count),
                     .horizon = MINIMUM(mistake->position + HORIZON, mistake->token_count),
                     .bound = UINT32_MAX,
                     .arena.context = mistake->unit->context};
    try_single_edits(&search);
    const Candidate *winner = find_keyword_taken_for_call(&search);
    if (winner)
        mistake->repair = winner->repair;
    else
        mistake->repair = find_cheapest_way(&search);
    arena_release(&search.arena);
}

static bool goes_on_without(const RepairSite *site, uint32_t first, uint32_t limit) {
    const Mistake *mistake = site->mistake;
    uint32_t goal = MINIMUM(limit + 3 * ENOUGH_PROGRESS, mistake->token_count);
    return limit < mistake->token_count && site->recogniser->effort <= REPAIR_EFFORT_LIMIT &&
           recogniser_reach(site->recogniser, site->stacks[first], mistake->tokens, limit, goal) ==
               goal;
}

Edits repair_search_skip(const RepairSite *site) {
    uint32_t error = site->mistake->position;
    Edits edits = {0};
    for (uint32_t length = 1; length <= LONGEST_SKIP; length++)
        for (uint32_t back = 0; back <= MINIMUM(MINIMUM(length, LOOK_BACK), error); back++) {
            uint32_t first = error - back;
            if (!goes_on_without(site, first, first + length))
                continue;
            while (edits.count < length)
                vector_push(site->mistake->unit->arena, &edits,
                            (Edit){EDIT_DELETE, 0, first + edits.count});
            return edits;
        }
    return edits;
}
