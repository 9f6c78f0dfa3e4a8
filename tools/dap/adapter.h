// The state of a session of `mlc dap`, and what all its parts need to answer the editor.
// The adapter owns all that it points to, but for the request's arguments.
#pragma once

#include "base/json.h"
#include "base/map.h"
#include "base/vector.h"
#include "tools/protocol/connection.h"

// A program has one thread.
enum { DAP_THREAD = 1 };

typedef enum {
    ADAPTER_NEW,
    ADAPTER_INITIALISED,
    ADAPTER_LAUNCHED, // the run stands at its start, while the editor sets its breakpoints
    ADAPTER_STOPPED,
    ADAPTER_RUNNING,
    ADAPTER_WAITING, // for the user to type the program's input
    ADAPTER_ENDED,
} AdapterState;

typedef enum {
    POINT_OF_LINE,
    POINT_OF_ROUTINE,
    POINT_OF_INSTRUCTION,
    POINT_OF_DATA
} AdapterPointKind;

typedef struct {
    AdapterPointKind kind;
    char *file;  // of a line; else empty
    char *place; // as `mlc_run_break` takes it, or the identifier of the data
    uint32_t number, line;
    bool is_wanted; // the editor's latest list has it
} AdapterPoint;

typedef enum { GROUP_OF_VARIABLES, GROUP_OF_REGISTERS, GROUP_OF_MEMBERS } ValueGroupKind;

// Values that the editor can unfold. It names a group by its index plus 1, until the run moves.
typedef struct {
    ValueGroupKind kind;
    uint32_t level;
    mlc_RegisterBank bank;
    const char *expression; // that has the members
    uint32_t member_count;
    Map expressions; // of the values that were listed, by their names
} ValueGroup;

typedef struct {
    Context *context;
    Connection connection;
    AdapterState state;
    bool has_left;
    int64_t sent_count;
    int32_t first_line, first_column; // the editor's number for each: 0 or 1

    // The request that is being answered. Its handler writes the members of `body`.
    const JsonValue *arguments;
    Json *body;
    const char *problem;
    Arena scratch;

    Arena arena;        // for the whole session
    const char *folder; // that relative paths start from
    mlc_Context *library;
    mlc_Analysis *analysis;
    mlc_Program *program;
    mlc_Run *run;
    bool is_debugged, stops_on_entry;
    bool has_all_input, has_explained_input;

    mlc_Goal goal;
    uint64_t wake_time; // of a program that sleeps, by `host_milliseconds`
    Text output;        // printed, and not yet sent
    mlc_Stream output_stream;
    const char *fault_code; // if the run stands just before a fault; else NULL
    Text explanation;       // of that fault

    VECTOR(AdapterPoint) points;
    VECTOR(ValueGroup *) groups;
    Arena groups_arena;
} Adapter;

// Each of these gives false to fail the request, with the reason in `problem`.
bool dap_refuse(Adapter *adapter, const char *format, ...) TRANSLATES(2);
bool dap_refuse_argument(Adapter *adapter, const char *name);
bool dap_accept(Adapter *adapter, mlc_Status status);
// The level of the frame that the argument "frameId" names, or 0 if there is none.
bool dap_read_level(Adapter *adapter, uint32_t *level);
// An address and the "offset" beside it. The sum may lie outside the 32 bits.
bool dap_read_address(Adapter *adapter, const JsonValue *object, const char *key, int64_t *address);

// Starts a message in `json->output`, and leaves its object open.
void dap_open_message(Adapter *adapter, Json *json, const char *type);
// Closes that object, and sends it.
void dap_send_message(Adapter *adapter, Json *json);
// The members that are written between these two are the event's body.
Json dap_open_event(Adapter *adapter, const char *name);
void dap_send_event(Adapter *adapter, Json *event);
// `category` is "stdout", "stderr", or "console" for the debugger's own words.
void dap_print(Adapter *adapter, const char *category, mlc_Bytes text);
void dap_print_line(Adapter *adapter, const char *line);

// From the adapter's folder, unless it is absolute. It lives in the scratch arena.
const char *dap_path(Adapter *adapter, const char *name);
void dap_put_address(Adapter *adapter, const char *key, int64_t address);
// A source under that key, and the member "line". False, with nothing written, for no place.
bool dap_put_place(Adapter *adapter, const char *key, mlc_Range place);
