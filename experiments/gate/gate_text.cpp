// The gate's verdict in words, as JSON and for a CI server.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::experiments {
namespace {

constexpr std::array<std::string_view, 4> kObjectionNames{"violation", "budget", "worse",
                                                          "missing"};

std::string score_text(const Score& score) {
  return fmt::format(
      "{} of {} missed, {} rounds to inform, {:.2f} calls a node{}", score.misses.misses,
      counted(score.misses.runs, "run"), score.rounds ? fmt::format("{:.2f}", *score.rounds) : "no",
      score.calls,
      score.cut > 0 ? fmt::format("; {} cut before all nodes were done", score.cut) : "");
}

std::string blind_spot_text(const BlindSpot& spot) {
  return fmt::format(
      "{}, {}, or {}",
      spot.misses ? fmt::format("{:.1f}% of the runs turning into misses", 100 * *spot.misses)
                  : "any number of misses",
      spot.rounds ? fmt::format("{:.2f} more rounds", *spot.rounds) : "any number of rounds",
      spot.calls ? fmt::format("{:.1f}% more calls", 100 * *spot.calls) : "any number of calls");
}

Json score_json(const std::optional<Score>& score) {
  if (!score) return nullptr;
  return {{"runs", score->misses.runs},
          {"misses", score->misses.misses},
          {"rounds", or_null(score->rounds)},
          {"calls", score->calls},
          {"cut", score->cut}};
}

// The largest of each measure over the settings that were compared. Empty if none was.
std::optional<BlindSpot> widest_blind_spot(const GateResult& result) {
  std::optional<BlindSpot> widest;
  for (const auto& [setting, gated] : result) {
    if (!gated.now || !gated.before) continue;
    if (!widest) widest = gated.blind_spot;
    for (const auto measure : {&BlindSpot::misses, &BlindSpot::rounds, &BlindSpot::calls}) {
      std::optional<double>& most = *widest.*measure;
      most = most && gated.blind_spot.*measure ? std::max(most, gated.blind_spot.*measure)
                                               : std::nullopt;
    }
  }
  return widest;
}

}  // namespace

std::string gate_text(const GateResult& result) {
  const std::optional<BlindSpot> widest = widest_blind_spot(result);
  std::string text;
  std::size_t failed = 0;
  for (const auto& [setting, gated] : result) {
    text += run_arguments(setting) + "\n";
    if (gated.now) text += fmt::format("  now:      {}\n", score_text(*gated.now));
    if (gated.before) text += fmt::format("  baseline: {}\n", score_text(*gated.before));
    if (widest && !gated.before) text += "  baseline: none, so it is not compared\n";
    if (gated.now && gated.before) {
      text += fmt::format("  compared: {} in common; could overlook {}\n",
                          counted(gated.paired_seeds, "seed"), blind_spot_text(gated.blind_spot));
    }
    for (const Objection& objection : gated.objections)
      text += fmt::format("  FAILED:   {}\n", objection.text);
    failed += gated.objections.empty() ? 0U : 1U;
  }
  const std::string settings = counted(result.size(), "setting");
  if (failed > 0) return text + fmt::format("verdict: FAIL, in {} of {}.\n", failed, settings);
  if (!widest) return text + fmt::format("verdict: PASS. The budgets hold in {}.\n", settings);
  return text + fmt::format(
                    "verdict: PASS, in {}. These runs could have overlooked {}. More seeds see "
                    "smaller changes.\n",
                    settings, blind_spot_text(*widest));
}

std::string gate_json(const GateResult& result) {
  Json object{{"verdict", has_passed(result) ? "PASS" : "FAIL"},
              {"failures", Json::array()},
              {"settings", Json::array()}};
  for (const auto& [setting, gated] : result) {
    const auto& [misses, rounds, calls] = gated.blind_spot;
    const Json unseen{
        {"misses", or_null(misses)}, {"rounds", or_null(rounds)}, {"calls", or_null(calls)}};
    object["settings"].push_back({{"setting", run_arguments(setting)},
                                  {"now", score_json(gated.now)},
                                  {"baseline", score_json(gated.before)},
                                  {"paired_seeds", gated.paired_seeds},
                                  {"could_miss", gated.now && gated.before ? unseen : Json()}});
    for (const auto& [kind, measure, text] : gated.objections) {
      object["failures"].push_back({{"setting", run_arguments(setting)},
                                    {"kind", name_in(kObjectionNames, kind)},
                                    {"measure", measure.empty() ? Json() : Json(measure)},
                                    {"text", text}});
    }
  }
  return readable(object);
}

std::vector<JunitCase> gate_cases(const GateResult& result) {
  std::vector<JunitCase> cases;
  for (const auto& [setting, gated] : result) {
    cases.push_back({run_arguments(setting)});
    for (const Objection& objection : gated.objections)
      cases.back().failure += objection.text + "\n";
  }
  return cases;
}

}  // namespace gossip::experiments
