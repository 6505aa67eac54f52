//! Why a file is refused, and the way out.

use crate::base::error::{Error, Problem};
use crate::base::text::{Text, text};
use crate::stbridge::findings::{Fault, Finding, Limit};
use crate::stbridge::{MAX_BYTES, Refusal};
use crate::steel::grade::Grade;
use crate::steel::name::EXAMPLES;

/// A damaged file can have a fault of its own in every line.
const MAX_PROBLEMS: usize = 50;

impl Refusal {
    /// The caller names the file.
    pub fn error(&self) -> Error {
        let mut problems: Vec<Problem> = self.faults.iter().take(MAX_PROBLEMS).map(Finding::problem).collect();
        if let more @ 1.. = self.faults.len().saturating_sub(MAX_PROBLEMS) {
            let cause = text!("there are {more} more faults", "ほかに {more} 件の誤りがあります");
            let fix = text!("mend those above, and run again", "上の誤りを直してから再実行してください");
            problems.push(Problem::new(cause, fix));
        }
        Error { problems }
    }
}

impl Finding<Fault> {
    pub fn cause(&self) -> Text {
        self.naming_subjects(cause(&self.kind))
    }

    pub fn fix(&self) -> Text {
        fix(&self.kind)
    }

    pub fn problem(&self) -> Problem {
        let problem = Problem::new(self.cause(), self.fix());
        self.subjects.first().into_iter().fold(problem, |problem, subject| problem.at_line(subject.line))
    }
}

fn too_many(limit: Limit) -> Text {
    let max = limit.max();
    match limit {
        Limit::Members => text!("the file has over {max} members", "部材数が上限の {max} を超えています"),
        Limit::Elements => text!("the file has over {max} XML elements", "XML の要素数が上限の {max} を超えています"),
        Limit::Nesting => text!("elements are nested over {max} deep", "要素の入れ子が上限の {max} 段を超えています"),
        Limit::Attributes => {
            text!("an element has over {max} attributes", "1 つの要素の属性が上限の {max} を超えています")
        }
        Limit::Levels => text!("the file has over {max} levels", "階の数が上限の {max} を超えています"),
        Limit::TotalLengthM => {
            text!("the members are over {max} m long in all", "部材の総延長が上限の {max} m を超えています")
        }
        Limit::GridLines => text!("the file has over {max} grid lines", "通り芯の数が上限の {max} を超えています"),
    }
}

/// The parser speaks only English.
fn not_xml(error: &roxmltree::Error) -> Text {
    use roxmltree::Error::*;
    let japanese = match error {
        UnclosedRootNode | UnexpectedEndOfStream => "ファイルが途中で終わっています",
        NoRootNode => "要素が 1 つもありません",
        UnexpectedCloseTag(open, close, _) => &format!("`{open}` が `{close}` の終了タグで閉じられています"),
        DuplicatedAttribute(name, _) => &format!("属性 `{name}` が重複しています"),
        UnknownEntityReference(..) | MalformedEntityReference(_) => "文字の & は `&amp;` と書く必要があります",
        _ => &format!("{} 文字目付近の書き方に誤りがあります", error.pos().col),
    };
    text!("the file is not well-formed XML ({error})", "XML として正しくありません。{japanese}")
}

