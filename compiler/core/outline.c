#include "compiler/core/outline.h"

#include "compiler/core/children.h"

const char *const core_builtin_names[] = {
    "print_integer",    "print_string",   "print_byte",  "read_integer",
    "read_byte",        "read_character", "read_line",   "to_character",
    "character_string", "string_size",    "concatenate", "compare_strings",
    "first_byte",       "substring",      "to_size",     "exit",
};

static const char *const OPERATOR_SIGNS[] = {
    [CORE_ADD] = "+",        [CORE_SUBTRACT] = "-",       [CORE_MULTIPLY] = "*",
    [CORE_DIVIDE] = "/",     [CORE_REMAINDER] = "%",      [CORE_EQUAL] = "=",
    [CORE_NOT_EQUAL] = "<>", [CORE_LESS] = "<",           [CORE_LESS_EQUAL] = "<=",
    [CORE_GREATER] = ">",    [CORE_GREATER_EQUAL] = ">=",
};

// The word for each kind of node, and the roles of its children.
static const struct {
    const char *word, *roles[3];
} KINDS[] = {
    [CORE_INDEX] = {.word = "index"},
    [CORE_DEREFERENCE] = {.word = "dereference"},
    [CORE_LOAD] = {.word = "load"},
    [CORE_LENGTH] = {.word = "length"},
    [CORE_NEGATE] = {.word = "negate"},
    [CORE_NOT] = {.word = "not"},
    [CORE_AND] = {.word = "and"},
    [CORE_OR] = {.word = "or"},
    [CORE_NEW_ARRAY] = {"new array", {"length", "element"}},
    [CORE_ASSIGN] = {.word = "assign"},
    [CORE_COPY] = {.word = "copy"},
    [CORE_SEQUENCE] = {.word = "sequence"},
    [CORE_BLOCK] = {.word = "block"},
    [CORE_IF] = {"if", {"condition", "then", "else"}},
    [CORE_WHILE] = {"while", {"condition", "do"}},
    [CORE_REPEAT] = {"repeat", {"do", "until"}},
    [CORE_FOR] = {"for", {"from", "to", "do"}},
    [CORE_BREAK] = {.word = "break"},
    [CORE_RETURN] = {.word = "return"},
};

typedef struct {
    Arena *arena;
    const Source *source;
} Outliner;

// An array on the heap may hold pointers to its own type, so its elements are left out.
static const char *type_name(Arena *arena, const CoreType *type) {
    Text sizes = {.context = arena->context};
    for (; type->kind == CORE_TYPE_ARRAY || type->kind == CORE_TYPE_OPEN_ARRAY;
         type = type->element)
        text_format(&sizes, type->kind == CORE_TYPE_ARRAY ? "[%u]" : "[]", type->length);
    bool is_pointer = type->kind == CORE_TYPE_POINTER;
    type = is_pointer ? type->element : type;
    const char *base = type->kind == CORE_TYPE_INTEGER     ? "integer"
                       : type->kind == CORE_TYPE_CHARACTER ? "character"
                       : type->kind == CORE_TYPE_STRING    ? "string"
                       : type->kind == CORE_TYPE_RECORD    ? type->name
                                                           : "array";
    const char *name =
        arena_format(arena, "%s%s%s", is_pointer ? "pointer to " : "", base, text_string(&sizes));
    text_release(&sizes);
    return name;
}

// The number tells apart the variables that have the same name.
static const char *variable_name(Arena *arena, const CoreVariable *variable) {
    return arena_format(arena, "%s.%u", variable->name, variable->id);
}

