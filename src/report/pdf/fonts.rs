//! Finding typefaces for every character of a report. None is built in but Typst's own Latin ones.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use fontdb::{Database, FaceInfo, ID};

use super::literal;
use crate::base::error::{Error, Problem, some_of};
use crate::base::text::{Language, Text, text};

/// For the text, in order of preference.
const MINCHO: [&str; 11] = [
    "Yu Mincho",
    "BIZ UDMincho",
    "BIZ UDPMincho",
    "Hiragino Mincho ProN",
    "Hiragino Mincho Pro",
    "Noto Serif CJK JP",
    "Noto Serif JP",
    "Source Han Serif JP",
    "IPAexMincho",
    "IPAMincho",
    "MS Mincho",
];
/// For the headings.
const GOTHIC: [&str; 12] = [
    "Yu Gothic",
    "BIZ UDGothic",
    "BIZ UDPGothic",
    "Hiragino Sans",
    "Hiragino Kaku Gothic ProN",
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Source Han Sans JP",
    "IPAexGothic",
    "IPAGothic",
    "Meiryo",
    "MS Gothic",
];
/// A font without these is no Japanese font: kana, and kanji in forms that only Japan has.
const JAPANESE_SAMPLE: &str = "あア層梁検証変応図";

pub struct Fonts {
    database: Database,
    folders: Vec<PathBuf>,
}

/// Families to try after Typst's Latin one.
pub struct Typefaces {
    body: Option<String>,
    heading: Option<String>,
    /// For characters that those lack.
    extra: Vec<String>,
}

impl Fonts {
    pub fn find(folders: &[PathBuf], with_system_fonts: bool) -> Result<Self, Problem> {
        let mut database = Database::new();
        let mut absolute = Vec::new();
        for folder in folders {
            let found = std::path::absolute(folder).ok().filter(|folder| folder.is_dir());
            absolute.push(found.ok_or_else(|| {
                Problem::new(
                    text!("--font-path names no folder", "--font-path のフォルダーがありません"),
                    text!(
                        "give the folder that holds the font files",
                        "フォントファイルのあるフォルダーを指定してください"
                    ),
                )
                .in_file(folder.display())
            })?);
            database.load_fonts_dir(folder);
        }
        if with_system_fonts {
            database.load_system_fonts();
        }
        let restricted: Vec<ID> =
            database.faces().map(|face| face.id).filter(|id| !may_embed(&database, *id)).collect();
        restricted.into_iter().for_each(|id| database.remove_face(id));
        Ok(Self { database, folders: absolute })
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    /// The language of a report for which none is chosen, and the warning if that is for want of a font.
    pub fn default_language(&self) -> (Language, Option<Text>) {
        match self.japanese(&MINCHO, &[]) {
            Some(_) => (Language::Ja, None),
            None => (
                Language::En,
                Some(text!(
                    "no Japanese font was found, so the report is in English. For Japanese, {fix}",
                    "日本語フォントが見つからないため、計算書は英語で出力します。日本語にするには、{fix}",
                    fix = get_a_font()
                )),
            ),
        }
    }

    pub fn choose(
        &self,
        characters: &BTreeSet<char>,
        language: Language,
        texts: &[(String, String)],
    ) -> Result<Typefaces, Error> {
        let needed: Vec<char> = characters.iter().copied().filter(|c| !is_built_in(*c)).collect();
        if needed.is_empty() && language == Language::En {
            return Ok(Typefaces { body: None, heading: None, extra: Vec::new() });
        }
        let body = self.japanese(&MINCHO, &needed);
        if body.is_none() && language == Language::Ja {
            return Err(Problem::new(
                text!(
                    "a Japanese report needs a Japanese font, and none was found",
                    "日本語の計算書に必要な日本語フォントが見つかりません"
                ),
                text!(
                    "{fix}; or use --lang en",
                    "{fix}。英語の計算書でよければ --lang en を指定してください",
                    fix = get_a_font()
                ),
            )
            .into());
        }
        let (mut extra, mut missing) = (Vec::new(), BTreeMap::<Option<&String>, Vec<String>>::new());
        for c in needed.iter().filter(|c| body.is_none_or(|face| self.lacking(face, &[**c]) > 0)) {
            match self.faces().into_iter().find(|face| self.lacking(face, &[*c]) == 0) {
                Some(face) => extra.push(family(face).to_owned()),
                None => {
                    let place = texts.iter().find(|(_, text)| text.contains(*c)).map(|(key, _)| key);
                    missing.entry(place).or_default().push(format!("{c} (U+{:04X})", *c as u32));
                }
            }
        }
        Error::unless_empty(
            missing.iter().map(|(place, characters)| no_glyph(*place, characters, body.is_some())).collect(),
        )?;
        extra.sort();
        extra.dedup();
        let heading = self
            .japanese(&GOTHIC, &needed)
            .filter(|face| body.is_some_and(|body| self.lacking(face, &needed) <= self.lacking(body, &needed)));
        let name = |face| family(face).to_owned();
        Ok(Typefaces { body: body.map(name), heading: heading.or(body).map(name), extra })
    }

    /// By name, so that the choice does not depend on the order of the files on disk.
    fn faces(&self) -> Vec<&FaceInfo> {
        // macOS's LastResort claims every character, and draws a box for it.
        let mut faces: Vec<&FaceInfo> =
            self.database.faces().filter(|face| !family(face).contains("LastResort")).collect();
        faces.sort_by_key(|face| (family(face), face.weight.0.abs_diff(400), &face.post_script_name));
        faces
    }

    /// The Japanese face that lacks the fewest of `needed`, so that a name prints in one typeface.
    fn japanese(&self, preferred: &[&str], needed: &[char]) -> Option<&FaceInfo> {
        let sample: Vec<char> = JAPANESE_SAMPLE.chars().collect();
        let faces = self.faces();
        let known = preferred
            .iter()
            .chain(&MINCHO)
            .chain(&GOTHIC)
            .filter_map(|name| faces.iter().find(|face| family(face) == *name));
        let is_japanese = |face: &&&FaceInfo| self.lacking(face, &sample) == 0;
        known
            .filter(is_japanese)
            .min_by_key(|face| self.lacking(face, needed))
            .or_else(|| faces.iter().find(is_japanese))
            .copied()
    }

    fn lacking(&self, face: &FaceInfo, characters: &[char]) -> usize {
        let count = |data: &[u8], index| {
            ttf_parser::Face::parse(data, index)
                .ok()
                .map(|face| characters.iter().filter(|c| face.glyph_index(**c).is_none()).count())
        };
        self.database.with_face_data(face.id, count).flatten().unwrap_or(usize::MAX)
    }
}

impl Typefaces {
    /// The file `fonts.typ`, which the style imports.
    pub fn to_typst(&self) -> String {
        let list = |families: &mut dyn Iterator<Item = &String>| {
            families.map(|name| literal::string(name) + ", ").collect::<String>()
        };
        let (body, heading, extra) =
            (list(&mut self.body.iter()), list(&mut self.heading.iter()), list(&mut self.extra.iter()));
        format!("#let japanese-body = ({body})\n#let japanese-heading = ({heading})\n#let other-fonts = ({extra})\n")
    }
}

/// PDF/A embeds every font, which "Restricted License" in a font's `fsType` forbids.
pub(super) fn may_embed(database: &Database, face: ID) -> bool {
    const RESTRICTED_LICENSE: u8 = 2;
    let usage = |data: &[u8], index| {
        let os2 = ttf_parser::RawFace::parse(data, index).ok()?.table(ttf_parser::Tag::from_bytes(b"OS/2"))?;
        os2.get(9).map(|low_byte| low_byte & 0xF)
    };
    database.with_face_data(face, usage).flatten() != Some(RESTRICTED_LICENSE)
}

fn family(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |(name, _)| name)
}

