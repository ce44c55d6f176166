/* A slot loop, and a snapshot across a reset. The radio is pretended: put your driver in place of transmit().
 *
 * The first boot learns for 500 slots and saves the node. It runs on for 500 more, to see what it would have chosen,
 * and resets. The second boot restores the node and must make those same 500 choices. */
#include <stdbool.h>

#include "airbandit.h"
#include "board.h"

enum { SAVE_SLOT = 500, JAMMER_MOVES_SLOT = 700, LAST_SLOT = 1000, SLOTS_PER_LINE = 100 };

/* On a board, take this from the chip's unique ID or its random number generator. */
static const uint32_t SEED = 1;

/* Stands for a page of flash, or RAM that deep sleep keeps. At power-on it holds rubbish, which restore refuses. */
__attribute__((section(".noinit"))) static struct {
  int32_t snapshot_bytes;
  uint8_t snapshot[AIRBANDIT_SNAPSHOT_BYTES];
  uint32_t expected_choices;
} retained;

static int32_t check(int32_t result) {
  if (result >= 0) return result;
  board_print("airbandit refused a call: ");
  board_print(airbandit_error_name(result));
  board_print("\n");
  board_exit(1);
}

static float power_dbm(int32_t level) {
  return 8.0f - 4.0f * (float)(AIRBANDIT_LEVELS - 1 - level);
}

/* Returns the SINR, in dB, that the ACK would carry. All channels but one are jammed. */
static float transmit(uint32_t slot, int32_t channel, int32_t level) {
  const int32_t clear_channel = slot < JAMMER_MOVES_SLOT ? AIRBANDIT_CHANNELS - 1 : 0;
  const float fading_db = (float)((slot * 2654435761u) >> 29) - 3.5f;
  return power_dbm(level) + fading_db + (channel == clear_channel ? 14.0f : -8.0f);
}

static void report(uint32_t slot, uint32_t delivered) {
  board_print("  slots ");
  board_print_number(slot + 1 - SLOTS_PER_LINE);
  board_print(" to ");
  board_print_number(slot);
  board_print(": ");
  board_print_number(delivered);
  board_print(" delivered\n");
}

/* Returns a hash of the choices. */
static uint32_t run_slots(airbandit_node node, uint32_t first, uint32_t end) {
  uint32_t choices = 0, delivered = 0;
  for (uint32_t slot = first; slot < end; slot++) {
    const int32_t action = check(airbandit_node_select(node));
    const float sinr_db = transmit(slot, AIRBANDIT_CHANNEL_OF(action), AIRBANDIT_LEVEL_OF(action));
    const bool acked = sinr_db > 4.0f;
    check(acked ? airbandit_node_feedback_sinr(node, sinr_db) : airbandit_node_feedback_lost(node));

    choices = choices * 16777619u + (uint32_t)action;
    delivered += acked;
    if ((slot + 1) % SLOTS_PER_LINE != 0) continue;
    report(slot, delivered);
    delivered = 0;
  }
  return choices;
}

static airbandit_node open_node(void) {
  const airbandit_node node =
      check(airbandit_node_open(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, 0, SEED));
  for (int32_t level = 0; level < AIRBANDIT_LEVELS; level++) {
    check(airbandit_node_set_power(node, level, power_dbm(level)));
  }
  check(airbandit_node_set_utility(node, AIRBANDIT_SHAPE_CAPPED, 0.1f, 4.0f));
  check(airbandit_node_set_reward_range(node, -1.0f, 4.0f)); /* adaptive needs none. */
  return node;
}

static void save(airbandit_node node) {
  const void *snapshot;
  retained.snapshot_bytes = check(airbandit_save(node, &snapshot));
  for (int32_t i = 0; i < retained.snapshot_bytes; i++) retained.snapshot[i] = ((const uint8_t *)snapshot)[i];
}

int main(void) {
  check(airbandit_init());
  airbandit_node node = airbandit_restore(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, retained.snapshot,
                                          retained.snapshot_bytes);
  if (node < 0) {
    board_print("No snapshot: opening a new node\n");
    node = open_node();
    run_slots(node, 0, SAVE_SLOT);
    save(node);
    board_print("Saved. The clear channel changes at slot 700\n");
    retained.expected_choices = run_slots(node, SAVE_SLOT, LAST_SLOT);
    board_print("Reset\n");
    board_reset();
  }
  board_print("Restored the node from its snapshot\n");
  const bool same = run_slots(node, SAVE_SLOT, LAST_SLOT) == retained.expected_choices;
  board_print(same ? "The same 500 choices as before the reset\n" : "The choices differ\n");
  return same ? 0 : 1;
}
