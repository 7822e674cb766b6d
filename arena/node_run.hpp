// One run of node programs, under the rules of the model alone.
#pragma once

#include <future>
#include <gossipref/arena/transport.hpp>
#include <mutex>

namespace gossip::arena {

// How a run is made, which changes nothing in it.
struct RunOptions {
  Level level = Level::kCalls;  // How much its records show. All is checked at every level.
  unsigned threads = 1;         // 0 is every core.
  bool keeps_notes = true;      // Those of a class, and the clusters of a played plan.
};

// An upper estimate of our side's memory. Throws InputError if even one such run cannot be made.
std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting, const Program& program,
                           Level level = Level::kCalls);

// The scenario has no steps, and the goal that all are informed. Ends when all nodes are done, at
// the last round allowed, at the first violation, or when crashes are over and have left nobody
// with the rumor.
class NodeRun final : public LiveRun {
 public:
  using Connect = std::function<std::unique_ptr<Transport>(const AddressBook&)>;

  // Needs require_room() to have passed.
  NodeRun(const Scenario& scenario, const Hosting& hosting, const Program& program,
          const RunOptions& options = {});
  // The transport must be one for this scenario.
  NodeRun(const Scenario& scenario, const Hosting& hosting, const RunOptions& options,
          const Connect& connect);
  NodeRun(const NodeRun&) = delete;
  NodeRun& operator=(const NodeRun&) = delete;
  ~NodeRun() override = default;

  [[nodiscard]] const Scenario& scenario() const override { return scenario_; }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return hosting_; }
  [[nodiscard]] Level level() const override { return level_; }
  [[nodiscard]] Level checked() const override { return Level::kCalls; }
  bool advance() override;
  [[nodiscard]] const StepRecord& record() const override { return record_; }
  [[nodiscard]] std::span<const Call> lost_calls() const override { return lost_; }
  [[nodiscard]] const NodeNotes& notes() const override { return notes_; }
  [[nodiscard]] std::span<const std::uint64_t> wire_ids() const override {
    return transport_->is_somebodys() ? board_.book().all() : std::span<const Address>();
  }
  [[nodiscard]] std::span<const PlannedStep> played_steps() const override { return played_; }
  [[nodiscard]] Figures figures() const override;
  [[nodiscard]] Report report() const override;

  [[nodiscard]] const Census& census() const {
    return rounds_.empty() ? start_ : rounds_.back().census;
  }
  // Once advance() has returned false.
  [[nodiscard]] const Remarks& remarks() const { return remarks_; }

 private:
  NodeRun(Scenario scenario, const Hosting& hosting, const RunOptions& options,
          std::future<AddressBook> book);
  void note_cluster(NodeId node, const State& state);
  void ask_nodes(const std::function<void()>& ask);
  bool has_next_round();
  void play_round();
  [[nodiscard]] std::optional<Violation> first_false_say() const;
  void take_stock(const JudgedRound& judged);

  Scenario scenario_;
  Hosting hosting_;
  std::vector<PlannedStep> played_;
  Level level_;
  RoundJudge judge_;
  Switchboard board_;
  Census start_;
  std::unique_ptr<Transport> transport_;
  std::vector<StepSummary> rounds_;
  Hotspot hotspot_;  // The first with the most calls.
  StepRecord record_;
  std::vector<Call> lost_;
  NodeNotes notes_;
  NodeNotes cluster_notes_;  // Since the nodes were last asked.
  std::mutex cluster_notes_mutex_;
  std::vector<Violation> violations_;
  bool has_ended_ = false;
  bool is_slow_to_repeat_ = false;
  bool is_cut_ = false;
  std::uint64_t lost_calls_ = 0;
  Remarks remarks_;
};

}  // namespace gossip::arena
