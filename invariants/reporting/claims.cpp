#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <gossipref/invariants/claims.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>
#include <utility>

namespace gossip {
namespace {

constexpr std::uint64_t kMostIds = 8;

// One bound of a claim. It shows something only where a wrong procedure could have broken it: one
// that does nothing, or one that does all it can.
struct Side {
  bool held;
  bool can_fail;
  std::string why_not;
};

class Assessor {
 public:
  Assessor(const Scenario& scenario, const Census& start, const Report& report)
      : scenario_(scenario),
        start_(start),
        report_(report),
        n_(scenario.n),
        alive_(report.census.alive),
        log_n_(std::max<std::uint64_t>(1, bits_per_id(scenario.n))) {}

  void cluster1() {
    if (const Census* grown = after_first_dissolve()) {
      add("Lemma 5", "90% of the live nodes are in clusters of at least log n / 2",
          share(grown->clustered) + ", " + smallest(*grown),
          {clustered_at_least(*grown, start_, 9, 10), sizes_at_least(*grown, log_n_, 2)});
    }
    squaring("Lemma 6", "s^2 / 8", 8);
    if (const Phase* merged = phase("MergeAllClusters")) {
      add("Lemma 7", "one cluster is left, with 90% of the live nodes", clusters(merged->census),
          {one_cluster(*merged), clustered_at_least(merged->census, start_, 9, 10)});
    }
    pulling();
    add("Theorem 9", "every live node is informed", share(report_.census.informed),
        {all_informed()});
  }

  void cluster2() {
    few_nodes();
    squaring("Lemma 12", "s^2 / log n", log_n_);
    if (const Phase* merged = phase("MergeAllClusters"))
      add("Lemma 7", "one cluster is left", clusters(merged->census), {one_cluster(*merged)});
    if (const Phase* pushed = phase("BoundedClusterPush")) {
      const std::uint64_t grown = pushed->census.max_cluster_size;
      add("Lemma 13", "the cluster grows to half the live nodes, with at most 10 messages a node",
          share(grown) + ", " + per_node(pushed->costs.messages),
          {{2 * grown >= alive_, 2 * before(pushed->first_step).max_cluster_size < alive_,
            "it had half before"},
           messages_at_most(10, pushed->costs.messages, pushed->rounds)});
    }
    pulling();
    const Costs& costs = report_.costs;
    add("Theorem 2", "all are informed, with at most 25 messages a node of at most 8 IDs each",
        fmt::format("{}, {}, {}", share(report_.census.informed), per_node(costs.messages),
                    counted(costs.max_message_ids, "ID")),
        {all_informed(),
         messages_at_most(25, costs.messages, report_.rounds),
         {costs.max_message_ids <= kMostIds, alive_ > kMostIds, "there are no more IDs"}});
  }

  void cluster3() {
    const Census& end = report_.census;
    const std::optional<std::uint64_t> fan_in = report_.costs.max_fan_in;
    const std::uint64_t delta = scenario_.delta.value_or(n_);
    if (!fan_in) return;
    add("Theorem 18",
        "all are in clusters of at least delta / 16, within a factor of two, and fan-in is within "
        "delta",
        fmt::format("{}, sizes {} to {}, fan-in {}", share(end.clustered), end.min_cluster_size,
                    end.max_cluster_size, *fan_in),
        {clustered_at_least(end, start_, 1, 1),
         scenario_.delta ? sizes_at_least(end, delta, 16) : Side{true, false, "there is no delta"},
         {end.max_cluster_size <= 2 * end.min_cluster_size, alive_ > 3,
          "so few nodes cannot be split unevenly"},
         {*fan_in <= delta, delta < alive_ - 1, "delta lets every node call one"}});
  }

