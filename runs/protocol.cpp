#include <algorithm>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/runs/protocol.hpp>

namespace gossip {

Protocol Protocol::labelled(std::string label) {
  Protocol protocol(std::move(label));
  protocol.is_namesake_ = protocol.built_in() != nullptr;
  return protocol;
}

const arena::BuiltInProgram* Protocol::built_in() const {
  for (const arena::BuiltInProgram& program : arena::kBuiltInPrograms) {
    if (is_node_program() && !is_namesake_ && program.name == name()) return &program;
  }
  return nullptr;
}

std::optional<arena::UsersClass>& built_in_class() {
  static std::optional<arena::UsersClass> users;
  return users;
}

const arena::UsersClass* Protocol::users_class() const {
  const std::optional<arena::UsersClass>& users = built_in_class();
  return users && is_node_program() && users->name == name() ? &*users : nullptr;
}

std::string_view Protocol::name() const {
  if (is_scenario()) return std::get<ScenarioFile>(which_).path;
  return has_plan() ? name_of(algorithm()) : std::string_view(std::get<std::string>(which_));
}

bool gets_delta(const Protocol& protocol, const std::vector<Protocol>& all) {
  return takes_delta(protocol) ||
         (protocol.is_node_program() &&
          std::none_of(all.begin(), all.end(), [](const auto& each) { return takes_delta(each); }));
}

const std::vector<Protocol>& own_protocols() {
  static const std::vector<Protocol> all = [] {
    std::vector<Protocol> listed;
    listed.reserve(kAlgorithms.size() + arena::kBuiltInPrograms.size());
    for (const NamedAlgorithm& each : kAlgorithms) listed.emplace_back(each.algorithm);
    for (const auto& program : arena::kBuiltInPrograms)
      listed.emplace_back(std::string(program.name));
    return listed;
  }();
  return all;
}

std::optional<Protocol> own_protocol(std::string_view name) {
  for (const Protocol& protocol : own_protocols()) {
    if (protocol.name() == name) return protocol;
  }
  return std::nullopt;
}

bool is_reserved(std::string_view name) {
  const std::optional<Protocol> ours = own_protocol(name);
  return ours && (ours->has_plan() || !ours->built_in()->shares_its_name);
}

}  // namespace gossip
