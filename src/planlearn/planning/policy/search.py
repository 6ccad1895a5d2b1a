"""The planner `policy`: rules first, and ever wider searches where they are stuck."""

from collections.abc import Sequence
from functools import cached_property

from planlearn.errors import InputError
from planlearn.pddl.matching.store import Fact
from planlearn.pddl.model import Domain, Problem
from planlearn.pddl.plain_init import no_collection
from planlearn.planning.forward import search_task
from planlearn.planning.grounding import ground
from planlearn.planning.policy.chaining import BackwardChainer
from planlearn.planning.policy.execution import GOAL_CHOICE_WORK, Execution, LiftedTask
from planlearn.planning.policy.schemas import plain_rules
from planlearn.planning.result import SearchResult
from planlearn.planning.rules import PolicyRule, StepRule
from planlearn.planning.strips import require_strips
from planlearn.planning.task import Condition, Task

_FALLBACK_DEPTHS = 1, 2, 3, 5, 8, 13  # how deeply the plain rules may nest, try after try
_LAST_FALLBACK_DEPTHS = 3, 8  # with far more work, where no search is possible
_FALLBACK_WORK = 500  # the most on one goal in such a try
_FALLBACK_WORK_PER_OBJECT = 10  # more
_NODES_PER_SEARCH = 300  # for a search to one goal
_MAX_WASTED_NODES = 1_500  # in all such searches that fail
_SETBACKS = 10  # times that the rules may get stuck with no more goals done than before


def policy_search(
    domain: Domain, problem: Problem, nodes: int, rules: Sequence[PolicyRule] = ()
) -> SearchResult:
    """Only the forward searches count `nodes`, so a budget never cuts the rules short."""
    require_strips(domain, problem.goal, "the policy planner")
    with no_collection():
        execution = Execution(LiftedTask(domain, problem), rules, GOAL_CHOICE_WORK)
        searches = _ShortSearches(execution, problem, nodes)
        if _execute(execution, rules, searches):
            plan = tuple(map(execution.walker.named, execution.plan()))
            return SearchResult("solved", plan, searches.spent)
        task = searches.task
        if task is None:
            return SearchResult("exhausted", None, 0)
    # The steps so far may have led into a dead end. No rule can cost this search a plan.
    result = search_task(task, nodes)
    return result._replace(nodes=result.nodes + searches.spent)


def _execute(execution: Execution, rules: Sequence[PolicyRule], searches: "_ShortSearches") -> bool:
    """Follow the rules, and go back to them after each goal that is achieved without."""
    lifted = execution.task
    own = [lifted.matcher(rule) for rule in rules if isinstance(rule, StepRule)]
    plain = [rule for rule in plain_rules(lifted.store.domain) if rule not in rules]
    fallback_work = _FALLBACK_WORK + _FALLBACK_WORK_PER_OBJECT * len(lifted.store.names)

    def advance_by_plain_rules(depths: Sequence[int], work: int) -> bool:
        fallback = [lifted.matcher(rule) for rule in plain]
        for depth in depths:
            chainer = BackwardChainer(lifted.walker, lifted.routes, own, work, fallback, depth)
            if execution.advance(chainer):
                return True
        return False

    def advance_without_policy(setbacks: int) -> bool:
        if setbacks % 3 == 0 and advance_by_plain_rules(_FALLBACK_DEPTHS, fallback_work):
            return True
        if searches.task is None:
            return advance_by_plain_rules(_LAST_FALLBACK_DEPTHS, lifted.budget)
        return searches.to_next_goal()

    most_done, setbacks = -1, 0
    while not execution.follow():
        done = len(execution.agenda.done)
        setbacks = 0 if done > most_done else setbacks + 1
        most_done = max(most_done, done)
        if setbacks > _SETBACKS or not advance_without_policy(setbacks):
            break
    return execution.goal_holds() or searches.to_end()


class _ShortSearches:
    """Forward searches from where an execution is stuck. The first one grounds the problem."""

    def __init__(self, execution: Execution, problem: Problem, nodes: int) -> None:
        self.execution, self.problem, self.nodes = execution, problem, nodes
        self.spent = self._wasted = 0

    @cached_property
    def task(self) -> Task | None:
        """None if the problem is too large to ground."""
        try:
            return ground(self.execution.store.domain, self.problem)
        except InputError:
            return None

    @cached_property
    def _bits(self) -> dict[Fact, int]:
        facts = map(self.execution.store.fact, self.task.facts if self.task else ())
        return {fact: 1 << number for number, fact in enumerate(facts)}

    def to_next_goal(self) -> bool:
        """Achieve a pending goal, and keep those that are done."""
        agenda, task = self.execution.agenda, self.task
        if task is None or task.goal is None:
            return False
        done = sum(self._bits.get(goal, 0) for goal in agenda.done)
        goals = (Condition(done | self._bits[goal]) for goal in list(agenda.pending)[:2])
        return any(self._search(task, goal) for goal in goals)

    def to_end(self) -> bool:
        task = self.task
        return task is not None and task.goal is not None and self._search(task, task.goal)

    def _search(self, task: Task, goal: Condition) -> bool:
        store, walker = self.execution.store, self.execution.walker
        budget = min(_NODES_PER_SEARCH, self.nodes - self.spent)
        if budget < 1 or self._wasted >= _MAX_WASTED_NODES:
            return False
        state = sum(bit for fact, bit in self._bits.items() if store.holds(fact))
        result = search_task(task._replace(init=state, goal=goal), budget)
        self.spent += result.nodes
        if result.plan is None:
            self._wasted += result.nodes
            return False
        steps = [(action, store.row(args)) for action, args in result.plan]
        self.execution.take(map(walker.ground, steps))
        return True
