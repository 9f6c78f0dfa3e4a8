// The twin of mergesort.ml.
#include "../io.h"

static int t[10000], spare[10000], inversions;

static void merge(int start, int middle, int end) {
    int i = start, j = middle;
    for (int k = start; k < end; k++)
        if (j >= end || (i < middle && t[i] <= t[j])) {
            spare[k] = t[i++];
        } else {
            spare[k] = t[j++];
            inversions += middle - i;
        }
    for (int k = start; k < end; k++)
        t[k] = spare[k];
}

static void sort(int start, int end) {
    int middle = (start + end) / 2;
    if (end - start < 2)
        return;
    sort(start, middle);
    sort(middle, end);
    merge(start, middle, end);
}

void program(void) {
    int n = read_int(), seed = 11;
    for (int i = 0; i < n; i++) {
        seed = (seed * 421 + 1663) % 7875;
        t[i] = seed;
    }
    sort(0, n);
    print_int(inversions);
    print_string(" ");
    print_int(t[n / 3]);
    print_string("\n");
}
