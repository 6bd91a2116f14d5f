"""How quickly, and in how much memory, GIS files past a limit are refused."""

import os
import struct
import subprocess
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, table, town

MEBIBYTE = 1 << 20
SHEET = "xl/worksheets/sheet1.xml"


def repeated(head: str, text: str, mebibytes: int) -> Iterator[bytes]:
    """In pieces, since a child's peak memory starts from its parent's."""
    yield head.encode()
    block = text.encode() * (MEBIBYTE // len(text))
    for _ in range(mebibytes):
        yield block


def plain(path: Path, blocks: Iterator[bytes]) -> Path:
    with path.open("wb") as file:
        file.writelines(blocks)
    return path


def zipped(path: Path, entry: str, blocks: Iterator[bytes]) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open(entry, "w") as file:
        file.writelines(blocks)
    return path


def understate(path: Path) -> Path:
    """Makes both headers of an archive's one entry claim that it unpacks to 1000 bytes."""
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, 22, 1000)
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, 1000)
    path.write_bytes(data)
    return path


def refuse(bench: Bench, *arguments: object) -> list[str]:
    start = time.perf_counter()
    command = [str(word) for word in (bench.cli_path, *arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != 2:
        raise RuntimeError(f"not refused: {command!r}")
    return [f"{time.perf_counter() - start:.2f}", f"{usage.ru_maxrss * 1024 / 1e6:.0f}"]


def run(bench: Bench) -> str:
    folder = bench.scratch
    point = '{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]}}'
    collection = '{"type":"FeatureCollection","features":['
    repeats = '<table:table-row table:number-rows-repeated="9999"><table:table-cell office:value-type="float"/>'
    lists = {
        "KMZ that unpacks to 300 MiB": zipped(folder / "a.kmz", "doc.kml", repeated("<kml>", " ", 300)),
        "The same, claiming 1 kB": understate(zipped(folder / "b.kmz", "doc.kml", repeated("<kml>", " ", 300))),
        "XLSX of 5 million rows": zipped(folder / "a.xlsx", SHEET, repeated("", "<row><c><v>1</v></c></row>", 125)),
        "ODS that repeats 100 million rows": zipped(folder / "a.ods", "content.xml", repeated("", repeats, 1)),
        "GeoJSON of 140 MiB": plain(folder / "a.geojson", repeated(collection, point + ",", 140)),
        "GeoJSON of 7 million features": plain(folder / "b.geojson", repeated(collection, '{"type":"Feature"},', 127)),
        "GeoJSON nested a million deep": plain(folder / "c.geojson", repeated(collection, "[", 1)),
    }
    header = "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 0.01\n"
    grid = plain(folder / "a.asc", repeated(header, "1 ", 1))
    rows = [[label, *refuse(bench, "import", path)] for label, path in lists.items()]
    rows.append(["ASCII grid of 10,000 million cells", *refuse(bench, "solve", town(15), "--terrain", grid)])
    return table(["File", "Refused after (s)", "Peak memory (MB)"], rows)
