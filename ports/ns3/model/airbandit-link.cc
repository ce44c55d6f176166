#include "airbandit-link.h"

#include <ns3/abort.h>
#include <ns3/integer.h>
#include <ns3/lr-wpan-csmaca.h>
#include <ns3/simulator.h>
#include <ns3/uinteger.h>

#include <cmath>

namespace ns3::airbandit {
namespace {

/** From a slot's start until both radios have settled on their channel, which takes 192 us. */
constexpr int GUARD_US = 250;
constexpr int BACKOFF_PERIOD_US = 320;
/** The turn from receiving to sending, the wait for the ACK, and the gap before the next frame. */
constexpr int EXCHANGE_OVERHEAD_US = 192 + 864 + 640;
/** Preamble and length (6), and a MAC header with short addresses and its checksum (11). */
constexpr int FRAME_OVERHEAD_BYTES = 17;
constexpr int BYTE_US = 32;

/** lr-wpan's ACKs have no payload, so the reading that an Enhanced ACK would hold rides on the frame as a tag. */
struct SinrTag : Tag {
  static TypeId GetTypeId() {
    static TypeId id = TypeId("ns3::airbandit::SinrTag").SetParent<Tag>().AddConstructor<SinrTag>();
    return id;
  }
  TypeId GetInstanceTypeId() const override { return GetTypeId(); }
  uint32_t GetSerializedSize() const override { return 1; }
  void Serialize(TagBuffer buffer) const override { buffer.WriteU8(sinrDb); }
  void Deserialize(TagBuffer buffer) override { sinrDb = buffer.ReadU8(); }
  void Print(std::ostream& out) const override { out << +sinrDb << " dB"; }

