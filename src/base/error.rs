//! Failures as the user reads them: file, place, cause and fix.

use std::fmt;

use super::text::Text;

pub type Result<T> = std::result::Result<T, Error>;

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
    pub(crate) japanese: Box<Japanese>,
}

/// A problem's words in Japanese. Its public fields hold the English.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Japanese {
    pub cause: String,
    pub fix: String,
}

impl Problem {
    pub(crate) fn new(cause: impl Into<Text>, fix: impl Into<Text>) -> Self {
        let (cause, fix) = (cause.into(), fix.into());
        Self {
            file: None,
            place: None,
            cause: cause.en,
            fix: fix.en,
            japanese: Box::new(Japanese { cause: cause.ja, fix: fix.ja }),
        }
    }

    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    pub(crate) fn at(mut self, place: impl Into<String>) -> Self {
        self.place = Some(place.into());
        self
    }

    /// Lines count from 1.
    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format!("line {line}"))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location: Vec<&str> = [&self.file, &self.place].into_iter().flatten().map(String::as_str).collect();
        if !location.is_empty() {
            write!(f, "{}: ", location.join(", "))?;
        }
        write!(f, "{}\n  fix: {}", self.cause, self.fix)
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
pub fn choose_from<'a>(typed: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let valid: Vec<&str> = valid.into_iter().collect();
    match nearest(typed, valid.iter().copied()) {
        Some(name) => format!("did you mean `{name}`? Valid here: {}", some_of(&valid)),
        None if valid.is_empty() => "remove it: nothing is defined that it could name".into(),
        None => format!("use one of: {}", some_of(&valid)),
    }
}

/// Names for a message, cut short where there are very many.
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    const MAX_LISTED: usize = 24;
    let shown: Vec<&str> = names.iter().take(MAX_LISTED).map(AsRef::as_ref).collect();
    match names.len().saturating_sub(MAX_LISTED) {
        0 => shown.join(", "),
        more => format!("{}, … (+{more})", shown.join(", ")),
    }
}
