"""The job script, with the variables that Slurm gives each task of an array."""

import os
import subprocess

import pytest
from conftest import PROGRAM, ROOT, SMALL

pytestmark = pytest.mark.release_only


def task(folder, index, indexes):
    array = {"ID": index, "MIN": min(indexes), "MAX": max(indexes), "COUNT": len(indexes)}
    variables = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()}
    script = ROOT / "cluster" / "flexlot-study.sbatch"
    return subprocess.run(
        [script, SMALL, "--methods", "auto,mip", "--seeds", "1,2,3", "-o", "my study"],
        cwd=folder,
        env=os.environ | variables | {"FLEXLOT": PROGRAM},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize("indexes", [range(3), range(1, 4)])
def test_the_tasks_share_the_runs_out(tmp_path, indexes):
    for done, index in enumerate(indexes, start=1):
        assert task(tmp_path, index, indexes).returncode == 0
        assert len(list(tmp_path.glob("my study/runs/*.json"))) == 2 * done


def test_an_array_with_gaps_is_refused(tmp_path):
    refused = task(tmp_path, 1, [1, 5])
    assert (refused.returncode, "--array=1-2" in refused.stderr) == (2, True)
