// The code as JSON, which docs/json.md describes.
#include "compiler/core/to_json.h"
#include "compiler/am/am.h"

static void put_instruction(const AmInstruction *instruction, Json *json) {
    const AmOpcodeFacts *facts = &am_opcodes[instruction->opcode];
    json_open_object(json, NULL);
    json_put_string(json, "operation", facts->name);
    json_open_array(json, "operands");
    for (uint32_t index = 0; index < facts->operand_count; index++)
        json_put_number(json, NULL, index == 0 ? instruction->first : instruction->second);
    json_close_array(json);
    json_put_number(json, "line", instruction->line);
    if (instruction->subject || instruction->opcode == AM_ENTER)
        json_put_string(json, "subject", instruction->subject ?: instruction->routine->name);
    json_close_object(json);
}

void am_to_json(const AmCode *code, Json *json) {
    json_open_array(json, "strings");
    FOR_EACH (node, &code->strings) {
        json_open_object(json, NULL);
        core_string_to_json((*node)->string.bytes, (*node)->string.length, json);
        json_close_object(json);
    }
    json_close_array(json);
    json_open_array(json, "instructions");
    FOR_EACH (instruction, &code->instructions)
        put_instruction(instruction, json);
    json_close_array(json);
}
