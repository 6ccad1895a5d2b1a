def plan(domain, problem, steps):
    return steps
