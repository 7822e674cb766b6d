// Which rows of a sweep's file describe what is now being run, and what becomes of the others.
#pragma once

#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/sweep.hpp>
#include <gossipref/experiments/sweep_file.hpp>
#include <map>

namespace gossip::experiments {

using RunKey = std::pair<Setting, Seed>;
inline RunKey key_of(const Row& row) { return {row.setting, row.seed}; }

// It speaks only of this sweep's settings and node programs: other rows stay as they are.
class StoredRows {
 public:
  // Brings the file to version 2 if it needs that.
  StoredRows(const Sweep& sweep, SweepFile& file);

  [[nodiscard]] const std::string& plan_of(const Setting& setting) const {
    return plans_.at(setting).name();
  }
  [[nodiscard]] bool is_of_other_plan(const Row& row) const;
  // Of the sweep's external program, in whichever version.
  [[nodiscard]] bool is_of_program(const Row& row) const;
  [[nodiscard]] bool have_program_files_changed() const;

  // The program's rows so far are of another version, though its files may be the same.
  void outdate_program();
  // Moves to superseded_path() the rows that now have a replacement. `made` has the runs of the
  // program that this sweep made, or made again.
  void set_aside(const std::map<RunKey, Row>& made, const Remark& remark);

 private:
  [[nodiscard]] std::string name_of_version() const;

  const Sweep& sweep_;
  SweepFile& file_;
  std::string version_;
  std::map<Setting, CurrentPlan> plans_;
  // A node program has one plan name at every size, and so has a scenario file.
  std::map<Protocol, std::string> programs_;
};

}  // namespace gossip::experiments
