#include <gossipref/cli/main.hpp>

int main(int argc, char** argv) {
  return gossip::arena::detail::main_with_class("", nullptr, argc, argv);
}
