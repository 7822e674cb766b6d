// The command `fuzz`, where it is given a protocol.
#include <fmt/format.h>

#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <gossipref/support/text/junit.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

fuzzing::Subject subject_from(const Arguments& arguments) {
  if (arguments.has("--scenario"))
    throw InputError("a protocol's cases are drawn; to repeat one, use run --scenario");
  const Protocol protocol = protocol_from(arguments);
  say(notes_on_scope(arguments, {protocol}, Company::kAlone));
  if (protocol.is_external()) require_startable(arguments.text("COMMAND"));
  return {options_of(protocol, arguments), {.program = program_from(arguments)}};
}

fuzzing::Campaign campaign_from(const Arguments& arguments) {
  constexpr std::uint64_t kMostNodes = std::uint64_t{1} << 16U;
  fuzzing::Campaign campaign{.seed = arguments.seed()};
  if (const auto seconds = arguments.whole_if_given("--seconds", 1, 1'000'000'000)) {
    campaign.time = std::chrono::seconds(*seconds);
    campaign.cases = ~std::uint64_t{0};
  }
  campaign.cases =
      arguments.whole_if_given("--cases", 1, ~std::uint64_t{0}).value_or(campaign.cases);
  campaign.most_nodes =
      arguments.whole_if_given("--max-n", 2, kMostNodes).value_or(campaign.most_nodes);
  return campaign;
}

fuzzing::Keepsake keepsake_of(const Arguments& arguments, const fuzzing::Subject& subject,
                              const fuzzing::Attempt& failure) try {
  const std::string folder = save_discovery(subject, failure);
  std::string repeat =
      fmt::format("{} run --scenario {}", own_name(), shell_word(folder + "/scenario.json"));
  if (arguments.has("--isolate")) repeat += " --isolate";
  if (arguments.has("--timeout")) repeat += " --timeout " + shell_word(arguments.text("--timeout"));
  return {folder, arguments.has("COMMAND") ? repeat + " -- " + command_text(arguments) : repeat};
} catch (const InputError& error) {
  say(fmt::format("not saved: {}\n", error.what()));
  return {};
}

}  // namespace

Exit fuzz_a_protocol(const Arguments& arguments) {
  using namespace fuzzing;
  JunitFile junit("fuzz", arguments);
  const Subject subject = junit.await([&] { return subject_from(arguments); });
  const Tally tally = junit.await([&] {
    ProgressBar bar("fuzzing");
    return fuzz_protocol(subject, campaign_from(arguments), bar.callback());
  });
  Exit exit = Exit::kHeld;
  Keepsake keepsake;
  if (tally.failure) {
    exit = tally.failure->smallest.flaw == Flaw::kViolation ? Exit::kBroken : Exit::kMissed;
    keepsake = keepsake_of(arguments, subject, tally.failure->smallest);
  }
  const JunitCase all{std::string(subject.setting.protocol.name()), tally.seconds,
                      failure_text(tally, keepsake)};
  return junit.deliver(exit, junit_document("fuzz", {all}),
                       (arguments.has("--json") ? tally_json : tally_text)(tally, keepsake));
}

}  // namespace gossip::cli
