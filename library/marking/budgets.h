// `at-most`: bounds on the counts of a run, and the timing models that give those counts.
#pragma once

#include "library/marking/marker.h"
#include "library/marking/nodes.h"

void budgets_read_models(NodeReader *reader, const mlc_Node *node);
// A count of a model that the assignment does not set up adds that model, with its defaults.
Budgets budgets_read(NodeReader *reader, const mlc_Node *node);

// A sentence on the first count of the run that is over its budget, or NULL.
const char *budgets_exceeded(Marker *marker, const Budgets *budgets, mlc_Run *run,
                             const mlc_Stop *stop);
