// Typed access to parsed JSON. The library's own conversions turn -1, 1.9 and true into integers
// without a word; these throw InputError, naming the key.
#pragma once

#include <functional>
#include <gossipref/reference/scenario.hpp>
#include <gossipref/support/text_input.hpp>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>

namespace gossip {

class Field {
 public:
  // A field must not outlive its value or its parent.
  explicit Field(const nlohmann::json& value) : value_(&value) {}

  [[nodiscard]] const nlohmann::json& json() const { return *value_; }
  [[nodiscard]] Field operator[](std::string_view key) const;
  // Null counts as absent.
  [[nodiscard]] std::optional<Field> find(std::string_view key) const;
  [[nodiscard]] std::vector<Field> elements() const;
  void allow_only(const std::vector<std::string_view>& keys) const;

  [[nodiscard]] std::uint64_t whole(std::uint64_t least = 0,
                                    std::uint64_t most = ~std::uint64_t{0}) const;
  [[nodiscard]] std::uint32_t whole32(std::uint32_t least = 0) const;
  [[nodiscard]] NodeId node(std::uint64_t n) const;
  [[nodiscard]] std::vector<NodeId> nodes(std::uint64_t n) const;
  [[nodiscard]] bool boolean() const;
  // False if absent.
  [[nodiscard]] bool flag(std::string_view key) const;
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] std::size_t choice(std::span<const std::string_view> names) const;

  // The value, or what kind it is, for an error.
  [[nodiscard]] std::string spelling() const;
  // "'steps[2].size' is -1; it must be <wanted>"
  [[noreturn]] void refuse(const std::string& wanted) const;

 private:
  Field(const nlohmann::json& value, const Field* parent, std::string_view key,
        std::size_t position = 0)
      : value_(&value), parent_(parent), key_(key), position_(position) {}
  [[nodiscard]] std::string path() const;
  [[nodiscard]] std::string within() const;

  const nlohmann::json* value_;
  const Field* parent_ = nullptr;
  std::string_view key_;  // Empty for an element of a list.
  std::size_t position_ = 0;
};

void require_known_version(const Field& version, std::uint64_t newest);

// Validates it too. Keys that it does not know are ignored.
Step step_from_json(const Field& entry);

enum class UnknownKeys { kRefuse, kIgnore };
// Validates it too.
Scenario scenario_from_json(const Field& object, UnknownKeys unknown_keys);
// Hands `read` the one object of a scenario file, and adds the place to what that throws.
void read_scenario_file(TextInput input, const std::function<void(const Field&)>& read);

}  // namespace gossip
