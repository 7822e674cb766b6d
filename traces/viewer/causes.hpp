// A page that also says why nodes were left out, for a caller that can make the run again.
#pragma once

#include <gossipref/traces/explaining/strike.hpp>
#include <gossipref/traces/viewer/page.hpp>

namespace gossip {

// Only one that was tested.
struct PageCause {
  NodeId node;
  std::string text;
  std::vector<Strike> faults;
};

// As the other write_page(). `find_causes` is called once, if the whole trace was read, and is a
// miss under faults.
PageResult write_page(Run& trace, std::string_view name, const TextSink& sink,
                      const ProgressCallback& progress, const PageLimits& limits,
                      const std::function<std::vector<PageCause>()>& find_causes);

}  // namespace gossip
