// The memory of a run that has stopped, as bytes and as instructions.
#include "tools/dap/requests.h"

enum { READ_LIMIT = 1 << 20, DISASSEMBLY_LIMIT = 10000, INSTRUCTION_SIZE = 4 };

static bool is_address(int64_t number) {
    return number >= 0 && number <= UINT32_MAX;
}

static bool read_count(Adapter *adapter, const char *key, int limit, uint32_t *count) {
    int64_t number = json_get_integer(adapter->arguments, key, -1);
    *count = (uint32_t)number;
    return (number >= 0 && number <= limit) ||
           dap_refuse(adapter, "`%s` must be from 0 to %d", key, limit);
}

// Three bytes make four digits of six bits. The array has two zero bytes after its `size`.
static const char *base64(Arena *arena, const uint8_t *bytes, size_t size) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *text = arena_allocate(arena, (size + 2) / 3 * 4 + 1), *next = text;
    for (size_t start = 0; start < size; start += 3) {
        uint32_t bits = (uint32_t)(bytes[start] << 16 | bytes[start + 1] << 8 | bytes[start + 2]);
        for (size_t digit = 0; digit < 4; digit++)
            *next++ = (char)(start + digit <= size ? DIGITS[bits >> (18 - 6 * digit) & 63] : '=');
    }
    return text;
}

bool dap_read_memory(Adapter *adapter) {
    int64_t address;
    uint32_t count;
    if (!dap_read_address(adapter, adapter->arguments, "memoryReference", &address) ||
        !read_count(adapter, "count", READ_LIMIT, &count))
        return false;
    uint8_t *bytes = arena_allocate(&adapter->scratch, count + 2);
    size_t size = 0;
    if (is_address(address))
        size = mlc_run_read(adapter->run, (uint32_t)address, bytes,
                            (size_t)MINIMUM(count, UINT32_MAX - address + 1));
    dap_put_address(adapter, "address", address);
    json_put_string(adapter->body, "data", base64(&adapter->scratch, bytes, size));
    json_put_number(adapter->body, "unreadableBytes", (int64_t)(count - size));
    return true;
}

// The first label at the address, or NULL.
static const char *label_at(const mlc_ProgramFacts *facts, uint32_t address) {
    size_t low = 0, high = facts->labels.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (facts->labels.items[middle].start < address)
            low = middle + 1;
        else
            high = middle;
    }
    bool is_found = low < facts->labels.count && facts->labels.items[low].start == address;
    return is_found ? facts->labels.items[low].name : NULL;
}

static bool put_instruction(Adapter *adapter, const mlc_ProgramFacts *facts, uint32_t address) {
    mlc_Value value;
    if (!dap_accept(adapter, mlc_run_examine(adapter->run, address, INSTRUCTION_SIZE, 'i', &value)))
        return false;
    json_put_string(adapter->body, "instruction", value.value);
    uint8_t word[INSTRUCTION_SIZE];
    if (mlc_run_read(adapter->run, address, word, sizeof word) == sizeof word)
        json_put_string(adapter->body, "instructionBytes",
                        arena_format(&adapter->scratch, "%02x%02x%02x%02x", word[3], word[2],
                                     word[1], word[0]));
    const char *label = label_at(facts, address);
    if (label)
        json_put_string(adapter->body, "symbol", label);
    mlc_CodeLine code;
    if (dap_accept(adapter, mlc_run_line_at(adapter->run, address, &code)) && !code.is_in_runtime)
        dap_put_place(adapter, "location", code.line.range);
    return true;
}

// The editor must get as many as it has asked for, even where there is no code.
bool dap_disassemble(Adapter *adapter) {
    int64_t address;
    uint32_t count;
    if (!dap_read_address(adapter, adapter->arguments, "memoryReference", &address) ||
        !read_count(adapter, "instructionCount", DISASSEMBLY_LIMIT, &count))
        return false;
    address += json_get_integer(adapter->arguments, "instructionOffset", 0) * INSTRUCTION_SIZE;
    mlc_ProgramFacts facts = mlc_program_facts(adapter->program);
    json_open_array(adapter->body, "instructions");
    for (; count > 0; count--, address += INSTRUCTION_SIZE) {
        json_open_object(adapter->body, NULL);
        dap_put_address(adapter, "address", address);
        if (!is_address(address) || !put_instruction(adapter, &facts, (uint32_t)address)) {
            json_put_string(adapter->body, "instruction", "??");
            json_put_string(adapter->body, "presentationHint", "invalid");
        }
        json_close_object(adapter->body);
    }
    json_close_array(adapter->body);
    return true;
}
