#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/support/output_file.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <gossipref/traces/formats/hosting_json.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

// Common line readers stop at 64 KiB, so a scenario's lists go on in further records after this
// much.
constexpr std::size_t kListBytesInOneLine = 30'000;
// For the extra keys of a record that adds nothing to the scenario, which any reader passes over.
constexpr std::string_view kStartOfExtras = R"({"record":"more","scenario":{})";

Json header_start(const Run& run, Level level) {
  Json record{{"record", "header"}, {"version", kFormatVersion}, {"level", name_of(level)}};
  if (const std::optional<Hosting> hosting = run.hosting()) {
    record["version"] =
        hosting->faults ? version_for(hosting->faults->seeded) : kHostedFormatVersion;
    record["arena"] = hosting_json(*hosting);
    return record;
  }
  for (const Step& kind : every_kind_of_step()) record["supports"].push_back(name_of(kind));
  return record;
}

void write_header(const Run& run, Level level, const TextSink& sink) {
  std::vector<Json> parts(1);
  std::size_t used = 0;
  const Json whole = scenario_json(run.scenario());
  for (const auto& [key, value] : whole.items()) {
    parts.front()[key] = value.is_array() ? Json::array() : value;
    if (!value.is_array()) continue;
    for (const Json& element : value) {
      const std::size_t bytes = compact(element).size() + 1;
      used += bytes;
      if (used > kListBytesInOneLine) {
        parts.emplace_back();
        used = bytes;
      }
      parts.back()[key].push_back(element);
    }
  }
  Json record = header_start(run, level);
  for (Json& part : parts) {
    record["scenario"] = std::move(part);
    sink(compact(record) + "\n");
    record = {{"record", "more"}};
  }
}

void write_played_steps(const Run& run, const TextSink& sink) {
  for (std::span<const PlannedStep> steps = run.played_steps(); !steps.empty();) {
    std::string list;
    for (; !steps.empty() && list.size() < kListBytesInOneLine; steps = steps.subspan(1)) {
      PlannedStep planned = steps.front();
      planned.procedure.resize(whole_characters(planned.procedure, kMaxPlayedProcedure).size());
      list += (list.empty() ? "" : ",") + compact(step_json(planned));
    }
    sink(fmt::format("{},\"played\":[{}]}}\n", kStartOfExtras, list));
  }
}

void write_start_of_programs(const Run& run, const TextSink& sink) {
  constexpr std::size_t kIdsInOneLine = kListBytesInOneLine / 17;
  for (std::span<const std::uint64_t> ids = run.wire_ids(); !ids.empty();) {
    const auto some = ids.first(std::min(ids.size(), kIdsInOneLine));
    sink(fmt::format("{},\"wire_ids\":[{}]}}\n", kStartOfExtras, fmt::join(some, ",")));
    ids = ids.subspan(some.size());
  }
  for (const auto& [node, note] : run.notes())
    sink(fmt::format("{},\"node\":{}{}}}\n", kStartOfExtras, index(node), note_key(note)));
}

// Calls and states are nearly all of a trace, and hold no text that would need escaping.
void write_call(const Call& call, std::string_view last_keys, const TextSink& sink) {
  fmt::memory_buffer line;
  const auto out = std::back_inserter(line);
  fmt::format_to(out,
                 R"({{"record":"call","round":{},"from":{},"to":{},"kind":"{}","addressing":"{}")",
                 call.round, index(call.from), index(call.to),
                 kCallKindNames.at(static_cast<std::size_t>(call.kind)),
                 kAddressingNames.at(static_cast<std::size_t>(call.addressing)));
  const Message& message = call.message;
  for (const NodeId& id : message.ids) {
    fmt::format_to(out, "{}{}{}", &id == message.ids.begin() ? R"(,"ids":[)" : ",", index(id),
                   &id + 1 == message.ids.end() ? "]" : "");
  }
  if (message.count) fmt::format_to(out, R"(,"count":{})", *message.count);
  if (message.flag) fmt::format_to(out, R"(,"flag":{})", *message.flag);
  fmt::format_to(out, "{}{}}}\n", message.rumor ? R"(,"rumor":true)" : "", last_keys);
  sink({line.data(), line.size()});
}

