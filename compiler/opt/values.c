// Value numbering, down the dominator tree. Each instruction is folded, then looked up among the
// available results. The outcome of a dominating branch or check is such a result too, so the same
// test is not made twice.
#include <assert.h>

#include "compiler/ir/conditions.h"
#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

enum { KEY_OPERANDS = 3, ROUND_LIMIT = 3 };
static const uint32_t HASH_MULTIPLIER = 0x9e3779b1;

typedef struct {
    IrOperation operation;
    const void *detail; // an object or a callee
    const Value *operands[KEY_OPERANDS];
} Key;

typedef struct Entry {
    Key key;
    Value *result;      // NULL for a fact: a comparison that is known to hold
    const Block *scope; // it holds in the blocks that this one dominates
    struct Entry *older;
} Entry;

typedef struct {
    Function *function;
    Entry **buckets, *spare;
    uint32_t bucket_mask;
    bool has_changed;
} Table;

static inline Key binary_key(IrOperation operation, const Value *left, const Value *right) {
    if (left->id > right->id && operation_has(operation, COMMUTATIVE | COMPARES))
        return (Key){operation_swapped(operation), .operands = {right, left}};
    return (Key){operation, .operands = {left, right}};
}

static inline Key key_of(const Value *value) {
    if (ir_is_binary(value))
        return binary_key(value->operation, ir_operand(value, 0), ir_operand(value, 1));
    Key key = {value->operation, .detail = value->object};
    if (value->operation == IR_CALL)
        key.detail = value->call->callee;
    for (uint32_t index = 0; index < value->operand_count; index++)
        key.operands[index] = ir_operand(value, index);
    return key;
}

// All the comparisons of two values share a bucket, where a fact about them can decide any.
static inline uint32_t hash_of(const Key *key) {
    uint32_t hash = operation_has(key->operation, COMPARES) ? IR_EQUAL : key->operation;
    hash += (uint32_t)((uintptr_t)key->detail >> 4);
    for (uint32_t index = KEY_OPERANDS; index-- > 0;)
        hash = hash * HASH_MULTIPLIER + (key->operands[index] ? key->operands[index]->id : 0);
    return hash;
}

// The walk never returns to a scope that it has left, so such entries are dropped when they are
// met.
static inline Entry **bucket_for(Table *table, const Key *key, const Block *block) {
    Entry **bucket = &table->buckets[hash_of(key) & table->bucket_mask];
    while (*bucket && !ir_dominates((*bucket)->scope, block)) {
        Entry *stale = *bucket;
        *bucket = stale->older;
        stale->older = table->spare;
        table->spare = stale;
    }
    return bucket;
}

// Comparisons with a constant are left to `ranges`, which deduces more from them.
static bool implies(const Key *fact, IrOperation comparison) {
    if (comparison == fact->operation)
        return true;
    assert(fact->operands[0] && fact->operands[1]);
    IrOperation weaker = operation_weakened(fact->operation);
    return weaker != fact->operation && (comparison == weaker || comparison == IR_NOT_EQUAL) &&
           !ir_is_constant(fact->operands[0]) && !ir_is_constant(fact->operands[1]);
}

static Value *result_from(const Table *table, const Entry *entry, IrOperation operation) {
    if (entry->result || !operation_has(operation, COMPARES))
        return entry->key.operation == operation ? entry->result : NULL;
    if (implies(&entry->key, operation))
        return ir_constant(table->function, 1);
    return implies(&entry->key, operation_negated(operation)) ? ir_constant(table->function, 0)
                                                              : NULL;
}

static inline Value *find(const Table *table, const Entry *entry, const Key *key) {
    Value *result = NULL;
    for (; entry && !result; entry = entry->older)
        if (entry->key.operands[0] == key->operands[0] &&
            entry->key.operands[1] == key->operands[1] &&
            entry->key.operands[2] == key->operands[2] && entry->key.detail == key->detail)
            result = result_from(table, entry, key->operation);
    return result;
}

static inline void add(Table *table, Entry **bucket, const Key *key, Value *result,
                       const Block *scope) {
    Entry *entry = table->spare ? table->spare : NEW(&table->function->module->scratch, Entry);
    table->spare = entry->older;
    *entry = (Entry){*key, result, scope, *bucket};
    *bucket = entry;
}

