// Section 2: nodes that are not told n guess it, run Cluster1, test whether that worked, and guess
// higher. docs/lookup/protocols.md gives the reasons for the guesses.
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/arena/step_player.hpp>

namespace gossip::arena {
namespace {

// What doubles is log log of the guess, and with it the time. The third would be 2^256.
constexpr std::array kGuesses{std::uint64_t{1} << 4U, std::uint64_t{1} << 16U, kMaxPlannedNodes};
// If no guess works, either luck was bad or many nodes have failed, so all are tried again.
constexpr std::array kSharesFailed{Fraction{0, 1}, Fraction{1, 2}, Fraction{3, 4}, Fraction{9, 10}};
// The planner adds merges until a miss is most unlikely. Here a miss costs only another try.
constexpr int kMostMergesAtFirst = 8;
// A cluster wins its test if this many of its members met one of their own for each that did not.
constexpr std::uint64_t kAgreeingForEachOther = 9;

using Tries = std::vector<std::vector<PlannedStep>>;

Tries plan_tries() {
  Tries tries;
  for (const Fraction failed : kSharesFailed) {
    for (const std::uint64_t guess : kGuesses)
      tries.push_back(plan({Algorithm::kCluster1, guess, Profile::kPractical, failed}).steps);
  }
  int merges = 0;
  std::erase_if(tries.front(), [&](const PlannedStep& planned) {
    return std::holds_alternative<step::MergeDown>(planned.step) && ++merges > kMostMergesAtFirst;
  });
  return tries;
}

const std::vector<PlannedStep>& steps_of_try(std::size_t number) {
  static const Tries tries = plan_tries();
  const std::size_t last_pass = tries.size() - kGuesses.size();
  return tries[number < last_pass ? number : last_pass + number % kGuesses.size()];
}

// No step of the paper sends the rumor with a flag.
bool says_it_is_over(const Payload& message) { return message.rumor && message.flag.has_value(); }

class GuessingNode final : public NodeProgram {
 public:
  explicit GuessingNode(const AddressBook* book) : book_(book) {}

  Action start(const Start& start) override {
    player_ = PlanPlayer(start, book_);
    return begin_try();
  }

  Action hear(const Heard& heard) override {
    if (heard.answer != nullptr || !heard.pushed.empty()) silent_since_ = tries_ + 1;
    if (heard.answer != nullptr && says_it_is_over(*heard.answer)) return finish();
    player_.make_room_for(heard);
    const Node& node = player_.node();
    switch (stage_) {
      case Stage::kSteps:
        if (std::optional<Action> action = player_.hear_in_plan(heard)) return std::move(*action);
        return then(Stage::kMeet, meet(node));
      case Stage::kMeet:
        return then(Stage::kVote, vote(node, heard.answer));
      case Stage::kVote:
        if (node.leads() && node.informed && has_won(heard.pushed)) return finish();
        return then(Stage::kVerdict,
                    node.is_follower() ? Action{CallKind::kPull, leader()} : Action{});
      case Stage::kVerdict:
        pulls_left_ = kPullsOfStrays;
        [[fallthrough]];
      case Stage::kStray:
        if (pulls_left_-- > 0) return then(Stage::kStray, {CallKind::kPull});
        ++tries_;
        return begin_try();
      case Stage::kOver:
        break;
    }
    return finish();
  }

 private:
  // What the node is waiting to hear the outcome of.
  enum class Stage : std::uint8_t { kSteps, kMeet, kVote, kVerdict, kStray, kOver };
  // At most about a tenth are outside a cluster that wins, and each pull squares that share.
  static constexpr int kPullsOfStrays = 3;

  [[nodiscard]] Id leader() const {
    return player_.node().clustered() ? player_.book()[player_.node().follow] : kNoId;
  }

  Action then(Stage stage, Action action) {
    stage_ = stage;
    return action;
  }

  Action begin_try() {
    const bool is_alone = tries_ >= silent_since_ + kGuesses.size();
    if (is_alone && player_.node().informed) return finish();
    return then(Stage::kSteps, player_.begin_plan(steps_of_try(tries_)).value_or(Action{}));
  }

  // Each member asks its random contact whom it follows.
  [[nodiscard]] Action meet(const Node& node) const {
    if (!node.clustered()) return {.say = Payload{.flag = false}};
    return {.call = CallKind::kPull, .say = Payload{.ids = {leader()}}};
  }

  // A contact that has failed counts for neither side.
  Action vote(const Node& node, const Payload* answer) {
    own_vote_.reset();
    if (answer != nullptr)
      own_vote_ = (answer->ids.empty() ? kNoId : answer->ids.front()) == leader();
    if (!own_vote_ || !node.is_follower()) return {};
    return {CallKind::kPush, leader(), Payload{.flag = own_vote_}};
  }

  [[nodiscard]] bool has_won(std::span<const Payload> votes) const {
    std::array<std::uint64_t, 2> counts{};
    if (own_vote_) ++counts.at(*own_vote_ ? 1 : 0);
    for (const Payload& message : votes) ++counts.at(message.flag == true ? 1 : 0);
    return counts[1] > 0 && counts[1] >= kAgreeingForEachOther * counts[0];
  }

  // Only an informed node stops, and whoever pulls from it is informed and stops too. So a test
  // that is wrong costs rounds, and leaves nobody out.
  Action finish() {
    return then(Stage::kOver, {.say = Payload{.flag = true, .rumor = true}, .done = true});
  }

  const AddressBook* book_;
  PlanPlayer player_;
  std::uint32_t tries_ = 0;         // Those that have failed.
  std::uint32_t silent_since_ = 0;  // The first try of those in which it has heard nobody.
  int pulls_left_ = 0;
  Stage stage_ = Stage::kSteps;
  std::optional<bool> own_vote_;
};

}  // namespace

NodeClass guess_and_double(const AddressBook* book) { return class_of<GuessingNode>(book); }

}  // namespace gossip::arena
