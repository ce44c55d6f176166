/* The RP2040's Cortex-M0+, as `airbandit bench` emulates it. A real board needs a boot stage before the vectors. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x10000000, LENGTH = 2M
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 264K
}
INCLUDE sections.ld
