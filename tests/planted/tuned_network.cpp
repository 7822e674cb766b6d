#include <algorithm>
#include <planted/tuned_network.hpp>

namespace gossip::planted {
namespace {

class TunedNetwork final : public Faithful {
 public:
  TunedNetwork(const Scenario& scenario, std::string_view step, Shortcuts shortcuts)
      : Faithful(scenario), step_(step), shortcuts_(std::move(shortcuts)) {
    std::sort(turns_.begin(), turns_.end());
  }

  void locally(const LocalRule& rule) override {
    Faithful::locally([&](Node& node, const Coins& coins) {
      if (takes_part(node)) rule(node, coins);
    });
  }

 private:
  void play(const Step& step) override {
    now_ = step_.empty() || name_of(step) == step_ ? shortcuts_ : Shortcuts{};
    Step read = step;
    if (now_.misread) now_.misread(read);
    if (const Fraction* probability = probability_of(read)) spell_coins(*probability);
    Faithful::play(read);
  }

  [[nodiscard]] std::uint64_t drawn(Stream stream, NodeId node, std::uint32_t when,
                                    NodeId subject = NodeId{0}) const {
    return draw(scenario_.seed, stream, node, now_.time ? now_.time(when) : when, subject);
  }

  void spell_coins(Fraction probability) {
    if ((!now_.coin && !now_.time) || scenario_.heads.contains(record_.number)) return;
    std::set<NodeId>& heads = scenario_.heads[record_.number];
    for (const NodeId node : nodes_.nodes()) {
      const std::uint64_t lot = drawn(Stream::kCoin, node, record_.number);
      if (now_.coin ? now_.coin(lot, probability)
                    : scale(lot, probability.denominator) < probability.numerator)
        heads.insert(node);
    }
  }

  void spell_pick(const Node& node, Inbox offers) {
    offers.push_back(node.note);
    std::pair least(~std::uint64_t{0}, kNobody);
    for (const Message& offer : offers) {
      if (offer.ids.empty()) continue;
      const std::uint64_t lot = drawn(Stream::kTieBreak, node.id, now(), offer.ids.first());
      least = std::min(least, {now_.lot(lot), offer.ids.first()});
    }
    scenario_.prefers.try_emplace({now(), node.id}, least.second);
  }

  [[nodiscard]] NodeId contact_of(NodeId node) const override {
    if (scenario_.contacts.contains(now())) return Faithful::contact_of(node);
    const std::uint64_t lot = drawn(Stream::kContact, node, now());
    const std::uint64_t bound = scenario_.n - 1;
    const std::uint64_t rank =
        now_.contact_rank ? std::min(now_.contact_rank(lot, bound), bound - 1) : scale(lot, bound);
    return node_at(rank < index(node) ? rank : rank + 1);
  }

  [[nodiscard]] bool takes_part(const Node& node) const override {
    return !node.failed && !(now_.skips && now_.skips(node.id, scenario_.n));
  }

  [[nodiscard]] Message speech_of(const Node& node, const SayRule& say) const override {
    Message message = Faithful::speech_of(node, say);
    if (now_.sent_id && message.ids.size() == 1)
      message.ids = IdList(now_.sent_id(message.ids.first()));
    return message;
  }

  void listen(Node& node, const Rules& rules) override {
    Inbox& inbox = inboxes_[node.id];
    if (now_.received) now_.received(record_.rounds, inbox);
    if (now_.lot && !inbox.empty()) spell_pick(node, inbox);
    Faithful::listen(node, rules);
  }

  std::string step_;
  Shortcuts shortcuts_;
  Shortcuts now_;  // Those of the present step.
};

}  // namespace

Engine taking(std::string_view step, const Shortcuts& shortcuts) {
  return engine_on<TunedNetwork>(std::string(step), shortcuts);
}

}  // namespace gossip::planted
