// Section 2, from the network's side: it takes each node's move, places the calls of a round, and
// sorts what they carry. It judges nothing.
#pragma once

#include <atomic>
#include <gossipref/arena/moves.hpp>
#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip::arena {

// The run is past our limit on IDs in lists. No one node is to blame.
class TooManyIds : public InputError {
 public:
  using InputError::InputError;
};

// Where the messages of a Heard are kept. One serves node after node.
struct Mail {
  std::vector<std::uint32_t> positions;
  std::vector<Payload> pushed;
  Payload answer;
};

class Switchboard {
 public:
  // The nodes come in blocks of this many, and threads may serve different blocks at once.
  static constexpr std::size_t kBlock = std::size_t{1} << 14U;
  using BlockVisit = std::function<void(NodeId first, NodeId end)>;

  // The scenario must outlive the board. 0 threads is every core.
  Switchboard(const Scenario& scenario, const FreeStates& start, AddressBook book,
              const Hosting& hosting = {}, unsigned threads = 1);

  // A small run gets one.
  static std::size_t threads_for(std::uint64_t n, unsigned threads);

  [[nodiscard]] const AddressBook& book() const { return book_; }
  [[nodiscard]] const FreeStates& states() const { return states_; }
  // The last that was placed.
  [[nodiscard]] Round round() const { return round_; }
  [[nodiscard]] bool has_threads() const { return threads_ > 1; }
  // Of several that throw, the lowest block's exception is the one that comes out.
  // `beside` is one more task for the same threads, and is started first.
  void for_each_block(const BlockVisit& visit, const std::function<void()>& beside = {}) const;

  // Whether it is owed a line, and owes a move: at first every live node.
  [[nodiscard]] bool is_listening(NodeId node) const {
    return !intents_[index(node)].is_done || latest_push_[index(node)] != kNoCall;
  }
  [[nodiscard]] std::vector<NodeId> listeners() const;
  [[nodiscard]] Start start_of(NodeId node) const;
  // Only saves time, if those nodes are next.
  void prefetch_mail(std::span<const NodeId> nodes, Mail& mail) const;
  void prefetch_intent(std::size_t node) const {
    if (node < intents_.size()) prefetch(&intents_[node]);
  }
  // Until the node's move is taken.
  Heard heard_by(NodeId node, Mail& mail) const;
  // Throws TooManyIds.
  void take(NodeId node, const Move& move);

  // Those that have changed what they say since the last round, and will not push it.
  void for_each_new_answer(NodeId first, NodeId end,
                           const std::function<void(NodeId, const Message&)>& visit) const;
  [[nodiscard]] bool are_all_done() const;
  [[nodiscard]] bool has_crashes_ahead() const { return faults_ && faults_->has_crashes_ahead(); }

  void place_calls();
  // Those of the last round. They may be read while moves are taken.
  [[nodiscard]] RoundCalls calls() const;

 private:
  static constexpr std::uint32_t kNoCall = ~0U;

  struct Intent {
    PackedMessage say{};  // The last that it gave, which it keeps to once it is done.
    // kNobody for no call. From the placing of calls to its next move, the place of its answer.
    std::uint32_t to = index(kNobody);
    bool is_pull : 1 = false;
    bool is_direct : 1 = false;
    bool is_lost : 1 = false;
    bool is_done = false;
    bool speaks = false;
    bool is_new_answer = false;
  };
  struct Placed {
    std::uint32_t from : 30 = 0;
    bool is_pull : 1 = false;
    bool is_direct : 1 = false;
    NodeId to = kNobody;
    PackedMessage message{};
    std::uint32_t earlier_push = kNoCall;  // To the same node.
  };
  struct alignas(64) Block {
    std::uint32_t running = 0;
    // How many calls its nodes make of each kind, and then where the first is placed.
    std::uint32_t arriving = 0;
    std::uint32_t lost = 0;
    // What did not fit a PackedMessage, for the next round and of the last. Empty until needed.
    std::vector<Message> long_says{};
    std::vector<Message> long_said{};
  };

  void settle_calls(NodeId first, NodeId end);
  void carry_calls(NodeId first, NodeId end);
  void deliver(std::uint32_t position);
  void prefetch_call(std::size_t position) const;
  // Returns whether it is new.
  bool keep_long_say(NodeId node, const Message& say);
  [[nodiscard]] const Message& long_message_of(const Placed& call) const;
  void read_payload(const Placed& call, Payload& into) const;

  const Scenario* scenario_;
  AddressBook book_;
  std::optional<std::uint64_t> told_n_;
  std::optional<std::uint64_t> capacity_;
  std::size_t threads_;
  FreeStates states_;
  std::optional<FaultSchedule> faults_;
  Round round_ = 0;
  std::vector<Block> blocks_;
  std::vector<Intent> intents_;
  std::vector<Placed> placed_;  // By caller: first those that arrive, and then the lost.
  std::uint32_t arrived_ = 0;
  std::vector<std::uint32_t> latest_push_;
  std::atomic<std::uint64_t> listed_ids_ = 0;
};

}  // namespace gossip::arena
