"""Beyond the paper: the 16 rules that differ in which events free a vertex's neighbours.

SCC is `frees:add`, and CC is `frees:add+drop+swap-in+swap-out`. Each name may end in `+bms`.
"""

from solver.algorithms.declaration import Algorithm, Event, Rule

PREFIX = "frees:"
EVENT_NAMES = {
    Event.ADD: "add",
    Event.DROP: "drop",
    Event.SWAP_IN: "swap-in",
    Event.SWAP_OUT: "swap-out",
}
HAPPENINGS = {
    Event.ADD: "added",
    Event.DROP: "dropped",
    Event.SWAP_IN: "swapped in",
    Event.SWAP_OUT: "swapped out",
}


def family_member(frees: Event) -> Algorithm:
    name = PREFIX + ("+".join(EVENT_NAMES[event] for event in frees) or "none")
    when = " or ".join(HAPPENINGS[event] for event in frees)
    summary = f"may return once a neighbour is {when}" if frees else "never returns in that round"
    summary = f"Beyond the paper: a vertex that left {summary}."
    return Algorithm(name, name, summary, Rule(name, frees))


RULES = [family_member(Event(bits)) for bits in range(Event.ANY.value + 1)]
FAMILY = {each.name: each for rule in RULES for each in (rule, rule.with_bms())}


def in_usual_order(name: str) -> str:
    """The same name with its events in the order of `FAMILY`: frees:drop+add is frees:add+drop."""
    order = [*EVENT_NAMES.values(), "none", "bms"]
    words = name.removeprefix(PREFIX).split("+")
    is_known = name.startswith(PREFIX) and set(words) <= set(order)
    return PREFIX + "+".join(sorted(words, key=order.index)) if is_known else name
