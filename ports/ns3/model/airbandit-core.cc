#include "airbandit-core.h"

#include <ns3/abort.h>
#include <ns3/rng-seed-manager.h>

#include <random>

#include "airbandit.h"

namespace ns3::airbandit {
namespace {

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
  CoreSender(const CoreSettings& settings, uint32_t seed) : m_settings(settings) {
    m_node = CORE(node_open, AIRBANDIT_STRATEGY, CHANNELS, Levels(), 0, seed);
    for (int level = 0; level < Levels(); level++) CORE(node_set_power, m_node, level, settings.powersDbm[level]);
    // The delivery shape, where the core has it.
    if (airbandit_node_set_utility(m_node, 2, settings.pricePerMw, 0) < 0) {
      CORE(node_set_utility, m_node, AIRBANDIT_SHAPE_CAPPED, settings.pricePerMw, 1);
    }
  }

  ~CoreSender() override { airbandit_node_close(m_node); }

  Choice Select() override {
    const int action = CORE(node_select, m_node);
    return {action / Levels(), m_settings.powersDbm[action % Levels()], 0};
  }

  void Learn(const Feedback& feedback) override {
    if (!m_settings.useSinr) CORE(node_feedback_ack, m_node, feedback.acked);
    else if (feedback.acked) CORE(node_feedback_sinr, m_node, feedback.sinrDb);
    else CORE(node_feedback_lost, m_node);
  }

 private:
  int Levels() const { return m_settings.powersDbm.size(); }

  CoreSettings m_settings;
  airbandit_node m_node;
};

}  // namespace

PolicyFactory Adaptive(const CoreSettings& settings) {
  [[maybe_unused]] static const int32_t once = Checked(airbandit_init(), "airbandit_init");
  NS_ABORT_MSG_IF(settings.singleRadio, "this core has no single-radio link");
  return [settings](uint32_t link) {
    std::seed_seq run{RngSeedManager::GetSeed(), static_cast<uint32_t>(RngSeedManager::GetRun()), link};
    std::mt19937 random(run);
    return Policy{std::make_shared<CoreSender>(settings, random()), nullptr, 0};
  };
}

}  // namespace ns3::airbandit
