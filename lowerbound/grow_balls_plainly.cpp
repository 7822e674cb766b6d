// For a build without Highway.
#include <gossipref/lowerbound/grow_balls.hpp>

namespace gossip::lowerbound {

SearchBits grow_balls(const Adjacency& graph, std::span<const NodeId> nodes,
                      const SearchBits* before, SearchBits* after) {
  SearchBits in_all{};
  in_all.words.fill(~std::uint64_t{0});
  for (const NodeId node : nodes) {
    SearchBits row = before[index(node)];
    for (const std::uint32_t head : graph.neighbours(node)) {
      for (std::size_t at = 0; at < row.words.size(); ++at) row.words[at] |= before[head].words[at];
    }
    for (std::size_t at = 0; at < row.words.size(); ++at) in_all.words[at] &= row.words[at];
    after[index(node)] = row;
  }
  return in_all;
}

}  // namespace gossip::lowerbound
