"""The outcome of a design limit."""

from __future__ import annotations

from typing import Any

from beamsym.api.pickling import Picklable
from beamsym.api.results import Result
from beamsym.studies.design.checks import Check, Row
from beamsym.studies.design.writing import VERDICTS, span_name
from beamsym.studies.inverse.named import spelled


class LimitCheck(Picklable):
    """`passes` is None where it turns on symbols that have no value."""

    def __init__(self, check: Check) -> None:
        self._check = check
        self.passes = check.passes

    @property
    def least(self) -> Result | None:
        """The least I (or EI) or S with which every span passes, if there is one."""
        least = self._check.least
        return None if least is None else Result(least)

    def _results(self, row: Row) -> dict[str, Result]:
        check = self._check
        found = {}
        if row.size is not None:
            found["largest"] = check.amount(f"|{check.limit.kind}|", row.size)
        elif row.found is not None:
            found["largest"] = check.amount("|moment|", row.found, "moment")
        found["allowed"] = check.amount("allowed", row.allowed)
        if row.passes is not None:
            found["ratio"] = check.ratio(row)
        return {name: Result(finding) for name, finding in found.items()}

    def _line(self, row: Row) -> str:
        check, results = self._check, self._results(row)
        if check.is_times_rigidity:
            results["largest"] = Result(check.times_rigidity(row))
        parts = [*map(repr, results.values())]
        if row.passes is not None:
            parts.append(VERDICTS[row.passes])
        elif check.scales and check.rows[1:]:
            parts.append(f"needs {Result(check.needed(row))!r}")
        return f"  {span_name(check.layout, row).text}: {', '.join(parts)}"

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
        least = f"no least {spelled(check.property_name)}: {check.multiple}"
        if self.least:
            alike = ", with every section changed in the same proportion"
            least = f"least {self.least!r}{alike * check.varies}"
        return "\n".join(
            [f"{check.limit.key}:{verdict}", *map(self._line, check.rows), f"  {least}"]
        )
