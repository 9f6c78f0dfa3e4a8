// libmlc: the compiler, the assembler, the simulator, the debugger and the workbench, as a library.
//
//     files ─ mlc_analyse ─> mlc_Analysis ─ mlc_build ─> mlc_Program ─ mlc_run_create ─> mlc_Run
//
// The library does no input or output of its own, and bad input never ends the process. All that it
// needs from outside comes through callbacks, which may not call the library themselves. It keeps
// no global state, but for the native engine's signal handler.
//
// Threads. A context and the objects made from it are for one thread at a time. Two contexts share
// nothing.
//
// Memory. The library copies what it is given, unless a comment says otherwise. An object must be
// destroyed before the one that it was made from. What a function gives through a pointer belongs
// to the object that was asked, and holds until the next call on that object, unless a comment
// promises more. Every `destroy` accepts NULL.
//
// Options. A zeroed structure of options asks for the defaults.
//
// Releases. A caller that names the members that it sets, and expects enumerators that it does not
// know, compiles against every later release: structures and enumerations grow only at their ends.
// When a structure grows, the shared library's number changes.
//
// Text is UTF-8 and ends with a zero. Sentences for people are in the context's language.
#ifndef MLC_H
#define MLC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

// `count` items in a row.
#define MLC_LIST(Type)                                                                             \
    struct {                                                                                       \
        const Type *items; /* NOLINT(bugprone-macro-parentheses): it is a type */                  \
        size_t count;                                                                              \
    }

typedef struct {
    const char *bytes;
    size_t size;
} mlc_Bytes;

typedef MLC_LIST(char *const) mlc_Strings;

// ---- Contexts ---------------------------------------------------------------------------------

typedef struct mlc_Context mlc_Context;

typedef enum {
    MLC_OK,
    MLC_REFUSED,   // the request is wrong or has no answer, and `mlc_refusal` says why
    MLC_NO_MEMORY, // the object that was asked can now only be destroyed; the others are unharmed
} mlc_Status;

typedef enum { MLC_OPEN_READ, MLC_OPEN_WRITE, MLC_OPEN_APPEND } mlc_OpenMode;

// Each callback receives `user`. Without the first, memory comes from the C library. Without one of
// the others, that service does not exist: there are no files, or the clock stands at 0.
typedef struct {
    void *user;
    const char *language; // of messages: "fr", "fr_CA.UTF-8"; NULL or an unknown one is English
    size_t memory_limit;  // in bytes, for each object; 0 for none

    // As `realloc`. A size of 0 frees. A run also maps its page tables and its native code from the
    // system, outside this and outside the limit.
    void *(*reallocate)(void *user, void *memory, size_t size);

    // Files, for `.include` and for a running program. A failure is a negated `errno`.
    int (*open)(void *user, const char *path, mlc_OpenMode mode);
    int64_t (*read)(void *user, int file, void *buffer, size_t size);
    int64_t (*write)(void *user, int file, const void *bytes, size_t size);
    void (*close)(void *user, int file);

    int64_t (*clock)(void *user);    // the milliseconds since 1970
    uint64_t (*entropy)(void *user); // a number that differs on each call
} mlc_Config;

const char *mlc_version(void);
// The files, the clock and the language of the system that the caller runs on.
mlc_Config mlc_system_config(void);

// `config` may be NULL. The result is NULL if memory ran out.
mlc_Context *mlc_context_create(const mlc_Config *config);
void mlc_context_destroy(mlc_Context *context);
// The reason for the last MLC_REFUSED, from this context or from an object made from it.
const char *mlc_refusal(const mlc_Context *context);

// ---- Files, places and diagnostics ------------------------------------------------------------

typedef enum {
    MLC_LANGUAGE_UNKNOWN, // in options: the suffix of the first file decides
    MLC_LANGUAGE_MINILANGAGE,
    MLC_LANGUAGE_CTIGRE,
    MLC_LANGUAGE_ASSEMBLY,
    // What `mlc --emit ir` and `am` print. They have the later phases only, and IR does not run on
    // the abstract machine.
    MLC_LANGUAGE_IR,
    MLC_LANGUAGE_AM,
    MLC_LANGUAGE_TIGER,
} mlc_Language;

// A file as it was saved: UTF-8, UTF-16 or Windows-1252, with any kind of line end.
typedef struct {
    const char *name;
    mlc_Bytes contents;
} mlc_File;

typedef MLC_LIST(mlc_File) mlc_Files;

typedef struct {
    uint32_t offset;       // in bytes of the file as it was saved
    uint32_t line, column; // from 1; a column is a code point of the file as it was saved
    uint32_t column_utf16; // from 1, in the units that editors count
} mlc_Position;

// From `start` up to, but without, `end`. No place at all has a NULL file; a whole file has line 0.
typedef struct {
    const char *file;
    mlc_Position start, end;
} mlc_Range;

typedef MLC_LIST(mlc_Range) mlc_Ranges;

typedef struct {
    mlc_Range range;
    const char *replacement;
} mlc_Edit;

// They do not overlap, and all their ranges are in the text as it is before any of them.
typedef MLC_LIST(mlc_Edit) mlc_Edits;

typedef struct {
    const char *title;
    mlc_Edits edits;
} mlc_Repair;

typedef struct {
    mlc_Range range;
    const char *message;
} mlc_Note;

typedef enum { MLC_ERROR, MLC_WARNING } mlc_Severity;

typedef struct {
    mlc_Severity severity;
    const char *code; // such as "undeclared-name": the same in every language and every release
    mlc_Range range;
    const char *message;
    MLC_LIST(mlc_Note) notes;
    MLC_LIST(mlc_Repair) repairs;
} mlc_Diagnostic;

typedef struct {
    const mlc_Diagnostic *items; // in the order of the source
    size_t count;
    size_t error_count; // those past the limit of the list included
} mlc_Diagnostics;

typedef enum { MLC_WARNINGS_SHOWN, MLC_WARNINGS_HIDDEN, MLC_WARNINGS_ARE_ERRORS } mlc_Warnings;
typedef enum { MLC_STYLE_PLAIN, MLC_STYLE_COLOUR, MLC_STYLE_JSON } mlc_Style;

mlc_Language mlc_language_of(const char *file_name);
// A compiled language: "minilangage" or "ml", "ctigre" or "tg", "tiger" or "tig", "ir", "am".
mlc_Language mlc_language_named(const char *name);
// The file's text in UTF-8, with LF for line ends. Refused if the file is not text.
mlc_Status mlc_decode(mlc_Context *context, const mlc_File *file, mlc_Bytes *text);
// The same program, laid out in the standard way. Refused if it has a syntax error.
mlc_Status mlc_format(mlc_Context *context, const mlc_File *file, mlc_Language language,
                      mlc_Bytes *formatted);

// ---- Analyses: what is wrong with a source, and what its words mean ---------------------------

typedef struct mlc_Analysis mlc_Analysis;

typedef enum { MLC_DIALECT_AUTOMATIC, MLC_DIALECT_SPIM, MLC_DIALECT_MARS } mlc_Dialect;
typedef enum { MLC_MAP_DEFAULT, MLC_MAP_COMPACT_DATA, MLC_MAP_COMPACT_TEXT } mlc_MemoryMap;

// A file that `.include` asks for.
typedef struct {
    const char *name;      // as it is written there, with `/` for a separator
    const char *including; // the file of that line
    const char *given;     // the one of the analysed files that leads to it
} mlc_Inclusion;

typedef struct {
    mlc_Dialect dialect;
    mlc_MemoryMap memory_map;
    bool has_delayed_branches; // a compiled program then fills its delay slots, and runs with them
    bool forbids_pseudo_instructions;
    bool has_only_mars_instructions; // the forms that MARS lacks are errors
    bool starts_at_main;             // in the MARS dialect, at a global `main`
    bool allows_undefined_labels;    // as in SPIM: a use of one is a fault, if it is reached
    bool needs_instructions;         // a program with none gets a warning
    // `.include` looks beside the file that names it, then for the name as it is: first among
    // these, then through the context's callbacks.
    mlc_Files includes;
    // If not NULL, it does that instead. It fills `file`, which must hold until `mlc_analyse`
    // returns, and gives NULL; or it names the file and gives the reason why it cannot be had.
    const char *(*include)(void *user, const mlc_Inclusion *inclusion, mlc_File *file);
    void *user;
} mlc_AssemblyOptions;

// How far to look for errors in a compiled language. Only a whole analysis can be built.
typedef enum { MLC_EXTENT_WHOLE, MLC_EXTENT_SYNTAX, MLC_EXTENT_TOKENS } mlc_Extent;

typedef struct {
    mlc_Language language;
    mlc_Warnings warnings;
    mlc_Extent extent;
    bool diagnoses_in_english; // whatever the context's language, as a report in JSON should
    mlc_AssemblyOptions assembly;
} mlc_AnalysisOptions;

// Reads and checks one source, or the files of one program in assembly. Errors in them are no
// failure: the analysis lists them, and answers all that it still can. `options` may be NULL.
mlc_Status mlc_analyse(mlc_Context *context, mlc_Files files, const mlc_AnalysisOptions *options,
                       mlc_Analysis **analysis);
void mlc_analysis_destroy(mlc_Analysis *analysis);

// They hold as long as the analysis.
mlc_Diagnostics mlc_analysis_diagnostics(const mlc_Analysis *analysis);
// The same, as the command lines print them. For JSON, those use a context in English.
mlc_Status mlc_analysis_report(mlc_Analysis *analysis, mlc_Style style, mlc_Bytes *text);

