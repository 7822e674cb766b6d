#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/viewer/recording.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

constexpr std::size_t kMostIdsNamed = 3;

Json figures_row(const Run& run) {
  const Figures figures = run.figures();
  const Census& census = figures.census;
  const PlannedStep* planned = planned_step(run.scenario(), figures.step);
  return {planned != nullptr ? describe(planned->step) : "",
          planned != nullptr ? clipped(planned->procedure, kLongestProcedure) : "",
          figures.rounds,
          figures.costs.calls,
          figures.costs.messages,
          or_null(figures.costs.max_fan_in),
          census.informed,
          census.clustered,
          census.clusters,
          census.min_cluster_size,
          census.max_cluster_size};
}

// All of the run's states if `before` is empty.
Json change_rows(const States& before, const Run& run) {
  const States& after = run.record().states;
  Json rows = Json::array();
  for (const NodeId node : after.nodes()) {
    const State& state = after[node];
    if (before.size() != 0 && state == before[node]) continue;
    const bool has_crashed = state.failed && before.size() != 0 && has_faults(run);
    const int flags = (state.failed ? 1 : 0) | (state.active ? 2 : 0) | (state.informed ? 4 : 0) |
                      (has_crashed ? 8 : 0);
    rows.push_back({node, state.follow == kNobody ? Json() : Json(state.follow), flags,
                    has_crashed ? "crashed" : words(rulebook_of(run), state)});
  }
  return rows;
}

Json call_rows(const Run& run) {
  Json rows = Json::array();
  const auto add = [&](const Call& call, bool is_lost) {
    const int flags = (call.kind == CallKind::kPush ? 1 : 0) | (call.message.empty() ? 2 : 0) |
                      (call.message.rumor ? 4 : 0) | (is_lost ? 8 : 0);
    rows.push_back(
        {call.round, call.speaker(), call.listener(), flags, words_of(run, call, is_lost)});
    const std::size_t listed = run.wire_ids().empty() ? 0 : call.message.ids.size();
    for (const NodeId id : std::span(call.message.ids.begin(), std::min(listed, kMostIdsNamed)))
      rows.back().push_back(id);
  };
  for (const Call& call : run.record().calls) add(call, false);
  for (const Call& call : run.lost_calls()) add(call, true);
  return rows;
}

Json note_rows(const Run& run) {
  Json rows = Json::array();
  for (const auto& [node, note] : run.notes()) rows.push_back({node, printable(note.text)});
  return rows;
}

}  // namespace

std::string inert_json(std::string_view json) {
  std::string inert;
  for (const char& letter : json) inert += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
  return inert;
}

Recording::Recording(const Run& run, const PageLimits& limits) : run_(&run), limits_(limits) {
  changes_.is_open = run.level() >= Level::kStates && run.scenario().n <= limits.nodes;
  calls_.is_open = changes_.is_open && run.level() == Level::kCalls;
  notes_.is_open = changes_.is_open;
  keep_step();
}

void Recording::keep_step() {
  figures_ += (figures_.empty() ? "" : ",\n") + inert_json(compact(figures_row(*run_)));
  if (!changes_.is_open) return;
  const StepRecord& record = run_->record();
  append(changes_, inert_json(compact(change_rows(before_, *run_))));
  before_ = record.states;
  if (changes_.is_open && calls_.is_open) append(calls_, inert_json(compact(call_rows(*run_))));
  if (changes_.is_open && notes_.is_open) append(notes_, inert_json(compact(note_rows(*run_))));
}

void Recording::append(Track& track, const std::string& list) const {
  const std::string_view separator = track.kept == 0 ? "" : ",\n";
  track.is_open = track.lists.size() + separator.size() + list.size() <= limits_.bytes;
  if (!track.is_open) return;
  track.lists.append(separator).append(list);
  ++track.kept;
}

std::vector<std::string> Recording::omissions() const {
  const std::uint64_t n = run_->scenario().n;
  if (n > limits_.nodes) {
    return {
        fmt::format("Nodes and calls are left out: they are shown up to n = {}.", limits_.nodes)};
  }
  if (run_->level() == Level::kSteps)
    return {"A trace of level 'steps' holds no nodes or calls; record it with --level calls."};

  std::vector<std::string> sentences;
  const auto mention_cut = [&](std::string_view what, const Track& track) {
    sentences.push_back(fmt::format("{} are left out from {} {} on: the page keeps {} of them.",
                                    what, unit_of(rulebook_of(*run_)), track.kept,
                                    spell_bytes(limits_.bytes)));
  };
  if (!changes_.is_open) mention_cut("Nodes", changes_);
  if (!notes_.is_open) mention_cut("Notes", notes_);
  if (run_->level() == Level::kStates) {
    sentences.emplace_back(
        "A trace of level 'states' holds no calls; record it with --level calls.");
    return sentences;
  }
  if (!calls_.is_open) mention_cut("Calls", calls_);
  if (n > limits_.arrows) {
    sentences.push_back(fmt::format(
        "Above n = {}, arrows are drawn only for the chosen node and those of a violation.",
        limits_.arrows));
  }
  return sentences;
}

void Recording::write(const TextSink& sink) const {
  sink("{\"figures\":[\n");
  sink(figures_);
  sink("],\n\"changes\":[\n");
  sink(changes_.lists);
  sink("],\n\"calls\":[\n");
  sink(calls_.lists);
  sink("],\n\"notes\":[\n");
  sink(notes_.lists);
  sink("],\n\"ids\":[");
  if (changes_.kept > 0) sink(fmt::to_string(fmt::join(run_->wire_ids(), ",")));
  sink("]}");
}

}  // namespace gossip
