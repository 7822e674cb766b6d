#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/error_log.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip {
namespace {

constexpr std::size_t kBytesAtEachEnd = std::size_t{32} << 10U;
constexpr std::size_t kLinesAtEachEnd = 8;
constexpr std::size_t kLinesBetween = 8;
constexpr std::size_t kLongestLine = 200;

bool seems_to_name_an_error(std::string_view line) {
  constexpr std::array kSigns{"error",    "exception", "panic",     "assert",  "fatal",
                              "summary:", "traceback", "terminate", "overflow"};
  const std::string lower = lower_case(trim(line).substr(0, kLongestLine));
  // Rust's start with their number and a colon.
  const std::size_t digits = lower.find_first_not_of("0123456789");
  const bool is_numbered =
      digits > 0 && digits != std::string::npos && lower.compare(digits, 2, ": ") == 0;
  const bool is_stack_frame = lower.starts_with("at ") || lower.starts_with('#') || is_numbered;
  return !is_stack_frame && std::ranges::any_of(kSigns, [&](const char* sign) {
    return lower.find(sign) != std::string::npos;
  });
}

// The last such lines are the likeliest to be the crash. The line after one has Rust's message, and
// elsewhere the place.
std::vector<bool> lines_to_show(const std::vector<std::string_view>& lines) {
  std::vector<bool> shown(lines.size());
  std::size_t room = kLinesBetween / 2;
  for (std::size_t at = lines.size(); at-- > 0;) {
    if (at < kLinesAtEachEnd || at + kLinesAtEachEnd >= lines.size()) {
      shown[at] = true;
    } else if (room > 0 && seems_to_name_an_error(lines[at])) {
      shown[at] = shown[at + 1] = true;
      --room;
    }
  }
  return shown;
}

}  // namespace

void ErrorLog::add(std::string_view text) {
  bytes_seen_ += text.size();
  const std::string_view early = text.substr(0, kBytesAtEachEnd - head_.size());
  head_ += early;
  tail_ += text.substr(early.size());
  tail_.erase(0, tail_.size() - std::min(tail_.size(), kBytesAtEachEnd));
}

std::string ErrorLog::text() const {
  const std::uint64_t dropped = bytes_seen_ - head_.size() - tail_.size();
  if (dropped == 0) return head_ + tail_;
  return fmt::format("{}\n[{} not kept]\n{}", head_, counted(dropped, "byte"), tail_);
}

std::string excerpt_of_errors(std::string_view errors) {
  std::vector<std::string_view> lines = split(errors, "\n");
  std::erase_if(lines, [](std::string_view line) { return trim(line).empty(); });
  if (lines.empty()) return "";
  const std::vector<bool> shown = lines_to_show(lines);
  std::string text = "its standard error had:\n";
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (shown[at]) text += "  | " + printable(trim(lines[at]).substr(0, kLongestLine)) + "\n";
    if (!shown[at] && shown[at - 1]) text += "  ...\n";
  }
  return text;
}

}  // namespace gossip
