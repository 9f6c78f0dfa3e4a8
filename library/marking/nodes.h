// Reads the generic tree of an assignment. A function that gives false or NULL has reported why,
// unless it was given no node, which stands for a missing key. Results live in the assignment.
#pragma once

#include "library/marking/assignment.h"

enum { NODE_DEPTH_LIMIT = 64, NODE_COUNT_LIMIT = 2000000 };

typedef struct {
    mlc_Assignment *assignment;
    Arena *arena;
    const mlc_AssignmentOptions *options;
    bool is_public; // the files that are read now belong in a handout
} NodeReader;

typedef MLC_LIST(mlc_Node) NodeList;

bool node_error(mlc_Assignment *assignment, const mlc_Node *node, const char *format, ...)
    TRANSLATES(3);
// The message is translated already.
void node_warning(mlc_Assignment *assignment, const mlc_Node *node, const char *message);
// Adds a note with the word that was probably meant. False if none is near.
bool node_suggest_nearest(mlc_Assignment *assignment, const char *word, const char *const *known,
                          size_t count);
// The same, or else a note with all of `known`, which ends with NULL.
void node_suggest(mlc_Assignment *assignment, const char *word, const char *const *known);

// A copy in which each `<<` has given its keys to its map.
const mlc_Node *node_copy_tree(NodeReader *reader, const mlc_Node *tree);

static inline bool node_is_scalar(const mlc_Node *node) {
    return node->kind == MLC_NODE_PLAIN || node->kind == MLC_NODE_QUOTED;
}

// `key` points at each key of a map in turn. Its value is `key + 1`.
#define FOR_EACH_KEY(key, map)                                                                     \
    for (const mlc_Node *key = (map)->items.items; /* NOLINT(bugprone-macro-parentheses) */        \
         (key) && (key) < (map)->items.items + (map)->items.count; (key) += 2)

// Whether it is a map whose keys are all among `keys`, which ends with NULL, or may itself be NULL.
bool node_is_map_of(NodeReader *reader, const mlc_Node *node, const char *const *keys);
// NULL if the node is no map, or lacks the key.
const mlc_Node *node_find(const mlc_Node *map, const char *key);
// The items of a list; any other node stands for a list of one.
NodeList node_items(const mlc_Node *node);
bool node_is_word(const mlc_Node *node, const char *word);

// These two report nothing.
bool node_parse_integer(const mlc_Node *node, int64_t *number);
bool node_parse_real(const mlc_Node *node, double *number);

const char *node_name(NodeReader *reader, const mlc_Node *node); // one line, not empty
NameList node_names(NodeReader *reader, const mlc_Node *node);
bool node_text(NodeReader *reader, const mlc_Node *node, mlc_Bytes *text);
bool node_boolean(NodeReader *reader, const mlc_Node *node, bool *value);
bool node_integer(NodeReader *reader, const mlc_Node *node, int64_t least, int64_t most,
                  int64_t *number);
bool node_real(NodeReader *reader, const mlc_Node *node, double least, double most, double *number);
// A whole number, which may end in K, M or G.
bool node_amount(NodeReader *reader, const mlc_Node *node, uint64_t least, uint64_t most,
                 uint64_t *amount);
bool node_points(NodeReader *reader, const mlc_Node *node, Points *points);
bool node_choice(NodeReader *reader, const mlc_Node *node, const char *const *choices,
                 uint32_t *index);

// The file that the node names.
const mlc_File *node_file(NodeReader *reader, const mlc_Node *node);
FileList node_files(NodeReader *reader, const mlc_Node *node);
// A text, `{file: NAME}` or `{hex: DIGITS}`.
bool node_contents(NodeReader *reader, const mlc_Node *node, mlc_Bytes *contents);

// The readers of the parts.
bool datum_read(NodeReader *reader, const mlc_Node *node, Datum *datum);
// `kind` is that of the list, or that of all its items.
bool datum_read_list(NodeReader *reader, const mlc_Node *node, DatumKind kind, Datum *datum);
bool datum_names_type(const mlc_Node *map);
void cases_read(NodeReader *reader, const mlc_Node *tree);
void rules_read(NodeReader *reader, const mlc_Node *rules);
