// A system without libzip's header gets the last part of this file.
#include "tools/grader/grade/archive.h"

#include "base/messages.h"

#if !defined(LACKS_LIBZIP) && __has_include(<zip.h>)

#include <string.h>
#include <zip.h>

#include "base/host/libraries.h"

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(zip_open) X(zip_open_from_source) X(zip_source_buffer_create) X(zip_source_free)             \
    X(zip_discard) X(zip_get_num_entries) X(zip_stat_index) X(zip_file_get_external_attributes)    \
    X(zip_fopen_index) X(zip_fread) X(zip_fclose)
// clang-format on

struct ZipArchive {
// NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define X(function) __typeof__(function) *function;
    FUNCTIONS(X)
#undef X
    zip_t *zip;
    Cleanup *closing;
};

static ZipArchive *load(Arena *arena, const char **problem) {
    ZipArchive *archive = NEW(arena, ZipArchive);
    void *library = host_library_open(
        (const char *const[]){"libzip.so.5", "libzip.so.4", "libzip.5.dylib", NULL});
#define X(function)                                                                                \
    &&(archive->function = (__typeof__(function) *)host_library_function(library, #function))
    if (library FUNCTIONS(X))
        return archive;
#undef X
    *problem =
        _(arena->context, "opening a zip archive needs libzip: install it, or unpack the archive");
    return NULL;
}

static void discard(void *argument) {
    const ZipArchive *archive = argument;
    archive->zip_discard(archive->zip);
}

static ZipArchive *hold(Arena *arena, ZipArchive *archive, const char **problem) {
    if (!archive->zip) {
        *problem = _(arena->context, "it is not a zip archive, or it is damaged");
        return NULL;
    }
    archive->closing = context_defer(arena->context, discard, archive);
    return archive;
}

ZipArchive *archive_open_file(Arena *arena, const char *path, const char **problem) {
    ZipArchive *archive = load(arena, problem);
    if (!archive)
        return NULL;
    archive->zip = archive->zip_open(path, ZIP_RDONLY, NULL);
    return hold(arena, archive, problem);
}

ZipArchive *archive_open_bytes(Arena *arena, mlc_Bytes bytes, const char **problem) {
    ZipArchive *archive = load(arena, problem);
    if (!archive)
        return NULL;
    zip_source_t *source = archive->zip_source_buffer_create(bytes.bytes, bytes.size, 0, NULL);
    archive->zip = source ? archive->zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (source && !archive->zip)
        archive->zip_source_free(source);
    return hold(arena, archive, problem);
}

void archive_close(ZipArchive *archive) {
    cleanup_run(archive ? archive->closing : NULL);
}

uint64_t archive_count(const ZipArchive *archive) {
    return (uint64_t)archive->zip_get_num_entries(archive->zip, 0);
}

// libzip takes a name that is not UTF-8 for code page 437, as the format says.
ArchiveEntry archive_entry(Arena *arena, ZipArchive *archive, uint64_t index) {
    enum { UNIX_KIND = 0170000, UNIX_LINK = 0120000, UNIX_EXECUTABLE = 0100 };
    zip_stat_t status = {0};
    archive->zip_stat_index(archive->zip, index, ZIP_FL_ENC_GUESS, &status);
    char *name = arena_format(arena, "%s", status.name ?: "");
    for (char *backslash = name; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    zip_uint8_t system = ZIP_OPSYS_DOS;
    zip_uint32_t attributes = 0;
    archive->zip_file_get_external_attributes(archive->zip, index, 0, &system, &attributes);
    uint32_t mode = system == ZIP_OPSYS_UNIX ? attributes >> 16 : 0;
    return (ArchiveEntry){name, status.size, !*name || name[strlen(name) - 1] == '/',
                          (mode & UNIX_KIND) == UNIX_LINK, mode & UNIX_EXECUTABLE};
}

bool archive_read(ZipArchive *archive, uint64_t index, size_t most, Text *contents) {
    zip_file_t *file = archive->zip_fopen_index(archive->zip, index, 0);
    if (!file)
        return false;
    char block[1 << 14];
    zip_int64_t count = 0;
    while (contents->length <= most && (count = archive->zip_fread(file, block, sizeof block)) > 0)
        text_append_bytes(contents, block, (size_t)count);
    archive->zip_fclose(file);
    return count >= 0;
}

#else

ZipArchive *archive_open_file(Arena *arena, const char *path, const char **problem) {
    (void)path;
    *problem = _(arena->context, "this build of mlc opens no zip archive: unpack it first");
    return NULL;
}

ZipArchive *archive_open_bytes(Arena *arena, mlc_Bytes bytes, const char **problem) {
    return archive_open_file(arena, bytes.bytes, problem);
}

void archive_close(ZipArchive *archive) {
    (void)archive;
}

uint64_t archive_count(const ZipArchive *archive) {
    (void)archive;
    return 0;
}

ArchiveEntry archive_entry(Arena *arena, ZipArchive *archive, uint64_t index) {
    (void)arena, (void)archive, (void)index;
    return (ArchiveEntry){0};
}

bool archive_read(ZipArchive *archive, uint64_t index, size_t most, Text *contents) {
    (void)archive, (void)index, (void)most, (void)contents;
    return false;
}

#endif
