/* replay.c on a Cortex-M under QEMU, which logs what runs. Measuring would only swell the log. */
#include "board.h"
#include "semihosting.h"

#define begin() open_files()
