// What decides a link's channel and power: the core, or a baseline. It knows nothing of ns-3.

#ifndef AIRBANDIT_POLICY_H
#define AIRBANDIT_POLICY_H

#include <cstdint>
#include <functional>
#include <memory>

namespace ns3::airbandit {

/** Policies count the 2.4 GHz channels from 0. IEEE 802.15.4 counts them from FIRST_CHANNEL. */
constexpr int CHANNELS = 16;
constexpr int FIRST_CHANNEL = 11;

struct Choice {
  int channel;
  int powerDbm;
  /** Carried in the packet, for the receiver's policy. */
  uint32_t header;
};

/** All that a sender learns of a slot. */
struct Feedback {
  /** False if the channel was busy. */
  bool sent;
  bool acked;
  /** If acked: the SINR at the receiver as the packet began. */
  int sinrDb;
};

class SenderPolicy {
 public:
  virtual ~SenderPolicy() = default;
  /** Once a slot. Learn follows. */
  virtual Choice Select() = 0;
  virtual void Learn(const Feedback& feedback) = 0;
};

class ReceiverPolicy {
 public:
  virtual ~ReceiverPolicy() = default;
  /** Once a slot: the channel. */
  virtual int Listen() = 0;
  /** This slot's packet arrived. */
  virtual void Heard(uint32_t header) = 0;
};

/** Both ends of one link. */
struct Policy {
  std::shared_ptr<SenderPolicy> sender;
  std::shared_ptr<ReceiverPolicy> receiver;
  /** What Choice::header adds to each packet, 0 to 4. */
  uint32_t headerBytes;
};

/** Makes the policy of a link. Links are numbered from 0. */
using PolicyFactory = std::function<Policy(uint32_t link)>;

/** The same sender with no header, and a receiver that is always on its channel, as a gateway with 16 radios is. */
PolicyFactory HearingEverything(PolicyFactory factory);

}  // namespace ns3::airbandit

#endif
