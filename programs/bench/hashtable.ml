// Counts pseudo-random keys in a hash table with open addressing.
CONST PLACES = 16381, CLES = 12000;
ENREGISTREMENT Case { cle, compte };
VAR Case table[PLACES];
VAR operations, graine, i, trouves, bilan;
FONCTION hasard() { graine := (graine * 75 + 74) % 65537; RETOURNER graine };
FONCTION chercher(REF Case t[], cle) {
    VAR place := cle * 7919 % taille(t);
    TANTQUE t[place].compte <> 0 ET t[place].cle <> cle FAIRE {
        place := place + 1;
        SI place = taille(t) ALORS place := 0
    };
    RETOURNER place
};
PROCEDURE compter(REF Case c, cle) { c.cle := cle; c.compte := c.compte + 1 };
LIRE operations, graine;
POUR i DE 1 A operations FAIRE {
    VAR cle := hasard() % CLES;
    cle := cle * cle % 100003;
    SI i % 4 = 0 ALORS compter(table[chercher(table, cle)], cle)
    SINON SI table[chercher(table, cle + i % 2)].compte > 0 ALORS trouves := trouves + 1
};
POUR i DE 0 A PLACES - 1 FAIRE bilan := bilan * 3 + table[i].cle * table[i].compte;
ECRIRE trouves, " ", bilan, "\n".
