/* The compiler computes constants exactly as the machine would. */
CONST MIN = -2147483648, MAX = 2147483647, Q = MIN / -1, R = MIN % -1, W = MAX + 1, P = 65536 * 65536;
CONST D = -7 / 2, M = -7 % 2, L = (2 ET 3) + (0 OU 5) + NON 7, S = 0 ET 1 / 0, C = 'a' + '\n' + '\'';
VAR t[(2 < 3) + (3 <= 3) + (2 <> 2) + 007];
ECRIRE Q, " ", R, " ", W, " ", P, " ", - 2147483648, "\n";
ECRIRE D, " ", M, " ", L, " ", S, " ", C, " ", taille(t), "\n".
