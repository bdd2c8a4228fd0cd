"""One analysis for all the tests of a bridge file, and of a frozen copy that is still the same."""

import veresk

_latest = {}


def analysed(path):
    text = path.read_text("utf-8")
    attached = sorted(own for own in path.parent.rglob("*.*") if own.suffix != ".toml" and own.name in text)
    contents = (text, *(own.read_bytes() for own in attached))
    if contents not in _latest:
        _latest.clear()
        _latest[contents] = veresk.analyse(path)
    return _latest[contents]
