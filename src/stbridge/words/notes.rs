//! What was left out of a file, and what was assumed of it.

use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::stbridge::findings::{Finding, Omission, Remark};

impl Omission {
    /// A row's heading in the list of what was left out; its count is that of the finding's subjects.
    pub fn title(&self) -> Text {
        match self {
            Self::SecondaryBeams => text!("Secondary beams", "小梁"),
            Self::Posts => text!("Posts", "間柱"),
            Self::Slabs => text!("Slabs", "スラブ"),
            Self::HorizontalBraces => text!("Horizontal braces", "水平筋かい"),
            Self::Parapets => text!("Parapets", "パラペット"),
            Self::LoadOnlyWalls => text!("Walls that are only a load", "荷重用の壁"),
            Self::Foundations => {
                text!("Foundations, and members at or below the lowest level", "基礎と、最下階以下の部材")
            }
            Self::Stated => text!("Members that the project leaves out", "設計者の指定で除いた部材"),
            Self::DependentLevels => text!("Levels that depend on another", "従属階"),
            Self::CurvedGridLines => text!("Curved grid lines", "円弧の通り芯"),
            Self::Offsets => text!("Offsets of members from their nodes", "部材の節点からの寄り・オフセット"),
            Self::BaseDetails => text!("Details of column bases", "柱脚の詳細"),
            Self::Widenings => text!("Widened flanges at girder ends", "大梁端部のフランジ拡幅"),
            Self::Data { element } => text!("Data in {element}", "{element} のデータ"),
            Self::Attribute { key } => text!("The unknown attribute “{key}”", "不明な属性「{key}」"),
        }
    }
}

impl Finding<Remark> {
    pub fn notice(&self) -> Notice {
        let (kind, what, remedy) = words(&self.kind);
        let what = self.naming_subjects(what);
        let message = text!("{what}.", "{what}。", what).with_hint(remedy);
        Notice { needs_answer: self.kind.needs_answer(), ..Notice::new(NoticeKind::FrameFile, &[kind], message) }
    }
}

/// The notice's id, what happened, and what to do.
fn words(remark: &Remark) -> (&'static str, Text, Text) {
    match remark {
        Remark::WrongDeclaration { declared, actual } => (
            "encoding",
            text!(
                "Line 1 of the ST-Bridge file declares {declared}, but the file is {actual} and was read as that",
                "ST-Bridge ファイルの 1 行目は {declared} と宣言しているが、実際は {actual} なので {actual} で読んだ"
            ),
            text!("Check that the names read correctly.", "名称が正しく読めているか確かめてください。"),
        ),
        Remark::NoGridLines => (
            "grid-lines",
            text!(
                "The file has no straight grid lines, so lines X1, … and Y1, … were drawn through the columns",
                "直線の通り芯がないため、柱の位置に X1, … と Y1, … を設けた"
            ),
            text!(
                "Export the file with its axes to have your own names.",
                "図面の通り名を使うには、軸を含めて出力してください。"
            ),
        ),
        Remark::BraceActionUnstated => (
            "brace-action",
            text!(
                "The file does not say whether these braces take compression, so flat and round bars take none and other shapes do",
                "圧縮を負担するかがファイルにないため、平鋼と丸鋼は引張のみ、ほかの形状は圧縮も負担するとした"
            ),
            text!(
                "If that is wrong, set `feature_brace` in the file.",
                "違う場合はファイルの `feature_brace` を設定してください。"
            ),
        ),
        Remark::DefaultSteel { grade } => (
            "default-steel",
            text!(
                "These members have no grade in the file, and were taken as {grade}",
                "ファイルに鋼種がないため、次の部材を {grade} とした"
            ),
            text!("Give any other grade under `frame.sections`.", "異なる鋼種は `frame.sections` に与えてください。"),
        ),
        Remark::MixedGrades => (
            "mixed-grades",
            text!(
                "Web and flanges differ in strength, and the weaker grade was taken for both",
                "ウェブとフランジの強度が異なるため、低い方を全断面に用いた"
            ),
            text!(
                "Confirm that, or give one grade under `frame.sections`.",
                "これでよいか確かめるか、`frame.sections` に鋼種を与えてください。"
            ),
        ),
        Remark::SharpCorners => (
            "corner-radius",
            text!(
                "These cold-formed boxes have no corner radius, and were taken as built up",
                "角形鋼管の角の半径がないため、溶接組立箱形とした"
            ),
            text!(
                "Give the shape with its radius under `frame.sections`.",
                "半径を含む形状を `frame.sections` に与えてください。"
            ),
        ),
        Remark::PinnedBase => (
            "pinned-base",
            text!(
                "The feet of these columns are pinned, whatever is given for the bases",
                "次の柱の脚部は、柱脚の指定によらずピンとした"
            ),
            text!(
                "To restrain them, name them under `frame.ends`.",
                "回転を拘束するには `frame.ends` に指定してください。"
            ),
        ),
        Remark::DirectionOfVersionOne => (
            "column-direction",
            text!(
                "Programs differ in how ST-Bridge 1.x turns a column; one whose direction is true was read with its web along X",
                "ST-Bridge 1.x の柱の向きはプログラムにより異なる。向きの属性が true の柱はウェブが X 方向とした"
            ),
            text!(
                "Check the plans, or give `frame.strong_direction`.",
                "伏図で確かめるか、`frame.strong_direction` を与えてください。"
            ),
        ),
        Remark::ChangeUnplaced => (
            "section-change",
            text!(
                "The file does not say where these members change section; one change was put at mid-length, and an end's a quarter of the length in",
                "断面の切替え位置がないため、2 断面の部材は中央、端部断面は材長の 1/4 の位置とした"
            ),
            text!(
                "Confirm that, or export the file with its splices.",
                "これでよいか確かめるか、継手位置を含めて出力してください。"
            ),
        ),
        Remark::OuterEndUnstated => (
            "outer-end",
            text!(
                "The file does not say which end of these girders is the outer one, which was put at the start node",
                "どちらが外端かがファイルにないため、始端を外端とした"
            ),
            text!(
                "Confirm that, or set `section_io_start` in the file.",
                "これでよいか確かめるか、ファイルの `section_io_start` を設定してください。"
            ),
        ),
        Remark::LargeOffset => (
            "large-offset",
            text!(
                "These members end over 1 m from their nodes, but were modelled from node to node",
                "端部が節点から 1 m を超えて離れているが、節点間の部材とした"
            ),
            text!(
                "Confirm that, or move the nodes in the model.",
                "これでよいか確かめるか、モデルの節点を移してください。"
            ),
        ),
        Remark::UnmarkedCantilever => (
            "free-end",
            text!(
                "These girders end on no column or girder, and were taken as cantilevers though the file does not call them so",
                "端部に柱も大梁もないため、ファイルに指定はないが片持ち梁とした"
            ),
            text!(
                "Confirm that, or name the post or beam that carries them under `frame.include`.",
                "これでよいか確かめるか、支えている間柱・小梁を `frame.include` に指定してください。"
            ),
        ),
    }
}
