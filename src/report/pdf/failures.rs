//! Why minijinja or Typst made no report. Both speak only English, so the Japanese names the kind of fault.

use std::process::Output;

use minijinja::ErrorKind;

use super::{MAIN_FILE, Source};
use crate::base::error::{DETAILS_IN_ENGLISH, Problem};
use crate::base::text::{Text, text};

const MAX_QUOTED_LETTERS: usize = 160;

/// Words of Typst's commonest messages. The first that fits is taken.
const TYPST_FAULTS: [(&str, &str); 12] = [
    ("decode image", "画像が壊れています"),
    ("parse SVG", "SVG 画像が壊れています"),
    ("packages", "Typst のパッケージは使えません"),
    ("unknown variable", "定義されていない名前があります"),
    ("unclosed", "かっこや引用符が閉じていません"),
    ("file not found", "ファイルがありません"),
    ("project root", "作業フォルダーの外のファイルは読めません"),
    ("does not exist in the document", "参照先のラベルがありません"),
    ("argument", "引数に過不足があります"),
    (", found ", "値の型が違います"),
    ("expected", "構文に誤りがあります"),
    ("PDF/A", "PDF/A で使えない内容があります"),
];

pub fn of_template(error: &minijinja::Error) -> Text {
    let japanese = match error.kind() {
        ErrorKind::SyntaxError | ErrorKind::BadEscape => "構文が正しくありません",
        ErrorKind::UndefinedError => "定義されていない値を使っています",
        ErrorKind::TemplateNotFound | ErrorKind::BadInclude => "読み込むテンプレートがありません",
        ErrorKind::UnknownFilter | ErrorKind::UnknownTest | ErrorKind::UnknownFunction | ErrorKind::UnknownMethod => {
            "存在しないフィルターや関数を使っています"
        }
        ErrorKind::TooManyArguments | ErrorKind::MissingArgument => "引数に過不足があります",
        _ => "この値にはできない操作です",
    };
    let (kind, detail) = (error.kind(), error.detail().map(|detail| format!(": {detail}")).unwrap_or_default());
    text!("the template fails: {kind}{detail}", "テンプレートに誤りがあります。{japanese}{DETAILS_IN_ENGLISH}")
}

pub fn of_typst(output: &Output, source: &Source) -> Problem {
    let (status, messages) = (output.status, String::from_utf8_lossy(&output.stderr));
    let messages = messages.trim_end();
    let fault = TYPST_FAULTS.iter().find(|(english, _)| messages.contains(english));
    let fault = fault.map(|(_, japanese)| format!("。{japanese}")).unwrap_or_default();
    let place = first_place(messages, source).unwrap_or_default();
    Problem::new(
        text!(
            "Typst made no PDF ({status}):\n{messages}",
            "Typst が PDF を作成できませんでした{fault}{DETAILS_IN_ENGLISH}{place}"
        ),
        text!(
            "check your templates and the logo, and that an external Typst is version 0.15; --keep-source keeps the source, and --no-pdf skips the PDF",
            "テンプレートとロゴ、外部の Typst ならバージョンが 0.15 であることを確認してください。--keep-source でソースを残せます。--no-pdf では PDF を省略します"
        ),
    )
}

/// The first line of the source that the messages name. The bundled Typst and an external one both write `FILE:LINE`.
fn first_place(messages: &str, source: &Source) -> Option<String> {
    let after_name = messages.split_once(&format!("{MAIN_FILE}:"))?.1;
    let number: usize = after_name.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
    let (_, bytes) = source.iter().find(|(name, _)| name == MAIN_FILE)?;
    let line = str::from_utf8(bytes).ok()?.lines().nth(number.checked_sub(1)?)?;
    let quoted: String = line.trim().chars().take(MAX_QUOTED_LETTERS).collect();
    Some(format!("\n    {MAIN_FILE}、{number} 行目: `{quoted}`"))
}
