// The nodes of one run that live behind the wire, and the record of what they said.
#pragma once

#include <gossipref/arena/transport.hpp>
#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/arena/wire/node_process.hpp>
#include <gossipref/arena/wire/transcripts.hpp>

namespace gossip::arena {

class RemoteNodes {
 public:
  struct Questions {
    Round round;  // That of the actions which are asked for.
    std::function<void(NodeId, LineWriter&)> write;
    std::function<void(NodeId, Reply)> take;
  };

  // The book must outlive this.
  RemoteNodes(const AddressBook& book, Transcripts sample, bool has_states)
      : book_(book), reader_(book, has_states), transcripts_(std::move(sample)) {}

  // One line to each node. Throws NodeViolation and TooManyIds.
  void ask(NodeProcess& process, std::span<const NodeId> nodes, const Questions& questions);

  // Lets the process end, unless it has broken the wire. If it proves to have written too many
  // lines, that is the cause of whatever else was found, and takes its place.
  void finish(NodeProcess& process, std::vector<Violation>& violations) const;

  [[nodiscard]] const AddressBook& book() const { return book_; }
  [[nodiscard]] const ReplyReader& reader() const { return reader_; }
  [[nodiscard]] const Transcripts& transcripts() const { return transcripts_; }
  // Each node's latest since this was last called.
  NodeNotes take_notes() { return std::exchange(notes_, {}); }

 private:
  const AddressBook& book_;
  ReplyReader reader_;
  Transcripts transcripts_;
  NodeNotes notes_;
  Round round_ = 0;
};

}  // namespace gossip::arena
