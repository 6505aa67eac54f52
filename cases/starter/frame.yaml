# yaml-language-server: $schema=project.schema.json
#
# A starter project with a typed frame: `tsuriai check .` runs it. Put your own building in its place.
format: 1
title: Three-story example

site:
  zone_factor: 1.0          # Z
  ground_type: 2            # 1, 2 or 3

stories:                    # lowest first; the weight is that of the floor on top of the story
  - {name: 1F, height_m: 4.0, weight_kN: 700}
  - {name: 2F, height_m: 3.6, weight_kN: 700}
  - {name: 3F, height_m: 3.6, weight_kN: 750}

frame:
  slab_stiffness_factor: 1.5   # on the girders' I
  steel_factor: 1.1            # strengths are this times F
  bases: fixed                 # or pinned, or {stiffness_kNm_rad: 150000}
  grid: {x_spans_m: [6.0, 6.0], y_spans_m: [7.2]}   # lines X1, X2, X3 and Y1, Y2
  columns:                     # one at every crossing; of the rows that match, the last counts
    - {section: □-400x400x19, steel: BCR295}
  girders:                     # at the floor on top of each story
    - {section: H-500x200x10x16x13, steel: SN400B}
    - {stories: [3F], section: H-400x200x8x13x13, steel: SN400B}

beams:
  connection: no_scallop    # scallop, no_scallop or high_performance
  weld: field               # field or shop

earthquakes:
  standard: {}   # the code's very rare earthquake
  long: {n2: 2.3}   # a long-duration earthquake
