// Whether somebody's program is still the one that made a row. The files that its command names are
// a hint, which misses an import or a build behind `make`. So a few rows are also made again.
#pragma once

#include <gossipref/experiments/row.hpp>
#include <gossipref/runs/engines.hpp>

namespace gossip::experiments {

// For each word of a command, the file that it names, or "". That may be a Java class or a Python
// module.
using NamedFiles = std::vector<std::string>;
NamedFiles files_named_by(const std::vector<std::string>& command);
// The same without those that the program writes, such as its log, as one small run shows.
NamedFiles files_of_program(const Method& method, const Setting& like);

bool broke_the_wire(const Row& row);
// Whatever was checked, and whatever the version is called.
bool have_same_figures(Row one, Row other);

struct Recheck {
  enum class Answer {
    kSame,
    kChanged,
    kUnknown,  // It does not repeat itself, or no row can be made again here.
    kBroken,   // It broke the wire this time.
  };
  Answer answer = Answer::kSame;
  std::vector<Row> made{};        // The last is the one that decided.
  std::string violations_text{};  // Of a broken wire.
};

// Makes again the rows `first`, and up to five of `rows`: the longest, and four across the sizes.
// Apart from the smallest, it takes none with over 1,024 nodes that is a tenth of their work.
Recheck make_again(const std::vector<Row>& first, std::vector<Row> rows, const Method& method);

}  // namespace gossip::experiments
