#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {
namespace {

Fraction read_fraction(const Field& field) {
  if (field.json().is_array() && field.json().size() == 2) {
    const std::vector<Field> parts = field.elements();
    return {parts[0].whole(0, kMaxExactInteger), parts[1].whole(1, kMaxExactInteger)};
  }
  // The library prints the shortest decimal that reads back the same, which is what was typed.
  const std::optional<Fraction> typed = field.json().is_string() ? read_number(field.text())
                                        : field.json().is_number()
                                            ? read_number(field.json().dump())
                                            : std::nullopt;
  if (typed && std::max(typed->numerator, typed->denominator) <= kMaxExactInteger) return *typed;
  field.refuse("a fraction of numbers up to 2^53, such as [1, 8], \"1/8\" or 0.125");
}

Seed read_seed(const Field& field) {
  if (field.json().is_string())
    return Seed{parse_whole(field.text(), "seed", 0, ~std::uint64_t{0})};
  if (field.json().is_number() && field.json() > kMaxExactInteger) {
    field.refuse("a string, since a JSON number above 2^53 may have been rounded on its way");
  }
  return Seed{field.whole(0, kMaxExactInteger)};
}

Step kind_named(const Field& name) {
  const std::vector<Step> kinds = every_kind_of_step();
  std::vector<std::string_view> names;
  names.reserve(kinds.size());
  for (const Step& kind : kinds) names.push_back(name_of(kind));
  return kinds[name.choice(names)];
}

class ScenarioReader {
 public:
  explicit ScenarioReader(UnknownKeys unknown_keys) : unknown_keys_(unknown_keys) {}

  Scenario read(const Field& object) {
    if (const auto version = object.find("version"))
      require_known_version(*version, kFormatVersion);
    allow(object, {"version", "algorithm", "n",          "seed",    "rounds",
                   "goal",    "delta",     "rumor_bits", "failed",  "random_failures",
                   "sources", "clusters",  "joined",     "pushed",  "contacts",
                   "coins",   "picks",     "steps",      "comment", "$schema",
                   "arena"});
    scenario_.n = object["n"].whole(1, kMaxNodes);
    if (const auto field = object.find("seed")) scenario_.seed = read_seed(*field);
    if (const auto field = object.find("algorithm")) scenario_.algorithm = field->text();
    if (const auto field = object.find("goal"))
      scenario_.goal = static_cast<Goal>(field->choice(kGoalNames));
    if (const auto field = object.find("delta")) scenario_.delta = field->whole(1);
    if (const auto field = object.find("rumor_bits"))
      scenario_.rumor_bits = field->whole(1, kMaxRumorBits);
    read_start(object);
    read_chance(object);
    const Field steps = object["steps"];
    for (const Field& step : steps.elements()) scenario_.steps.push_back(read_step(step));
    validate(scenario_);
    return std::move(scenario_);
  }

 private:
  void allow(const Field& object, const std::vector<std::string_view>& keys) const {
    if (unknown_keys_ == UnknownKeys::kRefuse) object.allow_only(keys);
  }

  [[nodiscard]] std::vector<NodeId> nodes_or_none(const Field& object, std::string_view key) const {
    const auto field = object.find(key);
    return field ? field->nodes(scenario_.n) : std::vector<NodeId>();
  }

  template <typename Read>
  static void for_each_in(const Field& object, std::string_view key, const Read& read_element) {
    if (const auto list = object.find(key)) {
      for (const Field& element : list->elements()) read_element(element);
    }
  }

  void read_start(const Field& object) {
    scenario_.failed = nodes_or_none(object, "failed");
    scenario_.joined = nodes_or_none(object, "joined");
    scenario_.pushed = nodes_or_none(object, "pushed");
    if (const auto field = object.find("random_failures"))
      scenario_.random_failures = field->whole(0, scenario_.n);
    if (const auto field = object.find("sources")) scenario_.sources = field->nodes(scenario_.n);
    for_each_in(object, "clusters", [&](const Field& entry) {
      allow(entry, {"leader", "followers", "active"});
      Cluster cluster{entry["leader"].node(scenario_.n), nodes_or_none(entry, "followers"),
                      entry.flag("active")};
      std::erase(cluster.followers, cluster.leader);
      scenario_.clusters.push_back(std::move(cluster));
    });
  }

