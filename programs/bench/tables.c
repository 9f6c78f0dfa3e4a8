// Much output, for the simulator: multiplication tables, printed piece by piece. There is too much
// of it to keep, so it is compared with what the host's own build prints.
#include "io.h"

void program(void) {
    int size = read_int();
    for (int left = 1; left <= size; left++)
        for (int right = 1; right <= size; right++) {
            print_int(left);
            print_string(" times ");
            print_int(right);
            print_string(" is ");
            print_int(left * right);
            print_character('\n');
        }
}
