// The one place where files are opened and decoded, so that every reader takes the same encodings.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace gossip {

// Streams a text as UTF-8 without a byte-order mark. The bytes may be UTF-8, or UTF-16 or UTF-32 of
// either order. UTF-8 is passed on unchecked. Every failure is an InputError.
class TextInput {
 public:
  // Fills a buffer and returns how many bytes it wrote; 0 only at the end.
  using Source = std::function<std::size_t(char* buffer, std::size_t capacity)>;

  TextInput(std::string name, Source source);
  // "-" is standard input. The file may be compressed with gzip.
  static TextInput open(const std::string& path);
  static TextInput from_bytes(std::string name, std::string bytes);

  // Safe to print.
  [[nodiscard]] const std::string& name() const { return name_; }
  // The next piece, valid until the next call; empty only at the end.
  std::string_view next();
  // All the rest, unless it holds a NUL or more than `limit` bytes.
  std::string read_all(std::size_t limit);

 private:
  bool fetch();
  void detect_encoding();
  void convert();

  std::string name_;
  Source source_;
  bool is_detected_ = false;
  std::shared_ptr<void> converter_;  // An iconv descriptor; null for UTF-8.
  std::string raw_;
  std::string decoded_;
  std::size_t line_ = 1;  // Counted only while converting.
};

}  // namespace gossip
