// The workbench's kinds of work: a regular expression, an automaton, a scanner or a grammar, tried
// on words or compared with the reference.
#pragma once

#include "library/marking/marking.h"
#include "library/marking/nodes.h"

void formal_read_case(NodeReader *reader, const mlc_Node *node, Exercise *exercise);
// Whether the case cannot be marked without the reference, and so cannot be handed out.
bool formal_needs_reference(const Exercise *exercise);

// Has the reference decide the cases' `words`, and give the tokens of their inputs.
void formal_complete(Marker *marker, mlc_Assignment *assignment);
void formal_mark(MarkSheet *sheet, const FileSelection *files);
