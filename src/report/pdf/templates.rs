//! The templates, built in or the office's own, and what they can call.
//!
//! Every `{{ value }}` is written as one Typst expression: text as a string, a number as its printed
//! digits, a two-language text in the report's language and without its hint, and nothing as a dash.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Value, ValueKind};
use minijinja::{Environment, Error, ErrorKind, UndefinedBehavior};

use super::{failures, literal};
use crate::base::error::{Problem, choose_from, io_reason};
use crate::base::text::{Language, Text, text};
use crate::base::{encoding, input, name_runs, rounding};

const EXTENSION: &str = ".typ.j2";
const MAX_BYTES: u64 = 2_000_000;

macro_rules! built_in {
    ($($name:literal,)*) => {
        [$((concat!($name, ".typ.j2"), include_str!(concat!("../../../templates/", $name, ".typ.j2")))),*]
    };
}

pub const BUILT_IN: &[(&str, &str)] = &built_in![
    "report",
    "style",
    "parts",
    "cover",
    "summary",
    "remarks",
    "outline",
    "elevations",
    "policy",
    "scope",
    "accuracy",
    "materials",
    "input",
    "records",
    "frame-summary",
    "frame",
    "frame-model",
    "frame-members",
    "frame-pushovers",
    "frame-comparison",
    "energy-summary",
    "energy",
    "energy-case",
    "energy-trail",
    "energy-others",
    "energy-brief",
    "energy-dampers",
    "energy-remarks",
    "energy-matrix",
    "rare-summary",
    "rare",
    "time-history-summary",
    "time-history",
    "time-history-case",
    "frame-history-summary",
    "frame-history",
    "frame-history-case",
    "frame-history-ends",
    "damage-summary",
    "damage",
    "damage-case",
    "cycles",
    "column-bases-summary",
    "column-bases",
    "connections-summary",
    "connections",
    "charpy",
    "cyclic-test",
    "rocking-wall-summary",
    "rocking-wall",
    "monitoring-summary",
    "inspection",
    "inspection-sheet",
    "inspection-case",
    "inspection-method",
    "warnings",
    "findings",
    "basis",
    "symbols",
    "files",
    "sweep",
    "sweep-verdicts",
    "sweep-limits",
];

pub struct Templates {
    /// By name: the source, and the path of an override.
    sources: BTreeMap<String, (String, Option<String>)>,
}

pub struct Rendered {
    pub source: String,
    /// Every character of the values that went in.
    pub characters: BTreeSet<char>,
}

/// What a rendering has printed so far.
#[derive(Default)]
struct Printed {
    characters: BTreeSet<char>,
    /// By their math without its markup, which sorts them as a reader would.
    symbols: BTreeMap<(String, String), Value>,
    /// What `once` has been asked about.
    topics: BTreeSet<String>,
}

impl Templates {
    /// The built-in templates, with those in `overrides` in their place.
    pub fn load(overrides: Option<&Path>) -> Result<Self, Problem> {
        let mut sources: BTreeMap<_, _> =
            BUILT_IN.iter().map(|(name, source)| (name.to_string(), (source.to_string(), None))).collect();
        let Some(folder) = overrides else { return Ok(Self { sources }) };
        let refuse = |cause: Text| {
            Problem::new(
                cause,
                text!(
                    "`tsuriai templates DIR` writes the built-in templates, to start from",
                    "`tsuriai templates フォルダー名` で組込みのテンプレートを書き出し、それを元にしてください"
                ),
            )
            .in_file(folder.display())
        };
        let entries = std::fs::read_dir(folder).map_err(|error| {
            refuse(text!(
                "the template folder cannot be read: {error}",
                "テンプレートのフォルダーを読み込めません: {error}",
                error = io_reason(&error)
            ))
        })?;
        let mut own = BTreeMap::new();
        for entry in entries.flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.ends_with(EXTENSION) {
                let file = input::read(&entry.path(), MAX_BYTES)?;
                let text = encoding::decode(&file.bytes).map_err(|problem| problem.in_file(&file.shown))?;
                own.insert(name, (text, Some(file.shown)));
            }
        }
        // A misspelt name would leave the built-in template in place without a word.
        let is_used = |name: &str| sources.contains_key(name) || own.values().any(|(source, _)| source.contains(name));
        if let Some((name, (_, path))) = own.iter().find(|(name, _)| !is_used(name)) {
            let fix = choose_from(name, BUILT_IN.iter().map(|(name, _)| *name));
            return Err(Problem::new(
                text!(
                    "this replaces no built-in template, and no template includes it",
                    "同じ名前の組込みテンプレートがなく、どのテンプレートからも読み込まれていません"
                ),
                fix,
            )
            .in_file(path.as_deref().unwrap_or(name)));
        } else if own.is_empty() {
            return Err(refuse(text!(
                "the folder has no {EXTENSION} file",
                "フォルダーに {EXTENSION} ファイルがありません"
            )));
        }
        sources.extend(own);
        Ok(Self { sources })
    }

    pub fn render(&self, name: &str, context: Value, language: Language) -> Result<Rendered, Problem> {
        let printed = Arc::new(Mutex::new(Printed::default()));
        let rendered = || {
            let mut environment = environment(&printed, language)?;
            self.sources.iter().try_for_each(|(name, (source, _))| environment.add_template(name, source))?;
            environment.get_template(name)?.render(context)
        };
        let source = rendered().map_err(|error| self.explain(&error))?;
        let characters = std::mem::take(&mut lock(&printed).characters);
        Ok(Rendered { source, characters })
    }

    fn explain(&self, error: &Error) -> Problem {
        // The innermost error is the one in the included template.
        let mut error = error;
        while let Some(inner) = std::error::Error::source(error).and_then(|inner| inner.downcast_ref()) {
            error = inner;
        }
        let name = error.name().unwrap_or_default();
        let file = self.sources.get(name).and_then(|(_, path)| path.as_deref()).unwrap_or(name);
        Problem::new(
            failures::of_template(error),
            text!(
                "compare it with the built-in one, which `tsuriai templates DIR` writes",
                "`tsuriai templates フォルダー名` が書き出す組込みのテンプレートと見比べてください"
            ),
        )
        .in_file(file)
        .at_line(error.line().unwrap_or(1))
    }
}

