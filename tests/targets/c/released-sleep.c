/* Firmware written against release 0.1, after its deep-sleep example. It must go on working unchanged.
 * Its storage is the file argv[1], and past the file's end it reads as erased flash. */
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "airbandit.h"

static const char *path;

static void storage_write(const void *from, int32_t bytes) {
  FILE *file = fopen(path, "r+b");
  fwrite(from, 1, (size_t)bytes, file);
  fclose(file);
}

static void storage_read(void *to, int32_t bytes) {
  FILE *file = fopen(path, "rb");
  memset(to, 0xff, (size_t)bytes);
  if (fread(to, 1, (size_t)bytes, file) == 0) puts("blank");
  fclose(file);
}

static void before_sleep(airbandit_node node) {
  const void *snapshot;
  const int32_t bytes = airbandit_save(node, &snapshot);
  if (bytes > 0) storage_write(snapshot, bytes);
}

static airbandit_node after_sleep(void) {
  airbandit_init();
  void *buffer = airbandit_restore_buffer(AIRBANDIT_SNAPSHOT_BYTES);
  if (buffer == NULL) return AIRBANDIT_ERROR_NO_ROOM;
  storage_read(buffer, AIRBANDIT_SNAPSHOT_BYTES);
  return airbandit_node_restore(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, AIRBANDIT_SNAPSHOT_BYTES);
}

/* Wakes, selects once and sleeps. Prints the slots so far and the channel, or why it could not wake. */
int main(int argc, char **argv) {
  path = argv[argc - 1];
  const airbandit_node node = after_sleep();
  if (node < 0) return puts(airbandit_error_name(node)) < 0;
  const int32_t slots = airbandit_node_diagnostic(node, AIRBANDIT_DIAGNOSTIC_SLOTS);
  const int32_t action = airbandit_node_select(node);
  airbandit_node_feedback_idle(node);
  printf("%d %d\n", (int)slots, (int)AIRBANDIT_CHANNEL_OF(action));
  before_sleep(node);
  return 0;
}
