// What the page keeps of a run, as the JSON that run.js reads. Private to this folder.
#pragma once

#include <gossipref/traces/viewer/page.hpp>

namespace gossip {

inline constexpr std::size_t kLongestProcedure = 60;

// Holds no '<', so that no text in it can end or alter a script element.
std::string inert_json(std::string_view json);

class Recording {
 public:
  // Keeps the start of a fresh run, which must outlive it.
  Recording(const Run& run, const PageLimits& limits);

  // Call after each step.
  void keep_step();

  [[nodiscard]] std::vector<std::string> omissions() const;
  void write(const TextSink& sink) const;

 private:
  // One JSON list for each step from step 0 on, until one does not fit.
  struct Track {
    bool is_open = false;
    std::string lists{};
    StepNumber kept = 0;
  };
  void append(Track& track, const std::string& list) const;

  const Run* run_;
  PageLimits limits_;
  std::string figures_;
  States before_;
  Track changes_;
  Track calls_;
  Track notes_;
};

}  // namespace gossip
