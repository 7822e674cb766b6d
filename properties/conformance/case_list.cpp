#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/conformance/case_list.hpp>
#include <mutex>

namespace gossip {

CaseList::CaseList(Seed seed, std::uint64_t count, StepSet steps, Mode mode,
                   std::optional<std::uint64_t> max_n, bool is_for_nodes)
    : seed_(seed), steps_(std::move(steps)), most_nodes_(max_n.value_or(kMaxNodes)) {
  edges::Edges all = edges::default_edges(steps_, most_nodes_, is_for_nodes);
  if (mode == Mode::kRules) {
    std::erase_if(all, [](const edges::Edge& edge) { return edge.is_about_own_luck; });
    // These are worth more than most, so a short run has them too, unless they take long.
    constexpr std::uint64_t kMostEarlyWork = 20'000;
    for (edges::Edge& edge : edges::fairness_edges()) {
      if (edge.n > most_nodes_ || !edge.keeps_to(steps_)) continue;
      const auto place = static_cast<std::ptrdiff_t>(std::min<std::size_t>(all.size(), 16));
      const bool is_quick = edge.n * edge.steps.size() <= kMostEarlyWork;
      all.insert(is_quick ? all.begin() + place : all.end(), std::move(edge));
    }
  }
  // A short run still has room for the opening case, each kind of step, and two plans.
  const std::uint64_t spare = count - std::min<std::uint64_t>(count, steps_.size() + 3);
  const std::uint64_t taken = std::min({all.size(), count * 2 / 5, spare});
  generated_ = count - taken;
  for (edges::Edge& edge : std::span(all).first(taken))
    (edge.steps.empty() && edge.n < 100 ? early_ : late_).push_back(std::move(edge));
  if (!max_n) return;
  for (edges::Edge& edge : edges::edges_at_scale(steps_, *max_n)) late_.push_back(std::move(edge));
}

const edges::Edge* CaseList::edge_at(std::uint64_t number) const {
  if (number > 1 && number <= 1 + early_.size()) return &early_[number - 2];
  const std::uint64_t before = generated_ + early_.size();
  return number > before ? &late_.at(number - before - 1) : nullptr;
}

Case CaseList::at(std::uint64_t number) const {
  if (number == 1) return opening_case(seed_);
  if (const edges::Edge* edge = edge_at(number)) {
    return {.name = fmt::format("case {}: {}, n = {}", number, edge->what, edge->n),
            .scenario = edge->scenario(seed_),
            .is_optional = true};
  }
  static std::mutex rapidcheck_is_busy;  // Its generators share global state.
  const std::lock_guard lock(rapidcheck_is_busy);
  Case generated = conformance_case(seed_, number - early_.size(), generated_, steps_, most_nodes_);
  generated.name.replace(0, generated.name.find(':'), fmt::format("case {}", number));
  return generated;
}

}  // namespace gossip
