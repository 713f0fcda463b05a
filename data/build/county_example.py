"""Write the county example's design points from counties.bin. Usage: county_example.py"""

import struct
import zlib
from itertools import accumulate

from pack import DATA

CALIFORNIA: int = 6
Point = tuple[float, float]


def outline() -> list[Point]:
    pack: bytes = (DATA / "counties.bin").read_bytes()
    count: int = struct.unpack_from("<I", pack)[0]
    start, end = struct.unpack_from("<II", pack, 4 * CALIFORNIA)
    lines: list[str] = zlib.decompress(pack[4 * (count + 1) :][start:end]).decode().splitlines()
    county: str = next(line for line in lines if line.startswith("06067|"))
    steps: list[int] = [int(step) for step in county.split("|")[2].split()]
    return [(x / 1e4, y / 1e4) for x, y in zip(accumulate(steps[::2]), accumulate(steps[1::2]))]


def contains(ring: list[Point], x: float, y: float) -> bool:
    sides: list[tuple[Point, Point]] = [(a, b) for a, b in zip(ring, ring[1:] + ring[:1]) if (a[1] > y) != (b[1] > y)]
    return sum(x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) for a, b in sides) % 2 == 1


def main() -> None:
    ring: list[Point] = outline()
    rows: list[str] = ["id,latitude,longitude,elevation"]
    for latitude in (38.0 + 0.03 * step for step in range(27)):
        for longitude in (-121.9 + 0.04 * step for step in range(24)):
            if contains(ring, longitude, latitude):
                east: float = max(longitude + 121.52, 0.0)
                feet: float = 10 + 1500 * east**2 * (0.4 + 1.2 * (latitude - 38.0))
                rows.append(f"{len(rows)},{latitude:.2f},{longitude:.2f},{feet:.0f}")
    (DATA.parent / "examples" / "county.csv").write_text("\n".join(rows) + "\n")


main()
