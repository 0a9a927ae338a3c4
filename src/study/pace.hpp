#pragma once

#include <map>
#include <string>

#include "study/run_record.hpp"

namespace flexlot::study {

/// Foretells how long runs will take, from the share of its limit that each method has used so far.
class Pace {
 public:
  void learn(const RunRecord& record) {
    if (record.has_failed()) return;
    Use& use = uses_[record.spec.method];
    use.seconds += record.seconds;
    use.limits += limit_of(record.spec);
  }

  double expected_seconds(const RunSpec& spec) const {
    const auto use = uses_.find(spec.method);
    if (use == uses_.end() || use->second.limits == 0) return limit_of(spec);
    return limit_of(spec) * use->second.seconds / use->second.limits;
  }

 private:
  struct Use {
    double seconds = 0;
    double limits = 0;
  };

  // A unit of work is about a second.
  static double limit_of(const RunSpec& spec) {
    return spec.time_limit.value_or(spec.work_limit.value_or(0));
  }

  std::map<std::string, Use> uses_;
};

}  // namespace flexlot::study
