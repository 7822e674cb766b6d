#include <fmt/format.h>

#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/wire/locality.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip::arena {
namespace {

constexpr std::size_t kSampledNodes = 4096;
constexpr std::size_t kLoneNodes = 5;

class PipeTransport final : public Transport {
 public:
  // `transcripts`, if any, gets the sample's at the end.
  PipeTransport(const Scenario& scenario, const Hosting& hosting, const AddressBook& book,
                ExternalProgram program, Transcripts* transcripts = nullptr)
      : scenario_(scenario),
        hosting_(hosting),
        program_(std::move(program)),
        nodes_(book, {scenario, kSampledNodes, source_nodes(scenario, failed_nodes(scenario))},
               false),
        copy_of_transcripts_(transcripts) {}

  void ask(Switchboard& board) override {
    const std::vector<NodeId> listeners = board.listeners();
    Mail mail;
    const RemoteNodes::Questions questions{
        board.round() + 1,
        [&](NodeId node, LineWriter& writer) {
          if (board.round() == 0) return writer.start(board.start_of(node));
          writer.heard(board.book()[node], board.heard_by(node, mail));
        },
        [&](NodeId node, const Reply& reply) { board.take(node, reply.move); }};
    if (!program_.is_isolated) return nodes_.ask(process_of(NodeId{0}), listeners, questions);
    constexpr const char* kRemedy = "use a smaller n, or leave out --isolate";
    for (const NodeId& node : listeners) {
      nodes_.ask(process_of(node), {&node, 1}, questions);
      if (board.round() > 0 || processes_.size() > 1) continue;
      require_memory(unshared_memory_of(process_of(node).id()) * listeners.size(),
                     "a process of this program for each node", kRemedy);
      require_room_for_copies(process_of(node).id(), listeners.size() - 1, kRemedy);
    }
  }

  Remarks finish(const Switchboard& /*board*/, std::vector<Violation>& violations) override {
    Remarks remarks{.errors = end_processes(violations),
                    .ignored_keys = nodes_.reader().ignored_keys()};
    if (program_.is_isolated) {
      remarks.locality = Locality::kIsolated;
      remarks.on_locality = "each node had a process of its own";
    } else if (!violations.empty() || !program_.is_replayed) {
      remarks.on_locality = violations.empty() ? "--no-check skips it" : "another rule broke first";
    } else {
      judge_locality(remarks, violations);
    }
    if (!violations.empty())
      remarks.lines = nodes_.transcripts().lines_to(violations.front().nodes);
    if (copy_of_transcripts_ != nullptr) *copy_of_transcripts_ = nodes_.transcripts();
    return remarks;
  }

  NodeNotes take_notes() override { return nodes_.take_notes(); }

 private:
  NodeProcess& process_of(NodeId node) {
    return processes_.try_emplace(node, program_, program_.log).first->second;
  }

  // Returns their standard error; of isolated nodes, that of the one to blame if there is one.
  std::string end_processes(std::vector<Violation>& violations) {
    const bool has_culprit =
        program_.is_isolated && !violations.empty() && !violations.front().nodes.empty();
    const NodeId culprit = has_culprit ? violations.front().nodes.front() : kNobody;
    // They are copies of one program, so if one outstays the end of its input, all will.
    bool do_they_end = true;
    ErrorLog errors;
    for (auto& [node, process] : processes_) {
      if (has_culprit && node != culprit) {
        process.take_errors();  // For the log alone.
        continue;
      }
      if (do_they_end) nodes_.finish(process, violations);
      do_they_end = do_they_end && process.has_ended();
      errors.add(process.take_errors());
    }
    processes_.clear();
    return errors.text();
  }

  void judge_locality(Remarks& remarks, std::vector<Violation>& violations) const {
    note_activity("running nodes again, to test their locality");
    std::optional<NodeProcess> screener;
    const LocalityFinding finding =
        test_locality({program_, nodes_, [&] { return run_again(); }, screener, kLoneNodes});
    if (!finding.repeats_itself) {
      remarks.on_locality =
          "the program does not repeat itself on the same lines. Draw each node's coins from its "
          "own seed, or for a small n use --isolate";
      return;
    }
    remarks.locality = Locality::kSampled;
    if (finding.violation) violations = {*finding.violation};
    if (!finding.errors.empty()) remarks.errors = finding.errors;
    remarks.on_locality =
        finding.violation
            ? "a node gave other answers when it was run again alone"
            : fmt::format(
                  "no node was seen to use another's memory, when {} were run again in another "
                  "order, and {} alone",
                  counted(nodes_.transcripts().nodes().size(), "node"), finding.alone);
  }

  [[nodiscard]] std::optional<Transcripts> run_again() const {
    ExternalProgram once = program_;
    once.is_replayed = false;
    once.log = {};
    Transcripts transcripts;
    NodeRun again(scenario_, hosting_, {.level = Level::kSteps}, [&](const AddressBook& book) {
      return std::make_unique<PipeTransport>(scenario_, hosting_, book, once, &transcripts);
    });
    while (again.advance()) {
    }
    if (!again.report().violations.empty()) return std::nullopt;
    return transcripts;
  }

  Scenario scenario_;
  Hosting hosting_;
  ExternalProgram program_;
  RemoteNodes nodes_;
  std::map<NodeId, NodeProcess> processes_;  // Just one, unless the nodes are isolated.
  Transcripts* copy_of_transcripts_;
};

}  // namespace

std::unique_ptr<Transport> pipe_transport(const Scenario& scenario, const Hosting& hosting,
                                          const AddressBook& book, ExternalProgram program) {
  return std::make_unique<PipeTransport>(scenario, hosting, book, std::move(program));
}

}  // namespace gossip::arena
