// The calls that look into a run and change nothing.

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

static void put_instruction(Json *json, const char *key, const mlc_Instruction *instruction) {
    json_open_object(json, key);
    json_put_number(json, "address", instruction->address);
    json_put_number(json, "word", instruction->word);
    json_put_string(json, "text", instruction->text);
    json_put_string(json, "label", instruction->label);
    put_range(json, "assembly", &instruction->assembly);
    put_range(json, "source", &instruction->source);
    json_close_object(json);
}

static mlc_Status instructions(Bridge *bridge) {
    mlc_Instructions list = {0};
    mlc_Status status = mlc_program_instructions(bridge->program, request_word("first"),
                                                 request_word("count"), &list);
    PUT_LIST(&bridge->json, "result", list, put_instruction);
    return status;
}

static void put_name(Json *json, const char *key, const mlc_Value *value) {
    json_put_string(json, key, value->name);
}

static mlc_Status registers(Bridge *bridge) {
    mlc_Registers file = mlc_run_registers(bridge->run);
    mlc_Values named = {0};
    mlc_Status status = mlc_run_register_bank(bridge->run, MLC_BANK_GENERAL, &named);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    PUT_LIST(json, "names", named, put_name);
    json_put_numbers(json, "general", file.general, COUNT_OF(file.general));
    json_put_numbers(json, "floats", file.floats, COUNT_OF(file.floats));
    json_open_object(json, "special");
    json_put_number(json, "pc", file.pc);
    json_put_number(json, "hi", file.hi);
    json_put_number(json, "lo", file.lo);
    json_put_number(json, "status", file.status);
    json_put_number(json, "cause", file.cause);
    json_put_number(json, "epc", file.epc);
    json_put_number(json, "badvaddr", file.bad_address);
    json_close_object(json);
    json_close_object(json);
    return status;
}

static mlc_Status memory(Bridge *bridge) {
    uint32_t address = request_word("address"), size = request_word("size");
    uint8_t *bytes = arena_allocate(&bridge->arena, size);
    json_open_array(&bridge->json, "result");
    for (uint32_t offset = 0; offset < size;) {
        size_t count = mlc_run_read(bridge->run, address + offset, bytes, size - offset);
        for (size_t index = 0; index < count; index++)
            json_put_number(&bridge->json, NULL, bytes[index]);
        if (count == 0)
            json_put_number(&bridge->json, NULL, -1);
        offset += MAXIMUM(count, 1);
    }
    json_close_array(&bridge->json);
    return MLC_OK;
}

static mlc_Status pixels(Bridge *bridge) {
    mlc_Display display = {.address = request_word("address"),
                           .width = MINIMUM(request_word("width"), MLC_DISPLAY_SIDE_LIMIT),
                           .height = MINIMUM(request_word("height"), MLC_DISPLAY_SIDE_LIMIT)};
    uint8_t *bytes = arena_allocate(&bridge->arena, (size_t)4 * display.width * display.height);
    json_put_number(&bridge->json, "result", (int64_t)(uintptr_t)bytes);
    return mlc_run_pixels(bridge->run, &display, bytes);
}

static void put_display_base(Json *json, const char *key, const mlc_DisplayBase *base) {
    json_open_object(json, key);
    json_put_string(json, "name", base->name);
    json_put_number(json, "address", base->address);
    json_close_object(json);
}

static mlc_Status display_bases(Bridge *bridge) {
    mlc_DisplayBases list = mlc_display_bases();
    PUT_LIST(&bridge->json, "result", list, put_display_base);
    return MLC_OK;
}

static mlc_Status regions(Bridge *bridge) {
    mlc_Regions list = {0};
    mlc_Status status = mlc_run_regions(bridge->run, &list);
    PUT_LIST(&bridge->json, "result", list, put_region);
    return status;
}

static mlc_Status frames(Bridge *bridge) {
    mlc_Frames list = {0};
    uint32_t total = 0;
    mlc_Status status =
        mlc_run_frames(bridge->run, request_word("first"), request_word("count"), &list, &total);
    json_open_object(&bridge->json, "result");
    PUT_LIST(&bridge->json, "frames", list, put_frame);
    json_put_number(&bridge->json, "total", total);
    json_close_object(&bridge->json);
    return status;
}

static mlc_Status variables(Bridge *bridge) {
    mlc_Values list = {0};
    mlc_Status status = mlc_run_variables(bridge->run, request_word("level"), &list);
    PUT_LIST(&bridge->json, "result", list, put_value);
    return status;
}

static mlc_Status evaluate(Bridge *bridge) {
    mlc_Value value = {0};
    mlc_Status status = mlc_run_evaluate(bridge->run, request_word("level"),
                                         request_text(bridge, "expression"), 0, &value);
    put_value(&bridge->json, "result", &value);
    return status;
}

