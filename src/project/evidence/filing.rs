//! Beam ends filed one story off. Drawings name a beam by its floor, and tsuriai by the story below that floor.

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::number;
use crate::base::text::{Text, text};
use crate::method::building::Story;
use crate::project::loader::tables::IgnoreKeys;
use crate::project::loader::{Key, Loader};
use crate::table::columns::STORY;
use crate::table::{Names, Table};

/// How a table of beam ends spreads over the stories.
pub struct Filing<'a> {
    stories: &'a [Story],
    has_ends: Vec<bool>,
    /// Names that are no story of the project, and no basement or penthouse.
    others: Vec<&'a str>,
    has_ignored_ends: bool,
}

impl<'a> Filing<'a> {
    pub fn of(table: &'a Table, rows: &[usize], stories: &'a [Story], ignore: &IgnoreKeys) -> Self {
        let names = Names::new(stories.iter().map(|story| story.name.as_str()));
        let ignored = Names::new(ignore.stories.iter().map(String::as_str));
        let mut filing =
            Self { stories, has_ends: vec![false; stories.len()], others: Vec::new(), has_ignored_ends: false };
        for name in rows.iter().filter_map(|row| table.label(*row, &STORY)) {
            match names.find(name) {
                Some(story) => filing.has_ends[story] = true,
                None if is_basement_or_penthouse(name) || filing.others.len() > 1 || filing.others.contains(&name) => {}
                None => {
                    filing.others.push(name);
                    filing.has_ignored_ends |= ignored.find(name).is_some();
                }
            }
        }
        filing
    }

    fn lacks_only_lowest(&self) -> bool {
        matches!(&self.has_ends[..], [false, above @ ..] if above.iter().all(|has_ends| *has_ends))
    }

    /// The remedy for an unknown story's name, if the table goes by floors. It must not lead to ignoring the roof.
    pub fn fix(&self) -> Option<Text> {
        let [roof] = self.others[..] else { return None };
        let floors = self.stories[1..].iter().map(|story| story.name.as_str()).chain([roof]);
        let pairs: Vec<String> =
            floors.zip(self.stories).map(|(floor, story)| format!("{floor}: {}", story.name)).collect();
        (self.lacks_only_lowest() || is_roof(roof)).then(|| {
            let foundation = if self.has_ends[0] { text!("take the foundation's beams out, and ", "基礎梁を表から除いたうえで、") } else { Text::default() };
            text!("the table seems to name each end by its floor, but an end belongs to the story below its floor: {foundation}give `table: {{file: …, rename: {{{pairs}}}}}`", "表では梁端を床の名前で分類しているようですが、梁端はその床の下の層に属します。{foundation}`table: {{file: …, rename: {{{pairs}}}}}` を指定してください", pairs = pairs.join(", "), foundation)
        })
    }

    pub fn warn(&self, loader: &mut Loader, key: &Key) {
        let (lowest, ignored) = (&self.stories[0].name, some_of(&self.others));
        let sign = if self.has_ignored_ends {
            text!("the ends of {ignored} are ignored", "{ignored} の梁端を除外している")
        } else if self.lacks_only_lowest() && self.stories.len() > 1 {
            text!("only the lowest story, {lowest}, has no ends", "最下層 {lowest} にだけ梁端がない")
        } else {
            return;
        };
        let (en, ja) = (sign.en, sign.ja);
        let message = text!(
            "In the table of beam ends, {en}, as if the ends were filed one story off. An end belongs to the story below its floor: the roof's beams to the top story, and those of the second floor to {lowest}.",
            "梁端の表で、{ja}。梁端の層が 1 層ずれているおそれがある。梁端はその床の下の層に属する（屋上の梁は最上層、2 階の梁は {lowest}）。",
        ).with_hint(text!("Check {key}.", "{key} を確認してください。"));
        loader.warn(Notice::doubt(NoticeKind::EndsOneStoryOff, &[&key.to_string()], message));
    }
}

fn letters(name: &str) -> String {
    let name = number::narrow(name).to_uppercase().replace(|c: char| c.is_ascii_digit(), "");
    name.trim_end_matches(['F', 'L', '階', '層', ' ']).into()
}

fn is_roof(name: &str) -> bool {
    matches!(letters(name).as_str(), "R" | "ROO" | "屋上" | "屋根")
}

fn is_basement_or_penthouse(name: &str) -> bool {
    matches!(letters(name).as_str(), "B" | "地下" | "P" | "PH" | "PHR" | "塔屋")
}
