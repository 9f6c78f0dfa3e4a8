// Repairs are tried on bison's tables directly, so those must be read exactly as bison reads them.
#include "compiler/front/recogniser.h"

#include <criterion/criterion.h>

#include "compiler/ctigre/words.h"
#include "compiler/minilang/words.h"

enum { LONGEST = 60, SENTENCES = 3000 };

static uint32_t random_below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

// A random walk through what the recogniser takes, with now and then a token that it may not.
static Tokens random_sentence(const Syntax *syntax, Recogniser *recogniser, uint64_t *seed) {
    Tokens tokens = {0};
    uint32_t length = 1 + random_below(seed, LONGEST);
    Stack stack = STACK_AT_START;
    for (int tries = 0; tries < 2000 && stack; tries++) {
        if (tokens.count * 8 >= length && recogniser_feed(recogniser, stack, TOKEN_END))
            break;
        uint8_t kind = (uint8_t)random_below(seed, syntax->kind_count);
        Stack next = recogniser_feed(recogniser, stack, kind);
        if (syntax->kinds[kind].token_class == CLASS_NONE || (!next && random_below(seed, 300)))
            continue;
        vector_push(recogniser->arena, &tokens, (Token){.kind = kind, .text = ""});
        stack = next;
    }
    vector_push(recogniser->arena, &tokens, (Token){.kind = TOKEN_END});
    return tokens;
}

static void compare_with_bison(Context *context, const Syntax *syntax) {
    uint64_t seed = 1;
    int accepted = 0;
    for (int sentence = 0; sentence < SENTENCES; sentence++) {
        Arena arena = {.context = context};
        Recogniser recogniser = recogniser_create(syntax->parser, &arena);
        Tokens tokens = random_sentence(syntax, &recogniser, &seed);
        Unit unit = {
            .source = source_from_text(&arena, "test", ""), .arena = &arena, .context = context};
        bool is_accepted = syntax->parser->parse(&unit, &tokens);
        uint32_t reach =
            recogniser_reach(&recogniser, STACK_AT_START, tokens.items, 0, tokens.count);
        if (is_accepted != (reach == tokens.count))
            cr_assert_fail("sentence %d", sentence);
        accepted += is_accepted;
        arena_release(&arena);
    }
    cr_expect(accepted > SENTENCES / 50 && accepted < SENTENCES - SENTENCES / 50, "%d", accepted);
}

Test(recogniser, it_agrees_with_bison_on_minilangage) {
    Context *context = &(Context){0};
    compare_with_bison(context, &MINILANG_SYNTAX);
}

Test(recogniser, it_agrees_with_bison_on_ctigre) {
    Context *context = &(Context){0};
    compare_with_bison(context, &CTIGRE_SYNTAX);
}
