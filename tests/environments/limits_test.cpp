// The limits of a container or a login on the number of processes.
#include "environments.hpp"

namespace gossip::testing {
namespace {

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
  Workspace().expect_refusal("unshare --map-user=1000 bash -c 'ulimit -u 50; " + kSixtyProcesses,
                             "the system's limit on processes allows 50");
}

}  // namespace
}  // namespace gossip::testing
