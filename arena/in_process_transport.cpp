// Nodes that are objects in our process: our own, and those of a user's class.
#include <fmt/format.h>

#include <future>
#include <gossipref/arena/class_checks.hpp>
#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/note_json.hpp>

namespace gossip::arena {
namespace {

// Moves whose IDs have yet to be found.
struct Waiting {
  std::vector<std::pair<NodeId, Wish>> wishes;
  std::vector<Id> ids;
};

class InProcessTransport : public Transport {
 public:
  InProcessTransport(std::uint64_t n, std::shared_ptr<const NodeClass> nodes)
      : class_(std::move(nodes)), objects_(*class_, n) {}

  void ask(Switchboard& board) override { ask_beside({}, board); }
  void ask_after(const std::function<bool()>& judge, Switchboard& board) override {
    if (!board.has_threads()) return Transport::ask_after(judge, board);
    ask_beside(judge, board);
  }

  Remarks finish(const Switchboard& /*board*/, std::vector<Violation>& /*violations*/) override {
    return {Locality::kBuiltIn, "our own nodes cannot reach each other's memory"};
  }

  [[nodiscard]] bool is_somebodys() const override { return false; }

 protected:
  virtual void ask_beside(const std::function<void()>& judge, Switchboard& board) {
    const auto unwatched = [](NodeId /*node*/, const Heard& /*heard*/, const Action& /*action*/) {};
    board.for_each_block([&](NodeId first, NodeId end) { ask_some(board, first, end, unwatched); },
                         judge);
  }

  // A few nodes at a time, so that the reads for their mail and for their IDs can overlap.
  template <typename Watch>
  void ask_some(Switchboard& board, NodeId first, NodeId end, const Watch& watch) {
    constexpr std::size_t kFew = 256;
    Mail mail;
    std::vector<NodeId> nodes;
    Waiting waiting;
    for (NodeId next = first; next < end;) {
      for (nodes.clear(); next < end && nodes.size() < kFew; next = node_at(index(next) + 1)) {
        if (board.is_listening(next)) nodes.push_back(next);
      }
      board.prefetch_mail(nodes, mail);
      try {
        for (const NodeId node : nodes) {
          board.prefetch_intent(index(node) + kFew);
          objects_.prefetch(index(node) + 16);
          const Heard heard = board.round() == 0 ? Heard() : board.heard_by(node, mail);
          const Action action = action_of(board, node, heard);
          watch(node, heard, action);
          take_or_wait(board, node, action, waiting);
        }
      } catch (const NodeViolation&) {
        take_all(board, waiting);  // An earlier node may be to blame too.
        throw;
      }
      take_all(board, waiting);
    }
  }

  [[nodiscard]] const NodeObjects& objects() const { return objects_; }

 private:
  static NodeViolation violation_by(const Switchboard& board, NodeId node,
                                    const std::string& what) {
    const char* function = board.round() == 0 ? "the constructor and start()" : "hear()";
    return NodeViolation({.invariant = Invariant::kNodeWire,
                          .round = board.round() + 1,
                          .nodes = {node},
                          .expected = fmt::format("a valid action from {}", function),
                          .actual = fmt::format("node {} {}", words(node), what)});
  }

  Action action_of(const Switchboard& board, NodeId node, const Heard& heard) try {
    if (board.round() > 0) return objects_[node].hear(heard);
    return objects_.make(node).start(board.start_of(node));
  } catch (...) {
    if (!is_somebodys()) throw;
    throw violation_by(board, node, "threw " + thrown_text());
  }

  [[gnu::flatten]] static void take_or_wait(Switchboard& board, NodeId node, const Action& action,
                                            Waiting& waiting) {
    Wish& wish = waiting.wishes.emplace_back(node, Wish()).second;
    try {
      blaming(board, node, [&] { begin_accepting(action, board.book(), wish); });
    } catch (...) {
      waiting.wishes.pop_back();
      throw;
    }
    for (const Id id : wish.to_find()) waiting.ids.push_back(id);
    if (!wish.to_find().empty()) return;
    board.take(node, wish.move);
    waiting.wishes.pop_back();
  }

