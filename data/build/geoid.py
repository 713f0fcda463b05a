"""Cut GEOID18 into 2-degree tiles of millimetres. Usage: geoid.py geoid_18.tif"""

import sys

import numpy as np
import tifffile
from pack import write_pack

STEP: int = 120


def encode(tile: np.ndarray) -> bytes:
    """Second differences are small, so zigzag varints mostly take one byte."""
    residuals: np.ndarray = np.diff(np.diff(tile, axis=0, prepend=0), axis=1, prepend=0)
    out: bytearray = bytearray()
    for value in residuals.ravel().tolist():
        code: int = 2 * value if value >= 0 else -2 * value - 1
        while code >= 128:
            out.append(code % 128 + 128)
            code //= 128
        out.append(code)
    return bytes(out)


def main(path: str) -> None:
    # The source's nodes start at 58 N, 130 W; keep 50 to 24 N and 126 to 66 W.
    metres: np.ndarray = tifffile.imread(path)[8 * 60 : 34 * 60 + 1, 4 * 60 : 64 * 60 + 1]
    assert -60 < metres.min() and metres.max() < 0, "the window holds no-data cells"
    grid: np.ndarray = np.rint(metres.astype(np.float64) * 1000).astype(np.int64)
    write_pack(
        "geoid18.bin",
        [
            encode(grid[row : row + STEP + 1, column : column + STEP + 1])
            for row in range(0, grid.shape[0] - 1, STEP)
            for column in range(0, grid.shape[1] - 1, STEP)
        ],
    )


main(sys.argv[1])
