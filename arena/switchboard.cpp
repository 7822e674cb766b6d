#include <fmt/format.h>

#include <gossipref/arena/chance.hpp>
#include <gossipref/arena/switchboard.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {
namespace {

// Nearly every call reads memory that is far from the last, so it is fetched this far ahead.
constexpr std::uint32_t kAhead = 24;

}  // namespace

std::size_t Switchboard::threads_for(std::uint64_t n, unsigned threads) {
  if (n < 4 * kBlock) return 1;
  return threads > 0 ? threads : thread_count();
}

Switchboard::Switchboard(const Scenario& scenario, const FreeStates& start, AddressBook book,
                         const Hosting& hosting, unsigned threads)
    : scenario_(&scenario),
      book_(std::move(book)),
      threads_(threads_for(scenario.n, threads)),
      states_(start),
      blocks_((scenario.n + kBlock - 1) / kBlock),
      intents_(huge_vector<Intent>(scenario.n)),
      placed_(huge_vector<Placed>(0, {}, scenario.n)),
      latest_push_(huge_vector(scenario.n, kNoCall)) {
  if (!hosting.hides_n) told_n_ = hosting.assumed_n.value_or(scenario.n);
  if (hosting.faults) faults_.emplace(*hosting.faults, scenario.seed, start.failed);
  if (faults_) capacity_ = hosting.faults->seeded.most_calls();
  for (const NodeId node : AllNodes{scenario.n}) {
    const bool is_down = start.failed.contains(node);
    if (is_down) intents_[index(node)].is_done = true;
    blocks_[index(node) / kBlock].running += is_down ? 0U : 1U;
  }
}

void Switchboard::for_each_block(const BlockVisit& visit,
                                 const std::function<void()>& beside) const {
  const std::uint64_t n = scenario_->n;
  if (n <= kBlock && !beside) return visit(NodeId{0}, node_at(n));
  std::vector<std::exception_ptr> thrown(blocks_.size() + 1);
  for_each_task(thrown.size(), threads_, [&](std::size_t /*worker*/, std::size_t task) {
    try {
      if (task > 0)
        visit(node_at((task - 1) * kBlock), node_at(std::min<std::uint64_t>(n, task * kBlock)));
      if (task == 0 && beside) beside();
    } catch (...) {
      thrown[task] = std::current_exception();
    }
  });
  for (const std::exception_ptr& exception : thrown) {
    if (exception) std::rethrow_exception(exception);
  }
}

std::vector<NodeId> Switchboard::listeners() const {
  std::vector<NodeId> nodes;
  for (const NodeId node : AllNodes{scenario_->n}) {
    if (is_listening(node)) nodes.push_back(node);
  }
  return nodes;
}

Start Switchboard::start_of(NodeId node) const {
  return {book_[node], told_n_, states_.informed.contains(node),
          draw(scenario_->seed, Stream::kNodeSeed, node), capacity_};
}

void Switchboard::prefetch_call(std::size_t position) const {
  prefetch(&placed_[position]);
  prefetch(&placed_[position].earlier_push);
}

// The latest call to each node, then the one before it, and so on.
void Switchboard::prefetch_mail(std::span<const NodeId> nodes, Mail& mail) const {
  std::vector<std::uint32_t>& calls = mail.positions;
  calls.clear();
  const auto fetch = [&](std::uint32_t position) {
    if (position == kNoCall) return;
    prefetch_call(position);
    calls.push_back(position);
  };
  for (const NodeId node : nodes) {
    fetch(latest_push_[index(node)]);
    fetch(intents_[index(node)].to);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): it grows.
  for (std::size_t next = 0; next < calls.size(); ++next) {
    const Placed& call = placed_[calls[next]];
    for (const NodeId node : {call.message.first(), call.message.second()}) {
      if (node != kNobody) prefetch(&book_.all()[index(node)]);
    }
    fetch(call.earlier_push);
  }
}

