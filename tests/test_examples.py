"""Every example runs from end to end and gives finite results."""

import json
from pathlib import Path

import pytest
from example_results import analysed

import veresk
from veresk.report import html, pdf
from veresk.report.typeset import typeset

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*.toml"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example_runs(path, tmp_path, monkeypatch):
    pages = []

    def typeset_once(document, style):
        """The HTML and the PDF are made from the same pages, whose figures are slow to draw."""
        pages[:] = pages or [typeset(document, style)]
        return pages[0]

    for writer in (html, pdf):
        monkeypatch.setattr(writer, "typeset", typeset_once)
    results = analysed(path)
    veresk.save(results, tmp_path, lang="fa", units="tonf", pdf=True, xlsx=True)
    data = json.loads((tmp_path / "results.json").read_bytes(), parse_constant=pytest.fail)
    assert data["values"]
    assert not [entry.key for entry in results.bridge.inputs if entry.warning]
    ids = [check["id"] for check in data["checks"]]
    assert len(ids) == len(set(ids))
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
