"""The outcome of a design limit, as text and as data."""

from __future__ import annotations

from typing import Any

from beamsym.documents.results import answer_data, answer_text
from beamsym.solver.answers import Finding
from beamsym.studies.design.checks import Check, Row
from beamsym.studies.design.writing import VERDICTS, span_name
from beamsym.studies.inverse.named import spelled
from beamsym.working.sentences import plain


def limit_text(check: Check) -> str:
    verdict = "" if check.passes is None else f" {VERDICTS[check.passes]}"
    least = f"no least {spelled(check.property_name)}: {check.multiple}"
    if check.least:
        least = plain(
            "least {value}{varies:?, with every section changed in the same proportion}",
            value=answer_text(check.least),
            varies=check.varies,
        )
    spans = (_span_text(check, row) for row in check.rows)
    return "\n".join([f"{check.limit.key}:{verdict}", *spans, f"  {least}"])


def limit_data(check: Check) -> dict[str, Any]:
    spans = [
        {
            "span": span_name(check.layout, row).text,
            **{name: answer_data(finding) for name, finding in _findings(check, row).items()},
            "passes": row.passes,
        }
        for row in check.rows
    ]
    least = check.least and answer_data(check.least)
    return {"passes": check.passes, "spans": spans, "least": least}


def _findings(check: Check, row: Row) -> dict[str, Finding]:
    found = {}
    if row.size is not None:
        found["largest"] = check.amount(f"|{check.limit.kind}|", row.size)
    elif row.found is not None:
        found["largest"] = check.amount("|moment|", row.found, "moment")
    found["allowed"] = check.amount("allowed", row.allowed)
    if row.passes is not None:
        found["ratio"] = check.ratio(row)
    return found


def _span_text(check: Check, row: Row) -> str:
    found = _findings(check, row)
    if check.is_times_rigidity:
        found["largest"] = check.times_rigidity(row)
    parts = list(map(answer_text, found.values()))
    if row.passes is not None:
        parts.append(VERDICTS[row.passes])
    elif check.scales and check.rows[1:]:
        parts.append(f"needs {answer_text(check.needed(row))}")
    return f"  {span_name(check.layout, row).text}: {', '.join(parts)}"
