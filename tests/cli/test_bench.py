import csv
import json
import os
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import PROGRAM, SMALL

TWO_ITEMS = "2 3\n1\n90\n1 2 10 300\n1 1 20 400\n50 6\n10 9\n45 5\n"
STUDY = [
    *["bench", "run", "two.dat", "--parallel-capacity", "40,50", "--seeds", "1,2"],
    *["--methods", "mip,heur2,heur3", "--work-limit", "1", "--jobs", "2"],
]
ENDLESS = ["bench", "run", "big.json", "--methods", "mip", "--time-limit", "9999", "-o", "study"]


@pytest.fixture(autouse=True)
def instance(tmp_path):
    (tmp_path / "two.dat").write_text(TWO_ITEMS)


def runs_in(*folders):
    """Every record, without its time."""
    files = [file for folder in folders for file in folder.glob("runs/*.json")]
    return sorted((file.name, {**json.loads(file.read_text()), "seconds": 0}) for file in files)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.002)
    return result


@contextmanager
def started(folder, *arguments):
    with subprocess.Popen([PROGRAM, *arguments], cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def child_of(process):
    def find():
        found = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True, check=False)
        return found.stdout.split()

    return int(wait_for(find)[0])


def catches(pid, number):
    caught = Path(f"/proc/{pid}/status").read_text().split("SigCgt:")[1].split()[0]
    return int(caught, 16) >> (number - 1) & 1


def test_killed_sharded_and_unbroken_studies_hold_the_same_runs(flexlot, tmp_path):
    flexlot(*STUDY, "-o", "whole")
    whole = runs_in(tmp_path / "whole")
    assert len(whole) == 12

    with started(tmp_path, *STUDY, "-o", "killed"):
        first = wait_for(lambda: list(tmp_path.glob("killed/runs/*.json")))[0]
    assert len(runs_in(tmp_path / "killed")) < 12
    written = first.stat().st_mtime_ns
    flexlot(*STUDY, "-o", "killed")
    assert runs_in(tmp_path / "killed") == whole
    assert first.stat().st_mtime_ns == written

    shards = [tmp_path / f"shard{k}" for k in (1, 2, 3)]
    for k, shard in enumerate(shards, start=1):
        flexlot(*STUDY, "--shard", f"{k}/3", "-o", shard)
    assert [len(runs_in(shard)) for shard in shards] == [4, 4, 4]
    assert runs_in(*shards) == whole

    def costs(*folders):
        return flexlot("bench", "report", *folders).stdout.split("## Seconds")[0]

    assert costs(*shards) == costs("whole")
    flexlot("check", "two.dat", "--parallel-capacity", 40, "whole/plans/two@40.heur3.2.json")


def test_a_run_that_dies_is_on_record_as_failed(flexlot, tmp_path):
    flexlot("generate", "--items", 40, "--machines", 6, "--periods", 26, "-o", "big.json")
    with started(tmp_path, *ENDLESS) as process:
        os.kill(child_of(process), signal.SIGKILL)
        assert process.wait(timeout=120) == 1
    assert "1 of 1 runs done, 1 of them failed" in flexlot(*ENDLESS, status=1).stdout
    assert "0 of 1 runs done" in flexlot(*ENDLESS, "--retry-failed", "--dry-run").stdout
    assert (
        "| failed | Its process was ended by signal 9" in flexlot("bench", "report", "study").stdout
    )


def test_an_interrupted_run_is_left_undone_and_its_process_ends(flexlot, tmp_path):
    flexlot("generate", "--items", 40, "--machines", 6, "--periods", 26, "-o", "big.json")
    with started(tmp_path, *ENDLESS) as process:
        child = child_of(process)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) == 1
    assert not Path(f"/proc/{child}").exists()
    assert runs_in(tmp_path / "study") == []


def test_a_suspended_run_begins_again(flexlot, tmp_path):
    flexlot("generate", "--items", 40, "--machines", 6, "--periods", 26, "-o", "big.json")
    with started(tmp_path, *ENDLESS) as process:
        child = child_of(process)
        wait_for(lambda: catches(child, signal.SIGCONT))
        for number in (signal.SIGSTOP, signal.SIGCONT):
            process.send_signal(number)
            os.kill(child, number)
        wait_for(lambda: child_of(process) != child)
        process.terminate()
        assert process.wait(timeout=120) == 1
    assert runs_in(tmp_path / "study") == []


def test_a_study_does_not_mix_settings_or_data(flexlot, tmp_path):
    study = ["bench", "run", "two.dat", "--methods", "mip", "-o", "study"]
    flexlot(*study)
    assert "time limit 10" in flexlot(*study, "--time-limit", 5, status=2).stderr
    (tmp_path / "two.dat").write_text(TWO_ITEMS.replace("300", "301"))
    assert "with other data" in flexlot(*study, status=2).stderr


def test_the_preset_has_the_papers_instances_and_limits(flexlot, tmp_path):
    preset = ["bench", "run", ".", "--preset", "paper", "--methods", "mip", "--jobs", 1]
    assert "no F1.DAT" in flexlot(*preset, "-o", "study", status=2).stderr
    for name in [f"F{k}" for k in range(1, 21)] + [f"G{k}" for k in range(51, 61)]:
        (tmp_path / f"{name}.DAT").write_text(TWO_ITEMS)
    shown = flexlot(*preset, "--time-factor", 0.5, "--dry-run", "-o", "study").stdout
    assert "0 of 360 runs done, about 9 h 0 min left" in shown  # each (2 + 1) x 60 x 0.5 s
    assert not (tmp_path / "study").exists()


def test_the_report_has_tables_and_profiles_and_tells_what_is_missing(flexlot, tmp_path):
    flexlot("bench", "run", SMALL, "two.dat", "--methods", "heur1,mip", "-o", "study")
    (tmp_path / "study/runs/two.heur1.1.json").unlink()
    assert "Runs missing: 1" in flexlot("bench", "report", "study", "-o", "out").stderr
    with (tmp_path / "out/runs.csv").open(newline="") as file:
        runs = {(run["instance"], run["method"]): run for run in csv.DictReader(file)}
    assert runs["small", "heur1"]["cost"] == "2663"
    assert runs["two", "heur1"]["status"] == "missing"
    for name in ["cost.svg", "time.svg"]:
        assert len(ElementTree.parse(tmp_path / "out" / name).findall("*[@class='profile']")) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--shard", "4/3"], "K from 1 to N"),
        (["--methods", "cplex"], "auto, mip"),
        (["--seeds", "1,1"], "asked for twice"),
        (["absent.json"], "absent.json"),
    ],
)
def test_bad_options_are_refused_before_any_run(flexlot, tmp_path, options, message):
    assert message in flexlot("bench", "run", SMALL, *options, "-o", "study", status=2).stderr
    assert not (tmp_path / "study").exists()