typedef enum {
    MLC_WORD_KEYWORD,
    MLC_WORD_OPERATOR,
    MLC_WORD_NUMBER,
    MLC_WORD_STRING,
    MLC_WORD_COMMENT,
    MLC_WORD_VARIABLE,
    MLC_WORD_PARAMETER,
    MLC_WORD_CONSTANT,
    MLC_WORD_ROUTINE,
    MLC_WORD_TYPE,
    MLC_WORD_FIELD,
    MLC_WORD_INSTRUCTION,
    MLC_WORD_DIRECTIVE,
    MLC_WORD_REGISTER,
    MLC_WORD_LABEL,
    MLC_WORD_MACRO,
    MLC_WORD_SYSTEM_CALL,
} mlc_WordKind;

// A keyword, a name, an instruction or the like, with what there is to say about it.
typedef struct {
    mlc_WordKind kind;
    const char *name;
    const char *signature; // its type or its forms, as code: a line for each. May be NULL
    const char *help;      // sentences, with code in `backquotes`. May be NULL
    mlc_Range range;       // where it stands; for a completion, the text that it would replace
    mlc_Range definition;  // no place, if the language defines it
    uint32_t depth;        // in an outline: the number of declarations around it
} mlc_Word;

typedef MLC_LIST(mlc_Word) mlc_Words;

typedef struct {
    mlc_WordKind kind;
    uint32_t start, end; // offsets
} mlc_Highlight;

typedef MLC_LIST(mlc_Highlight) mlc_Highlights;

// Here a place is a file's name and an offset. A word holds the offset of its end too.
mlc_Status mlc_word_at(mlc_Analysis *analysis, const char *file, uint32_t offset, mlc_Word *word);
// Every place that names the same thing, its definition included.
mlc_Status mlc_references(mlc_Analysis *analysis, const char *file, uint32_t offset,
                          mlc_Ranges *references);
// Refused if the new name is no name, or would change what the program means.
mlc_Status mlc_rename(mlc_Analysis *analysis, const char *file, uint32_t offset, const char *name,
                      mlc_Edits *edits);
// All that may be written there, whatever letters have been typed so far.
mlc_Status mlc_complete(mlc_Analysis *analysis, const char *file, uint32_t offset,
                        mlc_Words *completions);
// The file's declarations, in order.
mlc_Status mlc_outline(mlc_Analysis *analysis, const char *file, mlc_Words *declarations);
// What to colour, in order.
mlc_Status mlc_highlight(mlc_Analysis *analysis, const char *file, mlc_Highlights *highlights);
// All that a language defines: keywords and library, or instructions, directives, registers and
// system calls.
mlc_Status mlc_vocabulary(mlc_Context *context, mlc_Language language, mlc_Words *words);

// ---- The phases of the compiler ---------------------------------------------------------------

// When a program that allocates collects its garbage. "Always" is at each allocation.
typedef enum { MLC_COLLECT_WHEN_DUE, MLC_COLLECT_NEVER, MLC_COLLECT_ALWAYS } mlc_Collection;

typedef struct {
    uint32_t level; // of optimisation: 0, 1 or 2
    bool omits_checks;
    // Spares `mlc_build` the MIPS code. The program then has no instruction, and only runs on
    // MLC_ENGINE_ABSTRACT.
    bool is_for_abstract_machine;
    mlc_Strings disabled_passes; // "all" stands for every pass; an unknown name is refused
    bool verifies; // checks the IR after each pass. A fault is a bug of the compiler, and aborts

    // After each run of one of these passes, `trace` receives the routine's IR under a heading.
    mlc_Strings traced_passes;
    void (*trace)(void *user, mlc_Bytes text);
    void *user;

    // If not NULL, liveness, interference and registers show one routine: this one, named as in the
    // IR ("f.1"), or else the main program.
    const char *shown_routine;
    mlc_Collection collection;
} mlc_BuildOptions;

typedef struct {
    const char *name, *summary;
    uint32_t level; // the lowest that runs it
} mlc_Pass;

typedef MLC_LIST(mlc_Pass) mlc_Passes;

mlc_Status mlc_passes(mlc_Context *context, mlc_Passes *passes);

typedef enum {
    MLC_PHASE_TOKENS,
    MLC_PHASE_AST,
    MLC_PHASE_PREFIX,
    MLC_PHASE_POSTFIX,
    MLC_PHASE_INFIX,
    MLC_PHASE_SYMBOLS,
    MLC_PHASE_CORE,
    MLC_PHASE_AM,
    MLC_PHASE_IR, // after the passes of the level
    MLC_PHASE_CFG,
    MLC_PHASE_ASSEMBLY,
    // What the back end decides on its way to the assembly.
    MLC_PHASE_LIVENESS,
    MLC_PHASE_INTERFERENCE,
    MLC_PHASE_REGISTERS,
    MLC_PHASE_FRAMES,
    MLC_PHASE_CALLS,
} mlc_PhaseKind;

// A token, a node of a tree, a symbol, a block of a graph, or a line of a listing.
typedef struct {
    const char *text;
    mlc_Strings details; // a token's kind; a node's role; a symbol's row of the table
    uint32_t depth;      // of a node, in preorder; or of a symbol's scope
    mlc_Range source;    // what it came from, or no place
} mlc_PhaseItem;

typedef struct {
    mlc_Bytes text;      // as `mlc --emit` prints it
    mlc_Bytes graph;     // a tree or a graph in DOT, where node K stands for item K; or empty
    mlc_Strings columns; // the titles of the items' details
    MLC_LIST(mlc_PhaseItem) items;
} mlc_Phase;

// Refused if an error in the source keeps the compiler from getting that far.
mlc_Status mlc_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, const mlc_BuildOptions *options,
                     mlc_Phase *phase);

// The phase's `text` alone, or its drawing as `mlc --emit --format dot` prints it. This is quicker.
mlc_Status mlc_phase_text(mlc_Analysis *analysis, mlc_PhaseKind kind,
                          const mlc_BuildOptions *options, bool is_drawn, mlc_Bytes *text);

// As `mlc --emit --format json` prints it. A syntax tree has attributes, so it needs a whole
// analysis.
mlc_Status mlc_phase_json(mlc_Analysis *analysis, mlc_PhaseKind kind,
                          const mlc_BuildOptions *options, mlc_Bytes *json);

// One run of a pass that changed a routine.
typedef struct {
    const char *pass, *summary, *routine;
    const char *before, *after; // the routine's IR
    bool is_routine_removed;    // in the end no call of it is left, so it has no code of its own
} mlc_PassEffect;

typedef MLC_LIST(mlc_PassEffect) mlc_PassEffects;

mlc_Status mlc_pass_effects(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                            mlc_PassEffects *effects);

// ---- Random programs, to try a compiler on ----------------------------------------------------

typedef struct {
    mlc_Language language; // MiniLangage by default
    uint64_t seed;         // it gives the same program on any host, but not in another release
    uint32_t size;         // about how many statements the main program has; 16 by default
    mlc_Strings left_out;  // among `mlc_constructs`
} mlc_RandomOptions;

// A valid program that ends, perhaps in a run-time error, and its input.
typedef struct {
    mlc_File source;
    mlc_Bytes input;
} mlc_Sample;

// The names of what a program can be asked to do without, such as "arrays". They hold forever.
mlc_Strings mlc_constructs(void);
// `options` may be NULL.
mlc_Status mlc_random_program(mlc_Context *context, const mlc_RandomOptions *options,
                              mlc_Sample *sample);
// Makes the sample as small as it can while `fails` holds. Most of those that `fails` is shown are
// not valid programs. It may call the library, but only through another context.
mlc_Status mlc_shrink(mlc_Context *context, mlc_Sample *sample,
                      bool (*fails)(void *user, const mlc_Sample *sample), void *user);

// ---- Programs: machine code, tied to its source -----------------------------------------------

typedef struct mlc_Program mlc_Program;

// Compiles if need be, assembles and links. Refused if the analysis has an error.
mlc_Status mlc_build(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                     mlc_Program **program);
void mlc_program_destroy(mlc_Program *program);

typedef struct {
    const char *name;
    uint32_t start, end; // addresses
} mlc_Region;

typedef struct {
    mlc_Dialect dialect;
    const char *dialect_reason;
    uint32_t entry;
    uint32_t data_start, data_limit; // where `.data` starts by default, and how far it could go
    uint64_t static_size;            // the bytes that the data and the kernel's data reach over
    size_t instruction_count;
    MLC_LIST(mlc_Region) segments; // text, data, and the kernel's, if they are not empty
    MLC_LIST(mlc_Region) labels;   // by address
    mlc_Strings files;             // the names of those that it was made from, included ones too
    mlc_Bytes assembly;            // what a source was compiled to; else empty
} mlc_ProgramFacts;

typedef struct {
    uint32_t address, word;
    const char *text;   // the real instruction
    const char *label;  // that stands before it, or NULL
    mlc_Range assembly; // the statement that made it
    mlc_Range source;   // the line that the user wrote: the same, unless it was compiled
} mlc_Instruction;

typedef MLC_LIST(mlc_Instruction) mlc_Instructions;

typedef enum {
    MLC_LISTING_CODE, // as `mips-sim --listing` prints it
    // The files of SPIM's `-dump`, and of its `-full_dump`, which adds the kernel.
    MLC_LISTING_SPIM_TEXT,
    MLC_LISTING_SPIM_DATA,
    MLC_LISTING_SPIM_FULL_TEXT,
    MLC_LISTING_SPIM_FULL_DATA,
} mlc_ListingKind;

