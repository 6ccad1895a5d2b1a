# Learned control against Fast Downward, on eight domains of the IPC 2023 learning track.
# PLANLEARN_BENCHMARKS holds learning-track/NAME/ with domain.pddl, train/ and test/.
# The run needs the package up-fast-downward.
seeds: 1
limits: {seconds: 300, memory_mb: 4000}  # of each training

domains:
  blocksworld:
    problems: $PLANLEARN_BENCHMARKS/learning-track/blocksworld/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/blocksworld/test
  childsnack:
    problems: $PLANLEARN_BENCHMARKS/learning-track/childsnack/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/childsnack/test
  ferry:
    problems: $PLANLEARN_BENCHMARKS/learning-track/ferry/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/ferry/test
  floortile:
    problems: $PLANLEARN_BENCHMARKS/learning-track/floortile/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/floortile/test
  miconic:
    problems: $PLANLEARN_BENCHMARKS/learning-track/miconic/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/miconic/test
  rovers:
    problems: $PLANLEARN_BENCHMARKS/learning-track/rovers/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/rovers/test
  sokoban:
    problems: $PLANLEARN_BENCHMARKS/learning-track/sokoban/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/sokoban/test
  spanner:
    problems: $PLANLEARN_BENCHMARKS/learning-track/spanner/train
    test_problems: $PLANLEARN_BENCHMARKS/learning-track/spanner/test

control:
  solvers:
    lama-first: {adapter: fast-downward, options: {alias: lama-first}, label: Fast Downward (lama-first)}
    forward: {label: forward planner}
    # Both are made for small problems, and the track's training problems grow with their number.
    hamlet: {label: "HAMLET's rules", train_count: 30}
    gebl: {label: "GEBL's rules", train_count: 30}
  experiments:
    learning-track:
      domains: [blocksworld, childsnack, ferry, floortile, miconic, rovers, sokoban, spanner]
      solvers: [policy, lama-first, forward, hamlet, gebl]
      baseline: lama-first
      process: {seconds: 20, memory_mb: 4000}

figures:
  learning-track-coverage:
    from: learning-track-searches
    kind: coverage
    x: cpu_time
    y: solved
    caption: Test problems solved within a CPU time, which is that of the planner's whole process.

tables:
  learning-track-by-domain:
    from: learning-track
    by: [domain, method]
    y: [solved, length_ratio, both_solved, rules, training_time]
    caption: Test problems solved. length_ratio is the geometric mean of plan length over lama-first's, where both solve a problem.
  learning-track-by-system:
    from: learning-track-total
    by: method
    y: [solved, length_ratio, both_solved, rules, training_time]
    caption: The same for all domains together. Rules and training times are sums.