// In the order of their senders, the pushes would tell a node something of who called.
Heard Switchboard::heard_by(NodeId node, Mail& mail) const {
  const std::uint32_t own = index(node);
  if (latest_push_[own] == kNoCall && intents_[own].to == kNoCall) return {round_};
  std::vector<std::uint32_t>& positions = mail.positions;
  positions.clear();
  for (auto call = latest_push_[own]; call != kNoCall; call = placed_[call].earlier_push)
    positions.push_back(call);
  if (positions.size() > 1) {
    std::sort(positions.begin(), positions.end(), std::greater<>());
    shuffle_front(std::span(positions), positions.size(), [&](std::uint32_t place) {
      return draw(scenario_->seed, Stream::kInboxOrder, node, round_, NodeId{place});
    });
  }
  if (mail.pushed.size() < positions.size()) mail.pushed.resize(positions.size());
  for (std::size_t nth = 0; nth < positions.size(); ++nth)
    read_payload(placed_[positions[nth]], mail.pushed[nth]);
  const std::uint32_t answer = intents_[own].to;
  if (answer != kNoCall) read_payload(placed_[answer], mail.answer);
  return {round_, std::span(mail.pushed).first(positions.size()),
          answer != kNoCall ? &mail.answer : nullptr};
}

void Switchboard::take(NodeId node, const Move& move) {
  Intent& intent = intents_[index(node)];
  Block& block = blocks_[index(node) / kBlock];
  block.running = block.running + (move.done ? 0 : 1) - (intent.is_done ? 0 : 1);
  latest_push_[index(node)] = kNoCall;
  intent.is_done = move.done;
  intent.to = index(move.to);
  intent.is_pull = move.kind == CallKind::kPull;
  intent.speaks = move.has_say || move.done;
  if (!move.has_say ||
      (move.long_say ? !keep_long_say(node, *move.long_say) : move.say == intent.say))
    return;
  intent.say = move.say;
  intent.is_new_answer = move.to == kNobody || move.kind != CallKind::kPush || scenario_->n == 1;
}

[[gnu::noinline]] bool Switchboard::keep_long_say(NodeId node, const Message& say) {
  listed_ids_ += say.ids.size();
  if (listed_ids_ > kMaxHostedIds + 64 * scenario_->n) {
    throw TooManyIds(fmt::format("the program's lists hold more IDs than the limit of {} in a run",
                                 spell_size(kMaxHostedIds)));
  }
  std::vector<Message>& says = blocks_[index(node) / kBlock].long_says;
  says.resize(std::min<std::uint64_t>(kBlock, scenario_->n));
  return std::exchange(says[index(node) % kBlock], say) != say ||
         !intents_[index(node)].say.is_long();
}

void Switchboard::for_each_new_answer(
    NodeId first, NodeId end, const std::function<void(NodeId, const Message&)>& visit) const {
  const Block& block = blocks_[index(first) / kBlock];
  Message said;
  for (std::uint32_t node = index(first); node < index(end); ++node) {
    const Intent& intent = intents_[node];
    if (!intent.is_new_answer) continue;
    if (!intent.say.is_long()) intent.say.unpack(said);
    visit(NodeId{node}, intent.say.is_long() ? block.long_says[node % kBlock] : said);
  }
}

bool Switchboard::are_all_done() const {
  return std::all_of(blocks_.begin(), blocks_.end(),
                     [](const Block& block) { return block.running == 0; });
}

// Who is called is settled first, so that each block knows where its calls go in the list.
void Switchboard::place_calls() {
  ++round_;
  // A node that crashes is done, and silent.
  for (const NodeId node : faults_ ? faults_->begin_round() : std::vector<NodeId>()) {
    take(node, {.done = true, .has_say = true});
    states_.failed.insert(node);
  }
  for_each_block([&](NodeId first, NodeId end) { settle_calls(first, end); });
  if (capacity_) {
    faults_
        ->turn_away([&](const FaultSchedule::CallVisit& visit) {
          for (const NodeId caller : AllNodes{scenario_->n}) {
            const NodeId callee{intents_[index(caller)].to};
            if (callee != kNobody) visit(caller, callee);
          }
        })
        .for_each([&](NodeId caller) {
          intents_[index(caller)].is_lost = true;
          --blocks_[index(caller) / kBlock].arriving;
          ++blocks_[index(caller) / kBlock].lost;
        });
  }
  std::uint32_t count = 0;
  for (Block& block : blocks_) count += std::exchange(block.arriving, count);
  arrived_ = count;
  for (Block& block : blocks_) count += std::exchange(block.lost, count);
  placed_.resize(count);
  for_each_block([&](NodeId first, NodeId end) { carry_calls(first, end); });
  if (!faults_ || !faults_->counts_arrivals()) return;
  for (const Placed& call : std::span(placed_).first(arrived_)) faults_->count_arrival(call.to);
}

