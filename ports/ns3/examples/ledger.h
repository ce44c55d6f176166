#ifndef AIRBANDIT_LEDGER_H
#define AIRBANDIT_LEDGER_H

#include <deque>
#include <ostream>

#include "../helper/airbandit-helper.h"

/** Counts what the links truly did, which is more than their senders know. */
class Ledger {
 public:
  /** `log`, if there is one, gets a line of CSV for each slot of each link. */
  explicit Ledger(std::ostream* log);

  /** Takes what AirbanditHelper::Install returned. */
  void Watch(const ns3::ApplicationContainer& ends);
  /** Means over all slots of all links, as the members of a JSON object. */
  void Print(std::ostream& out, double pricePerMw) const;

 private:
  struct Link {
    void Listen(int channel);
    void Receive(ns3::Ptr<const ns3::Packet> payload, double sinrDb);
    void EndSlot(const ns3::airbandit::Choice& choice, const ns3::airbandit::Feedback& feedback);

    size_t index;
    std::ostream* log;
    double airtimeMs;
    /** Of the slot that is under way. */
    int listening = 0;
    bool arrived = false;
    /** Totals. */
    double slots = 0, delivered = 0, busy = 0, apart = 0, radiatedMw = 0;
  };

  std::ostream* m_log;
  std::deque<Link> m_links;
};

#endif
