"""List the State Plane zones outside California. Usage: zones.py proj.db

California's definitions are typed from the statute in california.csv. This script adds
only their EPSG codes, in epsg.csv.
"""

import re
import sqlite3
import sys
from fractions import Fraction
from typing import Any

from pack import DATA

# Census codes, in the order of NGS's own state numbers, which begin a zone's code.
STATES: dict[int, int] = dict(
    zip(
        [*range(1, 8), *range(9, 55)],
        [1, 4, 5, 6, 8, 9, 10, 12, 13, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29]
        + [30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 44, 45, 46, 47, 48, 49, 50, 51]
        + [53, 54, 55, 56, 2, 15, 72, 60, 66],
    )
)
INTERNATIONAL_FOOT: set[int] = {4, 26, 30, 38, 41, 45}
NO_FOOT: set[int] = {1, 2, 15, 29, 66, 72}
DATUMS: dict[str, tuple[str, str]] = {
    "4267": ("27", "NAD27"),
    "4135": ("27", "Old Hawaiian"),
    "4139": ("27", "Puerto Rico"),
    "4169": ("27", "American Samoa 1962"),
    "4269": ("83", "NAD83"),
    "4152": ("83", "NAD83(HARN)"),
    "4759": ("83", "NAD83(NSRS2007)"),
    "6318": ("83", "NAD83(2011)"),
    "6322": ("83", "NAD83(PA11)"),
    "6325": ("83", "NAD83(MA11)"),
}
UNITS: dict[str, tuple[str, float]] = {
    "9001": ("m", 1.0),
    "9002": ("ift", 0.3048),
    "9003": ("ftUS", 1200 / 3937),
}
KINDS: dict[str, str] = {"9807": "tm", "9801": "lcc1", "9802": "lcc2", "1051": "lcc2", "9812": "hotine_a"}
COLUMNS: dict[str, tuple[str, ...]] = {
    "latitude": ("8801", "8821", "8811"),
    "longitude": ("8802", "8822", "8812"),
    "first": ("8823", "8813"),
    "second": ("8824", "8814"),
    "scale": ("8805", "8815", "1038"),
    "north": ("8807", "8827"),
    "east": ("8806", "8826"),
}
# Zones whose Esri names carry no NGS code.
UNNAMED: dict[int, str] = {3102: "5300", 4414: "5400", 6637: "5400", 6201: "2112", 6202: "2113", 6966: "2111"}
Row = dict[str, Any]


def text(value: float, unit: str) -> str:
    """Angles become degrees, minutes and seconds, which hold a legal definition exactly."""
    if unit in UNITS:
        return f"{value:.12g} {UNITS[unit][0]}"
    if unit == "9201":
        return f"{value:.12g}"
    size: Fraction = Fraction(f"{abs(value):.9f}")
    if unit == "9110":
        minutes: Fraction = size % 1 * 100
        size = int(size) + Fraction(int(minutes), 60) + minutes % 1 * 100 / 3600
    sign: str = "-" if value < 0 else ""
    return f"{sign}{int(size)} {int(size * 60 % 60):02} {float(size * 3600 % 60):.7g}".removesuffix(" 0")


