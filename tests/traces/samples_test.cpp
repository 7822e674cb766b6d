// The golden files. GOSSIPREF_REWRITE_SAMPLES=1 rewrites them; scripts/test --rewrite-samples sets
// it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/support/output_file.hpp>

namespace gossip::testing {
namespace {

const std::vector<std::pair<std::string, std::string>> kSamples{{"refused-merge", "calls"},
                                                                {"every-step", "calls"},
                                                                {"every-step", "states"},
                                                                {"every-step", "steps"},
                                                                {"baselines", "calls"}};

TEST(Samples, AreWhatTheProgramWrites) {
  for (const auto& [name, level] : kSamples) {
    const std::string golden =
        fmt::format("{}/traces/samples/{}.{}.jsonl", GOSSIPREF_SOURCE_DIR, name, level);
    const std::string written =
        Workspace()
            .run(fmt::format(
                "gossipref run --scenario \"$SOURCE/traces/samples/{}.json\" --trace - --level {}",
                name, level))
            .out;
    if (std::getenv("GOSSIPREF_REWRITE_SAMPLES") != nullptr) write_file(golden, written);
    EXPECT_THAT(written, ::testing::HasSubstr("footer"));
    EXPECT_EQ(written, read_file(golden)) << golden;
  }
}

// A stored trace must open in every later release, so a rewrite leaves these copies alone.
TEST(Samples, OfFormatVersion1StillCheckAndReplay) {
  const Workspace here;
  for (const auto& [name, level] : kSamples) {
    for (const char* command : {"check", "replay"}) {
      const Outcome outcome = here.run(fmt::format(
          "gossipref {} \"$SOURCE/tests/traces/version-1/{}.{}.jsonl\"", command, name, level));
      EXPECT_EQ(outcome.exit, name == "refused-merge" ? 3 : 0) << outcome.out << outcome.error;
    }
  }
}

TEST(Samples, TheTraceInTheDocsReplays) {
  Workspace().output_of(
      R"(grep '^{"record"' "$SOURCE/docs/lookup/traces.md" | grep -v '"arena"' | gossipref replay -)");
}

TEST(Schemas, HoldTheRealOutputAndRefuseTheWrong) {
  const Workspace here;
  const auto validate = [&](const std::string& schema, const std::string& files) {
    return here.run(fmt::format(
        R"(d=$SOURCE/traces/schemas; /usr/bin/python3 -W ignore -m jsonschema --base-uri "file://$d/" )"
        R"($(printf ' -i %s' {}) "$d/{}.schema.json")",
        files, schema));
  };
  here.output_of(R"(set -e; cp "$SOURCE"/traces/samples/*.json .
    for a in cluster1 cluster2 'cluster-push-pull --delta 64' sprint median-counter; do
      gossipref plan $a --n 500 --fail 0.1 --rumor-bits 9 --json > "plan-${a%% *}.json"; done
    for t in "$SOURCE"/traces/samples/*.jsonl; do jq -s . "$t" > "$(basename "$t").array"; done
    seq 0 2 19999 > failed; gossipref run push-pull --n 20000 --failed failed --level steps --trace - | jq -s . > more.array
    grep -q '"more"' more.array
    cp "$SOURCE"/tests/traces/version-2/faults.json .; jq -s . "$SOURCE"/tests/traces/version-3/*.jsonl > faults.array
    echo '{"n": 2, "steps": [{"step": "resize"}]}' > bad-scenario; jq '.[1].round = 0' refused-merge.*.array > bad-trace)");
  for (const Outcome& outcome : {validate("scenario", "*.json"), validate("trace", "*.array")})
    EXPECT_EQ(outcome.exit, 0) << outcome.error;
  EXPECT_THAT(validate("scenario", "bad-scenario").error, ::testing::HasSubstr("is not valid"));
  EXPECT_THAT(validate("trace", "bad-trace").error, ::testing::HasSubstr("is not valid"));
}

// The validator is handed both schemas, and is not told where they lie.
TEST(Schemas, FindEachOtherByTheirIds) {
  const Workspace here;
  here.write("validate.py", R"(import json, sys, jsonschema
run, trace, scenario = (json.load(open(name)) for name in sys.argv[1:])
resolver = jsonschema.RefResolver.from_schema(trace, store={scenario['$id']: scenario})
jsonschema.validate(run, trace, resolver=resolver)
)");
  here.output_of(R"(gossipref run push --n 4 --trace - | jq -s . > run.json
    /usr/bin/python3 -W ignore validate.py run.json "$SOURCE"/traces/schemas/{trace,scenario}.schema.json)");
}

TEST(Schemas, TakeANullWhereverTheReaderDoes) {
  const Workspace here;
  here.write("whole.json", R"({"n": 3, "clusters": [{"leader": 0}], "steps": [{"step": "share"},
    {"step": "check-growth", "from": 1, "factor": "3/2"}]})");
  here.output_of(R"(set -e; schema=$SOURCE/traces/schemas/scenario.schema.json
    jq --slurpfile s "$schema" '($s[0].properties | map_values(null)) + .
      | .clusters[0] += {followers: null, active: null} | .steps[0].senders = null
      | .steps[1].size = null | .steps[] += {comment: null, procedure: null}' whole.json > nulls.json
    cmp <(gossipref run --scenario nulls.json) <(gossipref run --scenario whole.json)
    /usr/bin/python3 -W ignore -m jsonschema -i nulls.json "$schema")");
}

}  // namespace
}  // namespace gossip::testing
