#include "output/evidence.hpp"

#include <fmt/format.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::cli {

std::string save_before_shrinking(ProgressBar& bar,
                                  const std::function<void(const std::string&)>& save) {
  std::string folder = evidence_path(".", "");
  try {
    save(folder);
    bar.erase();
    say(fmt::format("note: a case failed, and is saved in {}/; looking into it\n",
                    printable(folder)));
  } catch (const InputError&) {
    // The verdict comes first. Saving it then gives the cause.
  }
  return folder;
}

}  // namespace gossip::cli
