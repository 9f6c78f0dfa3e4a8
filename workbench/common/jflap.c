#include "workbench/common/jflap.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/unicode.h"

#define BLANKS " \t\n\r"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Source *source;
    const char *next;
} Reader;

static Span since(const Reader *reader, const char *start) {
    const char *text = reader->source->text;
    return (Span){reader->source, (uint32_t)(start - text), (uint32_t)(reader->next - text)};
}

static bool accept(Reader *reader, const char *text) {
    bool is_there = strncmp(reader->next, text, strlen(text)) == 0;
    reader->next += is_there ? strlen(text) : 0;
    return is_there;
}

static void skip_past(Reader *reader, const char *closer) {
    while (*reader->next && !accept(reader, closer))
        reader->next++;
}

static bool skip_comment_or_declaration(Reader *reader) {
    const char *closer = accept(reader, "<!--")        ? "-->"
                         : accept(reader, "<?")        ? "?>"
                         : accept(reader, "<!DOCTYPE") ? ">"
                                                       : NULL;
    if (closer)
        skip_past(reader, closer);
    return closer;
}

// An `&` that starts no entity stands for itself.
static void read_character(Reader *reader, Text *text) {
    static const char *const ENTITIES[] = {"<&lt;", ">&gt;", "&&amp;", "\"&quot;", "'&apos;"};
    for (size_t index = 0; *reader->next == '&' && index < COUNT_OF(ENTITIES); index++)
        if (accept(reader, ENTITIES[index] + 1))
            return text_append_character(text, ENTITIES[index][0]);
    Reader ahead = *reader;
    if (accept(&ahead, "&#")) {
        char *end;
        int base = accept(&ahead, "x") ? 16 : 10;
        long long code = strtoll(ahead.next, &end, base);
        if (*end == ';' && code > 0 && code <= UNICODE_LAST) {
            reader->next = end + 1;
            return utf8_append(text, (int32_t)code);
        }
    }
    text_append_character(text, *reader->next++);
}

static const char *keep(const Reader *reader, Text *text) {
    const char *string = arena_string(reader->arena, text_string(text), text->length);
    text_release(text);
    return string;
}

static const char *read_name(Reader *reader) {
    const char *start = reader->next;
    reader->next += strcspn(start, BLANKS "<>/=\"'");
    const char *name = arena_string(reader->arena, start, (size_t)(reader->next - start));
    reader->next += strspn(reader->next, BLANKS);
    return name;
}

// attribute: NAME = "TEXT"
static bool read_attribute(Reader *reader, XmlElement *element) {
    const char *name = read_name(reader);
    if (!*name || !accept(reader, "="))
        return false;
    reader->next += strspn(reader->next, BLANKS);
    const char *quote = accept(reader, "\"") ? "\"" : accept(reader, "'") ? "'" : NULL;
    if (!quote)
        return false;
    Text value = {.context = reader->arena->context};
    while (*reader->next && !accept(reader, quote))
        read_character(reader, &value);
    vector_push(reader->arena, &element->attributes, (XmlAttribute){name, keep(reader, &value)});
    reader->next += strspn(reader->next, BLANKS);
    return true;
}

static bool read_element(Reader *reader, XmlElement *element, uint32_t depth);

// content: (TEXT | element | COMMENT)... </NAME>
static bool read_content(Reader *reader, XmlElement *element, uint32_t depth) {
    Text text = {.context = reader->arena->context};
    bool is_sound = true;
    while (is_sound && *reader->next && !accept(reader, "</")) {
        if (accept(reader, "<![CDATA[")) {
            while (*reader->next && !accept(reader, "]]>"))
                text_append_character(&text, *reader->next++);
        } else if (*reader->next != '<') {
            read_character(reader, &text);
        } else if (!skip_comment_or_declaration(reader)) {
            vector_push(reader->arena, &element->children, (XmlElement){0});
            is_sound = read_element(reader, &vector_last(&element->children), depth + 1);
        }
    }
    element->text = keep(reader, &text);
    if (is_sound && (strcmp(read_name(reader), element->name) != 0 || !accept(reader, ">"))) {
        report_error(reader->diagnostics, element->span, "syntax", "this `%.100s` is never closed",
                     element->name);
        return false;
    }
    return is_sound;
}

