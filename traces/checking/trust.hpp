// Keeps account of what a verdict on a trace takes on trust. Private to this folder.
#pragma once

#include <gossipref/invariants/luck/luck.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

// A fair run gets a warning about its luck with at most this chance.
inline constexpr double kFalseAlarmPerTrace = 1e-4;

class TrustAccount {
 public:
  // The run must be fresh, and outlive the account.
  explicit TrustAccount(const Run& run);

  // After each step that kept the invariants.
  void observe();
  // The states before the step that observe() has yet to see.
  [[nodiscard]] const States& before() const { return before_; }

  // If the run is a trace that was judged by itself.
  [[nodiscard]] Caveats of_check() const;
  // If the run is a new one, which a trace was held against.
  [[nodiscard]] Caveats of_replay(Level traced, bool has_unmeasured_fan_in) const;

 private:
  // Where the outcomes of one kind of draw came from.
  struct Origins {
    std::uint64_t seen = 0;
    std::uint64_t unseeded = 0;      // Not what the seed gives.
    std::uint64_t unprescribed = 0;  // Not what the header gives, by its seed or spelled out.
    std::uint64_t contradicted = 0;  // Not what the header spells out.
    std::string first_contradicted{};
    bool is_hidden = false;  // A step may have drawn some, and the level does not show them.
    bool is_hidden_and_spelled = false;

    void add(bool is_seeded, bool is_prescribed);
  };

  void observe_contacts();
  void observe_coins();
  void observe_picks();
  void add_chance_and_label(Caveats& caveats, bool is_replayed) const;

  const Run* run_;
  States before_;
  Luck luck_{Luck::Spelled::kCounted};
  bool has_calls_ = false;
  Origins contacts_;
  Origins coins_;
  Origins picks_;
};

}  // namespace gossip
