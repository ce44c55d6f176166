#include "airbandit-core.h"

#include <ns3/abort.h>
#include <ns3/rng-seed-manager.h>

#include <random>

#include "airbandit.h"

namespace ns3::airbandit {
namespace {

/** Where ns-3's O-QPSK delivers half of the example's frames. */
constexpr float MIN_SINR_DB = -1;

int32_t Checked(int32_t result, const char* call) {
  NS_ABORT_MSG_IF(result == AIRBANDIT_ERROR_NO_ROOM,
                  "the core was exported for " << AIRBANDIT_NODES << " links of " << AIRBANDIT_LEVELS
                                               << " power levels: build with more NODES or LEVELS");
  NS_ABORT_MSG_IF(result < 0, call << ": " << airbandit_error_name(result));
  return result;
}

#define CORE(call, ...) Checked(airbandit_##call(__VA_ARGS__), "airbandit_" #call)

class CoreSender : public SenderPolicy {
 public:
  CoreSender(const CoreSettings& settings, uint32_t seed, uint32_t linkId) : m_settings(settings) {
    m_node = CORE(node_open, AIRBANDIT_STRATEGY, CHANNELS, Levels(), 0, seed);
    for (int level = 0; level < Levels(); level++) CORE(node_set_power, m_node, level, settings.powersDbm[level]);
    CORE(node_set_rate, m_node, 0, MIN_SINR_DB, 1, 1);
    CORE(node_set_utility, m_node, AIRBANDIT_SHAPE_DELIVERY, settings.pricePerMw, 0);
    if (settings.singleRadio) CORE(sender_open, m_node, linkId);
  }

  ~CoreSender() override { airbandit_node_close(m_node); }

  Choice Select() override {
    const int action = m_settings.singleRadio ? CORE(sender_select, m_node) : CORE(node_select, m_node);
    const uint32_t header = m_settings.singleRadio ? CORE(sender_header, m_node) : 0;
    return {action / Levels(), m_settings.powersDbm[action % Levels()], header};
  }

  /** A busy channel is a loss, not an idle slot: the node is to learn to avoid it. */
  void Learn(const Feedback& feedback) override {
    if (m_settings.singleRadio && !feedback.sent) CORE(sender_busy, m_node);
    if (!m_settings.useSinr) CORE(node_feedback_ack, m_node, feedback.acked);
    else if (feedback.acked) CORE(node_feedback_sinr, m_node, feedback.sinrDb);
    else CORE(node_feedback_lost, m_node);
  }

 private:
  int Levels() const { return m_settings.powersDbm.size(); }

  CoreSettings m_settings;
  airbandit_node m_node;
};

class CoreReceiver : public ReceiverPolicy {
 public:
  explicit CoreReceiver(uint32_t linkId) : m_receiver(CORE(receiver_open, CHANNELS, 1, linkId)) {}
  ~CoreReceiver() override { airbandit_receiver_close(m_receiver); }

  int Listen() override { return CORE(receiver_listen, m_receiver); }
  /** A header that is refused changes nothing. */
  void Heard(uint32_t header) override { airbandit_receiver_heard(m_receiver, header); }

 private:
  airbandit_receiver m_receiver;
};

}  // namespace

PolicyFactory Adaptive(const CoreSettings& settings) {
  [[maybe_unused]] static const int32_t once = Checked(airbandit_init(), "airbandit_init");
  const PolicyFactory factory = [settings](uint32_t link) {
    std::seed_seq run{RngSeedManager::GetSeed(), static_cast<uint32_t>(RngSeedManager::GetRun()), link};
    std::mt19937 random(run);
    const uint32_t seed = random(), linkId = random();
    const uint32_t headerBytes = CORE(link_header_bytes, CHANNELS, 1);
    return Policy{std::make_shared<CoreSender>(settings, seed, linkId), std::make_shared<CoreReceiver>(linkId),
                  headerBytes};
  };
  return settings.singleRadio ? factory : HearingEverything(factory);
}

}  // namespace ns3::airbandit
