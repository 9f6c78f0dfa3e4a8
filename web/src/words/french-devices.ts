export const FRENCH_DEVICES = {
  "Digits and a keypad": "Afficheurs et pavé de touches",
  Keypad: "Pavé de touches",
  "Left digit": "Afficheur de gauche",
  "Right digit": "Afficheur de droite",
  "Click a key, then click or type the others.":
    "Cliquez sur une touche, puis cliquez ou tapez les suivantes.",
  "The tinted row is the one that the program has selected.":
    "La rangée teintée est celle que le programme a sélectionnée.",
  "The keys interrupt the program.": "Les touches interrompent le programme.",
  "The counter interrupts the program.": "Le compteur interrompt le programme.",
  "Delay of the text display": "Délai de l’écran de texte",
  "{count} instructions a byte": "{count} instructions par octet",
  "no delay": "aucun délai",
};
