// Mistakes of tuned code: integers that are too narrow, buffers that are too short, and loops that
// leave out their remainder.
#include <gossipref/properties/step_set.hpp>
#include <planted/tuned_network.hpp>

namespace gossip::planted {
namespace {

template <typename Whole>
Whole cut(Whole value, unsigned bits) {
  return static_cast<Whole>(value & ((std::uint64_t{1} << bits) - 1));
}

void cut_parameters(Step& step, unsigned bits) {
  const auto cut_whole = [&](std::uint64_t& value) {
    value = std::max<std::uint64_t>(1, cut(value, bits));
  };
  const auto cut_fraction = [&](Fraction& fraction) {
    fraction.numerator = cut(fraction.numerator, bits);
    cut_whole(fraction.denominator);
  };
  std::visit(Overloaded{[&](step::CheckGrowth& check) {
                          cut_whole(check.from);
                          cut_fraction(check.factor);
                          if (check.size) cut_whole(*check.size);
                        },
                        [&]<typename Kind>(Kind& kind) {
                          if constexpr (requires { kind.probability; })
                            cut_fraction(kind.probability);
                          if constexpr (requires { kind.size; }) cut_whole(kind.size);
                        }},
             step);
}

// The rounds in which many calls reach one node.
const std::vector<std::pair<std::string, Round>> kBusyRounds{
    {"size", 1},       {"dissolve", 1},       {"resize", 1}, {"check-growth", 1},
    {"recruit", 1},    {"absorb", 1},         {"absorb", 2}, {"merge-down", 1},
    {"merge-down", 2}, {"median-counter", 1}, {"sprint", 1}};

void add_inboxes(TuningBugs& bugs, const std::string& step, Round round) {
  const auto add = [&](const std::string& family, std::uint64_t limit,
                       const std::function<void(Inbox&)>& trim) {
    Shortcuts shortcuts;
    shortcuts.received = [=](Round nth, Inbox& inbox) {
      if (nth == round) trim(inbox);
    };
    const Engine engine = taking(step, shortcuts);
    bugs.push_back({family, step, std::to_string(limit) + (round > 1 ? "-relayed" : ""), engine});
  };
  for (const unsigned bits : {8U, 16U})
    add("count-wraps", bits, [=](Inbox& inbox) { inbox.resize(cut(inbox.size(), bits)); });
  if (step == "share" || step == "push-rumor" || step == "gossip") return;
  for (const std::size_t most : {8U, 1024U, 65'536U})
    add("inbox-keeps-first", most,
        [=](Inbox& inbox) { inbox.resize(std::min(inbox.size(), most)); });
  add("inbox-keeps-last", 1024, [](Inbox& inbox) {
    if (inbox.size() > 1024) inbox.erase(inbox.begin(), inbox.end() - 1024);
  });
}

void add_widths(TuningBugs& bugs, const std::string& family, const std::vector<std::string>& steps,
                const std::vector<unsigned>& widths, Shortcuts (*shortcuts)(unsigned bits)) {
  for (const std::string& step : steps) {
    for (const unsigned bits : widths)
      bugs.push_back({family, step, std::to_string(bits), taking(step, shortcuts(bits))});
  }
}

// Both the partners and those of them who are not behind are counted in `bits`.
Shortcuts wrapping_votes(unsigned bits) {
  return {.received = [=](Round /*nth*/, Inbox& inbox) {
    const auto behind = std::stable_partition(inbox.begin(), inbox.end(),
                                              [](const Message& message) { return message.count; });
    if (inbox.size() == cut(inbox.size(), bits)) return;
    const std::size_t ahead = cut(static_cast<std::size_t>(behind - inbox.begin()), bits);
    const std::size_t all = std::max(ahead, cut(inbox.size(), bits));
    inbox.resize(ahead);
    inbox.resize(all, {.flag = false});
  }};
}

// A size step reuses its counts if only one step of this kind has run since the last.
Engine keeping_sizes_over(const std::string& step) {
  return [step](const Scenario& scenario) -> Stepper {
    return [=, right = reference_engine(scenario),
            record = StepRecord()]() mutable -> const StepRecord& {
      const States before = std::exchange(record, right()).states;
      const auto was = [&](StepNumber back, std::string_view name) {
        return record.number > back &&
               name_of(scenario.steps[record.number - 1 - back].step) == name;
      };
      if (was(0, "size") && was(1, step) && was(2, "size")) record.states = before;
      return record;
    };
  };
}

}  // namespace

TuningBugs narrow_bugs() {
  TuningBugs bugs;
  for (const auto& [step, round] : kBusyRounds) add_inboxes(bugs, step, round);
  for (const char* step : {"share", "push-rumor", "gossip"}) add_inboxes(bugs, step, 1);
  add_widths(bugs, "id-wraps",
             {"dissolve", "resize", "recruit", "check-growth", "absorb", "pull", "sprint"}, {8, 16},
             [](unsigned bits) -> Shortcuts {
               return {.sent_id = [=](NodeId id) { return node_at(cut(index(id), bits)); }};
             });
  add_widths(bugs, "last-id-is-nobody", {"dissolve", "recruit", "absorb", "merge-down", "pull"},
             {8, 16}, [](unsigned bits) -> Shortcuts {
               return {.received = [=](Round /*nth*/, Inbox& inbox) {
                 std::erase_if(inbox, [&](const Message& message) {
                   return message.ids.first() == node_at(cut(~0U, bits));
                 });
               }};
             });
  add_widths(bugs, "parameter-wraps",
             {"seed", "activate", "dissolve", "resize", "check-growth", "volunteer"},
             {8, 16, 24, 32, 52}, [](unsigned bits) -> Shortcuts {
               return {.misread = [=](Step& step) { cut_parameters(step, bits); }};
             });
  add_widths(bugs, "time-wraps",
             {"seed", "activate", "recruit", "absorb", "merge-down", "pull", "push-rumor",
              "pull-rumor", "volunteer", "median-counter"},
             {8, 16}, [](unsigned bits) -> Shortcuts {
               return {.time = [=](std::uint32_t time) { return cut(time, bits); }};
             });
  add_widths(bugs, "votes-wrap", {"median-counter"}, {8, 16}, wrapping_votes);
  for (const char* step :
       {"seed", "resize", "recruit", "check-growth", "absorb", "merge-down", "pull"})
    bugs.push_back({"sizes-kept-over", step, "once", keeping_sizes_over(step)});
  for (const std::string& step : all_steps()) {
    for (const std::uint64_t above : {5000U, 65'536U}) {
      const auto skips = [=](NodeId node, std::uint64_t n) {
        return n > above && index(node) >= n - n % 64;
      };
      bugs.push_back(
          {"remainder-skipped", step, std::to_string(above), taking(step, {.skips = skips})});
    }
  }
  return bugs;
}

}  // namespace gossip::planted
