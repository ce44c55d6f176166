// An lr-wpan PHY that is fair to links that change channel.

#ifndef AIRBANDIT_PHY_H
#define AIRBANDIT_PHY_H

#include <ns3/lr-wpan-net-device.h>
#include <ns3/lr-wpan-phy.h>
#include <ns3/packet.h>
#include <ns3/random-variable-stream.h>
#include <ns3/spectrum-value.h>

#include <vector>

namespace ns3::airbandit {

/** How long a clear-channel assessment takes. */
constexpr int CCA_US = 128;

/**
 * LrWpanPhy forgets the signals on the air when it is retuned, and does not charge a frame for interference that ends
 * during it. Both flatter hopping. Its list of signals is private, so this class keeps its own, and does the receiving
 * and the clear-channel assessment from it, with ns-3's error model, noise and rule for locking on to a frame.
 * Sending and the transceiver's states are LrWpanPhy's.
 */
class Phy : public LrWpanPhy {
 public:
  static TypeId GetTypeId();

  /** Adds a device with such a PHY to the node. */
  static Ptr<LrWpanNetDevice> Install(Ptr<Node> node, Ptr<SpectrumChannel> channel);

  /** Moves to a channel from 11 to 26. The radio is deaf for the next 192 us. Not to be called in mid-exchange. */
  void Tune(int channel);
  /** From -32 to 31. */
  void SetPowerDbm(int dbm);
  /** The SINR at the start of the latest frame that was received. */
  double GetSinrDb() const { return m_sinrDb; }
  /** That frame, with its packet tags. */
  Ptr<const Packet> GetLatestFrame() const { return m_latestFrame; }
  /** Fixes the random stream of frame errors. */
  void SetErrorStream(int64_t stream) { m_errors->SetStream(stream); }

  void StartRx(Ptr<SpectrumSignalParameters> params) override;

 private:
  struct Signal {
    Time start;
    Time end;
    Ptr<const SpectrumValue> psd;
  };

  double PowerW(Ptr<const SpectrumValue> psd) const;
  /** Of all signals but `except`, on the tuned channel. */
  double InterferenceW(Time at, Ptr<const SpectrumValue> except = nullptr) const;
  double Sinr(const Signal& frame, Time at);
  /** `from`, each time since then at which a signal began or ended, and now. */
  std::vector<Time> Changes(Time from) const;
  void EndFrame(Signal frame, Ptr<Packet> packet);
  void ReviewCca(LrWpanPhyEnumeration verdict);
  void StateChanged(LrWpanPhyEnumeration before, LrWpanPhyEnumeration after);
  Ptr<LrWpanNetDevice> Device() const;

  double m_ccaThresholdDbm;
  std::vector<Signal> m_signals;
  bool m_listening = false;
  /** Runs while the radio is locked on to a frame. */
  EventId m_frameEnd;
  double m_sinrDb = 0;
  Ptr<const Packet> m_latestFrame;
  Ptr<UniformRandomVariable> m_errors = CreateObject<UniformRandomVariable>();
};

}  // namespace ns3::airbandit

#endif
