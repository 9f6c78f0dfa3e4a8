// Recursion of other shapes than fib's: in tail position, nested, and mutual.
VAR n, i, j, somme;
FONCTION pgcd(a, b) { SI b = 0 ALORS RETOURNER a; RETOURNER pgcd(b, a % b) };
FONCTION ackermann(m, n) {
    SI m = 0 ALORS RETOURNER n + 1;
    SI n = 0 ALORS RETOURNER ackermann(m - 1, 1);
    RETOURNER ackermann(m - 1, ackermann(m, n - 1))
};
FONCTION tak(x, y, z) {
    SI y >= x ALORS RETOURNER z;
    RETOURNER tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
};
FONCTION femme(n) { SI n = 0 ALORS RETOURNER 1; RETOURNER n - homme(femme(n - 1)) };
FONCTION homme(n) { SI n = 0 ALORS RETOURNER 0; RETOURNER n - femme(homme(n - 1)) };
LIRE n;
POUR i DE 1 A 30 * n FAIRE POUR j DE 1 A 30 * n FAIRE somme := somme + pgcd(i, j);
ECRIRE somme, " ", ackermann(3, n), " ", tak(3 * n, 2 * n, n), " ", femme(10 * n), "\n".
