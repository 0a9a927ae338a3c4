#include "search/move_kinds.hpp"

#include <array>

#include "search/moves/give_up.hpp"
#include "search/moves/postpone.hpp"
#include "search/moves/relay.hpp"
#include "search/moves/swap_periods.hpp"
#include "search/moves/take_over.hpp"
#include "search/moves/trade_periods.hpp"
#include "search/moves/transfer.hpp"

namespace flexlot::search {
namespace {

// Each move is compiled twice, so that a plain plant's has no branch for any rule.
template <bool HasRules, bool (*Move)(Attempt&)>
bool compiled(Attempt& attempt) {
  if (attempt.has_rules != HasRules || attempt.plant.rules.has_value() != HasRules ||
      attempt.state.plant().rules.has_value() != HasRules)
    __builtin_unreachable();
  return Move(attempt);
}

template <bool (*Move)(Attempt&)>
constexpr MoveKind kind(const char* name, double single_weight, double shared_weight) {
  return {name, compiled<false, Move>, compiled<true, Move>, single_weight, shared_weight};
}

constexpr auto kKinds = std::to_array<MoveKind>({
    kind<take_over<Claim::kWholeLot>>("take over a lot", 1.2, 0.7),
    kind<take_over<Claim::kShortage>>("take over a shortage", 1, 1),
    kind<take_spare>("take spare", 1, 0.5),
    kind<give_up<Release::kWhole, Heir::kAnyItem>>("give up a lot", 0.6, 0.3),
    kind<give_up<Release::kWhole, Heir::kCellMate>>("give up a lot to a mate", 0.1, 0.5),
    kind<give_up<Release::kStock, Heir::kCellMate>>("give up stock", 0.1, 0.7),
    kind<give_up<Release::kPart, Heir::kCellMate>>("give up a part", 0.02, 0.5),
    kind<trade_lots>("trade lots", 3.5, 0.5),
    kind<trade_periods<Release::kWhole, Heir::kAnyItem, Claim::kShortage>>(
        "trade a lot for the shortage", 1, 1),
    kind<trade_periods<Release::kStock, Heir::kAnyItem, Claim::kSame>>("trade stock", 1, 1),
    kind<trade_periods<Release::kPart, Heir::kCellMate, Claim::kSame>>("trade a part", 0.05, 1),
    kind<give_then_take<Release::kWhole, Heir::kAnyItem, Claim::kWholeLot>>(
        "give a lot, take a lot", 1, 0.5),
    kind<give_then_take<Release::kWhole, Heir::kAnyItem, Claim::kSame>>("give a lot, take the same",
                                                                        0.1, 1),
    kind<give_then_take<Release::kStock, Heir::kAnyItem, Claim::kWholeLot>>(
        "give stock, take a lot", 0.6, 0.2),
    kind<give_then_take<Release::kStock, Heir::kCellMate, Claim::kSame>>(
        "give stock, take the same", 0.5, 1),
    kind<take_then_give>("take a lot, give a lot", 1, 0.2),
    kind<swap_periods<false>>("swap periods", 0.6, 0.3),
    kind<swap_periods<true>>("swap periods in step", 0.7, 0.1),
    kind<postpone>("postpone", 0.02, 1),
    kind<transfer<Amount::kWhole, Target::kNearPeriod, Displaced::kTakesFreedTime>>(
        "exchange a lot", 0.02, 1),
    kind<transfer<Amount::kWhole, Target::kNearPeriod, Displaced::kMovesOn>>("move a lot", 0.02, 1),
    kind<transfer<Amount::kWhole, Target::kNeighbouringLot, Displaced::kTakesFreedTime>>(
        "merge by exchange", 0.02, 1),
    kind<transfer<Amount::kWhole, Target::kNeighbouringLot, Displaced::kMovesOn>>("merge", 0.02, 1),
    kind<transfer<Amount::kPart, Target::kNeighbouringLot, Displaced::kTakesFreedTime>>(
        "exchange a part", 0.02, 1),
    kind<transfer<Amount::kPart, Target::kNeighbouringLot, Displaced::kMovesOn>>("shift a part",
                                                                                 0.1, 1),
    kind<transfer<Amount::kFitting, Target::kNeighbouringLot, Displaced::kLoses>>("shift what fits",
                                                                                  0.02, 1),
    kind<transfer<Amount::kFitting, Target::kNearPeriod, Displaced::kLoses>>("split off what fits",
                                                                             0.02, 1),
    kind<transfer<Amount::kCarried, Target::kNearPeriod, Displaced::kTakesFreedTime>>(
        "split off the carry", 0.02, 1),
    kind<transfer<Amount::kCarried, Target::kNeighbouringLot, Displaced::kTakesFreedTime>>(
        "exchange the carry", 0.02, 1),
    kind<transfer<Amount::kCarried, Target::kNeighbouringLot, Displaced::kMovesOn>>(
        "shift the carry", 0.02, 1),
});

}  // namespace

std::span<const MoveKind> move_kinds() { return kKinds; }

}  // namespace flexlot::search
