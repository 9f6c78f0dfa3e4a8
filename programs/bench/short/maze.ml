// Breadth-first search of a maze, with a ring buffer of records.
CONST H = 50, L = 60, FILE = 512;
ENREGISTREMENT Case { x, y };
VAR Case attente[FILE];
VAR mur[H][L], pas[H][L], tete, queue, graine := 17, tours, tour, x, y, total;
PROCEDURE visiter(x, y, d) {
    SI x < 0 OU x >= H OU y < 0 OU y >= L ALORS RETOURNER;
    SI mur[x][y] OU pas[x][y] >= 0 ALORS RETOURNER;
    pas[x][y] := d;
    attente[queue].x := x; attente[queue].y := y; queue := (queue + 1) % FILE
};
FONCTION explorer() {
    VAR Case c;
    VAR d;
    visiter(H / 2, L / 2, 0);
    TANTQUE tete <> queue FAIRE {
        c := attente[tete]; tete := (tete + 1) % FILE;
        d := pas[c.x][c.y] + 1;
        visiter(c.x - 1, c.y, d); visiter(c.x + 1, c.y, d); visiter(c.x, c.y - 1, d);
        visiter(c.x, c.y + 1, d)
    };
    RETOURNER d
};
LIRE tours;
POUR tour DE 1 A tours FAIRE {
    POUR x DE 0 A H - 1 FAIRE
        POUR y DE 0 A L - 1 FAIRE {
            graine := (graine * 75 + 74) % 65537; mur[x][y] := graine < 14000; pas[x][y] := -1
        };
    mur[H / 2][L / 2] := FAUX;
    total := total + explorer()
};
ECRIRE total, "\n".
