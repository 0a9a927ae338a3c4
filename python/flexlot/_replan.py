"""Planning again from an earlier plan."""

from flexlot import _core
from flexlot._check import PlanLike, as_lots
from flexlot._errors import InputError, require_count, warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance


def freeze(instance: InstanceLike, start: PlanLike, periods: int) -> Instance:
    """The instance with its first `periods` frozen, and the start's lots in them firm.

    The start's horizon may have begun earlier. See `check` for its forms.
    """
    return started(as_instance(instance), start, periods)[0]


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
