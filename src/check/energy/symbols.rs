//! The symbols of the energy check and the rare earthquake, as the report prints and explains them.

/// Declares `NAME = "Typst math", "unit", "English", "日本語";` as constants.
macro_rules! symbols {
    ($($name:ident = $math:literal, $unit:literal, $en:literal, $ja:literal;)*) => {
        $(pub const $name: $crate::formula::Symbol = $crate::formula::Symbol::new($math, $unit, $en, $ja);)*

        /// For the test that holds the glossary to the code.
        #[cfg(test)]
        #[allow(dead_code)]
        pub const ALL: &[$crate::formula::Symbol] = &[$($name),*];
    };
}
pub(crate) use symbols;

symbols! {
    PERIOD = "T_v", "s", "Period in the band at which the code velocity is largest", "周期帯で速度換算値が最大となる周期";
    TD = "T_d", "s", "First period at the damage limit", "損傷限界時の固有周期";
    BEDROCK = "a_0", "m/s²", "Acceleration response on bedrock, rare earthquake", "解放工学的基盤の加速度応答（稀地震）";
    ZONE = "Z", "", "Zone factor", "地域係数";
    GS = "G_s", "", "Amplification by the surface soil", "表層地盤による増幅率";
    CORNER_PERIOD = "T_b", "s", "Period from which r is 1, by ground type", "低減係数が 1 となる周期（地盤種別による）";
    REDUCTION = "r", "", "Reduction of the velocity at short periods", "周期に応じた低減係数";
    CODE_VELOCITY = "V", "m/s", "Equivalent velocity of the rare earthquake", "稀地震による入力エネルギーの速度換算値";
    GIVEN_VELOCITY = "V_0", "m/s", "Equivalent velocity given in the project", "入力された速度換算値";
    LARGEST_PSV = "\"pSv\"_max", "m/s", "Largest pseudo-velocity of the record in the band, 5 % damping", "周期帯における擬似速度応答の最大値（減衰 5%）";
    MEAN_PSV = "overline(\"pSv\")", "m/s", "Mean pseudo-velocity in the band, 5 % damping", "周期帯における擬似速度応答の平均（減衰 5%）";
    MEAN_VE = "overline(V)_E", "m/s", "Mean energy spectrum in the band, 10 % damping", "周期帯におけるエネルギースペクトルの平均（減衰 10%）";
    VE_OVER_PSV = "rho", "", "VE/pSv of the earthquake", "設計対象の地震動の VE/pSv";
    SCALE = "lambda", "", "Scale of the earthquake", "地震動の倍率";
    VS = "V_s", "m/s", "Equivalent velocity of the very rare earthquake", "極稀地震による入力エネルギーの速度換算値";
    N2 = "n_2", "", "Factor for a long-duration earthquake", "長継続時間地震による増加係数";

    YIELD_STRENGTH = "sigma_y", "N/mm²", "Yield strength that the analysis used for the beam", "解析に用いた梁の材料強度";
    MOMENT_RATIO = "gamma_M", "", "Mp0/Mp: plastic moment of the full section over the analysis's", "全断面有効とした全塑性耐力と解析に用いた値の比 Mp0/Mp";
    K1 = "k_1", "", "Correction for the connection", "梁端部仕様と溶接による補正係数";
    K2 = "k_2", "", "Correction for the material's strength", "材料強度の調整係数";
    C = "C", "", "Fatigue constant of the connection", "梁端部仕様で決まる係数";
    CYCLE_RATIO = "n", "", "Beam cycles for each story cycle, by span", "梁端と層の等価な繰返し回数の比（スパンによる）";
    ALPHA = "alpha", "", "Growth of beam-end over story ductility, by span", "梁端と層の塑性率の関係を表す係数（スパンによる）";
    STORY_CYCLES = "N_(e s)", "", "Equivalent cycles of the story", "層の等価な繰返し回数";
    BEAM_CYCLES = "N_(e b)", "", "Equivalent cycles of the beam end", "梁端の等価な繰返し回数";
    LIMIT_DUCTILITY = "mu_b", "", "Limit ductility of the beam end", "梁端の破断限界塑性率";
    STORY_DUCTILITY = "mu_s", "", "Ductility of the story", "層の塑性率";

    DRIFT_BEFORE = "delta_k", "m", "Drift in the row before a point of the pushover", "補間する点の直前の行の層間変位";
    DRIFT_AFTER = "delta_(k+1)", "m", "Drift in the row after it", "補間する点の直後の行の層間変位";
    SHEAR_BEFORE = "Q_k", "kN", "Frame shear in the row before a point of the pushover", "補間する点の直前の行の主架構の層せん断力";
    SHEAR_AFTER = "Q_(k+1)", "kN", "Frame shear in the row after it", "補間する点の直後の行の主架構の層せん断力";
    DUCTILITY_BEFORE = "mu_k", "", "Ductility in the row before a point of the pushover", "補間する点の直前の行の梁端の塑性率";
    DUCTILITY_AFTER = "mu_(k+1)", "", "Ductility in the row after it", "補間する点の直後の行の梁端の塑性率";
    PEAK_SHEAR = "Q_max", "kN", "Peak frame shear before the limit", "変形限界までの主架構の最大層せん断力";
    ELASTIC_SHEAR = "Q_y", "kN", "Frame shear where the stiffness is taken", "剛性算定点の主架構の層せん断力";
    ELASTIC_POINT_DRIFT = "delta_y", "m", "Drift where the stiffness is taken", "剛性算定点の層間変位";
    FIRST_YIELD_DRIFT = "delta_(b y)", "m", "Drift at which the story's first beam end yields", "層の梁端が最初に降伏する層間変位";
    GIVEN_LIMIT = "delta_(u 0)", "m", "Limit drift given for n2 = 1", "入力された変形限界（n2 = 1）";
    LAST_DRIFT = "delta_n", "m", "Largest drift in the pushover", "増分解析の最大層間変位";
    KF = "K_f", "kN/m", "Stiffness of the frame", "主架構の水平剛性";
    KD = "K_d", "kN/m", "Stiffness of the dampers", "ダンパー部分の水平剛性";
    LIMIT_DRIFT = "delta_u", "m", "Limit drift of the story", "層の変形限界";
    LIMIT_SHEAR = "Q_l", "kN", "Frame shear at the limit", "変形限界時の主架構の層せん断力";
    FRAME_AREA = "A_f", "kN·m", "Area under the frame's curve up to the limit", "変形限界までの主架構の荷重変形関係の面積";
    DAMPER_AREA = "A_d", "kN·m", "Area under the dampers' curve up to the limit", "変形限界までのダンパー部分の荷重変形関係の面積";
    QFU = "Q_(f u)", "kN", "Strength of the frame", "主架構の保有水平耐力";
    QDU = "Q_(d u)", "kN", "Strength of the dampers", "ダンパー部分の保有水平耐力";
    QU = "Q_u", "kN", "Strength of the story", "層の保有水平耐力";
    QU_FIRST = "Q_(u,1)", "kN", "Strength of the first story", "第 1 層の保有水平耐力";
    DFU = "delta_(f u)", "m", "Yield drift of the frame", "主架構の降伏変位";
    DFU_FIRST = "delta_(f u,1)", "m", "Yield drift of the first story's frame", "第 1 層の主架構の降伏変位";
    DDU = "delta_(d u)", "m", "Yield drift of the dampers", "ダンパー部分の降伏変位";
    WP = "W_p", "kN·m", "Plastic energy of the frame up to the limit", "変形限界までの主架構の塑性ひずみエネルギー";
    WC = "W_c", "kN·m", "Energy absorbed after the first fracture", "梁端破断後の耐力劣化域の吸収エネルギー";
    COLUMN_SHEAR = "Q_c", "kN", "Frame shear at the column limit", "柱の限界時の主架構の層せん断力";
    COLUMN_AREA = "A_c", "kN·m", "Area under the frame's curve up to the column limit", "柱の限界までの主架構の荷重変形関係の面積";
    WP_COLUMN = "W_(p c)", "kN·m", "Plastic energy of the frame up to the column limit", "柱の限界までの主架構の塑性ひずみエネルギー";
    ETA = "eta", "", "Cumulative ductility limit, from local buckling", "局部座屈で決まる保有累積塑性変形倍率";

    MASS = "M", "t", "Mass above ground", "地上部分の全質量";
    TOTAL_WEIGHT = "W", "kN", "Weight above ground", "地上部分の全重量";
    WEIGHT_ABOVE = "W_i", "kN", "Weight that the story carries", "当該層が支える重量";
    GRAVITY = "g", "m/s²", "Standard gravity", "重力加速度";
    HEIGHT = "H", "m", "Height of the building", "建築物の高さ";
    STORY_HEIGHT = "h", "m", "Height of the story", "階高";
    ELASTIC_DRIFT = "delta_e", "m", "Drift when any story first reaches its yield drift", "いずれかの層が降伏変位に達するときの層間変位";
    WE_STORY = "W_(e,i)", "kN·m", "The story's part of We", "We のうち当該層の値";
    WE = "W_e", "kN·m", "Energy that the building absorbs while its frame is elastic", "架構が弾性範囲内で吸収できるエネルギー量";
    INPUT = "E", "kN·m", "Energy that the earthquake puts in", "地震により入力されるエネルギー量";
    ES = "E_s", "kN·m", "Plastic strain energy that the building must absorb", "建築物に入力される塑性ひずみエネルギー";
    DESIGN_PERIOD = "T", "s", "Design period, for Ai", "設計用一次固有周期";
    MASS_ABOVE = "overline(m)_i", "", "Share of the mass that the story carries", "当該層が支える質量の全質量に対する比";
    AI = "A_i", "", "Distribution of the story shear coefficient", "層せん断力係数の高さ方向の分布";
    SI = "s_i", "", "Standard share of the energy", "必要エネルギー量の分配の基準値";
    PI = "p_i", "", "Strength over the ideal distribution", "保有水平層せん断力係数の Ai 分布に対する比";
    ECCENTRICITY = "R_e", "", "Eccentricity ratio", "偏心率";
    PT = "p_(t,i)", "", "Factor for torsion", "偏心による係数";
    SHARE_WEIGHT = "w_i", "", "Weight of the story in the distribution", "各層への分配の重み";
    SHARE_TOTAL = "w", "", "Sum of the stories' weights", "分配の重みの合計";
    SHARE = "gamma_i", "", "The story's share of Es", "Es の各層への分配率";
    ESI = "E_(s,i)", "kN·m", "Energy required of the story", "各層の必要エネルギー量";
    REQUIRED = "E_(s f)", "kN·m", "Energy required of the frame", "主架構の必要エネルギー量";
    AVAILABLE = "E_(a f)", "kN·m", "Energy available in the frame", "主架構の保有エネルギー量";
    RATIO = "R_f", "", "Ratio of the frame, required over available", "主架構の検定比（必要／保有）";
    BEARABLE = "E_(s,\"lim\")", "kN·m", "Es at which the frame's ratio is 1", "主架構の検定比が 1 となる Es";
    LIMIT_SCALE = "lambda_\"lim\"", "", "Factor on Vs at which the frame's ratio is 1", "主架構の検定比が 1 となる Vs の倍率";
    DAMPER_REQUIRED = "E_(s d)", "kN·m", "Energy required of the dampers", "ダンパー部分の必要エネルギー量";
    DAMPER_RARE = "E_(r d)", "kN·m", "Energy that rare earthquakes add in the dampers", "稀地震によるダンパー部分の吸収エネルギー量";
    DAMPER_CAPACITY = "E_(a d)", "kN·m", "Energy available in the dampers", "ダンパー部分の保有エネルギー量";
    DAMPER_RATIO = "R_d", "", "Ratio of the dampers", "ダンパー部分の検定比";

    RARE_ENERGY = "E_d", "kN·m", "Energy that the rare earthquake puts in", "稀地震により作用するエネルギー量";
    RARE_DRIFT = "delta_r", "m", "Drift in the rare earthquake", "稀地震時の層間変位";
    DAMAGE_DRIFT = "delta_a", "m", "Drift at the damage limit", "損傷限界時の層間変位";
    HELD_STORY = "W_(a,i)", "kN·m", "The story's part of Wa", "Wa のうち当該層の値";
    HELD = "W_a", "kN·m", "Energy that the building absorbs up to its damage limit", "損傷限界までに吸収できるエネルギー量";
    RARE_RATIO = "R_E", "", "Ratio of the rare earthquake's energy", "稀地震時のエネルギーの検定比";
    RARE_ANGLE = "R", "rad", "Drift angle", "層間変形角";
    ANGLE_RATIO = "R_R", "", "Ratio of the drift angle", "層間変形角の検定比";
}

