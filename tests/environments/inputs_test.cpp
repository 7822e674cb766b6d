// Input that is compressed, mistyped, or has been through a spreadsheet.
#include "environments.hpp"

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

TEST(Gzip, ReadsAsThePlainFileInEveryReader) {
  const Workspace here;
  here.output_of(
      "gossipref run cluster2 --n 300 --trace trace; gossipref plan push --n 9 --json >scenario\n"
      "echo 3,5 >failed; gossipref sweep push --n 9 --seeds 3 -o runs");
  for (const auto& [command, file] :
       std::vector<std::pair<std::string, std::string>>{{"check FILE", "trace"},
                                                        {"check - <FILE", "trace"},
                                                        {"diff trace FILE", "trace"},
                                                        {"run --scenario FILE", "scenario"},
                                                        {"run push --n 9 --failed FILE", "failed"},
                                                        {"report FILE -o page", "runs"}}) {
    // In two members, as `cat` joins them.
    here.output_of(replace_all("{ head -c 2 F | gzip; tail -c +3 F | gzip; } >packed", "F", file));
    EXPECT_EQ(here.output_of("gossipref " + replace_all(command, "FILE", "packed")),
              here.output_of("gossipref " + replace_all(command, "FILE", file)));
  }
}

TEST(Gzip, DamageAndExcessAreRefused) {
  const Workspace here;
  here.output_of("gossipref run cluster2 --n 300 --trace - | gzip >whole.gz");
  here.expect_refusal("head -c 3000 whole.gz >cut.gz; gossipref check cut.gz", "cut short");
  here.expect_refusal("{ head -c -8 whole.gz; printf 12345678; } >bad.gz; gossipref check bad.gz",
                      "damaged gzip");
  here.expect_refusal(
      "head -c 16M /dev/zero | tr '\\0' ' ' | gzip >part.gz\n"
      "for _ in {1..100}; do cat part.gz; done >bomb.gz; gossipref check bomb.gz",
      "limit");
}

TEST(Gzip, OtherCompressionsAreNamed) {
  const Workspace here;
  for (const auto& [start, name] :
       std::vector<std::pair<std::string, std::string>>{{"\x28\xB5\x2F\xFD", "zstd"},
                                                        {"\xFD\x37zXZ", "xz"},
                                                        {"BZh9", "bzip2"},
                                                        {"PK\x03\x04", "zip"}}) {
    here.write("packed", start + "rest of it");
    here.expect_refusal("gossipref check packed", "compressed with " + name);
  }
}

TEST(InvalidJson, GetsItsPlaceAndAHint) {
  const Workspace here;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"n": 4, "active": True})", "column 20, at 'True}'"},
           {R"({"n": 4, "active": True})", "json.dumps"},
           {"\n  {'n': 4}", "column 4"},
           {"{\n \"\xC3\xA9\": None}", "line 2: not valid JSON in column 7, at 'None}'"},
           {R"({"n": 4, "steps": [],})", "remove the comma"},
           {R"({"n": 4 "steps": []})", R"(column 9, at '"steps")"},
           {R"({"n": NaN})", "no such value"}}) {
    here.write("s.json", text);
    here.expect_refusal("gossipref run --scenario s.json", cause);
  }
  const Outcome outcome = here.run("gossipref conform -- sh -c '" + kOurs + " | sed s/true/True/'");
  EXPECT_THAT(outcome.out, HasSubstr("at 'True"));
}

TEST(GroupedDigits, AreNotTakenForAList) {
  const Workspace here;
  for (const char* command :
       {"sweep push --seeds 1 -o - --n 1,024", "sweep push --seeds 1 -o - --n 65,536",
        "sweep push --seeds 1 -o - --n 16..1,000,000", "sweep push --seeds 1.000 -o - --n 4",
        "lowerbound --n 4,096", "run push --n 2000 --source 1,024"})
    here.expect_refusal(std::string("gossipref ") + command, "thousands separator");
  EXPECT_EQ(here.output_of("gossipref sweep push --seeds 1 -o - --n 64,128,256 | cut -d, -f2"),
            "n\n64\n128\n256\n");
}

// What is no grouped number in a cell of a CSV is none in an option or a list of nodes either.
TEST(GroupedDigits, AreTheSameEverywhere) {
  const Workspace here;
  const auto exits_on = [&](const std::string& number) {
    return here.output_of("echo " + number + R"( > number
      gossipref plan push --n $(<number) &>/dev/null; echo -n $?
      gossipref plan push --n 2000 --failed number &>/dev/null; echo -n $?)");
  };
  for (const char* number : {"1024.000", "1.500e3", "1.5e3", "12.00", "12.0000"})
    EXPECT_EQ(exits_on(number), "00") << number;
  for (const char* number : {"1.000", "999.000", "1,024", "1.024.000"})
    EXPECT_EQ(exits_on(number), "22") << number;
}

TEST(SpreadsheetErrors, AreNotTakenForComments) {
  const Workspace here;
  for (const char* list : {"3\n#DIV/0!\n5\n", "3,#DIV/0!,5\n", "#N/A\n3\n", "3\n\"#REF!\"\n",
                           "node;why\n3;x\n#WERT!;y\n"}) {
    here.write("failed", list);
    here.expect_refusal("gossipref run push --n 9 --failed failed", "spreadsheet's error");
  }
  here.write("failed", "#SPARE\n3 # down!\n5 #rack-2\n");
  EXPECT_EQ(here.output_of("gossipref run push --n 9 --failed failed --json | jq .alive"), "7\n");
}

}  // namespace
}  // namespace gossip::testing