fn lock(printed: &Mutex<Printed>) -> MutexGuard<'_, Printed> {
    printed.lock().unwrap_or_else(PoisonError::into_inner)
}

fn environment<'a>(printed: &Arc<Mutex<Printed>>, language: Language) -> Result<Environment<'a>, Error> {
    let mut environment = Environment::new();
    environment
        .set_syntax(SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true).build()?);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    let shared = Arc::clone(printed);
    environment
        .set_formatter(move |out, _, value| Ok(out.write_str(&expression(value, language, &mut lock(&shared))?)?));

    let printer = |print: fn(f64) -> String| {
        move |value: Option<f64>| {
            value.map_or(Value::from(()), |value| Value::from_safe_string(literal::number(&print(value))))
        }
    };
    environment.add_filter("given", printer(rounding::given));
    environment.add_filter("ratio", printer(rounding::ratio));
    environment.add_filter("denoised", |value: Option<f64>| value.map(rounding::denoised));
    environment.add_filter("margin", printer(rounding::margin));
    environment.add_filter("angle", printer(rounding::angle));
    environment.add_filter("short", printer(|value| rounding::short(value, rounding::REPORT_DIGITS)));
    environment.add_filter("step", printer(|step| format!("{step:.2}").trim_end_matches(".00").into()));
    environment.add_filter("digits", |value: Option<f64>, digits: usize| {
        value.map_or(Value::from(()), |value| {
            Value::from_safe_string(literal::number(&rounding::significant(value, digits.min(17))))
        })
    });
    environment.add_filter("runs", |names: Vec<String>| name_runs::listed(name_runs::of(&names)));
    environment.add_filter("plain", |text: String| Value::from_safe_string(literal::string(&text)));
    environment.add_filter("math", |math: String| Value::from_safe_string(format!("${math}$")));

    let shared = Arc::clone(printed);
    environment.add_function("equations", move |list: Vec<Value>| {
        let lines = list.iter().map(|equation| write_equation(equation, language, &mut lock(&shared)));
        Ok::<_, Error>(Value::from_safe_string(lines.collect::<Result<String, _>>()?))
    });
    let shared = Arc::clone(printed);
    environment.add_function("symbols_so_far", move || lock(&shared).symbols.values().cloned().collect::<Vec<_>>());
    let shared = Arc::clone(printed);
    environment.add_function("once", move |topic: String| lock(&shared).topics.insert(topic));
    Ok(environment)
}

fn expression(value: &Value, language: Language, printed: &mut Printed) -> Result<String, Error> {
    Ok(match value.kind() {
        _ if value.is_safe() => value.to_string(),
        ValueKind::None => literal::string("–"),
        ValueKind::Bool => value.is_true().to_string(),
        ValueKind::Number if value.is_integer() => literal::number(&value.to_string()),
        ValueKind::Number => literal::number(&rounding::reported(f64::try_from(value.clone())?)),
        ValueKind::String => {
            let text = value.as_str().unwrap_or_default();
            printed.characters.extend(text.chars());
            literal::text(text)
        }
        ValueKind::Map => {
            let words = value.get_attr(language.pick("en", "ja"))?;
            let statement = words.as_str().map(|words| Value::from(Text::statement(words, language)));
            expression(&statement.unwrap_or(words), language, printed)?
        }
        kind => {
            return Err(Error::new(
                ErrorKind::InvalidOperation,
                format!("a value of the kind `{kind}` cannot be printed"),
            ));
        }
    })
}

/// One `formula::Equation` as a call of the style's `equation`.
fn write_equation(equation: &Value, language: Language, printed: &mut Printed) -> Result<String, Error> {
    for symbol in equation.get_attr("uses")?.try_iter()? {
        let math = symbol.get_attr("math")?.to_string();
        let letters = math
            .replace("overline", "")
            .chars()
            .filter(|c| c.is_alphanumeric() || *c == '_')
            .collect::<String>()
            .to_lowercase();
        printed.symbols.insert((letters, math + &symbol.get_attr("en")?.to_string()), symbol);
    }
    let symbol = equation.get_attr("symbol")?;
    let mut text = |value: Value| expression(&value, language, printed);
    let unit = match (symbol.get_attr("unit")?, equation.get_attr("fraction")?.as_str()) {
        (unit, Some(fraction)) => Value::from(format!("{unit} ({fraction})")),
        (unit, None) => unit,
    };
    let (name, unit, mark) = (text(symbol.clone())?, text(unit)?, text(equation.get_attr("mark")?)?);
    let [in_symbols, in_numbers, result] = ["in_symbols", "in_numbers", "result"].map(|part| equation.get_attr(part));
    Ok(format!(
        "#equation({name}, ${}$, ${}$, ${}$, ${}$, {unit}, {mark})\n",
        symbol.get_attr("math")?,
        in_symbols?,
        in_numbers?,
        result?
    ))
}
