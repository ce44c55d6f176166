// The two ends of a slotted link, as applications over lr-wpan's MAC.

#ifndef AIRBANDIT_LINK_H
#define AIRBANDIT_LINK_H

#include <ns3/application.h>
#include <ns3/traced-callback.h>

#include "airbandit-phy.h"
#include "airbandit-policy.h"

namespace ns3::airbandit {

/** Acts once a slot, from the application's start to its stop. */
class LinkEnd : public Application {
 public:
  static TypeId GetTypeId();

  /** The device must be from Phy::Install. */
  virtual void Attach(Ptr<LrWpanNetDevice> device, const Policy& policy);

 protected:
  virtual void BeginSlot() = 0;

  Time m_slotLength;
  Ptr<LrWpanNetDevice> m_device;
  Ptr<Phy> m_phy;
  Policy m_policy;

 private:
  void StartApplication() override;
  void StopApplication() override;
  void DoDispose() override;

  EventId m_nextSlot;
};

/** Tries one packet in each slot, with an ACK and no retry. */
class Sender : public LinkEnd {
 public:
  static TypeId GetTypeId();

  using SlotCallback = void (*)(const Choice& choice, const Feedback& feedback);

  void Attach(Ptr<LrWpanNetDevice> device, const Policy& policy) override;
  void SetPeer(Mac16Address peer) { m_peer = peer; }
  /** Of a data frame. */
  Time GetAirtime() const;

 private:
  void BeginSlot() override;
  void Send();
  void Confirm(McpsDataConfirmParams confirm);

  uint32_t m_payloadBytes;
  uint8_t m_ccaAttempts;
  uint8_t m_backoffExponent;
  Mac16Address m_peer;
  Choice m_choice{};
  TracedCallback<const Choice&, const Feedback&> m_slotTrace;
};

/** Listens on one channel in each slot, and returns the packet's SINR with its ACK. */
class Receiver : public LinkEnd {
 public:
  static TypeId GetTypeId();

  using ListenCallback = void (*)(int channel);
  using RxCallback = void (*)(Ptr<const Packet> payload, double sinrDb);

  void Attach(Ptr<LrWpanNetDevice> device, const Policy& policy) override;

 private:
  void BeginSlot() override;
  void Receive(McpsDataIndicationParams indication, Ptr<Packet> packet);
  void TagAck(Ptr<const Packet> ack);

  int m_ackPowerDbm;
  TracedCallback<int> m_listenTrace;
  TracedCallback<Ptr<const Packet>, double> m_rxTrace;
};

}  // namespace ns3::airbandit

#endif
