"""Writes the manual as web pages, which open with a double-click. Usage: manual.py FOLDER"""

import html
import re
import shutil
import subprocess
import sys
from pathlib import Path

STYLE: str = """
body { font: 16px/1.55 system-ui, sans-serif; color: #1d2126; max-width: 54em; margin: 2em auto; padding: 0 1em }
code { font: 0.9em Consolas, monospace; background: #f1f3f5; padding: 0.1em 0.25em }
pre { background: #f1f3f5; padding: 0.8em; white-space: pre-wrap }
pre code { padding: 0 }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #ccd1d6; padding: 0.35em 0.6em; text-align: left; vertical-align: top }
img { width: 100% }
"""

# Where the archive keeps the source's other files that the manual links to.
TERMS: dict[str, str] = {
    "LICENSE-MIT": "licenses/sitegrid-MIT.txt",
    "LICENSE-APACHE": "licenses/sitegrid-Apache-2.0.txt",
    "data/NOTICE.txt": "licenses/data.txt",
    "data/LICENSE-us-atlas": "licenses/data-us-atlas.txt",
}


def plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]+>", "", markup))


def with_anchor(heading: re.Match[str]) -> str:
    level, words = heading.groups()
    anchor = re.sub(r"[^\w\- ]", "", plain(words).lower()).replace(" ", "-")
    return f'<h{level} id="{anchor}">{words}</h{level}>'


def relinked(link: re.Match[str]) -> str:
    upward, target = link.groups()
    target = TERMS.get(target, re.sub(r"\.md(?=#|$)", ".html", target))
    return f'href="{upward}{target}"'


def page(source: Path) -> str:
    body = subprocess.check_output(["cmark-gfm", "--extension", "table", source], encoding="utf-8")
    body = re.sub(r"<h([1-6])>(.*?)</h\1>", with_anchor, body)
    body = re.sub(r'href="((?:\.\./)?)([^"]*)"', relinked, body)
    title = html.escape(plain(body.partition("\n")[0]))
    home = "../" * (len(source.parts) - 1) + "README.html"
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{title}</title>\n<style>{STYLE}</style>\n'
        f'<nav><a href="{home}#manual">All pages</a></nav>\n{body}</html>\n'
    )


def broken_links(written: Path) -> list[str]:
    broken: list[str] = []
    for link in re.findall(r'(?:href|src)="([^":]*)"', written.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = written.parent / name if name else written
        if not target.is_file() or (anchor and f'id="{anchor}"' not in target.read_text(encoding="utf-8")):
            broken.append(f"{written.name} links to {link}")
    return broken


def main(folder: Path) -> None:
    shutil.copytree("docs", folder / "docs", ignore=shutil.ignore_patterns("*.md"))
    (folder / "licenses").mkdir()
    for source_name, name in TERMS.items():
        shutil.copy(source_name, folder / name)
    for source in [Path("README.md"), Path("CHANGELOG.md"), *Path("docs").glob("*.md")]:
        (folder / source.with_suffix(".html")).write_text(page(source), encoding="utf-8")
    broken = [link for written in folder.rglob("*.html") for link in broken_links(written)]
    if broken:
        sys.exit("\n".join(broken))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
