// The limits of a container or a login on the number of processes.
#include "environments.hpp"

namespace gossip::testing {
namespace {

// With no other process in sight.
const std::string kAsUser = "unshare --map-user=1000 --pid --fork --mount-proc ";
const std::string kSixtyProcesses = "exec gossipref run --n 60 --isolate -- ./absent'";

TEST(ProcessLimits, OfAControlGroupCountWhatIsInUse) {
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  Workspace().expect_refusal(
      kUnshare +
          "bash -c 'top=/sys/fs/cgroup; mount -t tmpfs none $top; mkdir $top/pids\n"
          "echo 70 | tee $top/{,pids/}pids.max >log; echo 20 | tee $top/{,pids/}pids.current "
          ">log\n" +
          kSixtyProcesses,
      "the system's limit on processes allows 50");
}

TEST(ProcessLimits, OfAUserAreKept) {
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  Workspace().expect_refusal(kAsUser + "bash -c 'ulimit -u 50; " + kSixtyProcesses,
                             "the system's limit on processes allows 4");
}

TEST(ProcessLimits, CountThreadsAndAreNeverAViolation) {
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  const Workspace here;
  here.write("node.py", R"(import sys, threading, time
for _ in range(9): threading.Thread(target=time.sleep, args=[99], daemon=True).start()
for _ in sys.stdin: print('{"done": true}', flush=True))");
  const auto run = [&](int limit, const std::string& rest) {
    return kAsUser + "prlimit --nproc=" + std::to_string(limit) + " gossipref run --n 4 " + rest;
  };
  here.expect_refusal(run(35, "--isolate -- /usr/bin/python3 node.py"),
                      "3 more processes of 10 threads");
  EXPECT_EQ(here.run(run(50, "--isolate -- /usr/bin/python3 node.py")).exit, 3);
  here.expect_refusal(run(12, "-- false"), "which may be the cause");
  EXPECT_EQ(here.run(run(30, "-- false")).exit, 1);
}

}  // namespace
}  // namespace gossip::testing
