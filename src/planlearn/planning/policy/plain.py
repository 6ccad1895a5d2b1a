"""The rules that a domain gives without any learning: one for each atom that an action adds."""

from collections.abc import Iterator

from planlearn.pddl.model import Domain, fluents_of
from planlearn.planning.policy.rules import Conditions, StepRule
from planlearn.planning.policy.schemas import moves_of, schemas_of


def plain_rules(domain: Domain) -> Iterator[StepRule]:
    """Every precondition that can change is a subgoal. The actions with the fewest come first."""
    schemas, fluents = schemas_of(domain), fluents_of(domain)
    moves = moves_of(schemas)
    journeys = {(move.schema.step, move.there) for own in moves.values() for move in own}
    for schema in sorted(schemas.values(), key=lambda schema: len(schema.true)):
        changing = [atom for atom in schema.true if atom.predicate in fluents]
        # Journeys come last, or other subgoals would lead the mover away again.
        subgoals = tuple(sorted(changing, key=lambda atom: atom.predicate in moves))
        for goal in schema.adds:
            if goal not in schema.true and (schema.step, goal) not in journeys:
                yield StepRule("", goal, Conditions(), subgoals, schema.step)
