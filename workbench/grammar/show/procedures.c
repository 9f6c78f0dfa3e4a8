// Recursive descent for an LL(1) grammar: a procedure for each nonterminal, and a branch for each
// rule. It is written in pseudo-code.
#include "base/messages.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/show/study.h"

static void write_calls(const GrammarStudy *study, const GrammarRule *rule, Text *output) {
    if (!rule->length)
        text_say(output, "do nothing");
    for (uint32_t place = 0; place < rule->length; place++) {
        text_append(output, place ? "; " : "");
        if (grammar_is_terminal(study->grammar, rule->right[place]))
            text_say(output, "expect(%s)", grammar_spelling(study->grammar, rule->right[place]));
        else
            text_format(output, "%s()", view_name(study, rule->right[place]));
    }
    text_append(output, "\n");
}

static void write_procedure(const GrammarStudy *study, uint32_t symbol, Text *output) {
    text_say(output, "procedure %s()\n", view_name(study, symbol));
    bool has_branch = false;
    FOR_EACH (rule, grammar_rules_of(study->grammar, symbol)) {
        Bitset terminals = ll1_director_set(&study->job->arena, study->sets, *rule);
        if (!bitset_count(terminals))
            continue;
        text_say(output,
                 has_branch ? N_("    else if next is in { %s } then\n")
                            : N_("    if next is in { %s } then\n"),
                 view_set(study, terminals));
        text_append(output, "        ");
        write_calls(study, &study->grammar->rules.items[*rule], output);
        has_branch = true;
    }
    text_say(output, has_branch ? N_("    else error\n\n") : N_("    error\n\n"));
}

static void write_pseudo_code(const GrammarStudy *study, Text *output) {
    const Grammar *grammar = study->grammar;
    text_say(output, "procedure main()\n");
    text_append(output, "    ");
    write_calls(study,
                &(GrammarRule){.length = 2, .right = (uint32_t[]){grammar->start, grammar->end}},
                output);
    text_append(output, "\n");
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        write_procedure(study, symbol, output);
    text_say(output, "procedure expect(terminal)\n"
                     "    if next = terminal then read the next token\n"
                     "    else error\n");
}

void view_procedures(const GrammarStudy *study) {
    study->job->document.topic = "procedures";
    document_heading(&study->job->document, "Recursive descent");
    Text lines = {.context = study->context};
    write_pseudo_code(study, &lines);
    document_listing(&study->job->document, &lines);
}

void view_procedures_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    json_open_object(json, "procedures");
    for (uint32_t symbol = study->grammar->terminal_count; symbol < study->grammar->goal;
         symbol++) {
        json_open_array(json, view_name(study, symbol));
        FOR_EACH (rule, grammar_rules_of(study->grammar, symbol)) {
            json_open_object(json, NULL);
            json_put_number(json, "rule", *rule);
            view_set_json(study, "on", ll1_director_set(&study->job->arena, study->sets, *rule));
            json_close_object(json);
        }
        json_close_array(json);
    }
    json_close_object(json);
}
