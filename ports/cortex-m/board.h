/* The little that the example needs of a Cortex-M. Text and the exit status go to the emulator or the debugger, by
 * semihosting. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

uintptr_t board_semihost(uint32_t operation, const void *arguments);
void board_print(const char *text);
void board_print_number(uint32_t number);
__attribute__((noreturn)) void board_exit(int status);

/* Resets the processor. Of RAM, only the section .noinit is kept. */
__attribute__((noreturn)) void board_reset(void);

#endif
