name: tiny
seeds: 2
domains:
  walk: {plans: train, test_problems: test}
experiments:
  models: {domains: walk, methods: arms, steps: [1/2, 1], behaviour: works}
control:
  solvers:
    policy: {train_count: 2}
  experiments:
    timed:
      solvers: [forward, policy]
      baseline: forward
      seeds: 1
      process: {seconds: 60, memory_mb: 2000}
      domains:
        miconic:
          train: {small: {count: 2, size: {passengers: 2, floors: 3}}}
          test: {small: {count: 1, size: {passengers: 2, floors: 3}}}
tables:
  summary: {from: models, by: steps, y: f1, caption: F1 by the share of steps seen.}
  solved: {from: timed-total, by: method, y: solved}
claims:
  gain: {text: More steps help, from: models, kind: positive, y: f1, minus: {steps: 1/2}, role: check}
