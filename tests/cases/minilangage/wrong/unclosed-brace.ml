VAR i, total;
PROCEDURE compter() {
    POUR i DE 1 A 10 FAIRE {
        SI i % 2 = 0 ALORS {
            total := total + i;
            ECRIRE i
        ;
        ECRIRE " "
    };
    ECRIRE "\n"
};
POUR i DE 1 A 3 FAIRE { total := total + 1; compter(); ECRIRE total, " ", total * total, "\n" };
ECRIRE total
