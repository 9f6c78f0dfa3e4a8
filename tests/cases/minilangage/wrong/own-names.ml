VAR debut, fin;
PROCEDURE afficher(n) { ECRIRE n };
afficher(debut));
ECRIRE debut fin
