// A log is there however the run ends.
#include "environments.hpp"

namespace gossip::testing {
namespace {

TEST(Log, IsWrittenWhileTheProgramHangsAndOutlivesSigkill) {
  const Workspace here;
  here.write("log", "of an older and longer run");
  here.output_of(kAwait + R"(
    gossipref run --n 2 --timeout 100 --log log -- sh -c 'printf stuck >&2; while read line; do :; done' &
    await 'grep -q stuck log'
    kill -KILL $!; wait $!; test $? = 137)");
  EXPECT_EQ(here.read("log"), "stuck");
  EXPECT_EQ(here.output_of("ls -A | grep -c partial || true"), "0\n");
}

TEST(Log, OfAnOlderRunIsKeptIfTheProgramCannotStart) {
  const Workspace here;
  here.write("log", "older");
  here.expect_refusal("gossipref run --n 2 --log log -- ./absent", "cannot start");
  EXPECT_EQ(here.read("log"), "older");
}

}  // namespace
}  // namespace gossip::testing
