// Arenas, vectors, maps, bitsets and texts.
#include <criterion/criterion.h>
#include <string.h>

#include "base/bitset.h"
#include "base/map.h"
#include "base/text.h"
#include "base/vector.h"

static Context suite_context;
static Arena arena = {.context = &suite_context};

static void release(void) {
    arena_release(&arena);
}

TestSuite(containers, .fini = release);

Test(containers, arena_blocks_are_zeroed_aligned_and_apart) {
    static const size_t SIZES[] = {0, 1, 7, 4096, 3, 200000, 9, 3 << 20, 5, 2 << 20, 100};
    unsigned char *blocks[COUNT_OF(SIZES)];
    for (size_t index = 0; index < COUNT_OF(SIZES); index++) {
        unsigned char *block = blocks[index] = arena_allocate(&arena, SIZES[index]);
        cr_assert_eq((uintptr_t)block % 8, 0);
        cr_assert(SIZES[index] == 0 ||
                  (block[0] == 0 && !memcmp(block, block + 1, SIZES[index] - 1)));
        memset(block, (int)index, SIZES[index]);
    }
    for (size_t index = 1; index < COUNT_OF(SIZES); index++)
        cr_expect(blocks[index][0] == index && blocks[index][SIZES[index] - 1] == index);
}

Test(containers, a_released_arena_can_be_used_again) {
    memset(arena_allocate(&arena, 100), 1, 100);
    arena_release(&arena);
    cr_expect_eq(arena.total, 0);
    cr_expect_eq(((char *)arena_allocate(&arena, 100))[50], 0);
    cr_expect_str_eq(arena_format(&arena, "%s-%03d", "a", 7), "a-007");
    cr_expect_str_eq(arena_string(&arena, "abcdef", 3), "abc");
}

// The sizes make it keep its only chunk, keep its newest, and replace them all.
Test(containers, an_arena_gives_zeros_after_each_reset) {
    static const size_t TOTALS[] = {1000, 3000, 100000, 300000, 200000, 5 << 20, 1000};
    enum { BLOCK_SIZE = 1000 };
    static const char ZEROS[BLOCK_SIZE];
    for (size_t index = 0; index < COUNT_OF(TOTALS); index++) {
        bool is_zeroed = true;
        for (size_t used = 0; used < TOTALS[index]; used += BLOCK_SIZE) {
            char *block = arena_allocate(&arena, BLOCK_SIZE);
            is_zeroed &= memcmp(block, ZEROS, BLOCK_SIZE) == 0;
            memset(block, 1, BLOCK_SIZE);
        }
        cr_expect(is_zeroed, "at %zu bytes", TOTALS[index]);
        arena_reset(&arena);
    }
}

Test(containers, a_vector_keeps_its_items_as_it_grows) {
    VECTOR(int) numbers = {0};
    FOR_EACH_REVERSED (number, &numbers)
        cr_assert_fail("an empty vector has the item %d", *number);
    for (int number = 0; number < 1000; number++)
        vector_push(&arena, &numbers, number);
    int next = 0;
    FOR_EACH (number, &numbers)
        cr_assert_eq(*number, next++);
    FOR_EACH_REVERSED (number, &numbers)
        cr_assert_eq(*number, --next);
    cr_expect_eq(next, 0);
    cr_expect_eq(vector_pop(&numbers), 999);
    cr_expect_eq(vector_last(&numbers), 998);
}

Test(containers, a_map_finds_each_key_after_growing) {
    static char values[5000];
    Map map = {0};
    cr_expect_null(map_get_name(&map, "absent"));
    for (int key = 0; key < 5000; key++)
        map_put(&arena, &map, &key, sizeof key, &values[key]);
    for (int key = 0; key < 6000; key++)
        cr_assert_eq(map_get(&map, &key, sizeof key), key < 5000 ? &values[key] : NULL);
}

Test(containers, a_map_copies_its_keys_and_replaces_values) {
    Map map = {0};
    char key[] = "one";
    map_put_name(&arena, &map, key, "first");
    key[0] = 'x';
    map_put_name(&arena, &map, "", "empty");
    map_put_name(&arena, &map, "one", "second");
    cr_expect_str_eq(map_get_name(&map, "one"), "second");
    cr_expect_str_eq(map_get_name(&map, ""), "empty");
    cr_expect_null(map_get_name(&map, "on"));
    cr_expect_eq(map.count, 2);
}

Test(containers, a_bitset_lists_its_members_across_words) {
    static const uint32_t MEMBERS[] = {0, 63, 64, 127, 191};
    Bitset set = bitset_create(&arena, 192), other = bitset_create(&arena, 192);
    for (size_t index = 0; index < COUNT_OF(MEMBERS); index++)
        bitset_add(set, MEMBERS[index]);
    size_t seen = 0;
    FOR_EACH_BIT (member, set)
        cr_assert_eq(member, MEMBERS[seen++]);
    cr_expect(seen == 5 && bitset_count(set) == 5);
    cr_expect(!bitset_intersects(set, other));
    cr_expect(bitset_union(other, set) && !bitset_union(other, set) && bitset_equal(other, set));
    bitset_remove(other, 64);
    cr_expect(!bitset_has(other, 64) && !bitset_equal(other, set) && bitset_intersects(set, other));
    bitset_clear(other);
    cr_expect_eq(bitset_next(other, 0), BITSET_END);
}

Test(containers, text_is_formatted_at_every_length) {
    Context *context = &(Context){0};
    for (int width = 0; width < 300; width++) {
        Text text = {.context = context};
        text_append(&text, "<");
        text_format(&text, "%*s>", width, "");
        cr_assert_eq(strlen(text.bytes), (size_t)width + 2);
        cr_assert_eq(text.bytes[text.length - 1], '>');
        text_release(&text);
    }
}

Test(containers, text_takes_the_extreme_integers) {
    Context *context = &(Context){0};
    Text text = {.context = context};
    cr_expect_str_eq(text_string(&text), "");
    text_append_integer(&text, INT64_MIN);
    text_repeat(&text, ' ', 2);
    text_append_integer(&text, 0);
    cr_expect_str_eq(text.bytes, "-9223372036854775808  0");
    text_truncate(&text, 2);
    cr_expect_str_eq(text.bytes, "-9");
    text_release(&text);
}
