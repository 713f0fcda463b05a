"""List every US system on the three projections, from EPSG and Esri. Usage: systems.py proj.db

src/crs/catalogue/published_system.rs reads the rows. Angles are degrees, and the false origin is in the system's unit.
"""

import re
import sqlite3
import sys
from fractions import Fraction

from pack import write_pack
from proj_db import IS_US, connect, datum_of

Parameters = dict[str, float]

METRES: dict[str, float] = {"m": 1.0, "ift": 0.3048, "ftUS": 1200 / 3937}
UNITS: dict[str, str] = {"9001": "m", "9002": "ift", "9003": "ftUS"}
# Withdrawn at once for giving their scale in parts per million; EPSG:7131 and 7132 are the right ones.
MISPRINTED: set[str] = {"6996", "6997"}
KINDS: dict[str, str] = {
    "9807": "tm",
    "9801": "lcc1",
    "9802": "lcc2",
    "1051": "lcc2",
    "9812": "hotine_a",
    "9815": "hotine_b",
    "Transverse_Mercator": "tm",
    "Lambert_Conformal_Conic_1SP": "lcc1",
    "Rectified_Skew_Orthomorphic_Natural_Origin": "hotine_a",
}
# Each column's parameters, by EPSG's codes and by Esri's names.
COLUMNS: dict[str, tuple[str, ...]] = {
    "latitude": ("8801", "8821", "8811", "Latitude_Of_Origin", "Latitude_Of_Center"),
    "longitude": ("8802", "8822", "8812", "Central_Meridian", "Longitude_Of_Center"),
    "first": ("8823", "8813", "Azimuth"),
    "second": ("8824", "8814", "XY_Plane_Rotation"),
    "scale": ("8805", "8815", "1038", "Scale_Factor"),
    "north": ("8807", "8827", "8817", "False_Northing"),
    "east": ("8806", "8826", "8816", "False_Easting"),
}
ABROAD: re.Pattern[str] = re.compile(r"Canada|Cuba|Guatemala|Mexico|Greenland|Arctic", re.IGNORECASE)


def column_of(parameter: str) -> str:
    return next(column for column, names in COLUMNS.items() if parameter in names)


def in_usual_unit(value: float, given_in: str, unit: str) -> float:
    if given_in in UNITS:
        return value if UNITS[given_in] == unit else value * METRES[UNITS[given_in]] / METRES[unit]
    if given_in != "9110":
        assert given_in in ("9102", "9122", "9201"), given_in
        return value
    packed: Fraction = Fraction(f"{abs(value):.10f}")
    minutes: Fraction = packed % 1 * 100
    degrees: float = float(int(packed) + Fraction(int(minutes), 60) + minutes % 1 * 100 / 3600)
    return -degrees if value < 0 else degrees


def from_tables(db: sqlite3.Connection, crs: sqlite3.Row) -> tuple[str, str, Parameters] | None:
    query: str = "select * from conversion_table where auth_name = ? and code = ?"
    conversion: sqlite3.Row = db.execute(query, (crs["conversion_auth_name"], crs["conversion_code"])).fetchone()
    query = "select uom_code from axis where coordinate_system_auth_name = ? and coordinate_system_code = ?"
    (unit_code,) = db.execute(query, (crs["coordinate_system_auth_name"], crs["coordinate_system_code"])).fetchone()
    if str(conversion["method_code"]) not in KINDS:
        return None
    unit: str = UNITS[str(unit_code)]
    parameters: Parameters = {}
    for prefix in (f"param{index}" for index in range(1, 8) if conversion[f"param{index}_code"]):
        value: float = in_usual_unit(conversion[f"{prefix}_value"], str(conversion[f"{prefix}_uom_code"]), unit)
        parameters[column_of(str(conversion[f"{prefix}_code"]))] = value
    return KINDS[str(conversion["method_code"])], unit, parameters


def from_text(wkt: str) -> tuple[str, str, Parameters] | None:
    method: str = re.findall(r'PROJECTION\["(\w+)"', wkt)[0]
    if method not in KINDS:
        return None
    size: float = float(re.findall(r'UNIT\["\w+",([\d.]+)', wkt)[-1])
    unit: str = next(name for name, metres in METRES.items() if abs(metres - size) < 1e-12)
    pairs: list[tuple[str, str]] = re.findall(r'PARAMETER\["(\w+)",([-\d.]+)', wkt)
    return KINDS[method], unit, {column_of(name): float(value) for name, value in pairs}


