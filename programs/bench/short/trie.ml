// A trie of words, and a search for a pattern by Knuth, Morris and Pratt's method.
VAR fils[12000][4], fins[12000], noeuds, texte[40000], motif[8], bord[9], n, i, graine := 13,
    distincts;
PROCEDURE ajouter(debut, longueur) {
    VAR i, ici;
    POUR i DE debut A debut + longueur - 1 FAIRE {
        SI fils[ici][texte[i]] = 0 ALORS { noeuds := noeuds + 1; fils[ici][texte[i]] := noeuds };
        ici := fils[ici][texte[i]]
    };
    SI fins[ici] = 0 ALORS distincts := distincts + 1;
    fins[ici] := fins[ici] + 1
};
FONCTION chercher(m, n) {
    VAR i, k := -1, compte;
    bord[0] := -1;
    POUR i DE 0 A m - 1 FAIRE {
        TANTQUE k >= 0 ET motif[k] <> motif[i] FAIRE k := bord[k];
        k := k + 1; bord[i + 1] := k
    };
    k := 0;
    POUR i DE 0 A n - 1 FAIRE {
        TANTQUE k >= 0 ET motif[k] <> texte[i] FAIRE k := bord[k];
        k := k + 1;
        SI k = m ALORS { compte := compte + 1; k := bord[k] }
    };
    RETOURNER compte
};
LIRE n;
POUR i DE 0 A 10 * n - 1 FAIRE { graine := (graine * 75 + 74) % 65537; texte[i] := graine / 16385 };
POUR i DE 0 A 4 * n FAIRE ajouter(i, 3 + i % 4);
POUR i DE 0 A 7 FAIRE motif[i] := texte[i];
ECRIRE distincts, " ", chercher(4, 10 * n), " ", chercher(6, 10 * n), "\n".
