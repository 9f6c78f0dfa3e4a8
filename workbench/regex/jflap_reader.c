#include "workbench/regex/jflap_reader.h"

#include <string.h>

#include "base/encoding.h"
#include "workbench/common/epsilon.h"
#include "workbench/common/jflap.h"
#include "workbench/regex/reader.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Nfa *nfa;
    Numbering identifiers; // of the states that the file declares, which come first
    Numbering names;
    bool has_start, has_warned_of_comma;
} Reader;

// JFLAP lets two states have one name. Here the later one gets a prime.
static uint32_t add_state(Reader *reader, const char *name) {
    while (numbering_find(&reader->names, name, strlen(name)) != NO_NUMBER)
        name = arena_format(reader->arena, "%s'%u", name, reader->nfa->states.count);
    vector_push(reader->arena, &reader->nfa->states, (NfaState){.name = name});
    return numbering_add(reader->arena, &reader->names, name, strlen(name));
}

static void read_state(Reader *reader, const XmlElement *element) {
    const char *identifier = xml_attribute(element, "id"), *name = xml_attribute(element, "name");
    uint32_t count = reader->identifiers.keys.count;
    if (!identifier ||
        numbering_add(reader->arena, &reader->identifiers, identifier, strlen(identifier)) < count)
        return report_error(reader->diagnostics, element->span, "syntax",
                            "a state needs an `id` of its own");
    add_state(reader, name && *name ? name : arena_format(reader->arena, "q%s", identifier));
    NfaState *state = &vector_last(&reader->nfa->states);
    state->is_start = xml_child(element, "initial");
    state->is_final = xml_child(element, "final");
    reader->has_start |= state->is_start;
}

static uint32_t end_of(Reader *reader, const XmlElement *transition, const char *end) {
    const char *identifier = xml_child_text(transition, end);
    identifier += strspn(identifier, " \t\n");
    uint32_t state = numbering_find(&reader->identifiers, identifier, strcspn(identifier, " \t\n"));
    if (state == NO_NUMBER)
        report_error(reader->diagnostics, transition->span, "missing-state",
                     "the `%s` of this transition is no state of the file", end);
    return state;
}

static void add_edge(Reader *reader, uint32_t from, CharacterSet set, uint32_t to) {
    uint32_t label =
        set.count ? nfa_label(reader->arena, reader->nfa, regex_characters(reader->arena, set))
                  : NO_NUMBER;
    vector_push(reader->arena, &reader->nfa->states.items[from].edges, (NfaEdge){label, to});
}

// A label of several characters reads them one after another, through states of its own.
static void add_path(Reader *reader, uint32_t from, const char *label, uint32_t to) {
    const char *origin = reader->nfa->states.items[from].name;
    for (const char *end = label + strlen(label); label < end;) {
        CharacterSet set = characters_single(reader->arena, utf8_next(&label, end));
        uint32_t next = label == end
                            ? to
                            : add_state(reader, arena_format(reader->arena, "%s.%u", origin,
                                                             reader->nfa->states.count));
        add_edge(reader, from, set, next);
        from = next;
    }
}

static bool is_range(const char *label) {
    return strlen(label) == 5 && label[0] == '[' && label[2] == '-' && label[4] == ']' &&
           (uint8_t)label[1] <= (uint8_t)label[3];
}

static void read_transition(Reader *reader, const XmlElement *element) {
    uint32_t from = end_of(reader, element, "from"), to = end_of(reader, element, "to");
    const char *label = xml_child_text(element, "read");
    if (from == NO_NUMBER || to == NO_NUMBER)
        return;
    if (!*label)
        return add_edge(reader, from, (CharacterSet){0}, to);
    if (is_range(label))
        return add_edge(reader, from, characters_range(reader->arena, label[1], label[3]), to);
    Span span = xml_child(element, "read")->span;
    if (strcmp(label, "λ") == 0 || (*label != '@' && epsilon_is_sign(label, strlen(label))))
        report_warning(
            reader->diagnostics, span, "ordinary-character",
            "`%s` was typed, so JFLAP reads it as a character; leave the label blank for "
            "the empty word",
            label);
    if (strchr(label + 1, ',') && !reader->has_warned_of_comma) {
        report_warning(reader->diagnostics, span, "ordinary-character",
                       "as in JFLAP, `%.100s` is one word, with its comma; for a choice, draw a "
                       "transition for each letter",
                       label);
        reader->has_warned_of_comma = true;
    }
    add_path(reader, from, label, to);
}

// Old versions put the states directly in the structure.
static void read_automaton(Reader *reader, const XmlElement *root) {
    const XmlElement *automaton = xml_child(root, "automaton") ?: root;
    FOR_EACH (child, &automaton->children)
        if (strcmp(child->name, "state") == 0 || strcmp(child->name, "block") == 0)
            read_state(reader, child);
    FOR_EACH (child, &automaton->children)
        if (strcmp(child->name, "transition") == 0)
            read_transition(reader, child);
    if (!reader->has_start)
        report_error(reader->diagnostics, automaton->span, "missing-state",
                     "the automaton has no initial state; mark one in JFLAP");
    nfa_sort_states(reader->arena, reader->nfa);
}

static void read_expression(Reader *reader, const Source *file, const XmlElement *root) {
    const Source *source =
        source_from_text(reader->arena, file->name, xml_child_text(root, "expression"));
    const Regex *regex = regex_parse(reader->arena, (Span){source, 0, source->length},
                                     REGEX_SYNTAX_JFLAP, reader->diagnostics);
    if (regex)
        *reader->nfa = nfa_from_regex(reader->arena, regex);
}

bool nfa_read_jflap(Arena *arena, const Source *source, Nfa *nfa, Diagnostics *diagnostics) {
    uint32_t earlier_errors = diagnostics->error_count;
    Reader reader = {.arena = arena, .diagnostics = diagnostics, .nfa = nfa};
    const XmlElement *root = jflap_read(arena, source, diagnostics);
    if (root && strcmp(xml_child_text(root, "type"), "re") == 0)
        read_expression(&reader, source, root);
    else if (root)
        read_automaton(&reader, root);
    return diagnostics->error_count == earlier_errors;
}
