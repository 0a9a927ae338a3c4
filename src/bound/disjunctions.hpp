// Questions on links that every plan answers with yes or no, and that a mix of plans may not.
//
// Prices alone spread the budget over slivers of many links: half a link each may relieve two
// machines, where a whole one relieves only one. Branching on such a question doubles the work for
// the whole plant. So first each cell is split into cases, with prices of their own, and the bound
// takes each cell's cheapest case. That is the convex hull of the cell's disjunction, as in Balas's
// disjunctive programming, and the cells' cases add up where branches would multiply.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bound/branch.hpp"
#include "bound/own_limits.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

struct Question {
  enum Kind : std::uint8_t {
    kBuysLink,   ///< Is the link with this index bought?
    kBuysMore,   ///< Does the item with this index buy more than `count` links?
    kHasGuests,  ///< Does the cell with this index have a guest?
  };

  Kind kind;
  int index;
  int count = 0;
};

class Disjunctions {
 public:
  /// All three must outlive it.
  Disjunctions(const Instance& instance, const SharedLimits& shared, const OwnLimits& own);

  /// Splits the cases whose mix is in doubt on a question.
  void split_cases(Branch& branch) const;

  /// The one on which the whole mix is most in doubt, if it is in doubt on at most so many links.
  std::optional<Question> question_to_branch_on(const Branch& branch, int most_slivers) const;
  /// Narrows the branch, by a question on a link or an item. What is left of its budget must pay
  /// for a link that is bought.
  void answer(Branch& branch, const Question& question, bool is_yes) const;

 private:
  /// A question, and the weight that answers yes.
  struct Doubt {
    Question question;
    double share = 0;

    double variance() const { return share * (1 - share); }
  };

  /// For each cell, the links from outside that the mix buys.
  std::vector<double> guests_by_cell(const PlanMix& mix) const;
  Doubt doubt_on_count(int item, std::span<const CellCase> cases) const;
  Doubt greatest_doubt(int cell, const CellCase& state, double share_with_guests) const;
  void split_cell(int cell, double guests, const Multipliers& shared,
                  std::vector<CellCase>& cases) const;
  /// Returns whether the case still has plans.
  bool narrow(int cell, CellCase& state, const Question& question, bool is_yes,
              const Multipliers& shared) const;
  void narrow(Branch& branch, int cell, const Question& question, bool is_yes) const;
  void drop_barred_plans(Branch& branch, int required_link) const;

  const Instance& instance_;
  const SharedLimits& shared_;
  const OwnLimits& own_;
  const Cells& cells_;
  bool may_split_;
  /// For each cell.
  std::vector<bool> may_shut_out_;
};

}  // namespace flexlot::bound
