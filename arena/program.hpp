// The kinds of node program.
#pragma once

#include <chrono>
#include <gossipref/arena/address_book.hpp>
#include <gossipref/arena/node_objects.hpp>
#include <gossipref/reference/steps.hpp>
#include <variant>

namespace gossip {
class Snapshot;
}

namespace gossip::arena {

// One of ours, in our process.
struct BuiltInProgram {
  std::string_view name;
  // Only a StepPlayer uses the book, which is null behind the wire.
  NodeClass (*nodes)(const AddressBook* book);
  bool needs_n;
  std::uint64_t bytes_per_node;  // The peak of a whole run, measured and rounded up.
  // Raised whenever its runs change, so that a sweep does not mix the old with the new.
  int revision;
  // It is newer than a release in which a command could have its name, so one still can.
  bool shares_its_name = false;
};

// The process on either side of an earlier test of a class.
struct EarlierTest {
  std::shared_ptr<Snapshot> before;
  std::shared_ptr<Snapshot> after;
  bool has_passed = false;  // With its locality tested.
};

// Somebody's class, in our process. Only one thread at a time may be in its code.
struct UsersClass {
  // Takes the snapshot, if the class is to be tested. Throws InputError for an empty property.
  UsersClass(std::string label, NodeClass kind, bool tests_locality);

  std::string name;
  std::shared_ptr<const NodeClass> nodes;
  // The process before any node was made, where they are run again. Null for no such test.
  std::shared_ptr<Snapshot> untouched;
  std::vector<EarlierTest> earlier_tests{};
};

// Somebody's, behind the wire.
struct ExternalProgram {
  std::vector<std::string> command{};
  std::chrono::duration<double> timeout{10};  // From one answer to the next.
  bool is_isolated = false;                   // One process for each node.
  bool is_replayed = true;                    // Whether to test its locality.
  bool is_sent_one_line_at_a_time = false;
  // Is handed all that it writes to standard error in the run itself, and not in any replay.
  std::function<void(std::string_view)> log{};
};

// An algorithm's steps, which each node plays by the reference's rules.
struct PlayedPlan {
  std::vector<PlannedStep> steps{};
};

using Program = std::variant<BuiltInProgram, UsersClass, ExternalProgram, PlayedPlan>;

}  // namespace gossip::arena
