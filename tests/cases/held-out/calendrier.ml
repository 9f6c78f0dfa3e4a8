ENREGISTREMENT Date { jour, mois, annee };
VAR Date d;
VAR n, k;

FONCTION bissextile(a) {
	RETOURNER (a % 4 = 0 ET a % 100 <> 0) OU a % 400 = 0;
}

FONCTION nbJours(m, a) {
	SI m = 2 ALORS {
		SI bissextile(a) ALORS RETOURNER 29 SINON RETOURNER 28;
	} SINON SI m = 4 OU m = 6 OU m = 9 OU m = 11 ALORS {
		RETOURNER 30;
	};
	RETOURNER 31;
}

PROCEDURE lendemain(REF Date x) {
	x.jour := x.jour + 1;
	SI x.jour > nbJours(x.mois, x.annee) ALORS {
		x.jour := 1;
		x.mois := x.mois + 1;
		SI x.mois = 13 ALORS {
			x.mois := 1;
			x.annee := x.annee + 1;
		};
	};
}

LIRE d.jour, d.mois, d.annee, n;
POUR k DE 1 A n FAIRE lendemain(d);
ECRIRE d.jour, "/", d.mois, "/", d.annee, "\n";
