#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/transition.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/explaining/blame.hpp>
#include <gossipref/traces/explaining/node_story.hpp>
#include <gossipref/traces/explaining/round_log.hpp>
#include <gossipref/traces/explaining/rumor_chain.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/story.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

std::string standing(NodeId node, const State& state) {
  if (state.follow == kNobody) return "unclustered";
  return state.follow == node ? "a leader" : "a follower of " + words(state.follow);
}

std::string change_of_flags(const State& before, const State& after) {
  std::string text;
  if (before.active != after.active && after.follow != kNobody)
    text += after.active ? " Its cluster is now active." : " Its cluster is now inactive.";
  if (before.size != after.size)
    text += fmt::format(" It learned that its cluster has {}.", counted(after.size, "member"));
  if (before.informed != after.informed)
    text += after.informed ? " It learned the rumor." : " It forgot the rumor.";
  if (before.best != after.best)
    text += fmt::format(" The best ID that it knows is now {}.", words(after.best));
  if (before.counter != after.counter)
    text += fmt::format(" Its counter is now {}.", after.counter);
  if (before.pushed != after.pushed) text += " It pushed the rumor to its contact.";
  return text;
}

class Story {
 public:
  // The run must be fresh, hold states, and outlive the story. It is `trace`, or stands in for it.
  Story(const Run& run, const Run& trace, NodeId node);

  // Call after each step.
  void observe();
  // Once the trace has been checked.
  [[nodiscard]] NodeStory told(CheckResult check) const;

 private:
  [[nodiscard]] bool has_plan() const { return rulebook_of(*run_) == Rulebook::kSteps; }
  void tell_step(const Step& step);
  void tell_round();
  void tell_note();
  [[nodiscard]] std::string why_it_moved(const Step& step) const;
  [[nodiscard]] std::string who_said(NodeId id) const;
  [[nodiscard]] std::string futile_pull() const;
  [[nodiscard]] std::string chance_in_share() const;
  [[nodiscard]] std::string why_uninformed() const;
  [[nodiscard]] std::string ending(const CheckResult& check) const;

  const Run* run_;
  const Run* trace_;
  NodeId node_;
  States before_;
  RumorChain chain_;
  std::optional<Blame> blame_;  // In a run of node programs.
  RoundLog rounds_;             // Likewise.
  bool has_failed_before_;
  std::string events_;
  std::string last_chance_;
  std::optional<NodeNote> last_note_;
};

Story::Story(const Run& run, const Run& trace, NodeId node)
    : run_(&run),
      trace_(&trace),
      node_(node),
      before_(run.record().states),
      chain_(run),
      rounds_(node),
      has_failed_before_(before_[node].failed) {
  if (!has_plan()) blame_.emplace(run.scenario().n);
  const std::string name = number_and_id(trace, node);
  events_ = before_[node].failed
                ? fmt::format("Node {} failed before the run, so it {}.\n", name,
                              has_plan() ? "never calls, answers or changes" : "is never started")
                : fmt::format("Node {} starts {}{} the rumor.\n", name,
                              has_plan() ? standing(node, before_[node]) + ", " : "",
                              chain_.is_source(node) ? "with" : "without");
  tell_note();
}

void Story::observe() {
  chain_.observe();
  if (blame_) blame_->observe(*run_, before_);
  const PlannedStep* planned = planned_step(run_->scenario(), run_->record().number);
  planned != nullptr ? tell_step(planned->step) : tell_round();
  tell_note();
  before_ = run_->record().states;
}

// A note that only repeats the last is left out.
void Story::tell_note() {
  const auto note = trace_->notes().find(node_);
  if (note == trace_->notes().end() || note->second == last_note_) return;
  last_note_ = note->second;
  const StepNumber step = run_->record().number;
  const std::string line =
      fmt::format("  {}: it notes {}\n",
                  step == 0 ? "start" : fmt::format("{} {}", unit_of(rulebook_of(*run_)), step),
                  printable(note->second.text));
  has_plan() ? void(events_ += line) : rounds_.add_event(line);
}

