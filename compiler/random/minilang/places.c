// Types, and the places that have a wanted type.
#include "compiler/random/minilang/generator.h"

const RandomType integer_type = {.words = 1};

const RandomType *array_of(MinilangGenerator *generator, const RandomType *element,
                           int32_t length) {
    RandomType *array = NEW(&generator->writer.arena, RandomType);
    *array = (RandomType){.element = element, .length = length, .words = element->words * length};
    return array;
}

bool is_integer(const RandomType *type) {
    return type == &integer_type;
}

bool is_open_array(const RandomType *type) {
    return type->element && type->length == 0;
}

static bool fits(const RandomType *type, const RandomType *wanted) {
    if (!type->element || !wanted->element)
        return type == wanted;
    return (is_open_array(wanted) || type->length == wanted->length) &&
           fits(type->element, wanted->element);
}

static bool holds(const RandomType *type, const RandomType *wanted) {
    if (fits(type, wanted) || (type->element && holds(type->element, wanted)))
        return true;
    FOR_EACH (field, &type->fields)
        if (holds((*field)->type, wanted))
            return true;
    return false;
}

static const RandomSymbol *pick_field(MinilangGenerator *generator, const RandomType *record) {
    return record->fields.items[dice_below(&generator->writer.dice, record->fields.count)];
}

static bool is_aggregate(const MinilangGenerator *generator, const RandomSymbol *symbol,
                         const void *context) {
    (void)generator, (void)context;
    return !is_integer(symbol->type);
}

const RandomType *pick_aggregate_type(MinilangGenerator *generator) {
    const RandomSymbol *variable = pick_symbol(generator, SYMBOL_VARIABLE, is_aggregate, NULL);
    const RandomType *type = variable ? variable->type : NULL;
    while (type && chance(&generator->writer, 40)) {
        const RandomType *part = type->element ? type->element : pick_field(generator, type)->type;
        if (is_integer(part))
            break;
        type = part;
    }
    return type;
}

typedef struct {
    const RandomType *type;
    bool is_assigned, is_whole;
} Wanted;

static bool is_holder(const MinilangGenerator *generator, const RandomSymbol *symbol,
                      const void *context) {
    (void)generator;
    const Wanted *wanted = context;
    if (wanted->is_assigned && symbol->is_read_only)
        return false;
    return wanted->is_whole ? fits(symbol->type, wanted->type) : holds(symbol->type, wanted->type);
}

RandomSymbol *pick_holder(MinilangGenerator *generator, const RandomType *wanted,
                          bool is_assigned) {
    // Deep in an expression, a whole variable ends the nesting of indexes.
    bool is_deep = generator->expression_depth > generator->deepest_expression;
    Wanted whole = {wanted, is_assigned, true}, part = {wanted, is_assigned, false};
    RandomSymbol *holder = NULL;
    if (is_deep || chance(&generator->writer, 20))
        holder = pick_symbol(generator, SYMBOL_VARIABLE, is_holder, &whole);
    return holder ? holder : pick_symbol(generator, SYMBOL_VARIABLE, is_holder, &part);
}

static void emit_open_index(SampleWriter *writer, const RandomSymbol *array) {
    if (!ALLOWS(writer, DIVISION) && !array->counter)
        emit(writer, ONE_OF(writer, "0", "taille(%s) - 1"), array->name);
    else if (takes_risk(writer))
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

void emit_part(MinilangGenerator *generator, const RandomSymbol *holder, const RandomType *wanted) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "%s", holder->name);
    for (const RandomType *type = holder->type; !fits(type, wanted);) {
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
        const RandomSymbol *field = pick_field(generator, type);
        if (holds(field->type, wanted)) {
            emit(writer, ".%s", field->name);
            type = field->type;
        }
    }
}
