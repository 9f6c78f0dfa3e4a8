// Scanners, and the operations on a regular language.

export const FRENCH_SCANNER = {
  Scanner: "Analyseur lexical",
  "Scanner for Lex": "Analyseur lexical pour Lex",
  "Scanner for ocamllex": "Analyseur lexical pour ocamllex",
  "A scanner that backs up": "Un analyseur lexical qui recule",
  "Nested comments in ocamllex": "Commentaires imbriqués en ocamllex",
  "A `.l` file is read as flex reads it, and a `.mll` file as ocamllex does. Actions are not run, but `return TOKEN`, `BEGIN` and calls of entry points are followed.":
    "Un fichier `.l` est lu comme par flex, un fichier `.mll` comme par ocamllex. Les actions ne sont pas exécutées, mais `return LEXEME`, `BEGIN` et les appels de points d’entrée sont suivis.",
  Scan: "Découpage",
  "Text to scan": "Texte à découper",
  "Start in": "Démarrer dans",
  "the first condition": "la première condition",
  "The text, cut into tokens": "Le texte, découpé en lexèmes",
  "longest match so far": "plus long mot reconnu",
  "read past it": "lu au-delà",
  "no transition": "pas de transition",
  "The longest match wins. Of those, the first rule does.":
    "Le mot le plus long l’emporte. À longueur égale, c’est la première règle.",
  "Type a text above, to see it cut into tokens a step at a time.":
    "Tapez un texte ci-dessus pour le voir découpé en lexèmes, pas à pas.",
  "Add a second scanner to the project, to look for a text on which they differ.":
    "Ajoutez un second analyseur lexical au projet pour chercher un texte qui les distingue.",

  Language: "Langage",
  Operations: "Opérations",
  Operation: "Opération",
  Complement: "Complémentaire",
  Reversal: "Miroir",
  "Intersection with": "Intersection avec",
  "Union with": "Union avec",
  "Without the words of": "Sans les mots de",
  "The other language": "L’autre langage",
  "an expression, or file:NAME": "une expression, ou file:NOM",
  Alphabet: "Alphabet",
  "the letters that the file names": "les lettres que le fichier cite",
  "Give the other language above, to see the product of the two automata.":
    "Donnez l’autre langage ci-dessus pour voir le produit des deux automates.",
  Syntax: "Syntaxe",
  "Usual: | is union": "Usuelle : | est l’union",
  "Textbook: + is union": "Des manuels : + est l’union",
  "Lex's patterns": "Motifs de Lex",
  "the option “Syntax”": "l’option « Syntaxe »",
};
