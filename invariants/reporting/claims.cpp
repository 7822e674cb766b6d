#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <gossipref/invariants/claims.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/reporting/hidden_constants.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>
#include <utility>

namespace gossip {
namespace {

// How far a size or a share may lie from the order that the paper gives it.
constexpr std::uint64_t kSlack = 8;

// One bound of a claim. It shows something only where a wrong procedure could have broken it: one
// that does nothing, or one that does all it can.
struct ClaimBound {
  bool held;
  bool can_fail;
  std::string why_not;
};

// What Algorithm 3 does once the clusters stand.
bool spreads_rumor(const Phase& phase) {
  return phase.name == "ClusterShare" || phase.name == "ClusterPUSH" || phase.name == "ClusterPULL";
}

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
    if (const std::optional<StepNumber> dissolve = first_dissolve()) {
      const Census& grown = after(*dissolve);
      add("Lemma 5", "most nodes join small first clusters",
          "90% of the live nodes are in clusters of at least log n / 2",
          share(grown.clustered) + ", " + smallest(grown),
          {clustered_at_least(grown, start_, 9, 10), sizes_at_least(grown, log_n_, 2)});
    }
    squaring_most_nodes();
    if (const Phase* merged = phase("MergeAllClusters")) {
      add("Lemma 7", "the clusters merge into one",
          "one cluster is left, with 90% of the live nodes", clusters(merged->census),
          {one_cluster(*merged), clustered_at_least(merged->census, start_, 9, 10)});
    }
    pulling();
    add("Theorem 9", "everybody is informed", "every live node is informed",
        share(report_.census.informed), {all_informed()});
  }

  void cluster2() {
    few_nodes();
    squaring_few_nodes();
    if (const Phase* merged = phase("MergeAllClusters")) {
      add("Lemma 7", "the clusters merge into one",
          "one cluster is left, with 1 in log n of the live nodes", clusters(merged->census),
          {one_cluster(*merged), clustered_at_least(merged->census, start_, 1, log_n_)});
    }
    if (const Phase* pushed = phase("BoundedClusterPush")) {
      const std::uint64_t grown = pushed->census.max_cluster_size;
      add("Lemma 13", "that cluster grows to half the nodes, with few messages",
          "the cluster grows to half the live nodes, with at most 10 messages a node",
          share(grown) + ", " + per_node(pushed->costs.messages),
          {{2 * grown >= alive_, 2 * before(pushed->first_step).max_cluster_size < alive_,
            "the cluster had half the nodes before"},
           messages_at_most(10, pushed->costs.messages, pushed->rounds)});
    }
    pulling();
    const Costs& costs = report_.costs;
    add("Theorem 2", "everybody is informed, with a few short messages a node",
        "all are informed, with at most 25 messages a node of at most 8 IDs each",
        share(report_.census.informed) + ", " + traffic(costs),
        {all_informed(), messages_at_most(25, costs.messages, report_.rounds),
         short_messages(costs)});
  }

  void cluster3() {
    const Census& end = report_.census;
    const std::optional<std::uint64_t> fan_in = report_.costs.max_fan_in;
    const std::uint64_t delta = scenario_.delta.value_or(n_);
    if (!fan_in) return;
    const Phase clustering = total_of(std::not_fn(spreads_rumor));
    add("Theorem 18", "all nodes are in clusters of even size, within the limit on fan-in",
        "all are in clusters of at least delta / 16, within a factor of two, and fan-in is within "
        "delta, with at most 25 messages a node of at most 8 IDs each",
        fmt::format("{}, {}, fan-in {}, {}", share(end.clustered), sizes(end), *fan_in,
                    traffic(clustering.costs)),
        {clustered_at_least(end, start_, 1, 1),
         scenario_.delta ? sizes_at_least(end, delta, kMostDeltaPerMember)
                         : ClaimBound{true, false, "there is no delta"},
         {end.max_cluster_size <= 2 * end.min_cluster_size, alive_ > 3,
          "so few nodes cannot be split unevenly"},
         {*fan_in <= delta, delta < alive_ - 1,
          "delta is so large that all nodes may call the same one"},
         messages_at_most(25, clustering.costs.messages, clustering.rounds),
         short_messages(clustering.costs)});
  }

  void cluster_push_pull() {
    const Phase spreading = total_of(spreads_rumor);
    add("Lemma 17", "everybody is then informed, with few messages",
        "all are informed, with at most 3 messages a node once the clusters stand",
        share(report_.census.informed) + ", " + per_node(spreading.costs.messages),
        {all_informed(), messages_at_most(3, spreading.costs.messages, spreading.rounds)});
  }

