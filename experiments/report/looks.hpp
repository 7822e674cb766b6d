// Each colour goes with a shape of point, so that no series is told by colour alone.
#pragma once

#include <array>
#include <string_view>

namespace gossip::experiments {

struct Look {
  std::string_view colour;
  int point_type;  // As gnuplot numbers them.
};

// The algorithms have the first ten to themselves, and the node programs share the others.
inline Look look_of(std::size_t number) {
  constexpr std::size_t kOfAlgorithms = 10;
  constexpr std::array<Look, 15> kLooks{{{"#0072b2", 7},
                                         {"#d55e00", 5},
                                         {"#882255", 9},
                                         {"#56b4e9", 11},
                                         {"#888888", 1},
                                         {"#e69f00", 2},
                                         {"#000000", 6},
                                         {"#cc79a7", 4},
                                         {"#009e73", 13},
                                         {"#332288", 8},
                                         {"#999933", 15},
                                         {"#cc3311", 3},
                                         {"#aa4499", 10},
                                         {"#117733", 12},
                                         {"#663300", 14}}};
  if (number < kOfAlgorithms) return kLooks.at(number);
  return kLooks.at(kOfAlgorithms + (number - kOfAlgorithms) % (kLooks.size() - kOfAlgorithms));
}

}  // namespace gossip::experiments
