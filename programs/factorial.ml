// A first program: variables, input, a loop and output.
VAR n, i, produit := 1;

ECRIRE "n ? ";
LIRE n;
POUR i DE 2 A n FAIRE
    produit := produit * i;
ECRIRE n, "! = ", produit, "\n"
.
