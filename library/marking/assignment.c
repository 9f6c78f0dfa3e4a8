// Reads the top of an assignment, and answers questions about it.
#include <string.h>

#include "base/host/host.h"
#include "base/strings.h"
#include "library/analysis.h"
#include "library/marking/budgets.h"
#include "library/marking/nodes.h"
#include "library/marking/reference.h"
#include "library/marking/selection.h"

enum { BUILD_SECONDS = 120, COMPILER_SECONDS = 10, SECONDS_LIMIT = 86400 };

const char *const WORK_KIND_NAMES[] = {"program", "compiler", "regex",  "automaton",
                                       "scanner", "grammar",  "answer", NULL};

bool names_have(const NameList *names, const char *name) {
    FOR_EACH (each, names)
        if (strcmp(*each, name) == 0)
            return true;
    return false;
}

bool assignment_has_rule(const mlc_Assignment *assignment, GradingRuleKind kind) {
    FOR_EACH (rule, &assignment->rules)
        if (rule->kind == kind)
            return true;
    return false;
}

bool assignment_has_calls(const mlc_Assignment *assignment) {
    FOR_EACH (exercise, &assignment->cases)
        if (exercise->label)
            return true;
    return false;
}

const mlc_File *files_find_by_name(const FileList *files, const char *path) {
    FOR_EACH (file, files)
        if (string_equals_ignoring_case(host_path_name(file->name), host_path_name(path)))
            return file;
    return NULL;
}

// ---- The keys ----

static void refuse_keys(NodeReader *reader, const char *const *keys) {
    mlc_Assignment *assignment = reader->assignment;
    for (; *keys; keys++)
        if (node_find(assignment->tree, *keys))
            node_error(assignment, node_find(assignment->tree, *keys) - 1,
                       "`%s` has no meaning for this kind of assignment", *keys);
}

static void read_kind(NodeReader *reader, const mlc_Node *tree) {
    mlc_Assignment *assignment = reader->assignment;
    NodeList cases = node_items(node_find(tree, "cases"));
    uint32_t kind = node_find(tree, "compiler")                         ? WORK_COMPILER
                    : cases.count && node_find(cases.items, "exercise") ? WORK_ANSWER
                    : assignment->reference.count
                        ? selection_kind_of(assignment->reference.items[0].name)
                        : WORK_PROGRAM;
    node_choice(reader, node_find(tree, "kind"), WORK_KIND_NAMES, &kind);
    assignment->kind = kind;
    if (kind != WORK_COMPILER)
        refuse_keys(reader, (const char *const[]){"build", "compiler", "result", "timeouts", NULL});
    else
        refuse_keys(reader,
                    (const char *const[]){"reference", "language", "level", "starter", NULL});
    uint32_t syntax = MLC_SYNTAX_USUAL;
    node_choice(reader, node_find(tree, "syntax"),
                (const char *const[]){"usual", "lex", "textbook", NULL}, &syntax);
    assignment->syntax = syntax;
    if (kind != WORK_REGEX && kind != WORK_AUTOMATON)
        refuse_keys(reader, (const char *const[]){"syntax", NULL});
    if (kind > WORK_COMPILER)
        refuse_keys(reader, (const char *const[]){"with", "include", "language", "dialect",
                                                  "delayed-branches", "level", "timing", "limits",
                                                  "rules", "match", "tolerance", NULL});
}

static uint64_t read_timeout(NodeReader *reader, const mlc_Node *node, double seconds) {
    node_real(reader, node, 0.001, SECONDS_LIMIT, &seconds);
    return (uint64_t)(seconds * 1000 + 0.5);
}

static void read_commands(NodeReader *reader, const mlc_Node *tree) {
    static const char *const results[] = {"assembly", "ir", "am", NULL};
    static const char *const names[] = {"program.s", "program.ir", "program.am"};
    mlc_Assignment *assignment = reader->assignment;
    mlc_Bytes build = {0}, compiler = {0};
    node_text(reader, node_find(tree, "build"), &build);
    node_text(reader, node_find(tree, "compiler"), &compiler);
    if (!compiler.size)
        node_error(assignment, node_find(tree, "compiler") ?: tree, "the key `%s` is missing",
                   "compiler");
    uint32_t result = 0;
    assignment->takes_any_result =
        !node_choice(reader, node_find(tree, "result"), results, &result);
    assignment->result_name = names[result];
    const mlc_Node *timeouts = node_find(tree, "timeouts");
    node_is_map_of(reader, timeouts, (const char *const[]){"build", "compiler", NULL});
    mlc_AssignmentFacts *facts = &assignment->facts;
    facts->build = build.bytes;
    facts->compiler = compiler.bytes;
    facts->build_milliseconds = read_timeout(reader, node_find(timeouts, "build"), BUILD_SECONDS);
    facts->compiler_milliseconds =
        read_timeout(reader, node_find(timeouts, "compiler"), COMPILER_SECONDS);
}

