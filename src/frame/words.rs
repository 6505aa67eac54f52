//! Refusals, remarks and failures in words: the cause, then the way out.

use super::geometry::MAX_STORIES;
use super::history::{Breach, Excursion};
use super::layout::{Layout, MAX_MEMBERS};
use super::refusal::{Failure, MemberFault, Refusal, Remark, RowFault};
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::steel::grade::Grade;
use crate::steel::name::{BadName, EXAMPLES};

/// How many members a message names.
const MAX_NAMED: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    pub cause: Text,
    pub fix: Text,
}

macro_rules! words {
    ($cause:literal, $cause_ja:literal, $fix:literal, $fix_ja:literal $(,)?) => {
        Words { cause: text!($cause, $cause_ja), fix: text!($fix, $fix_ja) }
    };
}

impl From<Words> for Problem {
    fn from(Words { cause, fix }: Words) -> Self {
        Self::new(cause, fix)
    }
}

impl Words {
    fn naming(self, members: &[String]) -> Self {
        let (Text { en, ja }, named) = (self.cause, members[..members.len().min(MAX_NAMED)].join(", "));
        let cause = match members.len().saturating_sub(MAX_NAMED) {
            0 => text!("{en}: {named}", "{ja}：{named}"),
            more => text!("{en}: {named} and {more} more", "{ja}：{named} ほか {more} 本"),
        };
        Self { cause, ..self }
    }
}

impl Refusal {
    pub fn words(&self) -> Words {
        match self {
            Self::TooManyMembers { count } => words!(
                "the frame has about {count} members, and the limit is {MAX_MEMBERS}",
                "部材が約 {count} 本あり、上限の {MAX_MEMBERS} 本を超えています",
                "give pushover tables in place of the frame",
                "骨組の代わりに増分解析の表を与えてください"
            ),
            Self::Levels => words!(
                "the levels do not make 1 to {MAX_STORIES} stories, each from 0.5 to 100 m high",
                "階高 0.5〜100 m の層が 1〜{MAX_STORIES} 層になっていません",
                "check the number of stories and their heights",
                "層数と階高を確認してください"
            ),
            Self::StoryCount { given, in_frame } => words!(
                "`stories` lists {given}, and the frame has {in_frame}",
                "`stories` は {given} 層ですが、骨組は {in_frame} 層です",
                "list every story of the frame with its weight, the penthouse too",
                "塔屋を含むすべての層を重量とともに書いてください"
            ),
            Self::OutOfRange { key, value, least, most } => words!(
                "`{key}` is {value}",
                "`{key}` が {value} です",
                "give a value from {least} to {most}, in the key's unit",
                "キーの単位で {least}〜{most} の値にしてください"
            ),
            Self::Members { fault, members } => fault.words().naming(members),
            Self::StoryWithoutColumns { level } => words!(
                "the story under level {level} has no column",
                "{level} の下の層に柱がありません",
                "add its columns, or leave the level out",
                "柱を追加するか、その階を除いてください"
            ),
            Self::FloorWithoutArea { level } => words!(
                "the girders of level {level} enclose no area, so its weight has no place",
                "{level} の大梁が床を囲んでいないため、重量を配分できません",
                "close at least one bay with girders in both directions",
                "両方向の大梁で少なくとも 1 区画を囲んでください"
            ),
            Self::SwayMechanism { level, members } => words!(
                "the story under level {level} sways or twists with almost no resistance",
                "{level} の下の層に、水平変形またはねじれへの抵抗がほとんどありません",
                "give it rigid joints, fixed bases or braces in both directions, and check the weights' unit",
                "両方向に剛接合、固定柱脚またはブレースを設け、重量の単位も確認してください"
            )
            .naming(members),
            Self::IllConditioned => words!(
                "the members' stiffnesses differ too widely to be solved together",
                "部材の剛性の差が大きすぎて解けません",
                "look for very short members, and for sizes in a wrong unit",
                "極端に短い部材や、単位の誤った寸法がないか確認してください"
            ),
            Self::Row { fault, .. } => fault.words(),
        }
    }
}

