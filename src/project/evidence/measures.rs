//! One quantity that a table gives in two ways, which disagree.

use indexmap::IndexMap;

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::text;
use crate::project::loader::{Key, Loader};
use crate::table::TableColumn;

/// Room for rounding, and for a drift that is taken at a corner and not at the centre of mass.
const AGREEMENT: f64 = 1.1;

/// By the column that is used and the other one: each story or end, with the other value over the used one.
#[derive(Default)]
pub struct Disagreements(IndexMap<[&'static str; 2], Disagreement>);

struct Disagreement {
    columns: [TableColumn; 2],
    entries: Vec<String>,
}

impl Disagreements {
    /// Both values are in the unit of the used one.
    pub fn compare(&mut self, name: &str, columns: [TableColumn; 2], used: f64, other: f64) {
        let (used, other) = (used.abs(), other.abs());
        if used.max(other) > AGREEMENT * used.min(other) && !(used + other).is_nan() {
            let entry = format!("{name} (×{})", short(other / used, 3));
            let known = self.0.entry(columns.map(|column| column.key));
            known.or_insert(Disagreement { columns, entries: Vec::new() }).entries.push(entry);
        }
    }

    pub fn report(self, loader: &mut Loader, key: &Key, file: &str) {
        for ([used, other], Disagreement { columns, entries }) in self.0 {
            let [first, second] = columns.map(TableColumn::noun);
            let names = some_of(&entries);
            let message = text!(
                "{file}: the {first} is used, but the {second} says otherwise: {names}.",
                "{file}：{first}の列を用いているが、{second}の列と一致しない：{names}。",
                first,
                second,
            ).with_hint(text!("Under {key}, check the units of `{used}` and `{other}`, the story heights and the yield rotations; `ignore_columns` leaves the wrong column out.", "{key} について、両者の単位、階高および降伏回転角を確認してください。誤っている列は ignore_columns で除けます。"));
            loader.warn(Notice::doubt(NoticeKind::ColumnsDisagree, &[&key.to_string()], message));
        }
    }
}
