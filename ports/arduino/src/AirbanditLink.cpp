/* What the two ends share: the radio's settings, and frames.
 *
 * SPDX-License-Identifier: MIT */
#include "AirbanditLink.h"

#include <string.h>

static const uint32_t HOUR_MS = 3600000UL;

/* CRC-16/CCITT. */
static uint16_t crcWith(uint16_t crc, uint8_t byte) {
  crc ^= (uint16_t)((uint16_t)byte << 8);
  for (uint8_t bit = 0; bit < 8; bit++) crc = (uint16_t)(crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1);
  return crc;
}

uint32_t AirbanditEnd::shortestSlotMs(int32_t rate) {
  const uint32_t packetUs = airbandit_radio_rate(AIRBANDIT_ACTION(0, 0, rate))->airtime_us;
  // A packet, its ACK, and as long again for the sketch.
  const uint32_t fittingMs = 3 * packetUs / 1000 + 6 * SETTLE_MS;
  if (AIRBANDIT_LINK_DUTY_PPM >= 1000000UL) return fittingMs;
  const uint32_t packetsAnHour = AIRBANDIT_LINK_DUTY_PPM * 3600 / packetUs;
  // With 1% to spare, for a clock that runs fast.
  const uint32_t lawfulMs = packetsAnHour == 0 ? HOUR_MS + 1 : (HOUR_MS + HOUR_MS / 100) / packetsAnHour + 1;
  return lawfulMs > fittingMs ? lawfulMs : fittingMs;
}

int16_t AirbanditEnd::start() {
  if (slotMs_ == 0) slotMs_ = shortestSlotMs(0);
  while (firstRate_ > 0 && shortestSlotMs(firstRate_ - 1) <= slotMs_) firstRate_--;
  if (firstRate_ == AIRBANDIT_RATES || slotMs_ > HOUR_MS) return coreError(AIRBANDIT_ERROR_OUT_OF_RANGE);
  // Starting the core again would close the sketch's other ends.
  static const int32_t started = airbandit_init();
  if (started < 0) return coreError(started);
  // What the chip cannot do shows here, and not in some later slot. An SX126x also recalibrates for the band now.
  for (int32_t at = 0; at < AIRBANDIT_CHANNELS || at < AIRBANDIT_LEVELS || at < AIRBANDIT_RATES; at++) {
    const int16_t state = tune(AIRBANDIT_ACTION(at % AIRBANDIT_CHANNELS, at % AIRBANDIT_LEVELS, at % AIRBANDIT_RATES));
    if (state != RADIOLIB_ERR_NONE) return state;
  }
  findTimeoutUnit();
  return RADIOLIB_ERR_NONE;
}

/* PhysicalLayer documents receive()'s timeout in ms, but RadioLib 7.7's SX128x takes it in microseconds. */
void AirbanditEnd::findTimeoutUnit() {
  uint8_t frame[AIRBANDIT_PAYLOAD_BYTES];
  for (uint8_t tries = 0; tries < 8; tries++) {
    const uint32_t fromMs = millis();
    if (radio_.receive(frame, sizeof frame, 4 * SETTLE_MS) != RADIOLIB_ERR_RX_TIMEOUT) continue;
    timesOutInUs_ = (uint32_t)(millis() - fromMs) < 2 * SETTLE_MS;
    return;
  }
}

/* May end early: an SX128x's timer runs for at most a second, and an SX126x's for 262. */
int16_t AirbanditEnd::listen(uint8_t *frame, uint32_t forMs) {
  const uint32_t mostMs = timesOutInUs_ ? 1000 : 260000UL;
  memset(frame, 0, AIRBANDIT_PAYLOAD_BYTES);
  return radio_.receive(frame, AIRBANDIT_PAYLOAD_BYTES, (forMs < mostMs ? forMs : mostMs) * (timesOutInUs_ ? 1000 : 1));
}

/* In GFSK, RadioLib 7.7 leaves an SX128x deaf to any frame that is longer than the last one it sent. */
size_t AirbanditEnd::padded(size_t bytes) {
  return airbandit_radio_rate(0)->spreading_factor == 0 ? AIRBANDIT_PAYLOAD_BYTES : bytes;
}

static int16_t setRate(PhysicalLayer &radio, const airbandit_rate &rate) {
  if (rate.spreading_factor == 0) return radio.setBitRate(rate.bits_per_second / 1000.0f);
  DataRate_t settings;
  settings.lora.spreadingFactor = (uint8_t)rate.spreading_factor;
  settings.lora.bandwidth = rate.bandwidth_hz / 1000.0f;
  settings.lora.codingRate = (uint8_t)rate.coding_rate;
  return radio.setDataRate(settings, RADIOLIB_MODEM_LORA);
}

int16_t AirbanditEnd::tune(int32_t action) {
  action_ = action;
  // By way of kHz, which a float holds exactly: an nRF24 takes 2403.9999 MHz for 2403.
  const float frequencyMhz = (float)((airbandit_radio_hz(action) + 500) / 1000) / 1000.0f;
  int16_t state = radio_.standby();
  if (state == RADIOLIB_ERR_NONE) state = setRate(radio_, *airbandit_radio_rate(action));
  if (state == RADIOLIB_ERR_NONE) state = radio_.setFrequency(frequencyMhz);
  if (state == RADIOLIB_ERR_NONE) state = radio_.setOutputPower((int8_t)airbandit_radio_dbm(action));
  return state;
}

uint16_t AirbanditEnd::check(const uint8_t *frame, size_t bytes, const uint8_t *answered) const {
  uint16_t crc = 0xFFFF;
  for (uint8_t shift = 0; shift < 32; shift += 8) crc = crcWith(crc, (uint8_t)(linkId_ >> shift));
  for (size_t at = 0; answered != NULL && at < CHECK_BYTES; at++) crc = crcWith(crc, answered[at]);
  for (size_t at = CHECK_BYTES; at < bytes; at++) crc = crcWith(crc, frame[at]);
  return crc;
}

void AirbanditEnd::seal(uint8_t *frame, size_t bytes, const uint8_t *answered) const {
  const uint16_t crc = check(frame, bytes, answered);
  frame[0] = (uint8_t)crc;
  frame[1] = (uint8_t)(crc >> 8);
}

int16_t AirbanditEnd::await(uint8_t *frame, uint32_t fromMs, uint32_t forMs, const uint8_t *answered) {
  // Never with a timeout of 0, for which RadioLib picks one of its own.
  for (uint32_t spentMs; (spentMs = millis() - fromMs) < forMs;) {
    const int16_t state = listen(frame, forMs - spentMs);
    if (state == RADIOLIB_ERR_NONE) {
      // The frame says its own length, as some chips forget it once the frame is read.
      const size_t bytes = answered == NULL ? AIRBANDIT_LINK_OVERHEAD_BYTES + frame[LENGTH_AT] : (int)ACK_BYTES;
      const uint16_t stated = (uint16_t)(frame[0] | (uint16_t)frame[1] << 8);
      if (bytes <= AIRBANDIT_PAYLOAD_BYTES && check(frame, bytes, answered) == stated) return state;
    } else if (state != RADIOLIB_ERR_RX_TIMEOUT && state != RADIOLIB_ERR_CRC_MISMATCH &&
               state != RADIOLIB_ERR_LORA_HEADER_DAMAGED) {
      return state;
    }
  }
  return RADIOLIB_ERR_RX_TIMEOUT;
}
