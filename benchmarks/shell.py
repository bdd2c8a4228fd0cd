"""A three-span, two-cell skew box as a shell, under all Code 139 traffic. The target is 30 s and 2 GB."""

import tempfile
from dataclasses import replace
from pathlib import Path

from measure import whole_process
from shell_decks import TWO_CELLS


def main():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "box.toml"
        file.write_text(replace(TWO_CELLS, spans=(32.0, 42.0, 32.0), skew=30).file(), encoding="utf-8")
        seconds, megabytes = min(
            whole_process("-m", "veresk", "run", str(file), "--out", folder) for _ in range(2)
        )
    print(f"3 spans, 2 cells, 3 lanes, skew; whole process with report: {seconds:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
