// The twin of minimax.ml.
#include "../io.h"

static int square[9], lines[8][3], positions;

static int has_won(int player) {
    for (int l = 0; l <= 7; l++)
        if (square[lines[l][0]] == player && square[lines[l][1]] == player &&
            square[lines[l][2]] == player)
            return 1;
    return 0;
}

static int value(int player, int left, int alpha, int beta) {
    positions++;
    if (has_won(-player))
        return -1 - left;
    if (left == 0)
        return 0;
    for (int c = 0; c <= 8; c++)
        if (square[c] == 0) {
            square[c] = player;
            int v = -value(-player, left - 1, -beta, -alpha);
            square[c] = 0;
            if (v > alpha)
                alpha = v;
            if (alpha >= beta)
                break;
        }
    return alpha;
}

void program(void) {
    int games = read_int(), total = 0;
    for (int i = 0; i <= 8; i++) {
        lines[i / 3][i % 3] = i;
        lines[3 + i % 3][i / 3] = i;
    }
    for (int i = 0; i <= 2; i++) {
        lines[6][i] = 4 * i;
        lines[7][i] = 2 + 2 * i;
    }
    for (int game = 1; game <= games; game++)
        for (int i = 0; i <= 8; i++) {
            square[i] = 1;
            total += value(-1, 8, -99, 99);
            square[i] = 0;
        }
    print_int(total);
    print_string(" ");
    print_int(positions);
    print_string("\n");
}
