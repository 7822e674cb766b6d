#include <fmt/format.h>

#include <cmath>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/parsing.hpp>
#include <gossipref/traces/json/reading.hpp>

namespace gossip {
namespace {

std::optional<std::uint64_t> whole_number_in(const nlohmann::json& value) {
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (!value.is_number()) return std::nullopt;
  const auto real = value.get<double>();
  if (real < 0 || real >= static_cast<double>(kMaxExactInteger) || real != std::floor(real))
    return std::nullopt;
  return static_cast<std::uint64_t>(real);
}

}  // namespace

std::string Field::path() const {
  if (parent_ == nullptr) return "";
  const std::string above = parent_->path();
  if (key_.empty()) return fmt::format("{}[{}]", above, position_);
  return fmt::format("{}{}{}", above, above.empty() ? "" : ".", key_);
}

std::string Field::within() const {
  return parent_ == nullptr ? "" : fmt::format(" in '{}'", path());
}

std::string Field::spelling() const {
  if (value_->is_string()) return "the string " + quote(value_->get_ref<const std::string&>());
  if (value_->is_structured()) return value_->is_array() ? "a list" : "an object";
  const bool is_huge = value_->is_number() && std::abs(value_->get<double>()) >= kHugeNumber;
  return is_huge ? "a number of over 308 digits" : value_->dump();
}

void Field::refuse(const std::string& wanted) const {
  throw InputError(fmt::format("'{}' is {}; it must be {}", path(), spelling(), wanted));
}

Field Field::operator[](std::string_view key) const {
  if (!value_->is_object()) refuse("an object");
  const auto found = value_->find(key);
  if (found == value_->end())
    throw InputError(fmt::format("the key '{}' is missing{}; add it", key, within()));
  return {*found, this, key};
}

std::optional<Field> Field::find(std::string_view key) const {
  if (!value_->is_object()) refuse("an object");
  const auto found = value_->find(key);
  if (found == value_->end() || found->is_null()) return std::nullopt;
  return Field(*found, this, key);
}

std::vector<Field> Field::elements() const {
  if (!value_->is_array()) refuse("a list");
  std::vector<Field> fields;
  fields.reserve(value_->size());
  for (const nlohmann::json& element : *value_)
    fields.push_back({element, this, "", fields.size()});
  return fields;
}

void Field::allow_only(const std::vector<std::string_view>& keys) const {
  if (!value_->is_object()) refuse("an object");
  for (const auto& item : value_->items()) {
    if (std::find(keys.begin(), keys.end(), item.key()) != keys.end()) continue;
    throw InputError(fmt::format("unknown key {}{}; {}", quote(item.key()), within(),
                                 suggest(item.key(), keys)));
  }
}

std::uint64_t Field::whole(std::uint64_t least, std::uint64_t most) const {
  const std::optional<std::uint64_t> number = whole_number_in(*value_);
  if (number && *number >= least && *number <= most) return *number;
  refuse(fmt::format("a whole number from {} to {}", least, spell_size(most)));
}

std::uint32_t Field::whole32(std::uint32_t least) const {
  return static_cast<std::uint32_t>(whole(least, ~0U));
}

NodeId Field::node(std::uint64_t n) const {
  const std::optional<std::uint64_t> number = whole_number_in(*value_);
  if (number && *number < n) return node_at(*number);
  refuse(fmt::format("a node ID, a whole number in 0..{}", n - 1));
}

std::vector<NodeId> Field::nodes(std::uint64_t n) const {
  if (!value_->is_array()) refuse("a list of node IDs");
  std::vector<NodeId> ids;
  ids.reserve(value_->size());
  for (const nlohmann::json& element : *value_)
    ids.push_back(Field(element, this, "", ids.size()).node(n));
  return ids;
}

bool Field::boolean() const {
  if (!value_->is_boolean()) refuse("true or false");
  return value_->get<bool>();
}

bool Field::flag(std::string_view key) const {
  const std::optional<Field> found = find(key);
  return found && found->boolean();
}

const std::string& Field::text() const {
  if (!value_->is_string()) refuse("a string");
  return value_->get_ref<const std::string&>();
}

std::size_t Field::choice(std::span<const std::string_view> names) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw InputError(fmt::format("'{}' is {}, which is unknown; {}", path(), quote(text()),
                               suggest(text(), names)));
}

void require_known_version(const Field& version, std::uint64_t newest) {
  if (version.whole(1) <= newest) return;
  throw InputError(
      fmt::format("format version {} is newer than this program's {}; use a newer gossipref",
                  version.whole(), newest));
}

}  // namespace gossip
