// 802.15.4 links in a room, beside Wi-Fi cells that change channel midway. Prints the result as one line of JSON.

#include <ns3/constant-position-mobility-model.h>
#include <ns3/double.h>
#include <ns3/multi-model-spectrum-channel.h>
#include <ns3/simulator.h>

#include <fstream>
#include <iostream>

#include "ledger.h"
#include "options.h"
#include "wifi-cell.h"

using namespace ns3;

namespace {

constexpr double WIDTH_M = 20, DEPTH_M = 15;
/** How far apart the ends of a link or of a cell are. */
constexpr double NEAREST_M = 3, FARTHEST_M = 10;
constexpr double LEAST_LOAD = 0.4, MOST_LOAD = 0.6;

/** Every part has a random stream of its own, so that all policies meet the same room and the same Wi-Fi arrivals. */
class Room {
 public:
  explicit Room(bool rayleigh) {
    m_layout->SetStream(m_stream++);
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    // The default reference loss is for 5 GHz.
    loss->SetReference(1, 40.05);
    if (rayleigh) {
      const DoubleValue one(1);
      loss->SetNext(CreateObjectWithAttributes<NakagamiPropagationLossModel>("m0", one, "m1", one, "m2", one));
    }
    m_stream += loss->AssignStreams(m_stream);
    m_air->AddPropagationLossModel(loss);
    m_air->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
  }

  WifiCell& AddCell(int channel, int rateMbps) {
    const double load = m_layout->GetValue(LEAST_LOAD, MOST_LOAD);
    WifiCell& cell = m_cells.emplace_back(PlacePair(), m_air, channel, rateMbps, load);
    m_stream += cell.AssignStreams(m_stream);
    cell.Start();
    return cell;
  }

  ApplicationContainer AddLink(AirbanditHelper& helper, Time slot, int slots, bool aligned) {
    const NetDeviceContainer devices = AirbanditHelper::InstallDevices(PlacePair(), m_air);
    m_stream += AirbanditHelper::AssignStreams(devices, m_stream);
    ApplicationContainer ends = helper.Install(devices.Get(0), devices.Get(1));
    const double phase = m_layout->GetValue();
    const Time start = slot * (aligned ? 1 : 1 + phase);
    ends.Start(start);
    ends.Stop(start + slot * slots);
    return ends;
  }

  /** The mean share of the time so far that a cell was on the air. */
  double WifiLoad() const {
    double load = 0;
    for (const WifiCell& cell : m_cells) load += (cell.GetAirtime() / Simulator::Now()).GetDouble() / m_cells.size();
    return load;
  }

 private:
  Vector Anywhere() { return Vector{m_layout->GetValue(0, WIDTH_M), m_layout->GetValue(0, DEPTH_M), 0}; }

  NodeContainer PlacePair() {
    const Vector first = Anywhere();
    Vector second = first;
    while ((second - first).GetLength() < NEAREST_M || (second - first).GetLength() > FARTHEST_M) second = Anywhere();
    NodeContainer pair;
    for (const Vector& position : {first, second}) {
      const auto mobility = CreateObject<ConstantPositionMobilityModel>();
      mobility->SetPosition(position);
      pair.Create(1);
      pair.Get(pair.GetN() - 1)->AggregateObject(mobility);
    }
    return pair;
  }

  int64_t m_stream = 0;
  Ptr<UniformRandomVariable> m_layout = CreateObject<UniformRandomVariable>();
  Ptr<SpectrumChannel> m_air = CreateObject<MultiModelSpectrumChannel>();
  std::deque<WifiCell> m_cells;
};

}  // namespace

int main(int argc, char** argv) {
  const Options options = Options::Parse(argc, argv);
  std::ofstream log;
  if (!options.log.empty()) log.open(options.log);
  if (!log) {
    std::cerr << "error: cannot write " << options.log << '\n';
    return 2;
  }
  TimeValue slot;
  CreateObject<airbandit::Sender>()->GetAttribute("SlotLength", slot);

  Room room(options.rayleigh);
  for (size_t at = 0; at < options.wifiBefore.size(); at++) {
    WifiCell& cell = room.AddCell(options.wifiBefore[at], options.wifiMbps);
    Simulator::Schedule(slot.Get() * (1 + options.slots / 2), &WifiCell::Move, &cell, options.wifiAfter[at]);
  }
  AirbanditHelper helper;
  helper.SetPolicy(options.Policy());
  Ledger ledger(log.is_open() ? &log : nullptr);
  for (int link = 0; link < options.links; link++) {
    ledger.Watch(room.AddLink(helper, slot.Get(), options.slots, options.aligned));
  }

  Simulator::Stop(slot.Get() * (options.slots + 2));
  Simulator::Run();
  std::cout << "{\"version\": 1, \"policy\": \"" << options.policy << "\", ";
  ledger.Print(std::cout, options.core.pricePerMw);
  std::cout << ", \"wifiLoad\": " << room.WifiLoad() << "}\n";
  Simulator::Destroy();
}
