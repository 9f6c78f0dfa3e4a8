// The frame of the page: files, projects, links and help.

export const FRENCH_WORK = {
  "The engine stopped ({reason}). Your files are safe.":
    "Le moteur s’est arrêté ({reason}). Vos fichiers sont intacts.",
  "Open a link": "Ouvrir un lien",
  Link: "Lien",
  Open: "Ouvrir",
  "New project": "Nouveau projet",
  "Rename the project": "Renommer le projet",
  "Delete the project": "Supprimer le projet",
  "Projects kept in this browser": "Projets gardés dans ce navigateur",
  "As the system": "Comme le système",
  Light: "Clair",
  Dark: "Sombre",
  Colours: "Couleurs",
  "Size of the text": "Taille du texte",
  "for a projector": "pour un projecteur",
  "Files or a zip": "Des fichiers ou un zip",
  "A link": "Un lien",
  "This file": "Ce fichier",
  "The project, as a zip": "Le projet, en zip",
  Examples: "Exemples",
  Save: "Enregistrer",
  Share: "Partager",
  Appearance: "Apparence",
  Help: "Aide",
  Keys: "Touches",
  Instructions: "Instructions",
  "System calls": "Appels système",
  Directives: "Directives",
  Registers: "Registres",
  MiniLangage: "MiniLangage",
  CTigre: "CTigre",
  Tiger: "Tiger",
  "Huffman codes for a text": "Les codes de Huffman d’un texte",
  "Primes, by a sieve": "Les nombres premiers, par un crible",
  "Open files": "Ouvrir des fichiers",
  Topics: "Rubriques",
  Search: "Rechercher",
  "This browser's storage is full, so your latest changes are not kept. Delete an old project, or save this one.":
    "Le stockage de ce navigateur est plein : vos dernières modifications ne sont pas gardées. Supprimez un ancien projet, ou enregistrez celui-ci.",
  "This browser refuses to store anything, so your work lasts only as long as this tab.":
    "Ce navigateur refuse tout stockage : votre travail disparaîtra avec cet onglet.",
  "Save the project as a zip": "Enregistrer le projet en zip",
  "Some stored work is damaged, or comes from a newer version of mlc. It is left as it is.":
    "Une partie du travail stocké est abîmée, ou vient d’une version plus récente de mlc. Elle est laissée telle quelle.",
  Close: "Fermer",
  "Open in mlc": "Ouvrir dans mlc",
  Copied: "Copié",
  Copy: "Copier",
  "The link itself holds the files and their settings. Nothing is sent anywhere.":
    "Le lien contient lui-même les fichiers et leurs réglages. Rien n’est envoyé nulle part.",
  "All the project's files": "Tous les fichiers du projet",
  "To embed it in a course's page": "Pour l’intégrer à la page d’un cours",
  "This page is on your own disk. Others open the link with Open ▸ A link, in their copy of it.":
    "Cette page est sur votre disque. Les autres ouvrent le lien par Ouvrir ▸ Un lien, dans leur propre copie.",
  Execution: "Exécution",
  Views: "Vues",
  "Resize the panes": "Redimensionner les volets",
  Shift: "Maj",
  Enter: "Entrée",
  Cancel: "Annuler",
  No: "Non",
  Yes: "Oui",
  OK: "OK",
  "MIPS assembly": "Assembleur MIPS",
  "Text, for a program to read": "Texte, à faire lire par un programme",
  "A name may not be empty, nor hold a slash.":
    "Un nom ne peut pas être vide, ni contenir de barre oblique.",
  "Name of the file, whose suffix tells its language":
    "Nom du fichier, dont l’extension indique le langage",
  "There is already a file called {name}.": "Il y a déjà un fichier nommé {name}.",
  "{name} was deleted.": "{name} a été supprimé.",
  Undo: "Rétablir le fichier",
  Name: "Nom",
  "{name} and all its files will be lost for good.":
    "{name} et tous ses fichiers seront perdus définitivement.",
  Delete: "Supprimer",
  "Input and output": "Entrées et sorties",
  "Recursion and the stack": "La récursivité et la pile",
  "Macros and a linked list": "Macros et liste chaînée",
  "Floating point": "Virgule flottante",
  "An exception handler": "Un gestionnaire d’exceptions",
  "A game on the display": "Un jeu sur l’écran",
  "A loop": "Une boucle",
  "The towers of Hanoi": "Les tours de Hanoï",
  "Arrays and nested routines": "Tableaux et routines imbriquées",
  "The Mandelbrot set": "L’ensemble de Mandelbrot",
  "A sudoku solver": "Un solveur de sudoku",
  "A search tree on the heap": "Un arbre de recherche dans le tas",
  "Derivatives of formulas": "Dérivées de formules",
  "My project": "Mon projet",
  "Shared project": "Projet partagé",
  "The link opened as a new project. Yours are in the project menu.":
    "Le lien s’est ouvert dans un nouveau projet. Les vôtres sont dans le menu des projets.",
  "This link was made by a newer version of mlc.":
    "Ce lien a été créé par une version plus récente de mlc.",
  "These files are too large for a link.": "Ces fichiers sont trop gros pour un lien.",
  "This link is damaged. It may have been cut short: ask for it again.":
    "Ce lien est abîmé. Il a peut-être été tronqué : redemandez-le.",
  "{name} is larger than the limit of {limit} MiB.": "{name} dépasse la limite de {limit} Mio.",
  "A project holds {limit} files at most.": "Un projet contient au plus {limit} fichiers.",
  "{name} cannot be the name of a file.": "{name} ne peut pas être un nom de fichier.",
  "{name} is not a text file.": "{name} n’est pas un fichier texte.",
  "{name} could not be read.": "{name} n’a pas pu être lu.",
  Tips: "Conseils",
  "Close the help": "Fermer l’aide",
  "Nothing matches.": "Aucun résultat.",
  Breakpoints: "Points d’arrêt",
  "Going back": "Revenir en arrière",
  Values: "Valeurs",
  "Click a line's number to stop there, and right-click it to give a condition, such as `$a0 == 3`.":
    "Cliquez sur un numéro de ligne pour vous y arrêter ; un clic droit ajoute une condition, comme `$a0 == 3`.",
  "Every step can be undone, back to the start, even after an error. The slider goes to any moment.":
    "Chaque pas se défait, jusqu’au début, même après une erreur. Le curseur mène à n’importe quel instant.",
  "Tick Display. Each unit is a word `0x00RRGGBB`, row after row, from the base address.":
    "Cochez Écran. Chaque unité est un mot `0x00RRVVBB`, ligne après ligne, à partir de l’adresse choisie.",
  "Bit 0 of the word at `0xffff0000` says that a key has come, and the word at `0xffff0004` holds it. A byte stored at `0xffff000c` is printed.":
    "Le bit 0 du mot en `0xffff0000` dit qu’une touche est arrivée, et le mot en `0xffff0004` la contient. Un octet rangé en `0xffff000c` est affiché.",
  "A program includes and opens the project's files by their names. Double-click a tab to rename its file.":
    "Un programme inclut et ouvre les fichiers du projet par leur nom. Un double clic sur un onglet renomme son fichier.",
  "Grammars and automata": "Grammaires et automates",
  Precedence: "Priorités",
  "Write a rule on each line, as `E -> E + T | T`, with spaces between the symbols. `ε` is the empty word. The first rule gives the start symbol, and a symbol with no rule is a terminal.":
    "Écrivez une règle par ligne, comme `E -> E + T | T`, avec des espaces entre les symboles. `ε` est le mot vide. La première règle donne l’axiome, et un symbole sans règle est un terminal.",
  "`%left +` then `%left *` makes `*` bind tighter. There are also `%right` and `%nonassoc`.":
    "`%left +` puis `%left *` rend `*` prioritaire. Il y a aussi `%right` et `%nonassoc`.",
  "`a|b` is a choice, `a*` any number, `a+` at least one, `a?` at most one, and `[a-z]` a set. Where JFLAP writes `a+b` for a choice, write `a|b`.":
    "`a|b` est un choix, `a*` un nombre quelconque, `a+` au moins un, `a?` au plus un, et `[a-z]` un ensemble. Là où JFLAP écrit `a+b` pour un choix, écrivez `a|b`.",
  "Write `start 1`, `final 2 4`, and a line such as `1 a 2` for each transition. Its letter may be `ε`.":
    "Écrivez `start 1`, `final 2 4`, et une ligne comme `1 a 2` par transition. Sa lettre peut être `ε`.",
  Create: "Créer",
  "While a program is stopped, Inspect draws its calls and its objects. To watch the garbage collector, unfold its map, press Collect at every allocation, then step.":
    "Quand le programme est arrêté, Inspecter dessine ses appels et ses objets. Pour voir le ramasse-miettes à l’œuvre, dépliez sa carte, faites-le passer à chaque allocation, puis avancez pas à pas.",
  "The margin gives each line's cost, with stalls and misses in red. Change a setting of the pipeline or of a cache, and the figures compare the two runs.":
    "La marge donne le coût de chaque ligne, avec les attentes et les échecs en rouge. Changez un réglage du pipeline ou d’un cache, et les chiffres comparent les deux exécutions.",
  "Each column shows a phase, from tokens to liveness, registers and machine code, at the level that you choose. Point at a line to light it in the others.":
    "Chaque colonne montre une phase, des lexèmes à la vivacité, aux registres et au code machine, au niveau de votre choix. Survolez une ligne pour la retrouver dans les autres.",
  "New file, then Exercises, makes up questions and marks your answers. Practise does so for your own grammar, expression or automaton.":
    "Nouveau fichier, puis Exercices, invente des questions et corrige vos réponses. S’exercer fait de même avec votre grammaire, votre expression ou votre automate.",
  "Open your teacher's link, or the `.yaml` file with those that it names. Your work is marked as you type; after a run, press Assignment to see the mark again.":
    "Ouvrez le lien de votre enseignant, ou le fichier `.yaml` avec ceux qu’il nomme. Votre travail est noté au fil de la frappe ; après une exécution, Devoir ramène à la note.",
  "The garbage collector at work": "Le ramasse-miettes au travail",
};