  [[gnu::flatten]] static void take_all(Switchboard& board, Waiting& waiting) {
    board.book().prefetch_for(waiting.ids);
    for (auto& each : waiting.wishes) {
      blaming(board, each.first, [&] { finish_accepting(each.second, board.book()); });
      board.take(each.first, each.second.move);
    }
    waiting.wishes.clear();
    waiting.ids.clear();
  }

  template <typename Accept>
  static void blaming(const Switchboard& board, NodeId node, const Accept& accept) try {
    accept();
  } catch (const Undeliverable& said) {
    throw NodeViolation(said.by(node, board.round() + 1));
  } catch (const InputError& error) {
    throw violation_by(board, node, fmt::format("gave none: {}", error.what()));
  }

  std::shared_ptr<const NodeClass> class_;
  NodeObjects objects_;
};

// Its nodes are all asked on the caller's thread, in order.
class ClassTransport final : public InProcessTransport {
 public:
  ClassTransport(const Scenario& scenario, UsersClass users, bool keeps_notes)
      : InProcessTransport(scenario.n, users.nodes),
        users_(std::move(users)),
        keeps_notes_(keeps_notes) {
    constexpr std::size_t kSampledNodes = 256;
    if (users_.untouched)
      sample_ = {scenario, kSampledNodes, source_nodes(scenario, failed_nodes(scenario))};
  }

  void ask_beside(const std::function<void()>& judge, Switchboard& board) override {
    std::future<void> judging;
    if (judge) judging = std::async(std::launch::async | std::launch::deferred, judge);
    std::exception_ptr thrown;
    try {
      ask_in_order(board);
    } catch (...) {
      thrown = std::current_exception();
    }
    if (judge) judging.get();
    if (thrown) std::rethrow_exception(thrown);
  }

  void ask_in_order(Switchboard& board) {
    ask_some(board, NodeId{0}, node_at(board.book().size()),
             [&](NodeId node, const Heard& heard, const Action& action) {
               if (keeps_notes_ && !action.note.empty())
                 notes_.emplace_hint(notes_.end(), node, within_limit({action.note}));
               if (users_.untouched && sample_.has(node)) transcribe(board, node, heard, action);
             });
    if (auto violation = broken_property(*users_.nodes, objects(), board, /*is_at_end=*/false))
      throw NodeViolation(std::move(*violation));
  }

  Remarks finish(const Switchboard& board, std::vector<Violation>& violations) override {
    Remarks remarks{.on_locality = "its test was switched off"};
    if (users_.untouched) test_locality(users_, sample_, remarks, violations);
    if (violations.empty()) {
      if (auto violation = broken_property(*users_.nodes, objects(), board, /*is_at_end=*/true))
        violations = {std::move(*violation)};
      remarks.broke_at_end = !violations.empty();
    }
    if (!violations.empty()) remarks.lines = sample_.lines_to(violations.front().nodes);
    remarks.has_properties = !users_.nodes->properties.empty();
    return remarks;
  }

  NodeNotes take_notes() override { return std::exchange(notes_, {}); }
  [[nodiscard]] bool is_somebodys() const override { return true; }

 private:
  void transcribe(const Switchboard& board, NodeId node, const Heard& heard, const Action& action) {
    std::string line;
    if (board.round() == 0) {
      LineWriter(line).start(board.start_of(node));
    } else {
      LineWriter(line).heard(board.book()[node], heard);
    }
    sample_.add_line(node, board.round() + 1, std::exchange(line, {}));
    LineWriter(line).reply(action);
    sample_.add_answer(node, line);
  }

  UsersClass users_;
  bool keeps_notes_;
  Transcripts sample_;
  NodeNotes notes_;
};

}  // namespace

std::string thrown_text() try { throw; } catch (const std::exception& error) {
  return "an exception: " + clipped(error.what(), 1000);
} catch (...) {
  return "something that is no std::exception";
}

std::unique_ptr<Transport> in_process_transport(std::uint64_t n, NodeClass nodes) {
  return std::make_unique<InProcessTransport>(n, std::make_shared<NodeClass>(std::move(nodes)));
}

std::unique_ptr<Transport> class_transport(const Scenario& scenario, UsersClass users,
                                           bool keeps_notes) {
  return std::make_unique<ClassTransport>(scenario, std::move(users), keeps_notes);
}

}  // namespace gossip::arena
