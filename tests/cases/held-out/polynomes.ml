ENREGISTREMENT Poly { degre; coef[10] }
VAR Poly p, q, r;

PROCEDURE saisie(REF Poly a) {
    VAR i;
    LIRE a.degre;
    POUR i DE 0 A a.degre FAIRE
        LIRE a.coef[i]
}

PROCEDURE produit(Poly a, Poly b, REF Poly res) {
    VAR i, j;
    res.degre := a.degre + b.degre;
    POUR i DE 0 A a.degre FAIRE
        POUR j DE 0 A b.degre FAIRE
            res.coef[i + j] := res.coef[i + j]
                               + a.coef[i] * b.coef[j]
}

// methode de Horner
FONCTION valeur(Poly a, x) {
    VAR i, v;
    POUR i DE a.degre A 0 PAS -1 FAIRE
        v := v * x + a.coef[i];
    RETOURNER v
}

saisie(p);
saisie(q);
produit(p, q, r);
ECRIRE "degre ", r.degre, "\n",
       "r(2) = ", valeur(r, 2), "\n",
       "r(-1) = ", valeur(r, -1), "\n"
