// Grammars, expressions and automata.

export const FRENCH_FORMAL = {
  Grammar: "Grammaire",
  "Regular expression": "Expression régulière",
  Automaton: "Automate",
  "Plain text": "Texte brut",
  "Read as": "Lire comme",
  "Formal languages": "Langages formels",
  "The dangling else": "Le problème du « sinon »",
  "An LL(1) grammar": "Une grammaire LL(1)",
  "From an expression to an automaton": "D’une expression à un automate",
  "Multiples of three": "Les multiples de trois",

  Summary: "Résumé",
  Sets: "Ensembles",
  Table: "Table",
  Conflicts: "Conflits",
  Parse: "Analyse",
  Transform: "Transformer",
  Compaction: "Compactage",
  Words: "Mots",
  Tree: "Arbre",
  Thompson: "Thompson",
  Subsets: "Déterminisation",
  Minimisation: "Minimisation",
  Expression: "Expression",
  Compare: "Comparer",

  Notation: "Notation",
  "Blanks between symbols": "Des blancs entre les symboles",
  "Each letter is a symbol": "Chaque lettre est un symbole",
  "EBNF: brackets, *, + and ? are operators":
    "EBNF : parenthèses, crochets, accolades, *, + et ? sont des opérateurs",
  "Course syntax: 0 is the empty language, and blanks are ignored":
    "Syntaxe du cours : 0 est le langage vide, et les blancs sont ignorés",
  "Most states": "États au plus",
  "the option “Most states”": "l’option « États au plus »",
  "the option “Notation”": "l’option « Notation »",
  "the option “EBNF”": "l’option « EBNF »",
  "the option “Course syntax”": "l’option « Syntaxe du cours »",
  "the view “Conflicts”": "la vue « Conflits »",
  "Allow {limit} states": "Permettre {limit} états",
  "The file has an error. It is explained under the editor.":
    "Le fichier a une erreur. Elle est expliquée sous l’éditeur.",
  "the expression is the first line; the others are not read":
    "l’expression est la première ligne ; les autres ne sont pas lues",
  "That is too many to draw here, but it can be exported.":
    "C’est trop pour le dessiner ici, mais il peut être exporté.",
  "Export: {title}": "Exporter : {title}",
  Text: "Texte",
  "Open as a new file": "Ouvrir dans un nouveau fichier",

  Steps: "Étapes",
  "Step by step": "Pas à pas",
  "Next step": "Étape suivante",
  "Previous step": "Étape précédente",
  "Play the steps": "Dérouler les étapes",
  "{number} of {count}": "{number} sur {count}",
  Result: "Résultat",
  "This takes more than {limit} steps, so only the result is shown.":
    "Il faut plus de {limit} étapes : seul le résultat est montré.",

  Method: "Méthode",
  "Which methods suit this grammar?": "Quelles méthodes conviennent à cette grammaire ?",
  Symbols: "Symboles",
  "{count} state": "{count} état",
  "{count} states": "{count} états",
  "Go through the rules again and again, until a round adds nothing.":
    "On parcourt les règles encore et encore, jusqu’à un tour qui n’ajoute rien.",
  "A state is a set of items: rules with a dot after what has been read. A red one has a conflict.":
    "Un état est un ensemble d’items : des règles, avec un point après ce qui a été lu. Un état rouge a un conflit.",
  "{count} cell has a conflict.": "{count} case a un conflit.",
  "{count} cells have a conflict.": "{count} cases ont un conflit.",
  "See why": "Voir pourquoi",
  "For `{place}`, when `{next}` comes next": "Pour `{place}`, quand vient `{next}`",
  "In state {place}, when `{next}` comes next": "Dans l’état {place}, quand vient `{next}`",
  "Shortest input": "Plus courte entrée",
  "The parser could": "L’analyseur peut",
  "See the parser there": "Y voir l’analyseur",
  "The usual causes are left recursion and common prefixes.":
    "Les causes habituelles sont la récursivité gauche et les préfixes communs.",
  "Transform the grammar": "Transformer la grammaire",
  "A stronger method may settle a conflict. If the grammar is ambiguous, none will: rewrite its rules, or rank its terminals with `%left`, `%right` or `%nonassoc`, the loosest first.":
    "Une méthode plus forte peut lever un conflit. Si la grammaire est ambiguë, aucune ne le fera : récrivez ses règles, ou classez ses terminaux par `%left`, `%right` ou `%nonassoc`, le moins prioritaire d’abord.",
  "Remove useless symbols": "Ôter les symboles inutiles",
  "Remove left recursion": "Ôter la récursivité gauche",
  "Factor common prefixes": "Factoriser les préfixes communs",
  "Choose a transformation.": "Choisissez une transformation.",
  "The new grammar has the same words": "La nouvelle grammaire engendre le même langage",

  Input: "Entrée",
  "terminals, or ε": "des terminaux, ou ε",
  "Type an input above, to see it parsed a step at a time.":
    "Tapez une entrée ci-dessus, pour la voir analysée pas à pas.",
  "Stack, from the top": "Pile, depuis le sommet",
  "Left to read": "Reste à lire",
  "Details of the parse": "Détails de l’analyse",
  Derivation: "Dérivation",
  Errors: "Erreurs",
  Rules: "Règles",
  "This parse meets a conflict.": "Cette analyse rencontre un conflit.",
  "This cell has a conflict: the parser takes its first choice.":
    "Cette case a un conflit : l’analyseur prend son premier choix.",
  "Go to the conflict": "Aller au conflit",

  "Thompson's automaton": "Automate de Thompson",
  "The automaton as given": "L’automate donné",
  "Deterministic automaton": "Automate déterministe",
  "Minimal automaton": "Automate minimal",
  "Each part of the expression becomes an automaton with one start and one end.":
    "Chaque partie de l’expression devient un automate, avec un départ et une arrivée.",
  "Each new state stands for all the states that the first automaton could be in.":
    "Chaque nouvel état représente tous les états où le premier automate pourrait être.",
  "States that no word tells apart become one.":
    "Les états qu’aucun mot ne distingue n’en font plus qu’un.",
  "States are removed one by one, until a single edge bears the expression.":
    "On retire les états un à un, jusqu’à ce qu’un seul arc porte l’expression.",
  "Words to try, one on each line": "Mots à essayer, un par ligne",
  "ε is the empty word": "ε est le mot vide",
  "Follow them in": "Les suivre dans",
  "`{word}` is accepted.": "`{word}` est accepté.",
  "`{word}` is rejected.": "`{word}` est rejeté.",
  "Compare with": "Comparer à",
  "If the two differ, you get a shortest word that only one accepts.":
    "S’ils diffèrent, vous aurez un plus court mot qu’un seul accepte.",
  "First: {name}": "Le premier : {name}",
  "Second: the other expression": "Le second : l’autre expression",
};
