// The scenario's schema and its reader give the same answer to every small change of a good file.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/runs/request_file.hpp>
#include <nlohmann/json.hpp>
#include <regex>

namespace gossip::testing {
namespace {

using nlohmann::json;

const json kGoodScenarios = json::parse(R"([
  {"$schema": "s", "comment": "c", "rounds": 0, "version": 1, "algorithm": "a", "n": 3, "steps": []},
  {"n": 3, "seed": "7", "goal": "none", "delta": 2, "rumor_bits": 9, "steps": ["size"]},
  {"n": 3, "seed": 7, "random_failures": 1, "failed": [], "clusters": [], "steps": []},
  {"n": 3, "random_failures": 0, "failed": [2], "sources": [0], "joined": [0], "pushed": [0], "steps": []},
  {"n": 3, "clusters": [{"leader": 0, "followers": [1], "active": true}], "steps": []},
  {"n": 2, "contacts": [[1, 0]], "picks": [{"round": 1, "node": 0, "id": 1}], "steps": []},
  {"n": 2, "coins": [{"step": 1, "heads": [0]}], "steps": ["size"]},
  {"n": 1, "steps": [{"step": "pull", "procedure": "p", "comment": "c"}]},
  {"n": 1, "steps": [{"step": "seed", "probability": [1, 2]}]},
  {"n": 1, "steps": [{"step": "activate", "probability": "1/2"}]},
  {"n": 1, "steps": [{"step": "volunteer", "probability": 0.5}]},
  {"n": 1, "steps": [{"step": "resize", "size": 2}]},
  {"n": 1, "steps": [{"step": "check-growth", "from": 1, "factor": 1.5, "size": 2}]},
  {"n": 1, "steps": [{"step": "absorb", "choice": "random"}]},
  {"n": 1, "steps": [{"step": "share", "senders": "informed"}]},
  {"n": 1, "steps": [{"step": "gossip", "direction": "pull"}]},
  {"n": 1, "steps": [{"step": "median-counter", "limit": 1, "linger": 0}]},
  {"n": 1, "steps": [{"step": "sprint", "move": "jump"}]},
  {"n": 3, "version": 2, "goal": "informed", "steps": [], "arena": {"max_rounds": 9, "hide_n": true, "assumed_n": 5}},
  {"n": 2, "clusters": [], "joined": [], "pushed": [], "contacts": [null], "coins": [], "picks": [], "arena": {}},
  {"n": 3, "goal": "none", "steps": ["pull"], "arena": {}},
  {"n": 3, "arena": {"faults": {"loss": 0.5, "partition": 2}}},
  {"n": 3, "arena": {"faults": {"loss": "0.5@2", "crash": "0.5@1-2", "crash_busiest": "1@2", "partition": "1-2"}}},
  {"version": 3, "n": 3, "arena": {"faults": {"crash_busiest": "1@2-3", "capacity": 2}}},
  {"n": 3, "arena": {"faults": {"lost_calls": [{"round": 1, "node": 0}], "crashes": [{"round": 1, "node": 0}]}}}
])");

// Beside those of its own type, each place is given one value of every other.
json values_for(const json& old) {
  json values = json::parse(R"([null, true, "word", 1, 0.5, [], [0], {}])");
  const auto add = [&](const char* more) {
    for (const json& value : json::parse(more)) values.push_back(value);
  };
  if (old.is_number()) {
    add(R"([-1, 0, 1.0, 1.5, 1e-20, 2, 3, 30000, 30001, 100000, 100001, 16777216, 16777217,
      2147483648, 2147483649, 4294967295, 4294967296, 9007199254740992, 9007199254740993,
      4611686018427387904, 4611686018427387905, 18446744073709551615, 1e18, 1e30])");
  } else if (old.is_string()) {
    add(R"(["", "0", "2", "2^10", " 1e1 ", "5%", "1/0", "-1", "99999999999999999999", "2-1", "1@1", "2@0",
      "1@x", "informed", "clustered", "newly-informed", "smallest", "push-pull", "spread", "share", "dissolve"])");
  } else if (old.is_array()) {
    add(R"([[[1, 0]], [{"leader": 0}], [{"round": 1, "node": 0, "id": 1}], [{"step": 1, "heads": []}],
      [{"step": "median-counter", "limit": 1, "linger": 0}]])");
    if (!old.empty()) values.push_back(json::array({old.front(), old.front()}));
  }
  return values;
}

void vary(const json& whole, const json::json_pointer& at, std::set<json>& variations) {
  const auto add = [&](const json& value) {
    json changed = whole;
    changed[at] = value;
    variations.insert(std::move(changed));
  };
  const json& old = whole[at];
  add(old);
  for (const json& value : at.empty() ? json::array() : values_for(old)) add(value);
  if (!old.is_structured()) return;
  for (const auto& [key, inner] : old.items()) {
    vary(whole, at / key, variations);
    if (old.is_array()) continue;
    json other = old;
    other.erase(key);
    add(other);
    other[key + "x"] = inner;
    add(other);
  }
}

// Why `run --scenario` refuses it, or nothing. One for node programs, without steps, gets a
// command.
std::string refusal_of(const json& scenario) try {
  const bool needs_command =
      scenario.value("arena", json()).is_object() && scenario.value("steps", json()).empty();
  RunRequest request = read_request(TextInput::from_bytes("s", scenario.dump()),
                                    needs_command ? std::optional("mine") : std::nullopt);
  if (request.played) {
    request.scenario.n = std::min<std::uint64_t>(request.scenario.n, 9);  // Memory is no rule.
    require_runnable(request, {});
  }
  return "";
} catch (const InputError& error) {
  return error.what();
}

