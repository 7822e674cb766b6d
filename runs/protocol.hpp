// Whatever can be run by name: an algorithm, which has a plan, or a node program, which has none.
// In a sweep it may also be a scenario file, whose steps do not come from the planner.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/reference/plans.hpp>

namespace gossip {

struct ScenarioFile {
  std::string path;
  auto operator<=>(const ScenarioFile&) const = default;
};

class Protocol {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): every algorithm is a protocol.
  Protocol(Algorithm algorithm) : which_(algorithm) {}
  // The name of one of our node programs, or the label of somebody's.
  explicit Protocol(std::string node_program) : which_(std::move(node_program)) {}
  explicit Protocol(ScenarioFile file) : which_(std::move(file)) {}

  // A command's, even if one of ours shares that name.
  static Protocol labelled(std::string label);

  // Exactly one of these four holds.
  [[nodiscard]] bool has_plan() const { return std::holds_alternative<Algorithm>(which_); }
  [[nodiscard]] const arena::BuiltInProgram* built_in() const;
  [[nodiscard]] bool is_external() const { return is_node_program() && built_in() == nullptr; }
  [[nodiscard]] bool is_scenario() const { return std::holds_alternative<ScenarioFile>(which_); }

  // Of the external ones, the class that has been built in. The others are commands.
  [[nodiscard]] const arena::UsersClass* users_class() const;
  [[nodiscard]] bool is_command() const { return is_external() && users_class() == nullptr; }
  [[nodiscard]] bool is_node_program() const { return std::holds_alternative<std::string>(which_); }

  // Needs has_plan().
  [[nodiscard]] Algorithm algorithm() const { return std::get<Algorithm>(which_); }
  [[nodiscard]] std::string_view name() const;

  // The algorithms come first, then the node programs by name, and then the scenarios.
  auto operator<=>(const Protocol&) const = default;

 private:
  std::variant<Algorithm, std::string, ScenarioFile> which_;
  bool is_namesake_ = false;
};

inline bool is_in_paper(const Protocol& protocol) {
  return protocol.has_plan() && is_in_paper(protocol.algorithm());
}
inline bool takes_delta(const Protocol& protocol) {
  return protocol.has_plan() && takes_delta(protocol.algorithm());
}
// In a sweep of `all`. Beside an algorithm that takes a delta, node programs run without one.
bool gets_delta(const Protocol& protocol, const std::vector<Protocol>& all);

// The one list of names.
const std::vector<Protocol>& own_protocols();
std::optional<Protocol> own_protocol(std::string_view name);
// Whether only a protocol of ours can be called so.
bool is_reserved(std::string_view name);

// The class that main_with() has added to them, if any. It is set before anything runs.
std::optional<arena::UsersClass>& built_in_class();

}  // namespace gossip
