#include "mips-sim/asm/include.h"

#include <string.h>

#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"

// A file that is being read.
struct Inclusion {
    const Source *source;
    uint32_t depth;
    const Inclusion *outer;
};

// Each name in `normal` ends with a slash. `.` adds nothing, and `..` takes the last one away.
static void add_name(char *normal, size_t *length, const char *name, size_t size) {
    size_t last = *length ? *length - 1 : 0;
    while (last > 0 && normal[last - 1] != '/')
        last--;
    bool may_go_up = *length - last > 1 && strncmp(normal + last, "../", 3) != 0;
    if (size == 2 && memcmp(name, "..", 2) == 0 && may_go_up) {
        *length = last;
    } else if (size == 0 ? *length == 0 : size != 1 || name[0] != '.') {
        memcpy(normal + *length, name, size);
        *length += size;
        normal[(*length)++] = '/';
    }
}

const char *include_normal_path(Arena *arena, const char *path) {
    char *normal = arena_allocate(arena, strlen(path) + 2);
    size_t length = 0;
    for (size_t size; *path; path += size + (path[size] != '\0')) {
        size = strcspn(path, "/\\");
        add_name(normal, &length, path, size);
    }
    normal[length - (length > 0)] = '\0';
    return normal;
}

// Through a link, two files may have one normal path; their texts then tell them apart.
static bool is_same_file(Arena *arena, const Source *one, const Source *other) {
    return strcmp(one->text, other->text) == 0 &&
           strcmp(include_normal_path(arena, one->name), include_normal_path(arena, other->name)) ==
               0;
}

static bool is_being_read(Assembler *assembler, const Source *source) {
    for (const Inclusion *each = assembler->inclusion; each; each = each->outer)
        if (is_same_file(&assembler->scratch, each->source, source))
            return true;
    return is_same_file(&assembler->scratch, assembler->unit->source, source);
}

static bool is_within_limits(Assembler *assembler, const Source *source, uint32_t depth) {
    if (depth > ASM_INCLUDE_DEPTH_LIMIT)
        return asm_fatal(assembler, assembler->span, "limit",
                         "files are included more than %d deep", ASM_INCLUDE_DEPTH_LIMIT);
    assembler->included_bytes += source->length;
    if (++assembler->inclusion_count > ASM_INCLUDE_COUNT_LIMIT ||
        assembler->included_bytes > SOURCE_SIZE_LIMIT)
        return asm_fatal(assembler, assembler->span, "limit",
                         "the program includes more than %d files, or more than %d MiB",
                         ASM_INCLUDE_COUNT_LIMIT, SOURCE_SIZE_LIMIT >> 20);
    return true;
}

// NULL after an error.
static const Source *read_source(Assembler *assembler, const AsmToken *name) {
    const AssemblyOptions *options = assembler->options;
    char *path = arena_string(assembler->output, name->text, name->length);
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    IncludeRequest request = {assembler->output,
                              path,
                              assembler->source->name,
                              assembler->unit->source->name,
                              path,
                              _(assembler->context, "there is no such file")};
    Source *source =
        options->read_included ? options->read_included(options->includer, &request) : NULL;
    if (source) {
        source->name = ((Source *)source->uncomposed)->name = request.path;
        if (!is_being_read(assembler, source))
            return source;
        request.problem = _(assembler->context, "it would include itself");
    }
    asm_fatal(assembler, asm_span(assembler, name), "bad-include", "`%s` cannot be included: %s",
              request.path, request.problem);
    return NULL;
}

// Without the file, each use of its macros and labels would be one more error: so a failure halts.
void include_file(Assembler *assembler) {
    const AsmToken *name = assembler->token;
    if (!asm_accept(assembler, TOKEN_STRING)) {
        asm_unexpected(assembler,
                       _(assembler->context, "`.include` takes a file's name in double quotes"));
        return;
    }
    const Source *source = asm_expect_end(assembler) ? read_source(assembler, name) : NULL;
    if (!source)
        return;
    vector_push(assembler->output, &assembler->image->sources, source);
    const Inclusion *outer = assembler->inclusion;
    Inclusion inclusion = {source, outer ? outer->depth + 1 : 1, outer};
    if (!is_within_limits(assembler, source, inclusion.depth))
        return;
    assembler->inclusion = &inclusion;
    statements_read(assembler, source);
    assembler->inclusion = outer;
}
