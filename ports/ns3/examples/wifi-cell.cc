#include "wifi-cell.h"

#include <ns3/double.h>
#include <ns3/simulator.h>
#include <ns3/spectrum-wifi-helper.h>
#include <ns3/string.h>
#include <ns3/wifi-net-device.h>
#include <ns3/wifi-phy.h>

using namespace ns3;

namespace {

constexpr int PACKET_BYTES = 1500;
/** MAC and LLC headers with the checksum, and the ACK. */
constexpr int OVERHEAD_BYTES = 36 + 14;
/** The preambles and signal extensions of both frames. */
constexpr double OVERHEAD_US = 2 * 26;
/** Longer than the gap before an ACK, and shorter than the gap before the next data frame. */
constexpr int QUIET_US = 20;
constexpr uint16_t EXPERIMENTAL_ETHERTYPE = 0x88b5;

StringValue ChannelSettings(int channel) { return "{" + std::to_string(channel) + ", 20, BAND_2_4GHZ, 0}"; }

}  // namespace

WifiCell::WifiCell(const NodeContainer& pair, Ptr<SpectrumChannel> air, int channel, int rateMbps, double load) {
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211g);
  const StringValue mode("ErpOfdmRate" + std::to_string(rateMbps) + "Mbps");
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", mode, "ControlMode", mode);
  SpectrumWifiPhyHelper phy;
  phy.SetChannel(air);
  phy.Set("ChannelSettings", ChannelSettings(channel));
  WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  m_devices = wifi.Install(phy, mac, pair);

  const double exchangeUs = OVERHEAD_US + 8.0 * (PACKET_BYTES + OVERHEAD_BYTES) / rateMbps;
  m_gapSeconds->SetAttribute("Mean", DoubleValue(1e-6 * exchangeUs / load));
  air->TraceConnectWithoutContext("TxSigParams", MakeCallback(&WifiCell::Sending, this));
}

int64_t WifiCell::AssignStreams(int64_t stream) {
  m_gapSeconds->SetStream(stream);
  return 1 + WifiHelper().AssignStreams(m_devices, stream + 1);
}

void WifiCell::Start() {
  Simulator::ScheduleWithContext(m_devices.Get(0)->GetNode()->GetId(), Seconds(m_gapSeconds->GetValue()),
                                 &WifiCell::Arrive, this);
}

void WifiCell::Arrive() {
  m_devices.Get(0)->Send(Create<Packet>(PACKET_BYTES), m_devices.Get(1)->GetAddress(), EXPERIMENTAL_ETHERTYPE);
  Start();
}

void WifiCell::Sending(Ptr<SpectrumSignalParameters> signal) {
  const Ptr<NetDevice> from = signal->txPhy->GetDevice();
  if (from != m_devices.Get(0) && from != m_devices.Get(1)) return;
  m_airtime += signal->duration;
  m_latestFrameEnd = Simulator::Now() + signal->duration;
}

void WifiCell::Move(int channel) {
  const Time wait = m_latestFrameEnd + MicroSeconds(QUIET_US) - Simulator::Now();
  if (wait.IsStrictlyPositive()) {
    Simulator::Schedule(wait, &WifiCell::Move, this, channel);
    return;
  }
  for (auto device = m_devices.Begin(); device != m_devices.End(); ++device) {
    DynamicCast<WifiNetDevice>(*device)->GetPhy()->SetAttribute("ChannelSettings", ChannelSettings(channel));
  }
}
