//! The reader's findings in words.

mod faults;
mod notes;

use super::findings::{Finding, Subject};
use crate::base::text::{Language, Text};

/// How many members a message names.
const MAX_NAMED: usize = 12;

impl<Kind> Finding<Kind> {
    /// What it concerns, with lines: `2FL Y1 X1-X2 (2G1, StbGirder 12), line 80; …`. Empty if that is the whole file.
    pub fn subjects_text(&self) -> Text {
        let list = |language: Language| {
            let one = |Subject { label, line }: &Subject| {
                let line = language.pick(format!("line {line}"), format!("{line} 行目"));
                if label.is_empty() { line } else { format!("{label}{}{line}", language.pick(", ", " ")) }
            };
            let mut named: Vec<String> = self.subjects.iter().take(MAX_NAMED).map(one).collect();
            if let more @ 1.. = self.subjects.len().saturating_sub(MAX_NAMED) {
                named.push(language.pick(format!("and {more} more"), format!("ほか {more} 件")));
            }
            named.join(language.pick("; ", "、"))
        };
        Text { en: list(Language::En), ja: list(Language::Ja) }
    }

    /// `sentence`, followed by the subjects if any of them has a name.
    fn naming_subjects(&self, sentence: Text) -> Text {
        if self.subjects.iter().all(|subject| subject.label.is_empty()) {
            return sentence;
        }
        let subjects = self.subjects_text();
        Text { en: format!("{}: {}", sentence.en, subjects.en), ja: format!("{}：{}", sentence.ja, subjects.ja) }
    }
}
