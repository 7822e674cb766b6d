// Tests a protocol that is a C++ class, from an ordinary test. docs/lookup/cpp.md describes it.
#pragma once

#include <gossipref/arena/node_class.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/reference/input_error.hpp>
#include <typeinfo>

namespace gossip {

// As its option of the command line takes it, such as "0.1@3-8", or as a number.
struct OptionValue {
  OptionValue() = default;
  // NOLINTBEGIN(google-explicit-constructor): these are for `.loss = 0.05`.
  OptionValue(double number);
  OptionValue(std::string spelled) : text(std::move(spelled)) {}
  template <std::size_t kSize>
  OptionValue(const char (&spelled)[kSize]) : text(spelled) {}
  // NOLINTEND(google-explicit-constructor)

  std::string text{};  // Empty if it is not given.
};

// Nodes are numbered from 0, in the order of their IDs.
struct NodeInRound {
  std::uint32_t node = 0;
  Round round = 1;
};

// Give those that you need, in this order.
struct ProtocolRun {
  std::uint64_t n = 1000;
  std::uint64_t seed = 1;
  OptionValue loss{};
  OptionValue crash{};
  OptionValue crash_busiest{};
  OptionValue partition{};
  OptionValue capacity{};
  std::vector<NodeInRound> lost_calls{};  // Each by its caller.
  std::vector<NodeInRound> crashes{};
  OptionValue fail{};
  std::vector<std::uint32_t> failed{};
  std::vector<std::uint32_t> sources{};  // By default, one live node drawn from the seed.
  std::optional<std::uint64_t> delta{};  // More calls to a node in a round are a miss.
  Round max_rounds = 1000;
  bool hide_n = false;
  std::optional<std::uint64_t> assume_n{};
  std::optional<std::uint64_t> rumor_bits{};
  bool check_locality = true;
  std::string trace{};  // A file to write.
};

struct ProtocolFuzz {
  std::uint64_t cases = 300;
  std::uint64_t seed = 1;
  std::uint64_t max_n = 64;
  OptionValue capacity{};  // In every case.
  std::optional<std::uint64_t> delta{};
  std::optional<Round> max_rounds{};  // That a run may take after its last fault.
  bool hide_n = false;
  bool check_locality = true;
};

struct ProtocolResult {
  // No rule or property broke, every survivor was informed, and all nodes stopped.
  [[nodiscard]] bool passed() const { return has_passed; }

  bool has_passed = false;
  Report report{};                       // Of the run, or of the smallest case that failed.
  std::optional<ProtocolRun> failure{};  // The run that failed, to give to run_protocol().
  std::string text{};
};

// Whole lines, for a person.
inline std::string describe(const ProtocolResult& result) { return result.text; }

namespace arena::detail {
ProtocolResult run_class(const NodeClass& nodes, const std::type_info& type,
                         const ProtocolRun& run);
ProtocolResult fuzz_class(const NodeClass& nodes, const std::type_info& type,
                          const ProtocolFuzz& fuzz);
}  // namespace arena::detail

// Both throw InputError for options that cannot be run. The nodes live on the calling thread.
template <typename Node>
[[nodiscard]] ProtocolResult run_protocol(const ProtocolRun& run = {},
                                          const std::vector<Property<Node>>& properties = {}) {
  return arena::detail::run_class(arena::detail::class_with(properties), typeid(Node), run);
}

template <typename Node>
[[nodiscard]] ProtocolResult fuzz_protocol(const ProtocolFuzz& fuzz = {},
                                           const std::vector<Property<Node>>& properties = {}) {
  return arena::detail::fuzz_class(arena::detail::class_with(properties), typeid(Node), fuzz);
}

}  // namespace gossip