impl MemberFault {
    fn words(self) -> Words {
        match self {
            Self::Length => words!(
                "these members are under 30 mm or over 500 m long, or their parts are out of order",
                "長さが 30 mm 未満か 500 m 超、または断面の切替位置の順序が誤っている部材があります",
                "correct their coordinates, or leave them out",
                "座標を直すか、その部材を除いてください"
            ),
            Self::Section => words!(
                "these members have a dummy or impossible section, or a damper's values out of range",
                "ダミー断面、あり得ない断面、または範囲外のダンパー特性をもつ部材があります",
                "give the real section in mm, or the damper's yield force in kN and stiffness in kN/m",
                "実際の断面（mm）、またはダンパーの降伏軸力（kN）と剛性（kN/m）を与えてください"
            ),
            Self::ShapeForBraces => words!(
                "these columns or girders are no H, box or pipe",
                "H 形鋼、角形鋼管、円形鋼管のいずれでもない柱または大梁があります",
                "give them such a section, or leave them out",
                "いずれかの断面を与えるか、その部材を除いてください"
            ),
            Self::Slope => words!(
                "these columns lean too far or run downward, or these girders are too steep",
                "傾きが大きすぎるか上下が逆の柱、または勾配が急すぎる大梁があります",
                "correct their coordinates, or make them braces",
                "座標を直すか、ブレースとして入力してください"
            ),
            Self::TurnedGirder => words!(
                "these girders lie on their side, and the model lets a girder yield about its strong axis only",
                "横使いの大梁があります。このモデルの大梁は強軸まわりにしか降伏しません",
                "set them upright, or leave them out",
                "縦使いにするか、その部材を除いてください"
            ),
            Self::OffLevel => words!(
                "these members lie on floors that the levels do not describe, such as ramps or mezzanines",
                "斜路や中間階など、どの階にも属さない部材があります",
                "leave them out, or give pushover tables in place of the frame",
                "その部材を除くか、骨組の代わりに増分解析の表を与えてください"
            ),
            Self::Crossing => words!(
                "these girders of one floor cross at different heights",
                "同じ階の大梁が異なる高さで交差しています",
                "bring them to one height, or leave one out",
                "高さをそろえるか、一方を除いてください"
            ),
            Self::Overlap => words!(
                "these members lie on top of each other",
                "同じ位置に重なっている部材があります",
                "keep one of each pair",
                "どちらか一方だけを残してください"
            ),
            Self::Loose => words!(
                "these members end in the air, or have no path to the ground",
                "端部がどこにも接続していない、または基礎につながっていない部材があります",
                "join them to a column or girder within 10 mm, or leave them out",
                "柱か大梁に 10 mm 以内で接続するか、その部材を除いてください"
            ),
            Self::Mechanism => words!(
                "these members can move without resistance",
                "抵抗なく動く不安定な部材があります",
                "make a pinned end rigid, support them, or leave them out",
                "ピン接合を剛接合にするか、支持するか、その部材を除いてください"
            ),
            Self::NoSection => words!(
                "no row gives these members a section",
                "断面が指定されていない部材があります",
                "add a row for them, with `section: none` if they do not exist",
                "行を追加してください。部材がない位置は `section: none` とします"
            ),
        }
    }
}

impl RowFault {
    fn words(&self) -> Words {
        let grades = Grade::known_names().collect::<Vec<_>>().join(", ");
        match self {
            Self::UnknownStory(name) => words!(
                "there is no story `{name}`",
                "層 `{name}` はありません",
                "use a name from `stories`",
                "`stories` にある名前を使ってください"
            ),
            Self::UnknownLine(name) => words!(
                "the grid has no line `{name}`",
                "通り `{name}` はありません",
                "lines are X1, X2, … and Y1, Y2, …",
                "通りの名前は X1, X2, … と Y1, Y2, … です"
            ),
            Self::UnknownCrossing(name) => words!(
                "the grid has no crossing `{name}`",
                "交点 `{name}` はありません",
                "write it as X1/Y1",
                "X1/Y1 の形で書いてください"
            ),
            Self::Bay(name) => words!(
                "`{name}` is no bay",
                "`{name}` は構面ではありません",
                "give two crossings on one line, as in X1/Y1-X2/Y1",
                "X1/Y1-X2/Y1 のように、同じ通りの 2 つの交点を書いてください"
            ),
            Self::Section { name, why: BadName::Unreadable } => words!(
                "`{name}` is no section's name",
                "`{name}` は断面名として読めません",
                "write it as one of {EXAMPLES}",
                "{EXAMPLES} のいずれかの形で書いてください"
            ),
            Self::Section { name, why: BadName::Impossible } => words!(
                "no steel has the sizes of `{name}`",
                "`{name}` はあり得ない寸法です",
                "give the outline and then the plates, in mm",
                "外形、板厚の順に mm で書いてください"
            ),
            Self::UnknownSteel(name) => words!(
                "F is not known for `{name}`",
                "鋼種 `{name}` の基準強度が不明です",
                "use one of {grades}",
                "{grades} のいずれかを使ってください"
            ),
            Self::NoSteel => words!(
                "the section has no grade",
                "鋼種が指定されていません",
                "add `steel`, such as SN400B",
                "SN400B などの `steel` を追加してください"
            ),
            Self::NoStrongDirection => words!(
                "this column is stronger one way than the other",
                "この柱には強軸と弱軸があります",
                "add `strong_direction: X` or `Y`",
                "`strong_direction: X` または `Y` を追加してください"
            ),
            Self::BraceOrDamper(name) => words!(
                "`{name}` has both a section and a damper's values, or neither",
                "`{name}` に断面とダンパー特性の両方があるか、どちらもありません",
                "give it either `section` and `steel`, or an entry under `dampers`",
                "`section` と `steel`、または `dampers` の項目の一方だけを与えてください"
            ),
            Self::UnusedDamper(name) => words!(
                "no brace is named `{name}`",
                "`{name}` という名前のブレースはありません",
                "place it under `braces`, or remove it",
                "`braces` に配置するか、削除してください"
            ),
            Self::MatchesNothing => words!(
                "this row matches no member",
                "この行に該当する部材がありません",
                "correct its stories, lines or direction, or remove it",
                "層、通り、方向を直すか、行を削除してください"
            ),
        }
    }
}

