#include "web/bridge/request.h"

#include <string.h>

IMPORTED("number") double page_number(const char *path);
// Gives the size of a string in UTF-8 or of an array of bytes, or -1. `page_copy` then copies it.
IMPORTED("select") int32_t page_select(const char *path);
IMPORTED("copy") void page_copy(void *buffer);

uint64_t request_number(const char *path) {
    double number = page_number(path);
    return number >= 0 && number < 0x1p64 ? (uint64_t)number : 0;
}

uint32_t request_word(const char *path) {
    return (uint32_t)request_number(path);
}

bool request_flag(const char *path) {
    return request_number(path) != 0;
}

mlc_Bytes request_bytes(Bridge *bridge, const char *path) {
    int32_t size = page_select(path);
    if (size < 0)
        return (mlc_Bytes){0};
    char *bytes = arena_allocate(&bridge->arena, (size_t)size + 1);
    page_copy(bytes);
    return (mlc_Bytes){bytes, (size_t)size};
}

const char *request_text(Bridge *bridge, const char *path) {
    return request_bytes(bridge, path).bytes;
}

uint32_t request_choice(Bridge *bridge, const char *path, const char *names) {
    mlc_Bytes wanted = request_bytes(bridge, path);
    for (uint32_t rank = 0; wanted.bytes && *names; rank++) {
        size_t length = strcspn(names, " ");
        if (length == wanted.size && memcmp(names, wanted.bytes, length) == 0)
            return rank;
        names += length + (names[length] == ' ');
    }
    return 0;
}

mlc_Language request_language(Bridge *bridge, const char *path) {
    return request_choice(bridge, path, "unknown minilangage ctigre assembly ir am tiger");
}

mlc_Strings request_strings(Bridge *bridge, const char *path) {
    uint32_t count = request_word(path);
    const char **items = NEW_ARRAY(&bridge->arena, const char *, count);
    for (uint32_t index = 0; index < count; index++)
        items[index] = request_text(bridge, arena_format(&bridge->arena, "%s.%u", path, index));
    return (mlc_Strings){items, count};
}

mlc_File request_file(Bridge *bridge, const char *prefix) {
    return (mlc_File){request_text(bridge, arena_format(&bridge->arena, "%sname", prefix)),
                      request_bytes(bridge, arena_format(&bridge->arena, "%scontents", prefix))};
}

mlc_Files request_files(Bridge *bridge, const char *path) {
    uint32_t count = request_word(path);
    mlc_File *items = NEW_ARRAY(&bridge->arena, mlc_File, count);
    for (uint32_t index = 0; index < count; index++)
        items[index] = request_file(bridge, arena_format(&bridge->arena, "%s.%u.", path, index));
    return (mlc_Files){items, count};
}

mlc_BuildOptions request_build_options(Bridge *bridge) {
    return (mlc_BuildOptions){.level = request_word("level"),
                              .omits_checks = request_flag("omitsChecks"),
                              .collection =
                                  request_choice(bridge, "collection", "due never always")};
}

mlc_TimingOptions request_timing(Bridge *bridge) {
    return (mlc_TimingOptions){.pipeline = request_text(bridge, "timing.pipeline"),
                               .predictor = request_text(bridge, "timing.predictor"),
                               .dcache = request_text(bridge, "timing.dcache"),
                               .icache = request_text(bridge, "timing.icache"),
                               .l2 = request_text(bridge, "timing.l2")};
}
