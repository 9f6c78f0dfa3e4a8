// The names that start with `%`. A text need not be in SSA form, so a name may have several
// definitions. The one rule is that every path to a use passes through one of them.
#include "base/messages.h"
#include "compiler/ir/normalise.h"
#include "compiler/ir/reader.h"

// Thousands of values that are live across thousands of blocks would take quadratic time. Past this
// many steps a function's remaining values are not followed, and one that is unset reads as 0.
enum { STEP_LIMIT = 20000000 };

// Each name stands for the last value of which the fact is true.
typedef struct {
    const ReadValue *is_defined, *is_live_in;
    uint32_t first_definition; // its id, which follows the order of the text
} BlockFacts;

typedef struct {
    Arena *arena;
    BlockFacts *blocks; // by position
    Blocks pending;
    int64_t steps_left;
} Search;

static bool is_defined_in(const Search *search, const ReadValue *value, const Block *block) {
    return search->blocks[block->position].is_defined == value;
}

// Walks back from the start of the block, and says whether it reaches the function's entry.
static bool may_be_unset_at(Search *search, const ReadValue *value, Block *start) {
    search->pending.count = 0;
    vector_push(search->arena, &search->pending, start);
    while (search->pending.count > 0 && search->steps_left-- > 0) {
        const Block *block = vector_pop(&search->pending);
        if (block->position == 0)
            return true;
        if (search->blocks[block->position].is_live_in == value)
            continue;
        search->blocks[block->position].is_live_in = value;
        FOR_EACH (predecessor, &block->predecessors)
            if (!is_defined_in(search, value, *predecessor))
                vector_push(search->arena, &search->pending, *predecessor);
    }
    return false;
}

// A phi uses its operand at the end of a predecessor.
static Value *point_of_use(const ReadUse *use) {
    Value *user = use->user;
    return user->operation == IR_PHI ? user->block->predecessors.items[use->index]->last : user;
}

static const ReadUse *find_early_use(Search *search, const ReadValue *value) {
    FOR_EACH_REVERSED (definition, &value->definitions) {
        BlockFacts *facts = &search->blocks[(*definition)->block->position];
        facts->is_defined = value;
        facts->first_definition = (*definition)->id;
    }
    FOR_EACH (use, &value->uses) {
        const Value *point = point_of_use(use);
        bool is_set_here = is_defined_in(search, value, point->block) &&
                           search->blocks[point->block->position].first_definition < point->id;
        if (!is_set_here && may_be_unset_at(search, value, point->block))
            return use;
    }
    return NULL;
}

void reader_check_definitions(ReadFunction *code) {
    ListingReader *words = &code->reader->words;
    Search search = {words->arena,
                     NEW_ARRAY(words->arena, BlockFacts, code->function->blocks.count),
                     .steps_left = STEP_LIMIT};
    FOR_EACH (name, &code->names->names) {
        if ((*name)->role != LISTING_VALUE)
            continue;
        const ReadUse *use = find_early_use(&search, (*name)->meaning);
        code->has_unchecked_values |= search.steps_left < 0;
        if (!use)
            continue;
        report_error(words->diagnostics, use->span, "unset-value",
                     "some path reaches this use of `%.40s` before it has a value", (*name)->text);
        report_note(words->diagnostics, (*name)->definition, "it is given one here");
    }
}

static void bind_through_memory(ReadFunction *code, const ReadValue *value) {
    Function *function = code->function;
    Value *address = ir_new_slot(function);
    FOR_EACH (definition, &value->definitions) {
        Cursor after = {function, (*definition)->block, (*definition)->next, (*definition)->line,
                        NULL};
        while (after.before && after.before->operation == IR_PHI)
            after.before = after.before->next;
        ir_emit_store(&after, address->object, address, 0, *definition);
    }
    FOR_EACH (use, &value->uses) {
        Cursor before = ir_before(function, point_of_use(use));
        use->user->operands[use->index] = ir_emit_load(&before, address->object, address, 0);
    }
}

void reader_bind_values(ReadFunction *code) {
    FOR_EACH (name, &code->names->names) {
        const ReadValue *value = (*name)->role == LISTING_VALUE ? (*name)->meaning : NULL;
        if (value && (value->definitions.count > 1 || code->has_unchecked_values))
            bind_through_memory(code, value);
        else if (value)
            value->stand_in->replacement = value->definitions.items[0];
    }
}
