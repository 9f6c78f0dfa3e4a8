// Reads the XML of a JFLAP file, `.jff`, into a tree that lives in the arena given.
//
//     <structure><type>fa</type><automaton><state id="0" name="q0"><initial/></state>...
#pragma once

#include "base/diagnostics.h"

enum { XML_NESTING_LIMIT = 100 };

typedef struct {
    const char *name, *value;
} XmlAttribute;

typedef struct XmlElement XmlElement;
struct XmlElement {
    const char *name;
    const char *text; // what stands directly inside it, with its entities replaced
    Span span;        // of its opening tag
    VECTOR(XmlAttribute) attributes;
    VECTOR(XmlElement) children;
};

// Whether the file looks like one of JFLAP's.
bool jflap_is_file(const Source *source);
// The element `structure`, in the form above even for an automaton of JFLAP 8. NULL after reporting
// an error.
const XmlElement *jflap_read(Arena *arena, const Source *source, Diagnostics *diagnostics);

// The first child of that name, or NULL.
const XmlElement *xml_child(const XmlElement *element, const char *name);
// Its text; "" if there is no such child, which is how JFLAP writes the empty word.
const char *xml_child_text(const XmlElement *element, const char *name);
// NULL if it is absent.
const char *xml_attribute(const XmlElement *element, const char *name);
