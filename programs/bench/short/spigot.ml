// Digits of pi by a spigot, and the cheapest order for a chain of matrix products.
VAR reste[1000], cout[60][60], dimension[61], n, i, j, k, q, x, somme;
LIRE n;
POUR i DE 0 A 10 * n / 3 FAIRE reste[i] := 2;
POUR j DE 1 A n / 2 FAIRE {
    q := 0;
    POUR i DE 10 * n / 3 A 1 PAS -1 FAIRE {
        x := 10 * reste[i] + q * i; reste[i] := x % (2 * i - 1); q := x / (2 * i - 1)
    };
    reste[1] := q % 10; somme := somme * 7 + q / 10
};
POUR i DE 0 A 60 FAIRE dimension[i] := 5 + (i * n + i * i) % 40;
POUR x DE 1 A 59 FAIRE
    POUR i DE 0 A 59 - x FAIRE {
        j := i + x; cout[i][j] := 1000000000;
        POUR k DE i A j - 1 FAIRE {
            q := cout[i][k] + cout[k + 1][j] + dimension[i] * dimension[k + 1] * dimension[j + 1];
            SI q < cout[i][j] ALORS cout[i][j] := q
        }
    };
ECRIRE somme, " ", cout[0][59], "\n".
