FONCTION double(n) { double := 2 * n };
FONCTION triple(n) { VAR triple; triple := 3 * n; RETOURNER triple };
ECRIRE double(1), triple(1).