  void cluster_push_pull() {
    Phase spreading;
    for (const char* name : {"ClusterShare", "ClusterPUSH", "ClusterPULL"}) {
      if (const Phase* found = phase(name)) {
        accumulate(spreading.costs, found->costs);
        spreading.rounds += found->rounds;
      }
    }
    add("Lemma 17", "all are informed, with at most 3 messages a node once the clusters stand",
        share(report_.census.informed) + ", " + per_node(spreading.costs.messages),
        {all_informed(), messages_at_most(3, spreading.costs.messages, spreading.rounds)});
  }

  void failures() {
    if (alive_ == n_ || scenario_.goal == Goal::kNone) return;
    const auto left_out = [&](const Census& census) {
      return alive_ - (scenario_.goal == Goal::kInformed ? census.informed : census.clustered);
    };
    const std::uint64_t failed = n_ - alive_;
    add("Theorem 19", "with F failed nodes, at most F / log n survivors are left out",
        fmt::format("{} with F = {}", left_out(report_.census), failed),
        {{left_out(report_.census) * log_n_ <= failed, left_out(start_) * log_n_ > failed,
          "no more were left out at the start"}});
  }

  std::vector<Claim> take() { return std::move(claims_); }

 private:
  void few_nodes() {
    const Census* grown = after_first_dissolve();
    const Phase* growing = phase("GrowInitialClusters");
    if (grown == nullptr || growing == nullptr) return;
    constexpr std::uint64_t kMost = 8;
    add("Lemma 11",
        "1 to 8 in log n of the live nodes are in clusters of at least log^3 n / 256, with at most "
        "5 messages a node",
        fmt::format("{}, {}, {}", share(grown->clustered), smallest(*grown),
                    per_node(growing->costs.messages)),
        {clustered_at_least(*grown, start_, 1, log_n_),
         {grown->clustered * log_n_ <= kMost * alive_, 10 * kMost < 9 * log_n_,
          "8 in log n allows the 90% of Cluster1"},
         sizes_at_least(*grown, log_n_ * log_n_ * log_n_, 256),
         messages_at_most(5, growing->costs.messages, growing->rounds)});
  }

  // A turn runs from one resize, which gives its s, to the next. It must leave every cluster with
  // s^2 / loss nodes, times the live share, and nine in ten of the clustered nodes in a cluster.
  void squaring(const char* source, const char* new_size, std::uint64_t loss) {
    const Phase* squared = phase("SquareClusters");
    if (squared == nullptr) return;
    std::vector<Side> sides;
    std::vector<std::string> turns;
    StepNumber last = squared->last_step;
    for (StepNumber number = last; number >= squared->first_step; --number) {
      const auto* resize = std::get_if<step::Resize>(&scenario_.steps[number - 1].step);
      if (resize == nullptr) continue;
      const std::uint64_t size = std::min(resize->size, n_);
      const Census& begun = after(number);
      const Census& end = after(std::exchange(last, number - 1));
      const auto is_squared = [&](const Census& census) {
        return Wide{census.min_cluster_size} * loss * n_ >= Wide{size} * size * alive_;
      };
      sides.push_back({is_squared(end) && 10 * end.clustered >= 9 * begun.clustered,
                       !is_squared(begun),
                       fmt::format("with s = {} the clusters were that large before", size)});
      turns.insert(turns.begin(), fmt::format("s = {}: {}", size, smallest(end)));
    }
    if (sides.empty()) return;
    add(source,
        fmt::format("each squaring leaves every cluster with {} nodes, times the live share",
                    new_size),
        fmt::format("{}; {}", fmt::join(turns, "; "), share(squared->census.clustered)), sides);
  }

  void pulling() {
    if (const Phase* pulled = phase("UnclusteredNodesPull")) {
      add("Lemma 8", "the pulls leave no live node unclustered", share(pulled->census.clustered),
          {clustered_at_least(pulled->census, before(pulled->first_step), 1, 1)});
    }
  }

