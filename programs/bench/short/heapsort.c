// The twin of heapsort.ml.
#include "../io.h"

static int numbers[10000];

static void swap(int *a, int *b) {
    int c = *a;
    *a = *b;
    *b = c;
}

static void sift(int t[], int root, int end) {
    while (2 * root + 1 < end) {
        int child = 2 * root + 1;
        if (child + 1 < end && t[child] < t[child + 1])
            child++;
        if (t[root] >= t[child])
            return;
        swap(&t[root], &t[child]);
        root = child;
    }
}

static void sort(int t[], int n) {
    for (int i = n / 2 - 1; i >= 0; i--)
        sift(t, i, n);
    for (int i = n - 1; i >= 1; i--) {
        swap(&t[0], &t[i]);
        sift(t, 0, i);
    }
}

static int search(const int t[], int n, int x) {
    int low = 0, high = n - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        if (t[middle] == x)
            return middle;
        if (t[middle] < x)
            low = middle + 1;
        else
            high = middle - 1;
    }
    return -1;
}

void program(void) {
    int n = read_int(), seed = 1, found = 0;
    for (int i = 0; i < n; i++) {
        seed = (seed * 75 + 74) % 65537;
        numbers[i] = seed;
    }
    sort(numbers, n);
    for (int i = 1; i <= n; i++)
        if (search(numbers, n, 7 * i) >= 0)
            found++;
    print_int(numbers[0]);
    print_string(" ");
    print_int(numbers[n / 2]);
    print_string(" ");
    print_int(found);
    print_string("\n");
}
