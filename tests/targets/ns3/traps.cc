// Sends one frame to LrWpanPhy and to airbandit::Phy in each of a few cases, and prints which of them delivered it.

#include <ns3/constant-position-mobility-model.h>
#include <ns3/lr-wpan-csmaca.h>
#include <ns3/lr-wpan-spectrum-value-helper.h>
#include <ns3/simulator.h>
#include <ns3/single-model-spectrum-channel.h>

#include <iostream>

#include "airbandit-helper.h"

using namespace ns3;

/** The frame is on channel 12 from 10.32 ms to 12.46 ms. Nothing is lost on the way, so it arrives at -30 dBm. */
struct Case {
  const char* name;
  double burstDbm;
  int burstFromUs, burstToUs;
  int receiverTunesAtUs;
  bool burstIsAtSender;
};

void Tune(Ptr<LrWpanNetDevice> device) {
  LrWpanPhyPibAttributes attributes{};
  attributes.phyCurrentChannel = 12;
  device->GetPhy()->PlmeSetAttributeRequest(phyCurrentChannel, &attributes);
  device->GetPhy()->PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_RX_ON);
}

Ptr<LrWpanNetDevice> MakeDevice(Ptr<SpectrumChannel> air, bool isStock) {
  const auto node = CreateObject<Node>();
  node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
  if (!isStock) return airbandit::Phy::Install(node, air);
  const auto device = CreateObject<LrWpanNetDevice>();
  device->SetChannel(air);
  node->AddDevice(device);
  return device;
}

void Send(Ptr<LrWpanNetDevice> device) {
  LrWpanPhyPibAttributes attributes{};
  attributes.phyTransmitPower = -30 & 0x3f;
  device->GetPhy()->PlmeSetAttributeRequest(phyTransmitPower, &attributes);
  device->GetCsmaCa()->SetMacMinBE(0);
  device->GetCsmaCa()->SetMacMaxCSMABackoffs(0);
  McpsDataRequestParams request;
  request.m_dstPanId = device->GetMac()->GetPanId();
  request.m_dstAddr = Mac16Address("00:02");
  device->GetMac()->McpsDataRequest(request, Create<Packet>(50));
}

void Note(bool* delivered, McpsDataIndicationParams, Ptr<Packet>) { *delivered = true; }

bool Delivers(const Case& trial, bool isStock) {
  const auto air = CreateObject<SingleModelSpectrumChannel>();
  const auto sender = MakeDevice(air, isStock), receiver = MakeDevice(air, isStock);
  sender->SetAddress(Mac16Address("00:01"));
  receiver->SetAddress(Mac16Address("00:02"));
  bool delivered = false;
  receiver->GetMac()->SetMcpsDataIndicationCallback(MakeBoundCallback(&Note, &delivered));
  const auto burst = Create<SpectrumSignalParameters>();
  burst->psd = LrWpanSpectrumValueHelper().CreateTxPowerSpectralDensity(trial.burstDbm, 12);
  burst->duration = MicroSeconds(trial.burstToUs - trial.burstFromUs);
  const Ptr<LrWpanPhy> victim = (trial.burstIsAtSender ? sender : receiver)->GetPhy();
  Simulator::Schedule(MicroSeconds(trial.burstFromUs), &LrWpanPhy::StartRx, victim, burst);
  Simulator::Schedule(MicroSeconds(1000), &Tune, sender);
  Simulator::Schedule(MicroSeconds(trial.receiverTunesAtUs), &Tune, receiver);
  Simulator::Schedule(MicroSeconds(10000), &Send, sender);
  Simulator::Run();
  Simulator::Destroy();
  return delivered;
}

int main() {
  const Case cases[] = {
      {"a burst before the frame", -10, 5000, 10000, 1000, false},
      {"a weak burst all through it", -40, 5000, 15000, 1000, false},
      {"a strong burst from its middle on", -10, 11000, 15000, 1000, false},
      {"a strong burst that ends during it", -10, 11000, 12000, 1000, false},
      {"a strong burst that began before the retune", -10, 5000, 15000, 9000, false},
      {"-80 dBm at the sender's CCA", -80, 5000, 15000, 1000, true},
      {"-70 dBm at the sender's CCA", -70, 5000, 15000, 1000, true},
  };
  for (const Case& trial : cases) {
    std::cout << trial.name << ": stock " << Delivers(trial, true) << ", ours " << Delivers(trial, false) << '\n';
  }
}
