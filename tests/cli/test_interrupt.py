import itertools
import os
import pty
import signal
import subprocess

import pytest
from conftest import PROGRAM


@pytest.mark.parametrize(
    ("method", "interrupt"),
    [*itertools.product(["auto", "mip"], [signal.SIGINT, signal.SIGTERM]), ("auto", signal.SIGHUP)],
)
def test_an_interrupt_writes_the_best_plan_so_far(flexlot, tmp_path, method, interrupt):
    interrupt_once_it_has_a_cost(
        flexlot, tmp_path, ["solve", "--method", method, "--time-limit=9999"], interrupt
    )
    assert "The plan is valid" in flexlot("check", "plant.json", "p.json").stdout


def test_an_interrupt_writes_the_best_links_so_far(flexlot, tmp_path):
    words = [
        "hedge",
        "--forecast-error=20%",
        "--scenarios=3",
        "--backlog-cost=50",
        "--time-limit=30",
    ]
    interrupt_once_it_has_a_cost(flexlot, tmp_path, words, signal.SIGINT)
    assert "Valid" in flexlot("check", "plant.json", "p.json", "--backlog-cost=50").stdout


def interrupt_once_it_has_a_cost(flexlot, tmp_path, words, interrupt):
    flexlot("generate", "--items", 40, "--machines", 6, "--periods", 26, "-o", "plant.json")
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [PROGRAM, *words, "plant.json", "-o", "p.json"],
        cwd=tmp_path,
        stdout=subprocess.DEVNULL,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        env={**os.environ, "TERM": "xterm"},
    )
    os.close(terminal)
    try:
        # The live line, which only a terminal gets, shows when there is a plan.
        shown = b""
        while b" s  cost " not in shown:
            shown += os.read(screen, 1024)
        process.send_signal(interrupt)
        assert process.wait(timeout=120) == 0
    finally:
        process.kill()
        os.close(screen)
