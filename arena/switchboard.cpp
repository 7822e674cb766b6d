#include <gossipref/arena/chance.hpp>
#include <gossipref/arena/switchboard.hpp>

namespace gossip::arena {

Switchboard::Switchboard(const Scenario& scenario, const States& start, const Hosting& hosting)
    : scenario_(&scenario),
      has_failed_(scenario.n),
      is_source_(scenario.n),
      intents_(scenario.n),
      mailboxes_(scenario.n) {
  if (!hosting.hides_n) told_n_ = hosting.assumed_n.value_or(scenario.n);
  if (hosting.faults) faults_.emplace(*hosting.faults, scenario.seed, start);
  for (const NodeId node : start.nodes()) {
    has_failed_[node] = start[node].failed;
    is_source_[node] = start[node].informed;
    if (!start[node].failed) listeners_.push_back(node);
  }
}

Start Switchboard::start_of(NodeId node) const {
  return {node, told_n_, is_source_[node], seed_of_node(scenario_->seed, node)};
}

// In the order of their senders, the pushes would tell a node something of who called.
Heard Switchboard::heard_by(NodeId node) {
  const Mailbox& mailbox = mailboxes_[node];
  inbox_.clear();
  for (auto call = mailbox.latest_push; call != kNoCall; call = earlier_push_[call])
    inbox_.push_back(calls_[call].message);
  shuffle_front(std::span(inbox_), inbox_.size(), [&](std::uint32_t place) {
    return draw_for(Use::kInboxOrder, scenario_->seed, index(node), round_, place);
  });
  return {round_, inbox_,
          mailbox.own_pull == kNoCall ? nullptr : &calls_[mailbox.own_pull].message};
}

void Switchboard::take(NodeId node, Action action) {
  Intent& intent = intents_[node];
  running_ = running_ + (action.done ? 0 : 1) - (intent.is_done ? 0 : 1);
  intent.is_done = action.done;
  intent.call = action.call;
  intent.to = action.to;
  intent.speaks = action.say || action.done;
  if (!action.say || *action.say == intent.say) return;
  intent.say = std::move(*action.say);
  if (action.call != CallKind::kPush || scenario_->n == 1) new_answerers_.push_back(node);
}

// A node that crashes is done, and silent.
void Switchboard::begin_faults() {
  lost_.clear();
  crashed_ = faults_->begin_round();
  for (const NodeId node : crashed_) {
    take(node, {.say = Message{}, .done = true});
    has_failed_[node] = true;
  }
}

// Who is called is settled first, so that the reads of their answers can overlap.
void Switchboard::place_calls(std::vector<Call>& calls) {
  ++round_;
  if (faults_) begin_faults();
  new_answerers_.clear();
  const std::size_t first = calls.size();
  for (const NodeId caller : listeners_) {
    const Intent& intent = intents_[caller];
    const bool is_random = intent.to == kRandomContact;
    if (!intent.call || (is_random && scenario_->n == 1)) continue;
    calls.push_back({round_, caller, is_random ? contact(*scenario_, caller, round_) : intent.to,
                     *intent.call, is_random ? Addressing::kRandom : Addressing::kDirect});
    if (!faults_) continue;
    if (!faults_->is_lost(calls.back())) {
      faults_->count_arrival(calls.back().to);
      continue;
    }
    if (intent.call == CallKind::kPush && intent.speaks) calls.back().message = intent.say;
    lost_.push_back(std::move(calls.back()));
    calls.pop_back();
  }
  for (Call& call : std::span(calls).subspan(first)) {
    if (const Message* said = say_of(call.speaker())) call.message = *said;
  }
  calls_ = std::span(calls).subspan(first);
  sort_mail();
}

// A message with no part is nothing, and is not delivered.
void Switchboard::sort_mail() {
  std::fill(mailboxes_.begin(), mailboxes_.end(), Mailbox{});
  earlier_push_.resize(calls_.size());
  for (std::uint32_t position = 0; position < calls_.size(); ++position) {
    const Call& call = calls_[position];
    if (call.message.empty()) continue;
    if (call.kind == CallKind::kPull) {
      mailboxes_[call.from].own_pull = position;
    } else if (!has_failed_[call.to]) {
      earlier_push_[position] = std::exchange(mailboxes_[call.to].latest_push, position);
    }
  }
  listeners_.clear();
  for (const NodeId node : intents_.nodes()) {
    if (mailboxes_[node].latest_push != kNoCall || !intents_[node].is_done)
      listeners_.push_back(node);
  }
}

}  // namespace gossip::arena
