"""Files saved under format 1 still run, and still give every result that release gave them, by name.

tests/format1 holds that release's examples, each beside the names of its results. Never edit them.
"""

import csv
import io
import json
import pkgutil
from pathlib import Path
from types import ModuleType

import pytest
from example_results import analysed

import veresk
from veresk.project import outputs
from veresk.report.language import Style

FROZEN = Path(__file__).parent / "format1"


def paths(data, prefix=""):
    if isinstance(data, dict):
        for name, inner in data.items():
            yield from paths(inner, f"{prefix}/{name}")
    elif isinstance(data, list) and data and isinstance(data[0], dict):
        for inner in data:
            yield from paths(inner, f"{prefix}/*")
    else:
        yield prefix


def result_names(bridge):
    """Each kind of name, with the names of that kind."""
    files = outputs.output_files(analysed(bridge), Style())
    data = json.loads(files["results.json"])
    values, effects = data.pop("values"), data.pop("effects")
    names = {
        "values": {f"{name} [{value['unit']}]" for name, value in values.items()},
        "checks": {check["id"] for check in data["checks"]},
        "effects": set(effects),
        "fields": {
            *paths(data),
            *paths(list(values.values()), "/values"),
            *paths(list(effects.values()), "/effects"),
        },
    }
    for name, content in files.items():
        if name.endswith(".csv"):
            names[name] = set(next(csv.reader(io.StringIO(content.decode("utf-8-sig")))))
    return names


@pytest.mark.parametrize("bridge", sorted(FROZEN.glob("*.toml")), ids=lambda path: path.stem)
def test_every_released_name_is_still_given(bridge, monkeypatch):
    monkeypatch.setattr(outputs, "html", lambda *_: b"")  # the pages hold no names, and are slow to draw
    released = json.loads(bridge.with_suffix(".json").read_bytes())
    now = result_names(bridge)
    lost = {kind: set(names) - now.get(kind, set()) for kind, names in released.items()}
    assert {kind: names for kind, names in lost.items() if names} == {}


def test_every_released_dotted_name_still_imports():
    """printed-names.txt holds those that later manuals printed. Add to it before a name moves."""
    lists = (FROZEN / "dotted-names.txt", FROZEN.parent / "printed-names.txt")
    for name in (name for path in lists for name in path.read_text(encoding="utf-8").split()):
        module, _, own = name.rpartition(".")
        found = pkgutil.resolve_name(name)
        if isinstance(pkgutil.resolve_name(module), ModuleType):
            exec(f"from {module} import {own} as imported", scope := {})
            assert scope["imported"] is found or found.__name__ == "<lambda>"


def test_moved_steps_take_their_released_arguments():
    from veresk.project.parts.supports import analyse
    from veresk.report.chapters.load_test import chapters

    results = veresk.analyse(FROZEN / "river-piers.toml")
    names = list(results.parts)
    before = {name: results.parts[name] for name in names[: names.index("supports")]}
    again = analyse(veresk.Results(results.bridge, before), lambda *_: None)
    assert again.findings.checks == results.parts["supports"].findings.checks
    tested = veresk.analyse(FROZEN / "load-test.toml")
    assert chapters(tested, tested.parts["load_test"])
