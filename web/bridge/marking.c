// The call that reads an assignment, marks the project's files and makes the handout. Its objects
// last for one call.
#include <string.h>

#include "base/host/host.h"
#include "base/vector.h"
#include "web/bridge/reply.h"
#include "web/bridge/request.h"

// The nodes come in one array, with the root first and the items of each in a row.
static const mlc_Node *request_tree(Bridge *bridge) {
    Arena *arena = &bridge->arena;
    uint32_t count = request_word("nodes");
    mlc_Node *nodes = NEW_ARRAY(arena, mlc_Node, count + 1);
    for (uint32_t index = 0; index < count; index++) {
#define MEMBER(name) arena_format(arena, "nodes.%u." name, index)
        nodes[index] =
            (mlc_Node){request_choice(bridge, MEMBER("kind"), "plain quoted list map"),
                       request_bytes(bridge, MEMBER("text")),
                       {nodes + request_word(MEMBER("first")), request_word(MEMBER("count"))},
                       request_word(MEMBER("line")),
                       request_word(MEMBER("column"))};
#undef MEMBER
    }
    return nodes;
}

// A project has no folders.
static bool is_named(const mlc_File *file, const char *path) {
    return strcmp(host_path_name(file->name), host_path_name(path)) == 0;
}

typedef struct {
    mlc_Files files;
    const char *absence; // what to say of a missing one
} ProjectFiles;

static const char *read_file(void *user, const char *name, mlc_Bytes *contents) {
    const ProjectFiles *project = user;
    FOR_EACH (file, &project->files)
        if (is_named(file, name)) {
            *contents = file->contents;
            return NULL;
        }
    return project->absence;
}

// What the assignment names is the teacher's, but for the files that students start from.
static bool is_students(const mlc_File *file, const mlc_AssignmentFacts *facts) {
    FOR_EACH (starter, &facts->starter)
        if (is_named(file, starter->name))
            return true;
    FOR_EACH (name, &facts->files)
        if (is_named(file, *name))
            return false;
    return true;
}

static void put_case(Json *json, const char *key, const mlc_CaseFacts *facts) {
    json_open_object(json, key);
    json_put_string(json, "name", facts->name);
    json_put_real(json, "points", facts->points);
    json_put_boolean(json, "isHidden", facts->is_hidden);
    json_close_object(json);
}

static void put_rule(Json *json, const char *key, const mlc_RuleFacts *rule) {
    json_open_object(json, key);
    json_put_string(json, "text", rule->text);
    json_put_real(json, "cost", rule->cost);
    json_close_object(json);
}

static void put_file(Json *json, const char *key, const mlc_File *file) {
    json_open_object(json, key);
    json_put_string(json, "name", host_path_name(file->name));
    json_put_bytes(json, "contents", file->contents.bytes, file->contents.size);
    json_close_object(json);
}

static void put_facts(Json *json, const mlc_AssignmentFacts *facts) {
    json_open_object(json, "facts");
    json_put_string(json, "title", facts->title);
    json_put_string(json, "description", facts->description);
    json_put_real(json, "total", facts->total);
    json_put_boolean(json, "hasSecrets", facts->has_secrets);
    PUT_LIST(json, "cases", facts->cases, put_case);
    PUT_LIST(json, "rules", facts->rules, put_rule);
    PUT_LIST(json, "starter", facts->starter, put_file);
    PUT_LIST(json, "linked", facts->linked, put_file);
    PUT_LIST(json, "includable", facts->includable, put_file);
    json_close_object(json);
}

static mlc_Status put_mark(Bridge *bridge, const mlc_Assignment *assignment, mlc_Files project) {
    mlc_AssignmentFacts facts = mlc_assignment_facts(assignment);
    VECTOR(mlc_File) files = {0};
    FOR_EACH (file, &project)
        if (is_students(file, &facts))
            vector_push(&bridge->arena, &files, *file);
    if (!files.count && !facts.compiler)
        return MLC_OK;
    mlc_Marking *marking;
    mlc_Bytes text;
    mlc_Status status = mlc_mark(bridge->context, assignment, (mlc_Files){files.items, files.count},
                                 NULL, &marking);
    status = status ?: mlc_marking_json(marking, "", &text);
    if (status == MLC_OK)
        json_put_string(&bridge->json, "mark", text.bytes);
    mlc_marking_destroy(marking);
    return status;
}

static mlc_Status put_handout(Bridge *bridge, mlc_Assignment *assignment) {
    mlc_Bytes text;
    mlc_Status status = mlc_assignment_handout(assignment, &text);
    if (status == MLC_OK)
        json_put_string(&bridge->json, "handout", text.bytes);
    return status;
}

static mlc_Status read_assignment(Bridge *bridge) {
    Json *json = &bridge->json;
    mlc_File file = request_file(bridge, "");
    ProjectFiles project = {request_files(bridge, "files"), request_text(bridge, "absence")};
    mlc_Assignment *assignment;
    mlc_Status status =
        mlc_assignment_create(bridge->context, &file, request_tree(bridge),
                              &(mlc_AssignmentOptions){&project, read_file}, &assignment);
    if (status != MLC_OK)
        return status;
    mlc_Diagnostics diagnostics = mlc_assignment_diagnostics(assignment);
    json_open_object(json, "result");
    PUT_LIST(json, "diagnostics", diagnostics, put_diagnostic);
    if (!diagnostics.error_count) {
        mlc_AssignmentFacts facts = mlc_assignment_facts(assignment);
        put_facts(json, &facts);
        status = request_flag("handsOut") ? put_handout(bridge, assignment)
                                          : put_mark(bridge, assignment, project.files);
    }
    if (status == MLC_REFUSED)
        json_put_string(json, "obstacle", mlc_refusal(bridge->context));
    json_close_object(json);
    mlc_assignment_destroy(assignment);
    return status == MLC_REFUSED ? MLC_OK : status;
}

const BridgeCall MARKING_CALLS[] = {{"assignment", NEEDS_NOTHING, read_assignment}, {0}};
