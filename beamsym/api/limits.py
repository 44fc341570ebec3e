"""The outcome of a design limit."""

from __future__ import annotations

from typing import Any

from beamsym.api.results import Result
from beamsym.limits.checks import Check, Row
from beamsym.limits.writing import VERDICTS, span_name


class LimitCheck:
    """`passes` is None where it turns on symbols that have no value."""

    def __init__(self, check: Check) -> None:
        self._check = check
        self.passes = check.passes

    @property
    def least(self) -> Result | None:
        """The least I (or EI) or S with which every span passes, if there is one."""
        return self._check.least and Result(self._check.least)

    def _results(self, row: Row) -> dict[str, Result]:
        check = self._check
        if row.size is None:
            found = {"largest": check.amount("|moment|", row.found, "moment")}
        else:
            found = {"largest": check.amount(f"|{check.limit.kind}|", row.size)}
        found["allowed"] = check.amount("allowed", row.allowed)
        if row.passes is not None:
            found["ratio"] = check.ratio(row)
        return {name: Result(finding) for name, finding in found.items()}

    def to_dict(self) -> dict[str, Any]:
        """The entry under `limits` that `beamsym solve --json` prints."""
        check = self._check
        spans = [
            {
                "span": span_name(check.layout, row).text,
                **{name: result.to_dict() for name, result in self._results(row).items()},
                "passes": row.passes,
            }
            for row in check.rows
        ]
        return {"passes": self.passes, "spans": spans, "least": self.least and self.least.to_dict()}

    def __repr__(self) -> str:
        check = self._check
        verdict = "" if self.passes is None else f" {VERDICTS[self.passes]}"
        lines = [f"{check.limit.key}:{verdict}"]
        for row in check.rows:
            parts = [*map(repr, self._results(row).values())]
            parts += [] if row.passes is None else [VERDICTS[row.passes]]
            lines.append(f"  {span_name(check.layout, row).text}: {', '.join(parts)}")
        name = str(check.property_name).replace("*", "")
        least = f"least {self.least!r}" if self.least else f"no least {name}: {check.multiple}"
        return "\n".join([*lines, f"  {least}"])
