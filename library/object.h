// What every object of mlc.h starts with: its own memory, and the guard around each call.
//
//     static void find_word(void *argument) { ... object_refuse(object, "...") ... }
//     return object_call(&analysis->object, find_word, &(Question){analysis, offset, word});
//
// Running out of memory leaves the job at once, so a job may allocate only through the context of
// the object that it was called on. An object owns all of that memory until `object_destroy`.
#pragma once

#include "base/arena.h"
#include "library/mlc.h"

enum { REFUSAL_SIZE = 1024 };

typedef struct {
    Context context;
    mlc_Context *library;
    Arena arena;  // for what lasts as long as the object
    Arena answer; // for what a call gives its caller
    size_t memory_used;
    bool is_refused, is_out_of_memory;
} Object;

struct mlc_Context {
    Object object;
    mlc_Config config;
    char refusal[REFUSAL_SIZE];
};

typedef void ObjectJob(void *argument);

// A zeroed structure of that size, whose first member is an Object. NULL if memory ran out.
void *object_create(mlc_Context *library, size_t size);
// Runs the clean-ups of the object's context, and frees all its memory. It accepts NULL.
void object_destroy(Object *object);

// The answer of the last call stays valid during the job, since the caller may pass it back.
mlc_Status object_call(Object *object, ObjectJob *job, void *argument);
// The call will give MLC_REFUSED. This gives false, for the job's own functions to pass on.
bool object_refuse(Object *object, const char *format, ...) TRANSLATES(2);
