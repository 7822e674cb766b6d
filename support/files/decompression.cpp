#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/decompression.hpp>

namespace gossip {
namespace {

struct Compression {
  std::string_view mark;
  const char* name;
  const char* unpacker;
};

constexpr std::string_view kGzipMark = "\x1F\x8B";
constexpr std::size_t kLongestMark = 6;
constexpr std::array kOtherCompressions{Compression{"\x28\xB5\x2F\xFD", "zstd", "zstd -dc"},
                                        Compression{"\xFD\x37zXZ", "xz", "xz -dc"},
                                        Compression{"\x04\x22\x4D\x18", "lz4", "lz4 -dc"},
                                        Compression{"\x1F\x9D", "compress", "gzip -dc"},
                                        Compression{"BZh", "bzip2", "bzip2 -dc"},
                                        Compression{"PK\x03\x04", "zip", "unzip -p"},
                                        Compression{"7z\xBC\xAF\x27\x1C", "7-Zip", "7z x -so"},
                                        Compression{{"\x5D\0\0", 3}, "lzma", "xz -dc"}};

class Decompressor {
 public:
  Decompressor(std::string name, TextInput::Source stored)
      : name_(std::move(name)), stored_(std::move(stored)) {}
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  ~Decompressor() {
    if (format_ == Format::kGzip) ::inflateEnd(&stream_);
  }

  std::size_t read(char* buffer, std::size_t capacity) {
    if (format_ == Format::kUnknown) detect();
    if (format_ == Format::kGzip) return inflate_into(buffer, capacity);
    if (rest_.empty()) return stored_(buffer, capacity);
    const std::size_t copied = rest_.copy(buffer, capacity);
    rest_.remove_prefix(copied);
    return copied;
  }

 private:
  enum class Format { kUnknown, kPlain, kGzip };

  void detect() {
    std::size_t size = 0;
    for (std::size_t got = 1; size < kLongestMark && got > 0; size += got)
      got = stored_(piece_.data() + size, piece_.size() - size);
    rest_ = {piece_.data(), size};
    for (const auto& [mark, compression, unpacker] : kOtherCompressions) {
      if (!rest_.starts_with(mark)) continue;
      throw InputError(fmt::format(
          "{} is compressed with {}, and only gzip is read; pipe it in from '{}', as the file -",
          name_, compression, unpacker));
    }
    constexpr int kGzipOnly = 16 + MAX_WBITS;
    const bool is_gzip = rest_.starts_with(kGzipMark);
    if (is_gzip && inflateInit2(&stream_, kGzipOnly) != Z_OK) throw std::bad_alloc();
    format_ = is_gzip ? Format::kGzip : Format::kPlain;
  }

  // Files joined with `cat` are one text, and zeros may pad them, as for gzip itself. All that
  // comes before damage is handed out first, since a reader may find a violation in it.
  std::size_t inflate_into(char* buffer, std::size_t capacity) {
    stream_.next_out = reinterpret_cast<Bytef*>(buffer);
    stream_.avail_out = static_cast<uInt>(capacity);
    while (stream_.avail_out == capacity) {
      if (damage_ != nullptr) fail(damage_);
      if (rest_.empty()) rest_ = {piece_.data(), stored_(piece_.data(), piece_.size())};
      const bool is_at_end = rest_.empty();
      if (is_between_members_) {
        if (is_at_end) return 0;
        rest_.remove_prefix(std::min(rest_.find_first_not_of('\0'), rest_.size()));
        if (rest_.empty()) continue;
        ::inflateReset(&stream_);
      }
      inflate_some();
    }
    return capacity - stream_.avail_out;
  }

  void inflate_some() {
    stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data());
    stream_.avail_in = static_cast<uInt>(rest_.size());
    const int status = ::inflate(&stream_, Z_NO_FLUSH);
    rest_.remove_prefix(rest_.size() - stream_.avail_in);
    is_between_members_ = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END)
      damage_ = stream_.msg != nullptr ? stream_.msg : "it is cut short";
  }

  [[noreturn]] void fail(const char* cause) const {
    throw InputError(
        fmt::format("{} is a damaged gzip file ({}); copy or compress it again", name_, cause));
  }

  std::string name_;
  TextInput::Source stored_;
  Format format_ = Format::kUnknown;
  std::array<char, 1U << 16U> piece_{};
  std::string_view rest_;  // Of the piece.
  z_stream stream_{};
  bool is_between_members_ = false;
  const char* damage_ = nullptr;
};

}  // namespace

bool is_compressed(std::string_view start) {
  return start.starts_with(kGzipMark) ||
         std::ranges::any_of(kOtherCompressions,
                             [&](const Compression& each) { return start.starts_with(each.mark); });
}

TextInput::Source decompressed(const std::string& name, TextInput::Source stored) {
  return [decompressor = std::make_shared<Decompressor>(name, std::move(stored))](
             char* buffer, std::size_t capacity) { return decompressor->read(buffer, capacity); };
}

}  // namespace gossip
