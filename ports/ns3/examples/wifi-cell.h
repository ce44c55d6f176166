#ifndef AIRBANDIT_WIFI_CELL_H
#define AIRBANDIT_WIFI_CELL_H

#include <ns3/net-device-container.h>
#include <ns3/node-container.h>
#include <ns3/random-variable-stream.h>
#include <ns3/spectrum-channel.h>

/** Two 802.11g stations. One sends the other 1,500-byte packets at random times, through ns-3's own MAC and PHY. */
class WifiCell {
 public:
  /** `load` is the share of the time that data frames and their ACKs would take, if none were sent twice. */
  WifiCell(const ns3::NodeContainer& pair, ns3::Ptr<ns3::SpectrumChannel> air, int channel, int rateMbps, double load);

  /** Fixes the cell's random streams, and returns how many it took. */
  int64_t AssignStreams(int64_t stream);
  void Start();
  /** Moves as soon as no exchange is under way: ns-3 aborts if a station leaves just before its ACK. */
  void Move(int channel);
  /** Of all its frames so far. */
  ns3::Time GetAirtime() const { return m_airtime; }

 private:
  void Arrive();
  void Sending(ns3::Ptr<ns3::SpectrumSignalParameters> signal);

  ns3::NetDeviceContainer m_devices;
  ns3::Ptr<ns3::ExponentialRandomVariable> m_gapSeconds = ns3::CreateObject<ns3::ExponentialRandomVariable>();
  ns3::Time m_airtime;
  ns3::Time m_latestFrameEnd;
};

#endif
