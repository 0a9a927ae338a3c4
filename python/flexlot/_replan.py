"""Planning again: from an earlier plan, or with some links decided."""

from collections.abc import Iterable

from flexlot import _core
from flexlot._check import PlanLike, as_lots
from flexlot._errors import InputError, require_count, warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance


def freeze(instance: InstanceLike, start: PlanLike, periods: int) -> Instance:
    """The instance with its first `periods` frozen, and the start's lots in them firm.

    The start's horizon may have begun earlier. See `check` for its forms.
    """
    return started(as_instance(instance), start, periods)[0]


def decide_links(
    instance: InstanceLike,
    *,
    force: Iterable[tuple[str, str]] = (),
    forbid: Iterable[tuple[str, str]] = (),
) -> Instance:
    """The instance with some links decided, each given as a pair of item and machine.

    A forced link is installed, and its cost comes off the budget. A forbidden one is taken out.
    """
    plant = as_instance(instance)._handle
    return Instance(_core.decide_links(plant, _pairs("force", force), _pairs("forbid", forbid)))


def _pairs(keyword: str, links: Iterable[object]) -> list[tuple[str, str]]:
    pairs = []
    for link in links:
        match link:
            case [str(item), str(machine)]:
                pairs.append((item, machine))
            case _:
                raise InputError(
                    f"{keyword}: found {link!r}. Give a list of (item, machine) names."
                )
    return pairs


def started(
    plant: Instance, start: "PlanLike | None", periods: int
) -> tuple[Instance, _core.Lots | None]:
    """The plant after the keywords `start` and `freeze`, and the start's lots on it."""
    require_count("freeze", periods)
    if start is None:
        if periods:
            raise InputError("freeze keeps the lots of an earlier plan. Give it as start.")
        return plant, None
    lots = as_lots(plant, start, is_start=True)
    if not periods:
        return plant, lots
    with warnings_afterwards() as warn:
        return Instance(_core.freeze(plant._handle, lots, periods, warn)), lots
