#include <fmt/core.h>

#include <algorithm>
#include <gossipref/invariants/claims.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

constexpr std::uint64_t kMostIds = 8;

class Assessor {
 public:
  Assessor(const Scenario& scenario, const Report& report)
      : scenario_(scenario),
        report_(report),
        n_(scenario.n),
        alive_(report.census.alive),
        log_n_(std::max<std::uint64_t>(1, bits_per_id(scenario.n))) {}

  void cluster1() {
    if (const Census* grown = after_first_dissolve()) {
      add("Lemma 5", "90% of the live nodes are in clusters that survive the first dissolve",
          share(grown->clustered), 10 * grown->clustered >= 9 * alive_);
    }
    squaring("Lemma 6", "squaring leaves every cluster with s^2 / 8 nodes, times the live share",
             8 * n_, alive_);
    if (const Phase* merged = phase("MergeAllClusters")) {
      add("Lemma 7", "one cluster is left, with 90% of the live nodes", clusters(merged->census),
          merged->census.clusters == 1 && 10 * merged->census.clustered >= 9 * alive_);
    }
    pulling();
    add("Theorem 9", "every live node is informed", share(report_.census.informed), all_informed());
  }

  void cluster2() {
    few_nodes();
    squaring("Lemma 12",
             "squaring leaves every cluster with s^2 / log n nodes, times the live share",
             log_n_ * n_, alive_);
    if (const Phase* merged = phase("MergeAllClusters")) {
      add("Lemma 7", "one cluster is left", clusters(merged->census), merged->census.clusters == 1);
    }
    if (const Phase* pushed = phase("BoundedClusterPush")) {
      add("Lemma 13", "the cluster grows to half the live nodes, with at most 10 messages a node",
          share(pushed->census.max_cluster_size) + ", " + per_node(pushed->costs.messages),
          2 * pushed->census.max_cluster_size >= alive_ && pushed->costs.messages <= 10 * n_);
    }
    pulling();
    const Costs& costs = report_.costs;
    add("Theorem 2", "all are informed, with at most 25 messages a node of at most 8 IDs each",
        fmt::format("{}, {}, {}", share(report_.census.informed), per_node(costs.messages),
                    counted(costs.max_message_ids, "ID")),
        all_informed() && costs.messages <= 25 * n_ && costs.max_message_ids <= kMostIds);
  }

  void cluster3() {
    const Census& end = report_.census;
    const std::optional<std::uint64_t> fan_in = report_.costs.max_fan_in;
    if (!fan_in) return;
    add("Theorem 18",
        "all are clustered, sizes lie within a factor of two, and fan-in within delta",
        fmt::format("{}, sizes {} to {}, fan-in {}", share(end.clustered), end.min_cluster_size,
                    end.max_cluster_size, *fan_in),
        end.clustered == alive_ && end.max_cluster_size <= 2 * end.min_cluster_size &&
            *fan_in <= scenario_.delta.value_or(n_));
  }

  void cluster_push_pull() {
    std::uint64_t messages = 0;
    for (const char* name : {"ClusterShare", "ClusterPUSH", "ClusterPULL"}) {
      if (const Phase* found = phase(name)) messages += found->costs.messages;
    }
    add("Lemma 17", "all are informed, with at most 3 messages a node once the clusters stand",
        share(report_.census.informed) + ", " + per_node(messages),
        all_informed() && messages <= 3 * n_);
  }

  void failures() {
    if (alive_ == n_ || scenario_.goal == Goal::kNone) return;
    const Census& end = report_.census;
    const std::uint64_t left_out =
        alive_ - (scenario_.goal == Goal::kInformed ? end.informed : end.clustered);
    add("Theorem 19", "with F failed nodes, at most F / log n survivors are left out",
        fmt::format("{} with F = {}", left_out, n_ - alive_), left_out * log_n_ <= n_ - alive_);
  }

  std::vector<Claim> take() { return std::move(claims_); }

 private:
  void few_nodes() {
    const Census* grown = after_first_dissolve();
    const Phase* growing = phase("GrowInitialClusters");
    if (grown == nullptr || growing == nullptr) return;
    const std::uint64_t scaled = grown->clustered * log_n_;
    add("Lemma 11",
        "1 to 16 in log n of the live nodes are clustered, with at most 5 messages a node",
        share(grown->clustered) + ", " + per_node(growing->costs.messages),
        scaled >= alive_ && scaled <= 16 * alive_ && growing->costs.messages <= 5 * n_);
  }

  // The claim is that the smallest cluster has s^2 * top / bottom nodes, and that nine in ten of
  // the clustered nodes stay so, where s is that of the procedure's last resize.
  void squaring(const char* source, const char* statement, std::uint64_t bottom,
                std::uint64_t top) {
    const Phase* squared = phase("SquareClusters");
    if (squared == nullptr) return;
    std::uint64_t size = 0;
    std::uint64_t clustered = 0;
    for (StepNumber number = squared->first_step; number <= squared->last_step; ++number) {
      const auto* resize = std::get_if<step::Resize>(&scenario_.steps[number - 1].step);
      if (resize == nullptr) continue;
      size = std::min(resize->size, n_);
      clustered = report_.steps[number - 1].census.clustered;
    }
    const Census& end = squared->census;
    add(source, statement,
        fmt::format("s = {}, smallest {}, {}", size, end.min_cluster_size, share(end.clustered)),
        Wide{end.min_cluster_size} * bottom >= Wide{size} * size * top &&
            10 * end.clustered >= 9 * clustered);
  }

  void pulling() {
    if (const Phase* pulled = phase("UnclusteredNodesPull")) {
      add("Lemma 8", "the pulls leave no live node unclustered", share(pulled->census.clustered),
          pulled->census.clustered == alive_);
    }
  }

  [[nodiscard]] const Phase* phase(std::string_view name) const {
    const auto found = std::find_if(report_.phases.begin(), report_.phases.end(),
                                    [&](const Phase& each) { return each.name == name; });
    return found == report_.phases.end() ? nullptr : &*found;
  }

  [[nodiscard]] const Census* after_first_dissolve() const {
    for (const StepSummary& summary : report_.steps) {
      if (std::holds_alternative<step::Dissolve>(scenario_.steps[summary.number - 1].step))
        return &summary.census;
    }
    return nullptr;
  }

  [[nodiscard]] bool all_informed() const { return report_.census.informed == alive_; }
  [[nodiscard]] std::string share(std::uint64_t nodes) const {
    return fmt::format("{} of {}", nodes, alive_);
  }
  [[nodiscard]] std::string clusters(const Census& census) const {
    return fmt::format("{} left, {}", census.clusters, share(census.clustered));
  }
  [[nodiscard]] std::string per_node(std::uint64_t messages) const {
    return fmt::format("{:.1f} a node", static_cast<double>(messages) / static_cast<double>(n_));
  }

  void add(const char* source, const char* statement, std::string measured, bool held) {
    claims_.push_back({source, statement, std::move(measured), held});
  }

  const Scenario& scenario_;
  const Report& report_;
  std::uint64_t n_;
  std::uint64_t alive_;
  std::uint64_t log_n_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> assess_claims(const Scenario& scenario, const Report& report) {
  if (scenario.steps.empty()) return {};
  Assessor assessor(scenario, report);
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
