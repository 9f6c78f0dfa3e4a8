// Scans a text for words, by Knuth, Morris and Pratt's method and by the naive one.
CONST LONGUEUR = 50000, MOT = 8;
VAR texte[LONGUEUR], mot[MOT], mots, graine, i, k, rapide, naif;
FONCTION lettre() { graine := (graine * 75 + 74) % 65537; RETOURNER 'a' + graine % 7 / 3 };
FONCTION avec_bords(REF texte[], REF mot[]) {
    VAR bord[MOT + 1], i, k := -1, nombre;
    bord[0] := -1;
    POUR i DE 0 A taille(mot) - 1 FAIRE {
        TANTQUE k >= 0 ET mot[k] <> mot[i] FAIRE k := bord[k];
        k := k + 1;
        bord[i + 1] := k
    };
    k := 0;
    POUR i DE 0 A taille(texte) - 1 FAIRE {
        TANTQUE k >= 0 ET mot[k] <> texte[i] FAIRE k := bord[k];
        k := k + 1;
        SI k = taille(mot) ALORS { nombre := nombre + 1; k := bord[k] }
    };
    RETOURNER nombre
};
FONCTION commence(REF texte[], debut, REF mot[]) {
    VAR i;
    POUR i DE 0 A taille(mot) - 1 FAIRE SI texte[debut + i] <> mot[i] ALORS RETOURNER FAUX;
    RETOURNER VRAI
};
LIRE mots, graine;
POUR i DE 0 A LONGUEUR - 1 FAIRE texte[i] := lettre();
POUR k DE 1 A mots FAIRE {
    POUR i DE 0 A MOT - 1 FAIRE mot[i] := lettre();
    rapide := rapide + avec_bords(texte, mot);
    POUR i DE 0 A LONGUEUR - MOT FAIRE SI commence(texte, i, mot) ALORS naif := naif + 1
};
ECRIRE rapide, " ", naif, "\n".
