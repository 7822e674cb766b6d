// Whether spelled-out contacts look like uniform and independent ones.
#pragma once

#include <array>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/invariants/luck/odds.hpp>
#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

// A node's latest spelled-out contacts, the newest first, and then kNobody.
using RecentContacts = std::array<NodeId, 8>;

// The methods are those of Luck.
class ContactLuck {
 public:
  // Weighs only the contacts that were called, since a simulator may fill in the rest of a row with
  // anything. Level::kSteps does not show which those are, so there it weighs the whole row.
  void observe(const Scenario& scenario, const States& before, const StepRecord& record,
               Level level);
  void add(const ContactLuck& other);
  [[nodiscard]] std::optional<std::string> doubt(double false_alarm) const;

 private:
  // The least likely number of calls to one node in one round.
  struct Crowd {
    double surprise = 0;
    std::string text{};
  };

  Questions questions_;
  std::uint64_t rows_ = 0;
  Crowd crowd_;
  PerNode<RecentContacts> recent_;
};

}  // namespace gossip
