// `--init`: a small assignment of each kind, with a reference or a submission that earns full
// marks.
#include <string.h>

#include "base/host/folders.h"
#include "base/host/host.h"
#include "base/output_file.h"
#include "tools/grader/grade/grade.h"
#include "tools/mlc/paths.h"

const char TEMPLATE_KINDS[] =
    "function|program|source|regex|automaton|scanner|grammar|answer|compiler";

enum { MOST_FILES = 5 };

// Each file is its name, then its text. They are in the order of the kinds.
// clang-format off
static const char *const TEMPLATES[][MOST_FILES][2] = {
    {{"assignment.yaml",
      "title: Sum of a list\n"
      "description: Write `sum`. It gets the address of a list of words, and their number.\n"
      "starter: sum.s\n"
      "reference: solution.s\n"
      "limits: {steps: 100000}\n"
      "rules:\n"
      "  - {conventions: true, cost: 2}\n"
      "  - {forbid: syscall, cost: 1}\n"
      "cases:\n"
      "  - {name: three, points: 4, call: sum, args: [[1, 2, 3], 3], returns: 6}\n"
      "  - {name: negative, points: 4, call: sum, args: [[-5, 2], 2]}  # the reference gives the rest\n"
      "  - {name: empty, points: 2, call: sum, args: [[], 0], hidden: true}\n"},
     {"solution.s",
      "sum:    li      $v0, 0\n"
      "next:   beqz    $a1, done\n"
      "        lw      $t0, 0($a0)\n"
      "        addu    $v0, $v0, $t0\n"
      "        addiu   $a0, $a0, 4\n"
      "        addiu   $a1, $a1, -1\n"
      "        b       next\n"
      "done:   jr      $ra\n"},
     {"sum.s",
      "# $a0: the list. $a1: its length. The result goes in $v0.\n"
      "sum:    jr      $ra\n"}},

    {{"assignment.yaml",
      "title: Twice\n"
      "description: Read an integer, and print its double.\n"
      "language: assembly\n"
      "reference: solution.s\n"
      "match: numbers  # prompts and spacing do not count\n"
      "cases:\n"
      "  - {name: small, input: \"21\\n\", output: \"42\\n\"}\n"
      "  - {name: negative, input: \"-4\\n\", hidden: true}\n"},
     {"solution.s",
      "main:   li      $v0, 5\n"
      "        syscall\n"
      "        addu    $a0, $v0, $v0\n"
      "        li      $v0, 1\n"
      "        syscall\n"
      "        li      $v0, 10\n"
      "        syscall\n"}},

    {{"assignment.yaml",
      "title: Factorial\n"
      "description: Read an integer, and print its factorial.\n"
      "language: ctigre\n"
      "reference: solution.tg\n"
      "match: trailing-space\n"
      "rules:\n"
      "  - {recursive: true, cost: 1}\n"
      "cases:\n"
      "  - {name: five, points: 2, input: \"5\\n\", output: \"120\\n\"}\n"
      "  - {name: zero, input: \"0\\n\", hidden: true}\n"},
     {"solution.tg",
      "function fact(n) = if n = 0 then 1 else n * fact(n - 1) in\n"
      "printint(fact(readint()))\n"}},

    {{"assignment.yaml",
      "title: Words that end in abb\n"
      "reference: solution.regex\n"
      "cases:\n"
      "  - {name: examples, accepts: [abb, babb], rejects: [\"\", ab, abba]}\n"
      "  - {name: all words, points: 3}  # with no words, a case compares with the reference\n"},
     {"solution.regex", "(a|b)*abb\n"}},

    {{"assignment.yaml",
      "title: An even number of a's\n"
      "reference: solution.automaton\n"
      "cases:\n"
      "  - {name: examples, words: [\"\", a, aa, abab, bab]}  # the reference decides each\n"
      "  - {name: all words, points: 3}  # with no words, a case compares with the reference\n"},
     {"solution.automaton",
      "start even\nfinal even\neven a odd\neven b even\nodd a even\nodd b odd\n"}},

    {{"assignment.yaml",
      "title: Names and numbers\n"
      "reference: solution.l\n"
      "cases:\n"
      "  - {name: keyword, input: \"if iffy 42\"}  # the reference gives the tokens\n"
      "  - {name: all texts, points: 3}  # with no input, a case compares with the reference\n"},
     {"solution.l",
      "%%\n"
      "if              return IF;\n"
      "[a-z][a-z0-9]*  return NAME;\n"
      "[0-9]+          return NUMBER;\n"
      "[ \\t\\n]         ;\n"}},

    {{"assignment.yaml",
      "title: Balanced brackets\n"
      "reference: solution.grammar\n"
      "cases:\n"
      "  - {name: examples, accepts: [\"\", \"( ) ( )\"], rejects: [\"(\", \") (\"]}\n"
      "  - {name: predictive, method: ll1}\n"
      "  - {name: all words, points: 3}  # with no words, a case compares with the reference\n"},
     {"solution.grammar", "S -> ( S ) S | ε\n"}},

    {{"assignment.yaml",
      "title: FIRST and FOLLOW\n"
      "description: Give FIRST and FOLLOW for `S -> a S b | c`, as in `FIRST(S) = { x, y }`.\n"
      "reference: solution.txt\n"
      "cases:\n"
      "  - {name: sets, points: 4, exercise: sets, about: question.grammar}  # or a `seed`\n"},
     {"question.grammar", "S -> a S b | c\n"},
     {"solution.txt", "FIRST(S) = { a, c }\nFOLLOW(S) = { b, $ }\n"}},

    {{"assignment.yaml",
      "title: A compiler for MiniLangage\n"
      "build: chmod +x compile  # or make, for instance\n"
      "compiler: ./compile {source} {output}\n"
      "result: assembly\n"
      "cases:\n"
      "  - {name: loop, points: 2, program: loop.ml, input: \"100\\n\"}  # mlc gives the output\n"
      "  - {name: undeclared, program: undeclared.ml, refused: true}\n"
      "  - {name: speed, points: 2, program: loop.ml, input: \"1000\\n\", cycles: {full: 1.5, none: 6}}\n"},
     {"loop.ml", "VAR n, i, s;\nLIRE n;\ns := 0;\nPOUR i DE 1 A n FAIRE s := s + i;\nECRIRE s, \"\\n\".\n"},
     {"undeclared.ml", "ECRIRE x.\n"},
     {"example/compile", "#!/bin/sh\nexec mlc -O2 -S \"$1\" -o \"$2\"\n"}},
};
// clang-format on

void template_write(Arena *arena, uint32_t kind, const char *folder, Diagnostics *diagnostics) {
    const char *const(*files)[2] = TEMPLATES[kind];
    for (size_t index = 0; files[index][0]; index++)
        if (host_exists(path_join(arena, folder, files[index][0])))
            report_file_error(diagnostics, path_join(arena, folder, files[index][0]),
                              "it exists already; name a new folder after the kind");
    if (diagnostics->error_count)
        return;
    host_make_folder(folder);
    for (size_t index = 0; files[index][0] && !diagnostics->error_count; index++) {
        const char *path =
            strcmp(folder, ".") == 0 ? files[index][0] : path_join(arena, folder, files[index][0]);
        host_make_folder(path_folder(arena, path));
        if (output_file_write(path, files[index][1], strlen(files[index][1]), diagnostics))
            puts(path);
    }
}
