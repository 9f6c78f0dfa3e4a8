// Gives an expression its value in a frame. Integers wrap at 32 bits, as the program's own do.
#include "base/messages.h"
#include "base/strings.h"
#include "base/suggestion.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/values/expression.h"
#include "mips-sim/debug/values/string_reader.h"

typedef enum { LABELS_AS_CONTENTS, LABELS_AS_ADDRESSES } Labels;

static bool evaluate(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                     DebugValue *value);

bool evaluator_refuse(const Evaluator *evaluator, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(evaluator->problem, format, arguments);
    va_end(arguments);
    return false;
}

static const char *nearest_name(const Evaluator *evaluator, const char *name) {
    Suggestion suggestion = {.word = name};
    Arena scratch = {.context = evaluator->machine->context};
    Names names = {0};
    frame_list_names(&scratch, &evaluator->frame, &names);
    FOR_EACH (candidate, &names)
        if (strcmp(*candidate, name) != 0) // that one is out of scope
            suggestion_consider(&suggestion, *candidate);
    arena_release(&scratch);
    if (!evaluator->frame.routine) {
        FOR_EACH (symbol, &evaluator->machine->image->symbols)
            suggestion_consider(&suggestion, symbol->name);
        FOR_EACH (constant, &evaluator->machine->image->constants)
            suggestion_consider(&suggestion, constant->name);
    }
    uint32_t number;
    return register_file_find(name, strlen(name), &number) ? register_file_name(number)
                                                           : suggestion.best;
}

static bool refuse_name(const Evaluator *evaluator, const char *name) {
    const char *nearest = nearest_name(evaluator, name);
    if (*name == '$')
        return evaluator_refuse(evaluator, "there is no register `%.100s`", name);
    if (nearest)
        return evaluator_refuse(
            evaluator, "nothing is called `%.100s` here; did you mean `%.100s`?", name, nearest);
    if (evaluator->frame.routine && !evaluator->frame.routine->has_frame)
        return evaluator_refuse(
            evaluator,
            "nothing is called `%.100s` here: only code compiled at `-O0` keeps its variables",
            name);
    return evaluator_refuse(evaluator, "nothing is called `%.100s` here", name);
}

// These come last, since each is an ordinary name in the other language, and in assembly.
static bool evaluate_keyword(const Evaluator *evaluator, const char *name, DebugValue *value) {
    bool is_true = string_equals_ignoring_case(name, "VRAI");
    *value = value_of_word(is_true, SCALAR_WORD);
    return is_true || string_equals_ignoring_case(name, "FAUX") || strcmp(name, "nil") == 0 ||
           refuse_name(evaluator, name);
}

static bool evaluate_label(const Evaluator *evaluator, const char *name, Labels labels,
                           DebugValue *value) {
    const Image *image = evaluator->machine->image;
    const ImageSymbol *symbol = image_symbol_named(image, name);
    if (!symbol)
        return evaluate_keyword(evaluator, name, value);
    // Of two labels in a row, the second has the contents.
    *value = labels == LABELS_AS_ADDRESSES
                 ? value_of_word(symbol->address, SCALAR_ADDRESS)
                 : value_of_label(image_symbol_before(image, symbol->address) ?: symbol);
    return true;
}

static bool evaluate_name(const Evaluator *evaluator, const char *name, Labels labels,
                          DebugValue *value) {
    const AnnotatedConstant *constant = frame_find_constant(&evaluator->frame, name);
    if (constant) {
        *value = value_of_word((uint32_t)constant->value, SCALAR_WORD);
        return true;
    }
    Scope scope;
    const AnnotatedVariable *variable =
        frame_find(evaluator->machine, &evaluator->frame, name, &scope);
    if (!variable)
        return evaluate_label(evaluator, name, labels, value);
    *value = scope_value(evaluator->machine, scope, variable);
    return scope.is_known ||
           evaluator_refuse(
               evaluator, "`%.100s` has no value yet: the routine is still making its frame", name);
}

