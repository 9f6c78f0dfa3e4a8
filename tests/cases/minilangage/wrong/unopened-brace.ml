VAR i, total;
TANTQUE i < 10 FAIRE
    i := i + 1;
    total := total + i * i + i * (i + 1) * (i + 2) + i * (i + 1) * (i + 2) * (i + 3);
    total := total % 1000;
    ECRIRE total
};
ECRIRE i
