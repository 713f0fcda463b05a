"""Gathers the licenses of the code that is linked into the program. Usage: licenses.py FOLDER TARGET"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

LICENSE_FILE: re.Pattern[str] = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
MINGW_TERMS: Path = Path("/usr/share/doc/mingw-w64-common/copyright")
RULE: str = "=" * 80


class Crate(NamedTuple):
    title: str
    license: str
    repository: str
    files: list[Path]


def printed(*command: str) -> str:
    return subprocess.check_output(command, encoding="utf-8")


def license_files(folder: Path) -> list[Path]:
    named = (path for path in folder.rglob("*") if path.is_file() and LICENSE_FILE.match(path.name))
    return sorted(path for path in named if path.suffix != ".rs")


def linked_crates(target: str) -> list[Crate]:
    tree = printed("cargo", "tree", "--locked", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()[1:]}
    metadata = json.loads(printed("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", target))
    crates: list[Crate] = []
    for package in metadata["packages"]:
        title = f"{package['name']} v{package['version']}"
        if title in linked:
            files = license_files(Path(package["manifest_path"]).parent)
            crates.append(Crate(title, package["license"], package["repository"] or "", files))
    return crates


def files_for(crate: Crate, crates: list[Crate]) -> list[Path]:
    """A crate that ships no license is under that of another from its repository."""
    siblings = (other.files for other in crates if crate.repository and other.repository == crate.repository)
    files = crate.files or next(filter(None, siblings), None)
    if not files:
        sys.exit(f"{crate.title} comes with no license")
    return files


def notices(crates: list[Crate]) -> str:
    users_by_text: dict[str, list[str]] = {}
    for crate in crates:
        for file in files_for(crate, crates):
            text = file.read_text(encoding="utf-8", errors="replace").strip()
            users_by_text.setdefault(text, []).append(crate.title)
    listed = "".join(f"{crate.title}: {crate.license}\n    {crate.repository}\n" for crate in crates)
    texts = "".join(f"\n{RULE}\n{', '.join(users)}\n{RULE}\n\n{text}\n" for text, users in users_by_text.items())
    return f"sitegrid holds these crates, unchanged. Each one's source is at the address under it.\n\n{listed}{texts}"


def main(folder: Path, target: str) -> None:
    (folder / "crates.txt").write_text(notices(linked_crates(target)), encoding="utf-8")
    rust = Path(printed("rustc", "--print", "sysroot").strip())
    shutil.copy(rust / "share/doc/rust/COPYRIGHT-library.html", folder / "rust-library.html")
    if "windows" in target:
        shutil.copy(MINGW_TERMS, folder / "mingw-w64.txt")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
