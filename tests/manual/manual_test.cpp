// The guides do what they show, and every link leads somewhere.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/letters.hpp>
#include <regex>

namespace gossip::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;

const fs::path kRoot = GOSSIPREF_SOURCE_DIR;

struct Block {
  std::string language;
  std::string file;  // The word after the language, for a listing that the reader saves.
  std::string text{};
};

struct Page {
  std::string prose;
  std::vector<Block> blocks;
};

Page page_at(const fs::path& path) {
  Page page;
  bool is_fenced = false;
  const std::string text = read_file(path);
  for (const std::string_view line : split(text, "\n")) {
    if (!line.starts_with("```")) {
      (is_fenced ? page.blocks.back().text : page.prose).append(line).append("\n");
    } else if (!std::exchange(is_fenced, !is_fenced)) {
      const std::vector<std::string_view> words = split(line.substr(3), " ");
      page.blocks.push_back(
          {std::string(words.at(0)), std::string(words.size() > 1 ? words[1] : "")});
    }
  }
  return page;
}

std::vector<fs::path> pages_under(const fs::path& folder) {
  std::vector<fs::path> pages;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  std::sort(pages.begin(), pages.end());
  return pages;
}

// A listing of one Python function takes the place of that function.
void save(const Workspace& here, const Block& listing) {
  if (!listing.text.starts_with("def ")) return here.write(listing.file, listing.text);
  std::string program = here.read(listing.file);
  const std::size_t start = program.find(listing.text.substr(0, listing.text.find('(')));
  here.write(listing.file,
             program.replace(start, program.find("\n\n", start) + 1 - start, listing.text));
}

// A command exits with 0 unless its comment says "exit N". The lines under it start lines of its
// output, in that order, and "..." stands for others.
void follow(const Workspace& here, const Block& transcript) {
  std::string rest;
  for (const std::string_view line : split(transcript.text, "\n")) {
    if (line.starts_with("$ ")) {
      const Outcome outcome = here.run(
          "exec 2>&1; PATH=${PATH%%:*}:/usr/bin:$PATH; export "
          "CMAKE_PREFIX_PATH=$PWD/../installed; " +
          std::string(line.substr(2)));
      const bool names_exit = line.find("# exit ") != std::string_view::npos;
      EXPECT_EQ(outcome.exit, names_exit ? line.back() - '0' : 0) << line << "\n" << outcome.out;
      rest = "\n" + outcome.out;
    } else if (line != "..." && !line.empty()) {
      const std::size_t found = rest.find("\n" + std::string(line));
      ASSERT_NE(found, std::string::npos) << line << "\nis not in:" << rest;
      rest.erase(0, found + 1);
    }
  }
}

class Guide : public ::testing::TestWithParam<fs::path> {};

TEST_P(Guide, DoesWhatItShows) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.output_of(R"(cp -r "$SOURCE"/{examples,proofs} .)");
  int transcripts = 0;
  for (const Block& block : page_at(GetParam()).blocks) {
    if (block.file == "CMakeLists.txt")
      here.output_of(R"(cmake --install "${PATH%%:*}" --prefix "$PWD/../installed")");
    if (!block.file.empty()) {
      save(here, block);
    } else if (block.language == "console") {
      follow(here, block);
      ++transcripts;
    } else if (block.language != "yaml" && block.language != "shell-session") {
      // A shell-session needs Coq, so proofs/own_plan_test.py follows it.
      EXPECT_THAT(read_file(kRoot / ".ci/run"), HasSubstr("stage " + block.text))
          << "nothing runs this";
    }
  }
  EXPECT_GE(transcripts, 3);
}

INSTANTIATE_TEST_SUITE_P(Manual, Guide, ::testing::ValuesIn(pages_under(kRoot / "docs/guides")),
                         [](const auto& guide) {
                           return replace_all(guide.param.stem().string(), "-", "_");
                         });

std::vector<std::string> matches_in(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

// As GitHub makes them.
std::set<std::string> anchors_of(const fs::path& path) {
  std::set<std::string> anchors;
  for (const std::string& heading : matches_in("\n" + page_at(path).prose, "\n#+ (.*)")) {
    anchors.insert(replace_all(
        std::regex_replace(lower_case(heading), std::regex("[^a-z0-9 _-]"), ""), " ", "-"));
  }
  return anchors;
}

TEST(Manual, HasNoBrokenLinkAndTheReadmeLeadsToEveryPage) {
  const std::vector<fs::path> manual = pages_under(kRoot / "docs");
  std::vector<fs::path> pages{kRoot / "README.md", kRoot / "CHANGELOG.md",
                              kRoot / "tests/planted/README.md"};
  pages.insert(pages.end(), manual.begin(), manual.end());
  std::set<fs::path> in_readme;
  for (const fs::path& page : pages) {
    for (const std::string& link : matches_in(page_at(page).prose, R"(\]\(([^):]*)\))")) {
      const std::vector<std::string_view> parts = split(link, "#");
      const fs::path target =
          parts[0].empty() ? page : (page.parent_path() / parts[0]).lexically_normal();
      EXPECT_TRUE(fs::exists(target)) << page << " links to " << link;
      EXPECT_TRUE(parts.size() == 1 || anchors_of(target).contains(std::string(parts[1])))
          << page << " links to " << link;
      if (page == pages.front()) in_readme.insert(target);
    }
  }
  EXPECT_THAT(in_readme, ::testing::IsSupersetOf(manual));
}

TEST(Manual, HasEveryPageThatTheCodeNames) {
  const std::string named = Workspace().output_of(
      R"(cd "$SOURCE" && grep -rIoh --exclude-dir='build*' --exclude-dir=.git 'docs/[a-z/-]*\.md' . | sort -u)");
  const std::vector<std::string_view> pages = split(trim(named), "\n");
  EXPECT_GT(pages.size(), 10);
  for (const std::string_view page : pages) EXPECT_TRUE(fs::exists(kRoot / page)) << page;
}

}  // namespace
}  // namespace gossip::testing
