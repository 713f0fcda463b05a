"""Records what a release promises, in a folder that later builds are held to.

Usage, in a checkout of the release: python3 tests/released/record.py VERSION PROGRAM
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import made_up_rasters
import public_api

HERE: Path = Path(__file__).resolve().parent
CONTROL: Path = HERE.parent / "control"
PROJECTS: list[str] = ["scaled", "fitted", "office", "turned", "adopted", "terrain"]
# 2026-12-18, the date that the tests publish on.
PUBLISHED_AT: str = "1797552000"


def run(program: Path, arguments: str, folder: Path) -> subprocess.CompletedProcess[str]:
    settings = {**os.environ, "SOURCE_DATE_EPOCH": PUBLISHED_AT, "COLUMNS": "100", "SITEGRID_DATA": "data"}
    settings.pop("SITEGRID_LIBRARY", None)
    for service in ["TERRAIN", "CONTROL", "GRID"]:
        settings[f"SITEGRID_{service}_SOURCE"] = "source"
    command = [str(program), *shlex.split(arguments)]
    return subprocess.run(command, cwd=folder, env=settings, capture_output=True, encoding="utf-8")


def record_projects(program: Path, folder: Path) -> None:
    shutil.copytree(HERE / "inputs", folder, ignore=shutil.ignore_patterns("commands.txt"))
    made_up_rasters.write_source(folder / "source")
    shutil.copy(CONTROL / "stations.json", folder / "source")
    shutil.copy(CONTROL / "datasheets.txt", folder)
    shutil.copy(CONTROL / "opus.txt", folder)
    for project in PROJECTS:
        for command in ["publish", "export", "check --strict"]:
            run(program, f"{command} {project}.toml", folder).check_returncode()
    published = (folder / "scaled.toml").read_text(encoding="utf-8")
    drifted = published.replace("elevation = 120.5", "elevation = 320.5", 1)
    (folder / "drifted.toml").write_text(drifted, encoding="utf-8")
    (folder / "library").mkdir()
    shutil.copy(folder / "scaled.toml", folder / "library")
    shutil.copy(folder / "turned-deliverables" / "turned.prj", folder / "library")


def record_replies(program: Path, projects: Path, target: Path) -> None:
    lines = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(projects, Path(scratch) / "work"))
        for arguments in (HERE / "inputs" / "commands.txt").read_text(encoding="utf-8").splitlines():
            ran = run(program, f"{arguments} --json", folder)
            assert ran.stdout, f"{arguments}: {ran.stderr}"
            reply = {"arguments": arguments, "exit": ran.returncode, "json": json.loads(ran.stdout)}
            lines.append(json.dumps(reply, ensure_ascii=False) + "\n")
    target.write_text("".join(lines), encoding="utf-8")


def help_pages(program: Path, command: str) -> list[str]:
    """The command's own page, and those of the commands under it."""
    arguments = f"{command} -h".strip()
    page = run(program, arguments, HERE).stdout
    pages = [f"$ {arguments}\n{page}"]
    listing = page.partition("Commands:\n")[2].split("\n\n")[0].splitlines()
    names = [line.split()[0] for line in listing if line[2] != " "]
    for name in names:
        pages += [] if name == "help" else help_pages(program, f"{command} {name}")
    return pages


def main(version: str, program: Path) -> None:
    folder = HERE / version
    record_projects(program, folder / "projects")
    record_replies(program, folder / "projects", folder / "replies.jsonl")
    (folder / "help.txt").write_text("".join(help_pages(program, "")), encoding="utf-8")
    (folder / "api.rs").write_text(public_api.as_program(HERE.parent.parent), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]).resolve())
