"""A beam as its user stated it, and the file that it came from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from beamsym.errors import blame, warn
from beamsym.model.arrange import lay_out
from beamsym.model.description import describe
from beamsym.model.layout import Layout
from beamsym.solver.response import Solved
from beamsym.studies.cautions import cautions


@dataclass(frozen=True, eq=False)
class StatedBeam:
    tables: Mapping[str, Any]
    file: str | None = None
    inputs: tuple[Path, ...] = ()  # where that file really is; no output may replace it

    @cached_property
    def layout(self) -> Layout:
        with blame(file=self.file):
            return lay_out(describe(self.tables))

    def solve(self) -> Solved:
        with blame(file=self.file):
            solved = Solved(self.layout)
            for caution in cautions(solved):
                warn(f"{self.file}: {caution}" if self.file else caution)
            return solved
