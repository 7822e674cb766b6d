// A seeded fault has one spelling, on the command line and in files.
#pragma once

#include <array>
#include <gossipref/invariants/model/faults.hpp>

namespace gossip {

struct FaultKind {
  std::optional<SeededFault> SeededFaults::*member;
  std::string_view key;  // In JSON and CSV.
  std::string_view option;
  std::string_view form;
  std::string_view example;

  // Throws InputError, with `what` as the subject of its sentence.
  [[nodiscard]] SeededFault parse(std::string_view text, std::string_view what) const;
  [[nodiscard]] std::string spell(const SeededFault& fault) const;
};

inline constexpr std::array kFaultKinds{
    FaultKind{&SeededFaults::loss, "loss", "--loss", "SHARE[@A-B]", "0.05"},
    FaultKind{&SeededFaults::crash, "crash", "--crash", "SHARE@A-B", "0.1@3-8"},
    FaultKind{&SeededFaults::crash_busiest, "crash_busiest", "--crash-busiest", "K@R", "4@6"},
    FaultKind{&SeededFaults::partition, "partition", "--partition", "A-B", "3-8"},
};

// " --loss 0.05 --partition 3-8"
std::string fault_options(const SeededFaults& faults);
// "loss 0.05, partition 3-8, 2 single faults"; empty if there are none.
std::string describe(const NetworkFaults& faults);

}  // namespace gossip
