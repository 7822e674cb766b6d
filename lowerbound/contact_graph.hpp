// K' of Theorem 15: the undirected union of G_1..G_T, as a Boost graph.
#pragma once

#include <gossipref/lowerbound/adjacency.hpp>
#include <gossipref/lowerbound/contact_table.hpp>
#include <memory>
#include <optional>

namespace gossip::lowerbound {

// Arcs are numbered in 32 bits, and each contact makes two.
inline constexpr std::uint64_t kMaxContacts = (std::uint64_t{1} << 31U) - 1;

class ContactGraph {
 public:
  // Of the table's first `rounds` rounds. Needs n * rounds <= kMaxContacts.
  ContactGraph(const ContactTable& table, Round rounds,
               const ProgressCallback& progress = no_progress);

  // Valid while this graph lives.
  [[nodiscard]] Adjacency adjacency() const;

  // The most distinct neighbours that a node has.
  [[nodiscard]] std::uint64_t max_degree() const;

 private:
  struct Storage;
  std::shared_ptr<const Storage> storage_;
};

// The Moore bound, which ends the proof of Theorem 15: no graph with n nodes and this largest
// degree has a smaller diameter. Empty if no such graph is connected.
std::optional<Hops> diameter_implied_by_degree(std::uint64_t n, std::uint64_t max_degree);

}  // namespace gossip::lowerbound
