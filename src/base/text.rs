//! Sentences in both languages.

use std::fmt::Display;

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
    /// `ja` or `en`.
    pub fn of_code(code: &str) -> Option<Self> {
        match code {
            "ja" => Some(Self::Ja),
            "en" => Some(Self::En),
            _ => None,
        }
    }

    pub fn pick<T>(self, en: T, ja: T) -> T {
        match self {
            Self::En => en,
            Self::Ja => ja,
        }
    }
}

/// A result holds both languages, so that it does not depend on the one that is printed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Text {
    pub en: String,
    pub ja: String,
}

/// What stands between a statement and its hint. It is part of the sentence, so it survives being quoted in another.
fn hint_mark(language: Language) -> &'static str {
    language.pick(" Hint: ", " ヒント：")
}

impl Text {
    /// Adds what only the program's user needs, such as the key to give. The terminal and `result.json` show it.
    /// The report, which a reviewer reads, has the [`Self::statement`] alone.
    pub fn with_hint(self, hint: Self) -> Self {
        let add = |language: Language| {
            let (own, mark) = (self.get(language), hint_mark(language));
            format!("{own}{}{}", if own.contains(mark) { " " } else { mark }, hint.get(language))
        };
        Self { en: add(Language::En), ja: add(Language::Ja) }
    }

    /// A text of `language` without its hint.
    pub fn statement(text: &str, language: Language) -> &str {
        text.rsplit_once(hint_mark(language)).map_or(text, |(statement, _)| statement)
    }

    pub fn get(&self, language: Language) -> &str {
        language.pick(&self.en, &self.ja)
    }

    /// What no language changes: a key, a name, a number or a line of YAML. Never a sentence.
    pub fn verbatim(words: impl Display) -> Self {
        let words = words.to_string();
        Self { ja: words.clone(), en: words }
    }

    /// `parts` in a row, with `between` between them.
    pub fn join(parts: impl IntoIterator<Item = Self>, between: &Self) -> Self {
        let (en, ja): (Vec<String>, Vec<String>) = parts.into_iter().map(|part| (part.en, part.ja)).unzip();
        Self { en: en.join(&between.en), ja: ja.join(&between.ja) }
    }
}

/// What `text!` can put into a sentence: a `Text` in the sentence's language, and anything else as it prints.
pub trait Phrase {
    fn phrase(&self, language: Language) -> &dyn Display;
}

impl Phrase for Text {
    fn phrase(&self, language: Language) -> &dyn Display {
        language.pick(&self.en, &self.ja)
    }
}

impl<T: Display> Phrase for T {
    fn phrase(&self, _: Language) -> &dyn Display {
        self
    }
}

/// `text!("English {name}", "日本語 {name}")`; both are format strings.
///
/// Further arguments are `name = value`, or a variable's bare name. One that is itself a `Text` goes into
/// each sentence in that sentence's language: `text!("{fix}; or {n}", "{fix}。または {n}", fix, n = line + 1)`.
macro_rules! text {
    ($en:literal, $ja:literal $(,)?) => {
        $crate::base::text::Text { en: format!($en), ja: format!($ja) }
    };
    ($en:literal, $ja:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        match ($(&$crate::base::text::text!(@value $name $($value)?),)+) {
            ($($name,)+) => $crate::base::text::Text {
                en: $crate::base::text::text!(@sentence En $en $($name)+),
                ja: $crate::base::text::text!(@sentence Ja $ja $($name)+),
            },
        }
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    (@sentence $language:ident $sentence:literal $($name:ident)+) => {{
        #[allow(unused_imports)]
        use $crate::base::text::Phrase as _;
        // One language may have no use for a phrase, such as a plural.
        $(#[allow(unused_variables)]
        let $name = $name.phrase($crate::base::text::Language::$language);)+
        format!($sentence)
    }};
}
pub(crate) use text;

#[cfg(test)]
mod tests {
    use super::{Language, Text};

    #[test]
    fn a_hint_stays_out_of_the_statement_even_inside_another_sentence() {
        let inner = text!("not checked.", "検定していない。").with_hint(text!("Give `a`.", "a を指定してください。"));
        let outer = text!("X: {inner}", "X：{inner}", inner).with_hint(text!("See `b`.", "b を参照してください。"));
        assert_eq!(outer.en, "X: not checked. Hint: Give `a`. See `b`.");
        assert_eq!(Text::statement(&outer.en, Language::En), "X: not checked.");
        assert_eq!(Text::statement(&outer.ja, Language::Ja), "X：検定していない。");
    }

    #[test]
    fn a_text_goes_into_a_sentence_in_that_sentences_language() {
        let (what, ratio) = (text!("drift", "層間変形"), 0.256);
        let both = text!("{what} {ratio:.2} in row {row}", "{row} 行目の{what} {ratio:.2}", what, row = 1 + 2);
        assert_eq!((both.en.as_str(), both.ja.as_str()), ("drift 0.26 in row 3", "3 行目の層間変形 0.26"));
    }
}