static mlc_Status evaluate_address(Bridge *bridge) {
    uint32_t address = 0;
    mlc_Status status = mlc_run_evaluate_address(bridge->run, request_word("level"),
                                                 request_text(bridge, "expression"), &address);
    json_put_number(&bridge->json, "result", address);
    return status;
}

static mlc_Status members(Bridge *bridge) {
    mlc_Values list = {0};
    mlc_Status status =
        mlc_run_members(bridge->run, request_word("level"), request_text(bridge, "expression"),
                        request_word("first"), request_word("count"), &list);
    PUT_LIST(&bridge->json, "result", list, put_value);
    return status;
}

static void put_slot(Json *json, const char *key, const mlc_Slot *slot) {
    json_open_object(json, key);
    put_choice(json, "kind", "variable parameter saved-register return-address static-link other",
               slot->kind);
    put_value(json, "value", &slot->value);
    json_put_number(json, "offset", slot->offset);
    json_put_number(json, "callLine", slot->call_line);
    json_close_object(json);
}

static mlc_Status slots(Bridge *bridge) {
    mlc_FrameLayout layout = {0};
    mlc_Status status = mlc_run_frame_layout(bridge->run, request_word("level"), 0, &layout);
    PUT_LIST(&bridge->json, "result", layout.slots, put_slot);
    return status;
}

static void put_heap_object(Json *json, const char *key, const mlc_HeapObject *object) {
    json_open_object(json, key);
    json_put_number(json, "address", object->address);
    json_put_number(json, "size", object->size);
    json_put_string(json, "type", object->type);
    json_put_number(json, "memberCount", object->member_count);
    PUT_LIST(json, "members", object->members, put_value);
    json_close_object(json);
}

static mlc_Status heap(Bridge *bridge) {
    mlc_HeapObjects list = {0};
    bool has_more = false;
    mlc_Status status = mlc_run_heap(bridge->run, request_word("count"), &list, &has_more);
    json_open_object(&bridge->json, "result");
    PUT_LIST(&bridge->json, "objects", list, put_heap_object);
    json_put_boolean(&bridge->json, "hasMore", has_more);
    json_close_object(&bridge->json);
    return status;
}

static void put_heap_block(Json *json, const char *key, const mlc_HeapBlock *block) {
    json_open_object(json, key);
    json_put_number(json, "address", block->address);
    json_put_number(json, "slotSize", block->slot_size);
    json_put_number(json, "slotCount", block->slot_count);
    json_put_number(json, "live", block->live);
    json_put_number(json, "free", block->free);
    json_close_object(json);
}

static mlc_Status heap_map(Bridge *bridge) {
    mlc_HeapMap map = {0};
    mlc_Status status = mlc_run_heap_map(bridge->run, request_word("count"), &map);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_number(json, "collections", map.collections);
    json_put_number(json, "size", map.size);
    json_put_number(json, "liveBytes", map.live_bytes);
    json_put_number(json, "newBytes", map.new_bytes);
    PUT_LIST(json, "blocks", map.blocks, put_heap_block);
    json_put_boolean(json, "hasMore", map.has_more);
    json_close_object(json);
    return status;
}

static mlc_Status changes(Bridge *bridge) {
    mlc_Values list = {0};
    mlc_Status status = mlc_run_changes(bridge->run, &list);
    PUT_LIST(&bridge->json, "result", list, put_value);
    return status;
}

static mlc_Status warnings(Bridge *bridge) {
    mlc_Diagnostics list = {0};
    mlc_Status status = mlc_run_warnings(bridge->run, &list);
    PUT_LIST(&bridge->json, "result", list, put_diagnostic);
    return status;
}

const BridgeCall INSPECTION_CALLS[] = {
    {"instructions", NEEDS_PROGRAM, instructions},
    {"registers", NEEDS_RUN, registers},
    {"memory", NEEDS_RUN, memory},
    {"pixels", NEEDS_RUN, pixels},
    {"displayBases", NEEDS_NOTHING, display_bases},
    {"regions", NEEDS_RUN, regions},
    {"frames", NEEDS_RUN, frames},
    {"variables", NEEDS_RUN, variables},
    {"evaluate", NEEDS_RUN, evaluate},
    {"evaluateAddress", NEEDS_RUN, evaluate_address},
    {"members", NEEDS_RUN, members},
    {"slots", NEEDS_RUN, slots},
    {"heap", NEEDS_RUN, heap},
    {"heapMap", NEEDS_RUN, heap_map},
    {"changes", NEEDS_RUN, changes},
    {"warnings", NEEDS_RUN, warnings},
    {0},
};
