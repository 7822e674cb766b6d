#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::testing {
namespace {

TEST(Printable, DisarmsTerminalCodesAndKeepsLetters) {
  EXPECT_EQ(printable("a\x1B[2J\n\xC2\x9B\xFF\xC3\xA9"), "a\\x1b[2J\\x0a\\xc2\\x9b\\xff\xC3\xA9");
  EXPECT_EQ(escape_markup("<a b='&'>\x01"), "&#60;a b=&#39;&#38;&#39;&#62;\\x01");
}

TEST(ShellWord, ComesBackUnchangedFromTheShell) {
  for (const char* text :
       {"plain", "", "a b", "it's $(id) `id` \\ \"", "line\nbreak's \\n", "~", "a=b"}) {
    EXPECT_EQ(Workspace().output_of("printf %s " + shell_word(text)), text);
  }
}

TEST(OutputFile, LeavesTheOlderFileUntilItCommits) {
  const Workspace here;
  here.write("file", "old");
  {
    OutputFile abandoned(here.path("file"));
    abandoned.write(std::string(1U << 20U, 'x'));
  }
  EXPECT_EQ(here.output_of("ls -A; cat file; ln -s file link"), "file\nold");
  write_file(here.path("link"), "new");
  EXPECT_EQ(here.output_of("test -L link && cat file"), "new");
}

TEST(Memory, LeavesOutWhatTheGroupUsesButNotItsCache) {
  const Workspace here;
  here.output_of(
      "mkdir -p proc/self sys/fs/cgroup; echo 0::/ >proc/self/cgroup; cd sys/fs/cgroup\n"
      "echo 5000 >memory.max; echo 4000 >memory.current");
  EXPECT_EQ(available_memory(here.path(".")), 1000);
  here.write("sys/fs/cgroup/memory.stat", "anon 1500\ninactive_file 2000\nactive_file 500\n");
  EXPECT_EQ(available_memory(here.path(".")), 3500);
}

TEST(Cores, HeedTheTightestQuota) {
  const Workspace here;
  here.output_of(
      "mkdir -p proc/self sys/fs/cgroup/{a/b,cpu}; echo 0::/a/b >proc/self/cgroup\n"
      "echo max 100000 >sys/fs/cgroup/a/b/cpu.max");
  EXPECT_GT(cpu_quota(here.path(".")), 1e9);
  here.write("sys/fs/cgroup/a/cpu.max", "150000 100000\n");
  EXPECT_EQ(cpu_quota(here.path(".")), 1.5);
  here.write("proc/self/cgroup", "3:cpu,cpuacct:/hidden\n");
  here.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  here.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_GT(cpu_quota(here.path(".")), 1e9);
  here.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cpu_quota(here.path(".")), 0.5);
}

TEST(Memory, HeedsTheTightestControlGroup) {
  const Workspace here;
  here.output_of(
      "mkdir -p proc/self sys/fs/cgroup/a/b sys/fs/cgroup/memory; echo 'MemAvailable: 9000 kB' > "
      "proc/meminfo");
  EXPECT_EQ(available_memory(here.path(".")), 9000 * 1024);
  here.output_of(
      "echo 0::/a/b > proc/self/cgroup; cd sys/fs/cgroup; echo max > a/b/memory.max; echo 5000 > "
      "a/memory.max");
  EXPECT_EQ(available_memory(here.path(".")), 5000);
  here.output_of(
      "echo 4:memory:/hidden > proc/self/cgroup; echo 700 > "
      "sys/fs/cgroup/memory/memory.limit_in_bytes");
  EXPECT_EQ(available_memory(here.path(".")), 700);
}

}  // namespace
}  // namespace gossip::testing