// They hold as long as the program.
mlc_ProgramFacts mlc_program_facts(const mlc_Program *program);
// The word that the program starts with at an address, rounded down to a multiple of 4.
uint32_t mlc_program_word(const mlc_Program *program, uint32_t address);
mlc_Status mlc_program_listing(mlc_Program *program, mlc_ListingKind kind, mlc_Bytes *text);
// The source that the program was compiled from, or that its `#@ source` line names; or NULL.
const char *mlc_program_source_name(const mlc_Program *program);
// At most `count` instructions, by address, from the one of rank `first`.
mlc_Status mlc_program_instructions(mlc_Program *program, size_t first, size_t count,
                                    mlc_Instructions *instructions);

// ---- Runs -------------------------------------------------------------------------------------

typedef struct mlc_Run mlc_Run;

typedef enum { MLC_ENGINE_INTERPRETER, MLC_ENGINE_NATIVE, MLC_ENGINE_ABSTRACT } mlc_Engine;

typedef enum {
    MLC_STREAM_OUTPUT,
    MLC_STREAM_ERROR,    // what the program writes to descriptor 2
    MLC_STREAM_MESSAGES, // the simulator's own words: warnings, and the trace
    MLC_STREAM_TRACE,    // only with `separates_trace`
    MLC_STREAM_DIGITS, // only with `reports_digits`: the lab's left and right ones, at each change
} mlc_Stream;

typedef enum { MLC_TRACE_TEXT, MLC_TRACE_DIN, MLC_TRACE_WRITES } mlc_TraceFormat;

// What one instruction did.
typedef struct {
    uint32_t address, word;
    uint32_t registers_read, registers_written; // a bit for each general register
    uint32_t load_address, load_size, store_address, store_size;
} mlc_Step;

// It is told of each instruction once, even if the debugger goes over it again.
typedef struct {
    void (*observe)(void *user, const mlc_Step *step);
    void *user;
} mlc_Observer;

typedef enum {
    MLC_NEED_INPUT, // the program cannot go on without it
    MLC_NEED_MORE,  // it takes what has come already
    MLC_NEED_KEY,   // it looks at the keyboard device
} mlc_Need;

// A note that a program plays, in MIDI's numbers from 0 to 127.
typedef struct {
    uint32_t pitch, instrument, volume, milliseconds;
} mlc_Sound;

// A program's request for a file. SPIM's flags can say more than an mlc_OpenMode.
typedef struct {
    const char *path;
    bool reads, writes, creates, must_be_new, truncates, appends;
    uint32_t permissions; // of a new file, as POSIX writes them
} mlc_Opening;

enum {
    MLC_DEFAULT_HEAP_SIZE = 512 << 20,
    MLC_DEFAULT_STACK_SIZE = 64 << 20,
    MLC_ZERO_LIMIT = -2,            // for a limit or a size of 0, since 0 asks for the default
    MLC_FILE_FORBIDDEN = INT32_MIN, // a refusal that the run warns of, once
};

// The models that time a run. Each text holds settings as the option of that name takes them, such
// as "forwarding=off" or "2-bit,entries=64": "" for the defaults, NULL for no such model.
typedef struct {
    const char *pipeline, *predictor, *dcache, *icache, *l2;
    mlc_Strings sweeps; // each as `--cache-sweep` takes it: "size=64..4K"
    // The instructions of the run, counted from 1, that are kept for its diagram; 0 for none.
    uint64_t diagram_first, diagram_last;
    bool counts_lines; // with no model, it still counts the instructions of each line
} mlc_TimingOptions;

// Whether they ask for anything, which keeps a run from the native engine.
bool mlc_has_timing(const mlc_TimingOptions *options);
// Refused, with what would be right, if a setting is impossible. So is a run with such options.
mlc_Status mlc_check_timing(mlc_Context *context, const mlc_TimingOptions *options);

typedef struct {
    // The native engine installs a handler for SIGSEGV, and gives way to the interpreter where it
    // cannot work. The abstract machine runs only sources, with no debugger and no observer.
    mlc_Engine engine;
    const char *program_name; // SPIM passes it first; the first file's by default
    mlc_Strings arguments;
    uint64_t step_limit, output_limit, time_limit_milliseconds; // 0 for none
    uint32_t heap_size, stack_size;
    bool is_self_modifying, has_delayed_branches, has_delayed_loads;
    bool goes_on_after_fault; // as SPIM does: it is reported among the messages, and skipped
    bool hides_warnings, forbids_files;
    bool has_seed;
    int64_t seed;

    bool is_debugged;   // it can go backwards, and has breakpoints
    bool shows_dialogs; // a dialog stops the run; otherwise it uses the console
    bool checks, traces, profiles;
    bool findings_are_errors; // those of `checks`; the run goes on all the same
    // For assembly that a compiler wrote: the file that `mlc_program_source_name` names, or NULL.
    const mlc_File *source;
    MLC_LIST(mlc_Observer) observers;

    void *user;
    // Receives what the program prints. False, with the reason in `errno`, ends the run. If NULL,
    // see `mlc_run_take_output`.
    bool (*write)(void *user, mlc_Stream stream, const void *bytes, size_t size);
    // May be NULL. It is asked when the input that was given runs out, and gives a number of bytes,
    // 0 at the end, or -1 if none has come: the run then stops for input if it must.
    int64_t (*read)(void *user, mlc_Need need, void *buffer, size_t size);
    // May be NULL. It replaces the context's `open` for the program, and may give
    // MLC_FILE_FORBIDDEN.
    int (*open)(void *user, const mlc_Opening *opening);
    // Starts a note, and does not wait for its end. If NULL, the run warns once that it is silent.
    void (*play)(void *user, const mlc_Sound *sound);

    mlc_TimingOptions timing;
    mlc_TraceFormat trace_format;
    bool separates_trace, counts_mix;
    uint32_t display_delay; // the instructions for which the display device is busy after a byte
    // The first keys of the lab's keypad, as for `mlc_run_press_keys`. If NULL, the keypad also
    // takes keys from the input.
    const char *keypad;
    bool reports_digits;
    bool has_bitmap_over_devices; // then a store there is not for the lab, and gets no warning
} mlc_RunOptions;

// The run stands before its first instruction. `options` may be NULL.
mlc_Status mlc_run_create(mlc_Program *program, const mlc_RunOptions *options, mlc_Run **run);
void mlc_run_destroy(mlc_Run *run);
// MLC_ENGINE_NATIVE starts once a run is long enough to gain by it. This starts it now, or is
// refused.
mlc_Status mlc_run_start_native(mlc_Run *run);

typedef enum {
    // The run can go on.
    MLC_STOP_SLICE,  // it has used up its steps
    MLC_STOP_INPUT,  // it waits for `mlc_run_give_input` or `mlc_run_end_input`
    MLC_STOP_DIALOG, // it waits for `mlc_run_answer`
    MLC_STOP_SLEEP,  // it asks the caller to let `milliseconds` pass
    // Only under the debugger.
    MLC_STOP_GOAL,
    MLC_STOP_BREAKPOINT,
    MLC_STOP_WATCH,
    MLC_STOP_START, // there is no earlier moment
    // The run has ended.
    MLC_STOP_EXIT,
    MLC_STOP_FAULT, // also "failed-check": a compiled program has reported its own error, and
                    // exited
    MLC_STOP_LIMIT, // also "broken-output" and "host-memory", whose status is 1
} mlc_StopKind;

typedef enum { MLC_DIALOG_MESSAGE, MLC_DIALOG_CONFIRM, MLC_DIALOG_INPUT } mlc_DialogKind;
typedef enum { MLC_ANSWER_YES, MLC_ANSWER_NO, MLC_ANSWER_CANCEL } mlc_Answer;

typedef struct {
    const char *name, *value;
    const char *summary;      // the same as `value`, cut to fit in a part of a line
    const char *type;         // NULL if nothing declares one
    const char *expression;   // that names it, for `mlc_run_evaluate`, `_assign` and `_watch`
    uint32_t address, size;   // the size is 0 if it is not in memory
    uint32_t target;          // the address that a pointer or a reference holds, or 0
    uint32_t member_count;    // its elements or fields, or those of what it points to
    const char *value_before; // in a list of changes; else NULL
    uint64_t bits;            // of a number, a register or a pointer
    bool is_parameter;
    bool is_plain_word;   // 32 bits that have no type, and so read as well in any base
    uint64_t bits_before; // in a list of changes
} mlc_Value;

typedef MLC_LIST(mlc_Value) mlc_Values;

typedef struct {
    const char *name;
    const char *call; // `fact(n=3)`
    uint32_t pc;      // in an outer frame, that of the call
    mlc_Range place;
    bool has_variables; // its routine was compiled at level 0
} mlc_Frame;

typedef MLC_LIST(mlc_Frame) mlc_Frames;

typedef struct {
    mlc_StopKind kind;
    uint64_t instructions, cycles; // so far; the first is the debugger's present moment
    uint32_t pc;
    mlc_Range place;    // the line that is about to run, or that faulted
    bool uses_keyboard; // the program has looked at that device, so it wants each key at once

    int status;            // at an end: for a process to exit with
    uint32_t milliseconds; // of a sleep
    uint32_t point;        // the number of the breakpoint or watch
    mlc_DialogKind dialog;
    const char *code;    // of a fault or a limit, such as "bad-address"; it holds forever
    const char *message; // of a fault, a limit or a dialog
    mlc_Strings notes;   // a fault's likely causes
    mlc_Values values;   // those that a fault involves, or the one that a watch saw change
    mlc_Frames frames;   // at a fault, the 100 innermost
} mlc_Stop;