void Story::tell_round() {
  const StepRecord& record = run_->record();
  if (blame_ && blame_->crash_round(node_) > 0) {
    if (!before_[node_].failed)
      rounds_.add_event(fmt::format("  round {}: it crashed\n", record.number));
    return;
  }
  rounds_.observe(*run_, before_);
  if (!before_[node_].informed && record.states[node_].informed)
    rounds_.add_event(fmt::format("  round {}: it learned the rumor\n", record.number));
}

void Story::tell_step(const Step& step) {
  const StepRecord& record = run_->record();
  const State& after = record.states[node_];
  std::string event =
      after.follow == before_[node_].follow
          ? futile_pull()
          : fmt::format(" It is now {}: {}.", standing(node_, after), why_it_moved(step));
  event += change_of_flags(before_[node_], after);
  const std::string when =
      fmt::format("step {}, {}, {}", record.number, describe(step),
                  record.rounds < 2 ? fmt::format("round {}", record.rounds_before + record.rounds)
                                    : fmt::format("rounds {}-{}", record.rounds_before + 1,
                                                  record.rounds_before + record.rounds));
  if (!event.empty()) events_ += fmt::format("  {}:{}\n", when, event);
  if (std::holds_alternative<step::Share>(step) && !after.informed)
    last_chance_ = fmt::format("At the last share ({}) {}.", when, chance_in_share());
}

std::string Story::why_it_moved(const Step& step) const {
  const NodeId old_leader = before_[node_].follow;
  const NodeId leader = run_->record().states[node_].follow;
  const std::string cluster = fmt::format(
      "the cluster of {} led by {}", members_of(before_, old_leader).size(), words(old_leader));
  const auto merged = [&](const char* how) {
    return fmt::format("{} {}{}", cluster, how, who_said(leader));
  };
  const Overloaded reason{
      [&](const step::Seed&) -> std::string {
        return leader == node_ ? "it won the coin flip" : "it lost the coin flip";
      },
      [&](const step::Dissolve& dissolve) {
        return fmt::format("{} was dissolved, for being below {}", cluster, dissolve.size);
      },
      [&](const step::Resize&) {
        return cluster + " was resized, and the largest ID of each part leads it";
      },
      [&](const step::CheckGrowth&) { return cluster + " was still growing, and was resized"; },
      [&](const step::Recruit&) { return "it was recruited" + who_said(leader); },
      [&](const step::Pull&) { return "its contact was in that cluster" + who_said(leader); },
      [&](const step::Absorb&) { return merged("was inactive, and was absorbed"); },
      [&](const step::MergeDown&) { return merged("merged into one with a lower ID"); },
      [](const auto&) -> std::string { return "this step should move nobody"; }};
  return std::visit(reason, step);
}

// The call of this step that first brought an ID to the node, or to the cluster that it was in.
std::string Story::who_said(NodeId id) const {
  const NodeId old_leader = before_[node_].follow;
  const Call* first = nullptr;
  for (const Call& call : run_->record().calls) {
    const bool reaches = call.listener() == node_ ||
                         (old_leader != kNobody && before_[call.listener()].follow == old_leader);
    if (!reaches || call.message.ids.first() != id) continue;
    if (first == nullptr || (call.round == first->round && call.from < first->from)) first = &call;
  }
  return first == nullptr ? "" : fmt::format(" (round {}: {})", first->round, words(*first));
}

std::string Story::futile_pull() const {
  for (const Call& call : run_->record().calls) {
    if (call.from != node_ || call.kind != CallKind::kPull ||
        call.addressing != Addressing::kRandom || !call.message.empty())
      continue;
    const State& callee = before_[call.to];
    const bool wanted_leader =
        std::holds_alternative<step::Pull>(run_->scenario().steps[run_->record().number - 1].step);
    const bool had_it = wanted_leader ? callee.follow != kNobody : callee.informed;
    return fmt::format(" It pulled from its contact {}, which {}.", words(call.to),
                       callee.failed   ? "has failed"
                       : had_it        ? "did not answer"
                       : wanted_leader ? "was unclustered"
                                       : "was uninformed");
  }
  return "";
}

