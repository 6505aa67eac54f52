//! The path to a value in the project file.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Name(String),
    Index(usize),
}

/// Such as `pushovers.X+.mechanism` or `stories[3].height_m`; items print counted from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key(pub(super) Vec<Step>);

impl Key {
    pub fn root() -> Self {
        Self(Vec::new())
    }

    pub fn child(&self, name: &str) -> Self {
        self.with(Step::Name(name.into()))
    }

    /// `index` counts from 0.
    pub fn item(&self, index: usize) -> Self {
        self.with(Step::Index(index))
    }

    pub fn is_within(&self, outer: &Self) -> bool {
        self.0.starts_with(&outer.0)
    }

    /// The names along the path, without the items' numbers.
    pub(super) fn names(&self) -> Vec<&str> {
        self.0.iter().filter_map(|step| if let Step::Name(name) = step { Some(name.as_str()) } else { None }).collect()
    }

    fn with(&self, step: Step) -> Self {
        Self(self.0.iter().cloned().chain([step]).collect())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(depth, step)| match step {
            Step::Name(name) if depth == 0 => write!(f, "{name}"),
            Step::Name(name) => write!(f, ".{name}"),
            Step::Index(index) => write!(f, "[{}]", index + 1),
        })
    }
}
