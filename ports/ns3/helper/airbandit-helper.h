#ifndef AIRBANDIT_HELPER_H
#define AIRBANDIT_HELPER_H

#include <ns3/application-container.h>
#include <ns3/net-device-container.h>
#include <ns3/node-container.h>
#include <ns3/spectrum-channel.h>

#include "../model/airbandit-baselines.h"
#include "../model/airbandit-core.h"
#include "../model/airbandit-link.h"

namespace ns3 {

/** Puts a sender and a receiver on a pair of lr-wpan devices. Set their attributes with Config::SetDefault. */
class AirbanditHelper {
 public:
  /** The policy of the links that are installed from now on. At first it is the core, with its default settings. */
  void SetPolicy(airbandit::PolicyFactory factory) { m_factory = std::move(factory); }

  /** Gives each node, which needs a mobility model, an lr-wpan device with airbandit::Phy and a short address. */
  static NetDeviceContainer InstallDevices(const NodeContainer& nodes, Ptr<SpectrumChannel> channel);

  /** Returns an airbandit::Sender and an airbandit::Receiver. Start them a whole number of slots apart, or together. */
  ApplicationContainer Install(Ptr<NetDevice> sender, Ptr<NetDevice> receiver);

  /** Fixes the devices' random streams, and returns how many it took. */
  static int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

 private:
  airbandit::PolicyFactory m_factory = airbandit::Adaptive();
  uint32_t m_links = 0;
};

}  // namespace ns3

#endif
