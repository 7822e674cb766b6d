// docs/tutorial.md does what it shows.
#include <gossipref/support/numbers.hpp>

#include "arena.hpp"

namespace gossip::testing {
namespace {

// A later listing takes the place of the function `act`.
void edit_node(const Workspace& here, const std::string& listing) {
  if (!listing.starts_with("def act")) return here.write("node.py", listing);
  std::string program = here.read("node.py");
  const std::size_t start = program.find("def act");
  here.write("node.py", program.replace(start, program.find("\n\n", start) + 1 - start, listing));
}

int follow_transcript(const Workspace& here, const std::string& transcript) {
  int commands = 0;
  Outcome last;
  for (const std::string_view line : split(transcript, "\n")) {
    if (line.starts_with("$ ")) {
      last = here.run("PATH=${PATH%%:*}:/usr/bin:$PATH; " + std::string(line.substr(2)));
      ++commands;
    } else if (line != "...") {
      EXPECT_THAT(last.out + last.error, HasSubstr(std::string(line)));
    }
  }
  return commands;
}

TEST(Tutorial, LeadsFromAnEmptyFileToAPlot) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  const std::string page = read_file(GOSSIPREF_SOURCE_DIR "/docs/tutorial.md");
  int commands = 0;
  for (std::size_t at = page.find("\n```"); at != std::string::npos;
       at = page.find("\n```", at + 1)) {
    const std::size_t start = page.find('\n', at + 1) + 1;
    const bool is_listing = page.compare(at + 4, 6, "python") == 0;
    at = page.find("\n```", start);
    const std::string block = page.substr(start, at + 1 - start);
    if (is_listing) edit_node(here, block);
    if (!is_listing) commands += follow_transcript(here, block);
  }
  EXPECT_EQ(commands, 7);
  EXPECT_THAT(here.read("report/trade-off.svg"), HasSubstr("mine"));
}

}  // namespace
}  // namespace gossip::testing
