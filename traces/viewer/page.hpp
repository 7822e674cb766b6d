// A trace as one web page that needs nothing else. docs/lookup/viewer.md says what it shows.
#pragma once

#include <gossipref/traces/check.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {

// These bound the page's size, and the memory that making it takes beyond checking the trace.
struct PageLimits {
  std::uint64_t nodes = 4096;  // Above this n, the page has only curves.
  std::uint64_t arrows = 512;  // Above this n, it draws only the calls of marked nodes.
  std::size_t bytes = std::size_t{16} << 20U;  // For each of the states, the calls and the notes.
};

struct PageResult {
  CheckResult check;
  std::vector<std::string> omissions;  // What the page leaves out and why, in sentences.
};

// Takes a fresh trace to its end, and only then writes the page. Throws InputError if the trace is
// damaged. `name` is what the page calls the trace.
PageResult write_page(Run& trace, std::string_view name, const TextSink& sink,
                      const ProgressCallback& progress = no_progress,
                      const PageLimits& limits = {});

}  // namespace gossip
