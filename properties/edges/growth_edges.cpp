// The test m * denominator < numerator * e: at and beside a tie, and with products past each width.
#include <fmt/format.h>

#include <gossipref/properties/edges/starts.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::edges {
namespace {

ClusterShape grown(std::uint64_t earlier, std::uint64_t members) {
  return {members, members - earlier};
}

// The factor with terms just below 2^bits whose products differ by exactly `excess`, which is 1 or
// -1. Needs a growth in lowest terms.
Fraction beside(Fraction growth, unsigned bits, std::int64_t excess) {
  for (std::uint64_t denominator = (two_to(bits) - 2) / growth.numerator * growth.denominator;;
       --denominator) {
    const std::uint64_t product =
        growth.numerator * denominator + static_cast<std::uint64_t>(excess);
    if (product % growth.denominator == 0) return {product / growth.denominator, denominator};
  }
}

// Each cluster in turn must go on twice, and then stop.
Edge near_ties(unsigned bits) {
  Steps steps;
  std::vector<ClusterShape> shapes;
  for (const Fraction growth : {Fraction{1, 1}, {11, 10}, {9, 7}, {5, 3}, {25, 11}, {3, 1}}) {
    shapes.push_back(grown(growth.denominator, growth.numerator));
    const std::uint64_t times = (two_to(bits) - 1) / growth.numerator;
    const Fraction tie{growth.numerator * times, growth.denominator * times};
    for (const Fraction factor : {beside(growth, bits, -1), tie, beside(growth, bits, 1)})
      steps.emplace_back(step::CheckGrowth{1, factor});
  }
  return from_shapes(fmt::format("check-growth beside a tie, in {} bits", bits), steps, shapes);
}

// Exact ties, of which floating point breaks some: 11 / 10 * 50 is above 55.
Edge small_ties() {
  Steps steps;
  std::vector<ClusterShape> shapes;
  for (const Fraction factor : {Fraction{13, 12}, {11, 10}, {9, 7}, {4, 3}, {7, 5}, {15, 7}}) {
    steps.emplace_back(step::CheckGrowth{1, factor});
    for (std::uint64_t times = 1; times <= 9; ++times)
      shapes.push_back(grown(factor.denominator * times, factor.numerator * times));
  }
  return from_shapes("check-growth at exact ties", steps, shapes);
}

// The terms fit in `bits`, and the products do not.
Edge wrapping_products(unsigned bits) {
  std::vector<ClusterShape> shapes;
  for (std::uint64_t members = 1; members <= 30; ++members)
    shapes.push_back({members, members / 3});
  shapes.push_back({5, 5});
  const std::uint64_t top = two_to(bits) - 1;
  return from_shapes(fmt::format("check-growth with products past {} bits", bits),
                     {step::CheckGrowth{1, {0, top}}, step::CheckGrowth{1, {top / 3, top}},
                      step::CheckGrowth{1, {top, top / 10 * 7}}, step::CheckGrowth{1, {top, 1}}},
                     shapes);
}

// Each of the three counts crosses the width in its turn, where the cluster only just goes on or
// only just stops.
void add_counts(Edges& edges, unsigned bits) {
  const std::uint64_t members = two_to(bits) + 3;
  const std::uint64_t most = members - 2;
  edges.push_back(from_shapes(
      fmt::format("check-growth from {} members", most),
      {step::CheckGrowth{1, {members, most}}, step::CheckGrowth{members, {members + 1, most}}},
      {grown(most, members), grown(4, 7)}));
  edges.push_back(from_shapes(fmt::format("check-growth by {} members", most),
                              {step::CheckGrowth{members, {members, 2}, members / 3}},
                              {grown(2, members), grown(4, 7)}));
}

}  // namespace

Edges growth_edges() {
  Edges edges{
      small_ties(), near_ties(26), near_ties(31), near_ties(53),
      // numerator * e passes 2^63 and 2^64, and m * denominator stays below.
      from_shapes("check-growth with products past 64 bits",
                  {step::CheckGrowth{1, {kMaxExactInteger - 1, two_to(52)}}}, {{1100}, {2100}}),
      // The first leaves the cluster alone, and the second would split it if it kept that size.
      from_shapes("check-growth without a size after one with a size",
                  {step::CheckGrowth{9, {1, 1}, 2}, step::CheckGrowth{1, {1, 1}}}, {{4}})};
  for (const unsigned bits : {7U, 15U, 31U, 53U}) edges.push_back(wrapping_products(bits));
  for (const unsigned bits : {8U, 16U}) add_counts(edges, bits);
  return edges;
}

}  // namespace gossip::edges
