// Writes the assignment that students get. It is the teacher's own tree, without its secrets, and
// with what the reference gave written out.
#include <string.h>

#include "base/png.h"
#include "library/diagnostics.h"
#include "library/marking/formal.h"

// A plain scalar stays plain only if it can be more than a text, and is safe inside brackets.
static void write_node(const mlc_Node *node, Text *output) {
    static const char safe[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-";
    const char *text = node->text.bytes;
    if (node->kind == MLC_NODE_PLAIN && text[strspn(text, "-")] &&
        strspn(text, safe) == node->text.size)
        return text_append(output, text);
    if (node_is_scalar(node))
        return datum_write_bytes(node->text, output);
    bool is_map = node->kind == MLC_NODE_MAP;
    text_append(output, is_map ? "{" : "[");
    for (size_t index = 0; index < node->items.count; index++) {
        text_append(output, index == 0 ? "" : is_map && index % 2 ? ": " : ", ");
        write_node(&node->items.items[index], output);
    }
    text_append(output, is_map ? "}" : "]");
}

static void write_pairs(const mlc_Node *map, const char *const *left_out, const char *indent,
                        Text *output) {
    FOR_EACH_KEY(key, map) {
        const char *const *word = left_out;
        while (*word && strcmp(*word, key->text.bytes) != 0)
            word++;
        if (*word)
            continue;
        text_format(output, "%s%s: ", indent, key->text.bytes);
        write_node(key + 1, output);
        text_append(output, "\n");
    }
}

static void write_file(const mlc_File *file, const char *indent, Text *output) {
    text_append(output, indent);
    datum_write_bytes((mlc_Bytes){file->name, strlen(file->name)}, output);
    text_append(output, ": ");
    datum_write_bytes(file->contents, output);
    text_append(output, "\n");
}

static void write_files(const char *key, const FileList *files, Text *output) {
    if (files->count)
        text_format(output, "      %s:\n", key);
    FOR_EACH (file, files)
        write_file(file, "        ", output);
}

static void write_picture(const ExpectedPicture *picture, Text *output) {
    Text png = {.context = output->context};
    png_encode(picture->pixels, picture->width, picture->height, &png);
    text_append(output, "    bitmap:\n      picture: ");
    datum_write_bytes((mlc_Bytes){png.bytes, png.length}, output);
    text_append(output, "\n      address: ");
    if (picture->label)
        datum_write_bytes((mlc_Bytes){picture->label, strlen(picture->label)}, output);
    else
        text_format(output, "0x%08x", picture->address);
    text_append(output, "\n");
    text_release(&png);
}

static void write_results(const Exercise *exercise, Text *output) {
    if (!(exercise->said & SAYS_RETURNS) && exercise->returns.count) {
        text_append(output, "    returns: ");
        datum_write(&exercise->returns.items[0].value, output);
        text_append(output, "\n");
    }
    if (exercise->said & SAYS_AFTER || !exercise->after.count)
        return;
    text_append(output, "    after:\n");
    FOR_EACH (expected, &exercise->after) {
        text_format(output, "      %u: ", expected->argument);
        datum_write(&expected->value, output);
        text_append(output, "\n");
    }
}

static void write_run(const Exercise *exercise, Text *output) {
    write_results(exercise, output);
    if (!(exercise->said & SAYS_OUTPUT) && exercise->output.bytes.bytes) {
        text_append(output, "    output: ");
        datum_write_bytes(exercise->output.bytes, output);
        text_append(output, "\n");
    }
    if (!(exercise->said & SAYS_STATUS) && exercise->status != (exercise->label ? NO_EXIT : 0))
        text_format(output, "    status: %d\n", exercise->status);
    if (exercise->given_files.count || exercise->expected_files.count)
        text_append(output, "    files:\n");
    write_files("read", &exercise->given_files, output);
    write_files("expected", &exercise->expected_files, output);
    if (exercise->picture.pixels)
        write_picture(&exercise->picture, output);
}

static void write_words(const char *key, const NameList *words, Text *output) {
    if (words->count)
        text_format(output, "    %s: [", key);
    FOR_EACH (word, words) {
        datum_write_bytes((mlc_Bytes){*word, strlen(*word)}, output);
        text_append(output, word == &vector_last(words) ? "]\n" : ", ");
    }
}

// False if the case is not for students.
static bool write_case(const mlc_Assignment *assignment, const Exercise *exercise, Text *output) {
    static const char *const left_out[] = {"name",    "hidden",  "match", "files", "bitmap",
                                           "accepts", "rejects", "words", NULL};
    if (exercise->is_hidden ||
        (assignment->kind != WORK_PROGRAM && formal_needs_reference(exercise)))
        return false;
    text_append(output, "  - name: ");
    datum_write_bytes((mlc_Bytes){exercise->name, strlen(exercise->name)}, output);
    text_append(output, "\n");
    write_pairs(exercise->node, left_out, "    ", output);
    write_words("accepts", &exercise->accepted, output);
    write_words("rejects", &exercise->rejected, output);
    if (assignment->kind == WORK_PROGRAM && exercise->output.match)
        text_format(output, "    match: %s\n", TEXT_MATCH_NAMES[exercise->output.match]);
    write_run(exercise, output);
    return true;
}

static void write_contents(const mlc_Assignment *assignment, Text *output) {
    const char *heading = "contents:\n";
    FOR_EACH (each, &assignment->files)
        if ((*each)->is_public) {
            text_append(output, heading);
            write_file(&(*each)->file, "  ", output);
            heading = "";
        }
}

// What the teacher's file left to the suffix of its reference.
static void write_kind(const mlc_Assignment *assignment, Text *output) {
    if (assignment->kind != WORK_PROGRAM)
        text_format(output, "kind: %s\n", WORK_KIND_NAMES[assignment->kind]);
    else if (assignment->language && assignment->reference.count &&
             !node_find(assignment->tree, "language"))
        text_format(output, "language: %s\n",
                    assignment->language == MLC_LANGUAGE_ASSEMBLY
                        ? "assembly"
                        : strrchr(assignment->reference.items[0].name, '.') + 1);
}

typedef struct {
    mlc_Assignment *assignment;
    mlc_Bytes *text;
} HandoutRequest;

static void handout_job(void *argument) {
    static const char *const left_out[] = {"kind",  "reference", "starter", "match",
                                           "cases", "contents",  NULL};
    const HandoutRequest *job = argument;
    mlc_Assignment *assignment = job->assignment;
    Object *object = &assignment->object;
    if (assignment->exported.error_count || assignment->kind == WORK_COMPILER) {
        object_refuse(object, assignment->exported.error_count
                                  ? N_("the assignment has an error")
                                  : N_("a class of compilers is marked only by `mlc grade`"));
        return;
    }
    Text text = {.context = &object->context};
    write_pairs(assignment->tree, left_out, "", &text);
    write_kind(assignment, &text);
    text_append(&text, "cases:\n");
    bool has_case = false;
    FOR_EACH (exercise, &assignment->cases)
        has_case |= write_case(assignment, exercise, &text);
    write_contents(assignment, &text);
    *job->text = export_text(&object->answer, &text);
    if (!has_case)
        object_refuse(object, "no case can be handed out: each is hidden, or needs the reference");
}

mlc_Status mlc_assignment_handout(mlc_Assignment *assignment, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&assignment->object, handout_job, &(HandoutRequest){assignment, text});
}