def enlarged_ellipsoid(crs: sqlite3.Row) -> list[str]:
    if "_Adj_" not in crs["datum_name"] and "Michigan" not in crs["datum_name"]:
        return ["", ""]
    major: float = crs["semi_major_axis"]
    inverse_flattening: float = crs["inv_flattening"] or major / (major - crs["semi_minor_axis"])
    return [repr(major * METRES[UNITS[str(crs["axis_unit"])]]), repr(inverse_flattening)]


def place(db: sqlite3.Connection, table: str, crs: sqlite3.Row) -> sqlite3.Row:
    query: str = f"""select e.*, {IS_US} as is_us from usage u
        join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
        where u.object_table_name = ? and u.object_auth_name = ? and u.object_code = ?"""
    return db.execute(query, (table, crs["auth_name"], crs["code"])).fetchone()


def identity(db: sqlite3.Connection, table: str, crs: sqlite3.Row, vertical: str) -> list[str]:
    query: str = "select distinct alt_name from alias_name where table_name = ? and auth_name = ? and code = ? and source = 'ESRI'"
    aliases: list[str] = [alias for (alias,) in db.execute(query, (table, crs["auth_name"], crs["code"]))]
    extent: sqlite3.Row = place(db, table, crs)
    edges: list[str] = [str(extent[edge]) for edge in ("south_lat", "north_lat", "west_lon", "east_lon")]
    status: str = "deprecated" if crs["deprecated"] else ""
    return [f"{crs['auth_name']}:{crs['code']}", crs["name"], ";".join(aliases), status, vertical, extent["name"], *edges]


def definitions(db: sqlite3.Connection) -> dict[tuple[str, str], tuple[sqlite3.Row, list[str]]]:
    found: dict[tuple[str, str], tuple[sqlite3.Row, list[str]]] = {}
    for crs in db.execute(
        """select p.*, d.auth_name as datum_authority, d.code as datum_code, d.name as datum_name,
           s.semi_major_axis, s.inv_flattening, s.semi_minor_axis, s.uom_code as axis_unit from projected_crs p
           join geodetic_crs g on g.auth_name = p.geodetic_crs_auth_name and g.code = p.geodetic_crs_code
           join geodetic_datum d on d.auth_name = g.datum_auth_name and d.code = g.datum_code
           join ellipsoid s on s.auth_name = d.ellipsoid_auth_name and s.code = d.ellipsoid_code
           where p.auth_name in ('EPSG', 'ESRI') order by p.auth_name, cast(p.code as integer)"""
    ).fetchall():
        datum: str | None = datum_of(crs["datum_authority"], crs["datum_code"], crs["datum_name"])
        extent: sqlite3.Row = place(db, "projected_crs", crs)
        # Some of Esri's areas, such as the Navajo Nation's, name no country; their datum does.
        is_at_home: bool = extent["is_us"] or (datum != "WGS84" and not ABROAD.search(extent["description"]))
        if datum is None or not is_at_home or str(crs["code"]) in MISPRINTED:
            continue
        projection = from_text(crs["text_definition"]) if crs["text_definition"] else from_tables(db, crs)
        if projection:
            kind, unit, parameters = projection
            numbers: list[str] = [repr(parameters[column]) if column in parameters else "" for column in COLUMNS]
            found[crs["auth_name"], str(crs["code"])] = crs, [datum, unit, kind, *numbers, *enlarged_ellipsoid(crs)]
    return found


def main(path: str) -> None:
    db: sqlite3.Connection = connect(path)
    plain = definitions(db)
    rows: list[list[str]] = [identity(db, "projected_crs", crs, "") + cells for crs, cells in plain.values()]
    for crs in db.execute(
        """select c.*, v.name as vertical from compound_crs c
           join vertical_crs v on v.auth_name = c.vertical_crs_auth_name and v.code = c.vertical_crs_code
           where c.auth_name in ('EPSG', 'ESRI') order by c.auth_name, cast(c.code as integer)"""
    ).fetchall():
        if horizontal := plain.get((crs["horiz_crs_auth_name"], str(crs["horiz_crs_code"]))):
            rows.append(identity(db, "compound_crs", crs, crs["vertical"]) + horizontal[1])
    write_pack("systems.bin", ["\n".join("|".join(row) for row in rows).encode()])
    print(len(rows), "systems", file=sys.stderr)


main(sys.argv[1])
