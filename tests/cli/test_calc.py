"""veresk calc, and through it the clauses of Code 139. Expected values are the clauses worked by hand."""

import json
import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

import veresk
from veresk.cli.app import app
from veresk.core.errors import InputError
from veresk.project.calculators import MODULES, all_calculators, calculate, parameters
from veresk.report.language import Style
from veresk.report.working import with_sources


def calc(line):
    return CliRunner().invoke(app, ["calc", *shlex.split(line)])


@pytest.mark.parametrize(
    ("line", "name", "expected"),
    [
        ('braking L0="20 m"', "F_t", 340),
        ("braking l0=50 ft", "F_t", 200 + 7 * 15.24),
        ("braking L0=۱۲۰", "F_t", 400),
        ("stream V=2 shape=Pointed reading=printed", "P", 0.512),
        ("stream V=2", "P", 0.512 * 1.375 * 4),
        ("gradient material=composite", "ΔT_2", -7),
        ("movement L=50 dT=-20 shrinkage=0.02%", "Δ", -0.022),
        ("wind L=10 depth=1 truss=8", "W", 2.5 * 22),
        ("wind-construction height=2 width=10 brief=yes wind_speed=12", "vertical", 3),
        ("railing height=1.1 spacing=2", "post_moment", 1.76),
        ("barrier height=0.9 spacing=2 rails=3", "rail", 15 * 1.35),
        ("barrier height=0.85 spacing=2 posts=3", "along", 7.5),
        ("clearance over=railway", "least", 6.4),
        ("rail-load train=light", "line", 64),
        ("rail-track-weight ballast=4 tracks=2", "g", 90),
        ("rail-braking L=4 tracks=3", "F_t", 2 * 750 / 7),
        ("rail-dynamic L=2 cover=3", "δ_5", 1.47),
        ('rail-length spans="50, 100 ft"', "L′", 1.2 * 75 * 0.3048),
        ("rail-length spans=10,10,10,10,10,10", "L′", 15),
        ("rail-length member=stringer spacing=4", "L′", 7),
        ("rail-length member=hanger spacing=4", "L′", 11),
        ("rail-length member=cross-girder-continuous spans=30 cross_span=6", "L′", 12),
        ("rail-length member=arch spans=66", "L′", 33),
        ("rail-centrifugal-reduction V=300 L=400", "f_r", 1 - 0.18 * (814 / 300 + 1.75) * (1 - 0.0192**0.5)),
        ("rail-temperature air_range=52 material=steel", "Δt", 60),
        ("rail-temperature air_range=54", "Δt", 45),
        ("rail-wind h=1.8 trusses=3", "unloaded", 2.5 * (6**0.5 - 1) * 2.5 * 1.8),
        ("rail-wind-pressure Vm=100 H=7 L=900", "q", 145**2 / 20e3),
        ("rail-wind-pressure Vm=100 H=200 L=50", "q", 2),
        ("rail-width tracks=2 R=249", "least_width", 10.69),
        ("rail-catenary tracks=7", "F", 60),
    ],
)
def test_a_clause_gives_its_value(line, name, expected):
    done = calc(f"iran-139/{line} --json")
    assert json.loads(done.stdout)["values"][name]["value"] == pytest.approx(expected)


def test_it_lists_explains_and_shows_the_working():
    assert [item["name"] for item in json.loads(calc("--json").stdout)] == list(all_calculators())
    assert "iran-139/rail-braking" in calc("braking").stdout
    assert "between expansion joints" in calc("iran-139/braking").stdout
    assert "7 kN/m × 20 m, 400 kN) = 340 kN" in calc("iran-139/braking L0=20").stdout
    assert "34.67 tonf" in calc("iran-139/braking L0=20 --units tonf").stdout
    assert "ترمز" in calc("iran-139/braking L0=20 --lang fa").stdout
    assert "Disputed" in calc("iran-139/stream V=2").stdout


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("iran-139/brakng L0=3", "iran-139/braking"),
        ("iran-139/braking L=3", "L0"),
        ("iran-139/braking L0=-3", "L0: must be greater"),
        ('iran-139/braking L0="3 kN"', "cannot be converted"),
        ("iran-139/braking L0=3 L0=4", "twice"),
        ("iran-139/braking 30", "key=value"),
        ("iran-139/centrifugal V=80", "R: is missing"),
        ("iran-139/centrifugal V=80 R=90 lanes=1.5", "whole number"),
        ("iran-139/rail-widening R=80", "1-3-1"),
        ("iran-139/temperature fill=4", "5-1-1"),
        ("iran-139/rail-length member=arch spans=20 spacing=4", "spacing"),
        ("iran-139/rail-wind h=2 trusses=2 c=5", "beside trusses"),
        ("iran-139/movement L=100 shrinkage=200", "shrinkage"),
    ],
)
def test_bad_input_is_named(line, said):
    done = calc(line)
    assert done.exit_code == 2
    assert said in done.stderr


@pytest.mark.parametrize("name", all_calculators())
def test_every_calculator_answers_or_refuses_any_number(name):
    calculator = all_calculators()[name]
    keys = parameters(calculator)
    assert set(keys) == set(calculator.arguments)
    for number in (3, 0, -2, 1e-9, 900):
        values = {}
        for key in (key for key in keys.values() if key.required):
            own = key.words[0] if key.words else int(number) if key.kind == "whole" else number
            values[key.name] = (own, own) if key.listed else own
        try:
            findings = calculate(calculator, values)
        except InputError:
            continue
        for value in with_sources(findings.values.values()):
            assert "{" not in value.written(Style("en", "tonf").quantity, substituted=True)


def test_every_calculator_in_the_source_is_listed():
    source = Path(veresk.__file__).parent
    declared = {
        ".".join(("veresk", *path.relative_to(source).with_suffix("").parts))
        for path in source.rglob("*.py")
        if re.search(r"^@(array_)?calculator\(", path.read_text(encoding="utf-8"), re.MULTILINE)
    }
    assert {module.__name__ for module in MODULES} == declared
