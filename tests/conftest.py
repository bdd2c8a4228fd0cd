"""What spares the suite from doing the same work twice."""

import gc
import sys
from operator import attrgetter
from pathlib import Path

import pytest
from reuse import remembering

from veresk.deck.line.governing import sagging_peaks
from veresk.traffic.case_search import case_range
from veresk.traffic.coincident import CoincidentSearch
from veresk.traffic.deck_search import DeckSearch
from veresk.traffic.vehicle_search import place_vehicle


def pytest_collection_modifyitems(items):
    """The tests of one example run together, so that one process analyses it once for them all."""

    def example(item):
        values = getattr(getattr(item, "callspec", None), "params", {}).values()
        return next((own.name for own in values if isinstance(own, Path) and own.suffix == ".toml"), None)

    first = {}
    places = {item: first.setdefault(example(item) or item, place) for place, item in enumerate(items)}
    items.sort(key=places.get)


@pytest.fixture(scope="session", autouse=True)
def searches_made_once():
    """Many tests vary the rest of a bridge under one deck, and would place the same traffic every time."""
    on_deck = attrgetter("surfaces", "target", "roadway")
    DeckSearch.extremes = remembering(DeckSearch.extremes, on_deck)
    CoincidentSearch.effects = remembering(
        CoincidentSearch.effects, lambda own: (own._basis, own._weights, on_deck(own._search))
    )
    for function, remembered in (
        (place_vehicle, remembering(place_vehicle)),
        (sagging_peaks, remembering(sagging_peaks)),
        (case_range, remembering(case_range, attrgetter("beam", "x"))),
    ):
        for name, module in list(sys.modules.items()):
            if name.startswith("veresk.") and vars(module).get(function.__name__) is function:
                setattr(module, function.__name__, remembered)


@pytest.fixture(scope="session", autouse=True)
def fewer_collections():
    """The collector would otherwise walk every module and collected test, again and again."""
    gc.freeze()
    gc.set_threshold(50_000)
