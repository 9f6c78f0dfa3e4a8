#include "library/marking/disk.h"

#include <errno.h>
#include <string.h>

enum { DISK_FILE_LIMIT = 1000 };

static const char *plain_name(const char *name) {
    while (strncmp(name, "./", 2) == 0)
        name += 2;
    return name;
}

static DiskFile *add_file(CaseDisk *disk, const char *name, mlc_Bytes contents) {
    DiskFile *file = NEW(&disk->arena, DiskFile);
    *file = (DiskFile){arena_format(&disk->arena, "%s", plain_name(name)), contents,
                       .written.context = disk->arena.context};
    vector_push(&disk->arena, &disk->files, file);
    return file;
}

void disk_fill(CaseDisk *disk, const FileList *files) {
    FOR_EACH (file, files)
        add_file(disk, file->name, file->contents);
}

void disk_release(CaseDisk *disk) {
    FOR_EACH (file, &disk->files)
        text_release(&(*file)->written);
    arena_release(&disk->arena);
    *disk = (CaseDisk){.arena = disk->arena};
}

static DiskFile *find(CaseDisk *disk, const char *name) {
    FOR_EACH (file, &disk->files)
        if (strcmp((*file)->name, plain_name(name)) == 0)
            return *file;
    return NULL;
}

const DiskFile *disk_find(CaseDisk *disk, const char *name) {
    return find(disk, name);
}

mlc_Bytes disk_contents(const DiskFile *file) {
    return file->is_written ? (mlc_Bytes){text_string(&file->written), file->written.length}
                            : file->given;
}

static int free_descriptor(CaseDisk *disk) {
    FOR_EACH (opening, &disk->openings)
        if (!opening->file)
            return (int)(opening - disk->openings.items);
    vector_push(&disk->arena, &disk->openings, (DiskOpening){0});
    return (int)disk->openings.count - 1;
}

int disk_open(CaseDisk *disk, const mlc_Opening *opening) {
    DiskFile *file = find(disk, opening->path);
    if (file && opening->creates && opening->must_be_new)
        return -EEXIST;
    if (!file && (!opening->creates || disk->files.count >= DISK_FILE_LIMIT))
        return opening->creates ? -ENOSPC : -ENOENT;
    file = file ?: add_file(disk, opening->path, (mlc_Bytes){"", 0});
    if (opening->writes && !file->is_written)
        text_append_bytes(&file->written, file->given.bytes, file->given.size);
    file->is_written |= opening->writes;
    if (opening->writes && opening->truncates)
        text_truncate(&file->written, 0);
    int descriptor = free_descriptor(disk);
    disk->openings.items[descriptor] =
        (DiskOpening){file, 0, opening->reads, opening->writes, opening->appends};
    return descriptor;
}

int64_t disk_read(CaseDisk *disk, int descriptor, void *buffer, size_t size) {
    DiskOpening *opening = &disk->openings.items[descriptor];
    if (!opening->reads)
        return -EBADF;
    mlc_Bytes contents = disk_contents(opening->file);
    size_t start = MINIMUM(opening->position, contents.size);
    size = MINIMUM(size, contents.size - start);
    memcpy(buffer, contents.bytes + start, size);
    opening->position += size;
    return (int64_t)size;
}

int64_t disk_write(CaseDisk *disk, int descriptor, const void *bytes, size_t size) {
    DiskOpening *opening = &disk->openings.items[descriptor];
    if (!opening->writes)
        return -EBADF;
    Text *text = &opening->file->written;
    size_t start = opening->appends ? text->length : opening->position;
    opening->position = start + size;
    if (opening->position > text->length)
        text_repeat(text, '\0', opening->position - text->length);
    if (size)
        memcpy(text->bytes + start, bytes, size);
    return (int64_t)size;
}

void disk_close(CaseDisk *disk, int descriptor) {
    disk->openings.items[descriptor].file = NULL;
}
