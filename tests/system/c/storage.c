// Every kind of static data, strings with escapes, packed structures and copies.
#include "io.h"

int uninitialised[1000], small;
static int hidden, counter = 5;
static short halves[] = {-1, 2, -3};
const long long wide = 0x123456789abcdefLL;
static const char *const words[] = {"plain", "tab\t\"quoted\"\\", "\0011\377;#", "caf\303\251"};
int *pointer = &uninitialised[17];
static char buffer[40] __attribute__((aligned(64))) = "short";

static struct __attribute__((packed)) Packed {
    char tag;
    int value;
    short more;
    const char *name;
} packed[2] = {{1, 0x11223344, -2, "first"}, {2, -5, 9, "second"}};

struct Large {
    int cells[30];
};

static struct Large doubled(struct Large large) {
    for (int i = 0; i < 30; i++)
        large.cells[i] *= 2;
    return large;
}

static int next(void) {
    static int calls;
    return ++calls + counter++ + hidden--;
}

int main(void) {
    *pointer = next();
    small = next();
    put_integer(uninitialised[17] + small + halves[small % 3] + wide);
    for (int i = 0; i < 4; i++)
        put_string(words[i]);
    put_string(buffer);
    put_integer((long)buffer % 64);
    for (volatile int i = 0; i < 2; i++) {
        packed[i].value += packed[i].more;
        put_integer(packed[i].value);
        put_string(packed[i].name);
    }
    struct Large large = {{1, 2, 3}};
    char far[70000];
    far[small] = 4;
    far[69000 + small] = 5;
    put_integer(doubled(large).cells[2] + ((volatile char *)far)[69000 + small]);
    return 0;
}
