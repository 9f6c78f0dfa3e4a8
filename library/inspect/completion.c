// The names that may come next in an expression or a place.
#include "library/inspect/query.h"
#include "mips-sim/debug/register_file.h"

static void list_program_names(const Query *query, bool are_places, Names *names) {
    const Image *image = query->machine->image;
    if (!image->annotations)
        FOR_EACH (symbol, &image->symbols)
            vector_push(query->arena, names, symbol->name);
    else if (are_places)
        FOR_EACH (routine, &image->annotations->routines)
            vector_push(query->arena, names, (*routine)->name);
    if (are_places)
        return;
    FOR_EACH (constant, &image->constants)
        vector_push(query->arena, names, constant->name);
    frame_list_names(query->arena, &query->evaluator.frame, names);
    for (uint32_t number = 0; number < REGISTER_FILE_SIZE; number++)
        vector_push(query->arena, names, register_file_name(number));
}

// Those of the operand that ends at the dot.
static void list_fields(Query *query, const char *dot, Names *names) {
    const char *start = dot;
    for (int brackets = 0; start > query->text &&
                           (brackets > 0 || is_name_byte(start[-1]) || strchr(".]", start[-1]));
         start--)
        brackets += (start[-1] == ']') - (start[-1] == '[');
    NamedValue whole;
    if (!query_evaluate(query, arena_string(query->arena, start, dot - start), &whole) ||
        !whole.value.type)
        return;
    const AnnotatedType *type = whole.value.type;
    FOR_EACH (field, &(value_is(whole.value, ANNOTATED_POINTER) ? type->element : type)->fields)
        vector_push(query->arena, names, field->name);
}

static bool complete(Query *query) {
    Names names = {0};
    size_t length = strlen(query->text);
    if (!query->flag && length > 0 && query->text[length - 1] == '.')
        list_fields(query, query->text + length - 1, &names);
    else
        list_program_names(query, query->flag, &names);
    *(mlc_Strings *)query->answer = (mlc_Strings){names.items, names.count};
    return true;
}

mlc_Status mlc_run_complete(mlc_Run *run, uint32_t level, const char *start, bool is_place,
                            mlc_Strings *names) {
    return query_run(complete, (Query){run, names, level, .text = start, .flag = is_place});
}
