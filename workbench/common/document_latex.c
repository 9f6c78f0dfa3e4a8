// Documents as LaTeX: a whole file, in ASCII, that needs only the packages of a minimal TeX.
//
// Tables are set in the typewriter font, so their width is known here: cells are wrapped as for a
// terminal, and the paper is widened for a table of many columns.
#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"
#include "workbench/common/document_writer.h"

enum { PAGE_CHARACTERS = 92 };
enum { A4_WIDTH = 598, MARGINS = 138, CHARACTER_WIDTH = 5, ARROW_EXCESS = 4 }; // in points

static const struct {
    uint32_t character;
    const char *command;
} MATH_SIGNS[] = {
    {U'→', "\\to"},    {U'⇒', "\\Rightarrow"}, {U'•', "\\bullet"},  {U'∅', "\\emptyset"},
    {U'…', "\\ldots"}, {U'×', "\\times"},      {U'·', "\\cdot"},    {U'←', "\\gets"},
    {U'≤', "\\leq"},   {U'≥', "\\geq"},        {U'≠', "\\neq"},     {U'¬', "\\neg"},
    {U'∧', "\\wedge"}, {U'∨', "\\vee"},        {U'∀', "\\forall"},  {U'∃', "\\exists"},
    {U'∪', "\\cup"},   {U'∩', "\\cap"},        {U'∈', "\\in"},      {U'÷', "\\div"},
    {U'Σ', "\\Sigma"}, {U'«', "\\ll"},         {U'»', "\\gg"},      {U'ϵ', "\\epsilon"},
    {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"},      {U'Θ', "\\Theta"},   {U'Λ', "\\Lambda"},
    {U'Ξ', "\\Xi"},    {U'Π', "\\Pi"},         {U'Υ', "\\Upsilon"}, {U'Φ', "\\Phi"},
    {U'Ψ', "\\Psi"},   {U'Ω', "\\Omega"},
};

static const char *const GREEK_LETTERS[] = {
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega",
};

static const char *math_command(uint32_t character) {
    if (character >= U'α' && character <= U'ω')
        return GREEK_LETTERS[character - U'α'];
    for (size_t index = 0; index < COUNT_OF(MATH_SIGNS); index++)
        if (MATH_SIGNS[index].character == character)
            return MATH_SIGNS[index].command;
    return NULL;
}

static const char *text_command(int32_t character) {
    switch (character) {
    case U'œ': return "{\\oe}";
    case U'Œ': return "{\\OE}";
    case U'æ': return "{\\ae}";
    case U'ß': return "{\\ss}";
    case U'’': return "'";
    case U'│':
    case U'├': return "\\texttt{|}";
    case U'└': return "\\texttt{+}";
    case U'─': return "\\texttt{-}";
    case 0xa0:
    case 0x202f: return "~";
    default: return NULL;
    }
}

// Writes a Latin letter with one accent as TeX's command for it.
static bool write_accented(Text *output, int32_t character) {
    static const char ACCENTS[] = {[0x00] = '`', [0x01] = '\'', [0x02] = '^', [0x03] = '~',
                                   [0x08] = '"', [0x0c] = 'v',  [0x27] = 'c'};
    int32_t parts[UNICODE_MOST_PARTS];
    if (unicode_decompose(character, parts) != 2)
        return false;
    uint32_t accent = (uint32_t)parts[1] - 0x300;
    if ((parts[0] | ' ') < 'a' || parts[0] > 'z' || accent >= sizeof ACCENTS || !ACCENTS[accent])
        return false;
    text_format(output, "\\%c{%c}", ACCENTS[accent], parts[0]);
    return true;
}

static void write_character(Text *output, int32_t character, bool is_code) {
    // The typewriter font has every ASCII character at its own code, and straight quotes at 13, 18.
    if (character > ' ' && character < 0x7f && strchr("\\{}$&#^_~%<>|\"`[*", character))
        text_format(output, is_code ? "\\symbol{%d}" : "\\texttt{\\symbol{%d}}",
                    character == '`' ? 18 : character);
    else if (is_code && (character == ' ' || character == '\''))
        text_append(output, character == ' ' ? "\\ " : "\\symbol{13}");
    else if (character >= ' ' && character < 0x7f)
        text_append_character(output, (char)character);
    else if (math_command(character))
        text_format(output, "$%s$", math_command(character));
    else if (text_command(character))
        text_append(output, text_command(character));
    else if (!write_accented(output, character))
        text_format(output, "{\\tiny U+%04X}", (unsigned)character);
}

static void write_code(Text *output, const char *code, size_t length) {
    for (const char *end = code + length; code < end;)
        write_character(output, utf8_next(&code, end), true);
}

static void write_prose(Text *output, const char *prose) {
    size_t line_start = output->length;
    bool is_code = false;
    for (const char *end = prose + strlen(prose); prose < end;) {
        int32_t character = utf8_next(&prose, end);
        if (character == '`')
            text_append(output, (is_code = !is_code) ? "\\texttt{" : "}");
        else
            write_character(output, character, is_code);
        if (output->length - line_start > 1000) { // TeX reads lines of a limited length
            text_append(output, "%\n{}");
            line_start = output->length;
        }
    }
    text_append(output, is_code ? "}" : "");
}

static void write_heading(DocumentWriter *writer, const char *title) {
    text_append(&writer->body, "\\keeproom\\subsection*{");
    write_prose(&writer->body, title);
    text_append(&writer->body, "}\n");
}

static void write_sentence(DocumentWriter *writer, const char *sentence) {
    write_prose(&writer->body, sentence);
    text_append(&writer->body, "\n\n");
}

static void write_line(Text *output, const Grid *grid, const GridPiece *pieces) {
    for (uint32_t index = 0; index < grid->columns.count; index++) {
        text_append(output, index ? " & " : "");
        write_code(output, pieces[index].start, pieces[index].length);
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
        write_code(output, pieces[index].start, pieces[index].length);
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

static void enclose(const DocumentWriter *writer, Text *output) {
    text_format(output,
                "\\documentclass{article}\n"
                "\\usepackage[paperwidth=%upt,paperheight=297mm,margin=2cm]{geometry}\n"
                "\\usepackage{longtable}\n"
                "\\setlength{\\parindent}{0pt}\n"
                "\\newcommand{\\keeproom}{\\par\\penalty0\n"
                "  \\ifdim\\dimexpr\\pagegoal-\\pagetotal<8\\baselineskip\\newpage\\fi}\n"
                "\\begin{document}\n"
                "\\raggedright\\frenchspacing\n"
                "%s\\end{document}\n",
                MAXIMUM(A4_WIDTH, writer->widest * CHARACTER_WIDTH + MARGINS),
                text_string(&writer->body));
}

const DocumentStyle DOCUMENT_LATEX = {write_heading, write_sentence, write_table, write_listing,
                                      enclose};
