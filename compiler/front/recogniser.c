#include "compiler/front/recogniser.h"

static Stack push(Recogniser *recogniser, Stack below, int state) {
    recogniser->effort++;
    vector_push(recogniser->arena, &recogniser->frames, (StackFrame){below, state});
    return recogniser->frames.count - 1;
}

Recogniser recogniser_create(const Parser *parser, Arena *arena) {
    Recogniser recogniser = {.parser = parser, .arena = arena};
    push(&recogniser, STACK_REFUSED, 0); // takes the number of STACK_REFUSED
    push(&recogniser, STACK_REFUSED, 0);
    return recogniser;
}

static int top_state(const Recogniser *recogniser, Stack stack) {
    return recogniser->frames.items[stack].state;
}

Stack recogniser_feed(Recogniser *recogniser, Stack stack, int kind) {
    const Parser *parser = recogniser->parser;
    uint32_t frame_count = recogniser->frames.count;
    int action;
    while ((action = parser->action(top_state(recogniser, stack), kind)) < 0) {
        ParserRule rule = parser->rule(-action);
        for (int popped = 0; popped < rule.length; popped++)
            stack = recogniser->frames.items[stack].below;
        stack =
            push(recogniser, stack, parser->go_to(top_state(recogniser, stack), rule.nonterminal));
    }
    recogniser->frames.count = action ? recogniser->frames.count : frame_count;
    return action ? push(recogniser, stack, action) : STACK_REFUSED;
}

uint32_t recogniser_reach(Recogniser *recogniser, Stack stack, const Token *tokens,
                          uint32_t position, uint32_t limit) {
    uint32_t frame_count = recogniser->frames.count;
    while (position < limit && (stack = recogniser_feed(recogniser, stack, tokens[position].kind)))
        position++;
    recogniser->frames.count = frame_count;
    return position;
}
