#include "airbandit-phy.h"

#include <ns3/abort.h>
#include <ns3/double.h>
#include <ns3/lr-wpan-csmaca.h>
#include <ns3/lr-wpan-error-model.h>
#include <ns3/lr-wpan-spectrum-signal-parameters.h>
#include <ns3/lr-wpan-spectrum-value-helper.h>
#include <ns3/mobility-model.h>
#include <ns3/node.h>
#include <ns3/packet-burst.h>
#include <ns3/simulator.h>
#include <ns3/spectrum-channel.h>

#include <algorithm>
#include <cmath>

namespace ns3::airbandit {
namespace {

/** LrWpanPhy's. */
constexpr double LOCK_SINR_DB = -5;
/** 133 bytes. A signal that ended longer ago than this can matter to no frame. */
constexpr int LONGEST_FRAME_US = 4256;

double ToDb(double ratio) { return 10 * std::log10(ratio); }

}  // namespace

NS_OBJECT_ENSURE_REGISTERED(Phy);

TypeId Phy::GetTypeId() {
  static TypeId id = TypeId("ns3::airbandit::Phy")
                         .SetParent<LrWpanPhy>()
                         .AddConstructor<Phy>()
                         .AddAttribute("CcaThresholdDbm", "The energy at which the channel is busy.", DoubleValue(-75),
                                       MakeDoubleAccessor(&Phy::m_ccaThresholdDbm), MakeDoubleChecker<double>());
  return id;
}

Ptr<LrWpanNetDevice> Phy::Install(Ptr<Node> node, Ptr<SpectrumChannel> channel) {
  const auto mobility = node->GetObject<MobilityModel>();
  NS_ABORT_MSG_UNLESS(mobility, "node " << node->GetId() << " needs a mobility model first");
  const auto phy = CreateObject<Phy>();
  const auto device = CreateObject<LrWpanNetDevice>();
  phy->SetMobility(mobility);
  // The order matters: the channel is given to the present PHY, and AddDevice sets all of its callbacks.
  device->SetPhy(phy);
  device->SetChannel(channel);
  node->AddDevice(device);
  phy->SetPlmeCcaConfirmCallback(MakeCallback(&Phy::ReviewCca, PeekPointer(phy)));
  phy->TraceConnectWithoutContext("TrxStateValue", MakeCallback(&Phy::StateChanged, PeekPointer(phy)));
  return device;
}

void Phy::Tune(int channel) {
  if (channel == GetCurrentChannelNum()) return;
  LrWpanPhyPibAttributes attributes{};
  attributes.phyCurrentChannel = channel;
  PlmeSetAttributeRequest(phyCurrentChannel, &attributes);
  // That turned the radio off.
  PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_RX_ON);
}

void Phy::SetPowerDbm(int dbm) {
  NS_ABORT_MSG_IF(dbm < -32 || dbm > 31, "lr-wpan's power is from -32 to 31 dBm, not " << dbm);
  LrWpanPhyPibAttributes attributes{};
  // Six bits of two's complement. With a higher bit set, the request is ignored.
  attributes.phyTransmitPower = dbm & 0x3f;
  PlmeSetAttributeRequest(phyTransmitPower, &attributes);
}

void Phy::StartRx(Ptr<SpectrumSignalParameters> params) {
  const Time now = Simulator::Now();
  const Time stale = now - MicroSeconds(LONGEST_FRAME_US);
  const auto firstKept = std::find_if(m_signals.begin(), m_signals.end(), [&](auto& old) { return old.end > stale; });
  m_signals.erase(m_signals.begin(), firstKept);
  const Signal& signal = m_signals.emplace_back(Signal{now, now + params->duration, params->psd});

  const auto frame = DynamicCast<LrWpanSpectrumSignalParameters>(params);
  if (!frame || !m_listening || m_frameEnd.IsRunning() || PowerW(signal.psd) == 0) return;
  if (ToDb(Sinr(signal, now)) <= LOCK_SINR_DB) return;
  m_frameEnd = Simulator::Schedule(params->duration, &Phy::EndFrame, this, signal, *frame->packetBurst->Begin());
}

double Phy::PowerW(Ptr<const SpectrumValue> psd) const {
  return LrWpanSpectrumValueHelper::TotalAvgPower(psd, GetCurrentChannelNum());
}

double Phy::InterferenceW(Time at, Ptr<const SpectrumValue> except) const {
  double totalW = 0;
  for (const Signal& signal : m_signals) {
    if (signal.start <= at && at < signal.end && signal.psd != except) totalW += PowerW(signal.psd);
  }
  return totalW;
}

double Phy::Sinr(const Signal& frame, Time at) {
  return PowerW(frame.psd) / (InterferenceW(at, frame.psd) + PowerW(GetNoisePowerSpectralDensity()));
}

std::vector<Time> Phy::Changes(Time from) const {
  const Time now = Simulator::Now();
  std::vector<Time> times{from, now};
  for (const Signal& signal : m_signals) {
    if (PowerW(signal.psd) == 0) continue;
    for (const Time& edge : {signal.start, signal.end}) {
      if (from < edge && edge < now) times.push_back(edge);
    }
  }
  std::sort(times.begin(), times.end());
  return times;
}

void Phy::EndFrame(Signal frame, Ptr<Packet> packet) {
  const std::vector<Time> times = Changes(frame.start);
  double chance = 1;
  for (size_t at = 0; at + 1 < times.size(); at++) {
    const uint32_t bits = std::ceil((times[at + 1] - times[at]).GetSeconds() * GetDataOrSymbolRate(true));
    chance *= GetErrorModel()->GetChunkSuccessRate(Sinr(frame, times[at]), bits);
  }
  if (m_errors->GetValue() >= chance) return;
  m_sinrDb = ToDb(Sinr(frame, frame.start));
  m_latestFrame = packet;
  Device()->GetMac()->PdDataIndication(packet->GetSize(), packet, std::lround(255 * chance));
}

void Phy::ReviewCca(LrWpanPhyEnumeration verdict) {
  double peakW = 0;
  for (const Time& at : Changes(Simulator::Now() - MicroSeconds(CCA_US))) peakW = std::max(peakW, InterferenceW(at));
  const bool busy = m_frameEnd.IsRunning() || ToDb(peakW) + 30 >= m_ccaThresholdDbm;
  Device()->GetCsmaCa()->PlmeCcaConfirm(busy ? IEEE_802_15_4_PHY_BUSY : verdict);
}

void Phy::StateChanged(LrWpanPhyEnumeration, LrWpanPhyEnumeration after) {
  m_listening = after == IEEE_802_15_4_PHY_RX_ON;
  if (!m_listening) m_frameEnd.Cancel();
}

Ptr<LrWpanNetDevice> Phy::Device() const { return StaticCast<LrWpanNetDevice>(GetDevice()); }

}  // namespace ns3::airbandit
