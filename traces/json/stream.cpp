#include <fmt/format.h>

#include <gossipref/support/printable.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/parsing.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <gossipref/traces/json/syntax_error.hpp>

namespace gossip {
namespace {

constexpr const char* kNulCause = "a NUL byte, which JSON never holds; the file is damaged";

std::string too_deep() {
  return fmt::format("brackets are nested deeper than the limit of {}", kMaxNesting);
}

}  // namespace

nlohmann::json parse_json_line(std::string_view line) {
  if (!line.starts_with('{')) throw StrayText("it is no JSON object");
  Brackets brackets;
  for (const char letter : line) {
    brackets.take(letter);
    if (letter == '\0') throw InputError("it has a NUL byte, which JSON never holds; use UTF-8");
    if (brackets.depth > kMaxNesting) throw InputError(too_deep());
  }
  try {
    return parse_object(line, brackets.keys);
  } catch (const nlohmann::json::exception& error) {
    throw InputError(syntax_error_in(line, error).cause +
                     (brackets.depth > 0 ? "; the whole object must stand on one line" : ""));
  }
}

std::string JsonStream::place(std::uint64_t line) const {
  return fmt::format("{}, line {}", input_.name(), line);
}

void JsonStream::fail(const std::string& cause) const {
  throw InputError(place(object_line_) + ": " + cause);
}

std::optional<nlohmann::json> JsonStream::next() {
  if (!skip_to_object()) return std::nullopt;
  return std::make_optional(parse(cut_object()));
}

bool JsonStream::has_more() {
  if (rest_.empty()) rest_ = input_.next();
  return !rest_.empty();
}

bool JsonStream::skip_to_object() {
  for (std::size_t skipped = 0; has_more(); rest_.remove_prefix(1)) {
    const char letter = rest_.front();
    // Most objects end their line, and need not be measured.
    if (skipped == 0 && letter != '\n') indent_ = column_after(object_, indent_);
    if (++skipped > kMaxRecordBytes)
      fail(fmt::format("more than the limit of {} MiB of blank space follows",
                       kMaxRecordBytes >> 20U));
    if (letter == '\n') {
      ++line_;
      indent_ = 0;
      continue;
    }
    if (letter != '{') ++indent_;
    if (letter == ' ' || letter == '\r' || letter == '\t') continue;
    object_line_ = line_;
    if (letter == '{' && frame_ != Frame::kAfterElement && frame_ != Frame::kClosed) {
      frame_ =
          frame_ == Frame::kNothing || frame_ == Frame::kBare ? Frame::kBare : Frame::kAfterElement;
      return true;
    }
    take_separator(letter);
  }
  if (frame_ == Frame::kNothing || frame_ == Frame::kBare || frame_ == Frame::kClosed) return false;
  fail("the array of records never closes; the file is cut short");
}

void JsonStream::take_separator(char letter) {
  if (letter == '[' && frame_ == Frame::kNothing) {
    frame_ = Frame::kOpened;
  } else if (letter == ',' && frame_ == Frame::kAfterElement) {
    frame_ = Frame::kAfterComma;
  } else if (letter == ']' && (frame_ == Frame::kAfterElement || frame_ == Frame::kOpened)) {
    frame_ = Frame::kClosed;
  } else if (letter == '\0') {
    fail(kNulCause);
  } else if (letter == '[' && frame_ == Frame::kOpened) {
    fail("arrays are nested around the records; give JSON objects, or one array of them");
  } else {
    throw StrayText(fmt::format("{}: expected a JSON object, but found {}", place(object_line_),
                                quote(rest_.substr(0, rest_.find_first_of("\r\n")))));
  }
}

// Copies the object that starts here into object_, and returns the number of keys in it.
std::size_t JsonStream::cut_object() {
  object_.clear();
  Brackets brackets;
  do {
    if (!has_more()) fail("the record that starts here never ends; the file is cut short");
    std::size_t length = 0;
    do {
      const char letter = rest_[length++];
      if (letter == '\0') {
        object_line_ = line_;
        fail(kNulCause);
      }
      if (letter == '\n' && brackets.in_string)
        fail("the line ends inside a string; it is cut short");
      if (letter == '\n') ++line_;
      brackets.take(letter);
      if (brackets.depth > kMaxNesting) fail(too_deep());
    } while (brackets.depth > 0 && length < rest_.size());
    if (object_.size() + length > kMaxRecordBytes) {
      fail(fmt::format("the record that starts here is cut short, or over the limit of {} MiB",
                       kMaxRecordBytes >> 20U));
    }
    object_ += rest_.substr(0, length);
    rest_.remove_prefix(length);
  } while (brackets.depth > 0);
  return brackets.keys;
}

nlohmann::json JsonStream::parse(std::size_t keys) {
  try {
    return parse_object(object_, keys);
  } catch (const InputError& error) {
    fail(error.what());
  } catch (const nlohmann::json::exception& error) {
    const SyntaxError found = syntax_error_in(object_, error, indent_);
    object_line_ += found.lines_down;
    fail(found.cause);
  }
}

}  // namespace gossip
