// The ways to plant a bug in the reference's rules from outside.
#pragma once

#include <algorithm>
#include <gossipref/properties/open_network.hpp>
#include <memory>
#include <planted/catalogue.hpp>
#include <type_traits>

namespace gossip::planted {

// An engine on a subclass of OpenNetwork.
template <typename Subclass, typename... Arguments>
Engine engine_on(const Arguments&... arguments) {
  return [=](const Scenario& scenario) -> Stepper {
    return [network = std::make_shared<Subclass>(scenario, arguments...)]() -> const StepRecord& {
      return network->advance();
    };
  };
}

class Faithful : public OpenNetwork {
 public:
  explicit Faithful(const Scenario& scenario) : OpenNetwork(scenario, Seed{0}) {}
};

// Each hook may be empty.
struct Hooks {
  std::function<void(Step&)> misread{};
  std::function<void(const Step&, Round nth, Rules&)> rewrite{};
  std::function<void(const Step&, const States& before, PerNode<Node>&, StepRecord&)> afterwards{};
};

class Hooked final : public Faithful {
 public:
  Hooked(const Scenario& scenario, Hooks hooks) : Faithful(scenario), hooks_(std::move(hooks)) {}

  void round(const Rules& rules) override {
    Rules changed = rules;
    if (hooks_.rewrite) hooks_.rewrite(step_, record_.rounds + 1, changed);
    Faithful::round(changed);
  }

 private:
  void play(const Step& step) override {
    step_ = step;
    if (hooks_.misread) hooks_.misread(step_);
    Faithful::play(step_);
    if (hooks_.afterwards) hooks_.afterwards(step_, record_.states, nodes_, record_);
  }

  Hooks hooks_;
  Step step_;
};

// Changes the parameters of every step of one kind.
template <typename Kind>
Engine misreading(std::function<void(Kind&)> change) {
  return engine_on<Hooked>(Hooks{.misread = [change = std::move(change)](Step& step) {
    if (auto* kind = std::get_if<Kind>(&step)) change(*kind);
  }});
}

// Changes the rules of one round of every step of one kind.
template <typename Kind>
Engine rewriting(Round round, std::function<void(const Kind&, Rules&)> change) {
  return engine_on<Hooked>(Hooks{
      .rewrite = [round, change = std::move(change)](const Step& step, Round nth, Rules& rules) {
        const auto* kind = std::get_if<Kind>(&step);
        if (kind != nullptr && nth == round) change(*kind, rules);
      }});
}

// Has each node do something more, once it has heard. `before` is what it was until then.
using Addition = std::function<void(Node& node, const Node& before, const Inbox& inbox)>;

template <typename Kind>
Engine adding(Round round, const Addition& addition) {
  return rewriting<Kind>(round, [addition](const Kind& /*kind*/, Rules& rules) {
    rules.hear = [addition, hear = rules.hear](Node& node, const Inbox& inbox, const Coins& coins) {
      const Node before = node;
      hear(node, inbox, coins);
      addition(node, before, inbox);
    };
  });
}

template <typename Kind>
Engine silencing(Round round) {
  return rewriting<Kind>(round, [](const Kind& /*kind*/, Rules& rules) {
    rules.dial = [](const Node& /*node*/) { return Dial{CallKind::kPush, kNobody}; };
  });
}

// Changes the nodes or the record when a step of one kind is over.
template <typename Kind>
Engine finishing(
    std::function<void(const Kind&, const States& before, PerNode<Node>&, StepRecord&)> change) {
  return engine_on<Hooked>(
      Hooks{.afterwards = [change = std::move(change)](const Step& step, const States& before,
                                                       PerNode<Node>& nodes, StepRecord& record) {
        if (const auto* kind = std::get_if<Kind>(&step)) change(*kind, before, nodes, record);
      }});
}

// The ranks, counted from 1, of the members who are to lead.
using Cuts = std::function<std::vector<std::uint64_t>(std::uint64_t members, ClusterSize size)>;

// Wherever a leader splits its cluster in a step of one kind, it announces those members.
template <typename Kind>
Engine cutting_at(const Cuts& cuts) {
  return rewriting<Kind>(1, [cuts](const Kind& kind, Rules& rules) {
    rules.hear = [cuts, kind, hear = rules.hear](Node& node, const Inbox& inbox,
                                                 const Coins& coins) {
      hear(node, inbox, coins);
      const std::optional<ClusterSize> size = kind.size;
      if (!node.leads() || !size) return;
      if constexpr (requires { kind.from; }) {
        if (node.note.flag != true || inbox.size() + 1 < kind.from) return;
      }
      std::vector<NodeId> members{node.id};
      for (const Message& message : inbox) members.push_back(message.ids.first());
      std::sort(members.begin(), members.end());
      std::vector<NodeId> leaders;
      for (const std::uint64_t rank : cuts(members.size(), *size))
        leaders.push_back(members[rank - 1]);
      node.note = {.ids = IdList(leaders), .flag = node.active && !leaders.empty()};
    };
  });
}

TuningBugs narrow_bugs();
TuningBugs rounding_bugs();
std::vector<PlantedBug> model_bugs();
std::vector<PlantedBug> resize_bugs();
std::vector<PlantedBug> merge_bugs();
std::vector<PlantedBug> other_step_bugs();

}  // namespace gossip::planted
