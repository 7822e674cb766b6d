#include <fmt/format.h>

#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/checking/label.hpp>
#include <gossipref/traces/checking/trust.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

const Caveat kOnlyPossibleCosts{"costs", "the costs, which were only seen to be possible"};
const Caveat kHiddenCalls{"calls", "the calls, which this level does not show"};

// Their coins are their own, and their states imply no calls.
Caveats trusted_of_node_programs(const Run& run) {
  const Level level = run.level();
  std::vector<Caveat> trusted;
  if (level == Level::kSteps)
    trusted.push_back({"states", "the states, and with them who was informed"});
  if (level < Level::kCalls) trusted.insert(trusted.end(), {kOnlyPossibleCosts, kHiddenCalls});
  if (level < Level::kCalls && has_faults(run)) {
    trusted.push_back({"faults", level == Level::kSteps
                                     ? "the losses and the crashes, which this level does not show"
                                     : "the losses, and which nodes were the busiest"});
  }
  trusted.push_back({"locality",
                     "that each node decided from its own lines alone, and when it was done, "
                     "which no trace shows"});
  return {trusted};
}

}  // namespace

void TrustAccount::Origins::add(bool is_seeded, bool is_prescribed) {
  ++seen;
  unseeded += is_seeded ? 0 : 1;
  unprescribed += is_prescribed ? 0 : 1;
}

TrustAccount::TrustAccount(const Run& run) : run_(&run), before_(run.record().states) {}

void TrustAccount::observe() {
  const StepRecord& record = run_->record();
  if (planned_step(run_->scenario(), record.number) == nullptr) return;
  const bool has_states = run_->level() > Level::kSteps;
  luck_.observe(run_->scenario(), before_, record, run_->level());
  observe_contacts();
  observe_coins();
  observe_picks();
  // A trace without states may be wrong about having made no calls.
  has_calls_ = has_calls_ || (has_states ? run_->figures().costs.calls : record.rounds) > 0;
  if (has_states) before_ = record.states;
}

void TrustAccount::observe_contacts() {
  const Scenario& scenario = run_->scenario();
  const StepRecord& record = run_->record();
  const Round round = record.rounds_before + 1;
  if (!scenario.contacts.contains(round) || scenario.n == 1) return;
  if (!makes_random_calls(scenario.steps[record.number - 1].step)) return;
  const auto add = [&](NodeId caller) {
    const NodeId seeded = seeded_contact(scenario.seed, scenario.n, caller, round);
    contacts_.add(contact(scenario, caller, round) == seeded, true);
  };
  if (run_->level() == Level::kSteps) {
    for (const NodeId node : AllNodes{scenario.n}) add(node);
    return;
  }
  for_each_implied_call(scenario, before_, record, [&](const Call& call) {
    if (call.addressing == Addressing::kRandom && call.kind != CallKind::kReply) add(call.from);
  });
}

void TrustAccount::observe_coins() {
  const Scenario& scenario = run_->scenario();
  const StepNumber number = run_->record().number;
  if (!flips_uncertain_coins(scenario.steps[number - 1].step)) return;
  const auto heads = scenario.heads.find(number);
  const bool is_spelled = heads != scenario.heads.end();
  if (run_->level() == Level::kSteps) {
    coins_.is_hidden = true;
    coins_.is_hidden_and_spelled |= is_spelled;
    return;
  }
  for (const auto [node, won] : flips_in(scenario, before_, run_->record())) {
    const bool seeded = seeded_coin(scenario, number, node);
    const bool prescribed = is_spelled ? heads->second.contains(node) : seeded;
    coins_.add(won == seeded, won == prescribed);
    if (!is_spelled || won == prescribed || coins_.contradicted++ > 0) continue;
    coins_.first_contradicted =
        fmt::format("in step {}, the coin of node {} {}", number, words(node),
                    won ? "won, and is not listed" : "lost, and is listed");
  }
}

void TrustAccount::observe_picks() {
  const Scenario& scenario = run_->scenario();
  const StepRecord& record = run_->record();
  if (!makes_picks(scenario.steps[record.number - 1].step)) return;
  if (run_->level() == Level::kSteps) {
    const auto next = scenario.prefers.lower_bound({record.rounds_before + 1, NodeId{0}});
    picks_.is_hidden = scenario.n > 2;
    picks_.is_hidden_and_spelled |=
        next != scenario.prefers.end() && next->first.first <= record.rounds_before + record.rounds;
    return;
  }
  for_each_pick(scenario, before_, record, run_->level(), [&](const Pick& pick) {
    picks_.add(pick.chosen == pick.seeded, pick.chosen == pick.prescribed);
    if (pick.spelled == kNobody || pick.spelled == pick.chosen || picks_.contradicted++ > 0) return;
    picks_.first_contradicted =
        fmt::format("in round {}, node {} took {}, and not {}", pick.round, words(pick.node),
                    words(pick.chosen), words(pick.spelled));
  });
}

void TrustAccount::add_chance_and_label(Caveats& caveats, bool is_replayed) const {
  const auto add = [&](const std::string& noun, const Origins& origins) {
    const std::string subject = noun + "s";
    if (origins.unseeded > 0) {
      caveats.trusted.push_back(
          {subject,
           fmt::format("the {}, which are {}: the seed gives another for {} of {}", subject,
                       origins.unprescribed == 0 ? "spelled out in the header" : "the maker's own",
                       origins.unseeded, counted(origins.seen, noun))});
    } else if (is_replayed && origins.is_hidden_and_spelled) {
      caveats.trusted.push_back({subject, "the " + subject + " that the header spells out"});
    } else if (!is_replayed && origins.is_hidden) {
      caveats.trusted.push_back({subject, "the " + subject + ", which this level does not show"});
    }
    if (origins.contradicted == 0) return;
    caveats.warnings.push_back(
        {subject, fmt::format("the run contradicts {} that the header spells out: {}",
                              counted(origins.contradicted, noun), origins.first_contradicted)});
  };
  add("contact", contacts_);
  add("coin", coins_);
  add("pick", picks_);
  if (auto doubt = doubt_about_label(run_->scenario()))
    caveats.trusted.push_back(std::move(*doubt));
  for (Caveat& doubt : luck_.doubts(kFalseAlarmPerTrace))
    caveats.warnings.push_back(std::move(doubt));
}

Caveats TrustAccount::of_check() const {
  if (rulebook_of(*run_) == Rulebook::kModel) return trusted_of_node_programs(*run_);
  Caveats caveats;
  if (run_->level() == Level::kSteps) {
    if (has_calls_) caveats.trusted.push_back(kOnlyPossibleCosts);
    caveats.trusted.push_back(
        {"states", "the states, and with them the digests and the counts of nodes and clusters"});
  }
  if (run_->level() < Level::kCalls && has_calls_) caveats.trusted.push_back(kHiddenCalls);
  add_chance_and_label(caveats, false);
  return caveats;
}

Caveats TrustAccount::of_replay(Level traced, bool has_unmeasured_fan_in) const {
  Caveats caveats;
  if (has_unmeasured_fan_in)
    caveats.trusted.push_back({"costs", "the fan-in, which this engine did not measure"});
  if (traced > Level::kSteps && run_->level() == Level::kSteps)
    caveats.trusted.push_back(
        {"states", "the trace's states, of which only digests were compared"});
  if (traced == Level::kCalls && run_->level() < Level::kCalls && has_calls_)
    caveats.trusted.push_back({"calls", "the trace's calls, since this engine makes none"});
  add_chance_and_label(caveats, true);
  return caveats;
}

}  // namespace gossip