// Runs about `steps` instructions, unless it stops sooner.
mlc_Status mlc_run_advance(mlc_Run *run, uint64_t steps, mlc_Stop *stop);
// The report of the fault or the limit that ended the run, as the command lines print it.
mlc_Status mlc_run_report(mlc_Run *run, mlc_Bytes *text);

// Adds to what the program may read, by system calls or from the keyboard device.
mlc_Status mlc_run_give_input(mlc_Run *run, const void *bytes, size_t size);
void mlc_run_end_input(mlc_Run *run);
// `text` is what was typed, for MLC_DIALOG_INPUT.
mlc_Status mlc_run_answer(mlc_Run *run, mlc_Answer answer, const char *text);
// What was printed since this was last called, if the options have no `write`.
mlc_Status mlc_run_take_output(mlc_Run *run, mlc_Stream stream, mlc_Bytes *output);

// The warnings of the run so far, those of `checks` among them.
mlc_Status mlc_run_warnings(mlc_Run *run, mlc_Diagnostics *warnings);

typedef struct {
    const char *name; // it holds forever
    uint64_t value;
} mlc_Count;

typedef MLC_LIST(mlc_Count) mlc_Counts;

// The lines of `--stats`, by now: "instructions" and "cycles", "collections" if the program has a
// garbage collector, then those of the run's timing models, such as "dcache-misses".
mlc_Status mlc_run_counts(mlc_Run *run, mlc_Counts *counts);

typedef struct {
    const char *file;
    uint32_t line;
    uint64_t instructions, cycles;
} mlc_LineCost;

typedef MLC_LIST(mlc_LineCost) mlc_LineCosts;

typedef enum { MLC_PROFILE_TABLES, MLC_PROFILE_CALLGRIND } mlc_ProfileFormat;

// These need `profiles`. Under the debugger, they count up to the furthest moment.
mlc_Status mlc_run_line_costs(mlc_Run *run, mlc_LineCosts *costs);
mlc_Status mlc_run_profile(mlc_Run *run, mlc_ProfileFormat format, mlc_Bytes *text);

typedef struct {
    uint64_t r_format, i_format, j_format;
    uint64_t alu, jumps, branches, loads, stores, floating_point, others;
} mlc_Mix;

// All 0 without `counts_mix`. Under the debugger, it counts up to the furthest moment.
mlc_Mix mlc_run_mix(const mlc_Run *run);

// MARS's Digital Lab Sim.
typedef struct {
    bool is_used;        // the program has written to it
    uint8_t left, right; // bits 0 to 6 light the segments a to g, and bit 7 the point
    uint8_t row;         // as the program wrote it: a bit for the row, and high ones for interrupts
    int key;             // the one that is down, or -1
    bool is_counting;
} mlc_Lab;

mlc_Lab mlc_run_lab(const mlc_Run *run);
// A hexadecimal digit taps that key. After `+` it is held until the next character, such as `-`.
// The keys wait until the program looks for them. Under the debugger, this drops the future.
mlc_Status mlc_run_press_keys(mlc_Run *run, const char *keys);

// The bitmap display: memory seen as a picture, by rows, with a word 0x00RRGGBB for each unit.
typedef struct {
    uint32_t address;
    uint32_t width, height;           // in pixels, at most MLC_DISPLAY_SIDE_LIMIT
    uint32_t unit_width, unit_height; // the pixels that one word colours; 0 means 1
} mlc_Display;

enum { MLC_DISPLAY_SIDE_LIMIT = 4096 };

// Fills 4 * width * height bytes with red, green, blue and 255. Where there is no memory, it is
// black.
mlc_Status mlc_run_pixels(mlc_Run *run, const mlc_Display *display, uint8_t *pixels);
// Takes `*address`, or sets it to that of a label if one is given. Refused if the program can never
// have memory there.
mlc_Status mlc_run_place_display(mlc_Run *run, const char *label, uint32_t *address);

typedef struct {
    const char *name; // "static data", "global data", "$gp", "heap", "memory map"
    uint32_t address;
} mlc_DisplayBase;

typedef MLC_LIST(mlc_DisplayBase) mlc_DisplayBases;

// The addresses that MARS offers, its default first. They hold forever.
mlc_DisplayBases mlc_display_bases(void);

// ---- Looking into a run that has stopped ------------------------------------------------------

typedef struct {
    uint32_t general[32], floats[32];
    uint32_t pc, hi, lo, float_control;
    uint32_t status, cause, epc, bad_address;
} mlc_Registers;

// The number of `t0`, `8` or `f2`, a name without its `$`. -1 if there is no such register.
int mlc_register_number(const char *name, bool *is_float);

mlc_Registers mlc_run_registers(const mlc_Run *run);
// Gives the number of bytes read, which is less than `size` where the program has no memory.
size_t mlc_run_read(const mlc_Run *run, uint32_t address, void *buffer, size_t size);

typedef MLC_LIST(mlc_Region) mlc_Regions;

// The parts of memory that are in use now: "text", "data", "heap", "stack" and the like.
mlc_Status mlc_run_regions(mlc_Run *run, mlc_Regions *regions);

// A frame is named by its level, 0 for the innermost. Expressions are those of `mlc debug`.
mlc_Status mlc_run_frames(mlc_Run *run, uint32_t first, uint32_t count, mlc_Frames *frames,
                          uint32_t *total);
// Those of the frame's routine; in the outermost frame of a program in assembly, the data labels.
mlc_Status mlc_run_variables(mlc_Run *run, uint32_t level, mlc_Values *variables);

mlc_Status mlc_run_members(mlc_Run *run, uint32_t level, const char *expression, uint32_t first,
                           uint32_t count, mlc_Values *members);

// `format` is a letter of the debugger's `print/F`, or 0 for the value's own.
mlc_Status mlc_run_evaluate(mlc_Run *run, uint32_t level, const char *expression, char format,
                            mlc_Value *value);
// Here a label stands for its address, as it does in assembly.
mlc_Status mlc_run_evaluate_address(mlc_Run *run, uint32_t level, const char *expression,
                                    uint32_t *address);
// Refused if it has a syntax error or an unknown name. Nothing is read.
mlc_Status mlc_run_check_expression(mlc_Run *run, uint32_t level, const char *expression);
// The names that may follow the start of an expression, or of a place, in no order.
mlc_Status mlc_run_complete(mlc_Run *run, uint32_t level, const char *start, bool is_place,
                            mlc_Strings *names);

// A unit of memory of 1, 2, 4 or 8 bytes, named by its address and label. With the format 's' it is
// a string, and with 'i' an instruction; the value's `size` then says where the next one starts.
mlc_Status mlc_run_examine(mlc_Run *run, uint32_t address, uint32_t size, char format,
                           mlc_Value *value);

typedef enum {
    MLC_BANK_GENERAL, // by number, then `$hi`, `$lo` and `$pc`
    MLC_BANK_FLOAT,
    MLC_BANK_CONDITIONS,
    MLC_BANK_EXCEPTIONS, // empty if the program has no handler
} mlc_RegisterBank;

mlc_Status mlc_run_register_bank(mlc_Run *run, mlc_RegisterBank bank, mlc_Values *registers);
// `name` is any name of a register, without its `$`.
mlc_Status mlc_run_register_named(mlc_Run *run, const char *name, mlc_Value *value);

// A line of the program, safe to show on a terminal: cut if very long, and with no control
// character.
typedef struct {
    mlc_Range range;
    const char *text;
} mlc_Line;

typedef MLC_LIST(mlc_Line) mlc_Lines;

typedef struct {
    mlc_Line line, macro_use; // without their indentation; the second has no place outside a macro
    bool is_in_runtime;       // in a compiler's run-time routine, which has no source
} mlc_CodeLine;

// The line that the instruction at an address came from.
mlc_Status mlc_run_line_at(mlc_Run *run, uint32_t address, mlc_CodeLine *line);
// At most `count` lines from the number `first`. Refused if the file has none of them.
mlc_Status mlc_run_lines(mlc_Run *run, const char *file, uint32_t first, uint32_t count,
                         mlc_Lines *lines);

typedef struct {
    mlc_Range place;
    uint32_t address;                    // of its first instruction
    uint32_t routine_start, routine_end; // around that
} mlc_Location;

// `place` is `LINE`, `FILE:LINE`, a routine, a label or `*ADDRESS`, or empty for where the frame
// is. Without `needs_code`, a line is taken as it is and has no addresses.
mlc_Status mlc_run_locate(mlc_Run *run, uint32_t level, const char *place, bool needs_code,
                          mlc_Location *location);

typedef enum {
    MLC_SLOT_VARIABLE,
    MLC_SLOT_PARAMETER,
    MLC_SLOT_SAVED_REGISTER,
    MLC_SLOT_RETURN_ADDRESS,
    MLC_SLOT_STATIC_LINK,
    MLC_SLOT_OTHER,
} mlc_SlotKind;

typedef struct {
    mlc_SlotKind kind;
    mlc_Value value;
    int32_t offset;     // from the frame's `$sp`
    uint32_t call_line; // if it holds the address after a call, that call's line; else 0
} mlc_Slot;

typedef MLC_LIST(mlc_Slot) mlc_Slots;

typedef struct {
    mlc_Slots slots;
    const char *base;   // what the offsets count from: `$sp`, or the label of the globals
    const char *remark; // a sentence, if the frame is empty or not an ordinary one; else NULL
} mlc_FrameLayout;

// The frame's part of the stack, from the highest address down. In assembly, the debugger names the
// slots by replaying the routine, if it was called at most `reach` instructions ago (0 for a reach
// that takes a few milliseconds); otherwise they are read from its prologue.
mlc_Status mlc_run_frame_layout(mlc_Run *run, uint32_t level, uint64_t reach,
                                mlc_FrameLayout *layout);

