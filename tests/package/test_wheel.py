"""pip installs, each into a fresh environment. `make test-wheel` runs these: they take minutes."""

import os
import sys

import pytest
from conftest import ROOT, SMALL, run

pytestmark = pytest.mark.wheel


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_gives_a_command_and_a_module(tmp_path, source):
    run(sys.executable, "-m", "venv", tmp_path / "env")
    pip, python, flexlot = (
        tmp_path / "env" / "bin" / name for name in ("pip", "python", "flexlot")
    )
    wheel = next((ROOT / "dist").glob("*.whl"))
    # With an empty cache, the build must fetch HiGHS from within pip's isolation.
    first_time = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    run(pip, "install", wheel if source == "wheel" else f"git+{ROOT.as_uri()}", env=first_time)
    assert "Cost 2,663" in run(flexlot, "solve", SMALL, cwd=tmp_path)
    assert (tmp_path / "env/share/flexlot/flexlot.html").exists() == (source == "wheel")

    solve = f"import flexlot; print(flexlot.solve({str(SMALL)!r}, method='mip').cost)"
    assert run(python, "-c", solve, cwd=tmp_path) == "2663.0\n"
    run(pip, "install", "highspy", "ortools")
    for other in [
        "import highspy; h = highspy.Highs(); h.silent(); h.maximize(h.addBinary())",
        "import ortools.linear_solver.pywraplp as lp; lp.Solver.CreateSolver('SCIP').Solve()",
    ]:
        assert run(python, "-c", f"{other}; {solve}", cwd=tmp_path) == "2663.0\n"
        assert run(python, "-c", f"{solve}; {other}", cwd=tmp_path) == "2663.0\n"
