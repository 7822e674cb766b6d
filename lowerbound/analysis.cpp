#include <fmt/format.h>

#include <gossipref/lowerbound/analysis.hpp>
#include <gossipref/lowerbound/contact_graph.hpp>
#include <gossipref/lowerbound/reach.hpp>
#include <gossipref/lowerbound/tasks.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::lowerbound {
namespace {

// What a search for the least T sets memory aside for. Every size that was measured needs 5 or
// less.
constexpr Round kRoundsOfSearch = 6;

// 2^T, or as good as infinite.
Hops hops_in(Round rounds) { return Hops{1} << std::min<Round>(rounds, 31); }

// Without being asked, the bounds are narrowed where that takes a second or two.
bool should_find_exact(const Question& question, Round rounds) {
  constexpr std::uint64_t kCheapWork = std::uint64_t{1} << 35U;
  return question.exact || question.n * rounds <= kCheapWork / question.n;
}

// Comparing is far cheaper, since a large diameter is seldom close to 2^T.
bool should_compare(const Question& question) {
  constexpr std::uint64_t kCheapNodes = std::uint64_t{1} << 20U;
  return question.exact || question.n <= kCheapNodes;
}

// The table has one word for each contact, and the graph two.
std::uint64_t bytes_needed(const Question& question, Round rounds, bool narrows) {
  constexpr std::uint64_t kSearchBytesPerNode = 12;
  const std::uint64_t contacts = question.n * rounds;
  return 3 * sizeof(NodeId) * contacts + kSearchBytesPerNode * question.n +
         (narrows ? bytes_to_narrow(question.n, 2 * contacts) : 0);
}

ContactTable table_for(const Question& question, Round rounds, const ProgressCallback& progress) {
  return {Scenario{.n = question.n, .seed = question.seed}, rounds, progress};
}

std::optional<bool> is_above(const Diameter& diameter, Hops limit) {
  if (!diameter.connected || diameter.lower > limit) return true;
  return diameter.upper <= limit ? std::optional(false) : std::nullopt;
}

// Empty if the bounds do not tell.
std::optional<bool> diameter_rules_out(const Question& question, const ContactTable& table,
                                       Round rounds, const ProgressCallback& progress) {
  if (!all_within(table, rounds, question.source, hops_in(rounds))) return true;
  const ContactGraph graph(table, rounds, part_of(progress, 0.1, 0.6));
  Diameter diameter = bound_diameter(graph.adjacency(), part_of(progress, 0.6, 0.7));
  if (should_compare(question)) {
    diameter =
        compare_diameter(graph.adjacency(), diameter, hops_in(rounds), part_of(progress, 0.7, 1));
  }
  return is_above(diameter, hops_in(rounds));
}

}  // namespace

std::optional<bool> Analysis::ruled_out_by_diameter() const {
  return is_above(diameter, hops_in(rounds));
}

void require_feasible(const Question& question, std::optional<Round> rounds) {
  const Round planned = rounds.value_or(kRoundsOfSearch);
  const std::string n = spell_size(question.n);
  if (question.n < 2 || question.n > kMaxGraphNodes) {
    throw InputError(
        fmt::format("n = {} is out of range; use 2 to {}", n, spell_size(kMaxGraphNodes)));
  }
  if (planned < 1 || planned > kMaxRounds) {
    throw InputError(fmt::format("T = {} is out of range; use 1 to {}", planned, kMaxRounds));
  }
  if (index(question.source) >= question.n) {
    throw InputError(fmt::format("source {} does not exist at n = {}; use an ID in 0..{}",
                                 index(question.source), n, question.n - 1));
  }
  if (question.n * planned > kMaxContacts) {
    throw InputError(fmt::format("n times T must be below 2^31; at n = {} use at most {} rounds", n,
                                 kMaxContacts / question.n));
  }
  if (question.exact && question.n > kMaxExactNodes) {
    throw InputError(fmt::format("the exact diameter stops at n = {}; for n = {} ask for bounds",
                                 spell_size(kMaxExactNodes), n));
  }
  const bool narrows = rounds ? should_find_exact(question, planned) : should_compare(question);
  require_memory(bytes_needed(question, planned, narrows), "the lower bound at n = " + n,
                 rounds ? "use a smaller n or fewer rounds" : "use a smaller n");
}

LeastRounds least_rounds(const Question& question, const ProgressCallback& progress) {
  require_feasible(question, std::nullopt);
  ContactTable table = table_for(question, 0, no_progress);
  for (Reach reach(table, {&question.source, 1}); !reach.nodes().is_full(); reach.advance()) {
    part_of(progress, 0, 0.2)(std::min(table.rounds(), kRoundsOfSearch), kRoundsOfSearch);
    table.add_round();
  }
  const Round by_reach = table.rounds();
  for (Round rounds = 1;; ++rounds) {
    if (rounds > table.rounds()) table.add_round();
    const std::optional<bool> is_ruled_out =
        diameter_rules_out(question, table, rounds, part_of(progress, 0.2, 1));
    if (!is_ruled_out.value_or(false)) return {by_reach, rounds, is_ruled_out.has_value()};
  }
}

Analysis analyze(const Question& question, std::optional<Round> rounds,
                 const ProgressCallback& progress) {
  require_feasible(question, rounds);
  Analysis analysis{.question = question};
  if (!rounds) analysis.least = least_rounds(question, part_of(progress, 0, 0.5));
  analysis.rounds = rounds ? *rounds : analysis.least->by_reach;

  const ProgressCallback rest = part_of(progress, rounds ? 0 : 0.5, 1);
  const double bounded_at = question.exact ? 0.05 : 1;
  const ProgressCallback bounding = part_of(rest, 0, bounded_at);
  const ContactTable table = table_for(question, analysis.rounds, part_of(bounding, 0, 0.1));
  analysis.reach = reach_counts(table, question.source, part_of(bounding, 0.1, 0.2));
  const ContactGraph graph(table, analysis.rounds, part_of(bounding, 0.2, 0.85));
  analysis.max_degree = graph.max_degree();
  analysis.degree_bound = diameter_implied_by_degree(question.n, analysis.max_degree);
  analysis.diameter = bound_diameter(graph.adjacency(), part_of(bounding, 0.85, 1));
  if (should_find_exact(question, analysis.rounds)) {
    analysis.diameter =
        exact_diameter(graph.adjacency(), analysis.diameter, part_of(rest, bounded_at, 1));
  }
  return analysis;
}

}  // namespace gossip::lowerbound
