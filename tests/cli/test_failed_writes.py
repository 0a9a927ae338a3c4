"""A write that fails or is interrupted loses nothing, and leaves nothing behind."""

import itertools
import json
import os
import resource
import shutil
import signal
import subprocess
import zipfile
from xml.etree import ElementTree

import pytest
from conftest import PROGRAM, SMALL

pytestmark = pytest.mark.one_thread

STEP = 4096
OLD = b"precious"
PLAN = ["report", "plant.json", "plan.json", "--work-limit", "0.001", "--threads", "1", "-o"]
FRONTIER = ["frontier", "plant.json", "--budgets", "0", "--work-limit", "0.001", "-o"]


def files_in(folder):
    paths = folder.rglob("*")
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in paths}


def capped(folder, cap, arguments, on_excess=signal.SIG_DFL, stdout=subprocess.PIPE):
    def limit():
        signal.signal(signal.SIGXFSZ, on_excess)
        resource.setrlimit(resource.RLIMIT_FSIZE, (cap, cap))

    return subprocess.run(
        [PROGRAM, *map(str, arguments)],
        cwd=folder,
        env={**os.environ, "TMPDIR": str(folder)},
        preexec_fn=limit,
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
    )


def write_under_rising_caps(folder, arguments):
    """Until the command succeeds, it must say why not and change nothing."""
    before = files_in(folder)
    for step in itertools.count():
        on_excess = signal.SIG_IGN if step % 2 else signal.SIG_DFL
        result = capped(folder, step * STEP, arguments, on_excess)
        if result.returncode == 0:
            break
        assert result.returncode == 2, result.stderr
        [message] = result.stderr.splitlines()
        assert message.startswith("flexlot: ") and "File too large" in message
        assert files_in(folder) == before
    assert step > 0
    assert not [path for path in files_in(folder) if path.name.startswith(".")]


def contents(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return {name: book.read(name) for name in book.namelist()}
    return files_in(path) if path.is_dir() else path.read_bytes()


def assert_whole(path):
    if path.suffix == ".xlsx":
        assert all(len(ElementTree.fromstring(part)) for part in contents(path).values())
    elif path.suffix == ".json":
        assert json.loads(path.read_text())["format"]
    else:
        assert path.read_text().endswith("</html>\n" if path.suffix == ".html" else "\n")


@pytest.mark.parametrize(
    ("name", "size"),
    [
        pytest.param("out.xlsx", (40, 8, 26), marks=pytest.mark.release_only),
        ("out.xlsx", (4, 2, 4)),
        ("out.json", (20, 4, 12)),
        ("out.lp", (6, 2, 6)),
        ("out.mps", (4, 2, 6)),
        ("tables", (40, 8, 26)),
        ("new/tables", (4, 2, 4)),
    ],
)
def test_an_instance_is_written_whole_or_not_at_all(flexlot, tmp_path, name, size):
    items, machines, periods = size
    sizes = ["--items", items, "--machines", machines, "--periods", periods]
    flexlot("generate", *sizes, "-o", "plant.json")
    if not name.startswith("new"):
        flexlot("convert", SMALL, name)
    write_under_rising_caps(tmp_path, ["convert", "plant.json", name])
    whole = tmp_path / f"whole{(tmp_path / name).suffix}"
    flexlot("convert", "plant.json", whole)
    assert contents(tmp_path / name) == contents(whole)


@pytest.mark.release_only
@pytest.mark.parametrize("command", [PLAN, FRONTIER], ids=["plan", "frontier"])
@pytest.mark.parametrize("name", ["out.json", "out.xlsx", "out.csv", "out.html"])
def test_a_result_is_written_whole_or_not_at_all(flexlot, tmp_path, command, name):
    shutil.copy(SMALL, tmp_path / "plant.json")
    flexlot("solve", "plant.json", "-o", "plan.json")
    (tmp_path / name).write_bytes(OLD)
    write_under_rising_caps(tmp_path, [*command, name])
    assert_whole(tmp_path / name)


@pytest.mark.release_only
def test_the_template_is_written_whole_or_not_at_all(tmp_path):
    (tmp_path / "plant.xlsx").write_bytes(OLD)
    write_under_rising_caps(tmp_path, ["template", "plant.xlsx", "--force"])
    assert_whole(tmp_path / "plant.xlsx")


@pytest.mark.release_only
def test_a_studys_list_and_report_are_written_whole_or_not_at_all(flexlot, tmp_path):
    study = ["bench", "run", SMALL, "--methods", "mip,heur1", "-o", "study"]
    flexlot(*study)
    flexlot("bench", "report", "study", "--baseline", "heur1")
    write_under_rising_caps(tmp_path, ["bench", "report", "study"])
    assert len(ElementTree.parse(tmp_path / "study/report/cost.svg").getroot())
    seeds = ",".join(map(str, range(1, 30)))
    write_under_rising_caps(tmp_path, [*study, "--seeds", seeds, "--prepare"])
    assert len(json.loads((tmp_path / "study/study.json").read_text())["runs"]) == 58


@pytest.mark.release_only
def test_a_run_whose_plan_cannot_be_written_has_failed(flexlot, tmp_path):
    flexlot("generate", "--items", 20, "--machines", 4, "--periods", 12, "-o", "plant.json")
    study = ["bench", "run", "plant.json", "--methods=auto", "--work-limit=0.01", "-o", "study"]
    result = capped(tmp_path, STEP, study)
    assert result.returncode == 1
    assert "File too large" in result.stderr
    assert files_in(tmp_path / "study/plans") == {}


@pytest.mark.parametrize("arguments", [["convert", SMALL, "-"], ["man"], ["solve", "--help"]])
def test_standard_output_that_is_cut_short_is_noticed(tmp_path, arguments):
    with (tmp_path / "out").open("w") as file:
        result = capped(tmp_path, 512, arguments, stdout=file)
    assert result.returncode == 2
    assert "standard output: cannot write it" in result.stderr


def test_every_output_that_fails_is_named(tmp_path):
    arguments = ["solve", SMALL, "-o", "a.html", "-o", "b.csv", "-o", "c.xlsx"]
    result = capped(tmp_path, 1024, arguments)
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["a.html", "c.xlsx"]
    assert [path.name for path in tmp_path.iterdir()] == ["b.csv"]


@pytest.mark.release_only
@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupted_write_is_finished_first(flexlot, tmp_path, interrupt):
    flexlot("generate", "--items", 300, "--machines", 20, "--periods", 52, "-o", "plant.json")
    flexlot("convert", "plant.json", "whole")
    with subprocess.Popen(
        [PROGRAM, "convert", "plant.json", "tables"],
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(interrupt, signal.SIG_DFL),
    ) as process:
        while not (tmp_path / "tables").exists() and process.poll() is None:
            pass
        process.send_signal(interrupt)
        process.send_signal(interrupt)
    assert files_in(tmp_path / "tables") == files_in(tmp_path / "whole")
    assert {path.name for path in tmp_path.iterdir()} == {"plant.json", "tables", "whole"}
