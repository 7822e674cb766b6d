// Mistakes of tuned code: floating point, products that overflow, and draws that lose bits.
#include <algorithm>
#include <planted/tuned_network.hpp>

namespace gossip::planted {
namespace {

using Whole = std::uint64_t;

template <typename Real>
Real real(Whole value) {
  return static_cast<Real>(value);
}
template <typename Real>
Whole whole(Real value) {
  return static_cast<Whole>(value);
}

// Each stands in for scale(drawn, bound).
const std::vector<std::pair<std::string, Whole (*)(Whole, Whole)>> kScalings{
    {"top-32-bits", [](Whole drawn, Whole bound) { return scale(drawn >> 32U << 32U, bound); }},
    {"top-53-bits", [](Whole drawn, Whole bound) { return scale(drawn >> 11U << 11U, bound); }},
    {"double",
     [](Whole drawn, Whole bound) {
       return whole(real<double>(drawn) * 0x1p-64 * real<double>(bound));
     }},
    {"one-less", [](Whole drawn, Whole bound) { return scale(drawn - 1, bound); }},
    {"one-more", [](Whole drawn, Whole bound) { return scale(drawn + 1, bound); }}};

void add_draws(TuningBugs& bugs) {
  for (const auto& [name, scaling] : kScalings) {
    for (const char* step : {"recruit", "absorb", "merge-down", "pull", "push-rumor", "pull-rumor",
                             "gossip", "median-counter", "sprint"}) {
      bugs.push_back({"contact-from", step, name, taking(step, {.contact_rank = scaling})});
    }
    const auto coin = [scaled = scaling](Whole drawn, Fraction probability) {
      return scaled(drawn, probability.denominator) < probability.numerator;
    };
    for (const char* step : {"seed", "activate", "volunteer"})
      bugs.push_back({"coin-from", step, name, taking(step, {.coin = coin})});
  }
  for (const char* step : {"recruit", "absorb"}) {
    for (const unsigned bits : {16U, 32U, 40U}) {
      bugs.push_back({"pick-from", step, "top-" + std::to_string(bits) + "-bits",
                      taking(step, {.lot = [=](Whole drawn) { return drawn >> (64 - bits); }})});
    }
  }
}

template <typename Real>
bool stops_in(Whole members, Whole earlier, Fraction factor) {
  return real<Real>(members) <
         real<Real>(factor.numerator) / real<Real>(factor.denominator) * real<Real>(earlier);
}

template <typename Number>
bool stops_by_products(Whole members, Whole earlier, Fraction factor) {
  return static_cast<Number>(members * factor.denominator) <
         static_cast<Number>(factor.numerator * earlier);
}

using GrowthTest = bool (*)(Whole members, Whole earlier, Fraction factor);

Engine testing_growth(GrowthTest stops) {
  return rewriting<step::CheckGrowth>(1, [stops](const step::CheckGrowth& check, Rules& rules) {
    rules.hear = [=, hear = rules.hear](Node& node, const Inbox& inbox, const Coins& coins) {
      hear(node, inbox, coins);
      if (!node.leads() || !node.active || inbox.size() + 1 < check.from) return;
      Whole earlier = node.joined ? 0 : 1;
      for (const Message& message : inbox) earlier += message.flag == false ? 1U : 0U;
      const bool goes_on = !stops(inbox.size() + 1, earlier, check.factor);
      if (node.note.flag != goes_on) node.note = {.ids = IdList(node.id), .flag = goes_on};
    };
  });
}

void add_growth_tests(TuningBugs& bugs) {
  for (const auto& [name, stops] : std::vector<std::pair<std::string, GrowthTest>>{
           {"float", stops_in<float>},
           {"double", stops_in<double>},
           {"double-products", stops_by_products<double>},
           {"16-bit-products", stops_by_products<std::uint16_t>},
           {"32-bit-products", stops_by_products<std::uint32_t>},
           {"63-bit-products", stops_by_products<std::int64_t>},
           {"64-bit-products", stops_by_products<std::uint64_t>}}) {
    bugs.push_back({"growth-test-in", "check-growth", name, testing_growth(stops)});
  }
}

// How a split works out k from m and s, and the rank of part j from j, m and k.
struct Arithmetic {
  std::string name;
  Whole (*rank)(Whole part, Whole members, Whole parts) =
      [](Whole part, Whole members, Whole parts) { return part * members / parts; };
  Whole (*count)(Whole members, Whole size) = [](Whole members, Whole size) {
    return members / size;
  };
};

template <typename Real>
void add_in(std::vector<Arithmetic>& list, const std::string& type) {
  list.push_back({type + "-stride", [](Whole part, Whole members, Whole parts) {
                    return whole(real<Real>(part) * (real<Real>(members) / real<Real>(parts)));
                  }});
  list.push_back({type + "-stride-but-last", [](Whole part, Whole members, Whole parts) {
                    const Real stride = real<Real>(members) / real<Real>(parts);
                    return part == parts ? members : whole(real<Real>(part) * stride);
                  }});
  list.push_back({type + "-share", [](Whole part, Whole members, Whole parts) {
                    return whole(real<Real>(part) / real<Real>(parts) * real<Real>(members));
                  }});
  list.push_back({.name = type + "-reciprocal", .count = [](Whole members, Whole size) {
                    return whole(real<Real>(members) * (1 / real<Real>(size)));
                  }});
}

template <typename Number>
Whole rank_by_product(Whole part, Whole members, Whole parts) {
  return whole(static_cast<Number>(part * members) / static_cast<Number>(parts));
}

template <Whole Most>
Whole at_most(Whole members, Whole size) {
  return std::min(Most, members / size);
}

void add_splits(TuningBugs& bugs) {
  std::vector<Arithmetic> list{
      {"16-bit-product",
       [](Whole part, Whole members, Whole parts) { return part * members % 0x10000 / parts; }},
      {"float-product", rank_by_product<float>},
      {"32-bit-product", rank_by_product<std::uint32_t>},
      {.name = "256-leaders", .count = at_most<256>},
      {.name = "4096-leaders", .count = at_most<4096>},
      {.name = "65536-leaders", .count = at_most<65'536>}};
  add_in<float>(list, "float");
  add_in<double>(list, "double");
  for (const Arithmetic& arithmetic : list) {
    const Cuts cuts = [arithmetic](Whole members, ClusterSize size) {
      const Whole parts = std::max<Whole>(1, arithmetic.count(members, size));
      std::vector<Whole> ranks;
      for (Whole part = 1; part <= parts; ++part)
        ranks.push_back(std::clamp<Whole>(arithmetic.rank(part, members, parts), 1, members));
      return ranks;
    };
    bugs.push_back({"split-with", "resize", arithmetic.name, cutting_at<step::Resize>(cuts)});
    bugs.push_back(
        {"split-with", "check-growth", arithmetic.name, cutting_at<step::CheckGrowth>(cuts)});
  }
}

}  // namespace

TuningBugs rounding_bugs() {
  TuningBugs bugs;
  add_draws(bugs);
  add_growth_tests(bugs);
  add_splits(bugs);
  return bugs;
}

}  // namespace gossip::planted
