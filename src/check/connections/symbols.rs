//! The symbols of column bases, connections and rocking walls.

pub mod base {
    crate::check::energy::symbols::symbols! {
        DRIFT = "R_max", "rad", "Peak drift angle of the first story", "最下層の最大層間変形角";
        YIELD_DRIFT = "R_y", "rad", "Drift angle at the first story's elastic limit", "最下層の弾性限層間変形角";
        MECHANISM_DRIFT = "R_c", "rad", "Drift angle at which the columns' heads yield", "最下層柱頭部が降伏するときの層間変形角";
        YIELD_SHEAR = "C_y", "", "Base shear coefficient at the elastic limit", "弾性限ベースシヤー係数";
        ULTIMATE_SHEAR = "C_B", "", "Ultimate base shear coefficient", "終局ベースシヤー係数";
        COLUMN_SHARE = "gamma_c", "", "The columns' share of the first story's elastic drift", "最下層の弾性変形に占める柱の弾性変形の割合";
        SECOND_STIFFNESS = "k_(2 B)", "", "Stiffness ratio of the first story once its bases have yielded", "最下層の第 2 分枝剛性比";
        ROTATION = "theta_(p,max)", "rad", "Largest plastic rotation of the base", "柱脚の最大塑性回転角";
        CAPACITY = "theta_(p a)", "rad", "Plastic rotation that the base can supply", "柱脚の保有塑性回転角";
        RATIO = "R_B", "", "Ratio of the base, required over available", "柱脚の検定比（必要／保有）";
        RANGE = "Delta theta_(p,max)", "rad", "Largest increment, and whole range, of the plastic rotation: upper estimate", "最大塑性回転角増分および全変動幅（上限の目安）";
        CUMULATIVE = "Sigma Delta theta_p", "rad", "Cumulative plastic rotation: upper estimate", "累積塑性回転角（上限の目安）";
    }
}

pub mod beam {
    crate::check::energy::symbols::symbols! {
        DEPTH = "H_b", "mm", "Depth of the beam", "梁せい";
        WIDTH = "B", "mm", "Width of the flanges", "フランジ幅";
        WEB = "t_w", "mm", "Thickness of the web", "ウェブ厚";
        FLANGE = "t_f", "mm", "Thickness of the flanges", "フランジ厚";
        FLANGE_MODULUS = "Z_(p f)", "cm³", "Plastic modulus of the flanges", "フランジ部分の塑性断面係数";
        WEB_MODULUS = "Z_(p w)", "cm³", "Plastic modulus of the web", "ウェブ部分の塑性断面係数";
        FLANGE_YIELD = "sigma_(y f)", "N/mm²", "Yield strength of the flanges", "フランジ材の降伏強度";
        FLANGE_TENSILE = "sigma_(u f)", "N/mm²", "Tensile strength of the flanges", "フランジ材の引張強度";
        WEB_YIELD = "sigma_(y w)", "N/mm²", "Yield strength of the web", "ウェブ材の降伏強度";
        WEB_EFFICIENCY = "gamma_w", "", "Joint efficiency of the web", "ウェブの継手効率";
        PLASTIC_MOMENT = "M_y", "kN·m", "Plastic moment of the section", "全塑性時梁端モーメント";
        GIVEN_MOMENT = "M_(y 0)", "kN·m", "Plastic moment given from the real curve", "荷重変形関係から求めた全塑性モーメント（入力値）";
        ULTIMATE_MOMENT = "M_u", "kN·m", "Largest end moment", "最大梁端モーメント";
        FRACTURE_MOMENT = "M_B", "kN·m", "Fracture moment", "破断モーメント";
        HARDENING = "k_(s t)", "", "Second stiffness over the elastic one", "二次剛性の弾性剛性に対する比";
        CAPACITY = "eta_B", "", "Deformation capacity: plastic rotation at fracture over θy", "破断までの塑性変形倍率";
        REQUIRED = "eta_r", "", "Deformation capacity that the design needs", "必要塑性変形倍率";
        RATIO = "R_eta", "", "Ratio of the deformation capacity", "塑性変形能力の検定比";
        SECOND_MOMENT = "I", "mm⁴", "Second moment of area", "断面二次モーメント";
        WEB_AREA = "A_w", "mm²", "Area of the web", "ウェブの断面積";
        YOUNG = "E_0", "N/mm²", "Young's modulus", "ヤング係数";
        SHEAR_MODULUS = "G", "N/mm²", "Shear modulus", "せん断弾性係数";
        LENGTH = "L", "mm", "From the column's face to the point of contraflexure", "柱フェイスから反曲点までの長さ";
        STIFFNESS = "K_e", "kN·m/rad", "Elastic stiffness in bending and web shear", "曲げ変形とウェブのせん断変形を考慮した弾性剛性";
        YIELD_ROTATION = "theta_y", "rad", "Rotation at the elastic limit", "弾性限部材角";

        SHELF = "\"vE\"_\"shelf\"", "J", "Absorbed energy on the upper shelf", "上部棚における吸収エネルギー";
        SLOPE = "a", "1/°C", "Constant of the energy transition curve", "エネルギー遷移曲線の定数";
        TRANSITION = "\"vT\"_(r e)", "°C", "Energy transition temperature", "エネルギー遷移温度";
        SERVICE = "T_s", "°C", "Service temperature", "使用温度";
        NORMALISED = "T'", "", "Normalised temperature", "基準化温度";
        SERVICE_ENERGY = "\"vE\"", "J", "Absorbed energy at the service temperature", "使用温度における吸収エネルギー";
    }
}

