"""An experiment's size, in words."""

from solver.experiments.plan import Plan
from solver.text import counted


def budget_text(plan: Plan) -> str:
    budget = counted(plan.steps, "step") if plan.steps else f"{plan.cutoff:g} s"
    return f"{counted(len(plan.seeds), 'seed')} of {budget}"


def roughly(seconds: float) -> str:
    """No more precise than an estimate is."""
    for unit, length in (("day", 86_400), ("hour", 3600), ("minute", 60)):
        if seconds >= 2 * length:
            return f"about {counted(round(seconds / length), unit)}"
    return f"about {counted(max(round(seconds), 1), 'second')}"
