VAR x;
ECRIRE "a string may
span lines";
ECRIRE "but not this one;
ECRIRE "x = ", x, "\n";
ECRIRE "the end"
