// The twin of quicksort.ml.
#include "io.h"

enum { N = 100000 };
static int numbers[N], seed;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 65536;
}

static void swap(int *x, int *y) {
    int z = *x;
    *x = *y;
    *y = z;
}

static void sort(int *t, int low, int high) {
    int i = low, j = high, pivot = t[(low + high) / 2];
    while (i <= j) {
        while (t[i] < pivot)
            i++;
        while (t[j] > pivot)
            j--;
        if (i <= j)
            swap(&t[i++], &t[j--]);
    }
    if (low < j)
        sort(t, low, j);
    if (i < high)
        sort(t, i, high);
}

void program(void) {
    int rounds = read_int(), sum = 0;
    seed = read_int();
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < N; i++)
            numbers[i] = next_random();
        sort(numbers, 0, N - 1);
        for (int i = 0; i < N; i += 997)
            sum = sum * 7 + numbers[i];
    }
    print_int(sum);
    print_string("\n");
}
