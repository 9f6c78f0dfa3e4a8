// The editor.

export const FRENCH_EDITOR = {
  "Rename the file": "Renommer le fichier",
  "Save the file": "Enregistrer le fichier",
  "Delete the file": "Supprimer le fichier",
  Edit: "Édition",
  Files: "Fichiers",
  "New file": "Nouveau fichier",
  "Errors and warnings": "Erreurs et avertissements",
  "This project has no file. Make one, open one, or take an example.":
    "Ce projet n’a aucun fichier. Créez-en un, ouvrez-en un, ou prenez un exemple.",
  "{name} holds {size} bytes that are not text. Your programs can open it by its name.":
    "{name} contient {size} octets qui ne sont pas du texte. Vos programmes peuvent l’ouvrir par son nom.",
  "line {line}": "ligne {line}",
  Error: "Erreur",
  Warning: "Avertissement",
  "Put the cursor on a name that the program defines.":
    "Placez le curseur sur un nom que le programme définit.",
  "Rename {name} everywhere": "Renommer {name} partout",
  "New name": "Nouveau nom",
  Rename: "Renommer",
  "Breakpoint at line {line}": "Point d’arrêt à la ligne {line}",
  "Stop only if this is true, such as {example}":
    "S’arrêter seulement si ceci est vrai, par exemple {example}",
  Set: "Poser",
  "Format the file": "Mettre en forme le fichier",
  "Find and replace": "Rechercher et remplacer",
  "Comment or uncomment": "Commenter ou décommenter",
  "Go to the definition": "Aller à la définition",
  "Select every use": "Sélectionner chaque usage",
  "Rename everywhere": "Renommer partout",
  "Breakpoint on or off": "Poser ou retirer un point d’arrêt",
  "Breakpoint with a condition": "Point d’arrêt conditionnel",
  "Complete the word": "Compléter le mot",
  "Go to the next error": "Aller à l’erreur suivante",
  "Leave the editor": "Quitter l’éditeur",
  "A file holds {limit} MiB at most.": "Un fichier contient au plus {limit} Mio.",
  "Text of {name}": "Texte de {name}",
};

/** CodeMirror's own words. */
export const FRENCH_CODEMIRROR = {
  Find: "Rechercher",
  Replace: "Remplacer par",
  next: "suivant",
  previous: "précédent",
  all: "tous",
  "match case": "respecter la casse",
  regexp: "expression régulière",
  "by word": "mot entier",
  replace: "remplacer",
  "replace all": "tout remplacer",
  close: "fermer",
  "current match": "résultat courant",
  "on line": "à la ligne",
  "replaced $ matches": "$ remplacements",
  "replaced match on line $": "remplacé à la ligne $",
  "Go to line": "Aller à la ligne",
  go: "aller",
  Completions: "Propositions",
  "Control character": "Caractère de contrôle",
  "Selection deleted": "Sélection supprimée",
};
