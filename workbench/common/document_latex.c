// Documents as LaTeX: a whole file that needs only the packages of a minimal TeX, or a fragment to
// `\input`. Trees and automata are drawn in TikZ; a whole file does without if TeX lacks it.
//
// Tables are set in the typewriter font, so their width is known here: cells are wrapped as for a
// terminal, and the paper is widened for a table of many columns.
#include <string.h>

#include "workbench/common/document_writer.h"
#include "workbench/common/latex.h"

enum { PAGE_CHARACTERS = 92 };
enum { A4_WIDTH = 598, MARGINS = 138, CHARACTER_WIDTH = 5, ARROW_EXCESS = 4 }; // in points

static void write_heading(DocumentWriter *writer, const char *title) {
    text_append(&writer->body, "\\subsection*{");
    latex_write_prose(&writer->body, title);
    text_append(&writer->body, "}\n");
}

static void write_heading_with_room(DocumentWriter *writer, const char *title) {
    text_append(&writer->body, "\\keeproom");
    write_heading(writer, title);
}

static void write_sentence(DocumentWriter *writer, const char *sentence) {
    latex_write_prose(&writer->body, sentence);
    text_append(&writer->body, "\n\n");
}

static void write_line(Text *output, const Grid *grid, const GridPiece *pieces) {
    for (uint32_t index = 0; index < grid->columns.count; index++) {
        text_append(output, index ? " & " : "");
        latex_write_code(output, pieces[index].start, pieces[index].length);
    }
    text_append(output, "{} \\\\\n");
}

// With titles as wide as their columns, longtable needs no second run to line them up.
static void write_titles(Text *output, const Grid *grid, const GridPiece *pieces) {
    for (uint32_t index = 0; index < grid->columns.count; index++) {
        const GridColumn *column = &grid->columns.items[index];
        text_format(output, "%s\\makebox[%upt][%c]{", index ? " & " : "",
                    column->width * CHARACTER_WIDTH + (column->width > 3 ? ARROW_EXCESS : 0),
                    column->is_right_aligned ? 'r' : 'l');
        latex_write_code(output, pieces[index].start, pieces[index].length);
        text_append(output, "}");
    }
    text_append(output, " \\\\\n");
}

static void fit(DocumentWriter *writer, Grid *grid) {
    uint32_t width = grid_fit(grid, PAGE_CHARACTERS);
    width += width > PAGE_CHARACTERS ? grid->columns.count / 2 : 0; // for the arrows
    writer->widest = MAXIMUM(writer->widest, width);
}

static void start_table(Text *output, const Grid *grid) {
    text_append(output, "{\\small\\ttfamily\\setlength{\\tabcolsep}{4pt}\n\\begin{longtable}[l]{");
    FOR_EACH (column, &grid->columns)
        text_format(output, "%s%c", column->starts_group ? "|" : "",
                    column->is_right_aligned ? 'r' : 'l');
    text_append(output, "}\n");
}

static void end_table(Text *output, const Grid *grid) {
    for (uint32_t row = 1; row < grid_row_count(grid); row++)
        grid_write_row(output, grid, row, write_line);
    text_append(output, "\\end{longtable}}\n\n");
}

static void write_table(DocumentWriter *writer, Grid *grid) {
    fit(writer, grid);
    start_table(&writer->body, grid);
    grid_write_row(&writer->body, grid, 0, write_titles);
    text_append(&writer->body, "\\hline\\endhead\n");
    end_table(&writer->body, grid);
}

static void write_listing(DocumentWriter *writer, const char *lines) {
    Grid grid = grid_empty(writer->body.context);
    grid_column(&grid, "");
    grid_cell(&grid, lines);
    fit(writer, &grid);
    start_table(&writer->body, &grid);
    end_table(&writer->body, &grid);
    grid_release(&grid);
}

// The picture is scaled down if it is wider than the text. TikZ loads the package that does that.
static bool draw(DocumentWriter *writer, const DocumentPart *part) {
    Text *body = &writer->body;
    size_t start = body->length;
    text_append(body, "{\\sbox0{%\n");
    size_t picture_start = body->length;
    if (part->kind == PART_TREE)
        latex_draw_tree(body, part->tree);
    else if (part->paint_tikz)
        part->paint_tikz(part->subject, body);
    if (body->length == picture_start) {
        text_truncate(body, start);
        return false;
    }
    text_append(body, "}\\noindent\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}"
                      "\\else\\usebox0\\fi\\par\\medskip}\n\n");
    return true;
}

static bool draw_if_possible(DocumentWriter *writer, const DocumentPart *part) {
    size_t start = writer->body.length;
    text_append(&writer->body, "\\ifdefined\\tikz\n");
    if (!draw(writer, part)) {
        text_truncate(&writer->body, start);
        return false;
    }
    text_append(&writer->body, "\\else\n");
    if (part->kind == PART_TREE)
        document_write_branches(writer, &DOCUMENT_LATEX, part->tree);
    text_append(&writer->body, "\\fi\n");
    return true;
}

static void enclose(const DocumentWriter *writer, Text *output) {
    text_format(output,
                "\\documentclass{article}\n"
                "\\usepackage[paperwidth=%upt,paperheight=297mm,margin=2cm]{geometry}\n"
                "\\usepackage{longtable}\n"
                "\\IfFileExists{tikz.sty}{\\usepackage{tikz}}{}\n"
                "\\setlength{\\parindent}{0pt}\n"
                "\\newcommand{\\keeproom}{\\par\\penalty0\n"
                "  \\ifdim\\dimexpr\\pagegoal-\\pagetotal<8\\baselineskip\\newpage\\fi}\n"
                "\\begin{document}\n"
                "\\raggedright\\frenchspacing\n"
                "%s\\end{document}\n",
                MAXIMUM(A4_WIDTH, writer->widest * CHARACTER_WIDTH + MARGINS),
                text_string(&writer->body));
}

static void enclose_fragment(const DocumentWriter *writer, Text *output) {
    text_format(output, "%% Needs \\usepackage{longtable,tikz}\n{\\raggedright\n%s\\par}\n",
                text_string(&writer->body));
}

const DocumentStyle DOCUMENT_LATEX = {write_heading_with_room, write_sentence, write_table,
                                      write_listing,           enclose,        draw_if_possible};
const DocumentStyle DOCUMENT_LATEX_FRAGMENT = {write_heading, write_sentence,   write_table,
                                               write_listing, enclose_fragment, draw};
