#include "compiler/core/to_json.h"

#include "compiler/core/children.h"
#include "compiler/core/faults.h"
#include "compiler/core/outline.h"

typedef struct {
    const CoreNode *node;
    uint32_t children_done;
} OpenNode;

typedef struct {
    Arena *arena;
    Json *json;
    const Escape *escapes;
    VECTOR(OpenNode) path;
} TreeWriter;

static const char *const NODE_NAMES[] = {
    [CORE_VARIABLE] = "variable",
    [CORE_INDEX] = "index",
    [CORE_FIELD] = "field",
    [CORE_DEREFERENCE] = "dereference",
    [CORE_CONSTANT] = "constant",
    [CORE_STRING] = "string",
    [CORE_LOAD] = "load",
    [CORE_LENGTH] = "length",
    [CORE_NEGATE] = "negate",
    [CORE_NOT] = "not",
    [CORE_BINARY] = "binary",
    [CORE_AND] = "and",
    [CORE_OR] = "or",
    [CORE_CALL] = "call",
    [CORE_BUILTIN] = "builtin",
    [CORE_NEW_RECORD] = "new_record",
    [CORE_NEW_ARRAY] = "new_array",
    [CORE_ASSIGN] = "assign",
    [CORE_COPY] = "copy",
    [CORE_SEQUENCE] = "sequence",
    [CORE_BLOCK] = "block",
    [CORE_IF] = "if",
    [CORE_WHILE] = "while",
    [CORE_REPEAT] = "repeat",
    [CORE_FOR] = "for",
    [CORE_BREAK] = "break",
    [CORE_RETURN] = "return",
};

static const char *const OPERATOR_NAMES[] = {
    "add",       "subtract", "multiply",   "divide",  "remainder",     "equal",
    "not_equal", "less",     "less_equal", "greater", "greater_equal",
};

void core_string_to_json(const char *bytes, uint32_t length, Json *json) {
    json_put_bytes(json, "text", length ? bytes : "", length);
    json_open_array(json, "bytes");
    for (uint32_t index = 0; index < length; index++)
        json_put_number(json, NULL, (uint8_t)bytes[index]);
    json_close_array(json);
}

void core_variable_to_json(const CoreVariable *variable, const Escape *escapes, Json *json) {
    const Escape *escape = &escapes[variable->id];
    json_put_number(json, "variable", variable->id);
    json_put_number(json, "level", variable->owner->depth);
    json_put_number(json, "offset", variable->offset);
    json_put_boolean(json, "indirect", core_is_indirect(variable));
    json_put_boolean(json, "escapes", escape->is_captured || escape->is_addressed);
    json_put_boolean(json, "captured", escape->is_captured);
}

static void put_use(const TreeWriter *writer, const CoreVariable *variable) {
    json_put_string(writer->json, "name", variable->name);
    json_put_number(writer->json, "type", variable->type->id);
    core_variable_to_json(variable, writer->escapes, writer->json);
}

static void put_place(const TreeWriter *writer, const char *key, const CoreVariable *variable) {
    json_open_object(writer->json, key);
    json_put_string(writer->json, "node", NODE_NAMES[CORE_VARIABLE]);
    put_use(writer, variable);
    json_close_object(writer->json);
}

static void put_field(Json *json, const CoreField *field) {
    json_put_string(json, "name", field->name);
    json_put_number(json, "offset", field->offset);
}

