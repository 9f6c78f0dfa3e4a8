// The twin of trie.ml.
#include "../io.h"

static int child[12000][4], ends[12000], nodes, text[40000], pattern[8], border[9], distinct;

static void add(int start, int length) {
    int here = 0;
    for (int i = start; i < start + length; i++) {
        if (child[here][text[i]] == 0)
            child[here][text[i]] = ++nodes;
        here = child[here][text[i]];
    }
    if (ends[here] == 0)
        distinct++;
    ends[here]++;
}

static int search(int m, int n) {
    int k = -1, count = 0;
    border[0] = -1;
    for (int i = 0; i < m; i++) {
        while (k >= 0 && pattern[k] != pattern[i])
            k = border[k];
        border[i + 1] = ++k;
    }
    k = 0;
    for (int i = 0; i < n; i++) {
        while (k >= 0 && pattern[k] != text[i])
            k = border[k];
        if (++k == m) {
            count++;
            k = border[k];
        }
    }
    return count;
}

void program(void) {
    int n = read_int(), seed = 13;
    for (int i = 0; i < 10 * n; i++) {
        seed = (seed * 75 + 74) % 65537;
        text[i] = seed / 16385;
    }
    for (int i = 0; i <= 4 * n; i++)
        add(i, 3 + i % 4);
    for (int i = 0; i <= 7; i++)
        pattern[i] = text[i];
    print_int(distinct);
    print_string(" ");
    print_int(search(4, 10 * n));
    print_string(" ");
    print_int(search(6, 10 * n));
    print_string("\n");
}
