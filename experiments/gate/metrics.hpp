// What the gate knows of a run.
#pragma once

#include <gossipref/experiments/report/results.hpp>
#include <span>

namespace gossip::experiments {

struct Metric {
  enum class Kind {
    kEvent,      // 1 for a run in which it happened, and else 0.
    kAmount,     // Higher is worse.
    kOnRequest,  // An amount that is compared only if the user asks.
  };
  std::string_view name;
  Kind kind;
  Measure measure;
  std::string_view worse;  // Each follows "it".
  std::string_view better;
  std::string_view unit{};

  [[nodiscard]] bool is_event() const { return kind == Kind::kEvent; }
};

std::span<const Metric> metrics();
// Needs one of that name.
const Metric& metric_named(std::string_view name);

// In every metric.
bool has_same_figures(const Row& one, const Row& other);

}  // namespace gossip::experiments