void Switchboard::settle_calls(NodeId first, NodeId end) {
  Block& block = blocks_[index(first) / kBlock];
  block.long_said = block.long_says;
  block.arriving = block.lost = 0;
  for (std::uint32_t caller = index(first); caller < index(end); ++caller) {
    Intent& intent = intents_[caller];
    intent.is_new_answer = false;
    const bool is_random = intent.to == index(kRandomContact);
    if (is_random)
      intent.to = index(scenario_->n > 1 ? contact(*scenario_, NodeId{caller}, round_) : kNobody);
    if (intent.to == index(kNobody)) continue;
    intent.is_direct = !is_random;
    intent.is_lost = faults_ && faults_->is_lost(round_, NodeId{caller}, NodeId{intent.to});
    ++(intent.is_lost ? block.lost : block.arriving);
  }
}

// A lost PUSH still holds its message, which is paid for. A lost PULL brings nothing.
void Switchboard::carry_calls(NodeId first, NodeId end) {
  const Block& block = blocks_[index(first) / kBlock];
  std::uint32_t next_arriving = block.arriving;
  std::uint32_t next_lost = block.lost;
  for (std::uint32_t caller = index(first); caller < index(end); ++caller) {
    if (caller + kAhead < index(end)) {
      const Intent& later = intents_[caller + kAhead];
      if (later.to != index(kNobody) && later.is_pull) prefetch(&intents_[later.to]);
    }
    Intent& intent = intents_[caller];
    if (intent.to == index(kNobody)) continue;
    const bool is_pull = intent.is_pull;
    const Intent& speaker = is_pull ? intents_[intent.to] : intent;
    const bool has_message = speaker.speaks && !(is_pull && intent.is_lost);
    placed_[intent.is_lost ? next_lost++ : next_arriving++] = {
        caller & 0x3FFFFFFFU, is_pull, intent.is_direct, NodeId{intent.to},
        has_message ? speaker.say : PackedMessage()};
    intent.to = kNoCall;
  }
  for (std::uint32_t position = block.arriving; position < next_arriving; ++position) {
    if (position + kAhead < next_arriving && !placed_[position + kAhead].is_pull)
      prefetch(&latest_push_[index(placed_[position + kAhead].to)]);
    deliver(position);
  }
}

// A message with no part is nothing, and is not delivered.
void Switchboard::deliver(std::uint32_t position) {
  Placed& call = placed_[position];
  const NodeId listener = call.is_pull ? NodeId{call.from} : call.to;
  if (call.message.empty() || states_.failed.contains(listener)) return;
  if (call.is_pull) {
    intents_[call.from].to = position;
  } else {
    call.earlier_push =
        __atomic_exchange_n(&latest_push_[index(listener)], position, __ATOMIC_RELAXED);
  }
  if (call.message.has_rumor()) states_.informed.insert_atomically(listener);
}

const Message& Switchboard::long_message_of(const Placed& call) const {
  const std::uint32_t speaker = call.is_pull ? index(call.to) : call.from;
  return blocks_[speaker / kBlock].long_said[speaker % kBlock];
}

void Switchboard::read_payload(const Placed& call, Payload& into) const {
  if (call.message.is_long()) return address(long_message_of(call), book_, into);
  into.ids.clear();
  for (const NodeId node : {call.message.first(), call.message.second()}) {
    if (node != kNobody) into.ids.push_back(book_[node]);
  }
  call.message.unpack_all_but_ids(into);
}

RoundCalls Switchboard::calls() const {
  return {arrived_, placed_.size(),
          [this](std::size_t position, std::span<Call> into) {
            for (Call& call : into) {
              const Placed& placed = placed_[position++];
              call.round = round_;
              call.from = NodeId{placed.from};
              call.to = placed.to;
              call.kind = placed.is_pull ? CallKind::kPull : CallKind::kPush;
              call.addressing = placed.is_direct ? Addressing::kDirect : Addressing::kRandom;
              if (placed.message.is_long()) {
                call.message = long_message_of(placed);
              } else {
                placed.message.unpack(call.message);
              }
            }
          },
          [this](std::size_t position) { prefetch_call(position); }};
}

}  // namespace gossip::arena
