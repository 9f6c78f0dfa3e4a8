FONCTION f(n) { RETOURNER n };
ECRIRE f(f("un)), 1, 2;
ECRIRE 3
