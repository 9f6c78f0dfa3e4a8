"""The exercises on parsing that courses set, each as one command."""

from grammars import GrammarTest

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | 0 | 1 | ... | 9\n"
DESCENDING = "E -> TR\nR -> +TR | ε\nT -> FS\nS -> *FS | ε\nF -> (E) | 0 | 1 | ... | 9\n"
NATURAL_PATTERNS = "E -> E '|' E | E E | E * | ( E ) | a | b | ... | z\n"
LAYERED_PATTERNS = "S -> S '|' E | E\nE -> E T | T\nT -> T * | F\nF -> ( S ) | a | b | ... | z\n"


def inner_nodes(tree):
    below = [label for child in tree["children"] for label in inner_nodes(child)]
    return [tree["label"], *below] if tree["children"] else []


class Derivations(GrammarTest):
    def test_the_words_of_a_grammar(self):
        examples = self.ask("S -> ε | aSb\n", "--show", "examples")["examples"]
        self.assertEqual(examples, [["a"] * n + ["b"] * n for n in range(20)])

    def test_two_derivations_of_one_tree(self):
        parse = self.parse("S -> aTb | c\nT -> cSS | S\n", "accacbb", "--method", "earley")["parse"]
        self.assertEqual((parse["leftmost"], parse["rightmost"]), ([1, 3, 2, 1, 4, 2], [1, 3, 1, 4, 2, 2]))
        self.assertEqual(parse["trees"], 1)

    def test_a_grammar_that_is_said_to_be_unambiguous(self):
        """It is. A search cannot prove that, but it finds no word with two trees."""
        answer = self.ask("S -> aTb | c\nT -> cSS | S\n", "--show", "ambiguity", "--max-length", "15")
        self.assertEqual((answer["ambiguous"], answer["searched_length"]), (None, 15))

    def test_descent_goes_back_on_a_common_prefix(self):
        steps = self.parse("S -> aAb\nA -> cd | c\n", "acb", "--method", "backtrack")["parse"]["steps"]
        tries = [step.get("rule", "stuck") for step in steps if step["action"] in ("expand", "error")]
        self.assertEqual(tries, [1, 2, "stuck", 3])

    def test_first_of_a_string(self):
        grammar = "S -> Ba\nB -> cP | bP | P | ε\nP -> dS\n"
        for string, first in [("aB", "a"), ("BSb", "abcd"), ("B", "bcd"), ("ε", "")]:
            answer = self.ask(grammar, "--first", string)["first_of"]
            self.assertEqual((answer["first"], answer["nullable"]), (list(first), len(string) == 1))

    def test_numbers_stand_for_their_terminal(self):
        grammar = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | nb\n"
        self.assertTrue(self.ask(grammar, "--method", "ll1", "--parse", "3+4*5")["parse"]["accepted"])
        (error,) = self.ask(grammar, "--method", "ll1", "--parse", "(7+3)5")["parse"]["errors"]
        self.assertEqual(error["position"], 6)


class Expressions(GrammarTest):
    def test_the_calls_of_recursive_descent_are_the_tree(self):
        text = self.mlc("grammar", "-", "--show", "procedures", "--parse", "1+2+3*4", stdin=DESCENDING).out
        table = text[text.index("Calls") : text.index("Leftmost")].splitlines()
        calls = [line.split()[0][:-2] for line in table if line.split() and line.split()[0].endswith("()")]
        self.assertEqual(calls, inner_nodes(self.ask(DESCENDING, "--parse", "1+2+3*4")["parse"]["tree"]))

    def test_evaluation_and_translation_to_postfix(self):
        grammar = """E -> E + T { $$ = $1 + $3; printf("+"); } | T
                     T -> T * F { $$ = $1 * $3; printf("*"); } | F
                     F -> ( E ) { $2 } | digit { printf("%d", $1); }\n"""
        parse = self.ask(grammar, "--evaluate", "--parse", "1+2+(2+1)*3")["parse"]
        self.assertEqual((parse["value"], parse["printed"]), (12, "12+21+3*+\n"))

    def test_removing_left_recursion_keeps_the_words(self):
        self.write("descending.txt", DESCENDING)
        answer = self.ask(EXPRESSIONS, "--equiv", "descending.txt", "--max-length", "11")
        self.assertEqual((answer["difference"], answer["compared_length"]), (None, 11))

    def test_which_notations_are_ll1(self):
        for rules, is_ll1 in [
            ("E -> + E E | * E E | v", True),
            ("E -> E E + | E E * | v", False),
            ("E -> ( E + E ) | ( E * E ) | v", False),
            ("E -> ( E O E ) | v\nO -> + | *", True),
            ("E -> T F | v\nT -> ( E\nF -> + E ) | * E )", True),
        ]:
            answer = self.ask(rules, "--method", "ll1")
            self.assertEqual(answer["ll1"]["conflicts"] == 0, is_ll1, rules)
            self.assertTrue(self.ask(rules, "--show", "ambiguity")["proved_unambiguous"])

    def test_a_calculator_for_logic(self):
        grammar = "%left '|'\n%left &\n%right !\nE -> E '|' E { $1 || $3 } | E & E { $1 && $3 } | ! E { !$2 } | 0 | 1\n"
        for text, value in [("1|0&0", 1), ("!0&0", 0), ("!1|1", 1)]:
            self.assertEqual(self.ask(grammar, "--evaluate", "--parse", text)["parse"]["value"], value)


class Patterns(GrammarTest):
    def test_the_natural_grammar_is_ambiguous(self):
        self.assertEqual(len(self.ask(NATURAL_PATTERNS, "--show", "ambiguity")["ambiguous"]["word"]), 3)
        # The star takes c, bc or all; and with c* the union takes b or bc*, and so on.
        parse = self.ask(NATURAL_PATTERNS, "--method", "earley", "--parse", "a|bc*")["parse"]
        self.assertEqual(parse["trees"], 5)

    def test_the_layered_grammar_has_its_words_but_one_tree_each(self):
        self.write("natural.txt", NATURAL_PATTERNS)
        answer = self.ask(LAYERED_PATTERNS, "--show", "ambiguity", "--equiv", "natural.txt", "--max-length", "8")
        self.assertEqual((answer["proved_unambiguous"], answer["difference"]), (True, None))

    def test_its_recursive_descent(self):
        answer = self.ask(LAYERED_PATTERNS, "--transform", "left-recursion", "--show", "procedures", "--parse", "ab*|c")
        self.assertEqual((len(answer["procedures"]), answer["parse"]["accepted"]), (7, True))


class Precedence(GrammarTest):
    def test_an_operator_behind_a_nonterminal_has_no_precedence_unless_it_is_inlined(self):
        grammar = "%token ID PLUS MULT MINUS EOF\n%right PLUS MINUS\n%left MULT\n%%\ns: e EOF {};\ne: e op e {} | ID {};\n"
        for mark, conflicts in [("", 3), ("%inline ", 0)]:
            answer = self.ask(grammar + mark + "op: PLUS {} | MULT {} | MINUS {};", "--notation", "menhir")
            self.assertEqual(answer["lalr"]["shift_reduce"], conflicts)
