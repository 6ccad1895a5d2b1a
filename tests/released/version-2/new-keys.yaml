# With tiny.yaml, every key that version 1 lacked.
extends: [tiny.yaml]
name: new-keys
domains:
  blocks: {count: 4, size: {blocks: 3}, test_count: 2}
sources:
  mixed: {domains: [depots, driverlog], shuffle: true}
methods:
  oracle: {learner: laws, similarity_control: oracle, causal_links: false, advance: false}
  careful: {learner: exact, safe: true}
  literal:
    learner: t-lamp
    closed_world: true
    prior_mean: 0.1
    screening: true
    pruning: false
    unit_clauses: false
    equal_weights: false
    source_weight: 1
    guided_mappings: false
    filter_share: 0.5
experiments:
  hidden: {domains: blocks, methods: [exact, careful], arguments: [1/2, 1], noise: [0, auto]}
  transfer: {domains: blocks, methods: [oracle, literal], sources: [none, mixed], traces: [2, 4]}
control:
  solvers:
    lama: {adapter: fast-downward, options: {alias: lama-first}}
    called: {callable: planner.py:plan, options: {steps: []}, watch: [domain.pddl], packages: [numpy]}
    command: {command: ["{python}", -m, planlearn, solve, "{domain}", "{problem}"]}
    checked: {learner: hamlet, train: more, settings: {check: true, other_goals: false}}
  experiments:
    timed: {solvers: [forward, policy, lama, called, command]}
    rules:
      solvers: [means-ends, graphplan, checked, idg]
      baseline: means-ends
      seeds: 1
      nodes: 300
      domains:
        miconic:
          train:
            few: {count: 2, size: {passengers: 1, floors: 3}}
            more: {count: 3, size: {passengers: 2, floors: 3}, includes: few}
          test: {small: {count: 2, size: {passengers: 2, floors: 3}}}
          makespan_baseline: graphplan
          difficulty: {increases: 1}
figures:
  works: {from: models, kind: works, x: steps, y: works_share, apart: walk}
  coverage: {from: timed-searches, kind: coverage, x: cpu_time, y: solved}
  printed:
    from: transfer
    x: traces
    y: [f1, edits]
    series: sources
    reference: [literal]
    log_y: true
    each_seed: true
    paper: [scores, {traces: 2, f1: 0.5}]
    paper_fit: [0.1, 0.2]
tables:
  scores: {from: transfer, by: traces, y: f1, paper: {f1: {4: 0.9}}}
claims:
  rises:
    text: F1 rises with traces
    from: transfer
    kind: rises
    y: f1
    axis: traces
    each: method
    over: all
    role: claim
    study: A paper
    made_in: Figure 1
    figure: printed
