import re
import subprocess
import sys

import pytest
from conftest import ROOT, SMALL

import flexlot


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/studies.md"])
def test_the_examples_run(tmp_path, page):
    (tmp_path / "plants").mkdir()
    for name in ["plant.xlsx", "plants/small.json"]:
        flexlot.write(flexlot.read(SMALL), tmp_path / name)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    (tmp_path / "examples.py").write_text("\n".join(examples))
    command = [sys.executable, "-W", "error::UserWarning", "examples.py"]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ended.returncode == 0, ended.stderr
    assert ended.stdout.startswith("2 0 0" if "studies" in page else "2663.0")


def test_every_public_name_is_described():
    manual = (ROOT / "docs" / "python.md").read_text()
    assert [name for name in flexlot.__all__ if f"`{name}" not in manual] == []
