#include "ledger.h"

#include <algorithm>
#include <cmath>

using namespace ns3;
using namespace ns3::airbandit;

Ledger::Ledger(std::ostream* log) : m_log(log) {
  if (log) *log << "slot,link,channel,powerDbm,header,receiverChannel,sent,delivered,acked,sinrDb\n";
}

void Ledger::Watch(const ApplicationContainer& ends) {
  const double airtimeMs = 1e3 * DynamicCast<Sender>(ends.Get(0))->GetAirtime().GetSeconds();
  Link* link = &m_links.emplace_back(Link{m_links.size(), m_log, airtimeMs});
  ends.Get(0)->TraceConnectWithoutContext("Slot", MakeCallback(&Link::EndSlot, link));
  ends.Get(1)->TraceConnectWithoutContext("Listen", MakeCallback(&Link::Listen, link));
  ends.Get(1)->TraceConnectWithoutContext("Rx", MakeCallback(&Link::Receive, link));
}

void Ledger::Link::Listen(int channel) {
  listening = channel;
  arrived = false;
}

void Ledger::Link::Receive(Ptr<const Packet>, double) { arrived = true; }

void Ledger::Link::EndSlot(const Choice& choice, const Feedback& feedback) {
  if (log) {
    *log << uint64_t(slots) << ',' << index << ',' << FIRST_CHANNEL + choice.channel << ',' << choice.powerDbm << ','
         << choice.header << ',' << FIRST_CHANNEL + listening << ',' << feedback.sent << ',' << arrived << ','
         << feedback.acked << ',' << (feedback.acked ? std::to_string(feedback.sinrDb) : "") << '\n';
  }
  slots++;
  delivered += arrived;
  busy += !feedback.sent;
  apart += listening != choice.channel;
  if (feedback.sent) radiatedMw += std::pow(10, choice.powerDbm / 10.0);
}

void Ledger::Print(std::ostream& out, double pricePerMw) const {
  double delivery = 0, worst = 1, busy = 0, apart = 0, powerMw = 0, energyUj = 0;
  for (const Link& link : m_links) {
    const double weight = 1 / (link.slots * m_links.size());
    delivery += weight * link.delivered;
    busy += weight * link.busy;
    apart += weight * link.apart;
    powerMw += weight * link.radiatedMw;
    energyUj += weight * link.radiatedMw * link.airtimeMs;
    worst = std::min(worst, link.delivered / link.slots);
  }
  out << "\"utility\": " << delivery - pricePerMw * powerMw << ", \"deliveryRatio\": " << delivery
      << ", \"meanPowerMw\": " << powerMw << ", \"radiatedUjPerDelivery\": ";
  if (delivery > 0) out << energyUj / delivery;
  else out << "null";
  out << ", \"worstLinkDelivery\": " << worst << ", \"busyShare\": " << busy << ", \"apartShare\": " << apart;
}
