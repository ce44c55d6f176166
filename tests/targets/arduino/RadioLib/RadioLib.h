/* A stand-in for the calls of RadioLib that the link makes. Each goes to the test's air, in air.ts. */
#ifndef STAND_IN_RADIOLIB_H
#define STAND_IN_RADIOLIB_H

#include <Arduino.h>

#define RADIOLIB_ERR_NONE (0)
#define RADIOLIB_ERR_PACKET_TOO_LONG (-4)
#define RADIOLIB_ERR_RX_TIMEOUT (-6)
#define RADIOLIB_ERR_CRC_MISMATCH (-7)
#define RADIOLIB_ERR_WRONG_MODEM (-20)
#define RADIOLIB_ERR_LORA_HEADER_DAMAGED (-24)
#define RADIOLIB_ERR_UNSUPPORTED (-25)
#define RADIOLIB_ERR_ACK_NOT_RECEIVED (-504)
#define RADIOLIB_MODULE_SPI_WIDTH_STATUS (2)

typedef unsigned long RadioLibTime_t;
enum ModemType_t { RADIOLIB_MODEM_LORA };
union DataRate_t {
  struct {
    uint8_t spreadingFactor;
    float bandwidth;
    uint8_t codingRate;
  } lora;
};

/** Sends the air a call's letter, its argument and some bytes. Returns its result, and puts its bytes in `reply`. */
int32_t ask(char call, uint32_t argument, const void *bytes = NULL, uint8_t count = 0, uint8_t *reply = NULL);

struct Module {
  enum Width { BITS_0 = 0, BITS_8 = 8 };
  struct {
    Width widths[3] = {BITS_8, BITS_0, BITS_8};
  } spiConfig;
  Module(int, int, int, int = 0) {}
};

class PhysicalLayer {
 public:
  int16_t standby() { return ask('w', 1); }
  int16_t sleep() { return ask('w', 0); }
  int16_t setFrequency(float mhz) { return ask('f', lround(mhz * 1000)); }
  int16_t setOutputPower(int8_t dbm) { return ask('p', dbm); }
  int16_t setBitRate(float kbps) { return ask('r', lround(kbps * 1000)); }
  int16_t setDataRate(DataRate_t rate, ModemType_t) { return ask('r', rate.lora.spreadingFactor); }
  int16_t transmit(const uint8_t *data, size_t count, uint8_t) { return ask('T', 0, data, count); }
  int16_t receive(uint8_t *data, size_t count, RadioLibTime_t timeout) {
    const uint8_t capacity = count;
    return ask('R', timeout, &capacity, 1, data);
  }
  float getSNR() { return ask('s', 0) / 4.0f; }
  RadioLibTime_t getTimeOnAir(size_t count) { return ask('a', count); }
  uint8_t randomByte() { return ask('n', 0); }
};

struct SX1262 : PhysicalLayer {
  SX1262(Module *) {}
  int16_t begin() { return RADIOLIB_ERR_NONE; }
};

struct SX1280 : PhysicalLayer {
  SX1280(Module *) {}
  int16_t beginGFSK() { return ask('x', 0); }
};

struct nRF24 : PhysicalLayer {
  Module *pins;
  nRF24(Module *module) : pins(module) {}
  int16_t begin() { return ask('k', pins->spiConfig.widths[RADIOLIB_MODULE_SPI_WIDTH_STATUS] / 8); }
  int16_t setAutoAck(bool) { return RADIOLIB_ERR_NONE; }
};

#endif
