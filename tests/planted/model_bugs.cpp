// Mistakes about the model: rounds, failures, contacts and what a node can know.
#include <algorithm>
#include <planted/sabotage.hpp>

namespace gossip::planted {
namespace {

struct FailedNodesCall final : Faithful {
  using Faithful::Faithful;
  [[nodiscard]] bool takes_part(const Node& /*node*/) const override { return true; }
};

struct FailedSourcesAnswer final : Faithful {
  using Faithful::Faithful;
  [[nodiscard]] Message speech_of(const Node& node, const SayRule& say) const override {
    const std::vector<NodeId> sources = scenario_.sources.value_or(std::vector<NodeId>());
    if (!node.failed || std::count(sources.begin(), sources.end(), node.id) == 0)
      return Faithful::speech_of(node, say);
    Node revived = node;
    revived.informed = true;
    return say(revived);
  }
};

struct FailedNodesListen final : Faithful {
  using Faithful::Faithful;
  void listen(Node& node, const Rules& rules) override {
    rules.hear(node, inboxes_[node.id], coins_of(node.id));
  }
};

struct RoundsFromZero final : Faithful {
  using Faithful::Faithful;
  [[nodiscard]] NodeId contact_of(NodeId node) const override {
    return contact(scenario_, node, now() - 1);
  }
};

struct ContactIncludesSelf final : Faithful {
  using Faithful::Faithful;
  [[nodiscard]] NodeId contact_of(NodeId node) const override {
    if (scenario_.contacts.contains(now())) return Faithful::contact_of(node);
    return node_at(scale(draw(scenario_.seed, Stream::kContact, node, now()), scenario_.n));
  }
};

struct UpdatesInPlace final : Faithful {
  using Faithful::Faithful;
  void deliver(const Call& call, const Rules& rules) override {
    if (call.addressing == Addressing::kDirect || call.kind != CallKind::kPull ||
        call.message.empty())
      return Faithful::deliver(call, rules);
    rules.hear(nodes_[call.from], {call.message}, coins_of(call.from));
  }
};

struct CoinsByRound final : Faithful {
  using Faithful::Faithful;
  void locally(const LocalRule& rule) override {
    for (Node& node : nodes_) {
      if (!node.failed) rule(node, Coins(scenario_, node.id, now() + 1, now()));
    }
  }
};

void retry_failed_contacts(const step::Recruit& /*recruit*/, const States& before,
                           PerNode<Node>& /*nodes*/, StepRecord& record) {
  for (const Call& call : std::vector(record.calls)) {
    if (before[call.to].failed) record.calls.push_back(call);
  }
}

}  // namespace

std::vector<PlantedBug> model_bugs() {
  return {
      {"infinity-is-n", "a dissolved node follows n, as a stand-in for infinity",
       finishing<step::Dissolve>(
           [](auto& /*step*/, const States& before, PerNode<Node>& nodes, auto& /*record*/) {
             for (Node& node : nodes) {
               if (node.follow != before[node.id].follow) node.follow = node_at(nodes.size());
             }
           })},
      {"certain-coin-takes-a-round", "activate(1) takes a round like any other",
       finishing<step::Activate>([](auto& /*step*/, auto& /*before*/, auto& /*nodes*/,
                                    StepRecord& record) { record.rounds = 1; })},
      {"failed-node-calls", "failed nodes still make their calls", engine_on<FailedNodesCall>()},
      {"failed-node-answers", "a failed source still answers with the rumor",
       engine_on<FailedSourcesAnswer>()},
      {"failed-node-listens", "failed nodes act on what is pushed to them",
       engine_on<FailedNodesListen>()},
      {"retries-in-the-round", "a push to a failed node is tried again in the same round",
       finishing<step::Recruit>(retry_failed_contacts)},
      {"wrong-contact-round", "rounds are counted from 0 in the contact formula",
       engine_on<RoundsFromZero>()},
      {"contact-includes-self", "the contact is drawn from all n nodes",
       engine_on<ContactIncludesSelf>()},
      {"calls-unlearned-id", "unclustered nodes pull from node 0, whose ID nobody told them",
       rewriting<step::Pull>(1,
                             [](auto& /*step*/, Rules& rules) {
                               rules.dial = [dial = rules.dial](const Node& node) {
                                 return dial(node).to == kNobody || node.id == NodeId{0}
                                            ? dial(node)
                                            : Dial{CallKind::kPull, NodeId{0}};
                               };
                             })},
      {"reads-this-round", "a pull sees what its contact learned earlier in the same round",
       engine_on<UpdatesInPlace>()},
      {"leader-always-answers", "a leader answers a share with the rumor, whether or not it has it",
       rewriting<step::Share>(2,
                              [](auto& /*step*/, Rules& rules) {
                                rules.say = [](const Node& /*node*/) {
                                  return Message{.rumor = true};
                                };
                              })},
      {"shares-through-memory", "followers read the rumor from their leader's memory",
       finishing<step::Share>(
           [](auto& /*step*/, auto& /*before*/, auto& /*nodes*/, StepRecord& record) {
             std::erase_if(record.calls, [](const Call& call) {
               return call.kind == CallKind::kPull && call.message.rumor;
             });
           })},
      {"coins-by-round", "coins are drawn by round, not by step", engine_on<CoinsByRound>()},
  };
}

}  // namespace gossip::planted