  void failures() {
    if (alive_ == n_ || scenario_.goal == Goal::kNone) return;
    const auto left_out = [&](const Census& census) {
      return alive_ - (scenario_.goal == Goal::kInformed ? census.informed : census.clustered);
    };
    const std::uint64_t failed = n_ - alive_;
    add("Theorem 19", "few survivors are left out, for the number that failed",
        "with F failed nodes, at most F / log n survivors are left out",
        fmt::format("{} with F = {}", left_out(report_.census), failed),
        {{left_out(report_.census) * log_n_ <= failed, left_out(start_) * log_n_ > failed,
          "no more were left out at the start"}});
  }

  std::vector<Claim> take() { return std::move(claims_); }

 private:
  // From one resize of SquareClusters, which gives its s, to the next.
  struct Turn {
    ClusterSize size;
    Census begun;
    Census end;
  };

  void few_nodes() {
    const std::optional<StepNumber> dissolve = first_dissolve();
    const Phase* growing = phase("GrowInitialClusters");
    if (!dissolve || growing == nullptr) return;
    const Census& grown = after(*dissolve);
    const ClusterSize size = std::get<step::Dissolve>(scenario_.steps[*dissolve - 1].step).size;
    add("Lemma 11", "some of the nodes form small first clusters, with few messages",
        "1 to 8 in log n of the live nodes are in clusters of log^3 n / 256 to 8 s nodes, with at "
        "most 5 messages a node of at most 8 IDs each",
        fmt::format("{}, s = {}: {}, {}", share(grown.clustered), size, sizes(grown),
                    traffic(growing->costs)),
        {clustered_at_least(grown, start_, 1, log_n_), few_clustered(grown),
         sizes_at_least(grown, log_n_ * log_n_ * log_n_, 256),
         sizes_at_most(grown, Wide{kSlack} * size),
         messages_at_most(5, growing->costs.messages, growing->rounds),
         short_messages(growing->costs)});
  }

  // The lemma sets no upper bound, and none near s^2 holds: the smallest ID wins every tie.
  void squaring_most_nodes() {
    const Phase* squared = phase("SquareClusters");
    std::vector<ClaimBound> bounds;
    std::vector<std::string> measured;
    for (const Turn& turn : turns_of(squared)) {
      bounds.push_back(squares(turn, kSlack));
      measured.push_back(fmt::format("s = {}: {}", turn.size, smallest(turn.end)));
    }
    if (bounds.empty()) return;
    add("Lemma 6", "the clusters grow to about the square of their size",
        "each squaring leaves every cluster with s^2 / 8 nodes, times the live share",
        fmt::format("{}; {}", fmt::join(measured, "; "), share(squared->census.clustered)), bounds);
  }

  // The proof's upper bound of s^2 / log n is wrong (erratum 10). What the lemma needs of it is
  // that the next resize sends short messages.
  void squaring_few_nodes() {
    const Phase* squared = phase("SquareClusters");
    std::vector<ClaimBound> bounds;
    std::vector<std::string> measured;
    for (const Turn& turn : turns_of(squared)) {
      bounds.insert(
          bounds.end(),
          {squares(turn, log_n_), sizes_at_most(turn.end, Wide{kSlack} * turn.size * turn.size),
           clustered_at_least(turn.end, start_, 1, log_n_), few_clustered(turn.end)});
      measured.push_back(fmt::format("s = {}: {}", turn.size, sizes(turn.end)));
    }
    if (bounds.empty()) return;
    bounds.insert(bounds.end(), {messages_at_most(5, squared->costs.messages, squared->rounds),
                                 short_messages(squared->costs)});
    add("Lemma 12", "the clusters grow to about the square of their size, with few messages",
        "each squaring leaves 1 to 8 in log n of the live nodes in clusters of s^2 / log n, times "
        "the live share, to 8 s^2, with at most 5 messages a node of at most 8 IDs each",
        fmt::format("{}; {}, {}", fmt::join(measured, "; "), share(squared->census.clustered),
                    traffic(squared->costs)),
        bounds);
  }

  [[nodiscard]] std::vector<Turn> turns_of(const Phase* squared) const {
    if (squared == nullptr) return {};
    std::vector<Turn> turns;
    StepNumber last = squared->last_step;
    for (StepNumber number = last; number >= squared->first_step; --number) {
      if (const auto* resize = std::get_if<step::Resize>(&scenario_.steps[number - 1].step)) {
        turns.insert(turns.begin(), {std::min(resize->size, n_), after(number),
                                     after(std::exchange(last, number - 1))});
      }
    }
    return turns;
  }

  void pulling() {
    if (const Phase* pulled = phase("UnclusteredNodesPull")) {
      add("Lemma 8", "all other nodes join that cluster",
          "the pulls bring every live node into one cluster", clusters(pulled->census),
          {clustered_at_least(pulled->census, before(pulled->first_step), 1, 1),
           {pulled->census.clusters == 1, alive_ > 1, "there is one live node"}});
    }
  }

