"""A verdict, with its reason and the claim as it was read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from beamsym.errors import InputError
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.wording import joined
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, phrase

Outcome = Literal["correct", "partial", "close", "sign", "wrong", "unreadable"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
_NOTHING = Paragraph(())
_MIXED_SIGNS = (
    "The sizes are right, but the sign is opposite for {} and not for {}, "
    "so no one sign convention explains it."
)


@dataclass(frozen=True)
class Verdict:
    verdict: Outcome
    hint: Paragraph = _NOTHING
    reading: Paragraph = _NOTHING
    questions: tuple[Question, ...] = ()  # none where the quantity itself has no answer
    convention: int = 0  # the signs that it needs: +1 beamsym's, -1 the opposite ones, 0 either

    @property
    def rank(self) -> int:
        """The higher, the worse."""
        return OUTCOMES.index(self.verdict)

    @property
    def passes(self) -> bool:
        return self.rank < OUTCOMES.index("wrong")


def unreadable(error: InputError) -> Verdict:
    message = error.message
    if message.split(" ", 1)[0].isalpha() and not message.startswith("x "):
        message = message[:1].upper() + message[1:]
    return Verdict("unreadable", inline(message + "." * (not message.endswith("?"))))


def worst_of(rulings: Sequence[Verdict], joint: str) -> Verdict:
    """The ruling on a claim of several parts, whose readings are put together with `joint`."""
    worst = max(rulings, key=lambda ruling: (ruling.rank, bool(ruling.hint.parts)))
    hint, reading = worst.hint, joined([ruling.reading for ruling in rulings], joint)
    needing = {ruling.convention: ruling.reading for ruling in reversed(rulings)}
    if worst.passes and {1, -1} <= needing.keys():
        return Verdict("wrong", phrase(_MIXED_SIGNS, needing[-1], needing[1]), reading)
    if worst.verdict != "correct" and rulings[1:]:
        hint = phrase("For {}: {}", worst.reading, hint)
    return Verdict(worst.verdict, hint, reading, convention=sum(needing))
