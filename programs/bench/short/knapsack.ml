// Dynamic programming in one row: the 0/1 knapsack, and the ways to give change.
CONST OBJETS = 60, CAPACITE = 1000;
VAR poids[OBJETS], valeur[OBJETS], meilleur[CAPACITE + 1], facons[CAPACITE + 1];
VAR graine := 7, tours, tour, i, total;
FONCTION hasard(n) { graine := (graine * 1103 + 12345) % 65536; RETOURNER graine % n };
FONCTION sac(capacite) {
    VAR i, c;
    POUR c DE 0 A capacite FAIRE meilleur[c] := 0;
    POUR i DE 0 A OBJETS - 1 FAIRE
        POUR c DE capacite A poids[i] PAS -1 FAIRE
            SI meilleur[c - poids[i]] + valeur[i] > meilleur[c] ALORS
                meilleur[c] := meilleur[c - poids[i]] + valeur[i];
    RETOURNER meilleur[capacite]
};
FONCTION monnaie(somme) {
    VAR i, s;
    facons[0] := 1;
    POUR s DE 1 A somme FAIRE facons[s] := 0;
    POUR i DE 0 A 19 FAIRE
        POUR s DE poids[i] A somme FAIRE facons[s] := (facons[s] + facons[s - poids[i]]) % 10007;
    RETOURNER facons[somme]
};
LIRE tours;
POUR tour DE 1 A tours FAIRE {
    POUR i DE 0 A OBJETS - 1 FAIRE { poids[i] := 1 + hasard(90); valeur[i] := hasard(500) };
    total := total + sac(CAPACITE - tour) + monnaie(CAPACITE - tour)
};
ECRIRE total, "\n".