void write_state(StepNumber step, NodeId node, const State& state, std::string_view last_keys,
                 const TextSink& sink) {
  std::string line =
      fmt::format(R"({{"record":"state","step":{},"node":{},"follow":{})", step, index(node),
                  state.follow == kNobody ? "null" : std::to_string(index(state.follow)));
  for (const auto& [key, flag] : kStateFlags) {
    if (state.*flag) line += fmt::format(R"(,"{}":true)", key);
  }
  if (state.size != 0) line += fmt::format(R"(,"size":{})", state.size);
  if (state.counter != 0) line += fmt::format(R"(,"counter":{})", state.counter);
  if (state.best != kNobody) line += fmt::format(R"(,"best":{})", index(state.best));
  if (state.lead != kNobody) line += fmt::format(R"(,"lead":{})", index(state.lead));
  sink(line.append(last_keys).append("}\n"));
}

void write_states(const Run& run, const States& before, const TextSink& sink) {
  const StepRecord& record = run.record();
  const NodeNotes& notes = run.notes();
  auto note = notes.begin();
  for (const NodeId node : before.nodes()) {
    const bool has_note = note != notes.end() && note->first == node;
    if (!has_note && record.states[node] == before[node]) continue;
    write_state(record.number, node, record.states[node], has_note ? note_key(note++->second) : "",
                sink);
  }
}

void write_footer(const Footer& footer, const TextSink& sink) {
  Json record{{"record", "footer"}, {"steps", footer.totals.step}};
  add_figures(record, footer.totals);
  if (footer.verdict) {
    record["verdict"] = name_of(*footer.verdict);
    record["rounds_to_inform"] = or_null(footer.rounds_to_inform);
  }
  if (footer.is_cut) record["cut"] = true;
  if (footer.lost_calls) record["lost_calls"] = *footer.lost_calls;
  for (const Violation& violation : footer.violations)
    record["violations"].push_back(violation_json(violation));
  sink(compact(record) + "\n");
}

}  // namespace

void write_trace(Run& run, Level level, const TextSink& sink, const ProgressCallback& progress) {
  write_header(run, level, sink);
  write_played_steps(run, sink);
  if (level >= Level::kStates) write_start_of_programs(run, sink);
  States before = level >= Level::kStates ? run.record().states : States();
  while (run.advance()) {
    const Figures figures = run.figures();
    if (level == Level::kCalls) {
      for (const Call& call : run.record().calls) write_call(call, "", sink);
      for (const Call& call : run.lost_calls()) write_call(call, R"(,"lost":true)", sink);
    }
    if (level >= Level::kStates) {
      write_states(run, before, sink);
      before = run.record().states;
    }
    Json record{{"record", "step"}, {"step", figures.step}};
    if (const std::string action = action_of(run, figures.step); !action.empty())
      record["action"] = action;
    add_figures(record, figures);
    sink(compact(record) + "\n");
    progress(figures.step, most_steps(run));
  }
  write_footer(run.footer(), sink);
}

void save_trace(Run& run, Level level, const std::string& path, const ProgressCallback& progress) {
  OutputFile file(path);
  write_trace(
      run, level, [&](std::string_view text) { file.write(text); }, progress);
  file.commit();
}

std::string trace_text(Run& run, Level level) {
  std::string text;
  write_trace(run, level, [&](std::string_view piece) { text += piece; });
  return text;
}

std::string save_failure(Run& run, const std::string& folder) {
  std::string path = evidence_path(folder, ".jsonl");
  save_trace(run, run.level(), path);
  return path;
}

}  // namespace gossip
