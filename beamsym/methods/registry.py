"""The table of methods. Each is imported only when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from beamsym.errors import InputError, suggest

if TYPE_CHECKING:
    from beamsym.methods.shared.derivation import Derivation

METHODS = {
    "double-integration": "double_integration:DoubleIntegration",
    "macaulay": "macaulay:MacaulayMethod",
}


def method_name(typed: str) -> str:
    name = typed.strip().lower().replace("_", "-").replace(" ", "-")
    if name not in METHODS:
        raise InputError(f"unknown method '{typed}'; {suggest(name, METHODS)}")
    return name


def method_named(name: str) -> type[Derivation]:
    module, _, attribute = METHODS[name].partition(":")
    method: type[Derivation] = getattr(import_module(f"beamsym.methods.{module}"), attribute)
    return method
