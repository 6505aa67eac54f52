//! The project file as YAML: the one place that uses serde_yaml.

mod complaints;
mod conform;
pub mod flow;
mod forms;
mod hints;
mod key;
mod merge;
pub mod spellings;
mod tree;
mod unused;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;

pub use conform::Fault;
pub use key::Key;
use tree::Node;

use crate::base::error::{DETAILS_IN_ENGLISH, Problem};
use crate::base::notice::Notice;
use crate::base::text::text;

pub const MAX_BYTES: u64 = 2_000_000;

/// A parsed file that can still say on which line each key stands.
pub struct Document {
    text: String,
    root: Node,
}

/// What could be read of a document, and all that is wrong with it.
pub struct Conformed<T> {
    /// Present even after faults where possible, so that later checks can run too.
    pub value: Option<T>,
    pub faults: Vec<Fault>,
    /// Keys whose value had to be left out or made up.
    pub invalid_keys: Vec<Key>,
    /// What was typed but is not used.
    pub warnings: Vec<Notice>,
}

impl Document {
    pub fn parse(text: String) -> Result<Self, Problem> {
        hints::refuse_deep_brackets(&text)?;
        match tree::parse(&text) {
            Ok(root) if root.is_map() => Ok(Self { text, root }),
            Ok(_) => Err(hints::typing_slip(&text, 1).unwrap_or_else(|| {
                Problem::new(
                    text!(
                        "the file holds no keys",
                        "ファイルに「キー: 値」の記述がなく、プロジェクトファイルではありません"
                    ),
                    text!(
                        "start from `tsuriai init DIR`, which writes a project that runs",
                        "`tsuriai init フォルダー名` が作るひな形から始めてください"
                    ),
                )
            })),
            Err(error) => Err(hints::explain(&text, &error)),
        }
    }

    /// The top-level `format`, if it is a whole number.
    pub fn format(&self) -> Option<i64> {
        self.root.find(&Key::root().child("format"))?.as_integer()
    }

    /// The value at `key` as it is spelt, if it is a single one.
    pub fn scalar(&self, key: &Key) -> Option<&str> {
        match &self.root.find(key)?.content {
            tree::Content::Scalar(_, text) => Some(text),
            _ => None,
        }
    }

    /// Checks the whole document against the schema of `T`, then reads it.
    pub fn read<T: DeserializeOwned + JsonSchema>(&self) -> Conformed<T> {
        let mut schema = schemars::schema_for!(T).to_value();
        spellings::add_to(&mut schema);
        let source = unused::Source::new(&self.text);
        let mut walk = conform::Walk::new(&schema, &source);
        let value = walk.conform(&self.root, &schema, &Key::root()).map(serde_yaml::from_value::<T>);
        if let Some(Err(error)) = &value
            && walk.faults.is_empty()
        {
            walk.fault(
                &Key::root(),
                text!("{error}", "読み取れない値があります{DETAILS_IN_ENGLISH}"),
                text!(
                    "compare the value with the project file's manual page",
                    "マニュアルのプロジェクトファイルの説明と見比べてください"
                ),
            );
        }
        // Each fault's line costs another reading of the text.
        walk.faults.truncate((10 * MAX_BYTES as usize / self.text.len().max(1)).max(20));
        Conformed {
            value: value.and_then(Result::ok),
            faults: walk.faults,
            invalid_keys: walk.invalid_keys,
            warnings: walk.warnings,
        }
    }

    /// The line of `key`, or of the nearest key above it that the file has.
    pub fn line(&self, key: &Key) -> Option<usize> {
        tree::line(&self.text, self.root.nearest_mark(key))
    }

    pub fn line_of(&self, fault: &Fault) -> Option<usize> {
        fault.mark.map_or_else(|| self.line(&fault.key), |mark| tree::line(&self.text, mark))
    }

    /// The map at `key`; empty if there is none.
    pub fn entries(&self, key: &Key) -> flow::Entries {
        self.root.find(key).map(flow::entries).unwrap_or_default()
    }

    /// Every name and value, with the key at which it stands.
    pub fn texts(&self) -> Vec<(Key, String)> {
        let mut found = Vec::new();
        self.root.texts(&Key::root(), &mut found);
        found
    }
}
