"""The columns of the result tables. Settings stand before `outcome`, measurements after it."""

Value = str | float | bool  # of a setting

# With their defaults. Those of steps are columns only where an experiment sets them.
MASKING: dict[str, Value] = {"states": 1.0, "literals": 1.0, "true_only": False, "flipped": 0.0}
STEP_MASKING: dict[str, Value] = {"steps": 1.0, "arguments": 1.0}
NO_SOURCES = "none"  # the value of `sources` that turns transfer off

SYNTACTIC = (
    *(
        f"{kind}{score}"
        for kind in ("", "pre_", "add_", "del_")
        for score in ("precision", "recall", "f1")
    ),
    "error_rate",
    "accuracy",
    "empty_error_rate",
    "empty_accuracy",
    "edits",
    "revealable_f1",
)
PREDICTIVE = (
    "applicability_precision",
    "applicability_recall",
    "applicability_f1",
    "successor_share",
    "grounded_error_rate",
    "problems",
    "reference_solved",
    "step_cost_share",  # these two are blank for a domain without costs
    "plan_cost_share",
)
SOLVING = ("solved", "solved_share", "false_plans", "false_plan_share")
WORKING = ("works_share", "problems", *SOLVING, "exact_step_share", "plan_cost_share", "peak_mb")
# What each value of an experiment's `behaviour` measures.
BEHAVIOUR = {"none": (), "predict": PREDICTIVE, "solve": (*PREDICTIVE, *SOLVING), "works": WORKING}
# What transfer by mappings reports. Other runs leave these blank.
TRANSFER = ("wpll", "no_source_wpll", "sources_kept")

SHARES = ("precision", "recall", "f1", "rate", "accuracy", "share")  # endings; from 0 to 1

DOMAINS = ("domain", "predicates", "actions", "problems", "unsolved", "traces", "mean_length")


def measurements(behaviour: str, transfers: bool = False) -> tuple[str, ...]:
    return (*SYNTACTIC, *BEHAVIOUR[behaviour], *(TRANSFER if transfers else ()), "cpu_time")
