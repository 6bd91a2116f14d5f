"""The P.1812 sweep against SPLAT!, Debian's `splat`, whose model is Longley-Rice: their speeds, and their maps.

It also leaves splat-difference.png in the build folder: both maps of the first site, and their difference.
"""

import math
import resource
import shutil
import statistics
import struct
import subprocess
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import Bench, Unavailable, read_rows, shared, table
from suites.terrain import sweep

N_SITES = 3
TILE_MIDDLE = (44.5, -71.5)
RADIUS_KM = 30
KM_PER_DEGREE = 111.2
SAMPLES_PER_DEGREE = 1200
PICTURE_SIDE = 400

# Permittivity and conductivity as P.1812's land, N-units, MHz, continental climate, vertical, and the two medians.
LONGLEY_RICE = "22\n0.003\n325\n450\n5\n1\n0.5\n0.5\n"

Sample = tuple[int, int]  # of the tile: the latitude and the longitude in units of 3″
LossMap = dict[Sample, float]
Colour = tuple[int, int, int]


@dataclass(frozen=True)
class Site:
    name: str
    lat: float
    lon: float

    @property
    def reach_deg(self) -> tuple[float, float]:
        return RADIUS_KM / KM_PER_DEGREE, RADIUS_KM / KM_PER_DEGREE / math.cos(math.radians(self.lat))


def sample_at(lat: float, lon: float) -> Sample:
    return round(lat * SAMPLES_PER_DEGREE), round(lon * SAMPLES_PER_DEGREE)


def processor_seconds(folder: Path, *command: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run([str(word) for word in command], cwd=folder, check=True, capture_output=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def run_splat(folder: Path, site: Site) -> tuple[float, LossMap]:
    """Its rate leaves out the time for reading the tile and writing files."""
    (folder / "site.qth").write_text(f"site\n{site.lat}\n{-site.lon}\n30 meters\n")
    (folder / "site.lrp").write_text(LONGLEY_RICE)
    command = ("splat", "-t", "site.qth", "-L", 1.5, "-metric", "-olditm", "-N", "-o", "map.ppm", "-R")
    seconds = processor_seconds(folder, *command, RADIUS_KM) - processor_seconds(folder, *command, 0.1)
    processor_seconds(folder, *command, RADIUS_KM, "-ano", "losses.txt")
    rows = [line.rstrip(" *").split(",") for line in (folder / "losses.txt").read_text().splitlines()[2:]]
    return len(rows) / seconds, {sample_at(float(row[0]), -float(row[1])): float(row[4]) for row in rows}


def run_cellspan(bench: Bench, site: Site) -> tuple[float, LossMap]:
    sites, losses = bench.scratch / "site.csv", bench.scratch / "map.txt"
    north, east = site.reach_deg
    sites.write_text(f"id,lat,lon\n1,{site.lat},{site.lon}\n")
    region = f"{site.lon - east},{site.lat - north},{site.lon + east},{site.lat + north}"
    result = sweep(bench, sites, region, "model=p1812", f"map={losses}")
    rows = [[float(word) for word in line.split()] for line in losses.read_text().splitlines()]
    return result["sweep_rate"], {sample_at(lat, lon): loss_db for lon, lat, loss_db in rows}


def blend(start: Colour, end: Colour, share: float) -> Colour:
    red, green, blue = (round(a + (b - a) * min(max(share, 0), 1)) for a, b in zip(start, end))
    return red, green, blue


def loss_colour(loss_db: float) -> Colour:
    return blend((250, 240, 170), (30, 30, 80), (loss_db - 90) / 100)


def difference_colour(difference_db: float) -> Colour:
    return blend((240, 240, 240), (213, 94, 0) if difference_db > 0 else (0, 114, 178), abs(difference_db) / 20)


def pixel_row(site: Site, values: LossMap, colour: Callable[[float], Colour], row: int) -> bytes:
    """The two programs' cells do not quite match, so a pixel may take a neighbouring sample."""
    north, east = site.reach_deg
    pixels = bytearray()
    for column in range(PICTURE_SIDE):
        y, x = sample_at(site.lat + north * (1 - 2 * row / PICTURE_SIDE), site.lon + east * (2 * column / PICTURE_SIDE - 1))
        near = [values[at] for at in ((y, x), (y, x + 1), (y + 1, x), (y, x - 1)) if at in values]
        pixels += bytes(colour(near[0]) if near else (255, 255, 255))
    return bytes(pixels)


def write_picture(path: Path, site: Site, panels: list[tuple[LossMap, Callable[[float], Colour]]]) -> None:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = (b"\0" + b"".join(pixel_row(site, *panel, row) for panel in panels) for row in range(PICTURE_SIDE))
    header = struct.pack(">IIBBBBB", PICTURE_SIDE * len(panels), PICTURE_SIDE, 8, 2, 0, 0, 0)
    pixels = zlib.compress(b"".join(rows), 9)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b""))


def compare(bench: Bench, site: Site, draws: bool) -> list[object]:
    their_rate, theirs = run_splat(bench.scratch, site)
    our_rate, ours = run_cellspan(bench, site)
    differences = {at: ours[at] - theirs[at] for at in ours.keys() & theirs.keys()}
    cuts = statistics.quantiles(differences.values(), n=20)
    if draws:
        within = {at: ours[at] for at in differences}
        panels = [(within, loss_colour), (theirs, loss_colour), (differences, difference_colour)]
        write_picture(bench.build / "splat-difference.png", site, list(panels))
    return [
        site.name,
        f"{our_rate / 1e6:.1f}",
        f"{their_rate / 1e6:.2f}",
        f"{our_rate / their_rate:.0f}×",
        f"{cuts[9]:+.1f} dB",
        f"{cuts[0]:+.1f} to {cuts[-1]:+.1f} dB",
    ]


def run(bench: Bench) -> str:
    if shutil.which("splat") is None:
        raise Unavailable("splat is not installed")
    shutil.copy(shared("data/terrain/N44W072.hgt"), bench.scratch)
    processor_seconds(bench.scratch, "srtm2sdf", "-d", "/dev/null", "N44W072.hgt")
    sites = [Site(row["id"], float(row["lat"]), float(row["lon"])) for row in read_rows(shared("data/networks/hills-30.csv"))]
    sites.sort(key=lambda site: math.dist((site.lat, site.lon), TILE_MIDDLE))
    header = ["Site", "Cellspan", "SPLAT!", "Ratio", "Median difference", "5th to 95th percentile"]
    return (
        table(header, [compare(bench, site, site is sites[0]) for site in sites[:N_SITES]])
        + f"\nMillions of cells a second on one thread, within {RADIUS_KM} km of the {N_SITES} masts of `hills-30` that are"
        " nearest the middle of the tile, at 450 MHz. SPLAT!'s time leaves out reading and writing. The difference is"
        " P.1812's median loss less that of Longley-Rice."
    )
