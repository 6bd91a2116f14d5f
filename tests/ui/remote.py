"""The program as a process of its own, driven over D-Bus as a user's script would."""

import os
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from gi.repository import Gio, GLib

NAME = "org.cellspan.Cellspan"
WINDOW = "/org/cellspan/Cellspan/window/1"
PATIENCE_S = 60


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("waited in vain")
        time.sleep(0.02)


class Cellspan:
    """A running window whose home folder is `home`. Any warning ends it."""

    def __init__(self, program: Path, home: Path, arguments: Sequence[Path], env: Mapping[str, str] = {}) -> None:
        folders = {f"XDG_{kind}_HOME": str(home / kind.lower()) for kind in ("STATE", "DATA", "CONFIG")}
        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self.process = subprocess.Popen(
            [program, *arguments], env={**os.environ, **folders, "G_DEBUG": "fatal-warnings", **env}
        )

    def __enter__(self) -> "Cellspan":
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    def call(self, path: str, method: str, arguments: GLib.Variant) -> Any:
        return self.bus.call_sync(NAME, path, "org.gtk.Actions", method, arguments, None, 0, PATIENCE_S * 1000).unpack()

    def is_enabled(self, action: str) -> bool:
        if self.process.poll() is not None:
            raise RuntimeError(f"the program ended with status {self.process.returncode}")
        try:
            return bool(self.call(WINDOW, "Describe", GLib.Variant("(s)", [action]))[0][0])
        except GLib.Error:
            return False

    def activate(self, action: str, *texts: object) -> None:
        """Waits until the window's action can be used."""
        wait_until(lambda: self.is_enabled(action))
        parameters = [GLib.Variant("s", str(text)) for text in texts]
        self.call(WINDOW, "Activate", GLib.Variant("(sava{sv})", [action, parameters, {}]))

    def quit(self) -> int:
        self.call("/org/cellspan/Cellspan", "Activate", GLib.Variant("(sava{sv})", ["quit", [], {}]))
        return self.process.wait(PATIENCE_S)

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
