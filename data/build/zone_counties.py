"""List the counties of each zone outside California. Usage: zone_counties.py proj.db counties-10m.json

A line is a zone and the Census codes of its counties. They come from EPSG's areas of use. A zone
whose area names no county gets its whole state, and its box then tells it from the others.
"""

import csv
import difflib
import json
import re
import sqlite3
import sys
from typing import Any

from pack import DATA
from proj_db import connect

County = dict[str, Any]


def squashed(name: str) -> str:
    plain: str = name.lower().replace("ñ", "n").replace("saint ", "st ")
    return re.sub(r"[^a-z]", "", plain)


def area_of_use(db: sqlite3.Connection, code: str) -> str:
    query: str = """select e.description from usage u join extent e on e.auth_name = 'EPSG' and e.code = u.extent_code
        where u.object_table_name = 'projected_crs' and u.object_auth_name = 'EPSG' and u.object_code = ?"""
    return db.execute(query, [code]).fetchone()[0]


def named_counties(area: str, counties: list[County]) -> set[str] | None:
    """None where the area is not a list of counties."""
    listed: re.Match[str] | None = re.search(r" - (?:onshore )?(?:counties|parishes)(?: of)?:? (.*)", area)
    if not listed:
        return None
    by_name: dict[str, str] = {}
    # A city may bear a county's name, and the county is the one that is meant.
    for county in sorted(counties, key=lambda county: -int(county["id"])):
        by_name[squashed(county["properties"]["name"])] = county["id"]
    found: set[str] = set()
    for name in re.split(r"[;,]", re.sub(r"\. (Also )?Gulf of Mexico.*", "", listed[1])):
        bare: str = squashed(re.sub(r"\(.*?\)| (north|south) of .*|^ ?and ", "", name))
        close: list[str] = difflib.get_close_matches(bare, by_name, n=1, cutoff=0.85)
        if close:
            found.add(by_name[close[0]])
        if close != [bare]:
            print(f"{area[:45]}: {name.strip()} is taken for {close}", file=sys.stderr)
    return found


def arcs_of(county: County) -> set[int]:
    parts: list[Any] = [county["arcs"]] if county["type"] == "Polygon" else county["arcs"]
    return {arc if arc >= 0 else ~arc for part in parts for ring in part for arc in ring}


def add_unlisted(zones: dict[str, set[str]], counties: list[County]) -> None:
    """A city, or a county newer than the lists, may be in the zone of any county that it touches."""
    while unlisted := [county for county in counties if not any(county["id"] in held for held in zones.values())]:
        before: dict[str, set[str]] = {zone: set(held) for zone, held in zones.items()}
        for county in unlisted:
            touching: set[str] = {other["id"] for other in counties if arcs_of(other) & arcs_of(county)}
            for zone in (zone for zone, held in before.items() if held & touching):
                zones[zone].add(county["id"])
                print(f"unlisted: {county['properties']['name']} may be in {zone}", file=sys.stderr)
        if zones == before:
            return


def main(database: str, atlas: str) -> None:
    db: sqlite3.Connection = connect(database)
    with open(atlas, encoding="utf-8") as file:
        every_county: list[County] = json.load(file)["objects"]["counties"]["geometries"]
    codes: dict[str, str] = {row["zone"]: row["epsg"] for row in csv.DictReader((DATA / "epsg.csv").open())}
    families: dict[tuple[str, int], list[str]] = {}
    for row in csv.DictReader((DATA / "zones.csv").open()):
        if not row["name"].endswith("Offshore"):
            families.setdefault((row["id"][:6], int(row["state"])), []).append(row["id"])
    lines: list[str] = []
    for (_, state), members in families.items():
        counties: list[County] = [county for county in every_county if int(county["id"]) // 1000 == state]
        named: dict[str, set[str] | None] = {zone: named_counties(area_of_use(db, codes[zone]), counties) for zone in members}
        listed: dict[str, set[str]] = {zone: held for zone, held in named.items() if held}
        add_unlisted(listed, counties)
        whole_state: set[str] = {county["id"] for county in counties}
        if len(members) > 1 and len(listed) < len(members):
            print("by their boxes:", *(zone for zone in members if zone not in listed), file=sys.stderr)
        lines += [f"{zone},{' '.join(sorted(listed.get(zone, whole_state)))}" for zone in members]
    (DATA / "zone_counties.csv").write_text("\n".join(["zone,counties", *lines]) + "\n")


main(sys.argv[1], sys.argv[2])