typedef struct {
    uint32_t address, size;
    const char *type;
    uint32_t member_count;
    mlc_Values members; // the first ones
} mlc_HeapObject;

typedef MLC_LIST(mlc_HeapObject) mlc_HeapObjects;

// At most `count` objects, those nearest to a variable first. In assembly, the blocks of `sbrk`.
mlc_Status mlc_run_heap(mlc_Run *run, uint32_t count, mlc_HeapObjects *objects, bool *has_more);

// Slots of one size. A large object is a block of one slot, and so is a row of free pages.
typedef struct {
    uint32_t address, slot_size, slot_count;
    uint32_t live, free; // a bit for each slot; the others were allocated since the last collection
} mlc_HeapBlock;

typedef MLC_LIST(mlc_HeapBlock) mlc_HeapBlocks;

typedef struct {
    uint32_t collections;
    uint32_t size, live_bytes, new_bytes; // of the whole heap
    mlc_HeapBlocks blocks;
    bool has_more;
} mlc_HeapMap;

// The heap as the program's garbage collector sees it, with its first `count` blocks. Refused if it
// has no collector.
mlc_Status mlc_run_heap_map(mlc_Run *run, uint32_t count, mlc_HeapMap *map);

// ---- Debugging: these need `is_debugged` ------------------------------------------------------

typedef enum {
    MLC_MOVE_CONTINUE,
    MLC_MOVE_STEP, // to the next line, into calls
    MLC_MOVE_NEXT, // the same, over calls
    MLC_MOVE_STEP_INSTRUCTION,
    MLC_MOVE_NEXT_INSTRUCTION,
    MLC_MOVE_FINISH, // to the return of the routine; backwards, to its call
    MLC_MOVE_FIRST_LINE,
} mlc_Move;

typedef struct {
    mlc_Move move;
    bool is_backwards;
    uint32_t count;    // of steps, or of breakpoints and watches to meet; 0 means 1
    uint32_t level;    // the frame that MLC_MOVE_NEXT and MLC_MOVE_FINISH are about
    const char *until; // a place at which to stop too, as at a breakpoint of number 0; or NULL
} mlc_Goal;

// Each of these three sets the goal that `mlc_run_advance` then goes to, a slice at a time. With no
// goal, it continues forwards. After a fault, the run stands just before it.
mlc_Status mlc_run_aim(mlc_Run *run, const mlc_Goal *goal);
// A moment is a number of instructions. Breakpoints on the way are ignored.
mlc_Status mlc_run_aim_at_moment(mlc_Run *run, uint64_t moment);
// Back to the instruction that last wrote a variable, a register or `*ADDRESS`. If none did, the
// stop is MLC_STOP_START, and the run has not moved.
mlc_Status mlc_run_aim_at_last_write(mlc_Run *run, uint32_t level, const char *expression);

// Drops the goal, and gives MLC_STOP_SLICE at a moment that can be looked at: between two slices, a
// move backwards may be anywhere in the past. After MLC_STOP_SLEEP, the sleep is left undone.
mlc_Status mlc_run_interrupt(mlc_Run *run, mlc_Stop *stop);
// Goes back to the start for a new run, which prints again. The breakpoints and watches stay.
mlc_Status mlc_run_restart(mlc_Run *run, bool repeats_input);

// A breakpoint or a watch that has stopped the program.
typedef struct {
    uint32_t point;
    const char *problem; // why its condition had no value, which counts as true; or NULL
    const char *watched; // the expression; NULL for a breakpoint, which has none of the following
    mlc_Range writer;    // the line that has made the change; backwards, that is about to
    mlc_Values changes;
} mlc_Hit;

typedef struct {
    MLC_LIST(mlc_Hit) hits;
    bool is_in_other_call;   // than the one that the move began in
    bool is_before_failure;  // the run has gone back to just before its fault
    const char *result;      // if MLC_MOVE_FINISH has seen a routine return one; else NULL
    bool is_result_declared; // by a compiler; otherwise it is only what `$v0` holds
} mlc_Arrival;

// More about where the last move has stopped.
mlc_Status mlc_run_arrival(mlc_Run *run, mlc_Arrival *arrival);

typedef struct {
    uint64_t now, furthest; // moments
    uint64_t output_size;   // the bytes that the program had printed by now, on both streams
    uint64_t cycles;        // by now
    bool has_ended;         // now is the end of the run
    bool has_files_ahead; // files were read or written later, which dropping the future cannot undo
} mlc_History;

mlc_History mlc_run_history(const mlc_Run *run);
// What the last move changed: variables, if it went by lines of a routine that has some; otherwise
// registers, then memory. At most 100 of each.
mlc_Status mlc_run_changes(mlc_Run *run, mlc_Values *changes);
// Changes the present, and so drops the future.
mlc_Status mlc_run_assign(mlc_Run *run, uint32_t level, const char *target, const char *value);

typedef struct {
    uint32_t number;
    mlc_Range place; // of a breakpoint: a line with no code gives the next that has some
    const char *watched, *condition; // each may be NULL
    bool is_enabled, is_temporary;
    uint64_t hits; // the stops that it has made
} mlc_Point;

typedef MLC_LIST(mlc_Point) mlc_Points;

typedef struct {
    const char *place, *condition;
    uint32_t level;    // the frame in which the place is read: see `mlc_run_locate`
    bool is_temporary; // it is removed at its first stop
} mlc_Breakpoint;

// `place` is `FILE:LINE`, a routine, a label or `*ADDRESS`. A condition may be NULL.
mlc_Status mlc_run_break(mlc_Run *run, const mlc_Breakpoint *breakpoint, mlc_Point *point);
mlc_Status mlc_run_watch(mlc_Run *run, uint32_t level, const char *expression,
                         const char *condition, mlc_Point *point);
mlc_Status mlc_run_remove_point(mlc_Run *run, uint32_t number);

mlc_Status mlc_run_points(mlc_Run *run, mlc_Points *points);
mlc_Status mlc_run_enable_point(mlc_Run *run, uint32_t number, bool is_enabled);
// NULL drops the condition.
mlc_Status mlc_run_set_condition(mlc_Run *run, uint32_t level, uint32_t number,
                                 const char *condition);

// ---- Timing: what the pipeline, the predictor and the caches have seen by now -----------------

typedef struct {
    const char *file;
    uint32_t line;
    mlc_Counts counts; // as `mlc_run_counts` names them, without "cycles"
} mlc_TimedLine;

typedef MLC_LIST(mlc_TimedLine) mlc_TimedLines;

// Each line that has run. One that calls a compiler's run-time routine pays for it.
mlc_Status mlc_run_timed_lines(mlc_Run *run, mlc_TimedLines *lines);

typedef enum {
    MLC_TIMING_SUMMARY, // what a run ends with, for people
    MLC_TIMING_COUNTS,  // in JSON only, as `--stats-out` writes them
    MLC_TIMING_DIAGRAM, // refused if none of its instructions has run
    MLC_TIMING_SWEEP,   // not in LaTeX
    MLC_TIMING_RECENT,  // the diagram of the last few instructions; it needs `is_debugged`
} mlc_TimingReport;

typedef enum { MLC_FIGURE_TEXT, MLC_FIGURE_CSV, MLC_FIGURE_SVG, MLC_FIGURE_LATEX } mlc_FigureFormat;

// The first two reports have one format only, whichever is given.
mlc_Status mlc_run_timing_report(mlc_Run *run, mlc_TimingReport report, mlc_FigureFormat format,
                                 mlc_Bytes *text);

// Needs `is_debugged`. Replaces the models, and goes back to the start of the same run: it has the
// same input, and `mlc_run_aim_at_moment` leads to where it was.
mlc_Status mlc_run_set_timing(mlc_Run *run, const mlc_TimingOptions *options);

typedef enum { MLC_CACHE_DATA, MLC_CACHE_INSTRUCTIONS, MLC_CACHE_SECOND } mlc_CacheLevel;

typedef struct {
    bool is_valid, is_dirty;
    uint32_t tag, address;
    uint32_t age;      // 0 for the newest of its set: by use for LRU, otherwise by arrival
    const char *label; // for the address, such as "table+16"; or NULL
} mlc_CacheLine;

typedef struct {
    uint32_t sets, ways, block_size;
    MLC_LIST(mlc_CacheLine) lines;
} mlc_Cache;

// At most `count` lines from the number `first`. Way W of set S is line S * ways + W.
mlc_Status mlc_run_cache(mlc_Run *run, mlc_CacheLevel level, uint32_t first, uint32_t count,
                         mlc_Cache *cache);

typedef struct {
    uint32_t state; // from 0 to 3, and it says "taken" from 2; `1-bit` has only 0 and 3
    const char *meaning;
    uint32_t if_not_taken, if_taken; // the next state
} mlc_PredictorEntry;

typedef struct {
    const char *kind;
    uint32_t entry_count;           // 0 if it has no table
    uint32_t history, history_bits; // of `gshare`
    MLC_LIST(mlc_PredictorEntry) entries;
    MLC_LIST(mlc_PredictorEntry) states; // all those that an entry can be in
} mlc_Predictor;

// At most `count` entries from the number `first`.
mlc_Status mlc_run_predictor(mlc_Run *run, uint32_t first, uint32_t count,
                             mlc_Predictor *predictor);

typedef enum { MLC_IF, MLC_ID, MLC_EX, MLC_MEM, MLC_WB } mlc_Stage;

typedef enum {
    MLC_CELL_WORK,
    MLC_CELL_STALL,
    MLC_CELL_FROZEN, // everything waits for a cache
    MLC_CELL_BUBBLE, // what is left of a flushed instruction
} mlc_CellKind;

