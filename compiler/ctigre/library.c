// The predefined names. They stand in a scope around the program, which may hide them.
#include "compiler/ctigre/checker.h"

enum { MOST_PARAMETERS = 2 };

// TYPE_WRONG, which agrees with every type, stands here for no parameter, and for `exit`'s result.
typedef struct {
    const char *name;
    CoreBuiltin builtin;
    TypeKind result, parameters[MOST_PARAMETERS];
} Signature;

static const Signature FUNCTIONS[] = {
    {"print", CORE_PRINT_STRING, TYPE_INTEGER, {TYPE_STRING}},
    {"printint", CORE_PRINT_INTEGER, TYPE_INTEGER, {TYPE_INTEGER}},
    {"readint", CORE_READ_INTEGER, TYPE_INTEGER, {0}},
    {"getchar", CORE_READ_CHARACTER, TYPE_CHARACTER, {0}},
    {"getstring", CORE_READ_LINE, TYPE_STRING, {TYPE_INTEGER}},
    {"chr", CORE_TO_CHARACTER, TYPE_CHARACTER, {TYPE_INTEGER}},
    {"ord", CORE_TO_CHARACTER, TYPE_INTEGER, {TYPE_CHARACTER}},
    {"mkstring", CORE_CHARACTER_STRING, TYPE_STRING, {TYPE_CHARACTER}},
    {"size", CORE_STRING_SIZE, TYPE_INTEGER, {TYPE_STRING}},
    {"concat", CORE_CONCATENATE, TYPE_STRING, {TYPE_STRING, TYPE_STRING}},
    {"exit", CORE_EXIT, TYPE_WRONG, {TYPE_INTEGER}},
};

static Definition *define(Checker *checker, Scopes *scopes, DefinitionKind kind, const char *name,
                          TypeKind type) {
    const Types *types = &checker->types;
    Term *const terms[] = {types->wrong, types->integer, types->character, types->string};
    Definition *definition = NEW(checker->unit->arena, Definition);
    *definition = (Definition){kind, .name.text = name, .term = terms[type], .gives_value = true};
    if (scopes)
        scopes_declare(scopes, name, (Span){0}, definition);
    return definition;
}

static void define_function(Checker *checker, const Signature *signature) {
    Definition *function = define(checker, &checker->functions, DEFINITION_BUILTIN, signature->name,
                                  signature->result);
    function->builtin = signature->builtin;
    for (size_t index = 0; index < MOST_PARAMETERS && signature->parameters[index]; index++)
        vector_push(checker->unit->arena, &function->members,
                    define(checker, NULL, DEFINITION_PARAMETER, "", signature->parameters[index]));
}

void ctigre_declare_library(Checker *checker) {
    define(checker, &checker->type_names, DEFINITION_ALIAS, "int", TYPE_INTEGER);
    define(checker, &checker->type_names, DEFINITION_ALIAS, "char", TYPE_CHARACTER);
    define(checker, &checker->type_names, DEFINITION_ALIAS, "string", TYPE_STRING);
    define(checker, &checker->variables, DEFINITION_CONSTANT, "false", TYPE_INTEGER);
    define(checker, &checker->variables, DEFINITION_CONSTANT, "true", TYPE_INTEGER)->constant = 1;
    for (size_t index = 0; index < COUNT_OF(FUNCTIONS); index++)
        define_function(checker, &FUNCTIONS[index]);
}
