#include "workbench/common/latex.h"

#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"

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
    case U'␣': return "{\\textvisiblespace}";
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

void latex_write_code(Text *output, const char *code, size_t length) {
    for (const char *end = code + length; code < end;)
        write_character(output, utf8_next(&code, end), true);
}

void latex_write_prose(Text *output, const char *prose) {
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
