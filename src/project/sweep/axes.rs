//! The values of a sweep's axis: one, a list, or a range.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::text::{Text, text};
use crate::project::loader::{Key, Loader, Positive};

const MAX_VALUES: usize = 1_000_000;

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline, description = "")]
pub enum Listed<T> {
    Many(#[schemars(length(min = 1))] Vec<T>),
    One(T),
}

impl<T> Listed<T> {
    /// Each item with its key.
    pub fn items(&self, key: &Key) -> Vec<(Key, &T)> {
        match self {
            Self::One(item) => vec![(key.clone(), item)],
            Self::Many(items) => items.iter().enumerate().map(|(index, item)| (key.item(index), item)).collect(),
        }
    }
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline, description = "")]
pub enum Numbers<T> {
    Listed(Listed<T>),
    Range(RangeKeys<T>),
}

/// Both ends are included. Give `count` or `step`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct RangeKeys<T> {
    /// The first value.
    from: T,
    /// The last value.
    to: T,
    /// How many values there are.
    #[schemars(range(min = 1, max = MAX_VALUES))]
    count: Option<usize>,
    /// The difference between neighbours.
    step: Option<Positive>,
    /// How `count` values are spread. The default is linear.
    spacing: Option<Spacing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Spacing {
    Linear,
    Log,
}

impl<T> Numbers<T> {
    pub fn load(&self, loader: &mut Loader, key: &Key, number: fn(&T) -> f64) -> Vec<f64> {
        match self {
            Self::Listed(Listed::One(value)) => vec![number(value)],
            Self::Listed(Listed::Many(values)) => values.iter().map(number).collect(),
            Self::Range(_)
                if ["from", "to", "count", "step"].iter().any(|name| loader.has_fault_at(&key.child(name))) =>
            {
                Vec::new()
            }
            Self::Range(range) => range.values(number).unwrap_or_else(|(cause, fix)| {
                loader.refuse(key, cause, fix);
                Vec::new()
            }),
        }
    }
}

impl<T> RangeKeys<T> {
    fn values(&self, number: fn(&T) -> f64) -> Result<Vec<f64>, (Text, Text)> {
        let (from, to, is_log) = (number(&self.from), number(&self.to), self.spacing == Some(Spacing::Log));
        let steps = match (self.count, self.step) {
            _ if to < from => {
                return Err((
                    text!("the range runs down from {from} to {to}", "範囲が {from} から {to} へ減少しています"),
                    text!("swap `from` and `to`", "`from` と `to` を入れ替えてください"),
                ));
            }
            (Some(1), None) if from != to => {
                return Err((
                    text!(
                        "one value cannot be both {from} and {to}",
                        "1 つの値で {from} と {to} の両方をとることはできません"
                    ),
                    text!("give a `count` of 2 or more", "`count` を 2 以上にしてください"),
                ));
            }
            (Some(count), None) => count.saturating_sub(1) as f64,
            (None, Some(_)) if is_log => {
                return Err((
                    text!(
                        "a log-spaced range has no even `step`",
                        "対数間隔の範囲には、等間隔の `step` を指定できません"
                    ),
                    text!("give `count` in its place", "代わりに `count` を指定してください"),
                ));
            }
            (None, Some(step)) => (to - from) / step.get(),
            _ => {
                return Err((
                    text!("a range needs either `count` or `step`", "範囲には `count` か `step` の一方だけが必要です"),
                    text!("give one of the two", "どちらか一方を指定してください"),
                ));
            }
        };
        if steps >= MAX_VALUES as f64 {
            return Err((
                text!(
                    "the range has over {MAX_VALUES} values, the limit",
                    "範囲の値の数が、上限の {MAX_VALUES} 個を超えています"
                ),
                text!("give a larger `step`", "`step` を大きくしてください"),
            ));
        } else if (steps - steps.round()).abs() > 1e-6 {
            return Err((
                text!("the steps from {from} do not end on {to}", "{from} から刻んでいくと、{to} で終わりません"),
                text!(
                    "change `to` or `step`, or give `count`",
                    "`to` か `step` を変えるか、`count` を指定してください"
                ),
            ));
        }
        let value = |index: usize| {
            let share = index as f64 / steps.round().max(1.0);
            as_typed(if is_log { from * (to / from).powf(share) } else { from + (to - from) * share })
        };
        Ok((0..=steps.round() as usize).map(value).collect())
    }
}

/// 0.7 and not 0.7000000000000001, so that a spreadsheet's filter finds it.
fn as_typed(value: f64) -> f64 {
    (value * 1e12).round() / 1e12
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(yaml: &str) -> Result<Vec<f64>, String> {
        serde_yaml::from_str::<RangeKeys<f64>>(yaml).unwrap().values(|value| *value).map_err(|(cause, _)| cause.en)
    }

    #[test]
    fn a_range_includes_both_ends_as_they_would_be_typed() {
        assert_eq!(values("{from: 0.5, to: 0.8, step: 0.1}").unwrap(), [0.5, 0.6, 0.7, 0.8]);
        assert_eq!(values("{from: 1, to: 2, count: 3}").unwrap(), [1.0, 1.5, 2.0]);
        assert_eq!(values("{from: 0.5, to: 4, count: 4, spacing: log}").unwrap(), [0.5, 1.0, 2.0, 4.0]);
        assert_eq!(values("{from: 2, to: 2, count: 1}").unwrap(), [2.0]);
    }

    #[test]
    fn a_range_that_would_leave_out_its_end_is_refused() {
        assert!(values("{from: 1, to: 2, step: 0.3}").unwrap_err().contains("do not end on 2"));
        assert!(values("{from: 1, to: 2, count: 1}").unwrap_err().contains("both"));
        assert!(values("{from: 1, to: 2, step: 1e-9}").unwrap_err().contains("limit"));
    }
}
