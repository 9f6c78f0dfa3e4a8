// Each C library has its own words for an error. These are the ones that Linux users know.
#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"

const char *host_error_text(int error) {
    switch (error) {
    case EPERM: return N_("Operation not permitted");
    case ENOENT: return N_("No such file or directory");
    case EIO: return N_("Input/output error");
    case E2BIG: return N_("Argument list too long");
    case EBADF: return N_("Bad file descriptor");
    case EAGAIN: return N_("Resource temporarily unavailable");
    case ENOMEM: return N_("Cannot allocate memory");
    case EACCES: return N_("Permission denied");
    case EEXIST: return N_("File exists");
    case ENOTDIR: return N_("Not a directory");
    case EISDIR: return N_("Is a directory");
    case EINVAL: return N_("Invalid argument");
    case EMFILE: return N_("Too many open files");
    case EFBIG: return N_("File too large");
    case ENOSPC: return N_("No space left on device");
    case EROFS: return N_("Read-only file system");
    case EPIPE: return N_("Broken pipe");
    case ENAMETOOLONG: return N_("File name too long");
    case ENOSYS: return N_("Function not implemented");
    case ELOOP: return N_("Too many levels of symbolic links");
    default: return strerror(error);
    }
}
