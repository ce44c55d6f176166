/* A stray write over a node, as a bug elsewhere in the firmware might make. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "airbandit.h"

void on_trap(void) {
  puts("trapped");
  exit(0);
}

int main(void) {
  airbandit_init();
  const airbandit_node node = airbandit_node_open(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, 0, 1);
  memset(airbandit_memory() + 32, 0x7c, 64);
  airbandit_node_select(node);
  return 1;
}