def read(db: sqlite3.Connection) -> list[Row]:
    rows: list[Row] = []
    for crs in db.execute(
        """select p.code as epsg, p.name as title, p.geodetic_crs_code as base, c.*, e.*,
           (select uom_code from axis where coordinate_system_auth_name = 'EPSG'
              and coordinate_system_code = p.coordinate_system_code) as unit,
           (select group_concat(alt_name) from alias_name
              where table_name = 'projected_crs' and code = p.code) as aliases
           from projected_crs p
           join conversion_table c on c.auth_name = 'EPSG' and c.code = p.conversion_code
           join usage u on u.object_table_name = 'projected_crs' and u.object_auth_name = 'EPSG'
              and u.object_code = p.code
           join extent e on e.auth_name = 'EPSG' and e.code = u.extent_code
           where p.auth_name = 'EPSG' and not p.deprecated order by p.code"""
    ):
        match: re.Match[str] | None = re.search(r"StatePlane.*FIPS_(\d{4})", crs["aliases"] or "")
        code: str | None = UNNAMED.get(crs["epsg"], match and match[1])
        if not code or str(crs["base"]) not in DATUMS or str(crs["method_code"]) not in KINDS:
            continue
        row: Row = {"code": code, "crs": crs}
        row["era"], row["datum"] = DATUMS[str(crs["base"])]
        for index in range(1, 8):
            for column, codes in COLUMNS.items():
                if str(crs[f"param{index}_code"]) in codes:
                    unit: str = str(crs[f"param{index}_uom_code"])
                    row[column] = text(crs[f"param{index}_value"], unit)
                    row[column + "_m"] = crs[f"param{index}_value"] * UNITS.get(unit, ("", 0.0))[1]
        rows.append(row)
    return rows


def same(a: Row, b: Row) -> bool:
    """EPSG rounds false origins in feet; more than a millimetre makes another system."""
    angles: bool = all(a.get(key) == b.get(key) for key in ("latitude", "longitude", "scale"))
    parallels: bool = {a.get("first"), a.get("second")} == {b.get("first"), b.get("second")}
    return angles and parallels and all(abs(a[key] - b[key]) < 0.001 for key in ("north_m", "east_m"))


def zone_line(row: Row) -> str:
    crs: sqlite3.Row = row["crs"]
    state: int = STATES[int(row["code"][:2])]
    unit: str = "ftUS"
    if row["era"] == "83":
        unit = "ift" if state in INTERNATIONAL_FOOT else "m" if state in NO_FOOT else "ftUS"
    name: str = crs["title"].split(" / ")[-1].replace("zone ", "").removesuffix(" Zone")
    name = re.sub(r" (Lambert|Map Grid|State Plane.*)$", "", name).replace("& Virgin Is.", "and Virgin Islands")
    datum: str = "NAD83" if row["era"] == "83" else row["datum"]
    fields: list[Any] = [f"SPCS{row['era']}-{row['code']}", row["code"], name, state, datum, unit]
    fields += [KINDS[str(crs["method_code"])], *(row.get(column, "") for column in COLUMNS)]
    fields += [crs[edge] for edge in ("south_lat", "north_lat", "west_lon", "east_lon")]
    return ",".join(map(str, fields))


def main(path: str) -> None:
    db: sqlite3.Connection = sqlite3.connect(path)
    db.row_factory = sqlite3.Row
    rows: list[Row] = read(db)
    zones: dict[tuple[str, str], Row] = {}
    # SPCS83 is defined in metres, so prefer the metric entry on the plain datum.
    for row in sorted(rows, key=lambda r: (str(r["crs"]["unit"]) != "9001", r["datum"] != "NAD83")):
        zones.setdefault((row["era"], row["code"]), row)
    # The 1934 transverse Mercator zones of Michigan gave way to its Lambert zones.
    for code in ("2101", "2102", "2103"):
        zones.pop(("27", code), None)
    header: str = (DATA / "california.csv").read_text().splitlines()[0]
    order: list[tuple[str, str]] = sorted(zones, key=lambda key: (-int(key[0]), key[1]))
    lines: list[str] = [zone_line(zones[key]) for key in order if not key[1].startswith("04")]
    (DATA / "zones.csv").write_text("\n".join([header, *lines]) + "\n")
    codes: list[str] = ["epsg,zone,datum,unit"]
    for row in rows:
        zone: Row | None = zones.get((row["era"], row["code"]))
        if zone and same(row, zone):
            unit: str = UNITS[str(row["crs"]["unit"])][0]
            codes.append(f"{row['crs']['epsg']},SPCS{row['era']}-{row['code']},{row['datum']},{unit}")
        else:
            print("left out:", row["crs"]["epsg"], row["crs"]["title"], file=sys.stderr)
    (DATA / "epsg.csv").write_text("\n".join(codes) + "\n")


main(sys.argv[1])
