// Intermediate code, and the phases inside the back end.

export const FRENCH_PHASES = {
  Liveness: "Durées de vie",
  Interference: "Interférences",
  "Register allocation": "Allocation des registres",
  Frames: "Cadres",
  "Call graph": "Graphe des appels",
  "Routine shown": "Routine affichée",
  stack: "pile",
  "Live after it: {names}": "Vivants ensuite : {names}",
  "{name} is spilled to {place}": "{name} est relégué en {place}",
  "{name} is saved around a call": "{name} est sauvegardé autour d’un appel",
  "arguments of its calls": "arguments de ses appels",
  variable: "variable",
  temporary: "temporaire",
  spilled: "relégué en mémoire",
  "saved around calls": "sauvegardé autour des appels",
  "return address": "adresse de retour",
  unused: "inutilisé",
  "argument, in the caller's frame": "argument, dans le cadre de l’appelant",
  "{size} bytes": "{size} octets",
  "needs no frame": "se passe de cadre",
};
