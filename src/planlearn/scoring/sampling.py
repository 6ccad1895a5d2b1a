"""The states and steps on which models are tested. Only the reference decides what they are."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from random import Random

from planlearn.pddl.model import Action, Atom, Formula, Not, Plan, State, Step, subformulas
from planlearn.pddl.simulator import World

STATES = 10  # from each plan, and as many off it
DETOUR = 3  # random steps from a plan's state to one off the plan
MAX_TRIES = 300  # partial bindings in the search for one step

Trial = tuple[State, Step]
Facts = Mapping[str, Sequence[Atom]]


def along(world: World, state: State, plan: Plan | None, random: Random) -> list[Trial]:
    """Steps spread evenly over a plan, or those of a random walk if there is none."""
    if not plan:
        return list(islice(_walk(world, state, random), STATES))
    taken = []
    for step in plan:
        taken.append((state, step))
        state = world.successor(step, state)
    kept = min(STATES, len(taken))
    return [taken[n * (len(taken) - 1) // max(1, kept - 1)] for n in range(kept)]


def around(world: World, states: Sequence[State], random: Random) -> Iterator[Trial]:
    """In these states and some near them: per action, a step that applies and a near miss."""
    detours = [list(islice(_walk(world, state, random), DETOUR)) for state in states]
    ends = [world.successor(step, state) for walk in detours for state, step in walk[-1:]]
    for number, state in enumerate(dict.fromkeys([*states, *ends])):
        facts = _facts(state)
        for _, action in sorted(world.domain.actions.items()):
            hit = _random_step(world, action, action.preconditions, state, facts, random)
            miss = _near_miss(world, action, number, state, facts, random)
            yield from ((state, step) for step in (hit, miss) if step)


def _near_miss(
    world: World, action: Action, turn: int, state: State, facts: Facts, random: Random
) -> Step | None:
    """A step that fails one precondition alone. Random steps fail so many that they test none."""
    if not action.preconditions:
        return None
    others = list(action.preconditions)
    broken = Not(others.pop(turn % len(others)))
    # The others may imply this one. Then some of them have to fail with it.
    for kept in others, random.sample(others, len(others) // 2), []:
        if step := _random_step(world, action, [broken, *kept], state, facts, random):
            return step
    return None


def _walk(world: World, state: State, random: Random) -> Iterator[Trial]:
    actions = [action for _, action in sorted(world.domain.actions.items())]
    while True:
        facts = _facts(state)
        random.shuffle(actions)
        steps = (_random_step(world, a, a.preconditions, state, facts, random) for a in actions)
        if (step := next(filter(None, steps), None)) is None:
            return
        yield state, step
        state = world.successor(step, state)


def _facts(state: State) -> Facts:
    facts: dict[str, list[Atom]] = {}
    for atom in sorted(state):
        facts.setdefault(atom.predicate, []).append(atom)
    return facts


def _random_step(
    world: World,
    action: Action,
    wanted: Sequence[Formula],
    state: State,
    facts: Facts,
    random: Random,
) -> Step | None:
    """Some step for which `wanted` holds, by backtracking: listing them all can take too long.

    The order of the random draws decides the sample, and so the scores.
    """
    ranges = {name: world.instances(type_) for name, type_ in action.parameters}
    uses = {
        part: {arg for a in subformulas(part) if isinstance(a, Atom) for arg in a.args} & {*ranges}
        for part in wanted
    }

    def extend(binding: dict[str, str], pending: Sequence[Formula]) -> Iterator[Step | None]:
        yield None  # one try
        ready = [part for part in pending if uses[part] <= binding.keys()]
        if not all(world.holds(part, state, binding) for part in ready):
            return
        pending = [part for part in pending if part not in ready]
        free = [name for name in ranges if name not in binding]
        if not free:
            yield Step(action.name, tuple(binding[name] for name in ranges))
            return
        atoms = [p.bind(binding) for p in pending if isinstance(p, Atom) and p.predicate != "="]
        options = min(
            (_matches(atom, facts, ranges) for atom in atoms),
            key=len,
            default=[{free[0]: name} for name in ranges[free[0]]],
        )
        random.shuffle(options)
        for option in options:
            yield from extend(binding | option, pending)

    return next(filter(None, islice(extend({}, wanted), MAX_TRIES)), None)


def _matches(atom: Atom, facts: Facts, ranges: Mapping[str, Sequence[str]]) -> list[dict[str, str]]:
    """The well-typed bindings that make an atom one of the facts."""
    found = facts.get(atom.predicate, ())
    for place, arg in enumerate(atom.args):
        allowed = set(ranges.get(arg, [arg]))
        found = [fact for fact in found if fact.args[place] in allowed]
    return [{a: b for a, b in zip(atom.args, f.args, strict=True) if a in ranges} for f in found]