// An array or a record stands for its address, as in C.
static bool to_number(const Evaluator *evaluator, DebugValue *value) {
    uint64_t bits;
    if (value->string)
        return evaluator_refuse(evaluator,
                                "a string is no number: it can only be compared or printed");
    if (value_is_aggregate(*value))
        *value = value_of_word(value->address, SCALAR_ADDRESS);
    else if (value_read(evaluator->machine, *value, &bits))
        *value = (DebugValue){.number = value_number_of(*value, bits),
                              .scalar = value_is_real(*value) ? SCALAR_DOUBLE : SCALAR_WORD};
    else
        return evaluator_refuse(evaluator, "there is no memory at 0x%08x", value->address);
    return true;
}

static uint32_t word_of(DebugValue number) {
    return (uint32_t)value_bits_of((DebugValue){0}, number.number);
}

static bool evaluate_number(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                            DebugValue *value) {
    return evaluate(evaluator, term, labels, value) && to_number(evaluator, value);
}

// A pointer is followed without being asked, as CTigre does.
static bool evaluate_target(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                            DebugValue *value) {
    if (!evaluate(evaluator, term, labels, value))
        return false;
    if (!value_is(*value, ANNOTATED_POINTER))
        return true;
    DebugValue pointer = *value;
    if (!to_number(evaluator, &pointer))
        return false;
    *value = value_at(evaluator->machine, value->type->element, word_of(pointer));
    return pointer.number != 0 || evaluator_refuse(evaluator, "`%.100s` is nil", term->text);
}

static bool evaluate_field(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value) {
    if (!evaluate_target(evaluator, term->left, LABELS_AS_CONTENTS, value))
        return false;
    if (!value_is(*value, ANNOTATED_RECORD))
        return evaluator_refuse(evaluator, "`%.100s` is not a record", term->left->text);
    FOR_EACH (field, &value->type->fields)
        if (strcmp(field->name, term->name) == 0) {
            *value = value_field(evaluator->machine, *value, field);
            return true;
        }
    return evaluator_refuse(evaluator, "`%.100s` has no field `%.100s`", term->left->text,
                            term->name);
}

// Assembly has no bounds: a label or a register can be indexed by anything.
static bool evaluate_index(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value) {
    DebugValue index;
    if (!evaluate_target(evaluator, term->left, LABELS_AS_CONTENTS, value) ||
        !evaluate_number(evaluator, term->right, LABELS_AS_CONTENTS, &index))
        return false;
    if (value->type && !value->is_array)
        return evaluator_refuse(evaluator, "`%.100s` is not an array", term->left->text);
    if (value->type && word_of(index) >= value->length)
        return evaluator_refuse(evaluator, "the index %d is outside `%.100s`, whose length is %u",
                                (int32_t)word_of(index), term->left->text, value->length);
    if (value->storage != STORAGE_MEMORY) {
        if (!to_number(evaluator, value))
            return false;
        *value = value_at(evaluator->machine, NULL, word_of(*value));
    }
    *value = value_element(evaluator->machine, *value, word_of(index));
    return true;
}

static bool needs_memory(const Evaluator *evaluator, const DebugTerm *term, DebugValue value) {
    return value.storage == STORAGE_MEMORY ||
           evaluator_refuse(evaluator, "`%.100s` is not in memory", term->text);
}

// `t[10]@5` is the array of five that starts there.
static bool evaluate_slice(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value) {
    DebugValue length;
    if (!evaluate(evaluator, term->left, LABELS_AS_CONTENTS, value) ||
        !needs_memory(evaluator, term->left, *value) ||
        !evaluate_number(evaluator, term->right, LABELS_AS_CONTENTS, &length))
        return false;
    value->is_array = true;
    value->length = word_of(length);
    return length.number > 0 || evaluator_refuse(evaluator, "the length after `@` must be above 0");
}