pub mod specimen {
    crate::check::energy::symbols::symbols! {
        STIFFNESS = "K'_e", "kN·m/rad", "Measured elastic stiffness", "弾性剛性の実験値";
        INTERCEPT = "M_0", "kN·m", "Intercept of the tangent to the skeleton's plastic part", "骨格曲線の塑性域の接線の切片";
        SLOPE = "K_t", "kN·m/rad", "Slope of the tangent to the skeleton's plastic part", "骨格曲線の塑性域の接線の勾配";
        GENERAL_YIELD = "M'_y", "kN·m", "General Yield strength in one direction", "General Yield 法による全塑性モーメント";
        YIELD_MOMENT = "M''_y", "kN·m", "Mean General Yield strength of the directions", "全塑性モーメント実験値の平均";
        YIELD_ROTATION = "theta''_y", "rad", "Measured rotation at the elastic limit", "弾性限部材角の実験値";
        PEAK = "M'_u", "kN·m", "Largest measured moment", "梁端最大モーメントの実験値";
        STRENGTH_RISE = "alpha_u", "", "Rise in strength, α", "耐力上昇率 α";
        SKELETON_ROTATION = "theta_s", "rad", "Largest rotation on the skeleton curve", "骨格曲線上での最大部材角";
        SKELETON_DUCTILITY = "eta_s", "", "Cumulative plastic ductility on the skeleton curve", "骨格曲線における累積塑性変形倍率";
        ENERGY = "W_(p t)", "kN·m", "Plastic energy of the specimen in one direction, Wp", "試験体が吸収した塑性ひずみエネルギー Wp（加力方向別）";
        SKELETON_ENERGY = "attach(W, bl: s, br: p)", "kN·m", "Plastic energy on the skeleton curve", "骨格曲線部分の塑性ひずみエネルギー";
        EQUIVALENT = "attach(eta, bl: E)", "", "Equivalent cumulative plastic ductility", "等価累積塑性変形倍率";
        SKELETON_EQUIVALENT = "attach(eta, bl: E, br: s)", "", "Equivalent cumulative plastic ductility of the skeleton", "骨格曲線の等価累積塑性変形倍率";
        REFERENCE_ROTATION = "theta_p", "rad", "Elastic rotation at the plastic moment, to which μ refers", "塑性率の基準とする回転角";
        CUBES = "S_mu", "", "Σn·μ³: sum of the cubed ductility amplitudes, by rainflow", "レインフロー法による塑性率振幅の 3 乗和 Σn·μ³";
        STRENGTH = "sigma_(y t)", "N/mm²", "Measured yield strength of the specimen's flanges", "試験体の梁フランジの降伏強度";
        CONSTANT = "C_t", "", "Fatigue constant at which the test's D is 1", "実験の損傷度 D が 1 となる係数 C";
        LEAST = "C_(t,min)", "", "Least fatigue constant of the tests", "実験による係数 C の最小値";
        DESIGN = "C_d", "", "Fatigue constant that the tests support for design", "実験に基づく設計用の係数 C";
        STATED = "C_0", "", "Fatigue constant given in the project", "入力された係数 C";
        RATIO = "R_C", "", "Ratio of the given fatigue constant", "入力された係数 C の検定比";
    }
}