typedef struct {
    mlc_CellKind kind;
    mlc_Stage stage;
} mlc_ChartCell;

typedef struct {
    uint64_t number;  // in the run, from 1; 0 if it is flushed
    const char *text; // empty if nothing was fetched
    mlc_Range place;
    uint32_t first_column;
    MLC_LIST(mlc_ChartCell) cells; // one for each column from there
} mlc_ChartRow;

// What a wire of the textbook's datapath carries. One that does not matter in a cycle is left out.
//
//     IF   pc  pc+4  word  guess (the target, if it is guessed taken)  PCWrite
//     ID   rs  rt  read1  read2  immediate  Stall
//     EX   immediate  ALUOp  result
//     MEM  result  b  data
//     WB   data
//
// From ID on, for as long as they travel: rd RegDst ALUSrc Branch MemRead MemWrite MemtoReg
// RegWrite. Where the operands are used: a b ForwardA ForwardB. Where a branch or a jump is
// decided: taken target PCSrc. Where an instruction is about to be dropped: Flush.
typedef struct {
    mlc_Stage stage;
    const char *name;
    uint32_t value;
    const char *text;
} mlc_Signal;

// Cycles that are all alike, as in a miss or a division, share a column.
typedef struct {
    uint64_t cycle, span;
    MLC_LIST(mlc_Signal) signals; // only from `present_column` on
} mlc_ChartColumn;

typedef enum {
    MLC_HAZARD_FETCH_MISS,
    MLC_HAZARD_DATA_STALL,
    MLC_HAZARD_FORWARD,
    MLC_HAZARD_UNIT,
    MLC_HAZARD_DATA_MISS,
    MLC_HAZARD_WRONG_GUESS,
    MLC_HAZARD_JUMP,
    MLC_HAZARD_EXCEPTION,
} mlc_HazardKind;

typedef struct {
    mlc_HazardKind kind;
    uint32_t row, first_column, end_column;
    int32_t producer; // the row that a stall or a forwarding is about; below 0 if it is not shown
    const char *text; // a clause about the row's instruction, with code in `backquotes`
} mlc_Hazard;

typedef enum {
    MLC_HIT,
    MLC_MISS_COMPULSORY,
    MLC_MISS_CAPACITY,
    MLC_MISS_CONFLICT
} mlc_CacheVerdict;

typedef struct {
    mlc_CacheLevel level;
    uint64_t number; // of the instruction in the run
    const char *instruction;
    mlc_Range place;
    bool is_write;
    uint32_t address, tag, set, offset;
    mlc_CacheVerdict verdict;
    bool is_kept, evicts, writes_back;
    uint32_t way, evicted; // if it is kept; the address of the block that it evicts
} mlc_CacheAccess;

typedef struct {
    uint64_t number;
    const char *instruction;
    mlc_Range place;
    bool is_taken, says_taken, is_wrong;
    uint32_t entry, state; // of the table, before it learnt the outcome
} mlc_Guess;

// The lists go from the oldest to the newest. The next instruction to run is the last row, in IF.
typedef struct {
    MLC_LIST(mlc_ChartRow) rows;
    MLC_LIST(mlc_ChartColumn) columns;
    uint32_t present_column; // the first that has passed since the moment before
    MLC_LIST(mlc_Hazard) hazards;
    MLC_LIST(mlc_CacheAccess) accesses;
    MLC_LIST(mlc_Guess) guesses;
} mlc_Recent;

// Needs `is_debugged`. What the last `count` instructions, from 5 to 200, did in the models.
mlc_Status mlc_run_recent(mlc_Run *run, uint32_t count, mlc_Recent *recent);

// ---- The workbench: grammars, regular expressions and automata --------------------------------

// All that was asked about one grammar, expression or automaton. An error in it is no failure: the
// study's diagnostics list it.
typedef struct mlc_Study mlc_Study;

// JSON is for programs, and DOT draws trees and automata. The others are for people.
typedef enum {
    MLC_STUDY_TEXT,
    MLC_STUDY_MARKDOWN,
    MLC_STUDY_LATEX,
    MLC_STUDY_JSON,
    MLC_STUDY_DOT,
    MLC_STUDY_LATEX_FRAGMENT, // to `\input`; it needs the packages longtable and tikz
    MLC_STUDY_SVG,            // the text and the tables, without the automata
} mlc_StudyFormat;

typedef struct {
    mlc_StudyFormat format;
    uint32_t state_limit; // of an automaton
    const char *name;     // stands for the file in an error that has no place; may be NULL
    bool has_steps;       // make walkthroughs too, and the drawings that only they need
    // A student's answer, or NULL. The result is then its marks, and not for DOT.
    const mlc_File *answer;
    bool has_hints_only; // the marks say where each mistake is, and no more
} mlc_StudyOptions;

typedef enum {
    MLC_METHOD_ANY, // LALR(1), but the summary compares all the methods
    MLC_METHOD_LL1,
    MLC_METHOD_LR0,
    MLC_METHOD_SLR,
    MLC_METHOD_LALR,
    MLC_METHOD_LR1,
    // These two have no table, and parse by any grammar.
    MLC_METHOD_EARLEY,
    MLC_METHOD_BACKTRACK,
} mlc_Method;

typedef enum {
    MLC_NOTATION_GUESSED,
    MLC_NOTATION_WORDS,
    MLC_NOTATION_LETTERS,
    MLC_NOTATION_YACC,
    MLC_NOTATION_MENHIR, // ocamlyacc's too
    MLC_NOTATION_ANTLR,
    MLC_NOTATION_JFLAP,
} mlc_Notation;

typedef enum {
    MLC_TRANSFORM_LEFT_RECURSION,
    MLC_TRANSFORM_LEFT_FACTOR,
    MLC_TRANSFORM_USELESS,
    MLC_TRANSFORM_EPSILON,
    MLC_TRANSFORM_UNIT,
    MLC_TRANSFORM_CHOMSKY,
} mlc_Transform;

typedef enum {
    MLC_GRAMMAR_RULES = 1 << 0,
    MLC_GRAMMAR_SETS = 1 << 1, // nullable, FIRST and FOLLOW
    MLC_GRAMMAR_PROBLEMS = 1 << 2,
    MLC_GRAMMAR_STATES = 1 << 3,
    MLC_GRAMMAR_TABLE = 1 << 4,
    MLC_GRAMMAR_CONFLICTS = 1 << 5,
    MLC_GRAMMAR_COMPACTION = 1 << 6,
    MLC_GRAMMAR_EXAMPLES = 1 << 7, // the shortest words
    MLC_GRAMMAR_AMBIGUITY = 1 << 8,
    MLC_GRAMMAR_PROCEDURES = 1 << 9, // of recursive descent; an input is then parsed by them
    MLC_GRAMMAR_MERGES = 1 << 10,    // from LR(1) to LALR(1)
    MLC_GRAMMAR_PDA = 1 << 11,       // the pushdown automaton; likewise
    MLC_GRAMMAR_C_PROGRAM = 1 << 12, // the procedures, as a program
    // Those that DOT can draw, those that LL(1) lacks, and those that depend on the method.
    MLC_GRAMMAR_DRAWN_VIEWS = MLC_GRAMMAR_STATES | MLC_GRAMMAR_AMBIGUITY | MLC_GRAMMAR_PDA,
    MLC_GRAMMAR_LR_VIEWS = MLC_GRAMMAR_STATES | MLC_GRAMMAR_COMPACTION,
    MLC_GRAMMAR_METHOD_VIEWS = MLC_GRAMMAR_LR_VIEWS | MLC_GRAMMAR_TABLE | MLC_GRAMMAR_CONFLICTS,
} mlc_GrammarView;

typedef struct {
    mlc_StudyOptions study;
    mlc_Notation notation;
    bool is_ebnf;
    MLC_LIST(mlc_Transform) transforms; // applied first, in order
    mlc_Method method;
    uint32_t views;    // a union of mlc_GrammarView; with none and no input, a summary
    const char *input; // tokens to parse step by step, or NULL
    // Each of these four may be NULL.
    const mlc_File *input_file; // in place of `input`
    const mlc_File *scanner;    // of Lex or ocamllex: the input is then a text for it to cut
    const mlc_File *other;      // a grammar to compare with
    const char *first;          // a string of symbols whose FIRST is wanted
    bool evaluates;             // run the rules' actions on the input; not with transforms
    uint32_t max_length;        // of the words that a search tries; 0 for a quick search
} mlc_GrammarOptions;

enum { MLC_WORD_LENGTH_LIMIT = 500 }; // the highest `max_length`

typedef enum {
    MLC_REGEX_TREE = 1 << 0, // not for an automaton
    MLC_REGEX_NFA = 1 << 1,
    MLC_REGEX_DFA = 1 << 2,
    MLC_REGEX_MINIMAL = 1 << 3,
    MLC_REGEX_EXPRESSION = 1 << 4, // the way back, by state elimination
    MLC_REGEX_WORDS = 1 << 5,      // empty, finite or infinite; the first words; a pumping split
    MLC_REGEX_OPERATIONS = 1 << 6, // the construction of each operation
} mlc_RegexView;

typedef enum {
    MLC_SYNTAX_USUAL,
    MLC_SYNTAX_LEX,
    MLC_SYNTAX_TEXTBOOK, // `+` is union
} mlc_RegexSyntax;

typedef enum {
    MLC_CLOSURE_COMPLEMENT,
    MLC_CLOSURE_REVERSE,
    MLC_CLOSURE_INTERSECT,
    MLC_CLOSURE_UNION,
    MLC_CLOSURE_MINUS,
} mlc_ClosureKind;

