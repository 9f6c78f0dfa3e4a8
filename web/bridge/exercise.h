// The part of a study that is an exercise, and the marks of its answer.
#pragma once

#include "web/bridge/bridge.h"

// For a request with the member "exercise". `file` is its subject, unless it is made up.
mlc_Status exercise_create(Bridge *bridge, const mlc_File *file, bool is_expression,
                           mlc_Study **study);
void put_marks(Json *json, const mlc_Study *study);
