"""What all the models that explain the traces agree on."""

from typing import NamedTuple

from planlearn.learning.formulas import Candidate
from planlearn.learning.solvers.maxsat import Circuit


class Backbone(NamedTuple):
    forced: set[Candidate]  # the effects that every consistent model has
    open: set[Candidate]  # those that some have and some lack


def backbone(circuit: Circuit[Candidate]) -> Backbone:
    effects = {
        effect: variable for effect, variable in circuit.variables.items() if effect.is_effect
    }
    doubted = {sign * variable for variable in effects.values() for sign in (1, -1)}
    with circuit.solver() as solver:
        for literal in sorted(doubted):
            if literal in doubted:
                solver.set_phases(list(doubted))  # so that each model settles many
                if solver.solve(assumptions=[literal]):
                    doubted.difference_update(solver.get_model())
    forced = {effect for effect, variable in effects.items() if -variable in doubted}
    return Backbone(forced, {e for e, own in effects.items() if own not in doubted} - forced)
