/* replay.c's files, from an emulator that has semihosting. */
enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6, READ_BINARY = 1, WRITE_BINARY = 5 };

static uintptr_t input, output;

static uintptr_t semihost(uint32_t operation, uintptr_t a, uintptr_t b, uintptr_t c) {
  const uintptr_t arguments[3] = {a, b, c};
  return board_semihost(operation, arguments);
}

static int open_files(void) {
  input = semihost(SYS_OPEN, (uintptr_t)"calls.bin", READ_BINARY, 9);
  output = semihost(SYS_OPEN, (uintptr_t)"results.bin", WRITE_BINARY, 11);
  return input != UINTPTR_MAX && output != UINTPTR_MAX;
}

#define take(buffer, bytes) ((bytes) - semihost(SYS_READ, input, (uintptr_t)(buffer), bytes))
#define give(buffer, bytes) semihost(SYS_WRITE, output, (uintptr_t)(buffer), bytes)
