#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/decompression.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text_input.hpp>

namespace gossip {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  const char* name;  // Null for UTF-8.
};

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
constexpr std::array kMarkedEncodings{
    Encoding{"\xEF\xBB\xBF"sv, nullptr}, Encoding{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Encoding{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Encoding{"\xFF\xFE"sv, "UTF-16LE"},
    Encoding{"\xFE\xFF"sv, "UTF-16BE"}};

Encoding encoding_of(std::string_view start) {
  for (const Encoding& encoding : kMarkedEncodings) {
    if (start.starts_with(encoding.mark)) return encoding;
  }
  // Unmarked UTF-16 shows by its zero bytes, since every text that we read starts in ASCII.
  std::string zeros;
  for (const char byte : start.substr(0, 4)) zeros += byte == '\0' ? '0' : 'x';
  if (zeros == "x0x0" || zeros == "x0") return {"", "UTF-16LE"};
  if (zeros == "0x0x" || zeros == "0x") return {"", "UTF-16BE"};
  return {"", nullptr};
}

}  // namespace

TextInput::TextInput(std::string name, Source source)
    : name_(std::move(name)), source_(std::move(source)) {}

TextInput TextInput::open(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : printable(path);
  const auto failure = [name] {
    return InputError(fmt::format("cannot read {}: {}; give the path of a readable file", name,
                                  std::strerror(errno)));
  };
  const int descriptor = path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw failure();
  const auto file = std::make_shared<OwnedDescriptor>(descriptor);
  Source stored = [file, failure](char* buffer, std::size_t capacity) {
    const ssize_t got = read_some(file->number(), buffer, capacity);
    if (got < 0) throw failure();
    return static_cast<std::size_t>(got);
  };
  return {name, decompressed(name, std::move(stored))};
}

TextInput TextInput::from_bytes(std::string name, std::string bytes) {
  return {std::move(name), [bytes = std::move(bytes), used = std::size_t{0}](
                               char* buffer, std::size_t capacity) mutable {
            const std::size_t copied = bytes.copy(buffer, capacity, used);
            used += copied;
            return copied;
          }};
}

bool TextInput::fetch() {
  std::array<char, 1U << 16U> piece;  // NOLINT(*-member-init): filled before it is read
  const std::size_t got = source_(piece.data(), sizeof piece);
  raw_.append(piece.data(), got);
  return got > 0;
}

void TextInput::detect_encoding() {
  is_detected_ = true;
  while (raw_.size() < 4 && fetch()) {
  }
  const Encoding encoding = encoding_of(raw_);
  raw_.erase(0, encoding.mark.size());
  if (encoding.name == nullptr) return;
  iconv_t converter = ::iconv_open("UTF-8", encoding.name);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(
        fmt::format("{}: this system cannot decode {}; save it as UTF-8", name_, encoding.name));
  }
  converter_.reset(converter, ::iconv_close);
}

// Leaves in raw_ a character that has only partly arrived, or whatever follows an invalid one.
void TextInput::convert() {
  decoded_.resize(2 * raw_.size());
  char* in = raw_.data();
  char* out = decoded_.data();
  std::size_t in_left = raw_.size();
  std::size_t out_left = decoded_.size();
  ::iconv(converter_.get(), &in, &in_left, &out, &out_left);
  raw_.erase(0, raw_.size() - in_left);
  decoded_.resize(decoded_.size() - out_left);
  line_ += static_cast<std::size_t>(std::count(decoded_.begin(), decoded_.end(), '\n'));
}

std::string_view TextInput::next() {
  if (!is_detected_) detect_encoding();
  decoded_.clear();
  if (!converter_) {
    if (raw_.empty()) fetch();
    decoded_.swap(raw_);
    return decoded_;
  }
  constexpr std::size_t kLongestCharacter = 4;
  for (convert(); decoded_.empty(); convert()) {
    if (raw_.size() < kLongestCharacter && fetch()) continue;
    if (raw_.empty()) break;
    throw InputError(
        fmt::format("{}, line {}: broken UTF-16 or UTF-32; save the file again", name_, line_));
  }
  return decoded_;
}

std::string TextInput::read_all(std::size_t limit) {
  std::string text;
  for (std::string_view piece = next(); !piece.empty(); piece = next()) {
    if (piece.find('\0') != std::string_view::npos) {
      throw InputError(
          fmt::format("{} holds a NUL byte, so it is not text; save it as plain text", name_));
    }
    if (text.size() + piece.size() > limit) {
      throw InputError(
          fmt::format("{} is over the limit of {} MiB; use a smaller file", name_, limit >> 20U));
    }
    text += piece;
  }
  return text;
}

}  // namespace gossip
