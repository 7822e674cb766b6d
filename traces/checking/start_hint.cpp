#include <fmt/format.h>

#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/checking/start_hint.hpp>

namespace gossip {
namespace {

std::string start_in_words(const Scenario& scenario, const States& start) {
  const std::vector<NodeId> sources = nodes_with(start, &State::informed);
  std::string text =
      fmt::format("the run starts from seed {}, with ", static_cast<std::uint64_t>(scenario.seed));
  text += sources.empty() ? "no source"
                          : fmt::format("the {} source{} {}", scenario.sources ? "listed" : "drawn",
                                        sources.size() == 1 ? "" : "s", words(sources));
  const std::vector<NodeId> failed = nodes_with(start, &State::failed);
  if (failed.empty()) return text + " and no failures";
  return fmt::format("{} and the {} failure{} {}", text,
                     scenario.random_failures > 0 ? "drawn" : "listed",
                     failed.size() == 1 ? "" : "s", words(failed));
}

// What the trace's states would be had it begun from `other`: it lists only those that changed.
States rebased(const States& states, const States& start, States other) {
  for (const NodeId node : states.nodes()) {
    if (states[node] != start[node]) other[node] = states[node];
  }
  return other;
}

std::optional<std::string> other_seed(const Scenario& scenario, const States& start,
                                      const States& states, Digest stated) {
  const auto seed = static_cast<std::uint64_t>(scenario.seed);
  const auto rounded = static_cast<Wide>(static_cast<double>(seed));  // May be 2^64.
  const std::array<std::pair<std::uint64_t, const char*>, 4> mistakes{
      {{static_cast<std::uint32_t>(seed), "cut to 32 bits"},
       {static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(seed)}),
        "cut to 32 bits with a sign"},
       {static_cast<std::uint64_t>(rounded), "rounded through a double"},
       {seed << 32U | seed >> 32U, "with its halves swapped"}}};
  Scenario mistaken = scenario;
  std::string fitting;
  for (const auto& [other, mistake] : mistakes) {
    if (other == static_cast<std::uint64_t>(mistaken.seed) || other == seed) continue;
    mistaken.seed = Seed{other};
    if (digest_of(rebased(states, start, initial_states(mistaken))) != stated) continue;
    fitting += fmt::format("{} {} ({})", fitting.empty() ? "" : ", or", mistake, other);
  }
  if (fitting.empty()) return std::nullopt;
  return "it is the digest for the seed" + fitting;
}

// The digest is a sum, so each other source costs two hashes.
std::optional<std::string> other_source(const States& start, const States& states, Digest stated) {
  States blank = start;
  for (State& state : blank) state.informed = false;
  blank = rebased(states, start, std::move(blank));
  const std::uint64_t missing =
      static_cast<std::uint64_t>(stated) - static_cast<std::uint64_t>(digest_of(blank));
  const auto as_source = [](NodeId node) {
    return fmt::format("it is the digest with node {} as the source", words(node));
  };
  if (missing == 0) {
    const std::vector<NodeId> informed = nodes_with(blank, &State::informed);
    if (informed.empty()) return "it is the digest with no source";
    if (informed.size() == 1) return as_source(informed.front());
    return "it is the digest with the source among nodes " + words(informed);
  }
  for (const NodeId node : blank.nodes()) {
    State told = blank[node];
    told.informed = true;
    if (state_hash(node, told) - state_hash(node, blank[node]) == missing) return as_source(node);
  }
  return std::nullopt;
}

}  // namespace

std::string hint_about_start(const Scenario& scenario, const States& states, Digest stated) {
  const States start = initial_states(scenario);
  std::string text = "\n  " + start_in_words(scenario, start);
  for (const auto& guess :
       {other_source(start, states, stated), other_seed(scenario, start, states, stated)}) {
    if (guess) text += fmt::format("\n  as for {}, {}", words(stated), *guess);
  }
  return text;
}

}  // namespace gossip
