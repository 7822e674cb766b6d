// Every kind of output path, in every command that writes one.
#include "environments.hpp"

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

// Those of a JUnit file, which differ from run to run.
std::string without_times(std::string text) {
  const std::string key = " time=\"";
  for (std::size_t at = text.find(key); at != std::string::npos; at = text.find(key, at))
    text.erase(at, text.find('"', at + key.size()) + 1 - at);
  return text;
}

// Its parameter is a command that writes to PATH, and may read t.jsonl.
class EveryWriter : public ::testing::TestWithParam<std::string> {
 protected:
  EveryWriter() {
    here_.output_of("gossipref run cluster2 --n 200 --trace t.jsonl; " + to("plain"));
    text_ = written("plain");
  }

  static std::string to(const std::string& path) {
    return "gossipref " + replace_all(GetParam(), "PATH", path);
  }
  [[nodiscard]] const Workspace& here() const { return here_; }
  [[nodiscard]] std::string written(const std::string& name) const {
    return without_times(here_.read(name));
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  Workspace here_;
  std::string text_;
};

TEST_P(EveryWriter, AddsToADescriptor) {
  for (const char* path : {"/dev/stderr 2>>log", "/dev/fd/7 7>>log", "/proc/self/fd/7 7>>log",
                           "/dev/stdout >>log", "link 7>>log"}) {
    here().output_of("ln -sf /dev/fd/7 link; echo earlier >log; " + to(path));
    EXPECT_THAT(written("log"), StartsWith("earlier\n" + text())) << path;
  }
}

TEST_P(EveryWriter, KeepsItsReportOutOfTheFile) {
  for (const char* path : {"-", "/dev/stdout", "/dev/fd/1", "/dev/fd/7 7>&1"})
    EXPECT_EQ(without_times(here().output_of(to(path))), text()) << path;
}

TEST_P(EveryWriter, KeepsLinksAndMakesFolders) {
  here().output_of("touch one; ln one two; ln -s later soft; " + to("one") + " && " + to("soft") +
                   " && test -L soft && " + to("new/folder/file"));
  for (const char* name : {"two", "later", "new/folder/file"})
    EXPECT_EQ(written(name), text()) << name;
}

TEST_P(EveryWriter, WritesAMountedFileInAReadOnlyFolder) {
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  here().write("inside",
               "mkdir locked; touch a b mounted locked/file\n"
               "mount --bind a mounted\n"
               "mount --bind locked locked; mount -o remount,bind,ro locked\n"
               "mount --bind b locked/file\n" +
                   to("mounted") + "\n" + to("locked/file"));
  here().output_of(kUnshare + "bash -e inside");
  EXPECT_EQ(written("a"), text());
  EXPECT_EQ(written("b"), text());
  EXPECT_EQ(here().output_of("find . -name '*.partial'"), "");
}

// The pipe is full before the command starts.
TEST_P(EveryWriter, WaitsForANonBlockingPipe) {
  const std::string piped =
      here().output_of("{ dd if=/dev/zero bs=4096 count=64 oflag=nonblock 2>/dev/null; " + to("-") +
                       "; } | { sleep 0.5; tr -d '\\0'; }");
  EXPECT_EQ(without_times(piped), text());
}

INSTANTIATE_TEST_SUITE_P(Paths, EveryWriter,
                         ::testing::Values("run cluster2 --n 200 --trace PATH",
                                           "view t.jsonl -o PATH",
                                           "sweep push --n 9 --seeds 3 --threads 1 -o PATH",
                                           "lowerbound --n 16 --seeds 2 -o PATH",
                                           "conform --cases 10 --steps seed --junit PATH -- " +
                                               kOurs));

TEST(Paths, AnInputIsNeverTheOutput) {
  const Workspace here;
  here.output_of(
      "gossipref plan push --n 4 --json >s.json; ln -s s.json link; cp s.json copy\n"
      "gossipref vectors --cases 3 -o v; echo 'exit 0' >candidate.sh");
  for (const char* command : {"conform --scenario s.json --junit s.json -- true",
                              "conform --scenario s.json --junit link -- true",
                              "conform --scenario - --junit s.json -- true <s.json",
                              "conform --vectors v --junit v/SHA256SUMS -- true",
                              "conform --junit candidate.sh -- sh candidate.sh",
                              "run --scenario - --trace s.json <s.json"})
    here.expect_refusal(std::string("gossipref ") + command, "is also the input");
  here.expect_refusal("gossipref conform --junit ./candidate.sh", "there is no command");
  here.output_of("cmp s.json copy && cd v && sha256sum --check SHA256SUMS");
  EXPECT_EQ(here.read("candidate.sh"), "exit 0\n");
}

TEST(Paths, AnOptionIsNeverTakenForAFile) {
  const Workspace here;
  here.expect_refusal("gossipref run push --n 4 --trace --json", "--trace needs its FILE");
  here.expect_refusal("gossipref sweep push --n 4 --seeds 1 -o --fan-in", "-o needs its CSV");
  here.expect_refusal("gossipref conform --junit -- true", "--junit needs its FILE");
  here.expect_refusal("gossipref conform --timeout -- true", "SECONDS, but '--' follows\n");
  EXPECT_EQ(here.output_of("ls -A"), "");
  here.output_of("gossipref run push --n 4 --trace ./--json && test -s ./--json");
}

// No file may grow, but pipes may.
TEST(Paths, TheVerdictOutlivesEvidenceThatCannotBeSaved) {
  const Outcome outcome = Workspace().run(
      "(ulimit -f 0; gossipref conform --junit /dev/fd/7 -- sh -c 'cat; exit 5' 7>&1 2>&1) | cat");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, HasSubstr(R"(failures="1")"));
  EXPECT_THAT(outcome.out, HasSubstr("\nnot saved: cannot write"));
  EXPECT_THAT(outcome.out, HasSubstr("FAIL"));
}

TEST(Paths, TheJunitFileOutlivesAVerdictThatCannotBePrinted) {
  const Workspace here;
  EXPECT_EQ(here.run("gossipref conform --junit out.xml -- false >/dev/full").exit, 1);
  EXPECT_THAT(here.read("out.xml"), HasSubstr(R"(failures="1")"));
}

TEST(ReplacedFile, KeepsItsAccessListAndInheritsNone) {
  const Workspace here;
  // User 1234 may write, and the group nothing.
  here.write("lists.py", R"(import os, struct, sys
entries = [(1, 6, -1), (2, 6, 1234), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
if len(sys.argv) > 1:
    value = struct.pack('<I', 2) + b''.join(struct.pack('<HHi', *each) for each in entries)
    os.setxattr('listed', 'system.posix_acl_access', value)
    os.setxattr('.', 'system.posix_acl_default', value.replace(b'\xd2\x04', b'\xd3\x04'))
for name in 'listed', 'plain':
    print(os.stat(name).st_mode, [(key, os.getxattr(name, key)) for key in os.listxattr(name)]))");
  const Outcome before = here.run("touch listed plain; /usr/bin/python3 lists.py set");
  if (before.error.find("not supported") != std::string::npos)
    GTEST_SKIP() << "this file system has no access lists";
  ASSERT_THAT(before.out, ::testing::HasSubstr("posix_acl_access"));
  EXPECT_EQ(here.output_of("for name in listed plain; do gossipref run push --n 2 --trace $name "
                           ">/dev/null; test -s $name || exit; done; /usr/bin/python3 lists.py"),
            before.out);
}

}  // namespace
}  // namespace gossip::testing
