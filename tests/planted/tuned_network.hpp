// The reference's rules on a network that takes the shortcuts of fast code, in one kind of step.
#pragma once

#include <planted/sabotage.hpp>

namespace gossip::planted {

// Each may be empty. Those for chance apply where the scenario does not spell it out.
struct Shortcuts {
  std::function<void(Step&)> misread{};
  std::function<NodeId(NodeId)> sent_id{};
  std::function<void(Round nth, Inbox& by_caller)> received{};
  std::function<bool(NodeId, std::uint64_t n)> skips{};
  std::function<std::uint32_t(std::uint32_t)> time{};  // The round or the step's number in a draw.
  std::function<std::uint64_t(std::uint64_t drawn, std::uint64_t bound)> contact_rank{};
  std::function<bool(std::uint64_t drawn, Fraction probability)> coin{};
  std::function<std::uint64_t(std::uint64_t drawn)> lot{};
};

// `step` is a step's name, or empty for all.
Engine taking(std::string_view step, const Shortcuts& shortcuts);

}  // namespace gossip::planted
