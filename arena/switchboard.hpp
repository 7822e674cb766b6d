// Section 2, from the network's side: it takes each node's action, places the calls of a round, and
// sorts what they carry. It judges nothing.
#pragma once

#include <gossipref/arena/node.hpp>
#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip::arena {

class Switchboard {
 public:
  // The scenario must outlive the board.
  Switchboard(const Scenario& scenario, const States& start, const Hosting& hosting = {});

  // The last that was placed.
  [[nodiscard]] Round round() const { return round_; }
  // The nodes that are owed a line, and owe an action: at first all live ones. Ascending.
  [[nodiscard]] const std::vector<NodeId>& listeners() const { return listeners_; }
  [[nodiscard]] Start start_of(NodeId node) const;
  // Valid until the next call. The calls of the last round must still be where they were put.
  Heard heard_by(NodeId node);

  void take(NodeId node, Action action);
  // Null if it says nothing in the next round.
  [[nodiscard]] const Message* say_of(NodeId node) const {
    return intents_[node].speaks ? &intents_[node].say : nullptr;
  }
  // Those that have changed what they say since the last round, and will not push it.
  [[nodiscard]] const std::vector<NodeId>& new_answerers() const { return new_answerers_; }
  [[nodiscard]] bool are_all_done() const { return running_ == 0; }

  // Adds those calls of the next round that arrive.
  void place_calls(std::vector<Call>& calls);
  // These two are of the last round.
  [[nodiscard]] std::span<const Call> lost_calls() const { return lost_; }
  [[nodiscard]] std::span<const NodeId> crashed() const { return crashed_; }
  [[nodiscard]] bool has_crashes_ahead() const { return faults_ && faults_->has_crashes_ahead(); }

 private:
  struct Intent {
    Message say{};  // The last that it gave, which it keeps to once it is done.
    NodeId to = kRandomContact;
    std::optional<CallKind> call{};
    bool speaks = false;
    bool is_done = true;
  };
  // Positions among the round's calls.
  static constexpr std::uint32_t kNoCall = ~0U;
  struct Mailbox {
    std::uint32_t latest_push = kNoCall;
    std::uint32_t own_pull = kNoCall;
  };

  void begin_faults();
  void sort_mail();

  const Scenario* scenario_;
  std::optional<std::uint64_t> told_n_;
  PerNode<bool> has_failed_;
  PerNode<bool> is_source_;
  PerNode<Intent> intents_;
  std::uint64_t running_ = 0;
  Round round_ = 0;
  std::vector<NodeId> listeners_;
  std::vector<NodeId> new_answerers_;
  std::span<const Call> calls_;
  PerNode<Mailbox> mailboxes_;
  std::vector<std::uint32_t> earlier_push_;  // To the same node.
  std::vector<Message> inbox_;
  std::optional<FaultSchedule> faults_;
  std::vector<Call> lost_;
  std::vector<NodeId> crashed_;
};

}  // namespace gossip::arena
