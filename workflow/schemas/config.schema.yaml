# The shape of a config; config/README.md explains the keys.
# Its section `control` is in control.schema.yaml.
# The fields of planlearn.learning.Settings are added to `method` and `experiment` on loading.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
if: {required: [control]}
else: {required: [experiments]}
properties:
  extends: {type: [string, array], items: {type: string}, minItems: 1, uniqueItems: true}
  name: &name {type: string, pattern: '^\w[\w.-]{0,99}$'}
  seed: {type: integer}
  seeds: &count {type: integer, minimum: 1}
  batch_size: *count
  limits:
    type: object
    additionalProperties: false
    properties: {seconds: &limit {type: integer, minimum: 1, maximum: 100000000}, memory_mb: *limit}
  domains: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/domain"}}
  sources: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/sources"}}
  methods: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/method"}}
  experiments:
    type: object
    minProperties: 1
    propertyNames: *name
    additionalProperties: {$ref: "#/$defs/experiment"}
  figures: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/figure"}}
  tables: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/table"}}
  claims: {type: object, propertyNames: *name, additionalProperties: {$ref: "#/$defs/claim"}}

$defs:
  text: &text {type: string}
  names: &names {type: [string, array], items: *text, minItems: 1, uniqueItems: true}
  value: &value {type: [string, number, boolean]}
  shares: &shares
    type: [number, array]
    minimum: 0
    maximum: 1
    minItems: 1
    items: {type: number, minimum: 0, maximum: 1}
  traces: &traces
    if: {type: string}
    then: {enum: [all]}
    else: *count
  where: &where
    type: object
    additionalProperties:
      type: [string, number, boolean, array, object]
      items: *value
      minItems: 1
      minProperties: 1
      additionalProperties: false
      properties: {min: {type: number}, max: {type: number}}
  minus: &minus {type: object, minProperties: 1, maxProperties: 1, additionalProperties: *value}
  figures_by_case:
    type: object
    additionalProperties:
      if: {type: object}
      then: {$ref: "#/$defs/figures_by_case"}
      else: {type: number}

  domain:
    type: object
    additionalProperties: false
    properties:
      file: *text
      generator: *text
      problems: *text
      traces: *text
      plans: *text
      test_problems: *text
      count: &problems {type: integer, minimum: 1, maximum: 1000000}
      test_count: *problems
      size: {type: object}
      nodes: *count
      test_nodes: *count

  sources:
    type: object
    additionalProperties: false
    properties:
      domains: *names
      pairs: {type: object, minProperties: 1, additionalProperties: *names}
      draw: *count
      shuffle: {type: boolean}

  method:
    type: object
    additionalProperties: false
    properties:
      learner: *text
      similarity_control: {enum: [shuffled, oracle]}
      label: *text
      callable: *text
      options: {type: object}
      command: {type: array, items: {type: [string, number]}, minItems: 1}
      watch: *names
      packages: *names

  experiment:
    type: object
    additionalProperties: false
    required: [domains, methods]
    properties:
      domains: *names
      methods: *names
      seeds: *count
      traces:
        if: {type: array}
        then: {items: *traces, minItems: 1}
        else: *traces
      states: *shares
      literals: *shares
      flipped: *shares
      steps: *shares
      arguments: *shares
      true_only: {type: [boolean, array], items: {type: boolean}, minItems: 1}
      behaviour: {enum: [none, predict, solve, works]}
      models: {type: boolean}

  figure:
    type: object
    additionalProperties: false
    required: [from, x, y]
    properties:
      from: *text
      where: *where
      minus: *minus
      kind: {enum: [curves, heatmap, works, coverage]}
      apart: *names
      x: *text
      y: *names
      series: *text
      rows: *text
      columns: *text
      reference: *names
      log_x: {type: boolean}
      log_y: {type: boolean}
      each_seed: {type: boolean}
      paper:
        type: [string, array]
        minItems: 1
        items: {type: [string, object], additionalProperties: *value}
      paper_fit: {type: array, items: {type: number}, minItems: 2, maxItems: 5}
      fit: {type: integer, minimum: 1, maximum: 4}
      caption: *text

  table:
    type: object
    additionalProperties: false
    required: [from, y]
    properties:
      from: *text
      where: *where
      minus: *minus
      by: *names
      compare: *text
      caption: *text
      y: *names
      paper: {type: object, additionalProperties: {$ref: "#/$defs/figures_by_case"}}

  claim:
    type: object
    additionalProperties: false
    required: [text, from, kind, y]
    properties:
      text: *text
      from: *text
      where: *where
      minus: *minus
      each: *text
      over: {enum: [mean, all]}
      role: {enum: [claim, control, check]}
      study: *text
      made_in: *text
      figure: *text
      kind:
        enum:
          [lowest, highest, ordering, similar, below, falls, rises, growth, tracks, at-least, at-most,
           positive]
      y: *text
      versus: *text
      axis: *text
      value: *value
      values: {type: array, items: *value, minItems: 2}
      margin: {type: number, minimum: 0}
      degree: {type: number}
      paper: {type: [number, string, object], additionalProperties: {type: number}}