static bool evaluate_contents(const Evaluator *evaluator, const DebugTerm *term,
                              DebugValue *value) {
    if (!evaluate(evaluator, term->left, LABELS_AS_ADDRESSES, value))
        return false;
    if (value_is(*value, ANNOTATED_POINTER))
        return evaluate_target(evaluator, term->left, LABELS_AS_ADDRESSES, value);
    if (!to_number(evaluator, value))
        return false;
    *value = value_at(evaluator->machine, NULL, word_of(*value));
    return true;
}

static bool evaluate_address(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value) {
    if (!evaluate(evaluator, term->left, LABELS_AS_ADDRESSES, value))
        return false;
    if (value->storage == STORAGE_NONE && value->scalar == SCALAR_ADDRESS)
        return true;
    bool is_in_memory = needs_memory(evaluator, term->left, *value);
    *value = value_of_word(value->address, SCALAR_ADDRESS);
    return is_in_memory;
}

static bool is_comparison(TermKind kind) {
    return kind >= TERM_LESS && kind <= TERM_DIFFERENT;
}

static bool takes_reals(TermKind kind) {
    return kind == TERM_ADD || kind == TERM_SUBTRACT || kind == TERM_MULTIPLY ||
           kind == TERM_DIVIDE;
}

static bool compare(TermKind kind, double left, double right) {
    switch (kind) {
    case TERM_LESS: return left < right;
    case TERM_AT_MOST: return left <= right;
    case TERM_GREATER: return left > right;
    case TERM_AT_LEAST: return left >= right;
    case TERM_EQUAL: return left == right;
    default: return left != right;
    }
}

static double compute_real(TermKind kind, double left, double right) {
    switch (kind) {
    case TERM_ADD: return left + right;
    case TERM_SUBTRACT: return left - right;
    case TERM_MULTIPLY: return left * right;
    default: return left / right;
    }
}

// In 64 bits nothing overflows, not even the least integer divided by -1.
static int64_t compute(TermKind kind, int64_t left, int64_t right) {
    switch (kind) {
    case TERM_ADD: return left + right;
    case TERM_SUBTRACT: return left - right;
    case TERM_MULTIPLY: return left * right;
    case TERM_DIVIDE: return left / right;
    case TERM_REMAINDER: return left % right;
    case TERM_SHIFT_LEFT: return (uint32_t)left << (right & 31);
    case TERM_SHIFT_RIGHT: return left >> (right & 31);
    case TERM_BIT_AND: return left & right;
    case TERM_BIT_XOR: return left ^ right;
    default: return left | right;
    }
}

static bool open_string(const Evaluator *evaluator, const DebugTerm *term, DebugValue value,
                        StringReader *reader) {
    return string_reader_open(evaluator->machine, value, reader) ||
           evaluator_refuse(evaluator, "`%.100s` is not a string", term->text);
}

static bool compare_strings(const Evaluator *evaluator, const DebugTerm *term, DebugValue left,
                            DebugValue right, DebugValue *value) {
    StringReader first, second;
    if (!open_string(evaluator, term->left, left, &first) ||
        !open_string(evaluator, term->right, right, &second))
        return false;
    *value =
        value_of_word(compare(term->kind, string_reader_compare(&first, &second), 0), SCALAR_WORD);
    return true;
}

static bool evaluate_binary(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                            DebugValue *value) {
    DebugValue left, right;
    TermKind kind = term->kind;
    if (!evaluate(evaluator, term->left, labels, &left) ||
        (!is_comparison(kind) && !to_number(evaluator, &left)) ||
        !evaluate(evaluator, term->right, labels, &right))
        return false;
    if (is_comparison(kind) && values_compare_as_strings(left, right))
        return compare_strings(evaluator, term, left, right, value);
    if (!to_number(evaluator, &left) || !to_number(evaluator, &right))
        return false;
    if (is_comparison(kind))
        *value = value_of_word(compare(kind, left.number, right.number), SCALAR_WORD);
    else if ((value_is_real(left) || value_is_real(right)) && takes_reals(kind))
        *value = (DebugValue){.number = compute_real(kind, left.number, right.number),
                              .scalar = SCALAR_DOUBLE};
    else if ((kind == TERM_DIVIDE || kind == TERM_REMAINDER) && word_of(right) == 0)
        return evaluator_refuse(evaluator, "`%.100s` divides by zero", term->text);
    else
        *value = value_of_word(
            (uint32_t)compute(kind, (int32_t)word_of(left), (int32_t)word_of(right)), SCALAR_WORD);
    return true;
}

