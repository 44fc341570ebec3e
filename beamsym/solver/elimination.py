"""Solving the conditions one at a time, as the march along the beam meets them."""

from __future__ import annotations

from functools import cached_property

from beamsym.errors import NoClosedFormError
from beamsym.model.layout import Layout
from beamsym.solver.forms import Field, Form, Unknown, added, scaled
from beamsym.solver.mechanism import mechanism_error

MOST_TERMS = 1000


class Elimination:
    """Only a few unknowns are ever open at once, so the work grows linearly with the spans."""

    def __init__(self, layout: Layout, field: Field) -> None:
        self._layout, self._field = layout, field
        self._count = 0
        self._solved: dict[Unknown, Form] = {}

    def unknown(self) -> Form:
        self._count += 1
        return {Unknown(self._count): self._field.one}

    def reduce(self, form: Form) -> Form:
        """The form in the unknowns that are still open."""
        while solved := [key for key in form if key in self._solved]:
            rest = {key: size for key, size in form.items() if key not in solved}
            form = added(rest, *(scaled(self._solved[key], form[key]) for key in solved))
        return form

    def require_zero(self, form: Form) -> None:
        form = self.reduce(form)
        open_ = [k for k in form if isinstance(k, Unknown) and not self._field.is_zero(form[k])]
        if not open_:  # the condition has no unknown left to fix
            raise mechanism_error(self._layout)
        # The newest unknown usually has a single power of a span, which is free to divide by.
        pivot = min(open_, key=lambda key: (self._field.complexity(form[key]), -key.serial))
        if max(map(self._field.complexity, form.values())) > MOST_TERMS:
            raise NoClosedFormError(
                f"the formulas would run past {MOST_TERMS} terms; give numbers in `given` "
                f"for some of {', '.join(sorted(map(str, self._field.symbols)))}"
            )
        rest = {key: size for key, size in form.items() if key is not pivot}
        self._solved[pivot] = scaled(rest, -self._field.one / form[pivot])

    @cached_property
    def _values(self) -> dict[Unknown, Form]:
        values: dict[Unknown, Form] = {}
        for unknown, form in reversed(self._solved.items()):
            values[unknown] = _put_in(values, form)
        return values

    def value(self, form: Form) -> Form:
        """The form in the loads alone, once every condition is in."""
        return _put_in(self._values, form)


def _put_in(values: dict[Unknown, Form], form: Form) -> Form:
    parts = (scaled(values[k], n) if isinstance(k, Unknown) else {k: n} for k, n in form.items())
    return added(*parts)
