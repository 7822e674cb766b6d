// Node IDs and their containers. The algorithms only compare IDs, so 0..n-1 stands for any ID
// space.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace gossip {

enum class NodeId : std::uint32_t {};

// Above every real ID, like the paper's infinity.
inline constexpr NodeId kNobody{0xFFFFFFFF};
inline constexpr std::uint64_t kMaxNodes = std::uint64_t{1} << 31U;

constexpr std::uint32_t index(NodeId node) { return static_cast<std::uint32_t>(node); }
constexpr NodeId node_at(std::uint64_t position) { return static_cast<NodeId>(position); }

// The IDs 0..n-1, for a range-based loop.
struct AllNodes {
  struct Iterator {
    std::uint64_t position;
    NodeId operator*() const { return node_at(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };
  std::uint64_t n;
  [[nodiscard]] static Iterator begin() { return {0}; }
  [[nodiscard]] Iterator end() const { return {n}; }
};

// One value for each node.
template <typename Value>
class PerNode {
 public:
  PerNode() = default;
  explicit PerNode(std::size_t n, const Value& value = {}) : values_(n, value) {}

  decltype(auto) operator[](NodeId node) { return values_[index(node)]; }
  decltype(auto) operator[](NodeId node) const { return values_[index(node)]; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] AllNodes nodes() const { return {values_.size()}; }
  [[nodiscard]] auto begin() { return values_.begin(); }
  [[nodiscard]] auto end() { return values_.end(); }
  [[nodiscard]] auto begin() const { return values_.begin(); }
  [[nodiscard]] auto end() const { return values_.end(); }
  bool operator==(const PerNode&) const = default;

 private:
  std::vector<Value> values_;
};

// The IDs in a message. Copies share a long list, since a whole cluster may pull the same one.
class IdList {
 public:
  IdList() = default;
  explicit IdList(NodeId only) : few_{only, kNobody} {}  // Empty if `only` is kNobody.
  static IdList of_two(NodeId first, NodeId second) {
    IdList ids;
    ids.few_ = {first, second};
    return ids;
  }
  explicit IdList(std::vector<NodeId> ids) {
    if (ids.size() == 1) few_[0] = ids.front();
    if (ids.size() > 1) many_ = std::make_shared<const std::vector<NodeId>>(std::move(ids));
  }

  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::size_t size() const {
    return many_ ? many_->size() : few_[0] == kNobody ? 0 : few_[1] == kNobody ? 1 : 2;
  }
  [[nodiscard]] const NodeId* begin() const { return many_ ? many_->data() : few_.data(); }
  [[nodiscard]] const NodeId* end() const { return begin() + size(); }
  [[nodiscard]] NodeId first() const { return *begin(); }  // kNobody if empty.
  bool operator==(const IdList& other) const {
    return begin() == other.begin() || std::equal(begin(), end(), other.begin(), other.end());
  }

 private:
  std::shared_ptr<const std::vector<NodeId>> many_;
  std::array<NodeId, 2> few_{kNobody, kNobody};
};

}  // namespace gossip
