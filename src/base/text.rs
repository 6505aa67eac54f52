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

/// A message that has no Japanese yet.
impl From<String> for Text {
    fn from(en: String) -> Self {
        Self { ja: en.clone(), en }
    }
}

impl From<&str> for Text {
    fn from(en: &str) -> Self {
        en.to_owned().into()
    }
}

impl From<&String> for Text {
    fn from(en: &String) -> Self {
        en.clone().into()
    }
}

/// `text!("English {name}", "日本語 {name}")`; both are format strings.
macro_rules! text {
    ($en:literal, $ja:literal $(,)?) => {
        $crate::base::text::Text { en: format!($en), ja: format!($ja) }
    };
}
pub(crate) use text;
