"""Pack county outlines, a block per state code. Usage: counties.py counties-10m.json

A line is `FIPS|name|ring|ring...`; a ring is longitude and latitude steps in 1e-4 degrees.
"""

import json
import sys
from typing import Any

from pack import write_pack

Point = tuple[int, int]


def decode_arcs(topology: dict[str, Any]) -> list[list[Point]]:
    scale: list[float] = topology["transform"]["scale"]
    shift: list[float] = topology["transform"]["translate"]
    arcs: list[list[Point]] = []
    for steps in topology["arcs"]:
        x: int = 0
        y: int = 0
        arcs.append([])
        for dx, dy in steps:
            x, y = x + dx, y + dy
            arcs[-1].append(
                (round((x * scale[0] + shift[0]) * 1e4), round((y * scale[1] + shift[1]) * 1e4))
            )
    return arcs


def encode_ring(indices: list[int], arcs: list[list[Point]]) -> str:
    points: list[Point] = [(0, 0)]
    for index in indices:
        points += (arcs[index] if index >= 0 else arcs[~index][::-1])[1:]
    return " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in zip(points, points[1:]))


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        topology: dict[str, Any] = json.load(file)
    arcs: list[list[Point]] = decode_arcs(topology)
    states: list[list[str]] = [[] for _ in range(79)]
    for county in sorted(topology["objects"]["counties"]["geometries"], key=lambda c: c["id"]):
        parts: list[Any] = [county["arcs"]] if county["type"] == "Polygon" else county["arcs"]
        rings: list[str] = [encode_ring(ring, arcs) for part in parts for ring in part]
        line: str = "|".join([county["id"], county["properties"]["name"], *rings])
        states[int(county["id"][:2])].append(line)
    write_pack("counties.bin", ["\n".join(lines).encode() for lines in states])


main(sys.argv[1])
