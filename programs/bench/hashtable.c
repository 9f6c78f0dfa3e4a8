// The twin of hashtable.ml.
#include "io.h"

enum { PLACES = 16381, KEYS = 12000 };

typedef struct {
    int key, count;
} Slot;

static Slot table[PLACES];
static int seed;

static int next_random(void) {
    seed = (seed * 75 + 74) % 65537;
    return seed;
}

static int find(const Slot *slots, int length, int key) {
    int place = key * 7919 % length;
    while (slots[place].count != 0 && slots[place].key != key)
        if (++place == length)
            place = 0;
    return place;
}

static void tally(Slot *slot, int key) {
    slot->key = key;
    slot->count++;
}

void program(void) {
    int operations = read_int(), found = 0, total = 0;
    seed = read_int();
    for (int i = 1; i <= operations; i++) {
        int key = next_random() % KEYS;
        key = key * key % 100003;
        if (i % 4 == 0)
            tally(&table[find(table, PLACES, key)], key);
        else if (table[find(table, PLACES, key + i % 2)].count > 0)
            found++;
    }
    for (int i = 0; i < PLACES; i++)
        total = total * 3 + table[i].key * table[i].count;
    print_int(found);
    print_string(" ");
    print_int(total);
    print_string("\n");
}
