/* replay.c on the host computer: files, and no measuring. */
#include <stdio.h>

static FILE *input, *output;

static int begin(void) {
  input = fopen("calls.bin", "rb");
  output = fopen("results.bin", "wb");
  return input != NULL && output != NULL;
}

#define take(buffer, bytes) ((uint32_t)fread(buffer, 1, bytes, input))
#define give(buffer, bytes) fwrite(buffer, 1, bytes, output)
