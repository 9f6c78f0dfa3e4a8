// Solves a sudoku by backtracking. It always tries the square with the fewest possible digits
// first, which makes even hard grids quick. In the input, `.` or `0` is an empty square.
CONST VIDE = 0, FIN = -1;

// Which digits each row, column and box already holds.
ENREGISTREMENT Zone { contient[10] };
ENREGISTREMENT Grille { cases[9][9]; Zone lignes[9], colonnes[9], blocs[9] };
ENREGISTREMENT Choix { ligne, colonne, possibles };

VAR Grille grille;

FONCTION bloc(ligne, colonne) { RETOURNER ligne / 3 * 3 + colonne / 3 };

FONCTION permis(REF Grille g, ligne, colonne, chiffre) {
    RETOURNER NON (g.lignes[ligne].contient[chiffre] OU g.colonnes[colonne].contient[chiffre]
                   OU g.blocs[bloc(ligne, colonne)].contient[chiffre])
};

// Writes a digit in a square, or with VIDE rubs one out.
PROCEDURE poser(REF Grille g, ligne, colonne, chiffre) {
    PROCEDURE noter(REF Zone zone) {
        zone.contient[g.cases[ligne][colonne]] := FAUX;
        zone.contient[chiffre] := VRAI
    };
    noter(g.lignes[ligne]);
    noter(g.colonnes[colonne]);
    noter(g.blocs[bloc(ligne, colonne)]);
    g.cases[ligne][colonne] := chiffre
};

// Finds the empty square with the fewest possible digits. False if the grid is full.
FONCTION choisir(REF Grille g, REF Choix meilleur) {
    VAR Choix ici;
    VAR ligne, colonne, chiffre;
    meilleur.possibles := 10;
    POUR ligne DE 0 A 8 FAIRE
        POUR colonne DE 0 A 8 FAIRE
            SI g.cases[ligne][colonne] = VIDE ALORS {
                ici.ligne := ligne; ici.colonne := colonne; ici.possibles := 0;
                POUR chiffre DE 1 A 9 FAIRE
                    ici.possibles := ici.possibles + permis(g, ligne, colonne, chiffre);
                SI ici.possibles < meilleur.possibles ALORS meilleur := ici;
                SI meilleur.possibles <= 1 ALORS RETOURNER VRAI
            };
    RETOURNER meilleur.possibles < 10
};

// If there is no solution, the grid is left as it was found.
FONCTION resoudre(REF Grille g) {
    VAR Choix c;
    VAR chiffre;
    SI NON choisir(g, c) ALORS RETOURNER VRAI;
    POUR chiffre DE 1 A 9 FAIRE
        SI permis(g, c.ligne, c.colonne, chiffre) ALORS {
            poser(g, c.ligne, c.colonne, chiffre);
            SI resoudre(g) ALORS RETOURNER VRAI;
            poser(g, c.ligne, c.colonne, VIDE)
        };
    RETOURNER FAUX
};

// False if the input is too short, or if two of its digits clash.
FONCTION lire_grille(REF Grille g) {
    VAR lues, c;
    TANTQUE lues < 81 FAIRE {
        c := lire_car();
        SI c = FIN ALORS RETOURNER FAUX;
        SI '1' <= c ET c <= '9' ALORS {
            SI NON permis(g, lues / 9, lues % 9, c - '0') ALORS RETOURNER FAUX;
            poser(g, lues / 9, lues % 9, c - '0')
        };
        SI c = '.' OU '0' <= c ET c <= '9' ALORS lues := lues + 1
    };
    RETOURNER VRAI
};

PROCEDURE ecrire_grille(REF Grille g) {
    VAR ligne, colonne;
    POUR ligne DE 0 A 8 FAIRE {
        SI ligne = 3 OU ligne = 6 ALORS ECRIRE "------+-------+------\n";
        POUR colonne DE 0 A 8 FAIRE {
            SI colonne = 3 OU colonne = 6 ALORS ECRIRE " |";
            SI colonne > 0 ALORS ECRIRE " ";
            ECRIRE g.cases[ligne][colonne]
        };
        ECRIRE "\n"
    }
};

SI NON lire_grille(grille) ALORS ECRIRE "grille incorrecte\n"
SINON SI resoudre(grille) ALORS ecrire_grille(grille)
SINON ECRIRE "aucune solution\n"
.
