//! Failures as the user reads them: file, place, cause and fix.

use std::fmt;
use std::io::{self, ErrorKind};

use super::name_runs;
use super::text::{Language, Text, text};

pub type Result<T> = std::result::Result<T, Error>;

/// Ends a Japanese cause whose English quotes a library, which speaks nothing else.
pub const DETAILS_IN_ENGLISH: &str = "（英語の詳細は --lang en で表示できます）";

/// One thing that is wrong with the input or the surroundings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file at fault, as the user would type it.
    pub file: Option<String>,
    /// The line, cell or key in that file.
    pub place: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub fix: String,
    japanese: Box<Japanese>,
}

/// A problem's words in Japanese. Its public fields hold the English.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Japanese {
    place: Option<String>,
    cause: String,
    fix: String,
}

impl Problem {
    pub(crate) fn new(cause: Text, fix: Text) -> Self {
        // Every error that a unit test provokes is also a test of its Japanese.
        #[cfg(test)]
        assert_eq!([&cause, &fix].map(|text| super::english::english_in(&text.ja)), [None, None]);
        Self {
            file: None,
            place: None,
            cause: cause.en,
            fix: fix.en,
            japanese: Box::new(Japanese { place: None, cause: cause.ja, fix: fix.ja }),
        }
    }

    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    pub(crate) fn at(mut self, place: Text) -> Self {
        (self.place, self.japanese.place) = (Some(place.en), Some(place.ja));
        self
    }

    /// A key of the project file, or an option of the command line.
    pub(crate) fn at_key(self, key: impl fmt::Display) -> Self {
        self.at(Text::verbatim(key))
    }

    /// Lines count from 1.
    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(text!("line {line}", "{line} 行目"))
    }

    pub(crate) fn place_text(&self) -> Option<Text> {
        self.place.clone().zip(self.japanese.place.clone()).map(|(en, ja)| Text { en, ja })
    }

    pub(crate) fn cause_text(&self) -> Text {
        Text { en: self.cause.clone(), ja: self.japanese.cause.clone() }
    }

    pub(crate) fn fix_text(&self) -> Text {
        Text { en: self.fix.clone(), ja: self.japanese.fix.clone() }
    }

    /// Gives a new cause, which may be made of the old one.
    pub(crate) fn amend_cause(mut self, amend: impl FnOnce(Text) -> Text) -> Self {
        Text { en: self.cause, ja: self.japanese.cause } = amend(self.cause_text());
        self
    }

    /// Gives a new fix, which may be made of the old one.
    pub(crate) fn amend_fix(mut self, amend: impl FnOnce(Text) -> Text) -> Self {
        Text { en: self.fix, ja: self.japanese.fix } = amend(self.fix_text());
        self
    }

    /// The whole message, as it is printed.
    pub(crate) fn message(&self) -> Text {
        let body =
            text!("{cause}\n  fix: {fix}", "{cause}\n  対処: {fix}", cause = self.cause_text(), fix = self.fix_text());
        let location: Vec<Text> =
            [self.file.as_ref().map(Text::verbatim), self.place_text()].into_iter().flatten().collect();
        if location.is_empty() {
            return body;
        }
        text!("{location}: {body}", "{location}: {body}", location = Text::join(location, &text!(", ", "、")), body)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().get(Language::En))
    }
}

/// Everything that stopped a run: one problem or many.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    pub(crate) problems: Vec<Problem>,
}

impl Error {
    /// The problems, in the order in which they were found. Never empty.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Names `file` in each problem that names none.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        for problem in &mut self.problems {
            problem.file.get_or_insert_with(|| file.to_string());
        }
        self
    }

    /// `Ok` only if there is nothing to report.
    pub(crate) fn unless_empty(problems: Vec<Problem>) -> Result<()> {
        if problems.is_empty() { Ok(()) } else { Err(Self { problems }) }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

/// Why the system refused. Its own words are English, or whatever Windows speaks.
pub fn io_reason(error: &io::Error) -> Text {
    const SHARING_OR_LOCK_VIOLATION: [i32; 2] = [32, 33];
    let code = error.raw_os_error();
    let reason = match error.kind() {
        _ if cfg!(windows) && code.is_some_and(|code| SHARING_OR_LOCK_VIOLATION.contains(&code)) => {
            "別のプログラムが使用中です"
        }
        ErrorKind::NotFound => "見つかりません",
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "アクセスが拒否されました",
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "ディスクの空き容量が足りません",
        ErrorKind::FileTooLarge => "ファイルが大きすぎます",
        ErrorKind::IsADirectory => "同じ名前のフォルダーがあります",
        ErrorKind::NotADirectory | ErrorKind::AlreadyExists => "フォルダーのはずの場所にファイルがあります",
        ErrorKind::InvalidFilename | ErrorKind::InvalidInput => "名前が長すぎるか、使えない文字を含んでいます",
        ErrorKind::UnexpectedEof => "ファイルが途中で終わっています",
        ErrorKind::OutOfMemory => "メモリーが足りません",
        ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => "別のプログラムが使用中です",
        ErrorKind::NetworkDown
        | ErrorKind::NetworkUnreachable
        | ErrorKind::HostUnreachable
        | ErrorKind::StaleNetworkFileHandle
        | ErrorKind::TimedOut => "ネットワーク上のフォルダーに接続できません",
        // Japanese Windows has words of its own.
        _ if code.is_some() && !error.to_string().is_ascii() => return Text::verbatim(error),
        _ => &format!("入出力エラーです{DETAILS_IN_ENGLISH}"),
    };
    let code = code.map(|code| format!("（OS のエラー番号 {code}）")).unwrap_or_default();
    text!("{error}", "{reason}{code}")
}

/// The valid name most like `typed`, if any is close enough to be what was meant.
pub fn nearest<'a>(typed: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    valid
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&typed, &name.to_lowercase()), name))
        .filter(|(likeness, _)| *likeness > 0.7)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, name)| name)
}

/// A fix for a name that is not among `valid`: the nearest one, then the choice.
pub fn choose_from<'a>(typed: &str, valid: impl IntoIterator<Item = &'a str>) -> Text {
    let valid: Vec<&str> = valid.into_iter().collect();
    let choice = some_of(&valid);
    match nearest(typed, valid.iter().copied()) {
        Some(name) => {
            text!(
                "did you mean `{name}`? Valid here: {choice}",
                "`{name}` の誤りではありませんか。指定できるもの: {choice}"
            )
        }
        None if valid.is_empty() => text!(
            "remove it: nothing is defined that it could name",
            "指定できるものが定義されていないので、削除してください"
        ),
        None => text!("use one of: {choice}", "次のいずれかを指定してください: {choice}"),
    }
}

/// Names for a message: a long run as `1F–25F`, and cut short where there are still very many.
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    const MAX_LISTED: usize = 24;
    let shown: Vec<&[_]> = name_runs::of(names).take(MAX_LISTED).collect();
    let listed = name_runs::listed(shown.iter().copied());
    match names.len() - shown.iter().map(|run| run.len()).sum::<usize>() {
        0 => listed,
        more => format!("{listed}, … (+{more})"),
    }
}
