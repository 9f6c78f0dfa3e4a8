#include <criterion/criterion.h>
#include <string.h>

#include "base/memory.h"
#include "base/messages.h"
#include "base/sort.h"

static void ask_too_much(void *context) {
    memory_allocate(context, 1);
    memory_allocate(context, SIZE_MAX);
    cr_assert_fail("the allocation returned");
}

static void survive_then_fail(void *context) {
    cr_assert_not(context_protect(context, ask_too_much, context));
    ask_too_much(context);
}

Test(context, an_escape_leaves_only_the_innermost_job) {
    Context context = {0};
    cr_assert_not(context_protect(&context, survive_then_fail, &context));
    cr_assert_eq(context.block_count, 2);
    context_release(&context);
    cr_assert_eq(context.block_count, 0);
}

typedef struct {
    char *log;
    char letter;
} Entry;

static void log_letter(void *argument) {
    const Entry *entry = argument;
    entry->log[strlen(entry->log)] = entry->letter;
}

Test(context, each_cleanup_runs_once_and_the_newest_first) {
    Context context = {0};
    char log[8] = "";
    Entry entries[] = {{log, 'a'}, {log, 'b'}, {log, 'c'}, {log, 'd'}};
    Cleanup *cleanups[COUNT_OF(entries)];
    for (size_t index = 0; index < COUNT_OF(entries); index++)
        cleanups[index] = context_defer(&context, log_letter, &entries[index]);
    cleanup_run(cleanups[1]);
    cleanup_cancel(cleanups[2]);
    context_release(&context);
    cr_assert_str_eq(log, "bda");
}

Test(context, a_block_is_still_tracked_after_it_moves) {
    Context context = {0};
    char *first = memory_allocate(&context, 1), *middle = memory_allocate(&context, 1);
    memory_allocate_large(&context, 1);
    *middle = 'x';
    middle = memory_resize(&context, middle, 1 << 20);
    cr_assert_eq(*middle, 'x');
    memory_release(first);
    cr_assert_eq(context.block_count, 2);
    context_release(&context);
    cr_assert_eq(context.block_count, 0);
}

Test(context, each_has_its_own_language) {
    Context english = {0}, french = {.settings.catalogue = catalogue_find("br:fr_CA.UTF-8")};
    cr_assert_str_eq(_(&english, "error"), "error");
    cr_assert_str_eq(_(&french, "error"), "erreur");
    cr_assert_str_eq(_(&french, "no such message"), "no such message");
    french.keeps_english = true;
    cr_assert_str_eq(_(&french, "error"), "error");
    cr_assert_null(catalogue_find("fry:de:"));
    cr_assert_null(catalogue_find("C:fr"));
}

Test(context, zero_is_singular_in_french_only) {
    Context english = {0}, french = {.settings.catalogue = catalogue_find("fr")};
    cr_assert_str_eq(PLURAL(&english, "%u byte", "%u bytes", 0), "%u bytes");
    cr_assert_str_eq(PLURAL(&english, "%u byte", "%u bytes", 1), "%u byte");
    cr_assert_str_eq(PLURAL(&french, "%u byte", "%u bytes", 0), "%u octet");
    cr_assert_str_eq(PLURAL(&french, "%u byte", "%u bytes", 2), "%u octets");
}

typedef struct {
    int key, rank;
} Item;

static int compare_keys(const void *first, const void *second) {
    return ((const Item *)first)->key - ((const Item *)second)->key;
}

Test(context, sorting_keeps_equal_items_in_their_order) {
    Context context = {0};
    Item items[600];
    for (int count = 0; count <= (int)COUNT_OF(items); count++) {
        for (int rank = 0; rank < count; rank++)
            items[rank] = (Item){rank * 7919 % 23, rank};
        sort_items(&context, items, (size_t)count, sizeof *items, compare_keys);
        bool is_sorted = true;
        for (const Item *item = items + 1; item < items + count; item++)
            is_sorted &= (item->key - item[-1].key ?: item->rank - item[-1].rank) > 0;
        cr_assert(is_sorted, "with %d items", count);
    }
    cr_assert_eq(context.block_count, 0);
}
