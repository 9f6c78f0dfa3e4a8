// The predefined names. They stand in a scope around the program, which may hide them.
#include "compiler/family/checker.h"

enum { MOST_PARAMETERS = 3 };

// TYPE_WRONG, which agrees with every type, stands here for no parameter, and for the result of
// CTigre's `exit`.
typedef struct {
    const char *name;
    CoreBuiltin builtin;
    TypeKind result, parameters[MOST_PARAMETERS];
    bool has_effect;
    LibraryForm form;
} Signature;

// Each list ends with a zeroed entry.
static const Signature CTIGRE_FUNCTIONS[] = {
    {"print", CORE_PRINT_STRING, TYPE_INTEGER, {TYPE_STRING}, .has_effect = true},
    {"printint", CORE_PRINT_INTEGER, TYPE_INTEGER, {TYPE_INTEGER}, .has_effect = true},
    {"readint", CORE_READ_INTEGER, TYPE_INTEGER, .has_effect = true},
    {"getchar", CORE_READ_CHARACTER, TYPE_CHARACTER, .has_effect = true},
    {"getstring", CORE_READ_LINE, TYPE_STRING, {TYPE_INTEGER}, .has_effect = true},
    {"chr", CORE_TO_CHARACTER, TYPE_CHARACTER, .parameters = {TYPE_INTEGER}},
    {"ord", CORE_TO_CHARACTER, TYPE_INTEGER, {TYPE_CHARACTER}, .form = LIBRARY_IDENTITY},
    {"mkstring", CORE_CHARACTER_STRING, TYPE_STRING, .parameters = {TYPE_CHARACTER}},
    {"size", CORE_STRING_SIZE, TYPE_INTEGER, .parameters = {TYPE_STRING}},
    {"concat", CORE_CONCATENATE, TYPE_STRING, .parameters = {TYPE_STRING, TYPE_STRING}},
    {"exit", CORE_EXIT, TYPE_WRONG, {TYPE_INTEGER}, .has_effect = true},
    {0},
};

static const Signature TIGER_FUNCTIONS[] = {
    {"print", CORE_PRINT_STRING, TYPE_UNIT, {TYPE_STRING}, .has_effect = true},
    {"printi", CORE_PRINT_INTEGER, TYPE_UNIT, {TYPE_INTEGER}, .has_effect = true},
    {"print_int", CORE_PRINT_INTEGER, TYPE_UNIT, {TYPE_INTEGER}, .has_effect = true},
    {"flush", .result = TYPE_UNIT, .has_effect = true, .form = LIBRARY_NOTHING},
    {"getchar", CORE_READ_BYTE, TYPE_STRING, .has_effect = true, .form = LIBRARY_STRING_OF_INPUT},
    {"ord", CORE_FIRST_BYTE, TYPE_INTEGER, .parameters = {TYPE_STRING}},
    {"chr", CORE_TO_CHARACTER, TYPE_STRING, {TYPE_INTEGER}, .form = LIBRARY_STRING_OF_BYTE},
    {"size", CORE_STRING_SIZE, TYPE_INTEGER, .parameters = {TYPE_STRING}},
    {"substring", CORE_SUBSTRING, TYPE_STRING,
     .parameters = {TYPE_STRING, TYPE_INTEGER, TYPE_INTEGER}},
    {"concat", CORE_CONCATENATE, TYPE_STRING, .parameters = {TYPE_STRING, TYPE_STRING}},
    {"not", .result = TYPE_INTEGER, .parameters = {TYPE_INTEGER}, .form = LIBRARY_NOT},
    {"exit", CORE_EXIT, TYPE_UNIT, {TYPE_INTEGER}, .has_effect = true},
    {0},
};

static Definition *define(FamilyChecker *checker, Scopes *scopes, DefinitionKind kind,
                          const char *name, TypeKind type) {
    const Types *types = &checker->types;
    Term *const terms[] = {types->wrong, types->integer, types->character, types->string,
                           types->unit};
    Definition *definition = NEW(checker->unit->arena, Definition);
    *definition = (Definition){kind, .name.text = name, .term = terms[type],
                               .gives_value = type != TYPE_UNIT};
    if (scopes) {
        scopes_declare(scopes, name, (Span){0}, definition);
        unit_log_symbol(checker->unit, definition);
    }
    return definition;
}

static void define_function(FamilyChecker *checker, const Signature *signature) {
    Definition *function = define(checker, &checker->functions, DEFINITION_BUILTIN, signature->name,
                                  signature->result);
    function->builtin = signature->builtin;
    function->form = signature->form;
    function->has_effect = signature->has_effect;
    for (size_t index = 0; index < MOST_PARAMETERS && signature->parameters[index]; index++)
        vector_push(checker->unit->arena, &function->members,
                    define(checker, NULL, DEFINITION_PARAMETER, "", signature->parameters[index]));
}

void family_declare_library(FamilyChecker *checker) {
    define(checker, &checker->type_names, DEFINITION_ALIAS, "int", TYPE_INTEGER);
    if (!is_tiger(checker))
        define(checker, &checker->type_names, DEFINITION_ALIAS, "char", TYPE_CHARACTER);
    define(checker, &checker->type_names, DEFINITION_ALIAS, "string", TYPE_STRING);
    if (!is_tiger(checker)) {
        define(checker, &checker->variables, DEFINITION_CONSTANT, "false", TYPE_INTEGER);
        define(checker, &checker->variables, DEFINITION_CONSTANT, "true", TYPE_INTEGER)->constant =
            1;
    }
    for (const Signature *row = is_tiger(checker) ? TIGER_FUNCTIONS : CTIGRE_FUNCTIONS; row->name;
         row++)
        define_function(checker, row);
}
