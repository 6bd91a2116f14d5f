"""How long large site lists and projects take to read, and how quickly input past a limit is refused."""

import gzip
import os
import random
import struct
import subprocess
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain, repeat
from pathlib import Path

from harness import Bench, table

SITES = 100_000
MIB = 1 << 20


def write(path: Path, lines: Iterable[str], encoding: str = "utf-8") -> Path:
    with path.open("w", encoding=encoding) as file:
        file.writelines(lines)
    return path


def sites(header: str, low: float, high: float) -> Iterator[str]:
    generator = random.Random(1)
    yield header
    for number in range(SITES):
        yield f"{number},{generator.uniform(low, high):.6f},{generator.uniform(low, high):.6f}\n"


def measure(bench: Bench, name: str, status: int, *arguments: object) -> list[str]:
    command = [str(word) for word in (bench.cli_path, "import", *arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr is not None
        message = process.stderr.read()
        _, result, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(result) != status or (status != 0 and "limit" not in message):
        raise RuntimeError(f"{name}: {message}")
    return [name, f"{usage.ru_utime + usage.ru_stime:.2f}", f"{usage.ru_maxrss / 1024:.0f}"]


def past_limits() -> Iterator[tuple[str, str, Iterable[str], str]]:
    """Each is about as large as a file may be, so that it is the worst of its kind."""
    row = "1,2," + "a" * 115 + "\n"
    project = ['{"format": "cellspan-project", "version": 1, "network": {"transmitters": [']
    yield "file size", "a.csv", repeat("1" * MIB, 129), "utf-8"
    yield "rows", "a.csv", repeat(row, 1_000_002), "utf-8"
    yield "rows, in Windows-1252", "a.csv", repeat(row.replace("a", "ä"), 1_000_002), "cp1252"
    yield "columns, in the last row", "a.csv", chain(repeat(row, 999_000), ["1," * 2001]), "utf-8"
    yield "cells", "a.csv", repeat("12," * 999 + "12\n", 40_001), "utf-8"
    yield "transmitters of a project", "a.cellspan", chain(project, repeat(f'{{"id": "{"a" * 110}"}},', 1_000_001)), "utf-8"
    yield "nesting", "a.cellspan", chain(project, repeat("[" * MIB, 120)), "utf-8"


def archives(folder: Path) -> Iterator[tuple[str, Path]]:
    """Each unpacks to 300 MiB. The last says that it is small."""
    block = b"1,2\n" * (MIB // 4)
    packed, honest, lying = folder / "a.csv.gz", folder / "a.zip", folder / "lying.zip"
    packed.write_bytes(gzip.compress(block) * 300)
    with zipfile.ZipFile(honest, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("a.csv", "w") as member:
        member.writelines(repeat(block, 300))
    lying.write_bytes(honest.read_bytes().replace(struct.pack("<I", 300 * MIB), struct.pack("<I", 127 * MIB)))
    yield "gzip", packed
    yield "ZIP", honest
    yield "ZIP with a false size", lying


def run(bench: Bench) -> str:
    plane = write(bench.scratch / "plane.csv", sites("id,x,y\n", 0, 100_000))
    degrees = write(bench.scratch / "degrees.csv", sites("id,lat,lon\n", 45, 50))
    project = bench.scratch / "sites.cellspan"
    rows = [
        measure(bench, f"Import {SITES:,} sites in a plane", 0, plane),
        measure(bench, "The same in degrees", 0, degrees),
        measure(bench, "The same, and save a project", 0, degrees, "-o", project),
        measure(bench, "Open that project", 0, project),
    ]
    for name, file, lines, encoding in past_limits():
        rows.append(measure(bench, f"Refuse: {name}", 2, write(bench.scratch / file, lines, encoding)))
    rows += [measure(bench, f"Refuse: unpacked size, {name}", 2, path) for name, path in archives(bench.scratch)]
    return table(["`cellspan-cli import`", "CPU seconds", "Peak MB"], rows)
