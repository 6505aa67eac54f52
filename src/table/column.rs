//! A column that a caller needs.

use crate::base::text::Text;
use crate::base::units::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Label,
    Whole,
    Number(Quantity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Required,
    Optional,
    Alternative,
    /// Read only to be compared with the column that is used, so a bad cell is left out and not refused.
    Witness,
}

/// Columns are told apart by their key alone.
#[derive(Clone, Copy, Debug)]
pub struct TableColumn {
    /// Its name in a clean header, in a mapping and in messages.
    pub key: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub(super) kind: Kind,
    pub(super) need: Need,
    pub(super) in_blocks: bool,
    pub(super) only_by_name: bool,
    pub is_descriptive: bool,
    pub(super) likely_names: &'static [&'static str],
    pub(super) hints: &'static [&'static str],
    pub(super) is_own_word: Option<fn(&str) -> bool>,
}

impl TableColumn {
    /// Text, such as a name. Aliases match in any letter case or width, with any blanks.
    pub const fn label(key: &'static str, aliases: &'static [&'static str]) -> Self {
        Self {
            key,
            aliases,
            kind: Kind::Label,
            need: Need::Required,
            in_blocks: false,
            only_by_name: false,
            is_descriptive: false,
            likely_names: &[],
            hints: &[],
            is_own_word: None,
        }
    }

    /// Of several columns with one alias, a header names the first that its unit fits.
    pub const fn number(key: &'static str, quantity: Quantity, aliases: &'static [&'static str]) -> Self {
        Self { kind: Kind::Number(quantity), ..Self::label(key, aliases) }
    }

    pub(super) const fn whole(key: &'static str, aliases: &'static [&'static str]) -> Self {
        Self { kind: Kind::Whole, ..Self::label(key, aliases) }
    }

    /// The column may be absent, and its cells empty. A header that nearly names it is refused,
    /// since passing over it would change a result unnoticed.
    pub const fn optional(self) -> Self {
        Self { need: Need::Optional, ..self }
    }

    /// An optional column that enters no calculation, so a header that only resembles it is passed over.
    pub const fn descriptive(self) -> Self {
        Self { is_descriptive: true, ..self.optional() }
    }

    /// One of several ways to give a value: the caller checks that one is there. No cell may be empty.
    pub const fn alternative(self) -> Self {
        Self { need: Need::Alternative, ..self }
    }

    /// Its value may be written once, above a block of empty cells.
    pub const fn in_blocks(self) -> Self {
        Self { in_blocks: true, ..self }
    }

    /// A column headed only by a story or an end is never taken to hold this.
    pub const fn only_by_name(self) -> Self {
        Self { only_by_name: true, ..self }
    }

    /// Names that probably mean this column. A column so headed is refused until it is mapped or ignored.
    pub const fn perhaps_called(self, likely_names: &'static [&'static str]) -> Self {
        Self { likely_names, ..self }
    }

    /// Words that suggest this column. An unread column with one in its name holds the verdict, but is not refused.
    pub const fn hinted_by(self, hints: &'static [&'static str]) -> Self {
        Self { hints, ..self }
    }

    /// Words that only this column holds, such as `SN490B`. An unknown column that holds one is refused.
    pub const fn with_words(self, is_own_word: fn(&str) -> bool) -> Self {
        Self { is_own_word: Some(is_own_word), ..self }
    }

    pub(super) fn needs_every_cell(self) -> bool {
        matches!(self.need, Need::Required | Need::Alternative)
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.key).chain(self.aliases.iter().copied())
    }

    pub(super) fn japanese(self) -> Option<&'static str> {
        self.names().find(|name| name.chars().any(|c| c > '\u{3000}'))
    }

    /// What a sentence calls the thing that this column holds.
    pub fn noun(self) -> Text {
        Text { en: self.key.into(), ja: self.japanese().unwrap_or(self.key).into() }
    }

    pub(super) fn quantity(self) -> Option<Quantity> {
        match self.kind {
            Kind::Number(quantity) => Some(quantity),
            Kind::Label | Kind::Whole => None,
        }
    }

    /// Whether a header with this unit, or with none, is complete.
    pub(super) fn fits(self, unit: Option<&str>) -> bool {
        let quantity = self.quantity().unwrap_or(Quantity::Ratio);
        unit.map_or(quantity == Quantity::Ratio, |unit| quantity.unit(unit).is_some())
    }
}

impl PartialEq for TableColumn {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}
