// The system calls on files. Which ones a program may open is the host's decision.

#include "base/host/host.h"
#include "mips-sim/machine/system/services.h"

enum { MARS_READ = 0, MARS_WRITE = 1, MARS_APPEND = 9 };
// Those of Linux on a PC, which is what SPIM's users write, whatever the host.
enum { LINUX_CREATE = 0x40, LINUX_EXCLUSIVE = 0x80, LINUX_TRUNCATE = 0x200, LINUX_APPEND = 0x400 };
enum { DEFAULT_MODE = 0666, PERMISSION_BITS = 0777, NO_FLAGS = -1 };

static int flags_as_mars(uint32_t flags) {
    switch (flags) {
    case MARS_READ: return HOST_OPEN_READ;
    case MARS_WRITE: return HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE;
    case MARS_APPEND: return HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_APPEND;
    default: return NO_FLAGS;
    }
}

static int flags_as_linux(uint32_t flags) {
    static const int access_modes[] = {HOST_OPEN_READ, HOST_OPEN_WRITE,
                                       HOST_OPEN_READ | HOST_OPEN_WRITE, NO_FLAGS};
    return access_modes[flags % 4] | (flags & LINUX_CREATE ? HOST_OPEN_CREATE : 0) |
           (flags & LINUX_EXCLUSIVE ? HOST_OPEN_EXCLUSIVE : 0) |
           (flags & LINUX_TRUNCATE ? HOST_OPEN_TRUNCATE : 0) |
           (flags & LINUX_APPEND ? HOST_OPEN_APPEND : 0);
}

static Effect opening(const Machine *machine, const char *name) {
    uint32_t flags = service_argument(machine, ISA_A1);
    uint32_t mode = service_argument(machine, ISA_A2) & PERMISSION_BITS;
    bool is_mars = service_is_mars(machine) ||
                   (!machine->image->is_dialect_named && flags_as_mars(flags) != NO_FLAGS);
    return (Effect){.kind = EFFECT_OPEN,
                    .bytes = name,
                    .flags = is_mars ? flags_as_mars(flags) : flags_as_linux(flags),
                    .mode = is_mars || mode == 0 ? DEFAULT_MODE : (int32_t)mode};
}

static bool give_result(Machine *machine, int64_t result) {
    return service_give(machine, ISA_V0, MAXIMUM(result, IO_FAILED));
}

bool service_open(Machine *machine) {
    uint32_t address = service_argument(machine, ISA_A0), length;
    if (!access_string_length(machine, address, &length))
        return false;
    char name[HOST_PATH_SIZE];
    Effect effect = opening(machine, name);
    if (length >= sizeof name || effect.flags == NO_FLAGS)
        return give_result(machine, IO_FAILED);
    int64_t result;
    if (!access_copy_out(machine, address, name, length + 1) ||
        !effect_perform(machine, &effect, &result))
        return false;
    SystemState *system = &machine->state.system;
    if (result == IO_FORBIDDEN && !system->has_warned_of_file) {
        system->has_warned_of_file = true;
        machine_tell(machine, (Event){EVENT_FORBIDDEN_FILE, .name = name});
    }
    return give_result(machine, result);
}

bool service_read(Machine *machine) {
    uint32_t address = service_argument(machine, ISA_A1);
    int64_t size = (int32_t)service_argument(machine, ISA_A2), done = 0, count;
    if (size < 0)
        return give_result(machine, IO_FAILED);
    uint8_t piece[SERVICE_PIECE];
    Effect effect = {.kind = EFFECT_READ,
                     .descriptor = (int32_t)service_argument(machine, ISA_A0),
                     .buffer = piece};
    do {
        effect.size = MINIMUM(size - done, SERVICE_PIECE);
        effect.awaited = done == 0 ? size : 0;
        if (!effect_perform(machine, &effect, &count) ||
            (count > 0 && !access_write(machine, address + done, piece, count)))
            return false;
        done = count < 0 ? count : done + count;
    } while (count == SERVICE_PIECE && done < size);
    return give_result(machine, done);
}

bool service_write(Machine *machine) {
    int32_t descriptor = (int32_t)service_argument(machine, ISA_A0);
    uint32_t address = service_argument(machine, ISA_A1), size = service_argument(machine, ISA_A2);
    if ((int32_t)size < 0)
        return give_result(machine, IO_FAILED);
    observation_note(machine->record, ACCESS_READ, address, size);
    int64_t written;
    return access_check(machine, address, size, ACCESS_READ) &&
           service_write_memory(machine, descriptor, address, size, &written) &&
           give_result(machine, written);
}

bool service_close(Machine *machine) {
    Effect effect = {.kind = EFFECT_CLOSE,
                     .descriptor = (int32_t)service_argument(machine, ISA_A0)};
    int64_t result;
    return effect_perform(machine, &effect, &result) &&
           (service_is_mars(machine) || give_result(machine, result));
}