static void read_language(NodeReader *reader, const mlc_Node *node) {
    mlc_Assignment *assignment = reader->assignment;
    const char *name = node_name(reader, node);
    if (!name)
        return;
    assignment->language = strcmp(name, "assembly") == 0
                               ? MLC_LANGUAGE_ASSEMBLY
                               : mlc_language_named(name)
                                     ?: mlc_language_of(arena_format(reader->arena, ".%s", name));
    if (!assignment->language)
        node_error(assignment, node, "expected `assembly`, or a language that `--lang` takes");
}

static void read_machine(NodeReader *reader, const mlc_Node *tree) {
    static const char *const dialects[] = {"automatic", "spim", "mars", NULL};
    mlc_Assignment *assignment = reader->assignment;
    uint32_t dialect = MLC_DIALECT_AUTOMATIC;
    node_choice(reader, node_find(tree, "dialect"), dialects, &dialect);
    assignment->dialect = dialect;
    node_boolean(reader, node_find(tree, "delayed-branches"), &assignment->has_delayed_branches);
    budgets_read_models(reader, node_find(tree, "timing"));
    read_language(reader, node_find(tree, "language"));
}

// The optimiser removes calls, and has conventions of its own.
static void read_level(NodeReader *reader, const mlc_Node *node) {
    mlc_Assignment *assignment = reader->assignment;
    bool judges_calls = assignment_has_rule(assignment, GRADING_CALLS) ||
                        assignment_has_rule(assignment, GRADING_RECURSIVE) ||
                        assignment_has_rule(assignment, GRADING_CONVENTIONS);
    int64_t level = judges_calls ? 0 : 2;
    node_integer(reader, node, 0, 2, &level);
    assignment->level = (uint32_t)level;
}

void assignment_require_assembly(mlc_Assignment *assignment, const mlc_Node *node) {
    assignment->takes_any_result = false;
    bool is_assembly = assignment->kind == WORK_COMPILER
                           ? mlc_language_of(assignment->result_name) == MLC_LANGUAGE_ASSEMBLY
                           : !assignment->language || assignment->language == MLC_LANGUAGE_ASSEMBLY;
    if (is_assembly)
        assignment->language = MLC_LANGUAGE_ASSEMBLY;
    else
        node_error(assignment, node, "this is only for programs in assembly");
}

static void read_teacher_files(NodeReader *reader, const mlc_Node *tree) {
    mlc_Assignment *assignment = reader->assignment;
    assignment->linked = node_files(reader, node_find(tree, "with"));
    assignment->includable = node_files(reader, node_find(tree, "include"));
    if (assignment->linked.count)
        assignment_require_assembly(assignment, node_find(tree, "with"));
    reader->is_public = false;
    FileList starter = node_files(reader, node_find(tree, "starter"));
    assignment->facts.starter = (mlc_Files){starter.items, starter.count};
}

static void refuse_public_reference(NodeReader *reader, const mlc_Node *tree) {
    static const char *const keys[] = {"with", "include", "starter"};
    for (size_t index = 0; index < COUNT_OF(keys); index++) {
        NodeList names = node_items(node_find(tree, keys[index]));
        FOR_EACH (name, &names)
            FOR_EACH (file, &reader->assignment->reference)
                if (strcmp(file->name, name->text.bytes) == 0)
                    node_error(reader->assignment, name,
                               "students get this file, so it cannot be the reference too");
    }
}

static void read_tree(NodeReader *reader, const mlc_Node *tree) {
    static const char *const keys[] = {
        "title",     "description", "kind",      "language", "with",
        "include",   "starter",     "reference", "limits",   "match",
        "tolerance", "rules",       "cases",     "dialect",  "delayed-branches",
        "level",     "timing",      "build",     "compiler", "result",
        "timeouts",  "syntax",      "contents",  NULL};
    mlc_Assignment *assignment = reader->assignment;
    if (!node_is_map_of(reader, tree, keys) && tree->kind != MLC_NODE_MAP)
        return;
    mlc_Bytes description = {0};
    node_text(reader, node_find(tree, "description"), &description);
    assignment->facts.description = description.bytes ?: "";
    assignment->facts.title = node_name(reader, node_find(tree, "title")) ?: "";
    node_is_map_of(reader, node_find(tree, "contents"), NULL);
    assignment->reference = node_files(reader, node_find(tree, "reference"));
    refuse_public_reference(reader, tree);
    read_kind(reader, tree);
    if (assignment->kind == WORK_COMPILER)
        read_commands(reader, tree);
    read_machine(reader, tree);
    reader->is_public = true;
    read_teacher_files(reader, tree);
    cases_read(reader, tree);
    rules_read(reader, node_find(tree, "rules"));
    read_level(reader, node_find(tree, "level"));
}

