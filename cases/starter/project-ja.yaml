# yaml-language-server: $schema=project.schema.json
#
# ひな形のプロジェクトです。`tsuriai check .` でそのまま実行できます。
# 3 層の建物と表の値は架空のものです。ご自身の建物の値に置き換えてください。
# 表がどう読まれるかは `tsuriai inspect ファイル名` で確認できます。
# パスはこのファイルからの相対パスです。単位はキーの末尾と表の見出しに書きます。
# コロン・カンマ・空白は半角で入力します。# から行末まではコメントです。
format: 1
title: 3 層の計算例

site:
  zone_factor: 1.0          # 地域係数 Z
  ground_type: 第2種        # 地盤種別（第1種、第2種、第3種）

stories:                    # 下の層から順に。重量はその層の上の床の地震用重量
  - {name: 1F, height_m: 4.0, weight_kN: 3000}
  - {name: 2F, height_m: 3.6, weight_kN: 3000}
  - {name: 3F, height_m: 3.6, weight_kN: 3000}

beams:
  table: beams.csv          # 梁端、層、スパン (m)。梁端はその床の下の層に属する
  # 表の空欄と、表にない列には、次の値を使う
  connection: ノンスカラップ  # スカラップ有、ノンスカラップ、高性能仕口
  weld: 現場溶接            # 現場溶接、工場溶接
  yield_strength_MPa: 325   # 解析に用いた材料強度。1.1F で解析したならその値

pushovers:                  # 増分解析。加力方向ごとに書く
  X+:
    stories: pushover-stories.csv       # ステップ、層、層間変位、層せん断力
    beam_ends: pushover-beam-ends.csv   # ステップと、各梁端の塑性率
    mechanism: 全体崩壊形               # または 部分崩壊形
    damage_limit_step: 4                # 短期許容応力度以内の最後のステップ
    eccentricity: 0.05                  # 偏心率。層ごとなら {1F: 0.05, 2F: …}
  # ほかの 3 方向は、表を用意してから行頭の「# 」を消す
  # X-:
  #   stories: x-minus-stories.csv
  #   beam_ends: x-minus-beam-ends.csv
  #   mechanism: 全体崩壊形
  #   damage_limit_step: 4
  #   eccentricity: 0.05
  # Y+:
  #   beams: {table: y-beams.csv, connection: ノンスカラップ, weld: 現場溶接, yield_strength_MPa: 325}
  #   stories: y-plus-stories.csv
  #   beam_ends: y-plus-beam-ends.csv
  #   mechanism: 全体崩壊形
  #   damage_limit_step: 4
  #   eccentricity: 0.05
  # Y-:
  #   beams: {table: y-beams.csv, connection: ノンスカラップ, weld: 現場溶接, yield_strength_MPa: 325}
  #   stories: y-minus-stories.csv
  #   beam_ends: y-minus-beam-ends.csv
  #   mechanism: 全体崩壊形
  #   damage_limit_step: 4
  #   eccentricity: 0.05

earthquakes:                # 地震動。名前は自由
  標準: {}                  # 告示の極稀地震
  長継続時間: {n2: 2.3}     # 長継続時間地震
  # サイト波: {record: {file: wave.csv, unit: gal, dt_s: 0.01}, scale: 1.0}

time_history: {model: 2}    # 地震波の時刻歴応答解析に用いる質点系モデルの版。2 は長期荷重を考慮する

report:                     # 計算書。どれも省略できる
  language: ja
  building: 3 層の計算例
  # site: 建設地
  # office: 設計事務所名
  # designer: 設計者名
  # registration: 資格と登録番号
  # date: 令和8年4月1日
  # findings: 総合所見
  comments:                 # 警告や未検定の項目への所見。`check` が示す ID ごと
    direction/Y: この計算例には Y 方向の架構がない。
