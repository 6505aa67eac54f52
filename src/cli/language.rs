//! The language of the terminal: `--lang`, then the project's, then the system's.

use std::ffi::OsString;
use std::sync::{PoisonError, RwLock};

use crate::base::text::Language;

#[derive(Clone, Copy)]
struct Choices {
    flag: Option<Language>,
    project: Option<Language>,
    system: Language,
}

/// One choice holds for the whole run, since clap's help and value parsers can be handed nothing.
static CHOICES: RwLock<Choices> = RwLock::new(Choices { flag: None, project: None, system: Language::En });

/// `text!`, in the terminal's language.
macro_rules! say {
    ($($sentences:tt)*) => {
        $crate::base::text::text!($($sentences)*).get($crate::cli::language::current()).to_owned()
    };
}
pub(super) use say;

/// Comes before the arguments are parsed, so that help and usage errors follow `--lang` too.
pub fn start(arguments: &[OsString]) {
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let system = of_system(variable, sys_locale::get_locale);
    change(|choices| *choices = Choices { flag: flag_among(arguments), project: None, system });
}

pub fn follow_project(language: Option<Language>) {
    change(|choices| choices.project = language);
}

pub fn insist_on(language: Language) {
    change(|choices| choices.flag = Some(language));
}

pub fn flag() -> Option<Language> {
    choices().flag
}

pub fn current() -> Language {
    let Choices { flag, project, system } = choices();
    flag.or(project).unwrap_or(system)
}

fn choices() -> Choices {
    *CHOICES.read().unwrap_or_else(PoisonError::into_inner)
}

fn change(change: impl FnOnce(&mut Choices)) {
    change(&mut CHOICES.write().unwrap_or_else(PoisonError::into_inner));
}

fn flag_among(arguments: &[OsString]) -> Option<Language> {
    let words: Vec<&str> =
        arguments.iter().map(|word| word.to_str().unwrap_or_default()).take_while(|word| *word != "--").collect();
    (0..words.len()).rev().find_map(|at| match words[at] {
        "--lang" => Language::of_code(words.get(at + 1)?),
        word => Language::of_code(word.strip_prefix("--lang=")?),
    })
}

/// As gettext chooses: the list in `LANGUAGE` comes first, unless the locale is plain C.
/// Windows sets none of these variables, and is asked for the user's language.
fn of_system(variable: impl Fn(&str) -> Option<String>, of_user: impl FnOnce() -> Option<String>) -> Language {
    let code = |locale: &str| locale.split(['_', '-', '.', '@']).next().unwrap_or_default().to_lowercase();
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(&variable);
    let list = variable("LANGUAGE").filter(|_| !matches!(locale.as_deref(), Some("C" | "POSIX")));
    list.and_then(|list| list.split(':').find_map(|locale| Language::of_code(&code(locale))))
        .or_else(|| Language::of_code(&code(&locale.or_else(of_user)?)))
        .unwrap_or(Language::En)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_system_s_language_is_found_as_gettext_finds_it() {
        let cases = [
            ("LANG=ja_JP.UTF-8", None, Language::Ja),
            ("LANG=ja_JP.UTF-8 LC_MESSAGES=en_US", None, Language::En),
            ("LC_ALL=ja_JP.eucJP LC_MESSAGES=en_US", None, Language::Ja),
            ("LANG=en_US.UTF-8 LANGUAGE=fr:ja:en", None, Language::Ja),
            ("LC_ALL=C LANGUAGE=ja", Some("ja-JP"), Language::En),
            ("LANG=jam_JM", None, Language::En),
            ("", Some("ja-JP"), Language::Ja),
            ("", Some("de-DE"), Language::En),
            ("", None, Language::En),
        ];
        for (variables, user, expected) in cases {
            let variable = |name: &str| {
                variables.split(' ').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('=')).map(String::from)
            };
            assert_eq!(of_system(variable, || user.map(String::from)), expected, "{variables} {user:?}");
        }
    }
}