  // Of the live nodes, a share of top / bottom.
  [[nodiscard]] Side clustered_at_least(const Census& now, const Census& earlier, std::uint64_t top,
                                        std::uint64_t bottom) const {
    return {now.clustered * bottom >= alive_ * top, earlier.clustered * bottom < alive_ * top,
            "as many were clustered before"};
  }
  static Side sizes_at_least(const Census& census, std::uint64_t top, std::uint64_t bottom) {
    return {census.min_cluster_size * bottom >= top, top > bottom, "a lone node has that size"};
  }
  // A live node makes at most one call a round, which carries at most one message.
  [[nodiscard]] Side messages_at_most(std::uint64_t most, std::uint64_t messages,
                                      Round rounds) const {
    return {messages <= most * n_, rounds * alive_ > most * n_,
            fmt::format("{} cannot carry more messages", counted(rounds, "round"))};
  }
  [[nodiscard]] Side one_cluster(const Phase& merged) const {
    return {merged.census.clusters == 1, before(merged.first_step).clusters != 1,
            "there was one cluster before"};
  }
  [[nodiscard]] Side all_informed() const {
    return {report_.census.informed == alive_, start_.informed < alive_,
            "all were informed at the start"};
  }

  [[nodiscard]] const Phase* phase(std::string_view name) const {
    const auto found = std::find_if(report_.phases.begin(), report_.phases.end(),
                                    [&](const Phase& each) { return each.name == name; });
    return found == report_.phases.end() ? nullptr : &*found;
  }
  [[nodiscard]] const Census& after(StepNumber number) const {
    return number == 0 ? start_ : report_.steps[number - 1].census;
  }
  [[nodiscard]] const Census& before(StepNumber number) const { return after(number - 1); }
  [[nodiscard]] const Census* after_first_dissolve() const {
    for (const StepSummary& summary : report_.steps) {
      if (std::holds_alternative<step::Dissolve>(scenario_.steps[summary.number - 1].step))
        return &summary.census;
    }
    return nullptr;
  }

  [[nodiscard]] std::string share(std::uint64_t nodes) const {
    return fmt::format("{} of {}", nodes, alive_);
  }
  static std::string smallest(const Census& census) {
    return fmt::format("smallest {}", census.min_cluster_size);
  }
  [[nodiscard]] std::string clusters(const Census& census) const {
    return fmt::format("{} left, {}", census.clusters, share(census.clustered));
  }
  [[nodiscard]] std::string per_node(std::uint64_t messages) const {
    return fmt::format("{:.1f} a node", static_cast<double>(messages) / static_cast<double>(n_));
  }

  void add(const char* source, std::string statement, std::string measured,
           const std::vector<Side>& sides) {
    Claim claim{source, std::move(statement), std::move(measured),
                std::all_of(sides.begin(), sides.end(), std::mem_fn(&Side::held))};
    const auto idle = std::find_if_not(sides.begin(), sides.end(), std::mem_fn(&Side::can_fail));
    if (claim.held && idle != sides.end()) claim.undecided = idle->why_not;
    claims_.push_back(std::move(claim));
  }

  const Scenario& scenario_;
  const Census& start_;
  const Report& report_;
  std::uint64_t n_;
  std::uint64_t alive_;
  std::uint64_t log_n_;
  std::vector<Claim> claims_;
};

}  // namespace

std::string_view verdict_of(const Claim& claim) {
  if (!claim.held) return "not met";
  return claim.undecided ? "undecided" : "met";
}

std::vector<Claim> assess_claims(const Scenario& scenario, const Report& report) {
  return assess_claims(scenario, initial_census(scenario), report);
}

std::vector<Claim> assess_claims(const Scenario& scenario, const Census& start,
                                 const Report& report) {
  if (scenario.steps.empty()) return {};
  Assessor assessor(scenario, start, report);
  const std::string& name = scenario.algorithm;
  const bool is_bounded = name == "cluster3" || name == "cluster-push-pull";
  if (name == "cluster1") assessor.cluster1();
  if (name == "cluster2") assessor.cluster2();
  if (is_bounded) assessor.cluster3();
  if (name == "cluster-push-pull") assessor.cluster_push_pull();
  if (is_bounded || name == "cluster1" || name == "cluster2") assessor.failures();
  return assessor.take();
}

}  // namespace gossip
