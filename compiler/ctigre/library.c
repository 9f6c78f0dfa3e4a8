// The predefined names. They stand in a scope around the program, which may hide them.
#include "compiler/ctigre/checker.h"

enum { MOST_PARAMETERS = 2 };

// TYPE_WRONG, which agrees with every type, stands here for no parameter, and for `exit`'s result.
typedef struct {
    const char *name;
    CoreBuiltin builtin;
    TypeKind result, parameters[MOST_PARAMETERS];
    bool has_effect;
} Signature;

static const Signature FUNCTIONS[] = {
    {"print", CORE_PRINT_STRING, TYPE_INTEGER, {TYPE_STRING}, true},
    {"printint", CORE_PRINT_INTEGER, TYPE_INTEGER, {TYPE_INTEGER}, true},
    {"readint", CORE_READ_INTEGER, TYPE_INTEGER, {0}, true},
    {"getchar", CORE_READ_CHARACTER, TYPE_CHARACTER, {0}, true},
    {"getstring", CORE_READ_LINE, TYPE_STRING, {TYPE_INTEGER}, true},
    {"chr", CORE_TO_CHARACTER, TYPE_CHARACTER, {TYPE_INTEGER}, false},
    {"ord", CORE_TO_CHARACTER, TYPE_INTEGER, {TYPE_CHARACTER}, false},
    {"mkstring", CORE_CHARACTER_STRING, TYPE_STRING, {TYPE_CHARACTER}, false},
    {"size", CORE_STRING_SIZE, TYPE_INTEGER, {TYPE_STRING}, false},
    {"concat", CORE_CONCATENATE, TYPE_STRING, {TYPE_STRING, TYPE_STRING}, false},
    {"exit", CORE_EXIT, TYPE_WRONG, {TYPE_INTEGER}, true},
};

static Definition *define(CtigreChecker *checker, Scopes *scopes, DefinitionKind kind,
                          const char *name, TypeKind type) {
    const Types *types = &checker->types;
    Term *const terms[] = {types->wrong, types->integer, types->character, types->string};
    Definition *definition = NEW(checker->unit->arena, Definition);
    *definition = (Definition){kind, .name.text = name, .term = terms[type], .gives_value = true};
    if (scopes) {
        scopes_declare(scopes, name, (Span){0}, definition);
        unit_log_symbol(checker->unit, definition);
    }
    return definition;
}

static void define_function(CtigreChecker *checker, const Signature *signature) {
    Definition *function = define(checker, &checker->functions, DEFINITION_BUILTIN, signature->name,
                                  signature->result);
    function->builtin = signature->builtin;
    function->has_effect = signature->has_effect;
    for (size_t index = 0; index < MOST_PARAMETERS && signature->parameters[index]; index++)
        vector_push(checker->unit->arena, &function->members,
                    define(checker, NULL, DEFINITION_PARAMETER, "", signature->parameters[index]));
}

void ctigre_declare_library(CtigreChecker *checker) {
    define(checker, &checker->type_names, DEFINITION_ALIAS, "int", TYPE_INTEGER);
    define(checker, &checker->type_names, DEFINITION_ALIAS, "char", TYPE_CHARACTER);
    define(checker, &checker->type_names, DEFINITION_ALIAS, "string", TYPE_STRING);
    define(checker, &checker->variables, DEFINITION_CONSTANT, "false", TYPE_INTEGER);
    define(checker, &checker->variables, DEFINITION_CONSTANT, "true", TYPE_INTEGER)->constant = 1;
    for (size_t index = 0; index < COUNT_OF(FUNCTIONS); index++)
        define_function(checker, &FUNCTIONS[index]);
}
