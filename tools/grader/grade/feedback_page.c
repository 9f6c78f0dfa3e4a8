#include <string.h>

#include "base/escape.h"
#include "base/messages.h"
#include "base/vector.h"
#include "tools/grader/grade/feedback.h"

static const char STYLE[] =
    ":root{color-scheme:light dark;--good:#17753b;--bad:#b3261e;--faint:#8882;--soft:#5f6670}\n"
    "@media(prefers-color-scheme:dark){:root{--good:#6fd08c;--bad:#ff8f87;--soft:#a4abb5}}\n"
    "body{font:16px/1.5 system-ui,sans-serif;max-width:52rem;margin:2rem auto;padding:0 1rem}\n"
    "header,h3{display:flex;gap:.75rem;align-items:baseline;flex-wrap:wrap}\n"
    "h1{font-size:1.5rem;margin:0}h2{font-size:1.1rem;margin:2rem 0 "
    ".5rem}h3{font-size:1rem;margin:0}\n"
    ".points{margin-left:auto;white-space:nowrap}header "
    ".points{font-size:1.75rem;font-weight:700}\n"
    "section{border-left:4px solid var(--bad);padding:.4rem .9rem;margin:.6rem 0}\n"
    "section.pass{border-color:var(--good)}.verdict{color:var(--bad);font-weight:400}\n"
    ".pass .verdict{color:var(--good)}.soft{color:var(--soft);font-weight:400}p,ul{margin:.4rem "
    "0}\n"
    "code,pre{font:.9em ui-monospace,monospace;overflow-wrap:anywhere}\n"
    "pre{background:var(--faint);padding:.4rem .6rem;margin:.2rem "
    "0;border-radius:4px;white-space:pre-wrap}\n"
    ".sides{display:grid;grid-template-columns:repeat(auto-fit,minmax(14rem,1fr));gap:0 .75rem}\n"
    "mark{background:#fc35;color:inherit}\n";

static void append_escaped(const char *start, size_t length, Text *output) {
    Text piece = {.context = output->context};
    text_append_bytes(&piece, start, length);
    escape_xml(output, text_string(&piece));
    text_release(&piece);
}

// Code is between backquotes.
static void append_prose(const char *prose, Text *output) {
    for (const char *open, *close; (open = strchr(prose, '`')) && (close = strchr(open + 1, '`'));
         prose = close + 1) {
        append_escaped(prose, (size_t)(open - prose), output);
        text_append(output, "<code>");
        append_escaped(open + 1, (size_t)(close - open - 1), output);
        text_append(output, "</code>");
    }
    escape_xml(output, prose);
}

static void append_element(const char *opening, const char *prose, const char *closing,
                           Text *output) {
    text_append(output, opening);
    append_prose(prose, output);
    text_append(output, closing);
}

// `marked` counts the lines from 1, or is 0.
static void append_block(const char *lines, uint32_t marked, Text *output) {
    text_append(output, "<pre>\n");
    for (uint32_t number = 1; *lines; number++) {
        size_t length = strcspn(lines, "\n");
        text_append(output, number == marked ? "<mark>" : "");
        append_escaped(lines, length, output);
        text_append(output, number == marked ? "</mark>\n" : "\n");
        lines += length + (lines[length] == '\n');
    }
    text_append(output, "</pre>\n");
}

static void append_remarks(mlc_Remarks remarks, Text *output) {
    Arena arena = {.context = output->context};
    FOR_EACH (remark, &remarks) {
        text_append(output, "<p>");
        if (remark->file) {
            text_append(output, "<span class=\"soft\">");
            escape_xml(output, remark->line
                                   ? arena_say(&arena, "%s, line %u", remark->file, remark->line)
                                   : remark->file);
            text_append(output, "</span> — ");
        }
        append_element("", remark->message, "</p>\n", output);
        if (remark->quotation)
            append_block(remark->quotation, 0, output);
        FOR_EACH (note, &remark->notes)
            append_element("<p class=\"soft\">", *note, "</p>\n", output);
    }
    arena_release(&arena);
}

