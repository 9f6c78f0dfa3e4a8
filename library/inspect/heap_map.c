// The heap as the program's garbage collector sees it.
#include "mips-sim/debug/values/heap_map.h"

#include "library/inspect/query.h"
#include "mips-sim/machine/collector.h"

static bool map_heap(Query *query) {
    if (!collector_is_there(query->machine))
        return evaluator_refuse(&query->evaluator, "the program has no garbage collector");
    HeapMap map = heap_map_of(query->arena, query->machine, query->count);
    mlc_HeapBlock *blocks = NEW_ARRAY(query->arena, mlc_HeapBlock, map.blocks.count);
    *(mlc_HeapMap *)query->answer =
        (mlc_HeapMap){collector_word(query->machine, COLLECTOR_COLLECTIONS),
                      map.size,
                      map.live_bytes,
                      map.new_bytes,
                      {blocks, map.blocks.count},
                      map.has_more};
    FOR_EACH (block, &map.blocks)
        *blocks++ = (mlc_HeapBlock){block->address, block->slot_size, block->slot_count,
                                    block->live, block->free};
    return true;
}

mlc_Status mlc_run_heap_map(mlc_Run *run, uint32_t count, mlc_HeapMap *map) {
    return query_run(map_heap, (Query){run, map, .count = count});
}
