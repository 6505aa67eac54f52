//! Sentences in both of the report's languages.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The language of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    /// Japanese.
    Ja,
    /// English.
    En,
}

impl Language {
    pub fn pick<T>(self, en: T, ja: T) -> T {
        match self {
            Self::En => en,
            Self::Ja => ja,
        }
    }
}

/// A result holds both languages, so that it does not depend on the one that is printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Text {
    pub en: String,
    pub ja: String,
}

impl Text {
    pub fn get(&self, language: Language) -> &str {
        language.pick(&self.en, &self.ja)
    }
}

/// `text!("English {name}", "日本語 {name}")`; both are format strings.
macro_rules! text {
    ($en:literal, $ja:literal $(,)?) => {
        $crate::base::text::Text { en: format!($en), ja: format!($ja) }
    };
}
pub(crate) use text;

/// A warning, or something that was not checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Notice {
    /// The kind, then what it concerns: `falling-branch/X+/3F`. The designer's comments refer to it.
    pub id: String,
    pub message: Text,
    /// Whether it could hide a failure, so that nothing passes until the designer has commented on it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub needs_answer: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
}

impl Notice {
    pub fn new(kind: &str, subjects: &[&str], message: Text) -> Self {
        let id = [&[kind], subjects].concat().join("/");
        Self { id, message, needs_answer: false, comment: None }
    }

    /// A warning that could hide a failure. Its message gives the place, the cause and the remedy.
    pub fn doubt(kind: &str, subjects: &[&str], message: Text) -> Self {
        Self { needs_answer: true, ..Self::new(kind, subjects, message) }
    }

    /// Whether it still keeps the verdict from `ok`.
    pub fn is_unanswered(&self) -> bool {
        self.needs_answer && self.comment.as_ref().is_none_or(|comment| comment.trim().is_empty())
    }
}
