#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/arena/step_player.hpp>
#include <gossipref/reference/input_error.hpp>
#include <map>

namespace gossip::arena {
namespace {

// The steps for the n that a node is told. The nodes of one process share them.
using Plans = std::function<const std::vector<PlannedStep>&(std::uint64_t n)>;

class PlannedNode final : public NodeProgram {
 public:
  explicit PlannedNode(std::shared_ptr<Plans> plans) : plans_(std::move(plans)) {}

  Action start(const Start& start) override {
    player_ = PlanPlayer(start);
    return player_.begin((*plans_)(start.n.value_or(1))).value_or(silence());
  }
  Action hear(const Heard& heard) override { return player_.hear(heard).value_or(silence()); }
  void rename(const Renaming& renamed) override { player_.rename(renamed); }

 private:
  static Action silence() { return {.say = Message{}, .done = true}; }

  std::shared_ptr<Plans> plans_;
  PlanPlayer player_{{}};
};

NodeMaker maker_of(Plans plans) {
  return [shared = std::make_shared<Plans>(std::move(plans))] {
    return std::make_unique<PlannedNode>(shared);
  };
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

NodeMaker planned_node(const PlanRequest& request) {
  if (request.algorithm == Algorithm::kMedianCounter) require_playable({{step::MedianCounter{}}});
  return maker_of([request, by_n = std::map<std::uint64_t, std::vector<PlannedStep>>()](
                      std::uint64_t n) mutable -> const std::vector<PlannedStep>& {
    PlanRequest sized = request;
    sized.n = n;
    if (!by_n.contains(n)) by_n[n] = plan(sized).steps;
    return by_n[n];
  });
}

NodeMaker planned_node(std::vector<PlannedStep> steps) {
  return maker_of([all = std::move(steps)](std::uint64_t /*n*/) -> const std::vector<PlannedStep>& {
    return all;
  });
}

}  // namespace gossip::arena
