"""Projects of any size in each kind of radio model, made without outside data."""

import math
import random
import struct
from pathlib import Path

from harness import Bench

MODELS = ("base", "noise", "sectors", "terrain")
TILE_SIDE = 1201
SPACING_M = 1500
TWO_TOWNS = ("--town", "300,600,20,250", "--town", "750,300,8,150")


def write_hills(path: Path) -> None:
    """An SRTM tile with a hill every 7 km or so."""
    ridges = [math.sin(i / 13) + math.sin(i / 47) / 2 for i in range(TILE_SIDE)]
    row = struct.Struct(f">{TILE_SIDE}h")
    path.write_bytes(b"".join(row.pack(*(int(500 + 150 * north * east) for east in ridges)) for north in ridges))


def write_towns(bench: Bench, path: Path, sites: int, seed: int) -> None:
    bench.cli("generate", "--transmitters", sites, *TWO_TOWNS, "--seed", seed, "-o", path)


def write_sectors(path: Path, masts: int, seed: int) -> int:
    """Three sectors a mast, with one to three carriers each. Half stand in a town. Returns the square's side."""
    draw = random.Random(seed)
    side_m = round(2000 * math.sqrt(masts))
    rows = ["id,x,y,height_m,azimuth,tilt,carriers"]
    for mast in range(masts):
        spread = 0.5 if mast % 2 else 0.15
        x, y = (side_m * (0.5 + draw.uniform(-spread, spread)) for _ in "xy")
        turn, height_m = draw.randrange(120), draw.randrange(25, 45)
        rows += [
            f"{mast}{name},{x:.1f},{y:.1f},{height_m},{turn + 120 * k},{draw.randrange(2, 7)},{draw.randint(1, 3)}"
            for k, name in enumerate("ABC")
        ]
    path.write_text("\n".join([*rows, ""]))
    return side_m


def make_project(bench: Bench, model: str, transmitters: int) -> Path:
    """Evenly spread sites, in one of MODELS."""
    place = random.Random(1).random
    side_m = SPACING_M * math.sqrt(transmitters)
    sites = bench.scratch / f"{model}-{transmitters}.csv"
    options: list[object] = []
    if model == "terrain":
        tile = bench.scratch / "N44W072.hgt"
        if not tile.exists():
            write_hills(tile)
        side = min(side_m / 100_000, 0.7)
        rows = ["lat,lon", *(f"{44.15 + side * place():.6f},{-71.85 + side * place():.6f}" for _ in range(transmitters))]
        options = ["--terrain", tile]
    elif model == "sectors":
        masts = [(side_m * place(), side_m * place()) for _ in range(transmitters // 3)]
        rows = ["x,y,azimuth,antenna", *(f"{x:.1f},{y:.1f},{120 * k},sector" for x, y in masts for k in range(3))]
        options = ["--model", "hata"]
    else:
        rows = ["x,y", *(f"{side_m * place():.1f},{side_m * place():.1f}" for _ in range(transmitters))]
        options = ["--model", "hata", "--noise", "--noise-margin", 3] if model == "noise" else []
    sites.write_text("\n".join([*rows, ""]))
    project = sites.with_suffix(".cellspan")
    bench.cli("import", sites, *options, "-o", project)
    return project