static void append_side(const char *heading, const char *text, uint32_t marked, Text *output) {
    append_element("<div><span class=\"soft\">", heading, "</span>", output);
    append_block(*text ? text : _(output->context, "(nothing)"), *text ? marked : 0, output);
    text_append(output, "</div>\n");
}

static void append_mismatch(const mlc_Mismatch *mismatch, Text *output) {
    Arena arena = {.context = output->context};
    uint32_t marked =
        mismatch->different_line ? mismatch->different_line - mismatch->first_line + 1 : 0;
    append_element("<p>",
                   mismatch->first_line > 1 ? arena_say(&arena, "%s, from line %u",
                                                        mismatch->subject, mismatch->first_line)
                                            : mismatch->subject,
                   "</p>\n<div class=\"sides\">\n", output);
    append_side(_(arena.context, "expected"), mismatch->expected, marked, output);
    append_side(_(arena.context, "got"), mismatch->got, marked, output);
    text_append(output, "</div>\n");
    arena_release(&arena);
}

static void append_score(double score, double total, Text *output) {
    text_append(output, "<span class=\"points\">");
    feedback_append_points(score, output);
    text_append(output, " / ");
    feedback_append_points(total, output);
    text_append(output, "</span>");
}

static void append_case(const mlc_CaseMark *mark, Text *output) {
    Context *context = output->context;
    text_append(output, strcmp(mark->verdict, "pass") == 0 ? "<section class=\"pass\"><h3>"
                                                           : "<section><h3>");
    escape_xml(output, mark->name);
    if (mark->is_hidden)
        append_element(" <span class=\"soft\">", _(context, "hidden case"), "</span>", output);
    append_element(" <span class=\"verdict\">", mark->summary, "</span> ", output);
    append_score(mark->score, mark->total, output);
    text_append(output, "</h3>\n");
    if (mark->call) {
        text_append(output, "<p><code>");
        escape_xml(output, mark->call);
        text_append(output, "</code></p>\n");
    }
    if (mark->input)
        append_side(_(context, "input"), mark->input, 0, output);
    FOR_EACH (mismatch, &mark->mismatches)
        append_mismatch(mismatch, output);
    append_remarks(mark->remarks, output);
    text_append(output, "</section>\n");
}

static void append_deductions(const mlc_Mark *mark, Text *output) {
    if (mark->deductions.count)
        append_element("<h2>", _(output->context, "Deductions"), "</h2>\n", output);
    FOR_EACH (deduction, &mark->deductions) {
        append_element("<section><h3><span>", deduction->rule.text,
                       "</span> <span class=\"points\">−", output);
        feedback_append_points(deduction->rule.cost, output);
        text_append(output, "</span></h3>\n");
        append_remarks(deduction->remarks, output);
        text_append(output, "</section>\n");
    }
}

static void append_head(const char *title, const char *student, Text *output) {
    // Each language translates this into its own code.
    text_format(output, "<!doctype html>\n<html lang=\"%s\">\n", _(output->context, "en"));
    text_append(output, "<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
                        "content=\"width=device-width\">\n<title>");
    escape_xml(output, title);
    text_append(output, " — ");
    escape_xml(output, student);
    text_format(output, "</title>\n<style>\n%s</style>\n", STYLE);
}

void feedback_as_page(const char *title, const char *student, const mlc_Mark *mark, Text *output) {
    append_head(title, student, output);
    text_append(output, "<header><h1>");
    escape_xml(output, title);
    text_append(output, "</h1> <span class=\"soft\">");
    escape_xml(output, student);
    text_append(output, "</span> ");
    append_score(mark->score, mark->total, output);
    text_append(output, "</header>\n<main>\n");
    if (mark->problem)
        append_element("<p class=\"verdict\">", mark->problem, "</p>\n", output);
    append_remarks(mark->remarks, output);
    append_deductions(mark, output);
    append_element("<h2>", _(output->context, "Cases"), "</h2>\n", output);
    FOR_EACH (each, &mark->cases)
        append_case(each, output);
    text_append(output, "</main>\n</html>\n");
}
