// The arena makes the same run on one thread and on three. scripts/test-threads watches it for
// races.
#include <cstdio>
#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/programs/built_in.hpp>

#include "../classes.hpp"

int main() try {
  using namespace gossip;
  using testing::classes::Chatty;
  const auto chatty = [](const arena::AddressBook* /*book*/) { return arena::class_of<Chatty>(); };
  const Scenario scenario{.n = 70'001, .goal = Goal::kInformed, .random_failures = 999};
  const SeededFault early{{1, 20}, 2, 4};
  const Hosting hosting{.max_rounds = 6,
                        .faults = std::make_shared<NetworkFaults>(
                            NetworkFaults{{early, early, SeededFault{{4, 1}, 5, 5}}})};
  for (const arena::Program& program :
       {arena::Program(arena::BuiltInProgram{"chatty", chatty, true, 0, 0}),
        arena::Program(arena::UsersClass("chatty", chatty(nullptr), false))}) {
    arena::NodeRun one(scenario, hosting, program, {.threads = 1});
    arena::NodeRun three(scenario, hosting, program, {.threads = 3});
    while (one.advance()) {
      if (!three.advance() || one.record() != three.record() || one.notes() != three.notes())
        throw std::logic_error("the runs differ in round " + std::to_string(one.record().number));
    }
    if (!three.report().violations.empty() || three.report().steps != one.report().steps ||
        one.report().rounds != hosting.max_rounds)
      throw std::logic_error("the reports differ, or a rule broke");
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
