/* TP 1 : moyenne, minimum et maximum d'une liste de notes */
VAR nb, note, somme, mini, maxi, i, recus;
LIRE nb;
mini := 20; maxi := 0;
i := 0;
TANTQUE (i < nb) FAIRE
{
    LIRE note;
    somme := somme + note;
    SI (note < mini) ALORS mini := note;
    SI (note > maxi) ALORS maxi := note;
    SI (note >= 10) ALORS
    {
        recus := recus + 1;
    };
    i := i + 1;
};
SI (nb = 0) ALORS
{
    ECRIRE "aucune note\n";
}
SINON
{
    ECRIRE "moyenne : ";
    ECRIRE somme / nb;
    ECRIRE "\n";
    ECRIRE "de ", mini, " a ", maxi, "\n";
    ECRIRE recus, " recus\n";
}
.
