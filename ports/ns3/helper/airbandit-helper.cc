#include "airbandit-helper.h"

#include <ns3/abort.h>

namespace ns3 {
namespace {

Ptr<LrWpanNetDevice> AsLrWpan(Ptr<NetDevice> device) {
  const auto lrWpan = DynamicCast<LrWpanNetDevice>(device);
  NS_ABORT_MSG_UNLESS(lrWpan, "a link needs lr-wpan devices: make them with InstallDevices");
  return lrWpan;
}

template <typename End>
Ptr<End> InstallEnd(Ptr<NetDevice> device, const airbandit::Policy& policy) {
  const auto end = CreateObject<End>();
  end->Attach(AsLrWpan(device), policy);
  device->GetNode()->AddApplication(end);
  return end;
}

}  // namespace

NetDeviceContainer AirbanditHelper::InstallDevices(const NodeContainer& nodes, Ptr<SpectrumChannel> channel) {
  NetDeviceContainer devices;
  for (auto node = nodes.Begin(); node != nodes.End(); ++node) {
    const auto device = airbandit::Phy::Install(*node, channel);
    device->SetAddress(Mac16Address::Allocate());
    devices.Add(device);
  }
  return devices;
}

ApplicationContainer AirbanditHelper::Install(Ptr<NetDevice> sender, Ptr<NetDevice> receiver) {
  const airbandit::Policy policy = m_factory(m_links++);
  const auto sending = InstallEnd<airbandit::Sender>(sender, policy);
  ApplicationContainer ends(sending);
  ends.Add(InstallEnd<airbandit::Receiver>(receiver, policy));
  sending->SetPeer(AsLrWpan(receiver)->GetMac()->GetShortAddress());
  return ends;
}

int64_t AirbanditHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream) {
  int64_t next = stream;
  for (auto device = devices.Begin(); device != devices.End(); ++device) {
    next += AsLrWpan(*device)->AssignStreams(next);
    DynamicCast<airbandit::Phy>(AsLrWpan(*device)->GetPhy())->SetErrorStream(next++);
  }
  return next - stream;
}

}  // namespace ns3