impl Remark {
    pub fn words(&self) -> Words {
        let Self::SplitFloor { level, groups } = self;
        words!(
            "level {level} has {groups} separate groups of girders, which were tied into one rigid floor",
            "{level} の大梁は {groups} 組に分かれているが、1 枚の剛床として解析した",
            "if no slab joins them, analyse each building on its own",
            "スラブでつながっていない場合は、棟ごとに解析してください"
        )
    }
}

impl Failure {
    pub fn words(&self) -> Words {
        match self {
            Self::GravityNotCarried { member } => words!(
                "the frame finds no equilibrium under its weight, at {member}",
                "鉛直荷重に対して釣合いが得られません（{member}）",
                "check the weights, and the sections near that member",
                "重量と、その付近の断面を確認してください"
            ),
            Self::ColumnCrushed { member } => words!(
                "the weight alone takes column {member} to 0.9 of its yield force",
                "鉛直荷重だけで柱 {member} の軸力比が 0.9 に達します",
                "check the weights and that column's section",
                "重量とその柱の断面を確認してください"
            ),
            Self::NoResistance => words!(
                "the frame gives way with no lateral load",
                "骨組が水平力に抵抗しません",
                "see that every story has rigid joints, or braces that act in this direction",
                "各層に剛接合、またはこの向きに効くブレースがあるか確認してください"
            ),
            Self::NotConverged { member } => words!(
                "the first step of the pushover finds no equilibrium, at {member}",
                "増分解析の最初のステップが収束しません（{member}）",
                "check the joints and sections near that member",
                "その付近の接合と断面を確認してください"
            ),
            Self::BadMotion => words!(
                "the record, its scale, the time step or the damping cannot be run",
                "地震波、倍率、時間刻み、減衰のいずれかが解析できない値です",
                "give two samples or more, a positive scale and step, and at most 10⁸ steps",
                "2 点以上の波形、正の倍率と時間刻みを与え、10⁸ ステップ以内にしてください"
            ),
        }
    }
}

impl Excursion {
    pub fn text(&self, layout: &Layout) -> Text {
        let (time, member) = (self.time_s, self.member.map_or("", |member| &layout.members[member].name));
        match self.breach {
            Breach::ColumnRotation => text!(
                "at {time:.2} s, column {member} passes its rotation at peak strength",
                "{time:.2} 秒で柱 {member} が最大耐力時の塑性回転角を超える"
            ),
            Breach::ColumnCrushed => text!(
                "at {time:.2} s, column {member} passes 0.9 of its yield force",
                "{time:.2} 秒で柱 {member} の軸力比が 0.9 を超える"
            ),
            Breach::Drift => text!(
                "at {time:.2} s, the drift at column {member} passes 1/20",
                "{time:.2} 秒で柱 {member} の位置の層間変形角が 1/20 を超える"
            ),
            Breach::BraceYielded => text!(
                "at {time:.2} s, brace {member} yields or buckles",
                "{time:.2} 秒で筋かい {member} が降伏または座屈する"
            ),
            Breach::Span => text!(
                "at {time:.2} s, girder {member} would yield between its ends",
                "{time:.2} 秒で大梁 {member} の中間部が全塑性モーメントの 1.1 倍を超える"
            ),
            Breach::Panel => text!(
                "at {time:.2} s, the panel on column {member} passes 1.5 times its strength",
                "{time:.2} 秒で柱 {member} の接合部パネルが耐力の 1.5 倍を超える"
            ),
            Breach::SlenderYielded => text!(
                "at {time:.2} s, {member} yields, and its rank is FD",
                "{time:.2} 秒で FD ランクの部材 {member} が降伏する"
            ),
            Breach::PipeYielded => text!(
                "at {time:.2} s, pipe column {member} yields, and no limit is known for it",
                "{time:.2} 秒で、変形能力が不明な円形鋼管柱 {member} が降伏する"
            ),
            Breach::Imbalance => {
                text!("the energy balance does not close within 1 %", "エネルギーの釣合いの誤差が 1 % を超える")
            }
            Breach::Collapse => text!(
                "at {time:.2} s, the drift at column {member} passes 1/5, and the run stops",
                "{time:.2} 秒で柱 {member} の位置の層間変形角が 1/5 を超え、解析を打ち切った"
            ),
            Breach::NotConverged => text!(
                "at {time:.2} s, no equilibrium is found at {member}, and the run stops",
                "{time:.2} 秒で {member} の釣合いが得られず、解析を打ち切った"
            ),
        }
    }
}