std::string Story::chance_in_share() const {
  const NodeId leader = before_[node_].follow;
  if (leader == kNobody)
    return "it was unclustered, and a share reaches only the members of a cluster";
  const std::vector<NodeId> members = members_of(before_, leader);
  const auto informed = std::count_if(members.begin(), members.end(),
                                      [&](NodeId member) { return before_[member].informed; });
  return fmt::format("it was in the cluster led by {}, where {} of {} had the rumor", words(leader),
                     informed, counted(members.size(), "member"));
}

std::string Story::why_uninformed() const {
  if (blame_ && blame_->crash_round(node_) > 0)
    return fmt::format("It crashed in round {}, and had not got the rumor.\n",
                       blame_->crash_round(node_));
  if (std::optional<std::string> obstacle = chain_.obstacle(node_)) return std::move(*obstacle);
  if (blame_)
    return "It never got the rumor: no call brought it.\n" + blame_->facts(node_, before_);
  const NodeId source = chain_.first_source();
  return fmt::format("It never got the rumor: no call brought it. {} The source {} ends {}.\n",
                     last_chance_.empty()
                         ? "No informed node pushed to it or answered it, and the run has no share."
                         : last_chance_,
                     words(source), standing(source, before_[source]));
}

std::string Story::ending(const CheckResult& check) const {
  if (before_[node_].failed) return "";
  if (has_plan()) return fmt::format("It ends {}.\n", standing(node_, before_[node_]));
  if (run_->level() < Level::kCalls) return "Its calls need a trace of the level 'calls'.\n";
  const Round end = run_->record().number;
  const Round last = rounds_.last_call();
  return fmt::format("It {}. The run {} round {}.\n",
                     last == 0    ? "never made a call"
                     : last < end ? fmt::format("stopped calling after round {}", last)
                                  : "called up to the last round",
                     check.report.is_cut ? "was cut at" : "ended after", end);
}

NodeStory Story::told(CheckResult check) const {
  const bool is_informed = before_[node_].informed;
  return {
      events_ + rounds_.text() + ending(check) + "\n" +
          (is_informed ? chain_.text(node_) : why_uninformed()),
      is_informed, has_failed_before_,
      blame_ && !is_informed && !has_failed_before_ ? blame_->guess(node_, before_) : std::nullopt,
      std::move(check)};
}

}  // namespace

NodeStory story_of(Run& trace, NodeId node) {
  std::optional<Story> traced;
  if (trace.level() >= Level::kStates) traced.emplace(trace, trace, node);
  if (trace.level() == Level::kCalls || rulebook_of(trace) == Rulebook::kModel) {
    if (!traced)
      throw InputError("the trace holds no states; record it at the level 'states' or 'calls'");
    return traced->told(check_trace(trace, [&] { traced->observe(); }));
  }
  JudgedRun again(trace.scenario());
  Story replayed(again, trace, node);
  Comparison comparison(trace, again);
  CheckResult check = check_trace(trace, [&] {
    if (traced) traced->observe();
    comparison.follow_step();
    if (!comparison.difference()) replayed.observe();
  });
  if (!comparison.difference()) {
    NodeStory story = replayed.told(std::move(check));
    story.text +=
        "\nThe trace holds no calls; these are the reference's, which gives the same run.\n";
    return story;
  }
  if (traced) return traced->told(std::move(check));
  throw InputError("the trace holds no states, and differs from the reference at " +
                   comparison.difference()->subject +
                   "; record it at the level 'states' or 'calls'");
}

std::string guess_text(const NodeStory& story) {
  return story.guess ? fmt::format("Only a guess at the cause: {}.\n", words(*story.guess)) : "";
}

Explanation explain(Run& trace, NodeId node) {
  NodeStory story = story_of(trace, node);
  return {story.text + guess_text(story), std::move(story.check)};
}

}  // namespace gossip
