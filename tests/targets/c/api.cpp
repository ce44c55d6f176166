// The parts of the C API that the module's exports do not cover, on an export of two nodes.
#include <cassert>
#include <cfenv>
#include <climits>
#include <cstring>
#include <string>
#include <vector>

#include "airbandit.h"
#include "airbandit_wasm.h"

static std::string name(int32_t code) {
  return airbandit_error_name(code);
}

static airbandit_node open_node() {
  return airbandit_node_open(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, 0, 0xfffffffeu);
}

static airbandit_node restore(const void *bytes, int32_t length) {
  return airbandit_restore(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, bytes, length);
}

static std::vector<int32_t> play(airbandit_node node) {
  std::vector<int32_t> actions;
  for (int slot = 0; slot < 200; slot++) {
    actions.push_back(airbandit_node_select(node));
    assert(airbandit_node_feedback_ack(node, AIRBANDIT_CHANNEL_OF(actions.back()) == slot / 60) == AIRBANDIT_OK);
  }
  return actions;
}

int main() {
  assert(std::memcmp(airbandit_wasm, "\0asm", 4) == 0);
  assert(name(0) == "OK" && name(7) == "OK" && name(INT32_MIN) == "UNKNOWN" && name(-99) == "UNKNOWN");
  assert(name(AIRBANDIT_ERROR_BAD_HEADER) == "BAD_HEADER" && name(AIRBANDIT_ERROR_BAD_RATE) == "BAD_RATE");
  std::fesetround(FE_TOWARDZERO);
  assert(name(airbandit_init()) == "ARITHMETIC");
  std::fesetround(FE_TONEAREST);
  assert(airbandit_init() == AIRBANDIT_OK);

  const airbandit_node node = open_node();
  play(node);
  const void *view = &node;
  assert(name(airbandit_save(99, &view)) == "BAD_HANDLE" && view == nullptr);
  assert(name(airbandit_save(node, nullptr)) == "OUT_OF_RANGE");
  const int32_t length = airbandit_save(node, &view);
  assert(length > 0 && length % 16 == 0 && length <= AIRBANDIT_SNAPSHOT_BYTES);
  std::vector<uint8_t> store(size_t(length) + 1);
  uint8_t *unaligned = store.data() + 1;
  std::memcpy(unaligned, view, size_t(length));
  const std::vector<int32_t> expected = play(node);

  assert(name(restore(nullptr, length)) == "SNAPSHOT_CORRUPT");
  assert(name(restore(unaligned, -1)) == "SNAPSHOT_CORRUPT");
  assert(name(restore(unaligned, length - 4)) == "SNAPSHOT_CORRUPT");
  assert(name(restore(unaligned, INT32_MAX)) == "NO_ROOM");
  assert(airbandit_restore_buffer(INT32_MAX) == nullptr && airbandit_restore_buffer(0) == nullptr);
  assert(play(restore(unaligned, length)) == expected);
  assert(name(open_node()) == "NO_ROOM");

  airbandit_init();
  assert(name(airbandit_node_select(node)) == "BAD_HANDLE");
  std::memcpy(airbandit_restore_buffer(length), unaligned, size_t(length));
  assert(play(airbandit_node_restore(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, length)) == expected);
}