// An operation on the language. The last three kinds take an expression, or else an automaton.
typedef struct {
    mlc_ClosureKind kind;
    const char *expression;
    const mlc_File *automaton;
} mlc_Closure;

typedef struct {
    mlc_StudyOptions study;
    bool has_course_syntax; // 0 is the empty language, and blanks are ignored
    uint32_t views;         // a union of mlc_RegexView; with none, all the steps if they are short
    mlc_Strings words;      // to accept or reject
    const char *other;      // an expression to compare with, or NULL
    uint32_t size_limit;    // of the expression that state elimination makes
    mlc_RegexSyntax syntax;
    const mlc_File *other_automaton;  // to compare with, in place of `other`
    MLC_LIST(mlc_Closure) operations; // applied first, in order
    const char *alphabet;             // such as "ab" or "[a-z]"; NULL for the characters named
} mlc_RegexOptions;

typedef enum {
    MLC_SCANNER_RULES = 1 << 0,
    MLC_SCANNER_NFA = 1 << 1,
    MLC_SCANNER_DFA = 1 << 2,
    MLC_SCANNER_MINIMAL = 1 << 3,
    MLC_SCANNER_PROBLEMS = 1 << 4,
} mlc_ScannerView;

typedef struct {
    mlc_StudyOptions study;
    uint32_t views;        // a union of mlc_ScannerView; with none and no input, a summary
    const mlc_File *input; // a text to scan, or NULL
    // The condition or entry point to start in, or NULL. With no input, only its automata are
    // shown.
    const char *start;
    const mlc_File *other;  // a scanner to compare with, or NULL
    bool warns_of_problems; // they are diagnostics too, as an editor wants them
} mlc_ScannerOptions;

// Each is refused if the options ask for a view that the method, the subject or the format lacks.
// `options` may be NULL.
mlc_Status mlc_study_grammar(mlc_Context *context, const mlc_File *grammar,
                             const mlc_GrammarOptions *options, mlc_Study **study);
mlc_Status mlc_study_regex(mlc_Context *context, const char *expression,
                           const mlc_RegexOptions *options, mlc_Study **study);
mlc_Status mlc_study_automaton(mlc_Context *context, const mlc_File *automaton,
                               const mlc_RegexOptions *options, mlc_Study **study);
// The file is for Lex or for ocamllex.
mlc_Status mlc_study_scanner(mlc_Context *context, const mlc_File *scanner,
                             const mlc_ScannerOptions *options, mlc_Study **study);
void mlc_study_destroy(mlc_Study *study);

// What the comparison with the `other` grammar found. It holds as long as the study.
typedef struct {
    bool is_found;            // a word that only one of the two derives
    bool is_in_first;         // that is the grammar studied, not the other
    bool is_shortest;         // else the two agree on the words of up to `searched_length` tokens
    mlc_Strings word;         // its terminals
    uint32_t searched_length; // in tokens
} mlc_GrammarDifference;

mlc_GrammarDifference mlc_study_difference(const mlc_Study *study);

// The grammar that a language's own parser is made from. It holds forever. Assembly has none.
mlc_File mlc_grammar_of(mlc_Language language);
// Likewise, its scanner.
mlc_File mlc_scanner_of(mlc_Language language);

// How an expression, an automaton or a scanner compares with the other one of its options.
typedef struct {
    bool is_made;       // false after an error or a limit, or if there is no other
    bool is_equivalent; // two scanners are if no text was found on which their tokens differ
    mlc_Bytes word;     // else a word that only one accepts, or such a text
    bool is_in_first;   // the word is accepted by the subject, not by the other
} mlc_Equivalence;

// It holds as long as the study.
mlc_Equivalence mlc_study_equivalence(const mlc_Study *study);

typedef enum {
    MLC_OUTCOME_DONE,
    MLC_OUTCOME_ERROR, // the diagnostics have one, or the parser rejected the input
    MLC_OUTCOME_LIMIT, // the study shows what it could without passing a limit of the options
} mlc_StudyOutcome;

mlc_StudyOutcome mlc_study_outcome(const mlc_Study *study);
// They hold as long as the study.
mlc_Diagnostics mlc_study_diagnostics(const mlc_Study *study);
// The same, as the command lines print them.
mlc_Status mlc_study_report(mlc_Study *study, mlc_Style style, mlc_Bytes *text);
// The whole result, in the format of the options.
mlc_Status mlc_study_text(mlc_Study *study, mlc_Bytes *text);

typedef enum {
    MLC_PART_HEADING,
    MLC_PART_SENTENCE,
    MLC_PART_TABLE,
    MLC_PART_LISTING,
    MLC_PART_TREE,
    MLC_PART_AUTOMATON, // the picture of the table that follows
} mlc_PartKind;

typedef struct {
    const char *title;
    bool is_right_aligned;
    bool starts_group; // a rule is drawn before it
} mlc_Column;

// A verdict: a method that suits or a word accepted; a conflict or a rejection.
typedef enum { MLC_TONE_PLAIN, MLC_TONE_GOOD, MLC_TONE_BAD } mlc_Tone;

typedef struct {
    uint32_t cell; // its index in `cells`
    mlc_Tone tone;
} mlc_CellMark;

typedef struct {
    mlc_PartKind kind;
    const char *text; // of a heading or a sentence, with code in `backquotes`; or of a listing
    MLC_LIST(mlc_Column) columns;
    mlc_Strings cells;   // row after row, without the titles; a cell may have several lines
    uint32_t node_count; // of a tree or an automaton, to judge whether it is worth drawing
    // What it is about, in any language. Of a grammar: "grammar" (as transformed), "sizes",
    // "methods", "rules", "nullable", "first", "follow", "sets", "problems", "states", "table",
    // "conflicts", "proof" (of a conflict), "compaction", "examples", "ambiguity", "procedures",
    // "program", "merges", "pda", "first-of", "comparison"; of its parse: "tokens", "parse",
    // "repair", "derivation", "tree", "other-tree", "values", "printed" or "outcome". Otherwise:
    // "sizes", "tree", "nfa", "dfa", "rounds", "minimal", "expression", "words", "comparison",
    // "first operand", "second operand", "operation", "language" or "pumping"; and of a scanner
    // also "rules", "problems", "notes" and "tokens".
    const char *topic;
    mlc_Tone tone; // of a sentence
    MLC_LIST(mlc_CellMark) marks;
} mlc_Part;

typedef MLC_LIST(mlc_Part) mlc_Parts;

// The result as data, if its format is for people. The parts hold as long as the study.
mlc_Status mlc_study_parts(mlc_Study *study, mlc_Parts *parts);
// One part alone. Refused for JSON, and where the format cannot show the part: DOT is for a tree or
// an automaton, and only DOT and LaTeX draw an automaton.
mlc_Status mlc_study_export(mlc_Study *study, size_t part, mlc_StudyFormat format, mlc_Bytes *text);
// The words of the file, in order. Nonterminals and states are MLC_WORD_ROUTINE, and terminals and
// letters MLC_WORD_STRING. An expression has none. They hold as long as the study.
mlc_Status mlc_study_highlights(mlc_Study *study, mlc_Highlights *highlights);

// A walkthrough tells a construction a step at a time, over the study's finished parts. A row, a
// cell, a node or an edge is hidden until the first step at which it appears, if there is one. A
// cell is also hidden with its row, and an edge with either of its ends.

#define MLC_NO_NUMBER UINT32_MAX
enum { MLC_WALKTHROUGH_LIMIT = 5000 };

typedef enum { MLC_CUE_APPEARS, MLC_CUE_IS_USED } mlc_CueKind;

typedef struct {
    mlc_CueKind kind;
    uint32_t part;
    // In a table, a row and a column. In a drawing, whose node K is `nK`, the ends of an edge.
    // `second` is MLC_NO_NUMBER for a whole row, and for a node.
    uint32_t first, second;
    const char *text; // what the cell holds from this step on; NULL for its final text
} mlc_Cue;

typedef struct {
    const char *symbol; // NULL at the bottom of an LR stack
    uint32_t state;     // MLC_NO_NUMBER for LL(1)
    bool is_used;       // the step takes it off
    const char *value;  // that an action or the token gave it, or NULL
} mlc_StackItem;

// Where a scanner is in its text, in bytes.
typedef struct {
    uint32_t start;      // of the token
    uint32_t matched_to; // the end of the longest match so far
    uint32_t read_to;
    bool is_blocked; // no transition reads what comes next
    bool is_taken;   // the match is settled, and goes to `rule`; 0 is Lex's default rule
    uint32_t rule;
    const char *token;  // what that returns, or NULL
    uint32_t condition; // in the order of the file
} mlc_ScanPlace;

typedef struct {
    const char *text; // a sentence, with code in `backquotes`
    MLC_LIST(mlc_Cue) cues;
    MLC_LIST(mlc_StackItem) stack; // a parser's, from the top; a long one ends in "…"
    mlc_Strings input;             // what is left to read; likewise
    const char *picture;           // DOT that stands for the topic's automaton, or NULL
    mlc_ScanPlace place;           // for the topic "tokens"
} mlc_WalkStep;

typedef struct {
    const char *topic; // "sets", "states", "parse", "nfa", "dfa", "minimal", "expression", "words"
    MLC_LIST(mlc_WalkStep) steps; // none if there would be more than MLC_WALKTHROUGH_LIMIT
} mlc_Walkthrough;

typedef MLC_LIST(mlc_Walkthrough) mlc_Walkthroughs;

