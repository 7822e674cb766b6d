#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/arena/step_player.hpp>
#include <gossipref/reference/input_error.hpp>
#include <map>

namespace gossip::arena {
namespace {

// A plan depends on n alone, so the nodes of one process may share it.
struct Plans {
  PlanRequest request;
  std::map<std::uint64_t, std::vector<PlannedStep>> by_n{};

  const std::vector<PlannedStep>& for_n(std::uint64_t n) {
    request.n = n;
    if (!by_n.contains(n)) by_n[n] = plan(request).steps;
    return by_n[n];
  }
};

class PlannedNode final : public NodeProgram {
 public:
  explicit PlannedNode(std::shared_ptr<Plans> plans) : plans_(std::move(plans)) {}

  Action start(const Start& start) override {
    player_ = PlanPlayer(start);
    return player_.begin(plans_->for_n(start.n.value_or(1))).value_or(silence());
  }
  Action hear(const Heard& heard) override { return player_.hear(heard).value_or(silence()); }
  void rename(const Renaming& renamed) override { player_.rename(renamed); }

 private:
  static Action silence() { return {.say = Message{}, .done = true}; }

  std::shared_ptr<Plans> plans_;
  PlanPlayer player_{{}};
};

}  // namespace

NodeMaker planned_node(const PlanRequest& request) {
  if (request.algorithm == Algorithm::kMedianCounter)
    throw InputError("median-counter's calls carry both ways, which those of the wire do not");
  return [plans = std::make_shared<Plans>(Plans{request})] {
    return std::make_unique<PlannedNode>(plans);
  };
}

}  // namespace gossip::arena
