// Noughts and crosses, searched to the end with alpha-beta cuts, from each first move.
VAR case[9], lignes[8][3], positions, i, parties, partie, bilan;
FONCTION gagne(joueur) {
    VAR l;
    POUR l DE 0 A 7 FAIRE
        SI case[lignes[l][0]] = joueur ET case[lignes[l][1]] = joueur
           ET case[lignes[l][2]] = joueur ALORS
            RETOURNER VRAI;
    RETOURNER FAUX
};
FONCTION valeur(joueur, libres, alpha, beta) {
    VAR c, v;
    positions := positions + 1;
    SI gagne(-joueur) ALORS RETOURNER -1 - libres;
    SI libres = 0 ALORS RETOURNER 0;
    POUR c DE 0 A 8 FAIRE
        SI case[c] = 0 ALORS {
            case[c] := joueur; v := -valeur(-joueur, libres - 1, -beta, -alpha); case[c] := 0;
            SI v > alpha ALORS alpha := v;
            SI alpha >= beta ALORS SORTIR
        };
    RETOURNER alpha
};
LIRE parties;
POUR i DE 0 A 8 FAIRE { lignes[i / 3][i % 3] := i; lignes[3 + i % 3][i / 3] := i };
POUR i DE 0 A 2 FAIRE { lignes[6][i] := 4 * i; lignes[7][i] := 2 + 2 * i };
POUR partie DE 1 A parties FAIRE
    POUR i DE 0 A 8 FAIRE { case[i] := 1; bilan := bilan + valeur(-1, 8, -99, 99); case[i] := 0 };
ECRIRE bilan, " ", positions, "\n".
