int x = 3;
ECRIRE x
