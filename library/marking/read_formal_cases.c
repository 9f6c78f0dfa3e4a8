// Reads the cases of the workbench's kinds of work.
#include "library/marking/formal.h"

// A word may be empty.
static NameList read_words(NodeReader *reader, const mlc_Node *node) {
    NameList words = {0};
    NodeList items = node_items(node);
    FOR_EACH (item, &items) {
        mlc_Bytes word;
        if (node_text(reader, item, &word))
            vector_push(reader->arena, &words, word.bytes);
    }
    return words;
}

bool formal_needs_reference(const Exercise *exercise) {
    return !exercise->accepted.count && !exercise->rejected.count && !exercise->undecided.count &&
           !exercise->input.bytes && !exercise->method && !exercise->question.level;
}

void formal_read_case(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
#define COMMON_KEYS "name", "points", "hidden"
    static const char *const word_keys[] = {COMMON_KEYS, "accepts", "rejects", "words", NULL};
    static const char *const grammar_keys[] = {COMMON_KEYS, "accepts", "rejects",
                                               "words",     "method",  NULL};
    static const char *const scanner_keys[] = {COMMON_KEYS, "input", "output", NULL};
    mlc_Assignment *assignment = reader->assignment;
    if (!node_is_map_of(reader, node,
                        assignment->kind == WORK_SCANNER   ? scanner_keys
                        : assignment->kind == WORK_GRAMMAR ? grammar_keys
                                                           : word_keys))
        return;
    exercise->accepted = read_words(reader, node_find(node, "accepts"));
    exercise->rejected = read_words(reader, node_find(node, "rejects"));
    exercise->undecided = read_words(reader, node_find(node, "words"));
    uint32_t method;
    if (node_choice(reader, node_find(node, "method"),
                    (const char *const[]){"ll1", "lr0", "slr", "lalr", "lr1", NULL}, &method))
        exercise->method = MLC_METHOD_LL1 + method;
    node_contents(reader, node_find(node, "input"), &exercise->input);
    if (node_contents(reader, node_find(node, "output"), &exercise->output.bytes))
        exercise->said |= SAYS_OUTPUT;
    exercise->output.match = assignment->kind == WORK_SCANNER ? MATCH_TRAILING_SPACE : MATCH_EXACT;
    if (exercise->said && !node_find(node, "input"))
        node_error(assignment, node, "`%s` needs `%s`", "output", "input");
    else if (!node_find(assignment->tree, "reference") &&
             (formal_needs_reference(exercise) || exercise->undecided.count ||
              (exercise->input.bytes && !exercise->said)))
        node_error(assignment, node, "this case expects nothing, and there is no reference");
}
