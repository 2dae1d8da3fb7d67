"""Writes the RP2040's boot ROM, which rp2040py has as a list of words:  boot_rom.py SOURCE OUT"""

import runpy
import struct
import sys
from pathlib import Path


def convert(source: str, out: str) -> None:
    words: list[int] = runpy.run_path(source)["BOOTROM_B1"]
    Path(out).write_bytes(struct.pack(f"<{len(words)}I", *words))


convert(*sys.argv[1:])
