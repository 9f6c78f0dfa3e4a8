// Gaussian elimination modulo a prime, and the product of two polynomials.
CONST P = 10007, N = 64;
VAR m[N][N], a[400], b[400], c[800], n, i, j;
FONCTION inverse(x) {
    SI x = 1 ALORS RETOURNER 1;
    RETOURNER (P - P / x) * inverse(P % x) % P
};
FONCTION determinant(n) {
    VAR i, j, k, x, d := 1;
    POUR k DE 0 A n - 1 FAIRE {
        i := k;
        TANTQUE i < n ET m[i][k] = 0 FAIRE i := i + 1;
        SI i = n ALORS RETOURNER 0;
        SI i <> k ALORS {
            POUR j DE k A n - 1 FAIRE { x := m[i][j]; m[i][j] := m[k][j]; m[k][j] := x };
            d := P - d
        };
        d := d * m[k][k] % P;
        POUR i DE k + 1 A n - 1 FAIRE {
            x := P - m[i][k] * inverse(m[k][k]) % P;
            POUR j DE k A n - 1 FAIRE m[i][j] := (m[i][j] + x * m[k][j]) % P
        }
    };
    RETOURNER d
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE
    POUR j DE 0 A n - 1 FAIRE m[i][j] := (i * i * j + j * j * j * 7 + i) % 101;
POUR i DE 0 A n - 1 FAIRE m[i][n - 1 - i] := i + 500;
POUR i DE 0 A 6 * n - 1 FAIRE { a[i] := i - 50; b[i] := 3 * i + 1 };
POUR i DE 0 A 6 * n - 1 FAIRE POUR j DE 0 A 6 * n - 1 FAIRE c[i + j] := c[i + j] + a[i] * b[j];
ECRIRE determinant(n), " ", c[6 * n], "\n".
