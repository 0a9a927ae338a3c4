"""What `cmake --install` and CPack give."""

import re
import shlex
import subprocess

import pytest
from conftest import BUILD, ROOT, SMALL, run


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_another_project_builds_and_solves(prefix, tmp_path):
    source = ROOT / "tests" / "package" / "consumer"
    run("cmake", "-G", "Ninja", "-S", source, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "consumer", SMALL, cwd=tmp_path).endswith(": 2663\n")
    run(tmp_path / "replanning", cwd=tmp_path)
    run(tmp_path / "setups", cwd=tmp_path)
    run(tmp_path / "hedging", cwd=tmp_path)
    run(tmp_path / "deciding", cwd=tmp_path)


def test_the_manuals_example_builds_and_solves(prefix, tmp_path):
    page = (ROOT / "docs" / "library.md").read_text()
    for name, language in [("CMakeLists.txt", "cmake"), ("main.cpp", "cpp")]:
        (tmp_path / name).write_text(re.search(f"```{language}\n(.*?)```", page, re.DOTALL)[1])
    (tmp_path / "plant.json").write_text(SMALL.read_text())
    run("cmake", "-G", "Ninja", "-S", ".", "-B", ".", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", tmp_path)
    assert "2663" in run(tmp_path / "planner", cwd=tmp_path)


def test_the_library_exposes_no_dependency(prefix):
    headers = "".join(path.read_text() for path in (prefix / "include").rglob("*.hpp"))
    included = set(re.findall(r"#include (\S+)", headers))
    assert {
        name for name in included if not re.fullmatch(r'<\w+>|"flexlot/\w+.hpp"', name)
    } == set()
    symbols = run("nm", "-DC", "--defined-only", next(prefix.rglob("libflexlot.so")))
    assert "flexlot::solve(" in symbols
    assert re.findall(r"\w*(?:[Hh]ighs|fmt::|nlohmann|flexlot::search)\w*", symbols) == []


def test_the_deb_names_its_dependencies_and_solves(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (deb,) = tmp_path.glob("flexlot_*.deb")
    assert "libzip" in run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, tmp_path / "root")
    usr = tmp_path / "root" / "usr"
    assert "Cost 2,663" in run(
        usr / "bin/flexlot", "solve", usr / "share/flexlot/examples/small.json"
    )
    assert (usr / "share/flexlot/flexlot.html").exists() == (ROOT / "build/flexlot.html").exists()


def test_the_man_page_is_well_formed_and_has_every_option(prefix):
    page = prefix / "share" / "man" / "man1" / "flexlot.1"
    groff = ["groff", "-man", "-ww", "-Tascii", "-rHY=0", "-P-cbou", page]
    shown = subprocess.run(groff, capture_output=True, text=True, check=True)
    assert shown.stderr == ""
    for command in ["solve", "frontier", "bench run"]:
        usage = run(prefix / "bin" / "flexlot", *command.split(), "--help")
        assert set(re.findall(r"--[a-z-]+", usage)) <= set(re.findall(r"--[a-z-]+", shown.stdout))


def completions(prefix, shell, line):
    share, words = prefix / "share", shlex.join(line.split(" "))
    scripts = {
        "bash": f"""source {share}/bash-completion/completions/flexlot.bash
            COMP_WORDS=({words}); COMP_CWORD={line.count(" ")}
            _flexlot; echo ${{COMPREPLY[@]}}""",
        # In place of zsh's line editor, which would do the matching.
        "zsh": f"""compadd() {{ shift; print -- ${{(M)@:#$words[-1]*}} }}; _files() {{ : }}
            fpath=({share}/zsh/vendor-completions); autoload _flexlot
            words=({words}); CURRENT=$#words; _flexlot""",
        "fish": f"""source {share}/fish/vendor_completions.d/flexlot.fish
            complete -C '{line}' | cut -f1""",
    }
    return set(run(shell, "-c", scripts[shell]).split())


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("flexlot so", {"solve"}),
        ("flexlot bench ", {"run", "report"}),
        ("flexlot bench run --sha", {"--shard"}),
        ("flexlot solve plant.json --method heur", {"heur1", "heur2", "heur3"}),
        ("flexlot report --base", set()),
    ],
)
def test_completion(prefix, shell, line, offered):
    assert completions(prefix, shell, line) == offered
