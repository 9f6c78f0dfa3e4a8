// Merge sort: open arrays, and nested routines that use their parent's variables.
CONST MAX = 1000;
VAR nombres[MAX], n, i;

// Sorts the first n elements of t.
PROCEDURE trier(REF t[], n) {
    VAR tampon[MAX];

    // Both halves are sorted. The left one is set aside, then merged back with the right one.
    PROCEDURE fusionner(debut, milieu, fin) {
        VAR gauche := debut, droite := milieu, i;
        POUR i DE debut A milieu - 1 FAIRE tampon[i] := t[i];
        POUR i DE debut A fin - 1 FAIRE
            SI gauche < milieu ET (droite = fin OU tampon[gauche] <= t[droite]) ALORS {
                t[i] := tampon[gauche];
                gauche := gauche + 1
            } SINON {
                t[i] := t[droite];
                droite := droite + 1
            }
    };

    PROCEDURE trier_tranche(debut, fin) {
        VAR milieu := (debut + fin) / 2;
        SI fin - debut < 2 ALORS RETOURNER;
        trier_tranche(debut, milieu);
        trier_tranche(milieu, fin);
        fusionner(debut, milieu, fin)
    };

    trier_tranche(0, n)
};

LIRE n;
POUR i DE 0 A n - 1 FAIRE LIRE nombres[i];
trier(nombres, n);
POUR i DE 0 A n - 1 FAIRE {
    SI i > 0 ALORS ECRIRE " ";
    ECRIRE nombres[i]
};
ECRIRE "\n"
.
