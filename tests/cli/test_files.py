import json

import pytest
from conftest import SMALL


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_any_encoding_reads_alike(flexlot, tmp_path, encoding):
    text = SMALL.read_text().replace("Lemon", "Limão")
    (tmp_path / "clean.json").write_text(text, encoding="utf-8")
    (tmp_path / "saved.txt").write_text(text, encoding=encoding, newline="\r\n")
    clean = flexlot("convert", "clean.json", "-").stdout
    assert flexlot("convert", "saved.txt", "-").stdout == clean
    assert "Limão" in clean


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("holding_cost", "holding_cots", 'Did you mean "holding_cost"?'),
        ("[90, 130, 170, 120]", "[90, 130]", "2 values for 4 periods"),
        ('"item": "Tonic"', '"item": "Tonik"', 'Did you mean "Tonic"?'),
        ('"name": "Lemon"', '"name": "Cola"', "already the name of items[0]"),
        ('"capacity": 160', '"capacity": -160', 'line 13, machines[1] "Line 2", capacity: -160'),
        ("  ]\n}", "", "cut short"),
        ("30", "[" * 100_000, "nested too deeply"),
        ('["Jan", "Feb", "Mar", "Apr"]', "1001", "limit of 1,000 periods"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_input_exits_2_and_leaves_outputs_alone(flexlot, tmp_path, old, new, message):
    (tmp_path / "bad.json").write_text(SMALL.read_text().replace(old, new, 1))
    (tmp_path / "plan.json").write_text("precious")
    result = flexlot("solve", "bad.json", "-o", "plan.json", "-o", "new.json", status=2)
    assert result.stderr.startswith("flexlot: bad.json: ")
    assert message in result.stderr
    assert (tmp_path / "plan.json").read_text() == "precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.json", "plan.json"]


def test_a_file_past_the_size_limit_is_refused(flexlot, tmp_path):
    with (tmp_path / "huge.json").open("wb") as sparse:
        sparse.truncate(256 * 2**20 + 1)
    assert "256 MiB" in flexlot("solve", "huge.json", status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "subcommand is required"),
        (["slove", SMALL], 'Did you mean "solve"?'),
        (["solve"], "INSTANCE is required"),
        (["solve", "absent.json"], "absent.json: cannot open"),
        (["solve", "."], "there is no file items.csv"),
        (["solve", SMALL, "--timelimit", 5], 'Did you mean "--time-limit"?'),
        (["solve", SMALL, "--time-limit", "nan"], '--time-limit: found "nan"'),
        (["solve", SMALL, "--budget", "-5"], '--budget: found "-5"'),
        (["solve", SMALL, "--seed", "-1"], '--seed: found "-1"'),
        (["solve", SMALL, "--method", "fast"], "auto, mip"),
        (["solve", SMALL, "--parallel-capacity", 100], "Trigeiro files only"),
        (["solve", SMALL, "-o", "plan.doc"], "End the name with .json"),
        (["solve", SMALL, "-o", "absent/plan.json"], "cannot write"),
        (["check", SMALL, SMALL], "flexlot-plan/1"),
        (["generate", "--items", 10001, "--machines", 1, "--periods", 1, "-o", "-"], "10,000"),
    ],
)
def test_bad_usage_exits_2(flexlot, arguments, message):
    result = flexlot(*arguments, status=2)
    assert message in result.stderr
    assert result.stdout == ""


def test_an_input_is_never_replaced(flexlot, tmp_path, small, save):
    save("plant.json", small)
    (tmp_path / "alias.json").symlink_to("plant.json")
    for output in ["plant.json", "./plant.json", "alias.json"]:
        assert "never replaced" in flexlot("solve", "plant.json", "-o", output, status=2).stderr
    assert json.loads((tmp_path / "plant.json").read_text()) == small


def test_an_output_keeps_its_link_and_permissions(flexlot, tmp_path):
    target = tmp_path / "target.json"
    target.touch(mode=0o600)
    (tmp_path / "link.json").symlink_to("target.json")
    flexlot("solve", SMALL, "-o", "link.json")
    assert (tmp_path / "link.json").is_symlink()
    assert json.loads(target.read_text())["cost"] == 2663
    assert target.stat().st_mode & 0o777 == 0o600