// element: <NAME attribute.../> | <NAME attribute...> content
static bool read_element(Reader *reader, XmlElement *element, uint32_t depth) {
    const char *start = reader->next;
    bool is_sound = accept(reader, "<");
    *element = (XmlElement){.name = read_name(reader), .text = ""};
    while (is_sound && !strchr("/>", *reader->next))
        is_sound = read_attribute(reader, element);
    bool is_empty = accept(reader, "/");
    is_sound = is_sound && *element->name && accept(reader, ">");
    element->span = since(reader, start);
    if (!is_sound)
        report_error(reader->diagnostics, element->span, "syntax",
                     "expected a tag of XML, such as `<state id=\"0\">`");
    else if (depth > XML_NESTING_LIMIT)
        report_error(reader->diagnostics, element->span, "syntax",
                     "tags are nested more than %d deep", XML_NESTING_LIMIT);
    else
        return is_empty || read_content(reader, element, depth);
    return false;
}

static void skip_prologue(Reader *reader) {
    do
        reader->next += strspn(reader->next, BLANKS);
    while (skip_comment_or_declaration(reader));
}

bool jflap_is_file(const Source *source) {
    Reader reader = {.next = source->text};
    skip_prologue(&reader);
    return accept(&reader, "<structure") &&
           (strstr(reader.next, "</type>") || accept(&reader, " type="));
}

// JFLAP 8 nests elements `structure`, and tells them apart by their `type`.
static const XmlElement *find_structure(const XmlElement *element, const char *type) {
    if (strcmp(xml_attribute(element, "type") ?: "", type) == 0)
        return element;
    FOR_EACH (child, &element->children) {
        const XmlElement *found = find_structure(child, type);
        if (found)
            return found;
    }
    return NULL;
}

static XmlElement *add_child(Arena *arena, XmlElement *parent, const char *name, const char *text,
                             Span span) {
    vector_push(arena, &parent->children, (XmlElement){.name = name, .text = text, .span = span});
    return &vector_last(&parent->children);
}

static const char *state_identifier(const XmlElement *state) {
    return state ? xml_child_text(state, "id") : "";
}

static Map identifiers_in(Arena *arena, const XmlElement *list) {
    Map identifiers = {0};
    for (uint32_t index = 0; list && index < list->children.count; index++)
        map_put_name(arena, &identifiers, state_identifier(&list->children.items[index]), arena);
    return identifiers;
}

// A finite automaton of JFLAP 8, as the earlier versions write it.
static const XmlElement *in_usual_form(Arena *arena, const XmlElement *automaton) {
    XmlElement *root = NEW(arena, XmlElement);
    *root = (XmlElement){.name = "structure", .text = "", .span = automaton->span};
    Map starts = identifiers_in(arena, find_structure(automaton, "start_state"));
    Map finals = identifiers_in(arena, find_structure(automaton, "final_states"));
    const XmlElement none = {0};
    FOR_EACH (state, &(find_structure(automaton, "state_set") ?: &none)->children) {
        XmlElement *added = add_child(arena, root, "state", "", state->span);
        const char *identifier = state_identifier(state);
        vector_push(arena, &added->attributes, (XmlAttribute){"id", identifier});
        vector_push(arena, &added->attributes,
                    (XmlAttribute){"name", xml_child_text(state, "name")});
        if (map_get_name(&starts, identifier))
            add_child(arena, added, "initial", "", state->span);
        if (map_get_name(&finals, identifier))
            add_child(arena, added, "final", "", state->span);
    }
    FOR_EACH (edge, &(find_structure(automaton, "transition_set") ?: &none)->children) {
        XmlElement *added = add_child(arena, root, "transition", "", edge->span);
        add_child(arena, added, "from", state_identifier(xml_child(edge, "from")), edge->span);
        add_child(arena, added, "to", state_identifier(xml_child(edge, "to")), edge->span);
        add_child(arena, added, "read", xml_child_text(edge, "input"), edge->span);
    }
    return root;
}

const XmlElement *jflap_read(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    Reader reader = {arena, diagnostics, source, source->text};
    skip_prologue(&reader);
    XmlElement *root = NEW(arena, XmlElement);
    if (!read_element(&reader, root, 1))
        return NULL;
    const XmlElement *automaton = find_structure(root, "fsa");
    return automaton ? in_usual_form(arena, automaton) : root;
}

const XmlElement *xml_child(const XmlElement *element, const char *name) {
    FOR_EACH (child, &element->children)
        if (strcmp(child->name, name) == 0)
            return child;
    return NULL;
}

const char *xml_child_text(const XmlElement *element, const char *name) {
    const XmlElement *child = xml_child(element, name);
    return child ? child->text : "";
}

const char *xml_attribute(const XmlElement *element, const char *name) {
    FOR_EACH (attribute, &element->attributes)
        if (strcmp(attribute->name, name) == 0)
            return attribute->value;
    return NULL;
}
