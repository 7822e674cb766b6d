// The whole command line, with one more protocol: mine run mine --n 2^20
#include <gossipref/cli/main.hpp>

#include "mine.hpp"

int main(int argc, char** argv) { return gossip::main_with<Mine>("mine", argc, argv); }
