#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/arena/step_player.hpp>
#include <gossipref/reference/input_error.hpp>
#include <map>

namespace gossip::arena {
namespace {

// The nodes of one process share these.
struct Plans {
  std::function<const std::vector<PlannedStep>&(std::uint64_t n)> steps_for;
  ClusterWatch watch{};
};

class PlannedNode final : public NodeProgram {
 public:
  // Its class keeps the plans alive.
  PlannedNode(const std::shared_ptr<Plans>& plans, const AddressBook* book)
      : plans_(plans.get()), book_(book) {}

  Action start(const Start& start) override {
    player_ = PlanPlayer(start, book_);
    return watched([&] { return player_.begin_plan(plans_->steps_for(start.n.value_or(1))); });
  }
  Action hear(const Heard& heard) override {
    return watched([&] { return player_.hear_in_plan(heard); });
  }

 private:
  static Action silence() { return {.say = Payload{}, .done = true}; }

  template <typename Play>
  Action watched(const Play& play) {
    const Node& node = player_.node();
    const std::pair before{node.follow, node.active};
    Action action = play().value_or(silence());
    if (plans_->watch && before != std::pair{node.follow, node.active})
      plans_->watch(node.id, node);
    return action;
  }

  Plans* plans_;
  const AddressBook* book_;
  PlanPlayer player_;
};

NodeClass players_of(Plans plans, const AddressBook* book = nullptr) {
  return class_of<PlannedNode>(std::make_shared<Plans>(std::move(plans)), book);
}

}  // namespace

void require_playable(const std::vector<PlannedStep>& steps) {
  for (const PlannedStep& planned : steps) {
    if (std::holds_alternative<step::MedianCounter>(planned.step)) {
      throw InputError(
          "median-counter's calls carry both ways, which those of a node program do not; so it "
          "cannot be one, or meet faults");
    }
  }
}

NodeClass planned_node(const PlanRequest& request) {
  if (request.algorithm == Algorithm::kMedianCounter) require_playable({{step::MedianCounter{}}});
  return players_of({[request, by_n = std::map<std::uint64_t, std::vector<PlannedStep>>()](
                         std::uint64_t n) mutable -> const std::vector<PlannedStep>& {
    PlanRequest sized = request;
    sized.n = n;
    if (!by_n.contains(n)) by_n[n] = plan(sized).steps;
    return by_n[n];
  }});
}

NodeClass planned_node(std::vector<PlannedStep> steps, const AddressBook& book,
                       ClusterWatch watch) {
  return players_of({[all = std::move(steps)](
                         std::uint64_t /*n*/) -> const std::vector<PlannedStep>& { return all; },
                     std::move(watch)},
                    &book);
}

}  // namespace gossip::arena
