"""docs/coverage.md says of each function that no bridge file reaches that only a calculator serves it."""

import ast
import pkgutil
import re
from functools import cache
from pathlib import Path

import veresk

SOURCE = Path(veresk.__file__).parent
PAGE = Path(__file__).parents[1] / "docs" / "coverage.md"
RUN_BY_FILES = ("veresk.project.", "veresk.network.", "veresk.report.", "veresk.notebook.")
ENTRIES = (".CODE", ".GROUPS", ".step.analyse", ".chapter.chapters", ".distribute")
ELSEWHERE = re.compile(r"Only `veresk (calc|verify)")


def dotted(node):
    """A name with its attributes, or None for any other expression."""
    if isinstance(node, ast.Attribute):
        return (owner := dotted(node.value)) and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


@cache
def definitions():
    """Each top-level name, with the dotted names that its code mentions."""
    found = {}
    for path in SOURCE.rglob("*.py"):
        module = ".".join(("veresk", *path.relative_to(SOURCE).with_suffix("").parts)).removesuffix(
            ".__init__"
        )
        tree = ast.parse(path.read_text(encoding="utf-8"))
        imported = {
            alias.asname or alias.name: f"{node.module}.{alias.name}"
            for node in ast.walk(tree)
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
        }
        found |= {f"{module}.{name}": {source} for name, source in imported.items()}
        for statement in tree.body:
            targets = getattr(statement, "targets", None) or [getattr(statement, "target", statement)]
            names = [
                getattr(node, "id", None) for target in targets for node in getattr(target, "elts", [target])
            ]
            mentioned = {
                imported.get(first, f"{module}.{first}") + dot + rest
                for name in map(dotted, ast.walk(statement))
                if name
                for first, dot, rest in [name.partition(".")]
            }
            found |= {
                f"{module}.{name}": mentioned for name in (getattr(statement, "name", None), *names) if name
            }
    return found


@cache
def reached():
    pending = [name for name in definitions() if name.startswith(RUN_BY_FILES) or name.endswith(ENTRIES)]
    seen = set()
    while pending:
        if (name := pending.pop()) not in seen:
            seen.add(name)
            pending += definitions().get(name, ())
    return seen


def is_reached(name):
    """A method counts with its class."""
    found = pkgutil.resolve_name(name)
    found = getattr(found, "fget", None) or getattr(found, "func", found)
    return f"{found.__module__}.{found.__qualname__.partition('.')[0]}" in reached()


def test_rows_say_whether_a_bridge_file_reaches_them():
    wrong = []
    for row in PAGE.read_text(encoding="utf-8").splitlines():
        names = re.findall(r"`(veresk\.[\w.]+)`", row)
        if names and all(map(is_reached, names)) == bool(ELSEWHERE.search(row)):
            wrong.append(row)
    assert wrong == []
