// A recursive descent parser, whose routines call each other and share a cursor.
VAR texte[6000], fin, curseur, graine := 5, tours, tour, total;
FONCTION hasard(n) { graine := (graine * 75 + 74) % 65537; RETOURNER graine % n };
PROCEDURE poser(c) { texte[fin] := c; fin := fin + 1 };
PROCEDURE inventer(niveau) {
    SI niveau = 0 ALORS { poser('1' + hasard(9)); poser('0' + hasard(10)); RETOURNER };
    poser('('); inventer(niveau - 1);
    SI hasard(3) = 0 ALORS poser('*') SINON SI hasard(2) = 0 ALORS poser('+') SINON poser('-');
    inventer(niveau - 1); poser(')')
};
FONCTION facteur() {
    VAR v;
    SI texte[curseur] = '(' ALORS {
        curseur := curseur + 1;
        v := somme();
        curseur := curseur + 1;
        RETOURNER v
    };
    TANTQUE texte[curseur] >= '0' ET texte[curseur] <= '9' FAIRE {
        v := 10 * v + texte[curseur] - '0'; curseur := curseur + 1
    };
    RETOURNER v
};
FONCTION produit() {
    VAR v := facteur();
    TANTQUE texte[curseur] = '*' FAIRE { curseur := curseur + 1; v := v * facteur() };
    RETOURNER v
};
FONCTION somme() {
    VAR v := produit();
    TANTQUE texte[curseur] = '+' OU texte[curseur] = '-' FAIRE {
        curseur := curseur + 1;
        SI texte[curseur - 1] = '+' ALORS v := v + produit() SINON v := v - produit()
    };
    RETOURNER v
};
LIRE tours;
inventer(10);
POUR tour DE 1 A tours FAIRE { curseur := 0; total := total * 3 + somme() };
ECRIRE total, "\n".