fn cause(fault: &Fault) -> Text {
    use Fault::*;
    let megabytes = MAX_BYTES >> 20;
    match fault {
        TooLarge => {
            text!("the file is over the limit of {megabytes} MB", "ファイルが上限の {megabytes} MB を超えています")
        }
        TooMany { limit } => too_many(*limit),
        Empty => text!("the file is empty", "ファイルが空です"),
        NotText => text!("the file is not text", "テキストファイルではありません"),
        DamagedText { encoding } => text!(
            "the file reads as {encoding}, but has bytes that are not",
            "{encoding} のファイルですが、{encoding} でないバイトがあります"
        ),
        DocumentType => text!(
            "the file has a document type or entities, which ST-Bridge does not use",
            "ST-Bridge では使わない DOCTYPE や実体の宣言があります"
        ),
        NotXml { error } => not_xml(error),
        NotStBridge { root } => {
            text!("the file is XML of `{root}`, not ST-Bridge", "ST-Bridge ではなく `{root}` の XML です")
        }
        UnknownVersion { stated } => text!(
            "the ST-Bridge version is `{stated}`, which is not known",
            "ST-Bridge のバージョン `{stated}` には対応していません"
        ),
        NotOneModel => text!("the file must hold exactly one StbModel", "StbModel がちょうど 1 つ必要です"),
        MissingAttribute { key } => text!("`{key}` is missing", "`{key}` がありません"),
        BadValue { key, value } => text!("`{key}` cannot be `{value}`", "`{key}` の値 `{value}` は読めません"),
        RepeatedId { element } => text!("two {element} have the same id", "{element} の id が重複しています"),
        MissingNode { id } => {
            text!("node {id} is not in the file, but is used by", "節点 {id} がファイルにありません。参照している部材")
        }
        MissingSection { id } => text!(
            "section {id} is not in the file, but is used by",
            "断面 {id} がファイルにありません。参照している部材"
        ),
        TooFewLevels => text!("there are fewer than two levels (StbStory)", "階（StbStory）が 2 つ未満です"),
        NotMillimetres => text!("the levels span less than 1 m", "最下階から最上階までが 1 m 未満です"),
        Isolated => {
            text!("the building is isolated, which the model does not cover", "免震建物はこのモデルの適用範囲外です")
        }
        EmptyStory { below, above } => text!(
            "no steel column stands between levels {below} and {above}",
            "{below} と {above} の間に鉄骨柱がありません"
        ),
        NoFloor { level } => text!("level {level} has no steel girder", "{level} に鉄骨大梁がありません"),
        EndsUnstated => text!(
            "members of ST-Bridge 2.1 do not say which ends are pinned",
            "ST-Bridge 2.1 の部材には材端条件（ピン・剛）がありません"
        ),
        EndsInCalculationData => text!(
            "StbCalData, which is not read, pins some ends or gives them springs",
            "読み込まない StbCalData に、ピンやばねの材端条件があります"
        ),
        NotSteel { structure } => text!(
            "members above the lowest level are {structure}, not steel",
            "最下階より上に {structure} 造の部材があります"
        ),
        Wall => text!("concrete walls stand above the lowest level", "最下階より上にコンクリートの壁があります"),
        Device => text!(
            "the file has damping devices, whose properties are not read",
            "制振装置がありますが、その性能は読み込みません"
        ),
        UnknownElement { name } => text!(
            "`{name}` may be structure, and is not known here",
            "`{name}` は構造部材かもしれませんが、解釈できません"
        ),
        Kinked => text!("members bend at their inner nodes", "中間節点で折れ曲がる部材があります"),
        BadLength => text!(
            "members are under 20 mm or over 500 m long",
            "長さが 20 mm 未満、または 500 m を超える部材があります"
        ),
        OffLevel => text!(
            "members do not fit the levels, as on a ramp or a mezzanine; a girder must lie in one floor, a column must run between two, and a brace must leave its floor, a floor being all within a quarter of a story's height of its level",
            "階に納まらない部材があります（斜路、中 2 階など）。階から階高の 1/4 以内を床とし、大梁は 1 つの床の中に、柱は 2 つの床の間にあり、ブレースは 1 つの床に収まらないことが必要です"
        ),
        Overlapping => text!("members lie on top of each other", "重なっている部材があります"),
        Gap => text!(
            "members stop just short of a column, by over 10 mm",
            "柱の直前で止まり、10 mm を超えて離れている部材があります"
        ),
        Loose => text!(
            "members are not joined to the frame's columns and girders",
            "骨組の柱・大梁につながっていない部材があります"
        ),
        DummySection { section } => text!("`{section}` is a dummy section", "`{section}` はダミーの断面です"),
        UnknownShape { shape } => {
            text!("shape `{shape}` has no dimensions that can be read", "形状 `{shape}` の寸法を読み取れません")
        }
        RepeatedShape { shape } => text!(
            "shape `{shape}` is defined twice, with different dimensions",
            "形状 `{shape}` が異なる寸法で 2 回定義されています"
        ),
        ImpossibleShape { shape } => {
            text!("no steel can have the dimensions of shape `{shape}`", "形状 `{shape}` の寸法はあり得ない値です")
        }
        BraceShapeInBending { shape } => text!(
            "columns and girders must be H, box or pipe, not {shape}",
            "柱と大梁は H 形鋼・角形鋼管・円形鋼管に限ります（{shape} は不可）"
        ),
        UnclearProfile { section } => text!(
            "the shapes and lengths of section `{section}` do not make a member that can be modelled",
            "断面 `{section}` の形状と切替え位置から部材をモデル化できません"
        ),
        MissingGrade => text!("members have no grade of steel", "鋼種のない部材があります"),
        UnknownGrade { grade } => {
            text!("F is not known for grade `{grade}`", "鋼種 `{grade}` の基準強度が分かりません")
        }
        UnsureDirection => text!(
            "the file does not reliably say which way these columns are strong",
            "柱の強軸の向きをこのファイルから確定できません"
        ),
        BadStatedShape { shape } => text!(
            "`{shape}` under `frame.sections` is no possible shape",
            "`frame.sections` の `{shape}` は形状として読めません"
        ),
        UnusedStatement { key, name, .. } => text!(
            "`{name}` under `frame.{key}` names nothing in the file to which that key applies",
            "`frame.{key}` の `{name}` に該当するものがファイルにありません"
        ),
    }
}

