#include <gmock/gmock.h>

#include <gossipref/support/gnuplot.hpp>

namespace gossip::testing {

using ::testing::HasSubstr;

TEST(Gnuplot, KeepsAnyTextAsText) {
  const std::string text = R"('a\' "1 `echo b` @macro 2^4_x \n)";
  EXPECT_THAT(plot_svg("macro = 'c'\nplot x title " + gnuplot_string(text)), HasSubstr(text));
}

TEST(Gnuplot, ARejectedScriptIsReported) {
  EXPECT_THAT([] { plot_svg("nonsense"); },
              ::testing::ThrowsMessage<std::runtime_error>(HasSubstr("invalid command")));
}

}  // namespace gossip::testing