/// Whether the fonts inside Typst have `c`, or it needs no glyph.
fn is_built_in(c: char) -> bool {
    let latin_greek_cyrillic = matches!(c, '\0'..='\u{17F}' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'α'..='ω' | 'А'..='я');
    let invisible = matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{E0100}'..='\u{E01EF}');
    latin_greek_cyrillic || invisible || "–—‘’“”…•†‰⁴€™←→−√∞≈≠≤≥".contains(c)
}

fn get_a_font() -> Text {
    let install = "apt install fonts-morisawa-bizud-mincho fonts-morisawa-bizud-gothic";
    text!(
        "install a Japanese font (Windows: Yu Mincho, in the optional feature \"Japanese Supplemental Fonts\"; Debian and Ubuntu: `{install}`), or name a folder that has one with --font-path",
        "日本語フォントをインストールする（Windows はオプション機能「日本語補助フォント」の游明朝、Debian・Ubuntu は `{install}`）か、フォントのあるフォルダーを --font-path で指定してください"
    )
}

/// `key` is where the characters stand in the project file, if they do.
fn no_glyph(key: Option<&String>, characters: &[String], has_japanese: bool) -> Problem {
    let fix = if has_japanese {
        text!(
            "use another character, or name a folder with a font that has it (such as IPAmj Mincho or Noto CJK) with --font-path",
            "別の文字に置き換えるか、その文字を含むフォント（IPAmj明朝など）のあるフォルダーを --font-path で指定してください"
        )
    } else {
        get_a_font()
    };
    let characters = some_of(characters);
    let cause = text!(
        "no font has {characters}, of those that may be embedded in a PDF",
        "PDF に埋め込めるどのフォントにも、文字 {characters} がありません"
    );
    Problem::new(cause, fix).at(key.map_or_else(|| text!("a name in a table", "表の中の名前"), Text::verbatim))
}
