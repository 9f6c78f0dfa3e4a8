#include "base/host/windows/wide.h"

// GetTickCount64 moves by 16 ms at a time, which is too coarse to pace a program's frames.
uint64_t host_milliseconds(void) {
    LARGE_INTEGER count, per_second;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&per_second);
    return (uint64_t)(count.QuadPart / per_second.QuadPart * 1000 +
                      count.QuadPart % per_second.QuadPart * 1000 / per_second.QuadPart);
}

// Windows counts tenths of a microsecond, since 1601.
int64_t host_nanoseconds_since_1970(void) {
    const int64_t start_of_1970 = INT64_C(116444736000000000);
    FILETIME time;
    GetSystemTimeAsFileTime(&time);
    return (((int64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) - start_of_1970) * 100;
}

void host_sleep(uint32_t milliseconds) {
    Sleep(milliseconds == INFINITE ? milliseconds - 1 : milliseconds);
}
