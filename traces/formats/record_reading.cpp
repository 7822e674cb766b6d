#include <charconv>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/hosting_json.hpp>
#include <gossipref/traces/formats/record_reading.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

Digest read_digest(const Field& field) {
  const std::string& digits = field.text();
  std::uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  if (digits.size() != 16 || std::from_chars(digits.data(), end, value, 16).ptr != end)
    field.refuse("16 hexadecimal digits");
  return Digest{value};
}

Violation read_violation(const Field& entry, const Run& run) {
  const bool is_of_nodes = run.hosting().has_value();
  const Invariant last = has_faults(run) ? Invariant::kModelCrash
                         : is_of_nodes   ? Invariant::kNodeWire
                                         : Invariant::kProtocolContent;
  std::vector<std::string_view> names;
  for (int each = 0; each <= static_cast<int>(last); ++each)
    names.push_back(name_of(static_cast<Invariant>(each)));
  if (is_of_nodes) names.push_back(name_of(Invariant::kNodeProperty));
  const auto broken = static_cast<Invariant>(entry["name"].choice(names));
  const bool is_property = broken > last;
  // A node program can break a rule before its first round.
  const auto step =
      static_cast<StepNumber>(entry["step"].whole(is_of_nodes ? 0 : 1, most_steps(run)));
  return {is_property ? Invariant::kNodeProperty : broken,
          step,
          action_of(run, step),
          entry["round"].whole32(),
          entry["nodes"].nodes(std::uint64_t{index(kNobody)} + 1),
          printable(entry["expected"].text()),
          printable(entry["actual"].text()),
          is_property ? printable(entry["property"].text()) : ""};
}

}  // namespace

Call call_from_json(const Field& record, std::uint64_t n) {
  Call call{record["round"].whole32(1), record["from"].node(n), record["to"].node(n),
            static_cast<CallKind>(record["kind"].choice(kCallKindNames)),
            static_cast<Addressing>(record["addressing"].choice(kAddressingNames))};
  if (const auto ids = record.find("ids")) call.message.ids = IdList(ids->nodes(n));
  if (const auto count = record.find("count")) call.message.count = count->whole32();
  if (const auto flag = record.find("flag")) call.message.flag = flag->boolean();
  call.message.rumor = record.flag("rumor");
  return call;
}

State state_from_json(const Field& record, std::uint64_t n) {
  State state;
  if (const auto follow = record.find("follow")) state.follow = follow->node(n);
  if (const auto size = record.find("size")) state.size = size->whole32();
  if (const auto counter = record.find("counter"))
    state.counter = static_cast<std::uint16_t>(counter->whole(0, 0xFFFF));
  if (const auto best = record.find("best")) state.best = best->node(n);
  if (const auto lead = record.find("lead")) state.lead = lead->node(n);
  for (const auto& [key, flag] : kStateFlags) state.*flag = record.flag(key);
  return state;
}

Figures figures_from_json(const Field& record, std::string_view step_key) {
  const std::optional<Field> fan_in = record.find("max_fan_in");
  return {
      record[step_key].whole32(),
      record["rounds"].whole32(),
      {record["calls"].whole(), record["messages"].whole(), record["bits"].whole(),
       fan_in ? std::optional(fan_in->whole()) : std::nullopt, record["max_message_ids"].whole()},
      {.alive = record["alive"].whole(),
       .informed = record["informed"].whole(),
       .clustered = record["clustered"].whole(),
       .clusters = record["clusters"].whole(),
       .min_cluster_size = record["min_cluster_size"].whole(),
       .max_cluster_size = record["max_cluster_size"].whole()},
      read_digest(record["digest"])};
}

std::optional<Hosting> hosting_in_header(const Field& header) {
  require_known_version(header["version"], kNewestFormatVersion);
  if (header["version"].whole() < kHostedFormatVersion) return std::nullopt;
  if (!header.find("arena")) {
    throw InputError(
        "the key 'arena' is missing; versions 2 to 4 are for node programs, and a trace of steps "
        "has none newer than 1");
  }
  const Field arena = header["arena"];
  Hosting hosting = hosting_from_json(arena);
  if (header["version"].whole() >= kFaultyFormatVersion)
    hosting.faults = faults_from_json(arena["faults"], header["scenario"]["n"].whole(1, kMaxNodes));
  return hosting;
}

Footer footer_from_json(const Field& record, const Run& run) {
  Footer footer{figures_from_json(record, "steps")};
  footer.is_cut = run.hosting() && record.flag("cut");
  if (const auto lost = has_faults(run) ? record.find("lost_calls") : std::nullopt)
    footer.lost_calls = lost->whole();
  if (const auto verdict = record.find("verdict")) {
    const std::array names{name_of(Verdict::kHeld), name_of(Verdict::kViolation),
                           name_of(Verdict::kMiss)};
    footer.verdict = static_cast<Verdict>(verdict->choice(names));
    if (!record["rounds_to_inform"].json().is_null())
      footer.rounds_to_inform = record["rounds_to_inform"].whole32();
  } else if (const auto lone = record.find("rounds_to_inform")) {
    lone->refuse("given together with 'verdict'");
  }
  if (const auto violations = record.find("violations")) {
    for (const Field& entry : violations->elements())
      footer.violations.push_back(read_violation(entry, run));
    if (!footer.violations.empty() && footer.verdict != Verdict::kViolation) {
      violations->refuse("empty unless 'verdict' is \"violation\"");
    }
  }
  return footer;
}

}  // namespace gossip
