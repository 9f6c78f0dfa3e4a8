#include "library/object.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"

// Each block starts with its size, so that the memory in use can be held against the limit.
typedef struct {
    alignas(max_align_t) size_t size;
} BlockHeader;

static void *reallocate(const mlc_Config *config, void *memory, size_t size) {
    if (config->reallocate)
        return config->reallocate(config->user, memory, size);
    if (size)
        return realloc(memory, size);
    free(memory);
    return NULL;
}

static void *resize_block(void *user, void *memory, size_t size) {
    Object *object = user;
    const mlc_Config *config = &object->library->config;
    BlockHeader *header = memory ? (BlockHeader *)memory - 1 : NULL;
    size_t others = object->memory_used - (header ? header->size : 0);
    size_t limit = config->memory_limit ?: SIZE_MAX - sizeof *header;
    header = size <= limit - others ? reallocate(config, header, sizeof *header + size) : NULL;
    if (!header)
        return NULL;
    header->size = size;
    object->memory_used = others + size;
    return header + 1;
}

static void *allocate_block(void *user, size_t size) {
    return resize_block(user, NULL, size);
}

static void release_block(void *user, void *memory) {
    Object *object = user;
    BlockHeader *header = (BlockHeader *)memory - 1;
    object->memory_used -= header->size;
    reallocate(&object->library->config, header, 0);
}

static void start(Object *object, mlc_Context *library, const Catalogue *catalogue) {
    object->library = library;
    object->context.settings.catalogue = catalogue;
    if (library->config.reallocate || library->config.memory_limit)
        object->context.settings.allocator =
            (Allocator){allocate_block, resize_block, release_block, object};
    object->arena = object->answer = (Arena){.context = &object->context};
}

static void *allocate_zeroed(const mlc_Config *config, size_t size) {
    void *memory = reallocate(config, NULL, size);
    return memory ? memset(memory, 0, size) : NULL;
}

void *object_create(mlc_Context *library, size_t size) {
    Object *object = allocate_zeroed(&library->config, size);
    if (object)
        start(object, library, library->object.context.settings.catalogue);
    return object;
}

void object_destroy(Object *object) {
    if (!object)
        return;
    mlc_Config config = object->library->config; // the object may be the library itself
    context_release(&object->context);
    reallocate(&config, object, 0);
}

// The context holds nothing but its last answer, so it can start afresh and stay of use.
static void give_up(Object *object) {
    object->is_out_of_memory = object != &object->library->object;
    if (object->is_out_of_memory)
        return;
    context_release(&object->context);
    object->arena = object->answer = (Arena){.context = &object->context};
}

mlc_Status object_call(Object *object, ObjectJob *job, void *argument) {
    if (object->is_out_of_memory)
        return MLC_NO_MEMORY;
    Arena last_answer = object->answer;
    object->answer = (Arena){.context = &object->context};
    object->is_refused = false;
    bool had_enough_memory = context_protect(&object->context, job, argument);
    arena_release(&last_answer);
    if (had_enough_memory)
        return object->is_refused ? MLC_REFUSED : MLC_OK;
    give_up(object);
    return MLC_NO_MEMORY;
}

bool object_refuse(Object *object, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *reason = arena_format_list(&object->answer, _(&object->context, format), arguments);
    va_end(arguments);
    size_t length = MINIMUM(strlen(reason), REFUSAL_SIZE - 1);
    while (length && utf8_is_continuation(reason[length]))
        length--;
    snprintf(object->library->refusal, length + 1, "%s", reason);
    object->is_refused = true;
    return false;
}

mlc_Context *mlc_context_create(const mlc_Config *config) {
    mlc_Config settings = config ? *config : (mlc_Config){0};
    mlc_Context *library = allocate_zeroed(&settings, sizeof *library);
    if (!library)
        return NULL;
    library->config = settings;
    library->config.language = NULL; // the caller's string need not last
    start(&library->object, library, catalogue_find(settings.language ?: ""));
    return library;
}

void mlc_context_destroy(mlc_Context *context) {
    object_destroy(context ? &context->object : NULL);
}

const char *mlc_refusal(const mlc_Context *context) {
    return context->refusal;
}

const char *mlc_version(void) {
    return PROJECT_VERSION;
}
