// The exported C core as a link's policy.

#ifndef AIRBANDIT_CORE_H
#define AIRBANDIT_CORE_H

#include <vector>

#include "airbandit-policy.h"

namespace ns3::airbandit {

struct CoreSettings {
  std::vector<int> powersDbm{-10, -3, 4, 10};
  /** A link seeks the most of: delivered - pricePerMw * radiated mW. */
  double pricePerMw = 0.016;
  /** If false, the core is told only whether the ACK came. */
  bool useSinr = true;
  /** If false, the receiver hears every channel, and the ends need no agreement. */
  bool singleRadio = true;
};

/** Seeds and link ids follow ns-3's RngSeed and RngRun. */
PolicyFactory Adaptive(const CoreSettings& settings = {});

}  // namespace ns3::airbandit

#endif
