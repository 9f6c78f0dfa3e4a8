// Writes values for people: decimal first, arrays and records in braces, pointers followed.
#include "base/encoding.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/debug/values/value.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/report/places.h"

enum {
    BRIEF_ELEMENTS = 6,
    BRIEF_STRING = 24,
    LEAST_REPEATS = 10,
    DEEPEST_POINTER = 24,
    DEEPEST_VALUE = 100
};

typedef struct {
    const Machine *machine;
    Style style;
    Text *output;
    uint32_t elements_left, depth;
    uint32_t followed[DEEPEST_POINTER], followed_count; // the pointers that led here
} Printer;

static void print(Printer *printer, DebugValue value);

void value_show_address(const Machine *machine, uint32_t address, Text *output) {
    text_format(output, "0x%08x", address);
    const ImageSymbol *symbol = place_symbol(machine, address);
    if (symbol && symbol->address == address)
        text_format(output, " <%.100s>", symbol->name);
    else if (symbol)
        text_format(output, " <%.100s+%u>", symbol->name, address - symbol->address);
}

static void quote(const char *bytes, size_t length, Text *output) {
    enum { FIRST_PRINTABLE = 0xa0, REPLACEMENT = 0xfffd };
    text_append_character(output, '"');
    for (const char *next = bytes, *end = bytes + length; next < end;) {
        const char *start = next;
        int32_t character = utf8_next(&next, end);
        if (character >= FIRST_PRINTABLE && character != REPLACEMENT)
            utf8_append(output, character);
        else
            while (start < next)
                show_escaped_byte((uint8_t)*start++, '"', output);
    }
    text_append_character(output, '"');
}

uint32_t value_show_string(const Machine *machine, uint32_t address, uint32_t limit,
                           bool ends_at_zero, Text *output) {
    char bytes[ELEMENTS_SHOWN] = "";
    uint32_t length = 0;
    bool has_zero = false;
    while (length < MINIMUM(limit, sizeof bytes) && !has_zero &&
           access_peek(machine, address + length, &bytes[length], 1))
        has_zero = bytes[length++] == 0 && ends_at_zero;
    quote(bytes, length - has_zero, output);
    if (length < limit && !has_zero)
        text_append(output, "...");
    return length;
}

static void print_character(uint32_t word, Text *output) {
    text_append_integer(output, (int32_t)word);
    if (word > UINT8_MAX)
        return;
    text_append(output, " '");
    show_escaped_byte((uint8_t)word, '\'', output);
    text_append_character(output, '\'');
}

static void print_binary(uint64_t bits, Text *output) {
    for (int bit = 63 - __builtin_clzll(bits | 1); bit >= 0; bit--)
        text_append_character(output, bits >> bit & 1 ? '1' : '0');
}

static void print_in_format(Printer *printer, DebugValue value, uint64_t bits) {
    Text *output = printer->output;
    int32_t number = value_is_real(value) ? (int32_t)bits : (int32_t)value_number_of(value, bits);
    switch (printer->style.format) {
    case 'x':
        return text_format(output, "0x%0*llx", 2 * (int)value_size(value),
                           (unsigned long long)bits);
    case 'o': return text_format(output, "%#llo", (unsigned long long)bits);
    case 'u': return text_format(output, "%llu", (unsigned long long)bits);
    case 't': return print_binary(bits, output);
    case 'c': return print_character((uint32_t)bits, output);
    case 'a': return value_show_address(printer->machine, (uint32_t)bits, output);
    case 'f':
        return value_size(value) == 8 ? show_double(bits, output)
                                      : show_single((uint32_t)bits, output);
    case 's':
        return (void)value_show_string(printer->machine, (uint32_t)bits, UINT32_MAX, true, output);
    default: return text_append_integer(output, value_size(value) == 8 ? (int64_t)bits : number);
    }
}

static void print_compiled_string(Printer *printer, uint32_t address) {
    uint32_t length;
    if (!access_peek_word(printer->machine, address - 4, &length))
        return text_append(printer->output, "?");
    uint32_t shown = printer->style.is_brief ? MINIMUM(length, BRIEF_STRING) : length;
    value_show_string(printer->machine, address, shown, false, printer->output);
    text_append(printer->output, shown < length ? "..." : "");
}

