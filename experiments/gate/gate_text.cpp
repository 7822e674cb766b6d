// The gate's verdict in words, as JSON and for a CI server.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::experiments {
namespace {

constexpr std::array<std::string_view, 7> kRulingNames{"violation", "budget", "worse", "missing",
                                                       "doubt",     "unheld", "better"};
// By the verdict.
constexpr std::array<std::string_view, 3> kVerdictNames{"PASS", "UNDECIDED", "FAIL"};
constexpr std::array<std::string_view, 3> kHeadings{"better:", "UNSURE:", "FAILED:"};
constexpr std::array<std::string_view, 3> kListNames{"better", "undecided", "failures"};

std::optional<double> mean_in(const Sample& sample, std::string_view metric) {
  return sample.mean(metric_named(metric).measure);
}

std::uint64_t cut_in(const Sample& sample) { return sample.miss_rate(&Row::is_cut).misses; }

std::string score_text(const Sample& sample) {
  const auto spell = [&](std::string_view metric, int digits, std::string_view otherwise = "no") {
    const std::optional<double> mean = mean_in(sample, metric);
    return mean ? fmt::format("{:.{}f}", *mean, digits) : std::string(otherwise);
  };
  return fmt::format(
      "{} of {} missed, {} rounds to inform, {} calls a node;\n{:12}fan-in {}, {} bits a node, "
      "stops after {} rounds{}",
      sample.miss_rate().misses, counted(sample.runs.size(), "run"), spell("rounds", 2),
      spell("calls", 2), "", spell("fan-in", 1, "not measured"), spell("bits", 0), spell("stop", 2),
      cut_in(sample) > 0 ? fmt::format("; {} cut before all nodes were done", cut_in(sample)) : "");
}

Json score_json(const Sample* sample) {
  if (sample == nullptr) return nullptr;
  return {{"runs", sample->runs.size()},
          {"misses", sample->miss_rate().misses},
          {"rounds", or_null(mean_in(*sample, "rounds"))},
          {"calls", or_null(mean_in(*sample, "calls"))},
          {"cut", cut_in(*sample)},
          {"fan_in", or_null(mean_in(*sample, "fan-in"))},
          {"bits", or_null(mean_in(*sample, "bits"))},
          {"stop", or_null(mean_in(*sample, "stop"))}};
}

std::uint64_t paired_seeds(const GatedSetting& gated) {
  std::uint64_t paired = 0;
  if (!gated.is_compared()) return paired;
  for (const auto& [seed, row] : gated.now->runs) paired += gated.before->runs.count(seed);
  return paired;
}

std::vector<std::string> notes_on(const GatedSetting& gated) {
  return gated.now != nullptr ? faults_that_never_struck(*gated.now) : std::vector<std::string>();
}

std::string ruling_text(const Ruling& ruling) {
  if (ruling.kind != Ruling::Kind::kDoubt) return ruling.text;
  return ruling.text + (ruling.seeds ? fmt::format("; about {} seeds would decide", *ruling.seeds)
                                     : "; no number of seeds would decide, if the figures stay so");
}

// One failure decides, but a pass needs every doubt settled.
std::optional<std::uint64_t> seeds_to_decide(const GateResult& result) {
  if (verdict_of(result) != GateVerdict::kUndecided) return std::nullopt;
  std::optional<std::uint64_t> to_fail;
  std::optional<std::uint64_t> to_pass;
  for (const auto& [setting, gated] : result) {
    for (const Ruling& ruling : gated.rulings) {
      to_pass = std::max(to_pass, ruling.seeds);
      if (ruling.would_fail && ruling.seeds && !(to_fail && to_fail < ruling.seeds))
        to_fail = ruling.seeds;
    }
  }
  return to_fail ? to_fail : to_pass;
}

std::string verdict_text(const GateResult& result, const Demands& demands, bool has_baseline) {
  const GateVerdict verdict = verdict_of(result);
  const std::string settings = counted(result.size(), "setting");
  std::set<std::string_view> better;
  std::size_t concerned = 0;
  for (const auto& [setting, gated] : result) {
    concerned += verdict_of(gated) == verdict ? 1U : 0U;
    for (const Ruling& ruling : gated.rulings) better.insert(ruling.measure);
  }
  if (verdict != GateVerdict::kPass) {
    const std::optional<std::uint64_t> seeds = seeds_to_decide(result);
    return fmt::format(
        "{}, in {} of {}.{}", name_in(kVerdictNames, verdict), concerned, settings,
        seeds ? fmt::format(" Sweep both the baseline and these runs with --seeds {}.", *seeds)
              : "");
  }
  if (!has_baseline) return fmt::format("PASS. The budgets hold in {}.", settings);
  std::vector<std::string_view> compared;
  for (const Metric& metric : metrics()) {
    if (demands.compares(metric)) compared.push_back(metric.name);
  }
  return fmt::format(
      "PASS, in {}.{}\nIn {}, {}.{}", settings,
      better.empty() ? "" : fmt::format(" The runs are better in: {}.", fmt::join(better, ", ")),
      fmt::join(compared, ", "),
      demands.tolerance
          ? fmt::format("no mean is worse by more than {:g}%", 100 * *demands.tolerance)
          : "nothing looks worse; --tolerance rules out a change of a given size",
      compared.size() < metrics().size() ? " The rest needs --compare." : "");
}

}  // namespace

