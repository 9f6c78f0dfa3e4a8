// What a cache and the predictor's table hold.
#include "library/inspect/query.h"
#include "mips-sim/debug/show.h"

static const char *label_of(const Query *query, uint32_t address) {
    const Machine *machine = query->machine;
    bool is_code = machine_instruction_at(machine, address);
    const ImageSymbol *symbol =
        is_code ? lines_first_label(machine->image, address) : place_symbol(machine, address);
    if (!symbol)
        return NULL;
    const char *name = show_name(query->arena, symbol->name);
    return symbol->address == address
               ? name
               : arena_format(query->arena, "%s+%u", name, address - symbol->address);
}

// `lines` stands for the table's from `first` up to `end`.
static void note_ages(const BlockTable *table, uint32_t first, uint32_t end, mlc_CacheLine *lines) {
    for (uint32_t set = first / table->ways; set * table->ways < end; set++)
        for (uint32_t age = 0, line = table->oldest[set]; age < table->ways; age++) {
            line = table->lines[line].older;
            if (line >= first && line < end)
                lines[line - first].age = age;
        }
}

static bool list_cache(Query *query) {
    CacheLevel level = MINIMUM(query->number, CACHE_SECOND);
    if (!query_needs_model(query, query_models(query).caches[level], cache_level_name(level)))
        return false;
    const CacheModel *cache = &query->run->inspection->timing->state.hierarchy.caches[level];
    const BlockTable *table = &cache->table;
    uint32_t first = MINIMUM(query->first, table->line_count);
    uint32_t count = MINIMUM(query->count, table->line_count - first);
    mlc_CacheLine *lines = NEW_ARRAY(query->arena, mlc_CacheLine, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t block = table->lines[first + i].block, address = block << cache->offset_bits;
        if (block != NO_BLOCK)
            lines[i] = (mlc_CacheLine){true, cache->is_dirty[first + i],
                                       cache_split(&cache->settings, address).tag, address,
                                       .label = label_of(query, address)};
    }
    note_ages(table, first, first + count, lines);
    *(mlc_Cache *)query->answer =
        (mlc_Cache){table->set_mask + 1, table->ways, 4 * cache->settings.words, {lines, count}};
    return true;
}

mlc_Status mlc_run_cache(mlc_Run *run, mlc_CacheLevel level, uint32_t first, uint32_t count,
                         mlc_Cache *cache) {
    return query_run(list_cache,
                     (Query){run, cache, .first = first, .count = count, .number = level});
}

static mlc_PredictorEntry export_state(const Query *query, PredictorKind kind, uint8_t state) {
    static const char *const meanings[PREDICTOR_STATE_COUNT] = {
        N_("strongly not taken"), N_("weakly not taken"), N_("weakly taken"), N_("strongly taken")};
    const char *guess = state >= PREDICTOR_SAYS_TAKEN ? N_("taken") : N_("not taken");
    return (mlc_PredictorEntry){
        state, _(query->arena->context, kind == PREDICTOR_ONE_BIT ? guess : meanings[state]),
        predictor_next_states[kind][state][false], predictor_next_states[kind][state][true]};
}

static void list_states(const Query *query, PredictorKind kind, mlc_Predictor *answer) {
    mlc_PredictorEntry *states = NEW_ARRAY(query->arena, mlc_PredictorEntry, PREDICTOR_STATE_COUNT);
    uint32_t step = kind == PREDICTOR_ONE_BIT ? PREDICTOR_STATE_COUNT - 1 : 1;
    for (uint32_t state = 0; state < PREDICTOR_STATE_COUNT && predictor_has_table(kind);
         state += step)
        states[answer->states.count++] = export_state(query, kind, state);
    answer->states.items = states;
}

static bool list_predictor(Query *query) {
    if (!query_needs_model(query, query_models(query).predictor, "predictor"))
        return false;
    const Predictor *predictor = &query->run->inspection->timing->state.predictor;
    PredictorKind kind = predictor->settings.kind;
    uint32_t all = predictor->states ? predictor->settings.entries : 0;
    uint32_t first = MINIMUM(query->first, all), count = MINIMUM(query->count, all - first);
    mlc_PredictorEntry *entries = NEW_ARRAY(query->arena, mlc_PredictorEntry, count);
    for (uint32_t i = 0; i < count && predictor->states; i++)
        entries[i] = export_state(query, kind, predictor->states[first + i]);
    Text name = {.context = query->arena->context};
    settings_write_predictor(&predictor->settings, &name);
    text_truncate(&name, strcspn(name.bytes, ","));
    *(mlc_Predictor *)query->answer = (mlc_Predictor){
        show_keep(query->arena, &name), all, predictor->history,
        kind == PREDICTOR_GSHARE ? __builtin_ctz(all) : 0, .entries = {entries, count}};
    list_states(query, kind, query->answer);
    return true;
}

mlc_Status mlc_run_predictor(mlc_Run *run, uint32_t first, uint32_t count,
                             mlc_Predictor *predictor) {
    return query_run(list_predictor, (Query){run, predictor, .first = first, .count = count});
}
