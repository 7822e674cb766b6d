#include <gossipref/arena/chance.hpp>
#include <gossipref/arena/wire/transcripts.hpp>

namespace gossip::arena {

Transcripts::Transcripts(const Scenario& scenario, std::size_t most,
                         std::span<const NodeId> preferred)
    : was_chosen_(scenario.n) {
  const PerNode<bool> failed = failed_nodes(scenario);
  const auto keep = [&](NodeId node, std::size_t limit) {
    if (!failed[node] && nodes_.size() < limit && transcripts_.try_emplace(node).second)
      nodes_.push_back(node);
  };
  for (const NodeId node : preferred) keep(node, most / 2);
  std::vector<NodeId> live;
  for (const NodeId node : failed.nodes()) {
    if (!failed[node]) live.push_back(node);
  }
  shuffle_front(std::span(live), most, [&](std::uint32_t place) {
    return draw(scenario.seed, Stream::kSample, NodeId{place});
  });
  for (const NodeId node : live) keep(node, most);
  for (const NodeId node : nodes_) was_chosen_[node] = true;
}

const Transcript* Transcripts::of(NodeId node) const {
  const auto found = transcripts_.find(node);
  return found == transcripts_.end() ? nullptr : &found->second;
}

std::string Transcripts::lines_to(const std::vector<NodeId>& nodes) const {
  std::string lines;
  for (const NodeId node : nodes) {
    if (of(node) == nullptr) continue;
    for (const Turn& turn : *of(node)) lines += turn.line;
  }
  return lines;
}

void Transcripts::add_line(NodeId node, Round round, std::string_view line) {
  constexpr std::size_t kMostBytes = std::size_t{128} << 20U;
  const auto found = was_chosen_[node] ? transcripts_.find(node) : transcripts_.end();
  if (found == transcripts_.end()) return;
  found->second.push_back({round, std::string(line)});
  bytes_ += sizeof(Turn) + line.size();
  for (; bytes_ > kMostBytes && nodes_.size() > 1; nodes_.pop_back()) {
    for (const Turn& turn : transcripts_.at(nodes_.back()))
      bytes_ -= sizeof(Turn) + turn.line.size() + turn.answer.size();
    transcripts_.erase(nodes_.back());
  }
}

void Transcripts::add_answer(NodeId node, std::string_view answer) {
  const auto found = was_chosen_[node] ? transcripts_.find(node) : transcripts_.end();
  if (found == transcripts_.end()) return;
  found->second.back().answer = answer;
  bytes_ += answer.size();
}

}  // namespace gossip::arena
