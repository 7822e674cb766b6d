#include "options/fault_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/grid.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::cli {

std::vector<Option> options_of_faults() {
  std::vector<Option> options;
  options.reserve(kFaultKinds.size());
  for (const FaultKind& kind : kFaultKinds)
    options.push_back({std::string(kind.option), std::string(kind.form), std::string(kind.help)});
  return options;
}

std::vector<Option> options_of_fault_lists() {
  std::vector<Option> options;
  options.reserve(kFaultKinds.size());
  for (const FaultKind& kind : kFaultKinds) {
    options.push_back({std::string(kind.option), "LIST",
                       fmt::format("of {} as in run, such as none,{}", kind.form, kind.example)});
  }
  return options;
}

bool has_fault_option(const Arguments& arguments) {
  return std::any_of(kFaultKinds.begin(), kFaultKinds.end(), [&](const FaultKind& kind) {
    return arguments.has(std::string(kind.option));
  });
}

SeededFaults faults_from(const Arguments& arguments) {
  SeededFaults faults;
  for (const FaultKind& kind : kFaultKinds) {
    const std::string option(kind.option);
    if (arguments.has(option)) faults.*kind.member = kind.parse(arguments.text(option), option);
  }
  return faults;
}

std::vector<SeededFaults> fault_lists_from(const Arguments& arguments) {
  std::vector<SeededFaults> all(1);
  for (const FaultKind& kind : kFaultKinds) {
    const std::string option(kind.option);
    if (!arguments.has(option)) continue;
    std::vector<std::optional<SeededFault>> values;
    for (const std::string_view item : split(arguments.text(option), ","))
      values.push_back(trim(item) == "none" ? std::nullopt
                                            : std::optional(kind.parse(item, option)));
    experiments::vary(all, kind.member, values);
  }
  return all;
}

}  // namespace gossip::cli
