"""What stages and prestress add to a three-span run: the analysis, and the HTML book.

python benchmarks/stages.py
"""

import tomllib
from pathlib import Path

from measure import best_seconds

from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge
from veresk.project.outputs import output_files
from veresk.report.language import Style

EXAMPLES = Path(__file__).parents[1] / "examples"


def girders():
    text = (EXAMPLES / "pretensioned-girders.toml").read_text("utf-8").replace("[26, 26]", "[26, 26, 26]")
    head, rest = text.split("[deck.construction]")
    diaphragms = rest[rest.index("[[distribution.diaphragm]]") :]
    # T-beams of one concrete are the nearest deck that has no stages at all.
    plain = head.replace('type = "i-beam"\nshape = "aashto-v"', 'type = "t-beam"\ndepth = 1.8\nweb = 0.4')
    return plain.replace('girder_concrete = "C50"\n', "") + diaphragms, text


def box():
    text = (EXAMPLES / "post-tensioned-box.toml").read_text("utf-8").split("[[support]]")[0]
    text, (tendon,) = text.replace("[36, 36]", "[36, 36, 36]"), tomllib.loads(text)["deck"]["tendon"]
    x, height = tendon["x"], tendon["height"]
    x = [*x[:9], 54 - 7.2, 54, 54 + 7.2, *(36 + own for own in x[4:])]
    height = [*height[:9], 0.61, 0.3, 0.61, *height[4:]]
    plain = text.split("[deck.construction]")[0]
    return (
        plain,
        f"{plain}[[deck.tendon]]\ncount = 6\nstrands = 19\njack = 'both'\nx = {x}\nheight = {height}\n",
    )


def seconds(text):
    def run():
        output_files(analyse(parse_bridge(text.encode(), "bridge.toml")), Style("en", "kN"))

    return best_seconds(run, 5)


if __name__ == "__main__":
    for name, files in (("Pretensioned girders", girders()), ("Post-tensioned box", box())):
        plain, staged = map(seconds, files)
        print(f"{name}: {staged:.2f} s against {plain:.2f} s; {staged - plain:.2f} s more (target 1 s)")