  int8_t sinrDb = 0;
};

}  // namespace

NS_OBJECT_ENSURE_REGISTERED(LinkEnd);
NS_OBJECT_ENSURE_REGISTERED(Sender);
NS_OBJECT_ENSURE_REGISTERED(Receiver);

TypeId LinkEnd::GetTypeId() {
  static TypeId id = TypeId("ns3::airbandit::LinkEnd")
                         .SetParent<Application>()
                         .AddAttribute("SlotLength", "The same at both ends.", TimeValue(MilliSeconds(10)),
                                       MakeTimeAccessor(&LinkEnd::m_slotLength), MakeTimeChecker());
  return id;
}

void LinkEnd::Attach(Ptr<LrWpanNetDevice> device, const Policy& policy) {
  m_device = device;
  m_phy = DynamicCast<Phy>(device->GetPhy());
  NS_ABORT_MSG_UNLESS(m_phy, "the device has LrWpanPhy, which is unfair to hopping: make it with InstallDevices");
  m_policy = policy;
}

void LinkEnd::StartApplication() {
  m_nextSlot = Simulator::Schedule(m_slotLength, &LinkEnd::StartApplication, this);
  BeginSlot();
}

void LinkEnd::StopApplication() { m_nextSlot.Cancel(); }

void LinkEnd::DoDispose() {
  m_device = nullptr;
  m_phy = nullptr;
  m_policy = {};
  Application::DoDispose();
}

TypeId Sender::GetTypeId() {
  static TypeId id =
      TypeId("ns3::airbandit::Sender")
          .SetParent<LinkEnd>()
          .AddConstructor<Sender>()
          .AddAttribute("PayloadBytes", "Without the policy's header.", UintegerValue(50),
                        MakeUintegerAccessor(&Sender::m_payloadBytes), MakeUintegerChecker<uint32_t>(1, 110))
          .AddAttribute("CcaAttempts", "How often a slot backs off and assesses the channel before it gives up.",
                        UintegerValue(4), MakeUintegerAccessor(&Sender::m_ccaAttempts),
                        MakeUintegerChecker<uint8_t>(1, 6))
          .AddAttribute("BackoffExponent", "A backoff lasts up to 2^this - 1 periods. It does not grow within a slot.",
                        UintegerValue(2), MakeUintegerAccessor(&Sender::m_backoffExponent),
                        MakeUintegerChecker<uint8_t>(0, 8))
          .AddTraceSource("Slot", "A slot's choice, and what the sender learned of it.",
                          MakeTraceSourceAccessor(&Sender::m_slotTrace), "ns3::airbandit::Sender::SlotCallback");
  return id;
}

void Sender::Attach(Ptr<LrWpanNetDevice> device, const Policy& policy) {
  LinkEnd::Attach(device, policy);
  const int attemptUs = ((1 << m_backoffExponent) - 1) * BACKOFF_PERIOD_US + CCA_US;
  const Time longest = MicroSeconds(GUARD_US + m_ccaAttempts * attemptUs + EXCHANGE_OVERHEAD_US) + GetAirtime();
  NS_ABORT_MSG_IF(longest >= m_slotLength, "an exchange can take " << longest.GetMicroSeconds()
                                               << " us: raise SlotLength, or lower PayloadBytes or CcaAttempts");
  device->GetCsmaCa()->SetMacMinBE(m_backoffExponent);
  device->GetCsmaCa()->SetMacMaxBE(m_backoffExponent);
  device->GetCsmaCa()->SetMacMaxCSMABackoffs(m_ccaAttempts - 1);
  device->GetMac()->SetMacMaxFrameRetries(0);
  device->GetMac()->SetMcpsDataConfirmCallback(MakeCallback(&Sender::Confirm, this));
}

Time Sender::GetAirtime() const {
  return MicroSeconds(BYTE_US * (FRAME_OVERHEAD_BYTES + m_policy.headerBytes + m_payloadBytes));
}

void Sender::BeginSlot() {
  m_choice = m_policy.sender->Select();
  m_phy->Tune(FIRST_CHANNEL + m_choice.channel);
  m_phy->SetPowerDbm(m_choice.powerDbm);
  Simulator::Schedule(MicroSeconds(GUARD_US), &Sender::Send, this);
}

void Sender::Send() {
  std::vector<uint8_t> bytes(m_policy.headerBytes + m_payloadBytes);
  for (uint32_t at = 0; at < m_policy.headerBytes; at++) bytes[at] = m_choice.header >> 8 * at;
  McpsDataRequestParams request;
  request.m_dstPanId = m_device->GetMac()->GetPanId();
  request.m_dstAddr = m_peer;
  request.m_txOptions = TX_OPTION_ACK;
  m_device->GetMac()->McpsDataRequest(request, Create<Packet>(bytes.data(), bytes.size()));
}

void Sender::Confirm(McpsDataConfirmParams confirm) {
  const bool acked = confirm.m_status == IEEE_802_15_4_SUCCESS;
  SinrTag reading;
  if (acked) m_phy->GetLatestFrame()->PeekPacketTag(reading);
  const Feedback feedback{confirm.m_status != IEEE_802_15_4_CHANNEL_ACCESS_FAILURE, acked, reading.sinrDb};
  m_policy.sender->Learn(feedback);
  m_slotTrace(m_choice, feedback);
}

TypeId Receiver::GetTypeId() {
  static TypeId id =
      TypeId("ns3::airbandit::Receiver")
          .SetParent<LinkEnd>()
          .AddConstructor<Receiver>()
          .AddAttribute("AckPowerDbm", "The power of every ACK.", IntegerValue(10),
                        MakeIntegerAccessor(&Receiver::m_ackPowerDbm), MakeIntegerChecker<int>(-32, 31))
          .AddTraceSource("Listen", "The channel of the slot that begins, from 0.",
                          MakeTraceSourceAccessor(&Receiver::m_listenTrace), "ns3::airbandit::Receiver::ListenCallback")
          .AddTraceSource("Rx", "A packet arrived, whether or not its ACK will.",
                          MakeTraceSourceAccessor(&Receiver::m_rxTrace), "ns3::airbandit::Receiver::RxCallback");
  return id;
}

void Receiver::Attach(Ptr<LrWpanNetDevice> device, const Policy& policy) {
  LinkEnd::Attach(device, policy);
  m_phy->SetPowerDbm(m_ackPowerDbm);
  m_phy->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&Receiver::TagAck, this));
  device->GetMac()->SetMcpsDataIndicationCallback(MakeCallback(&Receiver::Receive, this));
}

void Receiver::BeginSlot() {
  // After every event that is due now, so that the sender has begun the slot: HearingEverything needs that.
  Simulator::ScheduleNow([this] {
    const int channel = m_policy.receiver->Listen();
    m_phy->Tune(FIRST_CHANNEL + channel);
    m_listenTrace(channel);
  });
}

void Receiver::Receive(McpsDataIndicationParams indication, Ptr<Packet> packet) {
  if (indication.m_dstAddr != m_device->GetMac()->GetShortAddress() || packet->GetSize() < m_policy.headerBytes) return;
  uint8_t bytes[4]{};
  packet->CopyData(bytes, m_policy.headerBytes);
  packet->RemoveAtStart(m_policy.headerBytes);
  m_policy.receiver->Heard(bytes[0] | bytes[1] << 8 | bytes[2] << 16 | uint32_t{bytes[3]} << 24);
  m_rxTrace(packet, m_phy->GetSinrDb());
}

void Receiver::TagAck(Ptr<const Packet> ack) {
  SinrTag reading;
  reading.sinrDb = std::lround(std::min(m_phy->GetSinrDb(), 127.0));
  ack->AddPacketTag(reading);
}

}  // namespace ns3::airbandit
