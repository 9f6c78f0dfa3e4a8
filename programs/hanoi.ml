// The towers of Hanoi: a recursive procedure.
VAR disques, coups;

// To move a tower, clear away all but its largest disc, move that one, and put the rest on top.
PROCEDURE deplacer(hauteur, depart, arrivee, relais) {
    SI hauteur = 0 ALORS RETOURNER;
    deplacer(hauteur - 1, depart, relais, arrivee);
    coups := coups + 1;
    ECRIRE coups, ". disque ", hauteur, " : ";
    ecrire_car(depart); ECRIRE " -> "; ecrire_car(arrivee); ECRIRE "\n";
    deplacer(hauteur - 1, relais, arrivee, depart)
};

LIRE disques;
deplacer(disques, 'A', 'C', 'B')
.
