# yaml-language-server: $schema=project.schema.json
#
# 骨組を直接入力するひな形です。`tsuriai check .` でそのまま実行できます。設計する建築物に書き換えてください。
format: 1
title: 3 層の例題

site:
  zone_factor: 1.0          # 地域係数 Z
  ground_type: 第2種        # 地盤種別（第1種、第2種、第3種）

stories:                    # 下の層から順に。重量はその層の上の床の値
  - {name: 1F, height_m: 4.0, weight_kN: 700}
  - {name: 2F, height_m: 3.6, weight_kN: 700}
  - {name: 3F, height_m: 3.6, weight_kN: 750}

frame:
  slab_stiffness_factor: 1.5   # スラブによる大梁の剛性増大率
  steel_factor: 1.1            # 材料強度は F のこの倍
  bases: fixed                 # 柱脚。pinned、{stiffness_kNm_rad: 150000} も可
  grid: {x_spans_m: [6.0, 6.0], y_spans_m: [7.2]}   # 通り芯 X1、X2、X3 と Y1、Y2
  columns:                     # すべての交点に立ちます。該当する行のうち最後の行を用います
    - {section: □-400x400x19, steel: BCR295}
  girders:                     # 各層の上の床の大梁
    - {section: H-500x200x10x16x13, steel: SN400B}
    - {stories: [3F], section: H-400x200x8x13x13, steel: SN400B}

beams:
  connection: ノンスカラップ  # スカラップ有、ノンスカラップ、高性能仕口
  weld: 現場溶接            # 現場溶接、工場溶接

earthquakes:
  極稀地震: {}   # 告示の極稀地震
  長継続時間地震: {n2: 2.3}   # 継続時間による増加係数
