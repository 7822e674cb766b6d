// The command `fuzz`, where it is given a protocol.
#include <fmt/format.h>

#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <gossipref/support/text/junit.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"
#include "output/early_evidence.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

fuzzing::Subject subject_from(const Arguments& arguments) {
  const Protocol protocol = protocol_from(arguments);
  say(notes_on_scope(arguments, {protocol}, Purpose::kRun));
  if (protocol.has_plan() && arguments.has("--delta"))
    throw InputError("here --delta is for node programs; leave it out, and a plan gets its least");
  if (protocol.is_command()) require_startable(arguments.text("COMMAND"));
  return {options_of(protocol, arguments), {.program = program_from(arguments)}};
}

fuzzing::Campaign campaign_from(const Arguments& arguments) {
  fuzzing::Campaign campaign{.seed = arguments.seed()};
  if (const auto seconds = arguments.whole_if_given("--seconds", 1, 1'000'000'000)) {
    campaign.time = std::chrono::seconds(*seconds);
    campaign.cases = ~std::uint64_t{0};
  }
  campaign.cases =
      arguments.whole_if_given("--cases", 1, ~std::uint64_t{0}).value_or(campaign.cases);
  campaign.most_nodes = arguments.whole_if_given("--max-n", 2, fuzzing::kMostFuzzedNodes)
                            .value_or(campaign.most_nodes);
  return campaign;
}

fuzzing::RepeatAdvice advice_for(const Arguments& arguments, const fuzzing::Subject& subject,
                                 const fuzzing::Discovery& failure, const std::string& folder) try {
  save_discovery(subject, failure.smallest, folder);
  return {folder, command_to_fuzz_again(arguments, folder + "/scenario.json", !failure.repeats),
          built_in_class() ? own_name() : "gossipref", command_text(arguments)};
} catch (const InputError& error) {
  say(fmt::format("not saved: {}\n", error.what()));
  return {};
}

}  // namespace

Exit fuzz_a_protocol(const Arguments& arguments) {
  using namespace fuzzing;
  JunitFile junit("fuzz", arguments);
  const Subject subject = junit.await([&] { return subject_from(arguments); });
  std::string folder;
  const CampaignResult totals = junit.await([&] {
    ProgressBar bar("fuzzing");
    Campaign campaign = campaign_from(arguments);
    campaign.before_shrinking = [&](const Attempt& failure) {
      folder =
          save_before_shrinking(bar, [&](const std::string& path) { save_case(failure, path); });
    };
    return fuzz_protocol(subject, campaign, bar.callback());
  });
  Exit exit = totals.untried.empty() ? Exit::kHeld : Exit::kMissed;
  RepeatAdvice advice;
  if (totals.failure) {
    exit = totals.failure->smallest.flaw == Flaw::kViolation ? Exit::kBroken : Exit::kMissed;
    advice = advice_for(arguments, subject, *totals.failure, folder);
  }
  const JunitCase all{std::string(subject.setting.protocol.name()), totals.seconds,
                      failure_text(totals, advice)};
  return junit.deliver(exit, junit_document("fuzz", {all}),
                       (arguments.has("--json") ? campaign_json : campaign_text)(totals, advice));
}

}  // namespace gossip::cli