#[cfg(test)]
mod tests {
    use crate::formula::Symbol;
    use crate::method::coefficients::Coefficients;

    const GREEK: [(&str, &str); 9] = [
        ("alpha", "α"),
        ("gamma", "γ"),
        ("delta", "δ"),
        ("eta", "η"),
        ("lambda", "λ"),
        ("mu", "μ"),
        ("rho", "ρ"),
        ("sigma", "σ"),
        ("phi", "φ"),
    ];

    /// The start of the symbol's row in the glossary, with its Typst math as Markdown.
    fn glossary_row(symbol: Symbol) -> String {
        let math = symbol.math.replace('"', "").replace("overline", "mean");
        let (letter, subscript) = math.split_once('_').unwrap_or((&math, ""));
        let letter = GREEK.iter().find(|(name, _)| *name == letter).map_or(letter, |(_, greek)| greek);
        let subscript = format!("<sub>{}</sub>", subscript.replace(['(', ')', ' '], "")).replace("<sub></sub>", "");
        let unit = if symbol.unit.is_empty() { "–" } else { symbol.unit };
        format!("| {letter}{subscript} | {} | {} | {unit} |", symbol.en, symbol.ja)
    }

    #[test]
    fn the_glossary_has_every_symbol_with_the_report_s_words_and_unit() {
        let glossary = std::fs::read_to_string("docs/glossary.md").unwrap();
        let constants = Coefficients::default().list().into_iter().map(|constant| *constant.symbol);
        let rows = super::ALL.iter().copied().chain(constants).map(glossary_row);
        let missing: Vec<String> = rows.filter(|row| !glossary.contains(row)).collect();
        assert!(missing.is_empty(), "docs/glossary.md lacks these rows:\n{}", missing.join("\n"));
    }
}
