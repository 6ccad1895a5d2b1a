# The shape of a config's `control` section; config/README.md explains the keys.
type: object
additionalProperties: false
required: [experiments]

$defs:
  name: &name {type: string, pattern: '^\w[\w.-]{0,92}$'}
  text: &text {type: string}
  names: &names {type: [string, array], items: *text, minItems: 1, uniqueItems: true}
  count: &count {type: integer, minimum: 1}
  problems: &problems {type: integer, minimum: 1, maximum: 1000000}
  seconds: &seconds {type: number, exclusiveMinimum: 0}
  sets: &sets
    type: object
    minProperties: 1
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      properties: {folder: *text, count: *problems, size: {type: object}, includes: *text}
  domain: &domain
    type: object
    additionalProperties: false
    properties:
      train: *sets
      test: *sets
      makespan_baseline: *text
      difficulty:
        type: object
        additionalProperties: false
        properties:
          start: {type: object}
          rules: {type: array, minItems: 1, items: {type: object, additionalProperties: *count}}
          patience: *count
          increases: *count

properties:
  solvers:
    type: object
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        planner: *text
        learner: *text
        scheme: *text
        label: *text
        adapter: *text
        callable: *text
        options: {type: object}
        command: {type: array, items: {type: [string, number]}, minItems: 1}
        watch: *names
        packages: *names
        train: *text
        train_count: *problems
        nodes: *count
        seconds: *seconds
        fallback: {type: boolean}
        settings:
          type: object
          additionalProperties: false
          properties:
            nodes: *count
            eager: {type: boolean}
            other_goals: {type: boolean}
            check: {type: boolean}
            state: {enum: [initial, progressed]}
            filter: {enum: [failure, quality]}
            attempts: *count
  experiments:
    type: object
    minProperties: 1
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      required: [domains, solvers]
      properties:
        domains:
          if: {type: object}
          then: {minProperties: 1, additionalProperties: *domain}
          else: *names
        solvers: *names
        baseline: *text
        training: {type: [integer, array], minimum: 1, items: *problems, minItems: 1}
        seeds: *count
        nodes: *count
        seconds: *seconds
        process:
          type: object
          additionalProperties: false
          required: [seconds]
          properties: {seconds: *seconds, memory_mb: *count}
