// Numbers of thousands of digits, in base 10000: a factorial, then divided back down.
CONST BASE = 10000;
ENREGISTREMENT Nombre { longueur, tranches[3000] };
VAR Nombre x;
VAR n, i, somme, restes;
PROCEDURE multiplier(REF Nombre x, facteur) {
    VAR i, retenue;
    POUR i DE 0 A x.longueur - 1 FAIRE {
        retenue := retenue + x.tranches[i] * facteur;
        x.tranches[i] := retenue % BASE;
        retenue := retenue / BASE
    };
    TANTQUE retenue > 0 FAIRE {
        x.tranches[x.longueur] := retenue % BASE;
        retenue := retenue / BASE;
        x.longueur := x.longueur + 1
    }
};
FONCTION diviser(REF Nombre x, diviseur) {
    VAR i, reste;
    POUR i DE x.longueur - 1 A 0 PAS -1 FAIRE {
        reste := reste * BASE + x.tranches[i];
        x.tranches[i] := reste / diviseur;
        reste := reste % diviseur
    };
    TANTQUE x.longueur > 1 ET x.tranches[x.longueur - 1] = 0 FAIRE x.longueur := x.longueur - 1;
    RETOURNER reste
};
LIRE n;
x.longueur := 1; x.tranches[0] := 1;
POUR i DE 2 A n FAIRE multiplier(x, i);
POUR i DE 0 A x.longueur - 1 FAIRE somme := somme + x.tranches[i];
POUR i DE n + 1 A 2 * n FAIRE restes := restes + diviser(x, i);
ECRIRE somme, " ", restes, "\n".
