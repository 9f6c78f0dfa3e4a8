#include "workbench/common/document.h"

void document_heading(Document *document, const char *format, ...) {
    Text title = {.context = document->context};
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&title, format, arguments);
    va_end(arguments);
    document->style->heading(document, text_string(&title));
    document->last_part = PART_HEADING;
    text_release(&title);
}

void document_sentence(Document *document, const char *format, ...) {
    Text sentence = {.context = document->context};
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&sentence, format, arguments);
    va_end(arguments);
    document->style->sentence(document, text_string(&sentence));
    document->last_part = PART_SENTENCE;
    text_release(&sentence);
}

void document_table(Document *document, Grid *grid) {
    document->style->table(document, grid);
    document->last_part = PART_BLOCK;
    grid_release(grid);
}

void document_listing(Document *document, Text *lines) {
    document->style->listing(document, text_string(lines));
    document->last_part = PART_BLOCK;
    text_release(lines);
}

void document_tree(Document *document, const Outline *root) {
    Text lines = {.context = document->context};
    outline_print_branches(root, &lines);
    document_listing(document, &lines);
}

void document_finish(Document *document, Text *output) {
    if (document->style->enclose)
        document->style->enclose(document, output);
    else
        text_append(output, text_string(&document->body));
    text_release(&document->body);
}