// With `has_steps`: one for each construction that is shown, and one for each word. They hold as
// long as the study.
mlc_Status mlc_study_walkthroughs(mlc_Study *study, mlc_Walkthroughs *walkthroughs);

// ---- Exercises, and the marks of an answer ----------------------------------------------------

typedef enum {
    MLC_EXERCISE_REGEX,
    MLC_EXERCISE_DETERMINISE,
    MLC_EXERCISE_MINIMISE,
    MLC_EXERCISE_SCANNER,
    MLC_EXERCISE_SETS,
    MLC_EXERCISE_LL1,
    MLC_EXERCISE_SLR,
    MLC_EXERCISE_LALR,
    MLC_EXERCISE_AMBIGUITY,
    MLC_EXERCISE_PIPELINE,
    MLC_EXERCISE_CACHE,
} mlc_ExerciseKind;

typedef struct {
    mlc_StudyOptions study;
    mlc_ExerciseKind kind;
    uint32_t seed;
    uint32_t level;    // 1, 2 or 3
    bool shows_answer; // worked out, in place of the forms
    // NULL, or what to ask about in place of something made up: an automaton or an expression for
    // the first three kinds, and a grammar from MLC_EXERCISE_SETS to MLC_EXERCISE_AMBIGUITY.
    const mlc_File *subject;
    bool is_expression, has_course_syntax;
    mlc_Notation notation;
    bool is_ebnf;
} mlc_ExerciseOptions;

// The parts are a "title", the question, a heading "answer", and what follows. A "form" is a table
// whose blank cells are to be filled in; with tabs between its cells, it can be read as an answer.
mlc_Status mlc_study_exercise(mlc_Context *context, const mlc_ExerciseOptions *options,
                              mlc_Study **study);

typedef enum {
    MLC_MISTAKE_WRONG,
    MLC_MISTAKE_MISSING,
    MLC_MISTAKE_EXTRA,
    MLC_MISTAKE_UNANSWERED, // only an exercise must be answered whole
    MLC_MISTAKE_UNREADABLE, // it is among the diagnostics too
} mlc_MistakeKind;

typedef struct {
    mlc_MistakeKind kind;
    mlc_Range range;     // no place for what is left out
    uint32_t cell;       // in a table, its place in its row, from 0; else MLC_NO_NUMBER
    const char *subject; // such as "FOLLOW(E)"
    const char *message; // a sentence, with code in `backquotes`
} mlc_Mistake;

typedef struct {
    uint32_t line, cell;
} mlc_AnswerCell;

typedef struct {
    bool is_marked; // there is an answer, it answers something, and all of it could be read
    bool is_right;
    uint32_t answer_count, right_count; // of its sets, cells, states and the like
    MLC_LIST(mlc_Mistake) mistakes;     // in the order of the file
    MLC_LIST(mlc_AnswerCell) checked;   // the cells of its tables that were judged, right or wrong
} mlc_Marks;

// They hold as long as the study. The outcome of a wrong answer is MLC_OUTCOME_ERROR.
mlc_Marks mlc_study_marks(const mlc_Study *study);

// ---- Marking: an assignment, and the marks of a submission ------------------------------------

// What docs/assignment-format.md describes. Once it is made, marking only reads it: so several
// threads may mark against one assignment, each with a context of its own.
typedef struct mlc_Assignment mlc_Assignment;
typedef struct mlc_Marking mlc_Marking;

// A plain scalar may be a number, a boolean or nothing, as in YAML. A quoted one is always text.
typedef enum { MLC_NODE_PLAIN, MLC_NODE_QUOTED, MLC_NODE_LIST, MLC_NODE_MAP } mlc_NodeKind;

// The assignment's file, as a reader of YAML has parsed it.
typedef struct mlc_Node mlc_Node;
struct mlc_Node {
    mlc_NodeKind kind;
    mlc_Bytes text;           // of a scalar
    MLC_LIST(mlc_Node) items; // of a map: each key, then its value
    uint32_t line, column;    // from 1, as in an mlc_Position
};

typedef struct {
    void *user;
    // Gives a file that the assignment names, and NULL; or else the reason why it cannot be had.
    // The contents must hold until `mlc_assignment_create` returns.
    const char *(*read)(void *user, const char *name, mlc_Bytes *contents);
} mlc_AssignmentOptions;

// Checks the tree, reads its files and runs the reference. A mistake is no failure: the
// diagnostics list it, at its place in `file`.
mlc_Status mlc_assignment_create(mlc_Context *context, const mlc_File *file, const mlc_Node *tree,
                                 const mlc_AssignmentOptions *options, mlc_Assignment **assignment);
void mlc_assignment_destroy(mlc_Assignment *assignment);
// They hold as long as the assignment.
mlc_Diagnostics mlc_assignment_diagnostics(const mlc_Assignment *assignment);
// The same, as the command lines print them.
mlc_Status mlc_assignment_report(mlc_Assignment *assignment, mlc_Style style, mlc_Bytes *text);

typedef struct {
    const char *name;
    double points;
    bool is_hidden;
} mlc_CaseFacts;

typedef struct {
    const char *name; // its key, such as "forbid" or "at-most"
    const char *text; // what it asks, with code in `backquotes`
    double cost;
} mlc_RuleFacts;

typedef struct {
    const char *title, *description;
    double total;
    MLC_LIST(mlc_CaseFacts) cases;
    MLC_LIST(mlc_RuleFacts) rules;
    mlc_Strings files; // the names of those that it has read
    mlc_Files starter; // what a student begins with: one file at least
    bool has_secrets;  // a reference, or a hidden case
    // For a class of compilers, which the caller runs. `compiler` is NULL for any other.
    const char *build, *compiler;
    uint64_t build_milliseconds, compiler_milliseconds;
    mlc_Files linked, includable; // those of `with` and of `include`
} mlc_AssignmentFacts;

// Of an assignment that has no error. They hold as long as it does.
mlc_AssignmentFacts mlc_assignment_facts(const mlc_Assignment *assignment);
// An assignment for students, as one file of YAML: the open cases, with all that the reference
// gives to them, and the files that they need. Refused for a class of compilers.
mlc_Status mlc_assignment_handout(mlc_Assignment *assignment, mlc_Bytes *text);

typedef enum {
    MLC_COMPILER_ACCEPTED,
    MLC_COMPILER_REFUSED,
    MLC_COMPILER_CRASHED,
    MLC_COMPILER_TIMED_OUT,
    MLC_COMPILER_NOT_STARTED,
} mlc_CompilerEnding;

typedef struct {
    mlc_CompilerEnding ending;
    mlc_Bytes result, messages; // they must hold until the next compilation
} mlc_Compilation;

typedef struct {
    bool shows_hidden_cases; // as if they were open: for the teacher alone
    void *user;
    // May be NULL. It is asked between slices of a run, and true has the marking refused.
    bool (*is_interrupted)(void *user);
    // For a class of compilers: runs the student's. `result_name` has the suffix of the result.
    mlc_Compilation (*compile)(void *user, const mlc_File *source, const char *result_name);
    // If not NULL, nothing is run: the mark is 0, for this reason. Its first line is a sentence,
    // and the others are quoted.
    const char *obstacle;
    bool allows_native; // long runs may use MLC_ENGINE_NATIVE; the marks are the same
} mlc_MarkingOptions;

// `files` are all that was handed in, of any kind, with `/` between the folders of their names.
// The submission reaches nothing else, whatever the context's callbacks. `options` may be NULL.
mlc_Status mlc_mark(mlc_Context *context, const mlc_Assignment *assignment, mlc_Files files,
                    const mlc_MarkingOptions *options, mlc_Marking **marking);
void mlc_marking_destroy(mlc_Marking *marking);

// All the text of a mark is valid UTF-8, with no control character but the ends of lines.
typedef struct {
    const char *message;   // with code in `backquotes`
    const char *file;      // one of the student's own, or NULL
    uint32_t line;         // 0 for none
    const char *quotation; // that line, or what a command printed; or NULL
    mlc_Strings notes;
} mlc_Remark;

typedef MLC_LIST(mlc_Remark) mlc_Remarks;

typedef struct {
    const char *subject; // "`$v0`", "output"
    const char *expected, *got;
    // For texts, of which only the lines near the difference are given, each with `↵` for its end:
    // the number of the first, and of the one that differs, if one can be named. Otherwise 0.
    uint32_t first_line, different_line;
} mlc_Mismatch;

typedef struct {
    const char *name;
    double score, total;
    bool is_hidden;
    const char *verdict; // "pass", "wrong-result"...; a hidden case has only "pass" or "fail"
    const char *summary; // the same, in words
    // None of the following tells of a hidden case.
    const char *call;  // `dot([1, 2], [3, 4], 2)`, or what else was tried; or NULL
    const char *input; // its first lines, or NULL
    MLC_LIST(mlc_Mismatch) mismatches;
    mlc_Remarks remarks;
    uint64_t instructions, cycles;
} mlc_CaseMark;

typedef struct {
    mlc_RuleFacts rule;
    mlc_Remarks remarks;
} mlc_Deduction;

typedef struct {
    double score, total;
    const char *problem; // why nothing could be run, in one sentence; or NULL
    mlc_Remarks remarks; // about the whole submission, such as its errors
    MLC_LIST(mlc_CaseMark) cases;
    MLC_LIST(mlc_Deduction) deductions;
} mlc_Mark;

// It holds as long as the marking.
mlc_Mark mlc_marking_result(const mlc_Marking *marking);
// The same, as `mlc grade --json` has it for a submission of that name.
mlc_Status mlc_marking_json(mlc_Marking *marking, const char *name, mlc_Bytes *text);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
