"""Changes each number of a bridge file in turn, and finds the keys that no result follows."""

import copy
import re
import tomllib
from functools import cached_property, reduce
from math import isclose
from operator import getitem

import numpy as np
import tomlkit

from veresk.core.errors import InputError
from veresk.core.progress import silent
from veresk.core.text import Quantity, Text
from veresk.project.analysis import STEPS
from veresk.project.bridge_file import parse_bridge
from veresk.project.results import Results
from veresk.project.steps import Steps
from veresk.traffic.case_search import case_range
from veresk.traffic.effects import effects_data
from veresk.traffic.stations import Stations
from veresk.web.forms import key_of

# Any number can be pushed past its range, so a refusal counts only if both gentle changes draw it, or if a
# step finds that another key no longer fits.
GENTLE, HARSH = (0.9, 1.1), (0.02, 3, 0.3, 30, 1e-4)
# The steps that a table is likeliest to reach. This only saves time: no key is called idle on its word.
LIKELY_STEPS = {
    "loads": ("loads", "supports"),
    "support": ("loads", "seismic", "supports"),
    "seismic": ("seismic", "joints"),
    "joint": ("seismic", "joints"),
    "retrofit": ("retrofit",),
    "compare": ("comparison",),
    "abutment": ("abutments",),
    "culvert": ("culverts",),
} | {
    name: (name,) for name in ("self_strain", "distribution", "local", "combinations", "rating", "load_test")
}
EFFECTS = ("reaction", "moment", "shear")
LIMITS = ("capacity", "gap", "allowable")
WITH_UNIT = re.compile(r"([-+.\de]+) (\S+)")


def numeric_paths(data, path=()):
    if isinstance(data, dict):
        for name, value in data.items():
            yield from numeric_paths(value, (*path, name))
    elif isinstance(data, list) and isinstance(data[0], dict):
        for index, value in enumerate(data):
            yield from numeric_paths(value, (*path, index))
    elif isinstance(data, list):
        yield from numeric_paths(data[0], path)
    elif type(data) in (int, float) or isinstance(data, str):
        yield path


def is_plain(value):
    """False for a number given by a word or by shorthand, such as "C30" or "3x24"."""
    if isinstance(value, list):
        return all(map(is_plain, value))
    return not isinstance(value, str) or bool(WITH_UNIT.fullmatch(value))


def scaled(value, factor, whole):
    if isinstance(value, list):
        return [scaled(item, factor, whole) for item in value]
    if isinstance(value, str):
        number, unit = WITH_UNIT.fullmatch(value).groups()
        return f"{float(number) * factor!r} {unit}"
    if whole:
        return max(int(value * factor), value + 1) if factor > 1 else min(round(value * factor), value - 1)
    return value * factor


def findings_results(findings):
    """Notices are left out: they repeat what was typed."""
    return [
        {name: value.value for name, value in findings.values.items()},
        [(check.id, check.value, check.limit, check.ok) for check in findings.checks],
        {name: table.rows for name, table in findings.tables.items()},
        [row.id for row in findings.not_checked],
    ]


def part_results(part):
    if part is None:
        return None
    effects = {name: effects_data(case.effects) for name, case in part.cases.items()}
    return [findings_results(part.findings), effects, dict(part.data)]


def dead_load_results(bridge):
    """The first and cheapest of the deck's results."""
    deck = bridge.deck
    diagrams = (deck.dead.reactions, deck.removable.reactions, deck.dead.deflection(deck.sections()))
    return [findings_results(deck.findings), [diagram.tolist() for diagram in diagrams]]


def traffic_results(bridge):
    """The next cheapest: each case at supports and midspans, with no search for the worst sections."""
    stations = Stations(bridge.deck.beam, bridge.deck.beam.sections(2))
    ranges = (case_range(stations, case, own) for case in bridge.traffic.cases for own in EFFECTS)
    return [[own.max.tolist(), own.min.tolist()] for own in ranges]


FIRST_RESULTS = {
    "deck": (dead_load_results, traffic_results),
    "distribution": (dead_load_results,),
    "materials": (dead_load_results,),
    "traffic": (traffic_results,),
    "vehicle": (traffic_results,),
}


def contents(item):
    if isinstance(item, Quantity):
        return (item.value,)
    if isinstance(item, Text):
        return (item.template, item.fields)
    return tuple(item.items()) if isinstance(item, dict) else item


