#include <fmt/format.h>

#include <gossipref/cli/main.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/interrupt.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/status/activity.hpp>
#include <new>
#include <system_error>

#include "commands/commands.hpp"
#include "output/junit_file.hpp"

namespace {

std::chrono::milliseconds heartbeat_interval() {
  constexpr const char* kVariable = "GOSSIPREF_PROGRESS_SECONDS";
  const char* const text = std::getenv(kVariable);
  if (text == nullptr || *text == '\0') return std::chrono::seconds(30);
  const std::optional<gossip::Fraction> seconds = gossip::read_number(text);
  if (seconds && seconds->of(1) <= 1'000'000) return std::chrono::milliseconds(seconds->of(1000));
  throw gossip::InputError(
      fmt::format("{} is no time; use up to 1000000 seconds, or 0 for never", kVariable));
}

void build_in(const std::string& name, const gossip::arena::NodeClass& nodes, bool tests_locality) {
  const char* objection = name.starts_with('-') || name.find(',') != std::string::npos
                              ? "has a comma, or starts with a dash"
                          : gossip::own_protocol(name)
                              ? "is the name of one of our own protocols"
                              : gossip::experiments::objection_to_label(name);
  if (objection != nullptr) {
    throw gossip::InputError(fmt::format("the name {} in main_with() {}; choose another",
                                         gossip::quote(name), objection));
  }
  gossip::built_in_class().emplace(name, nodes, tests_locality);
}

}  // namespace

int gossip::arena::detail::main_with_class(const std::string& name, const NodeClass* nodes,
                                           int argc, char** argv) {
  using namespace gossip::cli;
  const auto stop = [](Exit exit, const char* kind, const char* cause) {
    gossip::say(fmt::format("gossipref: {}{}\n", kind, cause));
    return static_cast<int>(exit);
  };
  gossip::occupy_standard_streams();
  try {
    // First, since its snapshot must have no threads. Nodes on the wire are tested by their host.
    if (nodes != nullptr) build_in(name, *nodes, argc < 2 || argv[1] != std::string_view("node"));
    gossip::clean_up_on_interrupt();
    const gossip::Heartbeat heartbeat(heartbeat_interval());
    const std::vector<Command> commands{
        run_command(),     plan_command(),       contacts_command(), replay_command(),
        check_command(),   diff_command(),       explain_command(),  view_command(),
        fuzz_command(),    verify_command(),     conform_command(),  node_command(),
        vectors_command(), lowerbound_command(), sweep_command(),    report_command(),
        gate_command(),
    };
    return static_cast<int>(dispatch(commands, {argv + 1, argv + argc}));
  } catch (const gossip::InputError& error) {
    withdraw_earlier_junit({argv + 1, argv + argc}, error.what());
    return stop(Exit::kBadInput, "", error.what());
  } catch (const std::bad_alloc&) {
    return stop(Exit::kBadInput, "", "out of memory; use a smaller n");
  } catch (const std::system_error& error) {
    return stop(Exit::kBadInput, "the system refused: ", gossip::printable(error.what()).c_str());
  } catch (const std::exception& error) {
    return stop(Exit::kBroken, "internal error, please report it: ", error.what());
  }
}