// ---- The facts ----

static void list_cases(mlc_Assignment *assignment) {
    mlc_AssignmentFacts *facts = &assignment->facts;
    mlc_CaseFacts *cases =
        NEW_ARRAY(&assignment->object.arena, mlc_CaseFacts, assignment->cases.count);
    facts->cases.items = cases;
    facts->has_secrets = assignment->reference.count;
    FOR_EACH (exercise, &assignment->cases) {
        cases[facts->cases.count++] = (mlc_CaseFacts){
            exercise->name, points_as_number(exercise->points), exercise->is_hidden};
        facts->has_secrets |= exercise->is_hidden;
        assignment->total += exercise->points;
    }
    facts->total = points_as_number(assignment->total);
}

static void gather_facts(mlc_Assignment *assignment) {
    Arena *arena = &assignment->object.arena;
    mlc_AssignmentFacts *facts = &assignment->facts;
    list_cases(assignment);
    mlc_RuleFacts *rules = NEW_ARRAY(arena, mlc_RuleFacts, assignment->rules.count + 1);
    facts->rules.items = rules;
    FOR_EACH (rule, &assignment->rules) {
        rule->cost = rule->cost == COSTS_ALL ? assignment->total : rule->cost;
        rule->facts.cost = points_as_number(rule->cost);
        rules[facts->rules.count++] = rule->facts;
    }
    NameList names = {0};
    FOR_EACH (each, &assignment->files)
        vector_push(arena, &names, (*each)->file.name);
    facts->linked = (mlc_Files){assignment->linked.items, assignment->linked.count};
    facts->includable = (mlc_Files){assignment->includable.items, assignment->includable.count};
    facts->files = (mlc_Strings){names.items, names.count};
    if (!facts->starter.count) {
        mlc_File empty = {selection_usual_name(arena, assignment), {"", 0}};
        facts->starter = (mlc_Files){arena_copy(arena, &empty, sizeof empty), 1};
    }
}

// ---- The interface ----

typedef struct {
    NodeReader reader;
    const mlc_File *file;
    const mlc_Node *tree;
} AssignmentRequest;

static void create_job(void *argument) {
    AssignmentRequest *job = argument;
    mlc_Assignment *assignment = job->reader.assignment;
    Arena *arena = job->reader.arena;
    assignment->diagnostics.arena.context = arena->context;
    assignment->source = analysis_decode(&assignment->object, arena, job->file);
    if (!assignment->source)
        return;
    assignment->tree = node_copy_tree(&job->reader, job->tree);
    if (assignment->tree)
        read_tree(&job->reader, assignment->tree);
    if (!assignment->diagnostics.error_count) {
        gather_facts(assignment);
        reference_consult(assignment);
    }
    assignment->exported = export_diagnostics(arena, &assignment->diagnostics);
}

mlc_Status mlc_assignment_create(mlc_Context *context, const mlc_File *file, const mlc_Node *tree,
                                 const mlc_AssignmentOptions *options,
                                 mlc_Assignment **assignment) {
    mlc_Assignment *made = *assignment = object_create(context, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    const mlc_AssignmentOptions none = {0};
    NodeReader reader = {made, &made->object.arena, .options = options ?: &none};
    mlc_Status status =
        object_call(&made->object, create_job, &(AssignmentRequest){reader, file, tree});
    if (status != MLC_OK) {
        mlc_assignment_destroy(made);
        *assignment = NULL;
    }
    return status;
}

void mlc_assignment_destroy(mlc_Assignment *assignment) {
    object_destroy(assignment ? &assignment->object : NULL);
}

mlc_Diagnostics mlc_assignment_diagnostics(const mlc_Assignment *assignment) {
    return assignment->exported;
}

mlc_AssignmentFacts mlc_assignment_facts(const mlc_Assignment *assignment) {
    return assignment->facts;
}

typedef struct {
    mlc_Assignment *assignment;
    mlc_Style style;
    mlc_Bytes *text;
} ReportRequest;

static void report_job(void *argument) {
    const ReportRequest *job = argument;
    *job->text =
        export_report(&job->assignment->object.answer, &job->assignment->diagnostics, job->style);
}

mlc_Status mlc_assignment_report(mlc_Assignment *assignment, mlc_Style style, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&assignment->object, report_job, &(ReportRequest){assignment, style, text});
}