def differs(old, new, echoes):
    """`echoes` are the pairs of the key's own old and new values, which show nothing."""
    if old == new:
        return False
    old, new = contents(old), contents(new)
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) != len(new) or any(differs(*pair, echoes) for pair in zip(old, new, strict=True))
    if isinstance(old, bool) or not (isinstance(old, int | float) and isinstance(new, int | float)):
        return True
    echoed = any(isclose(abs(old), abs(a)) and isclose(abs(new), abs(b)) for a, b in echoes)
    return not (echoed or isclose(old, new, abs_tol=1e-9))


class Probe:
    """With `steps`, only what those steps find counts as a result. `known` are the file's own results."""

    def __init__(self, text, folder=None, steps=tuple(STEPS), known=None):
        self.data, self.folder, self.steps = tomllib.loads(text), folder, steps
        self.bridge = parse_bridge(text.encode(), "probe.toml", folder)
        self._parts = {name: known.parts.get(name) for name in STEPS} if known else {}
        self._pending = self._run(self.bridge, tuple(STEPS))

    @cached_property
    def keys(self):
        return {key_of(path): path for path in numeric_paths(self.data) if self._is_number(path)}

    def _is_number(self, path):
        if is_plain(reduce(getitem, path, self.data)):
            return True
        return "traffic" not in path[1:] and all(
            type(own) is float for own in self._as_read(self.bridge, path)
        )

    def idle_keys(self, keys):
        """Those that are not reported as unused either."""
        return sorted(key for key in keys if self.is_idle(key) and key not in self.reported)

    @cached_property
    def reported(self):
        parts = {name: part for name in STEPS if (part := self._part(name))}
        return {warning.key for warning in Results(self.bridge, parts).warnings}

    def _part(self, name):
        """Of the file as it stands, calculated only as far as it is needed."""
        while name not in self._parts:
            self._parts.update([next(self._pending)])
        return self._parts[name]

    def is_idle(self, key):
        path = self.keys[key]
        first = FIRST_RESULTS.get(path[0]) if self.bridge.deck and "deck" in self.steps else None
        # A limit that is merely echoed shows only once it fails, so its harshest change comes first.
        factors = (*HARSH, *GENTLE) if str(path[-1]).startswith(LIMITS) else (*GENTLE, *HARSH)
        for steps in filter(None, (first, LIKELY_STEPS.get(path[0]), tuple(STEPS))):
            refused = 0
            for factor in factors:
                try:
                    if self._changes(path, factor, steps):
                        return False
                except InputError as error:
                    refused += factor in GENTLE
                    limits_another = error.file is None and error.key not in (None, key)
                    if limits_another or refused == len(GENTLE):
                        return False
        return True

    def _changes(self, path, factor, steps):
        data, before = copy.deepcopy(self.data), self._as_read(self.bridge, path)
        table = reduce(getitem, path[:-1], data)
        typed, whole = table[path[-1]], type(before[0]) is int and "traffic" not in path[1:]
        if not is_plain(typed):
            typed = before if len(before) > 1 else before[0]
        table[path[-1]] = scaled(typed, factor, whole) if any(before) else scaled(1, factor, whole)
        bridge = parse_bridge(tomlkit.dumps(data).encode(), "probe.toml", self.folder)
        echoes = list(zip(before, self._as_read(bridge, path), strict=False))
        if callable(steps[0]):
            return any(differs(results(self.bridge), results(bridge), echoes) for results in steps)
        return any(
            name in self.steps and differs(part_results(self._part(name)), part_results(part), echoes)
            for name, part in self._run(bridge, steps)
        )

    @staticmethod
    def _as_read(bridge, path):
        value, path = (bridge.options, path[1:]) if path[0] == "traffic" else (bridge.keys, path)
        for step in path:
            value = value[step] if isinstance(value, tuple | dict) else getattr(value, step)
        return np.ravel(value).tolist()

    def _run(self, bridge, steps):
        """One by one, so that the caller can stop at the first that differs. The others are reused."""
        order, parts = list(STEPS), {}
        for name in order[: max(map(order.index, steps)) + 1]:
            if name in steps:
                wanted = STEPS[name](bridge.keys)
                part = getattr(Steps(Results(bridge, dict(parts)), silent), name)() if wanted else None
                yield name, part
            else:
                part = self._part(name)
            parts |= {name: part} if part else {}