static void put_fields(Json *json, const CoreInitialisers *initialisers) {
    json_open_array(json, "fields");
    FOR_EACH (initialiser, initialisers) {
        json_open_object(json, NULL);
        put_field(json, initialiser->field);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_attributes(const TreeWriter *writer, const CoreNode *node) {
    Json *json = writer->json;
    switch (node->kind) {
    case CORE_VARIABLE: return put_use(writer, node->variable);
    case CORE_FIELD: return put_field(json, node->access.field);
    case CORE_INDEX:
    case CORE_DEREFERENCE:
        return json_put_string(json, "subject",
                               core_fault_subject(writer->arena, node->access.subject));
    case CORE_CONSTANT: return json_put_number(json, "value", node->constant);
    case CORE_STRING: return core_string_to_json(node->string.bytes, node->string.length, json);
    case CORE_BINARY:
        return json_put_string(json, "operator", OPERATOR_NAMES[node->binary.operation]);
    case CORE_CALL:
        json_put_string(json, "name", node->call.routine->name);
        json_put_number(json, "routine", node->call.routine->id);
        return json_put_number(json, "level", node->call.routine->depth);
    case CORE_BUILTIN: return json_put_string(json, "name", core_builtin_names[node->call.builtin]);
    case CORE_NEW_RECORD: return put_fields(json, &node->new_record);
    case CORE_BLOCK:
        json_open_array(json, "clears");
        FOR_EACH (variable, &node->block.zeroed)
            put_place(writer, NULL, *variable);
        return json_close_array(json);
    case CORE_FOR:
        put_place(writer, "counter", node->count.counter);
        return json_put_number(json, "step", node->count.step);
    default: return;
    }
}

static void open_node(TreeWriter *writer, const char *key, const CoreNode *node) {
    Json *json = writer->json;
    json_open_object(json, key);
    json_put_string(json, "node", NODE_NAMES[node->kind]);
    json_put_number(json, "line", node->line);
    if (node->type && node->kind != CORE_VARIABLE)
        json_put_number(json, "type", node->type->id);
    put_attributes(writer, node);
    json_open_array(json, "children");
    vector_push(writer->arena, &writer->path, (OpenNode){node, 0});
}

static void put_body(TreeWriter *writer, const CoreNode *body) {
    open_node(writer, "body", body);
    while (writer->path.count > 0) {
        OpenNode *open = &vector_last(&writer->path);
        const CoreNode *child = core_child(open->node, open->children_done++);
        if (child) {
            open_node(writer, NULL, child);
        } else {
            json_close_array(writer->json);
            json_close_object(writer->json);
            writer->path.count--;
        }
    }
}

static void put_variables(const TreeWriter *writer, const char *key,
                          const CoreVariables *variables) {
    static const char *const STORAGES[] = {
        [CORE_LOCAL] = "local", [CORE_BY_VALUE] = "value", [CORE_BY_REFERENCE] = "reference"};
    json_open_array(writer->json, key);
    FOR_EACH (variable, variables) {
        json_open_object(writer->json, NULL);
        put_use(writer, *variable);
        json_put_string(writer->json, "storage", STORAGES[(*variable)->storage]);
        json_put_number(writer->json, "size", core_variable_size(*variable));
        json_close_object(writer->json);
    }
    json_close_array(writer->json);
}

static void put_routine(TreeWriter *writer, const CoreRoutine *routine) {
    Json *json = writer->json;
    json_open_object(json, NULL);
    json_put_number(json, "id", routine->id);
    json_put_string(json, "name", routine->name);
    if (routine->parent)
        json_put_number(json, "parent", routine->parent->id);
    else
        json_put_null(json, "parent");
    json_put_number(json, "level", routine->depth);
    json_put_number(json, "line", routine->first_line);
    json_put_number(json, "last_line", routine->last_line);
    json_put_boolean(json, "has_result", routine->has_result);
    json_put_boolean(json, "has_static_link", core_has_static_link(routine));
    json_put_number(json, "size", routine->variables_size);
    put_variables(writer, "parameters", &routine->parameters);
    put_variables(writer, "variables", &routine->variables);
    put_body(writer, routine->body);
    json_close_object(json);
}

static void put_type(Json *json, const CoreType *type) {
    static const char *const KINDS[] = {
        [CORE_TYPE_INTEGER] = "integer",       [CORE_TYPE_CHARACTER] = "character",
        [CORE_TYPE_STRING] = "string",         [CORE_TYPE_POINTER] = "pointer",
        [CORE_TYPE_ARRAY] = "array",           [CORE_TYPE_OPEN_ARRAY] = "open_array",
        [CORE_TYPE_HEAP_ARRAY] = "heap_array", [CORE_TYPE_RECORD] = "record",
    };
    json_open_object(json, NULL);
    json_put_number(json, "id", type->id);
    json_put_string(json, "kind", KINDS[type->kind]);
    json_put_number(json, "size", type->size);
    if (type->element)
        json_put_number(json, "element", type->element->id);
    if (type->kind == CORE_TYPE_ARRAY)
        json_put_number(json, "length", type->length);
    if (type->kind == CORE_TYPE_RECORD) {
        json_put_string(json, "name", type->name);
        json_open_array(json, "fields");
        FOR_EACH (field, &type->fields) {
            json_open_object(json, NULL);
            put_field(json, *field);
            json_put_number(json, "type", (*field)->type->id);
            json_close_object(json);
        }
        json_close_array(json);
    }
    json_close_object(json);
}

void core_to_json(const CoreProgram *program, Arena *arena, Json *json) {
    TreeWriter writer = {arena, json, .escapes = core_find_escapes(program, arena)};
    json_open_array(json, "types");
    FOR_EACH (type, &program->types)
        put_type(json, *type);
    json_close_array(json);
    json_open_array(json, "routines");
    FOR_EACH (routine, &program->routines)
        put_routine(&writer, *routine);
    json_close_array(json);
}
