#include "airbandit-policy.h"

namespace ns3::airbandit {
namespace {

/** Relies on a slot's Select coming before its Listen. */
class Follower : public SenderPolicy, public ReceiverPolicy {
 public:
  explicit Follower(std::shared_ptr<SenderPolicy> sender) : m_sender(std::move(sender)) {}

  Choice Select() override { return m_choice = m_sender->Select(); }
  void Learn(const Feedback& feedback) override { m_sender->Learn(feedback); }
  int Listen() override { return m_choice.channel; }
  void Heard(uint32_t) override {}

 private:
  std::shared_ptr<SenderPolicy> m_sender;
  Choice m_choice{};
};

}  // namespace

PolicyFactory HearingEverything(PolicyFactory factory) {
  return [factory](uint32_t link) {
    const auto both = std::make_shared<Follower>(factory(link).sender);
    return Policy{both, both, 0};
  };
}

}  // namespace ns3::airbandit