static bool evaluate_logic(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                           DebugValue *value) {
    if (!evaluate_number(evaluator, term->left, labels, value))
        return false;
    bool is_settled = (value->number != 0) == (term->kind == TERM_OR);
    if (!is_settled && !evaluate_number(evaluator, term->right, labels, value))
        return false;
    *value = value_of_word(value->number != 0, SCALAR_WORD);
    return true;
}

static bool evaluate_unary(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                           DebugValue *value) {
    if (!evaluate_number(evaluator, term->left, labels, value))
        return false;
    if (term->kind == TERM_NOT)
        *value = value_of_word(value->number == 0, SCALAR_WORD);
    else if (term->kind == TERM_NEGATE && value_is_real(*value))
        value->number = -value->number;
    else
        *value = value_of_word(term->kind == TERM_NEGATE ? -word_of(*value) : ~word_of(*value),
                               SCALAR_WORD);
    return true;
}

static bool evaluate(const Evaluator *evaluator, const DebugTerm *term, Labels labels,
                     DebugValue *value) {
    switch (term->kind) {
    case TERM_CONSTANT: *value = term->constant; return true;
    case TERM_NAME: return evaluate_name(evaluator, term->name, labels, value);
    case TERM_FIELD: return evaluate_field(evaluator, term, value);
    case TERM_NEGATE:
    case TERM_NOT:
    case TERM_COMPLEMENT: return evaluate_unary(evaluator, term, labels, value);
    case TERM_CONTENTS: return evaluate_contents(evaluator, term, value);
    case TERM_ADDRESS: return evaluate_address(evaluator, term, value);
    case TERM_INDEX: return evaluate_index(evaluator, term, value);
    case TERM_SLICE: return evaluate_slice(evaluator, term, value);
    case TERM_AND:
    case TERM_OR: return evaluate_logic(evaluator, term, labels, value);
    default: return evaluate_binary(evaluator, term, labels, value);
    }
}

bool expression_evaluate(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value) {
    if (!evaluate(evaluator, term, LABELS_AS_CONTENTS, value))
        return false;
    return value->storage != STORAGE_MEMORY || value_size(*value) == 0 ||
           address_space_region(&evaluator->machine->space, value->address) != REGION_NONE ||
           evaluator_refuse(evaluator, "there is no memory at 0x%08x", value->address);
}

bool expression_number(const Evaluator *evaluator, const DebugTerm *term, double *number) {
    DebugValue value = {0};
    bool is_known = evaluate_number(evaluator, term, LABELS_AS_CONTENTS, &value);
    *number = value.number;
    return is_known;
}

bool expression_address(const Evaluator *evaluator, const DebugTerm *term, uint32_t *address) {
    DebugValue value = {0};
    bool is_known = evaluate_number(evaluator, term, LABELS_AS_ADDRESSES, &value);
    *address = word_of(value);
    return is_known;
}

bool expression_check_names(const Evaluator *evaluator, const DebugTerm *term) {
    Scope scope;
    DebugValue ignored;
    if (!term)
        return true;
    if (term->kind == TERM_NAME)
        return frame_find(evaluator->machine, &evaluator->frame, term->name, &scope) ||
               evaluate_name(evaluator, term->name, LABELS_AS_ADDRESSES, &ignored);
    return expression_check_names(evaluator, term->left) &&
           expression_check_names(evaluator, term->right);
}
