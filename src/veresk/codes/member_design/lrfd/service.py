"""Bars in service: the control of cracks, and fatigue."""

from __future__ import annotations

from typing import Literal

from veresk.codes.member_design.inputs import Values, array_calculator, stated, terms
from veresk.codes.member_design.lrfd.materials import concrete
from veresk.codes.member_design.terms import SECOND_HAND, constant, greatest, megapascals, within
from veresk.codes.member_design.working import Limit, Working
from veresk.codes.references import lrfd
from veresk.core.errors import InputError, unknown_name
from veresk.core.text import msg

_CRACKS, _FATIGUE = lrfd("5.6.7"), lrfd("5.5.3.2")
_EXPOSURE = {1: 1.0, 2: 0.75}


@array_calculator(
    "aashto-lrfd/crack-control",
    msg("Spacing of bars to control cracks"),
    _CRACKS,
    exposure=msg("Class of exposure; 2 is the more severe"),
)
def crack_control(
    fss: Values,
    s: Values,
    dc: Values,
    h: Values,
    fy: Values,
    fc: Values,
    ft: Values | None = None,
    exposure: Literal[1, 2] = 2,
) -> Working:
    """Without `ft` the section is taken as cracked."""
    stress, _, dc, h, fy, fc = terms(fss=fss, s=s, dc=dc, h=h, fy=fy, fc=fc)
    if exposure not in _EXPOSURE:
        raise unknown_name(exposure, map(str, _EXPOSURE), "exposure")
    if (dc.value >= h.value).any():
        raise InputError(msg("must be less than {key}", key="h"), key="dc")
    title = msg("Tension above which cracks are controlled")
    onset = (0.8 * concrete(fc)["fr"]).named("f_t,0", title, _CRACKS, "kPa", "MPa")
    cracked = (stress.value > 0) & (True if ft is None else terms(ft=ft)[0].value > onset.value)
    slope = (1 + dc / (0.7 * (h - dc))).doubted(SECOND_HAND)
    slope = slope.named("β_s", msg("Strain at the face over that at the bars"), _CRACKS)
    reach = (
        constant(122_600, "kN/m", "kN/m") * _EXPOSURE[exposure] / (slope * greatest(stress, megapascals(1)))
    )
    apart, high = msg("Spacing of bars to control cracks"), msg("Greatest tension in the bars in service")
    widest = (reach - 2 * dc).named("s_max", apart, _CRACKS, "m", "mm")
    most = (0.6 * fy).named("f_ss,max", high, _CRACKS, "kPa", "MPa")
    limits = {
        "spacing": Limit(apart, stated(s=s), widest, cracked),
        "stress": Limit(high, stated(fss=fss), most, cracked),
    }
    return Working({"spacing": widest} | ({} if ft is None else {"onset": onset}), limits)


@array_calculator("aashto-lrfd/bar-fatigue", msg("Fatigue of straight bars"), _FATIGUE)
def bar_fatigue(stress_range: Values, fmin: Values, fy: Values) -> Working:
    _, fmin, fy = terms(stress_range=stress_range, fmin=fmin, fy=fy)
    size = megapascals(179) - megapascals(152) * fmin / within(fy, megapascals(414), megapascals(690))
    threshold = size.named(
        "ΔF_TH", msg("Range of stress that a bar bears without end"), _FATIGUE, "kPa", "MPa"
    )
    limit = Limit(msg("Fatigue of straight bars"), stated(stress_range=stress_range), threshold)
    return Working({"threshold": threshold}, {"fatigue": limit})
