// The files that an assignment names: from its own `contents`, or else through the caller.
#include <string.h>

#include "base/messages.h"
#include "library/marking/nodes.h"

static bool read_hex(NodeReader *reader, const mlc_Node *node, mlc_Bytes *contents) {
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    mlc_Bytes text = {0};
    if (!node_text(reader, node, &text))
        return false;
    if (text.size % 2 || strspn(text.bytes, digits) != text.size)
        return node_error(reader->assignment, node,
                          "expected two hexadecimal digits for each byte");
    uint8_t *bytes = NEW_ARRAY(reader->arena, uint8_t, text.size / 2 + 1);
    for (size_t index = 0; index < text.size; index++)
        bytes[index / 2] =
            (uint8_t)(bytes[index / 2] << 4 | (strchr(digits, text.bytes[index]) - digits) % 16);
    *contents = (mlc_Bytes){(const char *)bytes, text.size / 2};
    return true;
}

static bool read_literal(NodeReader *reader, const mlc_Node *node, mlc_Bytes *contents) {
    const mlc_Node *hex = node_find(node, "hex");
    return hex ? read_hex(reader, hex, contents) : node_text(reader, node, contents);
}

static bool fetch(NodeReader *reader, const mlc_Node *node, mlc_File *file) {
    const mlc_Node *own = node_find(node_find(reader->assignment->tree, "contents"), file->name);
    if (own)
        return read_literal(reader, own, &file->contents);
    const mlc_AssignmentOptions *options = reader->options;
    const char *problem = options->read ? options->read(options->user, file->name, &file->contents)
                                        : _(reader->arena->context, "there is no such file");
    if (problem)
        return node_error(reader->assignment, node, "cannot read `%s`: %s", file->name, problem);
    file->contents.bytes =
        arena_string(reader->arena, file->contents.bytes ?: "", file->contents.size);
    return true;
}

const mlc_File *node_file(NodeReader *reader, const mlc_Node *node) {
    NamedContents read = {.file.name = node_name(reader, node), .is_public = reader->is_public};
    if (!read.file.name)
        return NULL;
    FOR_EACH (known, &reader->assignment->files)
        if (strcmp((*known)->file.name, read.file.name) == 0) {
            (*known)->is_public |= reader->is_public;
            return &(*known)->file;
        }
    if (!fetch(reader, node, &read.file))
        return NULL;
    NamedContents *kept = arena_copy(reader->arena, &read, sizeof read);
    vector_push(reader->arena, &reader->assignment->files, kept);
    return &kept->file;
}

FileList node_files(NodeReader *reader, const mlc_Node *node) {
    FileList files = {0};
    NodeList items = node_items(node);
    FOR_EACH (item, &items) {
        const mlc_File *file = node_file(reader, item);
        if (file)
            vector_push(reader->arena, &files, *file);
    }
    return files;
}

bool node_contents(NodeReader *reader, const mlc_Node *node, mlc_Bytes *contents) {
    static const char *const keys[] = {"file", "hex", NULL};
    if (node && node->kind == MLC_NODE_MAP && !node_is_map_of(reader, node, keys))
        return false;
    if (!node_find(node, "file"))
        return read_literal(reader, node, contents);
    const mlc_File *file = node_file(reader, node_find(node, "file"));
    if (file)
        *contents = file->contents;
    return file;
}
