/* The sending end. Its slots follow one another from begin() on, and each packet has its middle at the same point of
 * its slot, whatever its length.
 *
 * SPDX-License-Identifier: MIT */
#include "AirbanditLink.h"

#include <string.h>

static const uint32_t HOUR_MS = 3600000UL;
static const uint32_t LONGEST_PACKET_US = @LONGEST_US@UL;
/* After a longer pause the ends have to search in any case. */
static const uint32_t MOST_SLOTS_TOLD = 512;

/* Half of an hour's airtime may be spent at once, and the other half is earned as the hour passes. */
static uint32_t silenceForMs(uint32_t airtimeUs) {
  return AIRBANDIT_LINK_DUTY_CYCLE >= 1 ? 0 : (uint32_t)(airtimeUs * (0.002f / AIRBANDIT_LINK_DUTY_CYCLE)) + 1;
}

static uint32_t less(uint32_t value, uint32_t by) {
  return value > by ? value - by : 0;
}

static void waitUntil(uint32_t fromMs, uint32_t forMs) {
  delay(less(forMs, millis() - fromMs));
}

int16_t AirbanditSender::begin() {
  const int16_t state = start();
  if (state != RADIOLIB_ERR_NONE || handle_ >= 0) return state;
  uint32_t seed = linkId_ ^ (uint32_t)micros();
  for (uint8_t shift = 0; shift < 32; shift += 8) seed ^= (uint32_t)radio_.randomByte() << shift;
  handle_ = airbandit_radio_open(seed);
  const int32_t opened = handle_ < 0 ? handle_ : airbandit_sender_open(handle_, (int32_t)linkId_);
  return opened < 0 ? coreError(opened) : RADIOLIB_ERR_NONE;
}

/* From anchorMs_ to the start of the first slot that is still to come and that the duty cycle allows. */
uint32_t AirbanditSender::nextSlotMs() const {
  const uint32_t restMs = less(owedMs_, less(HOUR_MS, silenceForMs(LONGEST_PACKET_US)));
  const uint32_t passedMs = millis() - anchorMs_;
  return (less(restMs > passedMs ? restMs : passedMs, 1) / slotMs_ + 1) * slotMs_;
}

uint32_t AirbanditSender::waitMs() const {
  const uint32_t passedMs = millis() - anchorMs_;
  return less(nextSlotMs(), passedMs);
}

/* Tells the core of the slots that pass unused, waits for the first that can be used, and returns its action. */
int32_t AirbanditSender::claimSlot() {
  const uint32_t startedMs = millis();
  const uint32_t untold = less(nextSlotMs() / slotMs_, 1 + MOST_SLOTS_TOLD);
  for (uint32_t told = 1;; told++) {
    const int32_t action = airbandit_sender_select(handle_);
    if (action < 0) return action;
    const uint32_t aheadMs = (untold + told) * slotMs_;
    if (aheadMs >= nextSlotMs()) {
      waitUntil(anchorMs_, aheadMs);
      anchorMs_ += aheadMs;
      owedMs_ = less(owedMs_, aheadMs);
      return action;
    }
    airbandit_node_feedback_idle(handle_);
    // A processor that takes longer than a slot to choose would never catch up.
    if (told >= 16 && (uint32_t)(millis() - startedMs) / told >= slotMs_) return AIRBANDIT_ERROR_OUT_OF_RANGE;
  }
}

int16_t AirbanditSender::exchange(const uint8_t *packet, size_t bytes) {
  waitUntil(anchorMs_, SETTLE_MS + less(LONGEST_PACKET_US / 1000, airtimeMs(bytes)) / 2);
  const int16_t sent = radio_.transmit(packet, bytes, 0);
  const uint32_t sentMs = millis();
  // Some drivers do not know their airtime.
  const uint32_t airtimeUs = (uint32_t)radio_.getTimeOnAir(bytes);
  owedMs_ += silenceForMs(airtimeUs > 0 ? airtimeUs : airbandit_radio_rate(action_)->airtime_us);
  if (sent != RADIOLIB_ERR_NONE) return sent;
  uint8_t ack[ACK_BYTES];
  const int16_t state = await(ack, sentMs, 3 * SETTLE_MS + airtimeMs(ACK_BYTES), packet);
  if (state == RADIOLIB_ERR_NONE) reading_ = (int8_t)ack[READING_AT];
  return state == RADIOLIB_ERR_RX_TIMEOUT ? RADIOLIB_ERR_ACK_NOT_RECEIVED : state;
}

int16_t AirbanditSender::send(const void *data, size_t bytes) {
  reading_ = NO_READING;
  if (bytes > AIRBANDIT_LINK_DATA_BYTES) return RADIOLIB_ERR_PACKET_TOO_LONG;
  const int32_t action = handle_ < 0 ? handle_ : claimSlot();
  if (action < 0) return coreError(action);

  uint8_t packet[AIRBANDIT_PAYLOAD_BYTES];
  const uint32_t header = (uint32_t)airbandit_sender_header(handle_);
  packet[LENGTH_AT] = (uint8_t)bytes;
  for (uint8_t at = 0; at < AIRBANDIT_HEADER_BYTES; at++) packet[HEADER_AT + at] = (uint8_t)(header >> 8 * at);
  if (bytes > 0) memcpy(packet + AIRBANDIT_LINK_OVERHEAD_BYTES, data, bytes);
  seal(packet, AIRBANDIT_LINK_OVERHEAD_BYTES + bytes);

  int16_t state = tune(action);
  if (state == RADIOLIB_ERR_NONE) state = exchange(packet, AIRBANDIT_LINK_OVERHEAD_BYTES + bytes);
  radio_.sleep();

  if (reading_ != NO_READING) {
    airbandit_node_feedback_sinr(handle_, snrDb());
  } else if (state == RADIOLIB_ERR_NONE || state == RADIOLIB_ERR_ACK_NOT_RECEIVED) {
    airbandit_node_feedback_ack(handle_, state == RADIOLIB_ERR_NONE);
  } else {
    // A fault of the radio says nothing of the channel.
    airbandit_node_feedback_idle(handle_);
  }
  return state;
}
