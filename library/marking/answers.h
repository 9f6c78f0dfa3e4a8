// Written answers to the workbench's exercises. Each case is one question.
#pragma once

#include "library/marking/marking.h"
#include "library/marking/nodes.h"

void answers_read_case(NodeReader *reader, const mlc_Node *node, Exercise *exercise);
// There is one file at least.
void answers_mark(MarkSheet *sheet, const FileList *files);
