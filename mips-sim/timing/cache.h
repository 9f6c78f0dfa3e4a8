// One cache. It holds no data, only which blocks it would hold, and says what each access does.
// A CacheModel lives in the arena given, which must not move.
#pragma once

#include "mips-sim/machine/system/random.h"
#include "mips-sim/timing/block_table.h"

typedef enum { POLICY_LRU, POLICY_FIFO, POLICY_RANDOM } CachePolicy;

typedef struct {
    uint32_t blocks, words, ways; // powers of two: blocks in all, words in a block, blocks in a set
    CachePolicy policy;
    bool writes_through;
    bool allocates;         // a write that misses brings its block in
    bool sees_system_calls; // the bytes that they read and write
    uint32_t penalty;       // in cycles
} CacheSettings;

enum { CACHE_STACK_DEPTH = 8 };

typedef struct {
    CacheSettings settings;
    uint32_t offset_bits;
    BlockTable table;
    bool *is_dirty; // by line
    RandomStream random;
    // To tell the kinds of miss apart: a fully associative LRU cache of the same size, and pages
    // with a bit for each block that has ever been used.
    BlockTable ideal;
    uint64_t **used;
    Arena *arena;
    // In a small cache that always allocates, a stack of the last blocks used, the newest first,
    // takes the place of `ideal`: moving a few words is quicker than hashing and relinking.
    bool has_stack;
    uint32_t stack[CACHE_STACK_DEPTH];
} CacheModel;

typedef enum {
    CACHE_HIT,
    CACHE_COMPULSORY, // the block's first use
    CACHE_CAPACITY,   // a fully associative LRU cache of that size would miss too
    CACHE_CONFLICT,
} CacheVerdict;

typedef struct {
    uint32_t line;    // that holds the block now; NO_BLOCK after a write that does not allocate
    uint32_t evicted; // the number of the block that had to go, or NO_BLOCK
    CacheVerdict verdict;
    bool writes_back; // that block was dirty
} CacheOutcome;

CacheModel cache_create(Arena *arena, CacheSettings settings);
CacheModel cache_copy(Arena *arena, const CacheModel *cache);
CacheOutcome cache_access(CacheModel *cache, uint32_t address, bool is_write);

typedef struct {
    uint32_t tag, set, offset; // the offset is in bytes
} CacheAddress;

CacheAddress cache_split(const CacheSettings *settings, uint32_t address);