// A pointer that is not followed is shown as its address.
static void print_pointer(Printer *printer, const AnnotatedType *type, uint32_t address) {
    if (address == 0)
        return text_append(printer->output, "nil");
    bool follows = printer->followed_count < (printer->style.is_brief ? 1 : DEEPEST_POINTER) &&
                   address_space_region(&printer->machine->space, address) != REGION_NONE;
    for (uint32_t i = 0; i < printer->followed_count; i++)
        follows &= printer->followed[i] != address;
    if (!follows)
        return text_format(printer->output, "@0x%08x", address);
    printer->followed[printer->followed_count++] = address;
    print(printer, value_at(printer->machine, type->element, address));
    printer->followed_count--;
}

static void print_word(Printer *printer, DebugValue value, uint32_t word) {
    bool is_alone = printer->depth == 0 && !printer->style.is_brief;
    bool is_address = value.scalar == SCALAR_ADDRESS ||
                      (word >= 1U << 16 && place_symbol(printer->machine, word)) ||
                      range_has(printer->machine->space.regions[REGION_STACK], word) ||
                      range_has(printer->machine->state.system.heap, word);
    text_append_integer(printer->output, (int32_t)word);
    if (printer->depth > 0 || !(is_address || (is_alone && value.storage == STORAGE_REGISTER)))
        return;
    text_append(printer->output, " (");
    value_show_address(printer->machine, word, printer->output);
    text_append_character(printer->output, ')');
}

static void print_bits(Printer *printer, DebugValue value, uint64_t bits) {
    if (printer->style.format)
        return print_in_format(printer, value, bits);
    if (value_is(value, ANNOTATED_POINTER))
        return print_pointer(printer, value.type, (uint32_t)bits);
    if (value_is(value, ANNOTATED_STRING))
        return print_compiled_string(printer, (uint32_t)bits);
    if (value_is(value, ANNOTATED_CHARACTER) || (!value.type && value.scalar == SCALAR_TEXT))
        return print_character((uint32_t)bits, printer->output);
    if (value_is_real(value))
        return value.scalar == SCALAR_FLOAT ? show_single((uint32_t)bits, printer->output)
                                            : show_double(bits, printer->output);
    if (value.type || value_size(value) < 4)
        return text_append_integer(printer->output, (int64_t)value_number_of(value, bits));
    print_word(printer, value, (uint32_t)bits);
}

// The bytes from an address to the end of its page. NULL where only a slower look can tell.
static const uint8_t *data_at(const Machine *machine, uint32_t address) {
    static const uint8_t zeros[PAGE_BYTES];
    Region region = address_space_region(&machine->space, address | (PAGE_BYTES - 1));
    if (region == REGION_NONE || region_is_text(region))
        return NULL;
    return (value_page_at(machine, address) ?: zeros) + page_offset(address);
}

// The number of bytes, at most `size`, that are the same from two addresses on.
static uint32_t equal_length(const Machine *machine, uint32_t first, uint32_t second,
                             uint32_t size) {
    uint32_t done = 0;
    while (done < size) {
        uint32_t offset = MAXIMUM(page_offset(first + done), page_offset(second + done));
        uint32_t end = done + MINIMUM(size - done, PAGE_BYTES - offset);
        const uint8_t *left = data_at(machine, first + done),
                      *right = data_at(machine, second + done);
        if (left && right && memcmp(left, right, end - done) == 0)
            done = end;
        for (; done < end; done++)
            if (address_space_region(&machine->space, second + done) == REGION_NONE ||
                address_space_peek(&machine->space, first + done) !=
                    address_space_peek(&machine->space, second + done))
                return done;
    }
    return done;
}

// Elements are all the same as long as the memory equals itself, shifted by one of them.
static uint32_t repeats_at(const Printer *printer, DebugValue array, uint32_t index) {
    DebugValue element = value_element(printer->machine, array, index);
    uint32_t size = value_size(element);
    if (size == 0)
        return 1;
    uint32_t rest = (uint32_t)MINIMUM((uint64_t)size * (array.length - index - 1), UINT32_MAX);
    uint32_t count =
        1 + equal_length(printer->machine, element.address, element.address + size, rest) / size;
    return count >= LEAST_REPEATS ? count : 1;
}

