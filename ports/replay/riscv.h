/* replay.c on QEMU's RISC-V machine `virt`, which starts at 0x80000000 with its RAM cleared. No measuring. */
static uintptr_t board_semihost(uint32_t operation, const void *arguments) {
  register uintptr_t a0 __asm__("a0") = operation;
  register const void *a1 __asm__("a1") = arguments;
  /* The emulator knows a request by these three instructions, uncompressed and on one page. */
  __asm__ volatile(".balign 16\n.option push\n.option norvc\nslli x0, x0, 0x1f\nebreak\nsrai x0, x0, 7\n.option pop"
                   : "+r"(a0)
                   : "r"(a1)
                   : "memory");
  return a0;
}

#include "semihosting.h"

enum { SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

int main(void);

__attribute__((used)) static void run(void) {
  semihost(SYS_EXIT_EXTENDED, APPLICATION_EXIT, (uintptr_t)main(), 0);
}

__asm__(".pushsection .start, \"ax\"\n.globl _start\n_start: li sp, 0x84000000\ncall run\n.popsection");

#define begin() open_files()
