"""The parallel length of a sequential plan."""

from collections.abc import Iterable

from planlearn.pddl.model import And, Atom, Domain, Problem, Step, subformulas
from planlearn.pddl.simulator import World
from planlearn.planning.strips import holds, literal_of, opposite, preconditions


def makespan(domain: Domain, problem: Problem, plan: Iterable[Step]) -> int:
    """The number of time steps when only the orderings that a valid STRIPS plan needs are kept.

    A step follows the first to supply each of its preconditions, and stays on its side of any step
    that deletes what the other needs or adds. This is Graphplan's notion of parallel steps.
    To add an atom is to delete its negation, and the other way round.
    """
    world, state = World(domain, problem.objects), problem.init
    true_since: dict[Atom, int] = {}
    last_use: dict[Atom, int] = {}  # as a precondition or an add
    last_delete: dict[Atom, int] = {}
    length = 0
    for step in plan:
        action = domain.actions[step.action]
        binding = action.binding(step.args)
        parts = subformulas(And(tuple(p for p in action.preconditions if not literal_of(p))))
        needs = {part.bind(binding) for part in parts if isinstance(part, Atom)}
        needs.update(preconditions(domain, step))
        true, false = world.changes(step, state)
        false -= true
        added, deleted = {*true, *map(opposite, false)}, {*false, *map(opposite, true)}
        after = [true_since.get(atom, 0) for atom in needs]
        after += [last_use.get(atom, 0) for atom in deleted]
        after += [last_delete.get(atom, 0) for atom in needs | added]
        time = max(after, default=0) + 1
        for atom in added:
            true_since[atom] = min(time, true_since.get(atom, 0)) if holds(atom, state) else time
        for times, atoms in ((last_use, needs | added), (last_delete, deleted)):
            times.update({atom: max(time, times.get(atom, 0)) for atom in atoms})
        state, length = (state - false) | true, max(length, time)
    return length
