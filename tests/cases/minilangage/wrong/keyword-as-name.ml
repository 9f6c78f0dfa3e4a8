VAR non, oui;
non := 1;
oui := non + 1;
ECRIRE oui