std::string gate_text(const GateResult& result, const Demands& demands) {
  const bool has_baseline =
      std::ranges::any_of(result, [](const auto& each) { return each.second.before; });
  std::string text;
  const auto add_line = [&](std::string_view heading, const std::string& line) {
    text += fmt::format("  {:10}{}\n", heading, line);
  };
  for (const auto& [setting, gated] : result) {
    text += run_arguments(setting) + "\n";
    if (gated.now != nullptr) add_line("now:", score_text(*gated.now));
    if (has_baseline) {
      add_line("baseline:",
               gated.before != nullptr ? score_text(*gated.before) : "none, so it is not compared");
    }
    for (const std::string& note : notes_on(gated)) add_line("warning:", note);
    for (const Ruling& ruling : gated.rulings)
      add_line(name_in(kHeadings, verdict_of(ruling)), ruling_text(ruling));
  }
  return fmt::format("{}verdict: {}\n", text, verdict_text(result, demands, has_baseline));
}

std::string gate_json(const GateResult& result) {
  Json object{{"verdict", name_in(kVerdictNames, verdict_of(result))},
              {"seeds_to_decide", or_null(seeds_to_decide(result))},
              {"failures", Json::array()},
              {"undecided", Json::array()},
              {"better", Json::array()},
              {"settings", Json::array()}};
  // Null is "any change": only a tolerance bounds what a pass may hide.
  const Json unbounded{{"misses", nullptr}, {"rounds", nullptr}, {"calls", nullptr}};
  for (const auto& [setting, gated] : result) {
    object["settings"].push_back({{"setting", run_arguments(setting)},
                                  {"now", score_json(gated.now)},
                                  {"baseline", score_json(gated.before)},
                                  {"paired_seeds", paired_seeds(gated)},
                                  {"warnings", notes_on(gated)},
                                  {"could_miss", gated.is_compared() ? unbounded : Json()}});
    for (const Ruling& ruling : gated.rulings) {
      object[name_in(kListNames, verdict_of(ruling))].push_back(
          {{"setting", run_arguments(setting)},
           {"kind", name_in(kRulingNames, ruling.kind)},
           {"measure", ruling.measure.empty() ? Json() : Json(ruling.measure)},
           {"text", ruling_text(ruling)}});
    }
  }
  return readable(object);
}

std::vector<JunitCase> gate_cases(const GateResult& result) {
  std::vector<JunitCase> cases;
  for (const auto& [setting, gated] : result) {
    cases.push_back({run_arguments(setting)});
    for (const Ruling& ruling : gated.rulings) {
      if (verdict_of(ruling) == GateVerdict::kPass) continue;
      cases.back().failure += (verdict_of(ruling) == GateVerdict::kFail ? "" : "undecided: ") +
                              ruling_text(ruling) + "\n";
    }
  }
  return cases;
}

}  // namespace gossip::experiments