pub mod wall {
    crate::check::energy::symbols::symbols! {
        FIRST_MOMENT = "S_1", "t·m", "ΣmH: floor masses times their heights", "各階の質量と高さの積の和 ΣmH";
        SECOND_MOMENT = "S_2", "t·m²", "ΣmH²: floor masses times their squared heights", "各階の質量と高さの 2 乗の積の和 ΣmH²";
        MASS = "M_(e q)", "t", "Equivalent mass", "等価質量";
        HEIGHT = "H_(e q)", "m", "Equivalent height", "等価高さ";
        DRIFT = "R_t", "rad", "Target drift angle", "目標層間変形角";
        DISPLACEMENT = "delta_t", "m", "Target displacement", "目標変位";
        ACCELERATION = "S_a", "m/s²", "Target acceleration", "目標変形時の加速度";
        PERIOD = "T_w", "s", "Target period", "目標周期";
        DEMAND = "S_(a 5)", "m/s²", "Acceleration response to the very rare earthquake, 5 % damping", "極稀地震の加速度応答（減衰 5%）";
        REDUCTION = "F_h", "", "Reduction of the response that is needed", "応答低減係数";
        STRUCTURAL = "h_0", "", "Structural damping", "構造減衰";
        REQUIRED = "h_r", "", "Required damping", "必要減衰定数";
        ADDED = "h_(e q)", "", "Damping that the dampers must add", "等価粘性減衰定数";
        SETS = "n_w", "", "Sets of coupled walls", "カップリングウォールのセット数";
        WIDTH = "S", "m", "Width of a wall", "壁幅（超弾性部材取付け位置）";
        SPACING = "S_c", "m", "Distance between the walls' centres", "壁芯間隔";
        DAMPERS = "n_d", "", "Number of dampers", "ダンパー総本数";
        DUCTILITY = "mu_d", "", "Ductility of the dampers", "ダンパー塑性率";
        WALL_STIFFNESS = "k_w", "kN/m", "Lateral stiffness of one set", "壁 1 セット当たりの連層耐震壁架構剛性";
        MEMBER_STIFFNESS = "k_c", "kN/m", "Axial stiffness of one super-elastic member", "超弾性部材 1 本当たりの軸剛性";
        WALL_SHEAR = "Q_w", "kN", "Base shear that the super-elastic members resist", "連層耐震壁せん断力（超弾性部材による分）";
        DAMPER_SHEAR = "Q_d", "kN", "Base shear that the dampers resist", "ダンパーせん断力";
        DAMPER_STRENGTH = "q_d", "kN", "Shear strength of one damper", "境界梁ダンパー 1 本あたりのせん断耐力";
        FIRST_MODE = "Q_(w 1)", "kN", "Wall shear in the first mode", "一次モードの壁せん断力";
        SECOND_MASS = "m_2", "t", "|Σm·β2·u2| of the floors above the story", "当該層より上の階の |Σm·β2·u2|";
        GROUND = "a_g", "m/s²", "Peak ground acceleration", "入力加速度";
        SECOND_MODE = "Q_(w 2)", "kN", "Wall shear in the second mode", "二次モードの壁せん断力";
        SHEAR = "Q_(w i)", "kN", "Shear of all walls in the story", "連層耐震壁の作用せん断力";
        ALLOWABLE = "f_s", "N/mm²", "Short-term allowable shear stress", "短期許容せん断応力度";
        THICKNESS = "t_(w i)", "mm", "Thickness that a wall needs", "必要壁厚";
    }
}
