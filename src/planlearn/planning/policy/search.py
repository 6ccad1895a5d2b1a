"""The planner `policy`: rules first, and ever wider searches where they are stuck."""

from collections.abc import Sequence
from functools import cached_property

from planlearn.errors import InputError
from planlearn.pddl.model import Domain, Problem
from planlearn.pddl.plain_init import no_collection
from planlearn.planning.forward import search_task
from planlearn.planning.grounding import ground
from planlearn.planning.policy.course import CHOOSING, Course, Setting
from planlearn.planning.policy.plain import plain_rules
from planlearn.planning.policy.pursuit import Pursuit
from planlearn.planning.policy.rules import PolicyRule, StepRule
from planlearn.planning.policy.store import Fact
from planlearn.planning.result import SearchResult
from planlearn.planning.strips import require_strips
from planlearn.planning.task import Condition, Task

_LICENCES = 1, 2, 3, 5, 8, 13  # how deeply the plain rules may nest, in one try after another
_LAST_LICENCES = 3, 8  # with far more work, where no search is possible
_IMPROVISING = 500, 10  # the most work on one goal in such a try: at least, and for each object
_BRIDGING = 300, 1_500  # nodes for a search to one goal, and for all such searches that fail
_SETBACKS = 10  # times that the rules may get stuck with no more goals done than before


def policy_search(
    domain: Domain, problem: Problem, nodes: int, rules: Sequence[PolicyRule] = ()
) -> SearchResult:
    """Only the forward searches count `nodes`, so a budget never cuts the rules short."""
    require_strips(domain, problem.goal, "the policy planner")
    with no_collection():
        course = Course(Setting(domain, problem), rules, CHOOSING)
        bridges = _Bridges(course, problem, nodes)
        if _steer(course, rules, bridges):
            plan = tuple(map(course.walker.named, course.plan()))
            return SearchResult("solved", plan, bridges.spent)
        if (task := bridges.task) is None:
            return SearchResult("exhausted", None, 0)
    # The steps so far may have led into a dead end. No rule can cost this search a plan.
    result = search_task(task, nodes)
    return result._replace(nodes=result.nodes + bridges.spent)


def _steer(course: Course, rules: Sequence[PolicyRule], bridges: "_Bridges") -> bool:
    """Follow the rules, and go back to them after each goal that is achieved without."""
    setting, most, setbacks = course.setting, -1, 0
    own = [setting.matcher(rule) for rule in rules if isinstance(rule, StepRule)]
    plain = [r for r in plain_rules(course.store.domain) if r not in rules]
    attempt = _IMPROVISING[0] + _IMPROVISING[1] * len(course.store.names)

    def improvise(licences: Sequence[int], work: int) -> bool:
        spare = list(map(setting.matcher, plain))
        pursuits = (Pursuit(course.walker, setting.routes, own, work, spare, n) for n in licences)
        return any(map(course.advance, pursuits))

    while not course.follow():
        done = len(course.agenda.done)
        most, setbacks = (done, 0) if done > most else (most, setbacks + 1)
        if setbacks > _SETBACKS or not (
            (not setbacks % 3 and improvise(_LICENCES, attempt))
            or bridges.to_next_goal()
            or (bridges.task is None and improvise(_LAST_LICENCES, setting.allowance))
        ):
            break
    return course.has_arrived() or bridges.to_end()


class _Bridges:
    """Short forward searches from where a course is stuck. The first one grounds the problem."""

    def __init__(self, course: Course, problem: Problem, nodes: int) -> None:
        self.course, self.problem, self.nodes = course, problem, nodes
        self.spent = self._wasted = 0

    @cached_property
    def task(self) -> Task | None:
        """None if the problem is too large to ground."""
        try:
            return ground(self.course.store.domain, self.problem)
        except InputError:
            return None

    @cached_property
    def _bits(self) -> dict[Fact, int]:
        facts = map(self.course.store.fact, self.task.facts if self.task else ())
        return {fact: 1 << number for number, fact in enumerate(facts)}

    def to_next_goal(self) -> bool:
        """Achieve a pending goal, and keep those that are done."""
        agenda = self.course.agenda
        if (task := self.task) is None or task.goal is None:
            return False
        done = sum(self._bits.get(goal, 0) for goal in agenda.done)
        goals = (Condition(done | self._bits[goal]) for goal in list(agenda.pending)[:2])
        return any(self._cross(task, goal) for goal in goals)

    def to_end(self) -> bool:
        task = self.task
        return task is not None and task.goal is not None and self._cross(task, task.goal)

    def _cross(self, task: Task, goal: Condition) -> bool:
        store, walker = self.course.store, self.course.walker
        budget = min(_BRIDGING[0], self.nodes - self.spent)
        if budget < 1 or self._wasted >= _BRIDGING[1]:
            return False
        state = sum(bit for fact, bit in self._bits.items() if store.holds(fact))
        result = search_task(task._replace(init=state, goal=goal), budget)
        self.spent += result.nodes
        if result.plan is None:
            self._wasted += result.nodes
            return False
        steps = [(action, tuple(store.numbers[a] for a in args)) for action, args in result.plan]
        self.course.take(map(walker.ground, steps))
        return True