  void read_chance(const Field& object) {
    const std::uint64_t n = scenario_.n;
    Round round = 0;
    for_each_in(object, "contacts", [&](const Field& row) {
      ++round;
      if (!row.json().is_null()) scenario_.contacts[round] = row.nodes(n);
    });
    for_each_in(object, "coins", [&](const Field& entry) {
      allow(entry, {"step", "heads"});
      const std::vector<NodeId> heads = entry["heads"].nodes(n);
      if (!scenario_.heads.try_emplace(entry["step"].whole32(1), heads.begin(), heads.end())
               .second) {
        entry.refuse("the only entry for its step");
      }
    });
    for_each_in(object, "picks", [&](const Field& entry) {
      allow(entry, {"round", "node", "id"});
      if (!scenario_.prefers
               .try_emplace({entry["round"].whole32(1), entry["node"].node(n)}, entry["id"].node(n))
               .second) {
        entry.refuse("the only entry for its round and node");
      }
    });
  }

  [[nodiscard]] PlannedStep read_step(const Field& entry) const {
    if (entry.json().is_string()) {
      kind_named(entry);
      const nlohmann::json spelled{{"step", entry.json()}};
      return read_step(Field(spelled));
    }
    PlannedStep planned{kind_named(entry["step"])};
    const auto expect = [&](std::vector<std::string_view> keys) {
      keys.insert(keys.end(), {"step", "procedure", "comment"});
      allow(entry, keys);
    };
    const Overloaded read_parameters{
        [&]<typename Kind>(Kind& kind) {
          if constexpr (requires { kind.probability; }) {
            expect({"probability"});
            kind.probability = read_fraction(entry["probability"]);
          } else if constexpr (requires { kind.size; }) {
            expect({"size"});
            kind.size = entry["size"].whole(1, kMaxExactInteger);
          } else {
            static_assert(std::is_empty_v<Kind>);
            expect({});
          }
        },
        [&](step::CheckGrowth& check) {
          expect({"from", "factor", "size"});
          check = {entry["from"].whole(1, kMaxExactInteger), read_fraction(entry["factor"])};
          if (const auto size = entry.find("size")) check.size = size->whole(1, kMaxExactInteger);
        },
        [&](step::Absorb& absorb) {
          expect({"choice"});
          absorb.choice = static_cast<step::Absorb::Choice>(entry["choice"].choice(kChoiceNames));
        },
        [&](step::Gossip& gossip) {
          expect({"direction"});
          gossip.direction =
              static_cast<step::Gossip::Direction>(entry["direction"].choice(kDirectionNames));
        },
        [&](step::MedianCounter& median) {
          expect({"limit", "linger"});
          median = {
              static_cast<std::uint32_t>(entry["limit"].whole(1, step::MedianCounter::kMost)),
              static_cast<std::uint32_t>(entry["linger"].whole(0, step::MedianCounter::kMost))};
        },
        [&](step::Sprint& sprint) {
          expect({"move"});
          sprint.move = static_cast<step::Sprint::Move>(entry["move"].choice(kMoveNames));
        },
        [&](step::Share& share) {
          expect({"senders"});
          if (const auto senders = entry.find("senders")) {
            share.senders = static_cast<step::Share::Senders>(senders->choice(kSendersNames));
          }
        }};
    std::visit(read_parameters, planned.step);
    if (const auto procedure = entry.find("procedure")) planned.procedure = procedure->text();
    return planned;
  }

  UnknownKeys unknown_keys_;
  Scenario scenario_;
};

}  // namespace

Scenario scenario_from_json(const Field& object, UnknownKeys unknown_keys) {
  return ScenarioReader(unknown_keys).read(object);
}

Step step_from_json(const Field& entry) {
  const nlohmann::json scenario{{"n", 1}, {"steps", nlohmann::json::array({entry.json()})}};
  return scenario_from_json(Field(scenario), UnknownKeys::kIgnore).steps.front().step;
}

void read_scenario_file(TextInput input, const std::function<void(const Field&)>& read) {
  JsonStream stream(std::move(input));
  const std::optional<nlohmann::json> object = stream.next();
  if (!object) stream.fail("the file is empty; 'gossipref plan ... --json' prints a scenario");
  if (object->contains("record"))
    stream.fail("this is a trace, not a scenario; use 'gossipref replay'");
  try {
    read(Field(*object));
  } catch (const InputError& error) {
    stream.fail(error.what());
  }
  if (stream.next()) stream.fail("a second object follows the scenario; give exactly one");
}

Scenario read_scenario(TextInput input) {
  Scenario scenario;
  read_scenario_file(std::move(input), [&](const Field& object) {
    if (object.find("arena"))
      throw InputError("this scenario is for node programs, and only 'run' and 'fuzz' take it");
    scenario = scenario_from_json(object, UnknownKeys::kRefuse);
  });
  return scenario;
}

}  // namespace gossip
