# The departures from TRAMP's paper and LAWS's slides that a setting undoes and no figure shows
# (see docs/methods/transfer.md). Traces, sources and masks are those of tramp-figure-6.
seeds: 5

domains:
  blocks: {count: 150}
  depots: {count: 150}
  driverlog: {count: 150}
  zenotravel: {count: 150}
  laundry: {count: 150}
  dishwashing: {count: 150}
  coal-mining: {count: 150}
  urban-rescuing: {count: 150}

sources:
  paired:
    pairs:
      depots: driverlog
      driverlog: depots
      zenotravel: blocks
      blocks: zenotravel
      dishwashing: laundry
      laundry: dishwashing
      urban-rescuing: coal-mining
      coal-mining: urban-rescuing

methods:
  tramp-action-terms: {learner: tramp, action_terms: true}
  tramp-no-constraints: {learner: tramp, constraints: false}
  tramp-equal-weights: {learner: tramp, equal_weights: true}
  tramp-shuffled: {learner: tramp, similarity_control: shuffled}
  laws-once: {learner: laws, advance: false}
  laws-shuffled: {learner: laws, similarity_control: shuffled}
  arms-once: {learner: arms, advance: false}

experiments:
  departures:
    domains: [depots, driverlog, zenotravel, blocks, dishwashing, laundry, urban-rescuing, coal-mining]
    methods: [
      tramp, tramp-action-terms, tramp-no-constraints, tramp-equal-weights, tramp-shuffled,
      laws, laws-once, laws-shuffled, arms, arms-once]
    sources: paired
    source_filter: false
    traces: [2, 30]
    states: 2/3
    literals: 0.3
    true_only: true

tables:
  by-method: {from: departures, by: [method, traces], y: [f1, cpu_time]}
