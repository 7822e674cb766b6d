// Cuts a text into JSON objects, within stated limits, and parses them one at a time. The objects
// may follow each other with any white space between, or be the elements of one array. Each is
// read as by parse_object().
#pragma once

#include <gossipref/support/text_input.hpp>
#include <nlohmann/json.hpp>
#include <optional>

namespace gossip {

// One object on one trimmed line, within the same limit on nesting. Throws InputError.
nlohmann::json parse_json_line(std::string_view line);

class JsonStream {
 public:
  explicit JsonStream(TextInput input) : input_(std::move(input)) {}

  // Empty at the end of the text. Throws InputError.
  std::optional<nlohmann::json> next();

  // Where the last object began, or the last line once the text has ended.
  [[nodiscard]] std::uint64_t line() const { return object_line_; }
  // "NAME, line N"
  [[nodiscard]] std::string place(std::uint64_t line) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  // What has been seen around the objects.
  enum class Frame { kNothing, kBare, kOpened, kAfterElement, kAfterComma, kClosed };

  bool has_more();
  bool skip_to_object();
  void take_separator(char letter);
  std::size_t cut_object();
  [[nodiscard]] nlohmann::json parse(std::size_t keys);

  TextInput input_;
  std::string_view rest_;
  std::string object_;
  Frame frame_ = Frame::kNothing;
  std::uint64_t line_ = 1;
  std::uint64_t object_line_ = 1;
  std::uint64_t indent_ = 0;  // The characters before the last object on its line.
};

}  // namespace gossip
