"""The worst distortion of each section, by PROJ alone.

Arguments: the route's GeoJSON, the output of `sitegrid split --json`, and the terrain as ENVI floats.
"""

import json
import re
import sys

import numpy as np
import pyproj

HALF_WIDTH = 30.0
GEOID_HEIGHT = -25.0
STEP = 25.0
METRES = {"m": 1.0, "ftUS": 1200 / 3937, "ift": 0.3048}

route, split, terrain = sys.argv[1:]
corners = np.array(json.load(open(route))["geometry"]["coordinates"])
split = json.load(open(split))
header = open(terrain.replace(".bin", ".hdr")).read()
columns = int(re.search(r"samples\s*=\s*(\d+)", header)[1])
west, north, size = map(float, re.search(r"map info = \{(.*)\}", header)[1].split(",")[3:6])
heights = np.memmap(terrain, dtype="<f4", mode="r").reshape(-1, columns)
earth = pyproj.Geod(ellps="GRS80")
azimuths, _, lengths = earth.inv(*corners[:-1].T, *corners[1:].T)
distances = np.concatenate([[0], np.cumsum(lengths)])


def elevation(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Bilinear; NaN beside a cell that has no height."""
    x, y = (lon - west) / size - 0.5, (north - lat) / size - 0.5
    column, row = x.astype(int), y.astype(int)
    total = np.zeros_like(x)
    for down in (0, 1):
        for across in (0, 1):
            height = heights[row + down, column + across]
            total += np.where(height < -500, np.nan, height) * (1 - abs(x - column - across)) * (1 - abs(y - row - down))
    return total


for section in split["sections"]:
    start, end = (section[key] * METRES[split["units"]] for key in ("from", "to"))
    along = np.linspace(start, end, int((end - start) / STEP) + 2)
    centre = [np.interp(along, distances, corners[:, axis]) for axis in (0, 1)]
    azimuth = azimuths[np.clip(np.searchsorted(distances, along) - 1, 0, len(azimuths) - 1)]
    worst = 0.0
    for offset in (-HALF_WIDTH, 0.0, HALF_WIDTH):
        lon, lat, _ = earth.fwd(*centre, azimuth + 90, np.full_like(along, offset))
        height = elevation(lon, lat) + GEOID_HEIGHT
        radius = earth.a * np.sqrt(1 - earth.es) / (1 - earth.es * np.sin(np.radians(lat)) ** 2)
        scale = pyproj.Proj(section["proj"]).get_factors(lon, lat).meridional_scale
        ppm = abs(scale * radius / (radius + height) - 1) * 1e6
        worst = max(worst, ppm[np.isfinite(ppm)].max())
    print(worst)
