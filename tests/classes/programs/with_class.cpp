// The command line with one of the tests' classes built in. $CLASS chooses it, and $NAME its name.
#include <cstdlib>
#include <gossipref/cli/main.hpp>

#include "../classes.hpp"

int main(int argc, char** argv) {
  using namespace gossip::testing::classes;
  const auto variable = [](const char* name, const char* usual) {
    const char* value = std::getenv(name);
    return std::string(value != nullptr ? value : usual);
  };
  const std::string chosen = variable("CLASS", "");
  const std::string name = variable("NAME", "mine");
  if (chosen == "electing") return gossip::main_with<Electing<>>(name, argc, argv);
  if (chosen == "throwing") return gossip::main_with<Throwing>(name, argc, argv);
  if (chosen != "told") return gossip::main_with<Chatty>(name, argc, argv);
  return gossip::main_with<Honest>(
      name, argc, argv,
      {{.name = "told once", .of_each = [](const auto& node) { return node.times_told <= 1; }}});
}
