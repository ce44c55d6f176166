#include "airbandit-baselines.h"

#include <ns3/abort.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <numeric>
#include <random>

namespace ns3::airbandit {
namespace {

class SteppedPower {
 public:
  explicit SteppedPower(const PowerSteps& steps) : m_steps(steps), m_level(steps.powersDbm.size() - 1) {}

  int Dbm() const { return m_steps.powersDbm.at(m_level); }

  void Learn(const Feedback& feedback) {
    if (!feedback.sent) return;
    m_losses = feedback.acked ? 0 : m_losses + 1;
    m_deliveries = feedback.acked && feedback.sinrDb >= m_steps.sinrToLowerDb ? m_deliveries + 1 : 0;
    const int step = (m_losses >= m_steps.lossesToRaise) - (m_deliveries >= m_steps.deliveriesToLower);
    if (step == 0) return;
    m_level = std::clamp<int>(m_level + step, 0, m_steps.powersDbm.size() - 1);
    m_losses = m_deliveries = 0;
  }

 private:
  PowerSteps m_steps;
  int m_level;
  int m_losses = 0;
  int m_deliveries = 0;
};

/** Either end of a link that follows a sequence, whatever happens. */
class Hopper : public SenderPolicy, public ReceiverPolicy {
 public:
  Hopper(std::vector<int> sequence, uint32_t offset, const PowerSteps& power)
      : m_sequence(std::move(sequence)), m_position(offset), m_power(power) {
    for (const int channel : m_sequence) {
      NS_ABORT_MSG_IF(channel < FIRST_CHANNEL || channel >= FIRST_CHANNEL + CHANNELS,
                      "channel " << channel << " is not from 11 to 26");
    }
  }

  Choice Select() override { return {Listen(), m_power.Dbm(), 0}; }
  void Learn(const Feedback& feedback) override { m_power.Learn(feedback); }
  int Listen() override { return m_sequence[m_position++ % m_sequence.size()] - FIRST_CHANNEL; }
  void Heard(uint32_t) override {}

 private:
  std::vector<int> m_sequence;
  uint64_t m_position;
  SteppedPower m_power;
};

using ChannelMap = std::bitset<CHANNELS>;

/** The receiver of a blacklisting link. Its sender keeps one too, which hears only the packets that were acked. */
class MapHopper : public ReceiverPolicy {
 public:
  MapHopper(uint32_t link, int missesToSearch) : m_random(link), m_missesToSearch(missesToSearch) {}

  /** Takes the map's first channel in an order that is new in each slot, so that ends whose maps differ still meet. */
  int Listen() override {
    if (m_misses++ >= m_missesToSearch) m_map.set();
    std::array<uint32_t, CHANNELS> rank;
    for (int channel = 0; channel < CHANNELS; channel++) rank[channel] = (m_random() >> 1) | m_map[channel] << 31;
    return std::max_element(rank.begin(), rank.end()) - rank.begin();
  }

  void Heard(uint32_t header) override {
    m_map = header;
    m_misses = 0;
  }

 private:
  std::mt19937 m_random;
  int m_missesToSearch;
  int m_misses = 0;
  ChannelMap m_map = ChannelMap().set();
};

class Blacklister : public SenderPolicy {
 public:
  Blacklister(uint32_t link, const BlacklistSettings& settings, const PowerSteps& power)
      : m_settings(settings), m_agreed(link, settings.missesToSearch), m_power(power) {
    m_ratio.fill(1);
    std::iota(m_preference.begin(), m_preference.end(), 0);
    std::shuffle(m_preference.begin(), m_preference.end(), std::mt19937(~link));
    for (int at = 0; at < settings.channelsInUse; at++) m_wanted.set(m_preference[at]);
  }

  Choice Select() override {
    m_channel = m_agreed.Listen();
    return {m_channel, m_power.Dbm(), static_cast<uint32_t>(m_wanted.to_ulong())};
  }

  void Learn(const Feedback& feedback) override {
    if (feedback.acked) m_agreed.Heard(m_wanted.to_ulong());
    m_power.Learn(feedback);
    for (int channel = 0; channel < CHANNELS; channel++) {
      if (!m_wanted[channel]) m_ratio[channel] += m_settings.recovery * (1 - m_ratio[channel]);
    }
    m_ratio[m_channel] += m_settings.step * (feedback.acked - m_ratio[m_channel]);
    if (m_wanted[m_channel] && m_ratio[m_channel] < m_settings.threshold) Replace(m_channel);
  }

 private:
  void Replace(int failing) {
    int best = failing;
    for (const int channel : m_preference) {
      if (!m_wanted[channel] && m_ratio[channel] > m_ratio[best]) best = channel;
    }
    m_wanted.reset(failing).set(best);
  }

  BlacklistSettings m_settings;
  MapHopper m_agreed;
  SteppedPower m_power;
  std::array<double, CHANNELS> m_ratio;
  /** Breaks ties, in another way for each link. */
  std::array<int, CHANNELS> m_preference;
  ChannelMap m_wanted;
  int m_channel = 0;
};

}  // namespace

PolicyFactory Fixed(const std::vector<int>& channels, const PowerSteps& power) {
  NS_ABORT_MSG_IF(channels.empty(), "there must be at least one channel");
  return [=](uint32_t link) { return Hopping({channels[link % channels.size()]}, power)(link); };
}

PolicyFactory Hopping(const std::vector<int>& sequence, const PowerSteps& power) {
  NS_ABORT_MSG_IF(sequence.empty(), "there must be at least one channel");
  return [=](uint32_t link) {
    return Policy{std::make_shared<Hopper>(sequence, link, power), std::make_shared<Hopper>(sequence, link, power), 0};
  };
}

PolicyFactory Blacklist(const BlacklistSettings& settings, const PowerSteps& power) {
  NS_ABORT_MSG_IF(settings.channelsInUse < 1 || settings.channelsInUse > CHANNELS, "channelsInUse must be 1 to 16");
  return [=](uint32_t link) {
    return Policy{std::make_shared<Blacklister>(link, settings, power),
                  std::make_shared<MapHopper>(link, settings.missesToSearch), CHANNELS / 8};
  };
}

}  // namespace ns3::airbandit
