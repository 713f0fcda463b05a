"""List every name and code of the US datums, from EPSG and Esri. Usage: datums.py proj.db"""

import re
import sqlite3
import sys

from pack import DATA
from proj_db import connect, datum_of


def squashed(name: str) -> str:
    """As src/crs/datums/aliases.rs matches them: no Esri prefix, and only letters and digits."""
    return re.sub(r"[^a-z0-9]", "", re.sub(r"^(D|GCS)_", "", name).lower())


def aliases(db: sqlite3.Connection, table: str, row: sqlite3.Row) -> list[str]:
    query: str = "select alt_name from alias_name where table_name = ? and auth_name = ? and code = ?"
    return [alias for (alias,) in db.execute(query, (table, row["auth_name"], row["code"]))]


def main(path: str) -> None:
    db: sqlite3.Connection = connect(path)
    meanings: dict[str, set[str]] = {}
    for row in db.execute("select * from geodetic_datum").fetchall():
        datum: str | None = datum_of(row["auth_name"], row["code"], row["name"])
        if datum is None:
            continue
        names: list[str] = [row["name"], f"{row['auth_name']}:{row['code']}", *aliases(db, "geodetic_datum", row)]
        query: str = "select * from geodetic_crs where datum_auth_name = ? and datum_code = ? and type like 'geographic%'"
        for system in db.execute(query, (row["auth_name"], row["code"])).fetchall():
            names += [system["name"], f"{system['auth_name']}:{system['code']}", *aliases(db, "geodetic_crs", system)]
        for name in names:
            meanings.setdefault(squashed(name), set()).add(datum)
    # A name that EPSG gives to two datums, as it does "NAD83", settles nothing.
    lines: list[str] = [f"{name},{datums.pop()}" for name, datums in sorted(meanings.items()) if len(datums) == 1]
    (DATA / "datums.csv").write_text("\n".join(["name,datum", *lines]) + "\n")


main(sys.argv[1])
