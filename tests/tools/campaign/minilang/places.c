// Types, and the places that have a wanted type.
#include "tests/tools/campaign/minilang/generator.h"

const Type integer_type = {.words = 1};

const Type *array_of(Generator *generator, const Type *element, int32_t length) {
    Type *array = NEW(&generator->writer.arena, Type);
    *array = (Type){.element = element, .length = length, .words = element->words * length};
    return array;
}

bool is_integer(const Type *type) {
    return type == &integer_type;
}

bool is_open_array(const Type *type) {
    return type->element && type->length == 0;
}

static bool fits(const Type *type, const Type *wanted) {
    if (!type->element || !wanted->element)
        return type == wanted;
    return (is_open_array(wanted) || type->length == wanted->length) &&
           fits(type->element, wanted->element);
}

static bool holds(const Type *type, const Type *wanted) {
    if (fits(type, wanted) || (type->element && holds(type->element, wanted)))
        return true;
    FOR_EACH (field, &type->fields)
        if (holds((*field)->type, wanted))
            return true;
    return false;
}

static const Symbol *pick_field(Generator *generator, const Type *record) {
    return record->fields.items[dice_below(&generator->writer.dice, record->fields.count)];
}

static bool is_aggregate(const Generator *generator, const Symbol *symbol, const void *context) {
    (void)generator, (void)context;
    return !is_integer(symbol->type);
}

const Type *pick_aggregate_type(Generator *generator) {
    const Symbol *variable = pick_symbol(generator, SYMBOL_VARIABLE, is_aggregate, NULL);
    const Type *type = variable ? variable->type : NULL;
    while (type && chance(&generator->writer, 40)) {
        const Type *part = type->element ? type->element : pick_field(generator, type)->type;
        if (is_integer(part))
            break;
        type = part;
    }
    return type;
}

typedef struct {
    const Type *type;
    bool is_assigned, is_whole;
} Wanted;

static bool is_holder(const Generator *generator, const Symbol *symbol, const void *context) {
    (void)generator;
    const Wanted *wanted = context;
    if (wanted->is_assigned && symbol->is_read_only)
        return false;
    return wanted->is_whole ? fits(symbol->type, wanted->type) : holds(symbol->type, wanted->type);
}

Symbol *pick_holder(Generator *generator, const Type *wanted, bool is_assigned) {
    // Deep in an expression, a whole variable ends the nesting of indexes.
    bool is_deep = generator->expression_depth > generator->deepest_expression;
    Wanted whole = {wanted, is_assigned, true}, part = {wanted, is_assigned, false};
    Symbol *holder = NULL;
    if (is_deep || chance(&generator->writer, 20))
        holder = pick_symbol(generator, SYMBOL_VARIABLE, is_holder, &whole);
    return holder ? holder : pick_symbol(generator, SYMBOL_VARIABLE, is_holder, &part);
}

static void emit_open_index(Writer *writer, const Symbol *array) {
    if (takes_risk(writer))
        emit_in_range(writer, 0, LONGEST_LOOPED_ARRAY / 2);
    else if (array->counter && chance(writer, 75))
        emit(writer, "%s", array->counter);
    else if (array->counter)
        emit(writer, "taille(%s) - 1 - %s", array->name, array->counter);
    else if (chance(writer, 40))
        writer->write_modulo(writer, arena_format(&writer->arena, "taille(%s)", array->name));
    else
        emit(writer, ONE_OF(writer, "0", "taille(%s) - 1", "taille(%s) / 2"), array->name);
}

void emit_part(Generator *generator, const Symbol *holder, const Type *wanted) {
    Writer *writer = &generator->writer;
    emit(writer, "%s", holder->name);
    for (const Type *type = holder->type; !fits(type, wanted);) {
        spend(writer, 1);
        if (type->element) {
            emit(writer, "[");
            if (is_open_array(type))
                emit_open_index(writer, holder);
            else
                emit_index(writer, type->length);
            emit(writer, "]");
            type = type->element;
            continue;
        }
        const Symbol *field = pick_field(generator, type);
        if (holds(field->type, wanted)) {
            emit(writer, ".%s", field->name);
            type = field->type;
        }
    }
}
