#include <gossipref/arena/transport.hpp>

namespace gossip::arena {
namespace {

class InProcessTransport final : public Transport {
 public:
  InProcessTransport(std::uint64_t n, NodeMaker make) : make_(std::move(make)), programs_(n) {}

  void ask(Switchboard& board) override {
    for (const NodeId node : board.listeners()) {
      std::unique_ptr<NodeProgram>& program = programs_[index(node)];
      if (board.round() == 0) program = make_();
      board.take(node, board.round() == 0 ? program->start(board.start_of(node))
                                          : program->hear(board.heard_by(node)));
    }
  }

  Remarks finish(std::vector<Violation>& /*violations*/) override {
    return {Locality::kBuiltIn, "our own nodes cannot reach each other's memory"};
  }

 private:
  NodeMaker make_;
  std::vector<std::unique_ptr<NodeProgram>> programs_;
};

}  // namespace

std::unique_ptr<Transport> in_process_transport(std::uint64_t n, NodeMaker make) {
  return std::make_unique<InProcessTransport>(n, std::move(make));
}

}  // namespace gossip::arena
