import re
import shlex
from pathlib import Path

import pytest

import cliquescope
from cliquescope.cli import main

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").rglob("*.md"))]
TUTORIAL = PROJECT / "docs" / "tutorial.md"


def blocks(language, pages=PAGES):
    return [code for page in pages for code in re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)]


@pytest.mark.parametrize("code", blocks("python"), ids=range(len(blocks("python"))))
def test_python_examples_print_what_they_say(code, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    printed = capsys.readouterr().out.splitlines()
    assert printed
    assert set(re.findall(r"print\(.*\)  # (.*)", code)) <= set(printed)


def commands(pages):
    return re.findall("^cliquescope (.*)", "".join(blocks("sh", pages)), re.M)


@pytest.mark.parametrize("line", commands([page for page in PAGES if page != TUTORIAL]))
def test_commands_run(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(line)) == 0
    assert capsys.readouterr().out or list(tmp_path.iterdir())


def test_the_tutorial_leads_from_votes_to_a_figure(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(blocks("python", [TUTORIAL])[0], {})
    assert [main(shlex.split(line)) for line in commands([TUTORIAL])] == [0, 0, 0, 0]
    assert "Alder, Birch, Cedar | Daisy, Erica, Flax" in capsys.readouterr().out
    assert "Family 1" in (tmp_path / "camps.html").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        content = (page.parent / target if target else page).read_bytes()
        assert not anchor or f"# {anchor.replace('-', ' ')}\n".encode() in content.lower()


def test_the_reference_names_everything_public():
    reference = (PROJECT / "docs" / "reference.md").read_text("utf-8")
    assert [name for name in cliquescope.__all__ if not getattr(cliquescope, name) or name not in reference] == []
