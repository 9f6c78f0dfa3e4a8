// Text: a scanner with states, a shift cipher and run-length coding.
CONST N = 5000;
VAR texte[N], code[2 * N], tours, tour, i, graine := 2, mots, nombres, somme, paires;
FONCTION lettre(c) { RETOURNER c >= 'a' ET c <= 'z' };
FONCTION chiffre(c) { RETOURNER c >= '0' ET c <= '9' };
PROCEDURE analyser() {
    VAR i, etat, valeur;
    POUR i DE 0 A N - 1 FAIRE
        SI lettre(texte[i]) ALORS { SI etat <> 1 ALORS mots := mots + 1; etat := 1 }
        SINON SI chiffre(texte[i]) ALORS {
            SI etat = 0 ALORS { nombres := nombres + 1; etat := 2; valeur := 0 };
            SI etat = 2 ALORS valeur := 10 * valeur + texte[i] - '0'
        } SINON { SI etat = 2 ALORS somme := somme + valeur; etat := 0 }
};
PROCEDURE decaler(pas) {
    VAR i;
    POUR i DE 0 A N - 1 FAIRE
        SI lettre(texte[i]) ALORS texte[i] := 'a' + (texte[i] - 'a' + pas) % 26
};
FONCTION comprimer() {
    VAR i, j, longueur;
    TANTQUE i < N FAIRE {
        j := i + 1;
        TANTQUE j < N ET texte[j] = texte[i] FAIRE j := j + 1;
        code[longueur] := j - i; code[longueur + 1] := texte[i]; longueur := longueur + 2;
        i := j
    };
    RETOURNER longueur
};
LIRE tours;
POUR i DE 0 A N - 1 FAIRE {
    graine := (graine * 75 + 74) % 65537;
    SI graine % 7 = 0 ALORS texte[i] := ' '
    SINON SI graine % 5 = 0 ALORS texte[i] := '0' + graine % 9
    SINON texte[i] := 'a' + graine % 3
};
POUR tour DE 1 A tours FAIRE {
    analyser();
    decaler(tour);
    paires := paires + code[comprimer() - 1]
};
ECRIRE mots, " ", nombres, " ", somme, " ", paires, "\n".
