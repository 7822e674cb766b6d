// The exact diameter beside igraph's, and the memory of the bounds at n = 2^26. Exits with 1 if an
// answer differs or a target is missed.
//
//   scripts/benchmark diameter [speed|memory]
#include <fmt/format.h>
#include <igraph.h>
#include <sys/resource.h>

#include <chrono>
#include <gossipref/lowerbound/analysis.hpp>
#include <gossipref/lowerbound/contact_graph.hpp>
#include <gossipref/lowerbound/tasks.hpp>
#include <gossipref/support/memory.hpp>

namespace gossip::lowerbound {
namespace {

constexpr Round kRounds = 3;

struct Timed {
  Hops diameter = 0;
  double seconds = 0;
  double processor_seconds = 0;  // Over all cores.
};

template <typename Work>
Timed timed(Work work) {
  const auto start = std::chrono::steady_clock::now();
  const std::clock_t processor_start = std::clock();
  const Hops diameter = work();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return {diameter, elapsed.count(),
          static_cast<double>(std::clock() - processor_start) / CLOCKS_PER_SEC};
}

Timed shown(std::string_view who, unsigned exponent, const Timed& result) {
  fmt::print("{:<9}  n = 2^{}  diameter {:>2}  {:8.4f} s  ({:.4f} s of processor time)\n", who,
             exponent, result.diameter, result.seconds, result.processor_seconds);
  return result;
}

// Neither side's time includes building its graph.
Timed time_igraph(unsigned exponent) {
  const ContactTable table({.n = std::uint64_t{1} << exponent}, kRounds);
  std::vector<igraph_integer_t> ends;
  for (Round round = 1; round <= kRounds; ++round) {
    for (const NodeId node : AllNodes{table.n()}) {
      ends.insert(ends.end(), {index(node), index(table.in_round(round)[node])});
    }
  }
  igraph_vector_int_t view;
  igraph_vector_int_view(&view, ends.data(), static_cast<igraph_integer_t>(ends.size()));
  igraph_t graph;
  igraph_create(&graph, &view, static_cast<igraph_integer_t>(table.n()), /*directed=*/false);
  const Timed result = timed([&] {
    igraph_real_t diameter = 0;
    igraph_diameter(&graph, &diameter, nullptr, nullptr, nullptr, nullptr, /*directed=*/false,
                    /*unconn=*/true);
    return static_cast<Hops>(diameter);
  });
  igraph_destroy(&graph);
  return shown("igraph", exponent, result);
}

// The median of several runs.
Timed time_ours(unsigned exponent, std::size_t runs) {
  const ContactGraph graph(ContactTable({.n = std::uint64_t{1} << exponent}, kRounds), kRounds);
  const Adjacency adjacency = graph.adjacency();
  std::vector<Timed> results(runs);
  for (Timed& result : results) {
    result = timed([&] { return exact_diameter(adjacency, bound_diameter(adjacency)).lower; });
  }
  std::sort(results.begin(), results.end(),
            [](const Timed& one, const Timed& other) { return one.seconds < other.seconds; });
  return shown("gossipref", exponent, results[runs / 2]);
}

bool judged(const std::string& finding, bool is_met) {
  fmt::print("{}: {}\n", finding, is_met ? "met" : "MISSED");
  return is_met;
}

bool meets_speed_targets() {
  fmt::print("Exact diameter at T = {}, seed 1; igraph {} on 1 core, gossipref on {}\n", kRounds,
             IGRAPH_VERSION, thread_count());
  const Timed igraph_14 = time_igraph(14);
  const Timed ours_14 = time_ours(14, 21);
  const Timed ours_18 = time_ours(18, 3);
  const Timed igraph_15 = time_igraph(15);
  const Timed ours_15 = time_ours(15, 21);
  const double speed_up = igraph_15.seconds / ours_15.seconds;
  const double share = ours_18.seconds / igraph_14.seconds;
  const bool agree = judged("the same diameters", ours_14.diameter == igraph_14.diameter &&
                                                      ours_15.diameter == igraph_15.diameter);
  const bool is_fast =
      judged(fmt::format("at 2^15, {:.0f} times as fast ({:.0f} by processor time); target 300",
                         speed_up, igraph_15.processor_seconds / ours_15.processor_seconds),
             speed_up >= 300);
  const bool scales = judged(
      fmt::format("2^18 takes {:.2f} of igraph's time for 2^14; target 1", share), share <= 1);
  return agree && is_fast && scales;
}

// At the largest T in the plot of docs/evidence/lower-bound.md.
bool meets_memory_target() {
  constexpr Round kLargeRounds = 5;
  Diameter bounds;
  const Timed result = timed([&] {
    bounds = analyze({.n = std::uint64_t{1} << 26U}, kLargeRounds).diameter;
    return bounds.lower;
  });
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  const std::uint64_t peak = static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
  return judged(
      fmt::format("n = 2^26, T = {}: bounds {} to {} in {:.0f} s and {}; target 8 GiB",
                  kLargeRounds, bounds.lower, bounds.upper, result.seconds, spell_bytes(peak)),
      peak <= std::uint64_t{8} << 30U);
}

}  // namespace
}  // namespace gossip::lowerbound

int main(int argc, char** argv) try {
  const std::string_view only = argc > 1 ? argv[1] : "";
  if (argc > 2 || (argc == 2 && only != "speed" && only != "memory")) {
    std::fputs("usage: scripts/benchmark diameter [speed|memory]\n", stderr);
    return 2;
  }
  const bool is_fast = only == "memory" || gossip::lowerbound::meets_speed_targets();
  const bool is_small = only == "speed" || gossip::lowerbound::meets_memory_target();
  return is_fast && is_small ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
