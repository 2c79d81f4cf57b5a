"""The skills that it takes to give an answer in each form."""

from ..answers import Arrows, Entries, Form


def skills_of_answer(form: Form) -> tuple[str, ...]:
    if isinstance(form, Arrows):
        # An arrow that follows the needle is set without any thought of its shadows.
        return ("arrows", "amplitudes") if form.needle is None else ("arrows",)
    return ("vectors",) if isinstance(form, Entries) else ()
