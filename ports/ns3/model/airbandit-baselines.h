// What radios do today. Unlike the core's, the ends of these links share a slot number for free.

#ifndef AIRBANDIT_BASELINES_H
#define AIRBANDIT_BASELINES_H

#include <vector>

#include "airbandit-policy.h"

namespace ns3::airbandit {

/** Power that steps up after losses and down after deliveries. With one level it is constant. */
struct PowerSteps {
  /** Rising. It starts at the last. */
  std::vector<int> powersDbm{-10, -3, 4, 10};
  /** Packets lost in a row. A busy channel does not count, as more power would not clear it. */
  int lossesToRaise = 1;
  /** Packets delivered in a row, each with a reading of at least sinrToLowerDb. */
  int deliveriesToLower = 10;
  int sinrToLowerDb = 0;
};

struct BlacklistSettings {
  /** How many channels the link hops over. The rest are blacklisted. */
  int channelsInUse = 2;
  /** The weight of a slot in its channel's running delivery ratio. */
  double step = 0.15;
  /** A channel whose ratio falls under this gives way to the best on the blacklist, if that is better. */
  double threshold = 0.7;
  /** The share of the way to 1 that a blacklisted channel's ratio drifts in each slot. */
  double recovery = 0.002;
  /** After this many misses in a row, an end hops over the whole band until the two meet. */
  int missesToSearch = 4;
};

/** Link n stays on the n-th of `channels` (11 to 26), which are dealt round as an installer would. */
PolicyFactory Fixed(const std::vector<int>& channels, const PowerSteps& power);

/** TSCH's rule: the channel is sequence[(slot + offset) % length], and each link has an offset of its own. */
PolicyFactory Hopping(const std::vector<int>& sequence, const PowerSteps& power);

/** Hops over the channels that deliver best. Each packet carries the map, which holds from its ACK on. */
PolicyFactory Blacklist(const BlacklistSettings& settings, const PowerSteps& power);

}  // namespace ns3::airbandit

#endif
