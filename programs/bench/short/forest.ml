// Trees in arrays: a search tree filled through REF parameters, and union-find.
CONST N = 10000;
ENREGISTREMENT Noeud { cle, gauche, droite };
VAR Noeud arbre[N + 1];
VAR parent[N], rang[N], nombre, racine, n, i, graine := 3, classes;
FONCTION hasard() { graine := (graine * 75 + 74) % 65537; RETOURNER graine };
PROCEDURE inserer(REF n, cle) {
    SI n = 0 ALORS { nombre := nombre + 1; n := nombre; arbre[n].cle := cle }
    SINON SI cle < arbre[n].cle ALORS inserer(arbre[n].gauche, cle)
    SINON SI cle > arbre[n].cle ALORS inserer(arbre[n].droite, cle)
};
FONCTION hauteur(n) {
    VAR g, d;
    SI n = 0 ALORS RETOURNER 0;
    g := hauteur(arbre[n].gauche); d := hauteur(arbre[n].droite);
    SI g > d ALORS RETOURNER g + 1 SINON RETOURNER d + 1
};
FONCTION trouver(x) {
    SI parent[x] <> x ALORS parent[x] := trouver(parent[x]);
    RETOURNER parent[x]
};
PROCEDURE unir(x, y) {
    x := trouver(x); y := trouver(y);
    SI x = y ALORS RETOURNER;
    classes := classes - 1;
    SI rang[x] < rang[y] ALORS parent[x] := y
    SINON { parent[y] := x; SI rang[x] = rang[y] ALORS rang[x] := rang[x] + 1 }
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE { inserer(racine, hasard()); parent[i] := i };
classes := n;
POUR i DE 1 A 2 * n FAIRE unir(hasard() % N, hasard() % N);
ECRIRE nombre, " ", hauteur(racine), " ", classes, "\n".