// What a schema cannot express, by the reader's words for it.
const std::map<std::string, std::string> kBeyondSchemas{
    {"a node is below n", R"( is \d{1,9}; it must be a node ID)"},
    {"no more than n nodes fail", R"('random_failures' is (\d{1,9}|2147483648);)"},
    {"a row of contacts has another node for each node", "the contacts of round"},
    {"a live node is in one cluster at most", "cluster member"},
    {"coins are for a step that exists", R"(coins are given for step (\d{1,5}|100000);)"},
    {"coins and picks are given once", "the only entry"},
    {"a probability's numerator is at most its denominator",
     R"(step 1, (seed|activate|volunteer)\()"},
    {"a number in a string is in range",
     R"((seed '|is the string ')[0-9][^']*'|'[-0-9@ .%e/^]+' needs)"},
    {"a decimal has few enough places", "1e-20"},
    {"a whole number above 2^53 is written in digits",
     R"(is 1e\+18; it must be a whole number from 1 to (2\^6|18))"},
};

void add_keys(const json& schema, std::set<std::string>& keys) {
  if (!schema.is_structured()) return;
  for (const auto& [key, inner] : schema.items()) {
    if (key == "properties") {
      for (const auto& property : inner.items()) keys.insert(property.key());
    }
    add_keys(inner, keys);
  }
}

TEST(ScenarioSchema, HasNoKeyThatIsNotVaried) {
  std::set<std::string> keys;
  add_keys(json::parse(read_file(GOSSIPREF_SOURCE_DIR "/traces/schemas/scenario.schema.json")),
           keys);
  EXPECT_GT(keys.size(), 40);
  for (const std::string& key : keys)
    EXPECT_THAT(kGoodScenarios.dump(), ::testing::HasSubstr('"' + key + "\":"));
}

TEST(ScenarioSchema, AgreesWithTheReaderButForTheRulesThatItCannotExpress) {
  std::set<json> variations;
  for (const json& good : kGoodScenarios) {
    EXPECT_EQ(refusal_of(good), "");
    vary(good, json::json_pointer(), variations);
  }
  const Workspace here;
  here.write("all", json(variations).dump());
  const json is_valid = json::parse(here.output_of(R"py(/usr/bin/python3 -c '
import json, sys, jsonschema
schema, scenarios = (json.load(open(name)) for name in sys.argv[1:])
print(json.dumps(list(map(jsonschema.Draft202012Validator(schema).is_valid, scenarios))))
' "$SOURCE/traces/schemas/scenario.schema.json" all)py"));
  ASSERT_EQ(is_valid.size(), variations.size());
  std::map<std::string, std::string> unexplained;
  auto answer = is_valid.begin();
  for (const json& scenario : variations) {
    const std::string refusal = refusal_of(scenario);
    if (*answer++ == false) {
      EXPECT_NE(refusal, "") << "only the schema refuses " << scenario;
    } else if (!refusal.empty()) {
      unexplained[scenario.dump()] = refusal;
    }
  }
  for (const auto& [rule, words] : kBeyondSchemas) {
    const std::regex pattern(words);
    const auto fits = [&](const auto& entry) { return std::regex_search(entry.second, pattern); };
    EXPECT_GT(std::erase_if(unexplained, fits), 0) << rule;
  }
  for (const auto& [scenario, refusal] : unexplained)
    ADD_FAILURE() << "only the reader refuses " << scenario << ": " << refusal;
}

TEST(ScenarioLimits, AreThoseOfTheCommandLine) {
  struct Row {
    std::string option;
    std::string keys;  // With # for the value.
    std::uint64_t most;
  };
  const Workspace here;
  for (const auto& [option, keys, most] :
       std::vector<Row>{{"--assume-n #", R"("arena": {"assumed_n": #})", kMaxPlannedNodes},
                        {"--max-rounds #", R"("arena": {"max_rounds": #})", kMaxSteps},
                        {"--delta #", R"("delta": #)", ~std::uint64_t{0}},
                        {"--rumor-bits #", R"("rumor_bits": #)", kMaxRumorBits},
                        {"--seed #", R"("seed": "#")", ~std::uint64_t{0}},
                        {"--source #", R"("sources": [#])", 3},
                        {"--partition #", R"("arena": {"faults": {"partition": #}})", kMaxSteps}}) {
    const auto exits_with = [&, option = option, keys = keys](const std::string& value) {
      here.write("s", R"({"n": 4, )" + replace_all(keys, "#", value) + "}");
      const std::string program = " --no-check -- gossipref node thrift";
      return std::pair(
          here.run("gossipref run --n 4 " + replace_all(option, "#", value) + program).exit,
          here.run("gossipref run --scenario s" + program).exit);
    };
    EXPECT_EQ(exits_with(std::to_string(most)), std::pair(0, 0)) << option;
    const std::string over = most + 1 == 0 ? "18446744073709551616" : std::to_string(most + 1);
    EXPECT_EQ(exits_with(over), std::pair(2, 2)) << option;
    const auto [typed, read] = exits_with("0");
    EXPECT_EQ(typed, read) << option;
  }
  here.output_of(R"(gossipref run thrift --n 4 --assume-n 9 --trace t
    sed 's/"assumed_n":9/"assumed_n":18446744073709551615/' t | tee u | gossipref check - && ! cmp t u)");
}

}  // namespace
}  // namespace gossip::testing
