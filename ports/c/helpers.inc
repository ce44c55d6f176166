/* ---- Start-up, and snapshots by pointer ---- */

/* Catches what no macro gives away, such as Clang's -ffp-contract=fast, which overrides the pragma. */
static int arithmetic_is_exact(void) {
  volatile f32 inputs[4];
  inputs[0] = 1.000244140625f; /* 1 + 2^-12, whose square does not fit a float */
  inputs[1] = -1.00048828125f;
  inputs[2] = 0.75f;
  inputs[3] = -0.75f;
  const f32 unfused = inputs[0] * inputs[0] + inputs[1];
  const f32 up = (inputs[2] + 12582912.0f) - 12582912.0f;
  const f32 down = (inputs[3] + 12582912.0f) - 12582912.0f;
  return unfused == 0.0f && up == 1.0f && down == -1.0f;
}

int32_t airbandit_init(void) {
  for (size_t i = 0; i < AIRBANDIT_MEMORY_BYTES / 4; i++) memory.words[i] = 0;
  return arithmetic_is_exact() ? AIRBANDIT_OK : AIRBANDIT_ERROR_ARITHMETIC;
}

uint8_t *airbandit_memory(void) {
  return memory.bytes;
}

int32_t airbandit_save(airbandit_node node, const void **snapshot) {
  if (snapshot == NULL) return AIRBANDIT_ERROR_OUT_OF_RANGE;
  const int32_t address = airbandit_node_snapshot(node);
  *snapshot = address < 0 ? NULL : memory.bytes + address;
  return airbandit_node_snapshot_bytes(node);
}

void *airbandit_restore_buffer(int32_t bytes) {
  const int32_t address = airbandit_node_restore_address(bytes);
  return address < 0 ? NULL : memory.bytes + address;
}

airbandit_node airbandit_restore(int32_t strategy, int32_t channels, int32_t levels, const void *snapshot,
                                 int32_t bytes) {
  if (snapshot == NULL) return AIRBANDIT_ERROR_SNAPSHOT_CORRUPT;
  const int32_t address = airbandit_node_restore_address(bytes);
  if (address < 0) return address;
  copy_bytes(memory.bytes + address, snapshot, (size_t)bytes);
  return airbandit_node_restore(strategy, channels, levels, bytes);
}
