// A calculator, which is a small compiler's front end: a function for each rule of the grammar,
// and one character of lookahead.
//
//     somme   = produit { ("+" | "-") produit }
//     produit = facteur { ("*" | "/") facteur }
//     facteur = nombre | "-" facteur | "(" somme ")"
CONST FIN = -1;
VAR courant, erreur, valeur;

PROCEDURE avancer() {
    REPETER courant := lire_car() JUSQUA courant <> ' ' ET courant <> '\r'
};

FONCTION accepter(caractere) {
    SI courant <> caractere ALORS RETOURNER FAUX;
    avancer();
    RETOURNER VRAI
};

FONCTION sur_un_chiffre() { RETOURNER '0' <= courant ET courant <= '9' };

FONCTION somme() {
    VAR valeur := produit();
    TANTQUE VRAI FAIRE
        SI accepter('+') ALORS valeur := valeur + produit()
        SINON SI accepter('-') ALORS valeur := valeur - produit()
        SINON RETOURNER valeur
};

FONCTION produit() {
    VAR valeur := facteur();
    TANTQUE VRAI FAIRE
        SI accepter('*') ALORS valeur := valeur * facteur()
        SINON SI accepter('/') ALORS {
            VAR diviseur := facteur();
            SI diviseur = 0 ALORS erreur := VRAI SINON valeur := valeur / diviseur
        }
        SINON RETOURNER valeur
};

FONCTION facteur() {
    VAR valeur;
    SI accepter('-') ALORS RETOURNER -facteur();
    SI accepter('(') ALORS {
        valeur := somme();
        SI NON accepter(')') ALORS erreur := VRAI;
        RETOURNER valeur
    };
    SI NON sur_un_chiffre() ALORS erreur := VRAI;
    TANTQUE sur_un_chiffre() FAIRE { valeur := 10 * valeur + courant - '0'; avancer() };
    RETOURNER valeur
};

avancer();
TANTQUE courant <> FIN FAIRE {
    erreur := FAUX;
    valeur := somme();
    // Recovery: whatever is left of the line is skipped.
    TANTQUE courant <> '\n' ET courant <> FIN FAIRE { erreur := VRAI; avancer() };
    SI erreur ALORS ECRIRE "erreur\n" SINON ECRIRE valeur, "\n";
    accepter('\n')
}
.
