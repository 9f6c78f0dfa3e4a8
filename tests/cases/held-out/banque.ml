Enregistrement Compte {
    numero;
    solde;
    operations
};
Var Compte comptes[3];
Var choix, de, vers, montant, i;

Procedure deposer(Ref Compte c, m)
{
    c.solde := c.solde + m;
    c.operations := c.operations + 1
};

Fonction retirer(Ref Compte c, m)
{
    Si m > c.solde Alors
    {
        Ecrire "solde insuffisant\n";
        Retourner Faux
    };
    deposer(c, -m);
    Retourner Vrai
};

Pour i De 0 A 2 Faire comptes[i].numero := 100 + i;
Tant que Vrai Faire
{
    Lire choix;
    Si choix = 0 Alors Sortir
    Sinon Si choix = 1 Alors
    {
        Lire vers, montant;
        deposer(comptes[vers], montant)
    }
    Sinon
    {
        Lire de, vers, montant;
        Si retirer(comptes[de], montant) Alors deposer(comptes[vers], montant)
    }
};
Pour i De 0 A 2 Faire
    Ecrire comptes[i].numero, " : ", comptes[i].solde, " (", comptes[i].operations, ")\n"
.
