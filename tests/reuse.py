"""Lets a function without side effects answer from memory, when all that it is given is the same again.

Arguments are compared by their whole contents, down to the variables that a closure holds. An input cannot
be left out by oversight, so a change to any key still reaches every result that depends on it.
"""

import copy
import dataclasses
import hashlib
from collections import OrderedDict
from collections.abc import Mapping
from functools import partial, wraps
from types import FunctionType, MethodType

import numpy as np

_PLAIN = (str, int, float, bytes, type, slice, type(None), np.generic)
_MOST_KEPT = 2000
_known = OrderedDict()  # by id: the latest frozen records, held so that no id is used twice, and their marks


def fingerprint(thing):
    if isinstance(thing, _PLAIN):
        return repr(thing).encode()
    if isinstance(thing, np.ndarray):
        return _digest(f"{thing.dtype.str}{thing.shape}".encode(), thing.tobytes())
    if known := _known.get(id(thing)):
        return known[1]
    mark = _digest(type(thing).__qualname__.encode(), *map(fingerprint, _contents(thing)))
    if dataclasses.is_dataclass(thing) and thing.__dataclass_params__.frozen and not _holds_arrays(thing):
        _known[id(thing)] = thing, mark
        if len(_known) > _MOST_KEPT:
            _known.popitem(last=False)
    return mark


def _digest(*parts):
    return hashlib.sha1(b"\0".join(parts)).digest()


def _holds_arrays(record):
    return any(isinstance(own, np.ndarray) for own in _contents(record))


def _contents(thing):
    if dataclasses.is_dataclass(thing):
        return [getattr(thing, field.name) for field in dataclasses.fields(thing)]
    if isinstance(thing, Mapping):
        return thing.items()
    if isinstance(thing, tuple | list | set | frozenset):
        return thing
    if isinstance(thing, FunctionType):
        cells = [cell.cell_contents for cell in thing.__closure__ or ()]
        code = thing.__code__
        return [
            thing.__module__,
            code.co_firstlineno,
            hash(code),
            thing.__defaults__,
            thing.__kwdefaults__,
            cells,
        ]
    if isinstance(thing, MethodType):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    return vars(thing).items()


def remembering(function, state=lambda first: first):
    """`state` gives what the first argument stands for, if that is an object with caches of its own."""
    found = OrderedDict()

    @wraps(function)
    def remembered(first, *others):
        try:
            key = fingerprint((state(first), others))
        except (TypeError, ValueError, RecursionError):  # something whose contents cannot be read
            return function(first, *others)
        answer = found.pop(key, None)
        found[key] = answer = function(first, *others) if answer is None else answer
        if len(found) > _MOST_KEPT:
            found.popitem(last=False)
        return copy.deepcopy(answer)

    return remembered
