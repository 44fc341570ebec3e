"""A check report as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from beamsym.studies.checking.judged_claim import Paint, quoted, table
from beamsym.studies.checking.verdict import OUTCOMES
from beamsym.studies.claims import CheckedProblem
from beamsym.working.sentences import plain


def report_summary(checked: Sequence[CheckedProblem], unusable: int, strict: bool) -> str:
    claims = [claim for problem in checked for claim in problem.claims]
    counts = Counter(claim.verdict for claim in claims)
    files = sum(bool(problem.claims) for problem in checked)
    return plain(
        "{claims:?{claims} {claims:claim|claims}{files:| in {files} files}: {verdicts}."
        "|No claims were checked.}"
        "{failed:? {failed} failed{strict:? (strict)}.}"
        "{bare:? {bare} {bare:file|files} had no claims.}"
        "{unusable:? {unusable} {unusable:file|files} could not be used.}",
        claims=len(claims),
        files=files,
        verdicts=", ".join(f"{counts[word]} {word}" for word in OUTCOMES if counts[word]),
        failed=sum(not claim.passed for claim in claims),
        strict=strict,
        bare=len(checked) - files,
        unusable=unusable,
    )


def report_tables(checked: Sequence[CheckedProblem], width: int, paint: Paint) -> Iterator[str]:
    for result in checked:
        if result.claims:
            if name := result.problem.file or result.problem.title:
                yield quoted(name)
            yield from table(result.claims, width, paint)
            yield ""