// False, after three dots, if there is no room for another element or field.
static bool start_part(Printer *printer, bool is_first) {
    text_append(printer->output, is_first ? "" : ", ");
    if (printer->elements_left == 0) {
        text_append(printer->output, "...");
        return false;
    }
    printer->elements_left--;
    return true;
}

static void print_elements(Printer *printer, DebugValue array) {
    for (uint32_t index = 0, count; index < array.length && start_part(printer, index == 0);
         index += count) {
        count = printer->style.is_brief ? 1 : repeats_at(printer, array, index);
        print(printer, value_element(printer->machine, array, index));
        if (count > 1)
            text_say(printer->output, " <%u times>", count);
    }
}

static void print_fields(Printer *printer, DebugValue record) {
    FOR_EACH (field, &record.type->fields) {
        if (!start_part(printer, field == record.type->fields.items))
            return;
        show_text(field->name, strlen(field->name), printer->output);
        text_append(printer->output, " = ");
        print(printer, value_field(printer->machine, record, field));
    }
}

// The zero that ends a declared string is not shown; any other is.
static void print_text(Printer *printer, DebugValue array) {
    uint32_t length = array.length;
    if (length > 0 && address_space_peek(&printer->machine->space, array.address + length - 1) == 0)
        length--;
    value_show_string(printer->machine, array.address, length, false, printer->output);
}

static void print(Printer *printer, DebugValue value) {
    uint64_t bits;
    if (!value_is_aggregate(value))
        return value_read(printer->machine, value, &bits) ? print_bits(printer, value, bits)
                                                          : text_append(printer->output, "?");
    if (printer->style.format == 's' && !value.type)
        return (void)value_show_string(printer->machine, value.address, UINT32_MAX, true,
                                       printer->output);
    if (!value.type && value.scalar == SCALAR_TEXT && !printer->style.format)
        return print_text(printer, value);
    text_append_character(printer->output, '{');
    if (++printer->depth > DEEPEST_VALUE)
        text_append(printer->output, "...");
    else if (value.is_array)
        print_elements(printer, value);
    else if (value.type)
        print_fields(printer, value);
    printer->depth--;
    text_append_character(printer->output, '}');
}

static Printer printer_for(const Machine *machine, Style style, Text *output) {
    return (Printer){machine, style, output,
                     .elements_left = style.is_brief ? BRIEF_ELEMENTS : ELEMENTS_SHOWN};
}

// A register that the program uses in both ways may hold a half of a double.
static void add_double(const Machine *machine, uint32_t number, Text *output) {
    if (number % 2 != 0 || register_file_read(machine, number + 1) == 0)
        return;
    Text digits = {.context = output->context};
    show_double(registers_pair(&machine->state.registers, number - REGISTER_F0), &digits);
    text_say(output, " (as a double: %s)", text_string(&digits));
    text_release(&digits);
}

// `.space` has no type, so it is also shown as a string if it starts with three characters.
static void add_string(const Machine *machine, DebugValue array, Text *output) {
    for (uint32_t i = 0; i < 3; i++) {
        uint8_t byte = address_space_peek(&machine->space, array.address + i);
        if ((byte < ' ' || byte > '~') && byte != '\n')
            return;
    }
    Text quoted = {.context = output->context};
    value_show_string(machine, array.address, value_size(array), true, &quoted);
    text_say(output, " (as a string: %s)", text_string(&quoted));
    text_release(&quoted);
}

void value_show(const Machine *machine, DebugValue value, Style style, Text *output) {
    if (value.string)
        return quote(value.string, value.length, output);
    Printer printer = printer_for(machine, style, output);
    print(&printer, value);
    if (value.storage == STORAGE_REGISTER && value.scalar == SCALAR_FLOAT && !style.format)
        add_double(machine, value.address, output);
    if (value.is_array && !value.type &&
        (value.scalar == SCALAR_WORD || value.scalar == SCALAR_BYTE) && !style.format)
        add_string(machine, value, output);
}

void value_show_bits(const Machine *machine, DebugValue value, uint64_t bits, Style style,
                     Text *output) {
    Printer printer = printer_for(machine, style, output);
    print_bits(&printer, value, bits);
}