fn fix(fault: &Fault) -> Text {
    use Fault::*;
    let grades = Grade::known_names().collect::<Vec<_>>().join(", ");
    match fault {
        TooLarge | TooMany { .. } => text!(
            "check that this is the file you meant, and export one building's frame alone",
            "ファイルを確かめ、1 棟の骨組だけを出力してください"
        ),
        Empty | NotText | NotStBridge { .. } | NotOneModel => text!(
            "export the model as ST-Bridge (.stb); unpack it if it is an archive",
            "ST-Bridge（.stb）で出力してください。圧縮ファイルなら展開してください"
        ),
        DamagedText { .. } => text!(
            "export it again; it may mix two encodings, or be cut off",
            "出力し直してください。文字コードが混在しているか、途中で切れています"
        ),
        DocumentType => {
            text!("remove the DOCTYPE, or export the file again", "DOCTYPE を削除するか、出力し直してください")
        }
        NotXml { .. } => text!(
            "export it again; it may be cut off, or damaged by editing",
            "出力し直してください。途中で切れたか、編集で壊れた可能性があります"
        ),
        UnknownVersion { .. } => text!(
            "export it as version 2.0; 1.x and 2.1 are read too",
            "バージョン 2.0 で出力してください（1.x と 2.1 も読めます）"
        ),
        MissingAttribute { .. } | BadValue { .. } | MissingNode { .. } => {
            text!("export the file again, or correct that line", "出力し直すか、その行を修正してください")
        }
        RepeatedId { .. } => text!(
            "export the file again, or give each its own id; do not join two files by hand",
            "出力し直すか、別々の id を付けてください。複数のファイルを手で結合しないでください"
        ),
        TooFewLevels => text!(
            "export the file with its stories, and leave out fewer under `frame.leave_out_levels`",
            "階の情報を含めて出力し、`frame.leave_out_levels` も確かめてください"
        ),
        NotMillimetres => {
            text!("export the file in mm, as ST-Bridge requires", "ST-Bridge の規定どおり mm 単位で出力してください")
        }
        Isolated => {
            text!("check an isolated building with another program", "免震建物は別のプログラムで検討してください")
        }
        EmptyStory { .. } | NoFloor { .. } => text!(
            "name a level that is no floor under `frame.leave_out_levels`, or the posts and beams that make the story under `frame.include`",
            "床でない階は `frame.leave_out_levels` に、その層を構成する間柱・小梁は `frame.include` に指定してください"
        ),
        EndsUnstated | EndsInCalculationData => text!(
            "name the pinned members under `frame.ends` and say `frame.other_ends: rigid`, or export version 2.0 with the ends on its members",
            "ピン接合の部材を `frame.ends` に挙げて `frame.other_ends: rigid` と書くか、部材に材端条件を持つバージョン 2.0 で出力してください"
        ),
        NotSteel { .. } => text!(
            "only steel frames are analysed; name a basement's levels under `frame.leave_out_levels`, or members that take no part under `frame.leave_out`, or else give your own pushover tables",
            "解析できるのは鉄骨骨組だけです。地下の階は `frame.leave_out_levels` に、骨組に寄与しない部材は `frame.leave_out` に指定するか、増分解析の結果を表で与えてください"
        ),
        Wall => text!(
            "if they take no shear, name them (or `StbWall` for all) under `frame.leave_out`; else give your own pushover tables",
            "せん断力を負担しない壁なら `frame.leave_out` に指定してください（すべてなら `StbWall`）。負担するなら増分解析の結果を表で与えてください"
        ),
        Device => text!(
            "give a steel damper that runs between two nodes under `frame.dampers`; name any other under `frame.leave_out`, or give your own pushover tables",
            "2 節点間の鋼材ダンパーは `frame.dampers` に性能を与えてください。それ以外は `frame.leave_out` に指定するか、増分解析の結果を表で与えてください"
        ),
        UnknownElement { .. } | BadLength | Overlapping => text!(
            "correct the model, or name members that take no part under `frame.leave_out`",
            "モデルを修正するか、骨組に寄与しない部材を `frame.leave_out` に指定してください"
        ),
        Kinked => text!(
            "split each into straight members, and export the file again",
            "直線の部材に分割して出力し直してください"
        ),
        OffLevel => text!(
            "name members that take no part, such as those of stairs, under `frame.leave_out`; else correct the levels, or give your own pushover tables",
            "階段など骨組に寄与しない部材は `frame.leave_out` に指定してください。そうでなければ階を修正するか、増分解析の結果を表で与えてください"
        ),
        Gap => text!(
            "move their nodes onto the column's centre line, and export the file again",
            "節点を柱の材軸上に移して出力し直してください"
        ),
        Loose => text!(
            "name the posts or beams that carry them under `frame.include`, or the members under `frame.leave_out`",
            "支えている間柱・小梁を `frame.include` に指定するか、その部材を `frame.leave_out` に指定してください"
        ),
        DummySection { .. } | UnknownShape { .. } => text!(
            "give its real shape under `frame.sections`, or a damper's properties under `frame.dampers`, or name it under `frame.leave_out`",
            "実際の形状を `frame.sections` に、ダンパーなら性能を `frame.dampers` に与えるか、`frame.leave_out` に指定してください"
        ),
        MissingSection { .. }
        | RepeatedShape { .. }
        | ImpossibleShape { .. }
        | UnclearProfile { .. }
        | BraceShapeInBending { .. } => text!(
            "correct the model, or give the shape to analyse under `frame.sections`, or name the members under `frame.leave_out`",
            "モデルを修正するか、解析に使う形状を `frame.sections` に与えるか、部材を `frame.leave_out` に指定してください"
        ),
        MissingGrade => text!(
            "give `frame.default_steel`, or each section's steel under `frame.sections`",
            "`frame.default_steel` を与えるか、断面ごとの鋼種を `frame.sections` に与えてください"
        ),
        UnknownGrade { .. } => text!(
            "under `frame.sections`, give it the steel of the same F among: {grades}",
            "基準強度が同じ鋼種を `frame.sections` に与えてください：{grades}"
        ),
        UnsureDirection => text!(
            "give X or Y for them under `frame.strong_direction`",
            "`frame.strong_direction` に X か Y を与えてください"
        ),
        BadStatedShape { .. } => {
            text!("write it in mm, like one of: {EXAMPLES}", "mm 単位で次のように書いてください：{EXAMPLES}")
        }
        UnusedStatement { nearest: Some(nearest), .. } => text!(
            "did you mean `{nearest}`? If not, remove it",
            "`{nearest}` ではありませんか。違うなら削除してください"
        ),
        UnusedStatement { nearest: None, .. } => text!(
            "remove it, or use a name that `tsuriai inspect` lists",
            "削除するか、`tsuriai inspect` が示す名前を使ってください"
        ),
    }
}
