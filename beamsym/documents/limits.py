"""The outcome of a design limit, as text and as data."""

from __future__ import annotations

from typing import Any

from beamsym.documents.results import answer_data, answer_text
from beamsym.solver.answers import Finding
from beamsym.studies.design.checks import Check, SpanCheck
from beamsym.studies.design.writing import VERDICTS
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
    spans = (_span_text(check, span) for span in check.spans)
    return "\n".join([f"{check.limit.key}:{verdict}", *spans, f"  {least}"])


def limit_data(check: Check) -> dict[str, Any]:
    spans = [
        {
            "span": span.member.name,
            **{name: answer_data(finding) for name, finding in _findings(check, span).items()},
            "passes": span.passes,
        }
        for span in check.spans
    ]
    least = check.least and answer_data(check.least)
    return {"passes": check.passes, "spans": spans, "least": least}


def _findings(check: Check, span: SpanCheck) -> dict[str, Finding]:
    found = {}
    if span.size is not None:
        found["largest"] = check.amount(f"|{check.limit.kind}|", span.size)
    elif span.found is not None:
        found["largest"] = check.amount("|moment|", span.found, "moment")
    found["allowed"] = check.amount("allowed", span.allowed)
    if span.passes is not None:
        found["ratio"] = check.ratio(span)
    return found


def _span_text(check: Check, span: SpanCheck) -> str:
    found = _findings(check, span)
    if check.is_times_rigidity:
        found["largest"] = check.times_rigidity(span)
    parts = list(map(answer_text, found.values()))
    if span.passes is not None:
        parts.append(VERDICTS[span.passes])
    elif check.scales and check.spans[1:]:
        parts.append(f"needs {answer_text(check.needed(span))}")
    return f"  {span.member.name}: {', '.join(parts)}"