static void record_fact(Table *table, Fact fact, const Block *scope) {
    Key key = binary_key(fact.operation, fact.left, fact.right);
    add(table, bucket_for(table, &key, scope), &key, NULL, scope);
}

static const Value *decided(Table *table, const Value *user) {
    Value *condition = ir_operand(user, 0);
    if (!ir_has(condition, COMPARES))
        return condition;
    Key key = key_of(condition);
    const Value *known = find(table, *bucket_for(table, &key, user->block), &key);
    return known && ir_is_constant(known) ? known : condition;
}

// Nothing follows a check that always fails.
static void end_block_at(Table *table, Value *check) {
    check->operands[0] = ir_constant(table->function, 0);
    if (check->next->operation == IR_UNREACHABLE)
        return;
    ir_move_tail(table->function, check->next, ir_add_block(table->function));
    ir_emit(&(Cursor){table->function, check->block, .line = check->line}, IR_UNREACHABLE, NULL,
            NULL);
    table->has_changed = true;
}

static void visit_check(Table *table, Value *check) {
    const Value *condition = decided(table, check);
    Fact fact;
    if (ir_equals(condition, 0)) {
        end_block_at(table, check);
    } else if (ir_is_constant(condition)) {
        ir_remove(check);
        table->has_changed = true;
    } else if (ir_fact_of(condition, true, &fact)) {
        record_fact(table, fact, check->block);
    }
}

static void visit_branch(Table *table, const Value *branch) {
    const Value *condition = decided(table, branch);
    if (ir_is_constant(condition)) {
        ir_keep_edge(table->function, branch->block, condition->constant ? 0 : 1);
        table->has_changed = true;
    }
}

static bool is_numbered(const Value *value) {
    if (value->operation == IR_CALL)
        return value->operand_count <= KEY_OPERANDS && ir_is_pure(value->call->callee);
    return ir_has(value, PURE) || value->operation == IR_LENGTH;
}

// Gives the instruction to visit next. Those that folding inserts are visited too.
static Value *visit(Table *table, Value *value) {
    Value *previous = value->previous;
    Block *block = value->block;
    Value *result = ir_has(value, TERMINATOR) || value->operation == IR_CHECK
                        ? NULL
                        : ir_fold_instruction(table->function, value);
    if (!result && is_numbered(value)) {
        Key key = key_of(value);
        Entry **bucket = bucket_for(table, &key, block);
        result = find(table, *bucket, &key);
        if (!result)
            add(table, bucket, &key, value, block);
    }
    if (result) {
        ir_replace(value, result);
        table->has_changed = true;
        return previous ? previous->next : block->first;
    }
    if (value->operation == IR_CHECK)
        visit_check(table, value);
    else if (value->operation == IR_BRANCH)
        visit_branch(table, value);
    return value->next;
}

// A block that has become unreachable is skipped, and loses its edges.
static void visit_block(Table *table, Block *block) {
    Fact fact;
    bool is_unreachable = block->index > 0 && block->predecessors.count == 0;
    if (is_unreachable) {
        ir_remove_terminator(table->function, block);
        return;
    }
    if (ir_entry_fact(block, &fact))
        record_fact(table, fact, block);
    for (Value *value = block->first; value;)
        value = visit(table, value);
}

static void run_round(Table *table) {
    Function *function = table->function;
    ir_analyse(function);
    uint32_t block_count = function->blocks.count, size = 64;
    while (size < function->value_count / 2)
        size *= 2;
    table->buckets = NEW_ARRAY(&function->module->scratch, Entry *, size);
    table->bucket_mask = size - 1;
    for (uint32_t index = 0; index < block_count; index++) {
        Block *block = function->blocks.items[index];
        // The loop is unreachable: only its own back edge leads to it.
        if (ir_is_header(block) && block->loop->preheader->successor_count == 0)
            index += block->dominated_count - 1;
        else
            visit_block(table, block);
    }
}

bool pass_values(Function *function) {
    Table table = {.function = function};
    for (uint32_t round = 0; round == 0 || (round < ROUND_LIMIT && !function->is_analysed); round++)
        run_round(&table);
    return table.has_changed;
}
