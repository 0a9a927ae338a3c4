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

constexpr auto kKinds = std::to_array<MoveKind>({
    {"take over a lot", take_over<Claim::kWholeLot>, 1.2, 0.7},
    {"take over a shortage", take_over<Claim::kShortage>, 1, 1},
    {"take spare", take_spare, 1, 0.5},
    {"give up a lot", give_up<Release::kWhole, Heir::kAnyItem>, 0.6, 0.3},
    {"give up a lot to a mate", give_up<Release::kWhole, Heir::kCellMate>, 0.1, 0.5},
    {"give up stock", give_up<Release::kStock, Heir::kCellMate>, 0.1, 0.7},
    {"give up a part", give_up<Release::kPart, Heir::kCellMate>, 0.02, 0.5},
    {"trade lots", trade_lots, 3.5, 0.5},
    {"trade a lot for the shortage",
     trade_periods<Release::kWhole, Heir::kAnyItem, Claim::kShortage>, 1, 1},
    {"trade stock", trade_periods<Release::kStock, Heir::kAnyItem, Claim::kSame>, 1, 1},
    {"trade a part", trade_periods<Release::kPart, Heir::kCellMate, Claim::kSame>, 0.05, 1},
    {"give a lot, take a lot", give_then_take<Release::kWhole, Heir::kAnyItem, Claim::kWholeLot>, 1,
     0.5},
    {"give a lot, take the same", give_then_take<Release::kWhole, Heir::kAnyItem, Claim::kSame>,
     0.1, 1},
    {"give stock, take a lot", give_then_take<Release::kStock, Heir::kAnyItem, Claim::kWholeLot>,
     0.6, 0.2},
    {"give stock, take the same", give_then_take<Release::kStock, Heir::kCellMate, Claim::kSame>,
     0.5, 1},
    {"take a lot, give a lot", take_then_give, 1, 0.2},
    {"swap periods", swap_periods<false>, 0.6, 0.3},
    {"swap periods in step", swap_periods<true>, 0.7, 0.1},
    {"postpone", postpone, 0.02, 1},
    {"exchange a lot", transfer<Amount::kWhole, Target::kNearPeriod, Displaced::kTakesFreedTime>,
     0.02, 1},
    {"move a lot", transfer<Amount::kWhole, Target::kNearPeriod, Displaced::kMovesOn>, 0.02, 1},
    {"merge by exchange",
     transfer<Amount::kWhole, Target::kNeighbouringLot, Displaced::kTakesFreedTime>, 0.02, 1},
    {"merge", transfer<Amount::kWhole, Target::kNeighbouringLot, Displaced::kMovesOn>, 0.02, 1},
    {"exchange a part",
     transfer<Amount::kPart, Target::kNeighbouringLot, Displaced::kTakesFreedTime>, 0.02, 1},
    {"shift a part", transfer<Amount::kPart, Target::kNeighbouringLot, Displaced::kMovesOn>, 0.1,
     1},
    {"shift what fits", transfer<Amount::kFitting, Target::kNeighbouringLot, Displaced::kLoses>,
     0.02, 1},
    {"split off what fits", transfer<Amount::kFitting, Target::kNearPeriod, Displaced::kLoses>,
     0.02, 1},
    {"split off the carry",
     transfer<Amount::kCarried, Target::kNearPeriod, Displaced::kTakesFreedTime>, 0.02, 1},
    {"exchange the carry",
     transfer<Amount::kCarried, Target::kNeighbouringLot, Displaced::kTakesFreedTime>, 0.02, 1},
    {"shift the carry", transfer<Amount::kCarried, Target::kNeighbouringLot, Displaced::kMovesOn>,
     0.02, 1},
});

}  // namespace

std::span<const MoveKind> move_kinds() { return kKinds; }

}  // namespace flexlot::search
