// Bits by arithmetic: exclusive or, a checksum, population counts and integer square roots.
VAR n, i, somme, uns, racines;
FONCTION ou_exclusif(a, b) {
    VAR r, poids := 1;
    TANTQUE a > 0 OU b > 0 FAIRE {
        SI a % 2 <> b % 2 ALORS r := r + poids;
        a := a / 2; b := b / 2; poids := poids * 2
    };
    RETOURNER r
};
FONCTION controle(somme, octet) {
    VAR k;
    somme := ou_exclusif(somme, octet);
    POUR k DE 1 A 8 FAIRE
        SI somme % 2 = 1 ALORS somme := ou_exclusif(somme / 2, 40961) SINON somme := somme / 2;
    RETOURNER somme
};
FONCTION compter(x) { VAR c; TANTQUE x <> 0 FAIRE { c := c + x % 2; x := x / 2 }; RETOURNER c };
FONCTION racine(x) {
    VAR bas, haut := 46341, m;
    TANTQUE haut - bas > 1 FAIRE {
        m := (bas + haut) / 2;
        SI m * m <= x ALORS bas := m SINON haut := m
    };
    RETOURNER bas
};
LIRE n;
POUR i DE 1 A n FAIRE {
    somme := controle(somme, i % 256); uns := uns + compter(somme * i);
    racines := racines + racine(somme * i)
};
ECRIRE somme, " ", uns, " ", racines, "\n".
