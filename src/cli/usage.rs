//! Help and usage errors. clap has its own words only in English, and breaks lines only at spaces.

use std::error::Error as _;
use std::ffi::OsString;
use std::num::{ParseFloatError, ParseIntError};

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, FromArgMatches};
use unicode_width::UnicodeWidthStr;

use super::{Arguments, Status, console, language};
use crate::base::error::Problem;
use crate::base::text::{Language, Text};
use crate::report::terminal::width::{self, wrapped};

/// The longer of two that begin alike comes first.
const CLAPS_WORDS: [(&str, &str); 14] = [
    ("Usage:", "使い方:"),
    ("Commands:", "コマンド:"),
    ("Arguments:", "引数:"),
    ("Options:", "オプション:"),
    ("[OPTIONS]", "[オプション]"),
    ("<COMMAND>", "<コマンド>"),
    ("[default: ", "[既定: "),
    ("[possible values: ", "[指定できる値: "),
    (
        "Print this message or the help of the given subcommand(s)",
        "このヘルプ、または指定したコマンドのヘルプを表示します",
    ),
    ("Print help for the subcommand(s)", "ヘルプを表示するコマンド"),
    ("Print help (see more with '--help')", "ヘルプを表示します（詳しくは --help）"),
    ("Print help (see a summary with '-h')", "ヘルプを表示します（要約は -h）"),
    ("Print help", "ヘルプを表示します"),
    ("Print version", "バージョンを表示します"),
];

/// The arguments, or the status with which to end after help or a usage error was printed.
pub fn parse(words: Vec<OsString>) -> Result<Arguments, Status> {
    let is_english = language::current() == Language::En;
    let command = if is_english { Arguments::command() } else { Arguments::command().term_width(0) };
    let parsed = command.try_get_matches_from(words).and_then(|matches| Arguments::from_arg_matches(&matches));
    parsed.map_err(|error| {
        match error.kind() {
            _ if is_english => drop(error.print()),
            ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => console::print(&japanese_help(&error)),
            ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => console::print_to_stderr(&japanese_help(&error)),
            _ => console::error(&problem(&error).into()),
        }
        if error.use_stderr() { Status::Failed } else { Status::Passed }
    })
}

fn japanese(claps: &str) -> String {
    CLAPS_WORDS.iter().fold(claps.to_owned(), |text, (english, japanese)| text.replace(english, japanese))
}

/// A description goes on under its own start. An example stays whole, so that it can be copied.
fn japanese_help(help: &clap::Error) -> String {
    let columns = width::of(std::io::stdout()).unwrap_or(100);
    let line = |line: &str| match line.rfind("  ") {
        _ if line.starts_with("  tsuriai ") => format!("{line}\n"),
        Some(gap) => {
            let (lead, description) = line.split_at(gap + 2);
            wrapped(lead, description, lead.width(), Some(columns))
        }
        None => wrapped("", line, 0, Some(columns)),
    };
    japanese(&help.render().to_string()).lines().map(line).collect()
}

/// Its English is clap's own message.
fn problem(error: &clap::Error) -> Problem {
    let part = |kind| error.get(kind).map(ToString::to_string).filter(|part| !part.is_empty());
    let [argument, value] =
        [ContextKind::InvalidArg, ContextKind::InvalidValue].map(|kind| part(kind).unwrap_or_default());
    let cause = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            format!("`{}` というコマンドはありません", part(ContextKind::InvalidSubcommand).unwrap_or_default())
        }
        ErrorKind::MissingSubcommand => "コマンドが指定されていません".into(),
        ErrorKind::UnknownArgument => format!("引数 `{argument}` はここでは使えません"),
        ErrorKind::MissingRequiredArgument => format!("必要な引数 {argument} が指定されていません"),
        ErrorKind::InvalidValue if value.is_empty() => format!("`{argument}` に値が指定されていません"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            format!("`{argument}` に `{value}` は指定できません")
        }
        ErrorKind::ArgumentConflict => match part(ContextKind::PriorArg).filter(|prior| *prior != argument) {
            Some(prior) => format!("`{argument}` は `{prior}` と同時には指定できません"),
            None => format!("`{argument}` が 2 回以上指定されています"),
        },
        ErrorKind::InvalidUtf8 => "引数に、文字として読めないバイトがあります".into(),
        _ => format!("`{argument}` の指定のしかたが正しくありません"),
    };
    let suggested = [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    let fixes = [
        // clap lists the likeliest last.
        suggested
            .into_iter()
            .find_map(part)
            .map(|meant| format!("`{}` の誤りではありませんか", meant.rsplit(", ").next().unwrap_or_default())),
        part(ContextKind::ValidValue).map(|valid| format!("次のいずれかを指定してください: {valid}")),
        error.source().map(value_fix),
        Some("使い方は --help で表示できます".into()),
    ];
    let usage = part(ContextKind::Usage).map(|usage| format!("\n  {}", japanese(&usage))).unwrap_or_default();
    let fix = fixes.into_iter().flatten().collect::<Vec<_>>().join("。") + &usage;
    Problem::new(Text { en: error.to_string(), ja: cause }, Text { en: "try --help".into(), ja: fix })
}

/// Our own value parsers already speak the terminal's language.
fn value_fix(source: &(dyn std::error::Error + 'static)) -> String {
    match source.to_string() {
        _ if source.is::<ParseIntError>() => "0 以上の整数を半角数字で指定してください".into(),
        _ if source.is::<ParseFloatError>() => "数値を半角数字で指定してください".into(),
        claps if claps.is_ascii() => "指定できる範囲の値にしてください".into(),
        ours => ours,
    }
}
