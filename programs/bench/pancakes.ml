// Short loops over a small array passed by value: flips the head of every permutation.
CONST MAX = 12;
ENREGISTREMENT Pile { crepes[MAX] };
VAR Pile pile;
VAR n, i, pire, total;
FONCTION retournements(Pile p) {
    VAR nombre, i, j, x;
    TANTQUE p.crepes[0] <> 0 FAIRE {
        i := 0; j := p.crepes[0];
        REPETER
            x := p.crepes[i]; p.crepes[i] := p.crepes[j]; p.crepes[j] := x;
            i := i + 1; j := j - 1
        JUSQUA i >= j;
        nombre := nombre + 1
    };
    RETOURNER nombre
};
PROCEDURE echanger(REF x, REF y) { VAR z := x; x := y; y := z };
PROCEDURE permuter(k) {
    VAR i, nombre;
    SI k = n ALORS {
        nombre := retournements(pile);
        total := total + nombre;
        SI nombre > pire ALORS pire := nombre
    };
    POUR i DE k A n - 1 FAIRE {
        echanger(pile.crepes[k], pile.crepes[i]);
        permuter(k + 1);
        echanger(pile.crepes[k], pile.crepes[i])
    }
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE pile.crepes[i] := i;
permuter(0);
ECRIRE pire, " ", total, "\n".
