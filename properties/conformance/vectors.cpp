#include <fmt/format.h>
#include <sha2.h>

#include <filesystem>
#include <gossipref/properties/conformance/case_list.hpp>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/vectors.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

constexpr std::string_view kScenarioEnding = ".scenario.json";
constexpr std::string_view kExpectedEnding = ".expected.jsonl";
// A trace would repeat a long scenario, so an edge with one gets only its footer. Its names differ
// from the others', so that a loop over all *.scenario.json finds a whole trace for each.
constexpr std::string_view kLargeScenarioEnding = ".large-scenario.json";
constexpr std::string_view kFooterEnding = ".footer.json";
constexpr std::array kVectorEndings{kScenarioEnding, kExpectedEnding, kLargeScenarioEnding,
                                    kFooterEnding};
constexpr std::size_t kMostRepeatedBytes = std::size_t{1} << 14U;
// By Weight's generous count. An edge that is heavier is stored at the level `steps`.
constexpr std::uint64_t kMostEdgeBytes = std::uint64_t{1} << 16U;
constexpr const char* kManifest = "/SHA256SUMS";
constexpr std::size_t kMaxVectorBytes = std::size_t{256} << 20U;

std::string sha256_of(const std::string& text) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digits{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(text.data()), text.size(), digits.data());
}

// As it was written, even if Git or an editor has changed its encoding or its line ends.
std::string text_of(const std::string& path) {
  const std::string saved = TextInput::open(path).read_all(kMaxVectorBytes);
  std::string text;
  for (const std::string_view line : split(saved, "\r\n")) {
    if (!line.empty()) text.append(line).push_back('\n');
  }
  return text;
}

std::optional<std::string> stem_of(std::string_view name) {
  for (const std::string_view ending : kVectorEndings) {
    if (name.ends_with(ending)) return std::string(name.substr(0, name.size() - ending.size()));
  }
  return std::nullopt;
}

std::string footer_line(const Scenario& scenario) {
  std::string last;
  write_trace(*expected_run(scenario, Level::kSteps), Level::kSteps,
              [&](std::string_view line) { last = line; });
  return last;
}

// From the name of each file to its hash.
std::map<std::string, std::string> read_manifest(const std::string& folder) {
  constexpr std::size_t kDigits = SHA256_DIGEST_STRING_LENGTH - 1;
  std::map<std::string, std::string> hashes;
  const std::string text = text_of(folder + kManifest);
  for (const std::string_view line : split(text, "\n")) {
    if (trim(line).empty()) continue;
    const std::string_view name = trim(line.substr(std::min(line.size(), kDigits + 2)));
    if (!stem_of(name) || name.find('/') != std::string_view::npos) {
      throw InputError(
          fmt::format("{}{}: {} is not a hash and a vector's name; write the vectors again",
                      printable(folder), kManifest, quote(line)));
    }
    hashes[std::string(name)] = line.substr(0, kDigits);
  }
  return hashes;
}

}  // namespace

void write_vectors(const std::string& folder, const VectorOptions& options,
                   const ProgressCallback& progress) {
  make_folder(folder);
  std::error_code error;
  if (!std::filesystem::is_empty(folder, error))
    throw InputError(fmt::format("{} is not empty; name a new folder", quote(folder)));
  std::string manifest;
  const auto save = [&](const std::string& name, const std::string& text) {
    write_file(folder + "/" + name, text);
    manifest += fmt::format("{}  {}\n", sha256_of(text), name);
  };
  const CaseList list(options.seed, options.cases, options.steps);
  for (std::uint64_t number = 1; number <= list.size(); ++number) {
    progress(number, list.size());
    const Scenario scenario = list.at(number).scenario;
    const std::string stem = fmt::format(
        "{:0{}}", number, std::max<std::size_t>(4, std::to_string(options.cases).size()));
    const std::string text = write_scenario(scenario);
    if (list.is_edge(number) && text.size() > kMostRepeatedBytes) {
      save(stem + std::string(kLargeScenarioEnding), text);
      save(stem + std::string(kFooterEnding), footer_line(scenario));
      continue;
    }
    const bool is_heavy =
        list.is_edge(number) && Weight(scenario).bytes_at(options.level) > kMostEdgeBytes;
    const Level level = is_heavy ? Level::kSteps : options.level;
    save(stem + std::string(kScenarioEnding), text);
    save(stem + std::string(kExpectedEnding), trace_text(*expected_run(scenario, level), level));
  }
  write_file(folder + kManifest, manifest);
}

std::vector<Case> read_vectors(const std::string& folder) {
  const std::map<std::string, std::string> hashes = read_manifest(folder);
  const auto verified = [&](const std::string& name) {
    const std::string path = folder + "/" + name;
    if (!hashes.contains(name))
      throw InputError(
          fmt::format("{} is not in the manifest; write the vectors again", printable(path)));
    std::string text = text_of(path);
    if (sha256_of(text) == hashes.at(name)) return text;
    throw InputError(fmt::format(
        "{} does not have the hash in the manifest; restore it, or write the vectors again",
        printable(path)));
  };
  std::set<std::string> stems;
  const auto note = [&](const std::string& name) {
    if (const auto stem = stem_of(name)) stems.insert(*stem);
  };
  for (const auto& [name, hash] : hashes) note(name);
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    note(entry.path().filename().string());

  std::vector<Case> cases;
  for (const std::string& stem : stems) {
    const std::string name = printable(fmt::format("{}/{}", folder, stem));
    const auto file = [&](std::string_view ending) { return verified(stem + std::string(ending)); };
    const bool is_large = hashes.contains(stem + std::string(kLargeScenarioEnding));
    Case vector{.name = "vector " + stem,
                .scenario = read_scenario(TextInput::from_bytes(
                    name, file(is_large ? kLargeScenarioEnding : kScenarioEnding))),
                .is_optional = true};
    // Only the hash vouches for a footer, and the reference is run in its place.
    const std::string expected = file(is_large ? kFooterEnding : kExpectedEnding);
    if (!is_large) {
      vector.expected = expected;
      if (compare_scenarios(read_trace(TextInput::from_bytes(name, expected))->scenario(),
                            vector.scenario)) {
        throw InputError(name +
                         ": the expected trace is of another scenario; write the vectors again");
      }
    }
    cases.push_back(std::move(vector));
  }
  return cases;
}

}  // namespace gossip