static const char *label_of(Arena *arena, const CoreNode *node) {
    switch (node->kind) {
    case CORE_VARIABLE: return variable_name(arena, node->variable);
    case CORE_FIELD: return arena_format(arena, "field %s", node->access.field->name);
    case CORE_CONSTANT: return arena_format(arena, "%d", node->constant);
    case CORE_STRING: return outline_string(arena, node->string.bytes, node->string.length)->label;
    case CORE_BINARY: return OPERATOR_SIGNS[node->binary.operation];
    case CORE_CALL:
        return arena_format(arena, "call %s.%u", node->call.routine->name, node->call.routine->id);
    case CORE_BUILTIN: return core_builtin_names[node->call.builtin];
    case CORE_NEW_RECORD: return arena_format(arena, "new %s", node->type->element->name);
    case CORE_FOR:
        return arena_format(arena, "for %s step %d", variable_name(arena, node->count.counter),
                            node->count.step);
    default: return KINDS[node->kind].word;
    }
}

static OutlineShape shape_of(const CoreNode *node) {
    if (node->kind == CORE_VARIABLE || node->kind == CORE_CONSTANT || node->kind == CORE_STRING)
        return SHAPE_LEAF;
    return node->kind >= CORE_SEQUENCE ? SHAPE_STRUCTURE : SHAPE_OPERATOR;
}

static const char *role_of(const CoreVisit *visit) {
    const CoreNode *parent = visit->parent;
    if (!parent)
        return NULL;
    if (parent->kind == CORE_NEW_RECORD)
        return parent->new_record.items[visit->index].field->name;
    return visit->index < COUNT_OF(KINDS->roles) ? KINDS[parent->kind].roles[visit->index] : NULL;
}

static Outline *add(const Outliner *outliner, Outline *parent, const char *role, OutlineShape shape,
                    const char *label, uint32_t line) {
    Outline *child = outline_create(outliner->arena, shape, label);
    child->span = source_line(outliner->source, line);
    outline_add(outliner->arena, parent, role, child);
    return child;
}

static void *add_node(void *context, const CoreVisit *visit) {
    const Outliner *outliner = context;
    const CoreNode *node = visit->node;
    Outline *outline = add(outliner, visit->above, role_of(visit), shape_of(node),
                           label_of(outliner->arena, node), node->line);
    if (core_is_statement(node))
        outline->span = (Span){outliner->source, node->statement_start, node->statement_end};
    if (node->kind == CORE_BLOCK)
        FOR_EACH (variable, &node->block.zeroed)
            add(outliner, outline, "clear", SHAPE_LEAF, variable_name(outliner->arena, *variable),
                (*variable)->first_line);
    return outline;
}

static void add_variable(const Outliner *outliner, Outline *routine, const CoreVariable *variable) {
    static const char *const ROLES[] = {[CORE_LOCAL] = "variable",
                                        [CORE_BY_VALUE] = "parameter",
                                        [CORE_BY_REFERENCE] = "reference"};
    Arena *arena = outliner->arena;
    const char *label = arena_format(arena, "%s %s", variable_name(arena, variable),
                                     type_name(arena, variable->type));
    add(outliner, routine, ROLES[variable->storage], SHAPE_LEAF, label, variable->first_line);
}

static const char *heading_of(Arena *arena, const CoreRoutine *routine) {
    const CoreRoutine *parent = routine->parent;
    return arena_format(arena, "%s %s.%u%s", routine->has_result ? "function" : "procedure",
                        routine->name, routine->id,
                        core_has_static_link(routine)
                            ? arena_format(arena, " in %s.%u", parent->name, parent->id)
                            : "");
}

Outline *core_outline(Arena *arena, const CoreProgram *program) {
    Outliner outliner = {arena, program->source};
    Outline *root = outline_create(arena, SHAPE_STRUCTURE, "program");
    FOR_EACH (item, &program->routines) {
        const CoreRoutine *routine = *item;
        Outline *outline = add(&outliner, root, NULL, SHAPE_STRUCTURE, heading_of(arena, routine),
                               routine->first_line);
        FOR_EACH (variable, &routine->variables)
            add_variable(&outliner, outline, *variable);
        core_walk(arena, routine->body, outline, add_node, &outliner);
    }
    return root;
}
