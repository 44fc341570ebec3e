"""The table of methods. Each is imported only when it is used."""

from __future__ import annotations

import re
from importlib import import_module
from typing import TYPE_CHECKING

from beamsym.errors import InputError, suggest

if TYPE_CHECKING:
    from beamsym.methods.shared.derivation import Derivation

METHODS = {
    "double-integration": "double_integration:DoubleIntegration",
    "macaulay": "macaulay:MacaulayMethod",
    "moment-area": "moment_area:MomentArea",
    "conjugate-beam": "conjugate_beam:ConjugateBeam",
    "superposition": "superposition:Superposition",
    "virtual-work": "virtual_work:VirtualWork",
    "real-work": "real_work:RealWork",
    "least-work": "least_work:LeastWork",
    "three-moment": "three_moment:ThreeMoment",
    "slope-deflection": "slope_deflection:SlopeDeflection",
    "moment-distribution": "moment_distribution:MomentDistribution",
    "column-analogy": "column_analogy:ColumnAnalogy",
    "load-integration": "load_integration:LoadIntegration",
}
_ALSO_CALLED = {
    "castigliano": "least-work",
    "unit-load": "virtual-work",
    "clapeyron": "three-moment",
    "singularity": "macaulay",
    "singularity-functions": "macaulay",
    "consistent-deformation": "virtual-work",
    "consistent-deformations": "virtual-work",
    "flexibility": "virtual-work",
}


def method_name(typed: str) -> str:
    name = re.sub(r"[\s_–]+", "-", typed.strip().lower())
    name = re.sub(r"(?:['’]s)?(?:-(?:method|theorem|equation))?$", "", name)
    name = _ALSO_CALLED.get(name, name)
    if name not in METHODS:
        raise InputError(f"unknown method '{typed}'; {suggest(name, [*METHODS, *_ALSO_CALLED])}")
    return name


def method_named(name: str) -> type[Derivation]:
    module, _, attribute = METHODS[name].partition(":")
    method: type[Derivation] = getattr(import_module(f"beamsym.methods.{module}"), attribute)
    return method
