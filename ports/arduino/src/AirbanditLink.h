/* A link between two radios that picks its own channel, power and rate, over RadioLib's PhysicalLayer.
 *
 * Start the radio, then call begin(). From then on the link owns the radio's frequency, power and rate. A result is
 * RADIOLIB_ERR_NONE, a RadioLib error, or AIRBANDIT_LINK_CORE_ERROR plus one of airbandit.h's errors.
 *
 * SPDX-License-Identifier: MIT */
#ifndef AIRBANDIT_LINK_H
#define AIRBANDIT_LINK_H

#include <Arduino.h>
#include <RadioLib.h>

#include "airbandit.h"

#define AIRBANDIT_LINK_CORE_ERROR (-30000)
/** What the link adds to a packet: a check, the data's length and the core's header. */
#define AIRBANDIT_LINK_OVERHEAD_BYTES (3 + AIRBANDIT_HEADER_BYTES)
/** The most that one packet carries. For more, export with a greater --payload. */
#define AIRBANDIT_LINK_DATA_BYTES (AIRBANDIT_PAYLOAD_BYTES - AIRBANDIT_LINK_OVERHEAD_BYTES)
/** For how many millionths of any hour the sender may be on the air. */
#define AIRBANDIT_LINK_DUTY_PPM @DUTY_PPM@UL

/** What the two ends share. */
class AirbanditEnd {
 public:
  /** The slot's length, once begin() has been called. */
  uint32_t slotMs() const { return slotMs_; }
  /** The latest slot's action, for airbandit_radio_hz, _dbm and _rate. */
  int32_t action() const { return action_; }
  /** The SNR at which the latest slot's packet arrived. NAN if it did not, or the radio does not say. */
  float snrDb() const { return reading_ == NO_READING ? NAN : reading_ / 4.0f; }

 protected:
  enum { CHECK_BYTES = 2, LENGTH_AT = 2, HEADER_AT = 3, READING_AT = 2, ACK_BYTES = 3, NO_READING = -128 };
  /** For a radio to wake, tune and recalibrate, or to turn from sending to listening. */
  enum { SETTLE_MS = 10 };

  AirbanditEnd(PhysicalLayer &radio, uint32_t linkId, uint32_t slotMs)
      : radio_(radio), linkId_(linkId), slotMs_(slotMs) {}

  static int16_t coreError(int32_t code) { return (int16_t)(AIRBANDIT_LINK_CORE_ERROR + code); }
  /** Starts the core, settles the slot, and tries each of the export's settings on the radio. */
  int16_t start();
  int16_t tune(int32_t action);
  uint32_t airtimeMs(size_t bytes) { return (uint32_t)(radio_.getTimeOnAir(bytes) / 1000); }
  /** The length on the air of a frame of `bytes`. */
  static size_t padded(size_t bytes);
  /** Writes a frame's check, which covers the link's id. An ACK's also covers `answered`, the packet. */
  void seal(uint8_t *frame, size_t bytes, const uint8_t *answered = NULL) const;
  /** Listens for a frame of this link until `forMs` after `fromMs`: a packet, or the ACK of `answered`.
   * `frame` has room for AIRBANDIT_PAYLOAD_BYTES. */
  int16_t await(uint8_t *frame, uint32_t fromMs, uint32_t forMs, const uint8_t *answered = NULL);

  PhysicalLayer &radio_;
  const uint32_t linkId_;
  uint32_t slotMs_;
  /** The rates before this one are too slow for the slot. */
  int32_t firstRate_ = AIRBANDIT_RATES;
  /** A node's or a receiver's. */
  int32_t handle_ = AIRBANDIT_ERROR_BAD_HANDLE;
  int32_t action_ = 0;
  /** In quarters of a dB. */
  int8_t reading_ = NO_READING;
  /** The millis() from which slots are counted. It is in the past, so a difference from it survives the wrap. */
  uint32_t anchorMs_ = 0;

 private:
  static uint32_t shortestSlotMs(int32_t rate);
  uint16_t check(const uint8_t *frame, size_t bytes, const uint8_t *answered) const;
  int16_t listen(uint8_t *frame, uint32_t forMs);
  void findTimeoutUnit();

  bool timesOutInUs_ = false;
};

/** Keeps the time of the link. Both ends take the same `linkId` and `slotMs`, which may be up to an hour. By default
 * it is the shortest in which every rate fits and keeps to the duty cycle. A shorter one leaves slow rates out. */
class AirbanditSender : public AirbanditEnd {
 public:
  AirbanditSender(PhysicalLayer &radio, uint32_t linkId, uint32_t slotMs = 0) : AirbanditEnd(radio, linkId, slotMs) {}

  int16_t begin();
  /** Waits for the next slot, sends once, and waits for the ACK. With none, the result is
   * RADIOLIB_ERR_ACK_NOT_RECEIVED. The radio is left asleep. */
  int16_t send(const void *data, size_t bytes);
  /** How long send() would now wait for its slot. Call send() a little before that time is up. */
  uint32_t waitMs() const;
  /** For airbandit.h's calls, such as airbandit_node_limit_channel. */
  airbandit_node node() const { return handle_; }

 private:
  uint32_t slotsMissed() const;
  int32_t claimSlot();
  int16_t exchange(const uint8_t *packet, size_t bytes);

  /** The first packet starts the slots. */
  bool hasSent_ = false;
};

/** Follows the sender's time, from the packets that it hears. */
class AirbanditReceiver : public AirbanditEnd {
 public:
  AirbanditReceiver(PhysicalLayer &radio, uint32_t linkId, uint32_t slotMs = 0) : AirbanditEnd(radio, linkId, slotMs) {}

  int16_t begin();
  /** Listens for one slot, and answers a packet. Returns its length, of which at most `capacity` bytes are copied,
   * or RADIOLIB_ERR_RX_TIMEOUT. Call it again within a quarter of a slot, or packets are missed. */
  int16_t receive(void *data, size_t capacity);

 private:
  void advance();
  void synchronise(uint32_t middleMs);
  int8_t measure();

  /** How much longer the sender's slot is than ours. */
  float driftMs_ = 0;
  /** The slots that the drift is a mean of. A few of no drift come first, to outweigh the clock's rounding. */
  uint16_t driftSlots_ = 8;
  /** The drift that has not yet made a whole millisecond. */
  float carryMs_ = 0;
  uint16_t silentSlots_ = 0xFFFF;
  /** A shift register that tosses for the end of each slot. */
  uint16_t coin_ = 1;
};

#endif
