#include "mips-sim/debug/values/value.h"

#include "mips-sim/debug/register_file.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/report/faults.h"

// The `#@` comments may describe an array type that contains itself.
enum { DEEPEST_ARRAY = 256 };

static const uint8_t scalar_sizes[] = {
    [SCALAR_WORD] = 4,  [SCALAR_HALF] = 2,   [SCALAR_BYTE] = 1,   [SCALAR_TEXT] = 1,
    [SCALAR_FLOAT] = 4, [SCALAR_DOUBLE] = 8, [SCALAR_ADDRESS] = 4};

DebugValue value_of_word(uint32_t word, ScalarType scalar) {
    return (DebugValue){.number = (int32_t)word, .scalar = scalar};
}

DebugValue value_of_register(uint32_t number) {
    return (DebugValue){STORAGE_REGISTER, number,
                        .scalar = register_is_float(number) ? SCALAR_FLOAT : SCALAR_WORD};
}

static bool takes_double(IsaOpcode opcode) {
    return isa_has_operand(opcode, ISA_OPERAND_DT) || isa_has_operand(opcode, ISA_OPERAND_DS) ||
           isa_has_operand(opcode, ISA_OPERAND_DD);
}

// Transfers do not count: a double is often moved a half at a time.
static bool computes_with_floats(IsaOpcode opcode) {
    return strchr(isa_instructions[opcode].name, '.');
}

// Only the program's instructions can tell two floats from a double.
static bool holds_double(const Machine *machine, uint32_t even) {
    enum { EVEN_HALF = 1, BOTH_HALVES = 3 };
    bool has_double_use = false;
    for (uint32_t i = 0; i < machine->code.count; i++) {
        uint32_t word = faults_word_at(machine, code_address(&machine->code, i));
        RegisterUse use = observation_register_use(word);
        uint32_t read = use.read.floats >> even & BOTH_HALVES;
        uint32_t written = use.written.floats >> even & BOTH_HALVES;
        if ((read == EVEN_HALF || written == EVEN_HALF) && computes_with_floats(isa_decode(word)))
            return false;
        has_double_use |= takes_double(isa_decode(word)) && (read | written) == BOTH_HALVES;
    }
    return has_double_use;
}

DebugValue value_of_named_register(const Machine *machine, uint32_t number) {
    DebugValue value = value_of_register(number);
    if (register_is_float(number) && number % 2 == 0 && holds_double(machine, number - REGISTER_F0))
        value.scalar = SCALAR_DOUBLE;
    return value;
}

static ScalarType scalar_type_of(const ImageSymbol *symbol) {
    switch (symbol->content) {
    case CONTENT_ASCII:
    case CONTENT_ASCIIZ: return SCALAR_TEXT;
    case CONTENT_BYTE: return SCALAR_BYTE;
    case CONTENT_HALF: return SCALAR_HALF;
    case CONTENT_FLOAT: return SCALAR_FLOAT;
    case CONTENT_DOUBLE: return SCALAR_DOUBLE;
    case CONTENT_SPACE:
        return (symbol->address | symbol->size) % 4 == 0 ? SCALAR_WORD : SCALAR_BYTE;
    default: return SCALAR_WORD;
    }
}

DebugValue value_of_label(const ImageSymbol *symbol) {
    if (symbol->content == CONTENT_CODE || symbol->size == 0)
        return value_of_word(symbol->address, SCALAR_ADDRESS);
    DebugValue value = {STORAGE_MEMORY, symbol->address, .scalar = scalar_type_of(symbol)};
    value.length = symbol->size / scalar_sizes[value.scalar];
    value.is_array = value.length > 1 || value.scalar == SCALAR_TEXT;
    return value;
}

DebugValue value_at(const Machine *machine, const AnnotatedType *type, uint32_t address) {
    DebugValue value = {STORAGE_MEMORY, address, .type = type};
    if (!type || (type->kind != ANNOTATED_ARRAY && type->kind != ANNOTATED_OPEN_ARRAY &&
                  type->kind != ANNOTATED_HEAP_ARRAY))
        return value;
    value.is_array = true;
    value.type = type->element;
    value.length = type->length;
    if (type->kind == ANNOTATED_HEAP_ARRAY) {
        access_peek_word(machine, address, &value.length);
        value.address += 4;
    }
    return value;
}

uint32_t value_size(DebugValue value) {
    uint64_t count = value.is_array ? value.length : 1;
    const AnnotatedType *type = value.type;
    for (int depth = 0; type && type->kind == ANNOTATED_ARRAY && depth < DEEPEST_ARRAY; depth++) {
        count = MINIMUM(count * type->length, UINT32_MAX);
        type = type->element;
    }
    uint32_t size = !type                            ? scalar_sizes[value.scalar]
                    : type->kind == ANNOTATED_RECORD ? type->size
                                                     : 4;
    return (uint32_t)MINIMUM(count * size, UINT32_MAX);
}

DebugValue value_element(const Machine *machine, DebugValue array, uint32_t index) {
    array.is_array = false;
    DebugValue element = value_at(machine, array.type, array.address + index * value_size(array));
    element.scalar = array.scalar;
    return element;
}

DebugValue value_field(const Machine *machine, DebugValue record, const AnnotatedField *field) {
    return value_at(machine, field->type, record.address + field->offset);
}

bool value_read(const Machine *machine, DebugValue value, uint64_t *bits) {
    uint8_t bytes[sizeof *bits];
    uint32_t size = MINIMUM(value_size(value), sizeof bytes);
    if (value.storage == STORAGE_NONE)
        *bits = value_bits_of(value, value.number);
    else if (value.storage == STORAGE_REGISTER && value.scalar == SCALAR_DOUBLE)
        *bits = registers_pair(&machine->state.registers, value.address - REGISTER_F0);
    else if (value.storage == STORAGE_REGISTER)
        *bits = register_file_read(machine, value.address);
    else if (access_peek(machine, value.address, bytes, size))
        *bits = bytes_get(bytes, size);
    else
        return false;
    return true;
}

double value_number_of(DebugValue value, uint64_t bits) {
    union {
        uint64_t bits;
        double number;
    } wide = {bits};
    union {
        uint32_t bits;
        float number;
    } narrow = {(uint32_t)bits};
    switch (value.type ? SCALAR_WORD : value.scalar) {
    case SCALAR_DOUBLE: return wide.number;
    case SCALAR_FLOAT: return narrow.number;
    case SCALAR_HALF: return (int16_t)bits;
    case SCALAR_BYTE: return (int8_t)bits;
    default: return (int32_t)bits;
    }
}

uint64_t value_bits_of(DebugValue value, double number) {
    if (!value_is_real(value))
        return number > INT32_MIN - 1.0 && number < UINT32_MAX + 1.0 ? (uint32_t)(int64_t)number
                                                                     : INT32_MAX;
    Registers scratch = {0};
    if (value.scalar == SCALAR_FLOAT)
        registers_set_single(&scratch, 0, (float)number);
    else
        registers_set_double(&scratch, 0, number);
    return registers_pair(&scratch, 0);
}

const uint8_t *value_page_at(const Machine *machine, uint32_t address) {
    uint32_t start = page_start(address);
    const Page *page = map_get(&machine->space.pages_by_address, &start, sizeof start);
    return page ? page->bytes : NULL;
}
