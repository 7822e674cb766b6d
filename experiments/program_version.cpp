#include <algorithm>
#include <filesystem>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/program_version.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip::experiments {
namespace {

std::string file_named_by(const std::string& word) {
  for (const char* ending : {"", ".class", ".py"}) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(word + ending, ignored)) return word + ending;
  }
  return "";
}

using Stamp = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

Stamp stamp_of(const std::string& file) {
  std::error_code ignored;
  return {std::filesystem::file_size(file, ignored),
          std::filesystem::last_write_time(file, ignored)};
}

// With the isolation and the test that the row had, on which a broken rule may depend.
Method method_of(const Row& row, Method method) {
  method.program.is_isolated = row.has(arena::Locality::kIsolated);
  method.program.is_replayed = row.locality != kSkippedLocality;
  return method;
}

bool can_be_made(const Row& row, const Method& method) try {
  require_runnable(request_for(row.setting), method_of(row, method));
  return true;
} catch (const InputError&) {
  return false;
}

std::vector<Row> rows_to_make_again(std::vector<Row> rows) {
  constexpr std::size_t kMost = 4;
  constexpr std::uint64_t kCheapNodes = 1024;
  std::ranges::stable_sort(rows, {}, [](const Row& row) { return row.setting.n; });
  std::uint64_t nodes = 0;
  for (const Row& row : rows) nodes += row.setting.n;
  while (rows.size() > 1 && rows.back().setting.n > std::max(kCheapNodes, nodes / 10))
    rows.pop_back();
  if (rows.size() <= kMost) return rows;
  std::vector<Row> few;
  few.reserve(kMost + 1);
  // The longest run has gone through the most of the program.
  few.push_back(*std::ranges::max_element(rows, {}, &Row::rounds));
  for (std::size_t nth = 0; nth < kMost; ++nth)
    few.push_back(rows[nth * (rows.size() - 1) / (kMost - 1)]);
  return few;
}

Recheck::Answer compare_with_new_run(const Row& stored, const Method& method, Recheck& recheck) {
  using Answer = Recheck::Answer;
  const auto run = [&] {
    return make_run(request_for(stored.setting, stored.seed), method_of(stored, method));
  };
  const Outcome outcome = run();
  Row& fresh = recheck.made.emplace_back(row_of(stored.setting, stored.seed, outcome));
  fresh.plan = stored.plan;
  if (broke_the_wire(fresh)) {
    recheck.violations_text = describe_violations(outcome);
    return Answer::kBroken;
  }
  if (is_unchecked(stored) && is_unchecked(fresh)) return Answer::kUnknown;
  if (have_same_figures(stored, fresh)) return Answer::kSame;
  const auto repeats = [&] {
    return have_same_figures(fresh, row_of(stored.setting, stored.seed, run()));
  };
  // Twice, since coins of its own may give a small network the same figures once.
  const bool repeats_once = repeats();
  return repeats_once && repeats() ? Answer::kChanged : Answer::kUnknown;
}

}  // namespace

NamedFiles files_named_by(const std::vector<std::string>& command) {
  NamedFiles files(command.size());
  std::ranges::transform(command, files.begin(), file_named_by);
  return files;
}

NamedFiles files_of_program(const Method& method, const Setting& like) {
  NamedFiles files = files_named_by(method.program.command);
  const auto is_named = [](const std::string& file) { return !file.empty(); };
  if (files.empty() || std::none_of(files.begin() + 1, files.end(), is_named)) return files;
  std::vector<Stamp> stamps(files.size());
  std::ranges::transform(files, stamps.begin(), stamp_of);

  constexpr std::uint64_t kNodes = 16;
  constexpr std::chrono::duration<double> kLongestWait{5};
  const Method brief{.program = {method.program.command,
                                 std::min(method.program.timeout, kLongestWait), false, false}};
  const RunRequest request = request_for({.protocol = like.protocol,
                                          .n = std::min(like.n, kNodes),
                                          .max_rounds = like.max_rounds,
                                          .hides_n = like.hides_n});
  require_runnable(request, brief);
  make_run(request, brief);
  for (std::size_t word = 1; word < files.size(); ++word) {
    if (stamp_of(files[word]) != stamps[word]) files[word].clear();
  }
  return files;
}

bool broke_the_wire(const Row& row) { return row.violation == name_of(Invariant::kNodeWire); }

bool have_same_figures(Row one, Row other) {
  one.plan = other.plan = one.locality = other.locality = "";
  return csv_line(one) == csv_line(other);
}

Recheck make_again(const std::vector<Row>& first, std::vector<Row> rows, const Method& method) {
  if (rows.empty()) return {};
  note_activity("making a few runs again, to see that the program is the same");
  Recheck recheck{Recheck::Answer::kUnknown};
  rows = rows_to_make_again(std::move(rows));
  rows.insert(rows.begin(), first.begin(), first.end());
  for (const Row& row : rows) {
    if (!can_be_made(row, method)) continue;
    recheck.answer = compare_with_new_run(row, method, recheck);
    if (recheck.answer != Recheck::Answer::kSame) break;
  }
  return recheck;
}

}  // namespace gossip::experiments
