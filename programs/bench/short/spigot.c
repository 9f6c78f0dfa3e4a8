// The twin of spigot.ml.
#include "../io.h"

static int rest[1000], cost[60][60], dimension[61];

void program(void) {
    int n = read_int(), sum = 0;
    for (int i = 0; i <= 10 * n / 3; i++)
        rest[i] = 2;
    for (int j = 1; j <= n / 2; j++) {
        int q = 0;
        for (int i = 10 * n / 3; i >= 1; i--) {
            int x = 10 * rest[i] + q * i;
            rest[i] = x % (2 * i - 1);
            q = x / (2 * i - 1);
        }
        rest[1] = q % 10;
        sum = sum * 7 + q / 10;
    }
    for (int i = 0; i <= 60; i++)
        dimension[i] = 5 + (i * n + i * i) % 40;
    for (int span = 1; span <= 59; span++)
        for (int i = 0; i <= 59 - span; i++) {
            int j = i + span;
            cost[i][j] = 1000000000;
            for (int k = i; k < j; k++) {
                int q = cost[i][k] + cost[k + 1][j] +
                        dimension[i] * dimension[k + 1] * dimension[j + 1];
                if (q < cost[i][j])
                    cost[i][j] = q;
            }
        }
    print_int(sum);
    print_string(" ");
    print_int(cost[0][59]);
    print_string("\n");
}
