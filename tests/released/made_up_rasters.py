"""Small made-up GeoTIFFs for the recorded commands: a degree of hills, and NADCON5's steps."""

import hashlib
import json
import math
import struct
from pathlib import Path

ASCII, SHORT, LONG, DOUBLE = 2, 3, 4, 12
PACKING: dict[int, str] = {ASCII: "B", SHORT: "H", LONG: "I", DOUBLE: "d"}
HEADER_SIZE: int = 8
# Each step's name, and EPSG's codes of its two ends.
STEPS: list[tuple[str, int, int]] = [
    ("nad27_nad83_1986", 4267, 4269),
    ("nad83_1986_nad83_harn", 4269, 4152),
    ("nad83_harn_nad83_fbn", 4152, 8542),
    ("nad83_fbn_nad83_2007", 8860, 4893),
    ("nad83_2007_nad83_2011", 4759, 6319),
]

Tags = dict[int, tuple[int, list[float]]]


def geotiff(side: int, bands: int, values: list[float], geo_tags: Tags) -> bytes:
    """One square strip of 32-bit floats."""
    body = struct.pack(f"<{len(values)}f", *values)
    tags: Tags = {
        256: (LONG, [side]),
        257: (LONG, [side]),
        258: (SHORT, [32] * bands),
        259: (SHORT, [1]),
        262: (SHORT, [1]),
        273: (LONG, [HEADER_SIZE]),
        277: (SHORT, [bands]),
        278: (LONG, [side]),
        279: (LONG, [len(body)]),
        339: (SHORT, [3] * bands),
        **geo_tags,
    }
    directory = struct.pack("<H", len(tags))
    for tag, (kind, items) in sorted(tags.items()):
        packed = struct.pack(f"<{len(items)}{PACKING[kind]}", *items)
        if len(packed) > 4:
            offset = HEADER_SIZE + len(body)
            body += packed + bytes(len(packed) % 2)
            packed = struct.pack("<I", offset)
        directory += struct.pack("<HHI", tag, kind, len(items)) + packed.ljust(4, b"\0")
    return b"II*\0" + struct.pack("<I", HEADER_SIZE + len(body)) + body + directory + bytes(4)


def placed(step: float, north: float, west: float, keys: list[float]) -> Tags:
    return {33550: (DOUBLE, [step, step, 0]), 33922: (DOUBLE, [0, 0, 0, west, north, 0]), 34735: (SHORT, keys)}


def hills(north: float, west: float) -> bytes:
    """The degree south and east of a corner, in metres."""
    side = 90
    step = 1 / side
    heights = [120 + 30 * math.sin(row) + 30 * math.cos(column) for row in range(side) for column in range(side)]
    keys = [1, 1, 0, 3, 1024, 0, 1, 2, 2048, 0, 1, 4269, 4099, 0, 1, 9001]
    return geotiff(side, 1, heights, placed(step, north, west, keys))


def shift_grid(source: int, target: int) -> bytes:
    """Moves southern California north by a hundredth of a second, and west by two."""
    notes = (
        f'<GDALMetadata><Item name="target_crs_epsg_code">{target}</Item>'
        '<Item name="DESCRIPTION" sample="0">latitude_offset</Item>'
        '<Item name="DESCRIPTION" sample="1">longitude_offset</Item></GDALMetadata>\0'
    )
    keys = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, source]
    tags = {**placed(1, 36, -120, keys), 42112: (ASCII, list(notes.encode()))}
    return geotiff(6, 3, [0.01, -0.02, 0] * 36, tags)


def write_source(folder: Path) -> None:
    """Lays the files out as the services do."""
    tile = folder / "n33w118" / "USGS_1_n33w118.tif"
    tile.parent.mkdir(parents=True)
    tile.write_bytes(hills(33, -118))
    features = []
    for step, source, target in STEPS:
        name = f"us_noaa_nadcon5_{step}_conus.tif"
        grid = shift_grid(source, target)
        (folder / name).write_bytes(grid)
        features.append({"properties": {"name": name, "sha256sum": hashlib.sha256(grid).hexdigest()}})
    (folder / "files.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}) + "\n")
