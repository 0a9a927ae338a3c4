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
    flexlot("generate", "--items", 40, "--machines", 6, "--periods", 26, "-o", "plant.json")
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [PROGRAM, "solve", "plant.json", "--method", method, "--time-limit=9999", "-o", "p.json"],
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
    assert "The plan is valid" in flexlot("check", "plant.json", "p.json").stdout
