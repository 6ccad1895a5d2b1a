"""The planner `policy`: rules first, and ever wider searches where they are stuck."""

from collections.abc import Sequence

from planlearn.errors import InputError
from planlearn.pddl.model import Domain, Problem
from planlearn.pddl.plain_init import no_collection
from planlearn.planning.forward import search_task
from planlearn.planning.grounding import ground
from planlearn.planning.policy.course import CHOOSING, Course, Setting
from planlearn.planning.policy.plain import plain_rules
from planlearn.planning.policy.pursuit import Pursuit
from planlearn.planning.policy.rules import PolicyRule, StepRule
from planlearn.planning.result import SearchResult
from planlearn.planning.strips import require_strips
from planlearn.planning.task import Condition, Task

_LICENCES = 1, 2, 3, 5  # how deeply the plain rules may nest, in one try after another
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
        try:
            if _steer(course, rules, bridges):
                plan = tuple(map(course.walker.named, course.plan()))
                return SearchResult("solved", plan, bridges.spent)
            task = bridges.task()
        except InputError:  # it is too large to ground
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
    while not course.follow():
        done = len(course.agenda.done)
        most, setbacks = (done, 0) if done > most else (most, setbacks + 1)
        if setbacks > _SETBACKS:
            break
        spare = list(map(setting.matcher, plain))
        pursuits = (Pursuit(course.walker, setting.routes, own, spare, n) for n in _LICENCES)
        improvised = not setbacks % 3 and any(course.advance(p, attempt) for p in pursuits)
        if not improvised and not bridges.to_next_goal():
            break
    return course.has_arrived() or bridges.to_end()


class _Bridges:
    """Short forward searches from where a course is stuck. The first one grounds the problem."""

    def __init__(self, course: Course, problem: Problem, nodes: int) -> None:
        self.course, self.problem, self.nodes = course, problem, nodes
        self.spent = self._wasted = 0
        self._task: Task | None = None

    def task(self) -> Task:
        if self._task is None:
            self._task = ground(self.course.store.domain, self.problem)
            facts = map(self.course.store.fact, self._task.facts)
            self._bits = {fact: 1 << number for number, fact in enumerate(facts)}
        return self._task

    def to_next_goal(self) -> bool:
        """Achieve a pending goal, and keep those that are done."""
        agenda = self.course.agenda
        if self.task().goal is None:
            return False
        done = sum(self._bits.get(goal, 0) for goal in agenda.done)
        goals = (Condition(done | self._bits[goal]) for goal in list(agenda.pending)[:2])
        return any(map(self._cross, goals))

    def to_end(self) -> bool:
        goal = self.task().goal
        return goal is not None and self._cross(goal)

    def _cross(self, goal: Condition) -> bool:
        store, walker = self.course.store, self.course.walker
        budget = min(_BRIDGING[0], self.nodes - self.spent)
        if budget < 1 or self._wasted >= _BRIDGING[1]:
            return False
        state = sum(bit for fact, bit in self._bits.items() if store.holds(fact))
        result = search_task(self.task()._replace(init=state, goal=goal), budget)
        self.spent += result.nodes
        if result.plan is None:
            self._wasted += result.nodes
            return False
        steps = [(action, tuple(store.numbers[a] for a in args)) for action, args in result.plan]
        self.course.take(map(walker.ground, steps))
        return True
