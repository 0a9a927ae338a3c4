"""Each search here has a limit that no test would live to see, so it must end in another way."""

import os
import signal
import threading

import pytest

import flexlot

PLANT = flexlot.generate(items=40, machines=6, periods=26)
FOR_EVER = 1e6


@pytest.mark.parametrize("search", [flexlot.solve, flexlot.frontier])
def test_ctrl_c_raises_and_keeps_the_best_result(search):
    # The timer's thread can only send this if the search has let go of the GIL.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        search(PLANT, time_limit=FOR_EVER)
    result = raised.value.result
    assert flexlot.check(PLANT, result if search is flexlot.solve else result.points[0].plan)


def test_progress_comes_on_the_callers_thread_until_it_says_stop():
    seen = []
    plan = flexlot.solve(
        PLANT,
        time_limit=FOR_EVER,
        on_progress=lambda progress: seen.append((progress, threading.get_ident())),
        should_stop=lambda: seen and seen[-1][0].cost,
    )
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert flexlot.check(PLANT, plan).cost == pytest.approx(plan.cost)


@pytest.mark.parametrize("callback", ["on_progress", "should_stop"])
def test_an_exception_in_a_callback_ends_the_search(callback):
    with pytest.raises(ZeroDivisionError):
        flexlot.solve(PLANT, time_limit=FOR_EVER, **{callback: lambda *_: 1 / 0})
