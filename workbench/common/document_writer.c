#include "workbench/common/document_writer.h"

void document_write_branches(DocumentWriter *writer, const DocumentStyle *style,
                             const Outline *root) {
    Text lines = {.context = writer->body.context};
    outline_print_branches(root, &lines);
    style->listing(writer, text_string(&lines));
    text_release(&lines);
}

static void write_part(DocumentWriter *writer, const DocumentStyle *style, DocumentPart *part) {
    switch (part->kind) {
    case PART_HEADING: style->heading(writer, part->text); break;
    case PART_SENTENCE: style->sentence(writer, part->text); break;
    case PART_TABLE: style->table(writer, &part->table); break;
    case PART_LISTING: style->listing(writer, part->text); break;
    case PART_TREE:
        if (!style->draw || !style->draw(writer, part))
            document_write_branches(writer, style, part->tree);
        break;
    case PART_AUTOMATON:
        if (!style->draw || !style->draw(writer, part))
            return;
    }
    writer->place = part->kind == PART_HEADING    ? AFTER_HEADING
                    : part->kind == PART_SENTENCE ? AFTER_SENTENCE
                                                  : AFTER_BLOCK;
}

void document_write(DocumentPart *parts, size_t count, const DocumentStyle *style, Text *output) {
    DocumentWriter writer = {.body.context = output->context};
    for (size_t index = 0; index < count; index++)
        write_part(&writer, style, &parts[index]);
    if (count && style->enclose)
        style->enclose(&writer, output);
    else
        text_append_bytes(output, writer.body.bytes, writer.body.length);
    text_release(&writer.body);
}
