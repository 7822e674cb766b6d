// The kernels of bit_lanes.hpp and philox_lanes.hpp one item at a time, for a build without
// Highway.
#include <bit>
#include <gossipref/fast/bit_lanes.hpp>
#include <gossipref/fast/philox_lanes.hpp>
#include <gossipref/reference/records.hpp>

namespace gossip::fast {

std::uint64_t count_bits(const std::uint64_t* words, std::size_t count) {
  std::uint64_t bits = 0;
  while (count > 0) bits += static_cast<unsigned>(std::popcount(words[--count]));
  return bits;
}

std::size_t list_bits(const std::uint64_t* words, std::size_t next, std::size_t end,
                      NodeBatch& nodes) {
  for (nodes.size = 0; next < end && nodes.size < kBatchSize; ++next) {
    for (std::uint64_t word = words[next]; word != 0; word &= word - 1)
      nodes.add(node_at(next * kWordBits + static_cast<unsigned>(std::countr_zero(word))));
  }
  nodes.close(nodes.size);
  return next;
}

std::size_t back_up(const std::uint64_t* words, std::size_t first, std::size_t end) {
  std::uint64_t bits = 0;
  while (end > first && (bits += count_bits(words + end - 1, 1)) <= kBatchSize) --end;
  return end;
}

void draw_batch(Seed seed, Stream stream, std::uint32_t when, const NodeBatch& nodes,
                const NodeBatch* subjects, DrawBatch& draws) {
  draws.size = nodes.size;
  for (std::size_t i = 0; i < nodes.size; ++i)
    draws[i] = draw(seed, stream, nodes[i], when, subjects != nullptr ? (*subjects)[i] : NodeId{0});
}

void contact_batch(Seed seed, std::uint64_t n, Round round, const NodeBatch& nodes,
                   NodeBatch& contacts) {
  contacts.size = nodes.size;
  for (std::size_t i = 0; i < nodes.size; ++i)
    contacts[i] = seeded_contact(seed, n, nodes[i], round);
}

void coin_words(Seed seed, StepNumber step, std::uint64_t threshold, std::size_t first_word,
                std::size_t end_word, std::uint64_t* words) {
  for (std::size_t number = first_word; number < end_word; ++number) {
    words[number] = 0;
    for (std::size_t bit = 0; bit < kWordBits; ++bit) {
      const std::uint64_t drawn =
          draw(seed, Stream::kCoin, node_at(number * kWordBits + bit), step);
      words[number] |= std::uint64_t{drawn < threshold} << bit;
    }
  }
}

std::uint64_t hash_block(const StateBlock& block) {
  std::uint64_t sum = 0;
  for (std::size_t at = 0; at < block.count; ++at) {
    const auto has = [&](const StateBlock::Bits& bits) {
      return (bits[at / kWordBits] >> (at % kWordBits) & 1U) != 0;
    };
    State state{.follow = has(block.clustered) ? block.follow[at] : kNobody,
                .size = block.size[at],
                .failed = has(block.failed),
                .active = has(block.active),
                .informed = has(block.informed),
                .joined = has(block.joined),
                .pushed = has(block.pushed)};
    if (block.has_baseline_fields) {
      state.counter = static_cast<std::uint16_t>(block.counter[at]);
      state.best = block.best[at];
      state.lead = block.lead[at];
    }
    sum += state_hash(node_at(block.first + at), state);
  }
  return sum;
}

}  // namespace gossip::fast
