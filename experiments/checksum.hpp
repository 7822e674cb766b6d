#pragma once

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <string>
#include <string_view>

namespace gossip::experiments {

class Checksum {
 public:
  static constexpr std::size_t kNameDigits = 12;

  Checksum& add(std::string_view text) {
    sum_.process_bytes(text.data(), text.size());
    return *this;
  }
  [[nodiscard]] std::string name() const {
    return fmt::format("p{:016x}", sum_.checksum()).substr(0, 1 + kNameDigits);
  }

 private:
  // The polynomial of ECMA-182.
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> sum_;
};

}  // namespace gossip::experiments
