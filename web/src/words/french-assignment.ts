export const FRENCH_ASSIGNMENT = {
  Assignment: "Devoir",
  Cases: "Cas",
  Expected: "Attendu",
  Got: "Obtenu",
  "Hand out": "Distribuer",
  broken: "enfreinte",
  followed: "respectée",
  hidden: "caché",
  nothing: "rien",
  "costs {cost}": "coûte {cost}",
  "out of {total}": "sur {total}",
  "from line {line}": "à partir de la ligne {line}",
  "the project has no such file": "le projet n’a pas ce fichier",
  "this is not YAML: {reason}": "ceci n’est pas du YAML : {reason}",
  "The assignment has errors.": "Le devoir contient des erreurs.",
  "This is the teacher's copy. A link leaves out the reference and the hidden cases.":
    "Ceci est l’exemplaire de l’enseignant. Un lien laisse de côté le corrigé et les cas cachés.",
  "Correct {name} first: a link must not give its secrets away.":
    "Corrigez d’abord {name} : un lien ne doit pas en livrer les secrets.",
  "This link is for students: it holds the open cases and the files to start from, but neither the reference nor the hidden cases.":
    "Ce lien est pour les étudiants : il contient les cas ouverts et les fichiers de départ, mais ni le corrigé ni les cas cachés.",
};