  // Every cluster has s^2 / loss nodes, times the live share. Nine in ten of the clustered nodes
  // must stay so, or a dissolve could meet that bound.
  [[nodiscard]] ClaimBound squares(const Turn& turn, std::uint64_t loss) const {
    const auto is_squared = [&](const Census& census) {
      return Wide{census.min_cluster_size} * loss * n_ >= Wide{turn.size} * turn.size * alive_;
    };
    return {is_squared(turn.end) && 10 * turn.end.clustered >= 9 * turn.begun.clustered,
            !is_squared(turn.begun),
            fmt::format("the clusters of {} or more nodes were already large enough", turn.size)};
  }
  [[nodiscard]] ClaimBound few_clustered(const Census& census) const {
    return {census.clustered * log_n_ <= kSlack * alive_, 10 * kSlack < 9 * log_n_,
            "at this n, the limit on the share of clustered nodes is 90% or more"};
  }
  // Of the live nodes, a share of top / bottom.
  [[nodiscard]] ClaimBound clustered_at_least(const Census& now, const Census& earlier,
                                              std::uint64_t top, std::uint64_t bottom) const {
    return {now.clustered * bottom >= alive_ * top, earlier.clustered * bottom < alive_ * top,
            "as many were clustered before"};
  }
  static ClaimBound sizes_at_least(const Census& census, std::uint64_t top, std::uint64_t bottom) {
    return {census.min_cluster_size * bottom >= top, top > bottom,
            "the least size that it asks for is one node"};
  }
  static ClaimBound sizes_at_most(const Census& census, Wide most) {
    return {census.max_cluster_size <= most, census.clustered > most,
            "too few are clustered to form a larger cluster"};
  }
  [[nodiscard]] ClaimBound short_messages(const Costs& costs) const {
    return {costs.max_message_ids <= kMostIds, alive_ > kMostIds,
            "there are too few nodes to make a message too long"};
  }
  // A live node makes at most one call a round, which carries at most one message.
  [[nodiscard]] ClaimBound messages_at_most(std::uint64_t most, std::uint64_t messages,
                                            Round rounds) const {
    return {messages <= most * n_, rounds * alive_ > most * n_,
            fmt::format("in {} the nodes cannot send over {} messages each",
                        counted(rounds, "round"), most)};
  }
  [[nodiscard]] ClaimBound one_cluster(const Phase& merged) const {
    return {merged.census.clusters == 1, before(merged.first_step).clusters != 1,
            "there was one cluster before"};
  }
  [[nodiscard]] ClaimBound all_informed() const {
    return {report_.census.informed == alive_, start_.informed < alive_,
            "all were informed at the start"};
  }

  [[nodiscard]] const Phase* phase(std::string_view name) const {
    const auto found = std::ranges::find(report_.phases, name, &Phase::name);
    return found == report_.phases.end() ? nullptr : &*found;
  }
  [[nodiscard]] const Census& after(StepNumber number) const {
    return number == 0 ? start_ : report_.steps[number - 1].census;
  }
  [[nodiscard]] const Census& before(StepNumber number) const { return after(number - 1); }
  [[nodiscard]] std::optional<StepNumber> first_dissolve() const {
    for (const StepSummary& summary : report_.steps) {
      if (std::holds_alternative<step::Dissolve>(scenario_.steps[summary.number - 1].step))
        return summary.number;
    }
    return std::nullopt;
  }
  // The rounds and the costs of some phases together.
  [[nodiscard]] Phase total_of(const std::function<bool(const Phase&)>& is_chosen) const {
    Phase total;
    for (const Phase& each : report_.phases) {
      if (!is_chosen(each)) continue;
      accumulate(total.costs, each.costs);
      total.rounds += each.rounds;
    }
    return total;
  }

  [[nodiscard]] std::string share(std::uint64_t nodes) const {
    return fmt::format("{} of {}", nodes, counted(alive_, "node"));
  }
  static std::string smallest(const Census& census) {
    return fmt::format("smallest {}", census.min_cluster_size);
  }
  static std::string sizes(const Census& census) {
    return fmt::format("sizes {} to {}", census.min_cluster_size, census.max_cluster_size);
  }
  [[nodiscard]] std::string traffic(const Costs& costs) const {
    return per_node(costs.messages) + ", up to " + counted(costs.max_message_ids, "ID") + " in one";
  }
  [[nodiscard]] std::string clusters(const Census& census) const {
    return fmt::format("{} with {}", counted(census.clusters, "cluster"), share(census.clustered));
  }
  [[nodiscard]] std::string per_node(std::uint64_t messages) const {
    return fmt::format("{:.1f} messages a node",
                       static_cast<double>(messages) / static_cast<double>(n_));
  }

  void add(const char* source, const char* gist, std::string statement, std::string measured,
           const std::vector<ClaimBound>& bounds) {
    Claim claim{source, std::move(statement), std::move(measured),
                std::ranges::all_of(bounds, &ClaimBound::held)};
    claim.gist = gist;
    const auto idle = std::ranges::find_if_not(bounds, &ClaimBound::can_fail);
    if (claim.held && idle != bounds.end()) claim.undecided = idle->why_not;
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
