//! The words for connections, welds, fatigue curves, steels and sections, in English and Japanese.

use crate::base::error::{Problem, choose_from};
use crate::base::text::{Text, text};
use crate::method::building::{Connection, CurveKind, Weld};
use crate::method::connections::section::HSection;
use crate::steel::grade::Grade;
use crate::steel::name::{BadName, beam_plates};
use crate::table::{fold, quoted};

/// The first spelling of each is the project file's.
const CONNECTIONS: [(Connection, &[&str]); 3] = [
    (
        Connection::Scallop,
        &["scallop", "with scallop", "スカラップ", "スカラップ有", "スカラップ有り", "スカラップあり"],
    ),
    (
        Connection::NoScallop,
        &["no_scallop", "non-scallop", "ノンスカラップ", "スカラップ無", "スカラップ無し", "スカラップなし"],
    ),
    (Connection::HighPerformance, &["high_performance", "高性能仕口", "高性能"]),
];
const WELDS: [(Weld, &[&str]); 2] = [
    (Weld::Field, &["field", "field weld", "site", "現場溶接", "現場"]),
    (Weld::Shop, &["shop", "shop weld", "工場溶接", "工場"]),
];
const CURVES: [(CurveKind, &[&str]); 2] = [
    (CurveKind::Design, &["design", "設計式", "設計"]),
    (CurveKind::Experimental, &["experimental", "実験式", "実験"]),
];

/// A beam's F is that of plates up to this thick.
const USUAL_PLATE_MM: f64 = 40.0;

/// `own` are the connections that the project defines by its tests.
pub fn connection(word: &str, own: &[Connection]) -> Result<Connection, Problem> {
    let named = own.iter().find(|connection| connection.name() == word.trim()).cloned();
    named.or_else(|| look_up(word, &CONNECTIONS)).ok_or_else(|| {
        let standard = Connection::STANDARD;
        let problem =
            unknown(text!("connection", "梁端部仕様"), word, standard.iter().chain(own).map(Connection::name));
        problem.amend_fix(|fix| {
            text!(
                "{fix}; a table's mapping can `rename` its words",
                "{fix}。表の中の語は、表の指定の `rename` で読み替えられます",
                fix
            )
        })
    })
}

pub fn weld(word: &str) -> Result<Weld, Problem> {
    look_up(word, &WELDS).ok_or_else(|| unknown(text!("weld", "溶接区分"), word, WELDS.map(|(_, words)| words[0])))
}

pub fn curve(word: &str) -> Result<CurveKind, Problem> {
    look_up(word, &CURVES).ok_or_else(|| unknown(text!("curve", "疲労曲線"), word, CURVES.map(|(_, words)| words[0])))
}

/// F in MPa. The letters that end a grade, as in SN490B, do not change it.
pub fn design_strength(grade: &str) -> Result<f64, Problem> {
    let folded = fold(grade);
    let name = folded.trim_end_matches(['a', 'b', 'c', 'p', 'w', 'y']);
    Grade::named(name).map(|grade| grade.strength_mpa(USUAL_PLATE_MM)).ok_or_else(|| {
        let problem = unknown(text!("steel", "鋼種"), grade, Grade::known_names());
        problem.amend_fix(|fix| {
            text!("{fix}; or give the yield strength itself", "{fix}。降伏強度を数値で指定することもできます", fix)
        })
    })
}

pub fn section(name: &str) -> Result<HSection, Problem> {
    let fix = text!(
        "write depth, width, web and flange in mm, as in H-500x300x16x25",
        "H-500x300x16x25 のように、せい、幅、ウェブ厚、フランジ厚を mm で書いてください"
    );
    let (plates, name) = (beam_plates(name), quoted(name));
    match plates {
        Ok([depth_mm, width_mm, web_mm, flange_mm]) => Ok(HSection { depth_mm, width_mm, web_mm, flange_mm }),
        Err(BadName::Unreadable) => {
            Err(Problem::new(text!("{name} is no H section", "{name} は H 形断面として読めません"), fix))
        }
        Err(BadName::Impossible) => Err(Problem::new(
            text!("no beam has the plates of {name}", "{name} は、梁の断面としてあり得ない寸法です"),
            text!(
                "{fix}; depth and width are from 50 to 5000 mm, and plates from 2 to 200 mm and thinner than they",
                "{fix}。せいと幅は 50〜5000 mm、板厚は 2〜200 mm で、せいや幅より小さい値です",
                fix,
            ),
        )),
    }
}

fn look_up<T: Clone>(word: &str, meanings: &[(T, &[&str])]) -> Option<T> {
    // `スカラップ×` and `scallop?` must not fold to a word that they deny or doubt.
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "_-＿－・･()（）".contains(c));
    let word = Some(fold(word)).filter(|_| is_plain)?;
    meanings.iter().find(|(_, words)| words.iter().any(|known| fold(known) == word)).map(|(meaning, _)| meaning.clone())
}

fn unknown<'a>(kind: Text, word: &str, valid: impl IntoIterator<Item = &'a str>) -> Problem {
    Problem::new(
        text!("the {kind} {word} is not known", "{kind} {word} は認識できません", word = quoted(word), kind),
        choose_from(word, valid),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_known_in_both_languages_and_any_width() {
        for word in ["No Scallop", "ﾉﾝｽｶﾗｯﾌﾟ", "スカラップ（無）"] {
            assert_eq!(connection(word, &[]), Ok(Connection::NoScallop), "{word}");
        }
        assert!(connection("スカラップ×", &[]).is_err());
        assert_eq!(weld("工場溶接"), Ok(Weld::Shop));
        assert_eq!(["ＳＮ４９０Ｂ", "ss400", "SM490YA"].map(design_strength), [Ok(325.0), Ok(235.0), Ok(325.0)]);
        for (grade, strength_mpa) in [
            ("SN400A", 235.0),
            ("SM400", 235.0),
            ("SMA400CP", 235.0),
            ("SS490", 275.0),
            ("SMA490BW", 325.0),
            ("SM520(C)", 355.0),
            ("TMCP325B", 325.0),
            ("TMCP355", 355.0),
            ("tmcp_385", 385.0),
            ("SA440C", 440.0),
        ] {
            assert_eq!(design_strength(grade), Ok(strength_mpa), "{grade}");
        }
        assert!(design_strength("SN49").is_err());
    }
}
