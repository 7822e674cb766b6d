#include <fmt/format.h>

#include <gossipref/arena/switchboard.hpp>
#include <gossipref/arena/wire/node_process.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/format.hpp>
#include <thread>

namespace gossip::arena {
namespace {

constexpr std::string_view kAboutLogs =
    "standard output is for one answer to each line: send log lines to standard error";

WireError surplus(std::string_view line, std::size_t answered) {
  return {fmt::format("it wrote more lines than it was sent, and {} was left over; {}", quote(line),
                      kAboutLogs),
          answered, false, true};
}

std::optional<WireError> try_to_read(const NodeProcess::Read& read, std::size_t position,
                                     std::string_view line) {
  try {
    read(position, line);
    return std::nullopt;
  } catch (const TooManyIds&) {
    throw;
  } catch (const StrayText&) {
    return WireError{
        fmt::format("it wrote {}, which is no JSON object; {}", quote(line), kAboutLogs), position};
  } catch (const InputError& error) {
    return WireError{fmt::format("it answered {}: {}", quote(line), error.what()), position};
  }
}

}  // namespace

NodeProcess::NodeProcess(const ExternalProgram& program, Dialogue::Log log)
    : timeout(program.timeout),
      dialogue_(program.command, own_environment(), std::move(log)),
      most_unanswered_(program.is_sent_one_line_at_a_time ? 1 : ~std::size_t{0}) {}

std::optional<WireError> NodeProcess::exchange(std::size_t lines, const Write& write,
                                               const Read& read) {
  constexpr std::size_t kPipeBytes = std::size_t{1} << 16U;
  std::size_t written = 0;
  std::size_t answered = 0;
  std::optional<WireError> failure;
  const auto listen = [&] {
    const std::size_t before = answered;
    take_lines([&](std::string_view line) {
      failure = answered == written ? surplus(line, answered) : try_to_read(read, answered++, line);
      return !failure;
    });
    if (failure || answered == lines) return Dialogue::Turn::kContent;
    if (dialogue_.unsent.empty()) {
      while (written < lines && written - answered < most_unanswered_ &&
             dialogue_.unsent.size() < kPipeBytes)
        write(written++, dialogue_.unsent);
    }
    // Waking for each line that a program flushes would cost more than reading it.
    constexpr std::size_t kMany = 256;
    if (answered > before && answered - before < kMany && written - answered > kMany)
      std::this_thread::sleep_for(std::chrono::microseconds(500));
    return answered > before ? Dialogue::Turn::kProgress : Dialogue::Turn::kWaiting;
  };
  was_asked_ |= lines > 0;
  const Dialogue::End end = dialogue_.hold({timeout, kMaxRecordBytes}, listen);
  if (end == Dialogue::End::kExited) {
    dialogue_.output += '\n';
    listen();
  }
  if (failure || answered == lines) return failure;
  rule_out_limit_on_processes();
  return WireError{why_it_fell_short(end, answered, lines), answered,
                   end != Dialogue::End::kExited};
}

std::optional<WireError> NodeProcess::finish() {
  const Dialogue::Limits limits{std::min<Dialogue::Seconds>(timeout, std::chrono::seconds(2)),
                                kMaxRecordBytes};
  dialogue_.end_input();
  const Dialogue::End end = dialogue_.hold(limits, [&] {
    if (trim(dialogue_.output).empty()) dialogue_.output.clear();
    return dialogue_.output.empty() ? Dialogue::Turn::kWaiting : Dialogue::Turn::kContent;
  });
  const std::string_view rest = trim(dialogue_.output);
  if (!rest.empty()) return surplus(rest.substr(0, rest.find('\n')), 0);
  if (was_asked_ && !dialogue_.has_read_anything())
    return WireError{"it never read a line from its standard input"};
  if (end == Dialogue::End::kTimedOut) return std::nullopt;
  if (auto cause = dialogue_.misconduct(end, limits)) return WireError{std::move(*cause)};
  const std::optional<ChildProcess::Ending>& ending = dialogue_.ending();
  if (!ending || ending->number == 0) return std::nullopt;
  return WireError{ending->words() + " at the end of its input; exit with 0 there"};
}

void NodeProcess::take_lines(const std::function<bool(std::string_view)>& take) {
  const std::string_view output = dialogue_.output;
  std::size_t start = 0;
  for (std::size_t end = output.find('\n', searched_); end != std::string_view::npos;
       end = output.find('\n', start)) {
    const std::string_view line = trim(without_byte_order_mark(output.substr(start, end - start)));
    start = end + 1;
    if (!line.empty() && !take(line)) break;
  }
  dialogue_.output.erase(0, start);
  searched_ = dialogue_.output.size();
}

std::string NodeProcess::why_it_fell_short(Dialogue::End end, std::size_t answered,
                                           std::size_t lines) const {
  const std::optional<ChildProcess::Ending>& ending = dialogue_.ending();
  std::string cause = fmt::format(
      "{}. It had answered {} of the last {}",
      dialogue_.misconduct(end, {timeout, kMaxRecordBytes}).value_or(ending ? ending->words() : ""),
      answered, counted(lines, "line"));
  if (end != Dialogue::End::kTimedOut) return cause;
  if (!trim(dialogue_.output).empty())
    return fmt::format("{}, and written {} with no line end", cause, quote(dialogue_.output));
  return cause + "; flush after each answer, and skip none, which would shift those after it";
}

}  // namespace gossip::arena
