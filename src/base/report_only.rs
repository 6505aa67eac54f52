//! A field that the report's templates see, and that `result.json` leaves out.

use std::ops::Deref;

use serde::ser::{Error, Serialize, Serializer};

/// Printed formulas and the like. Mark the field `#[serde(skip_serializing_if = "ReportOnly::is_hidden")]`.
#[derive(Clone, Debug, Default)]
pub struct ReportOnly<T>(pub T);

impl<T> ReportOnly<T> {
    /// True unless the value is on its way to a template.
    pub fn is_hidden(&self) -> bool {
        !minijinja::value::serializing_for_value()
    }
}

impl<T> Deref for ReportOnly<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Serialize> Serialize for ReportOnly<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_hidden() {
            return Err(S::Error::custom("a `ReportOnly` field lacks its `skip_serializing_if`"));
        }
        self.0.serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use minijinja::value::{Serde, Value};
    use serde_json::json;

    use super::ReportOnly;

    #[derive(serde::Serialize)]
    struct Entry {
        workings: u8,
        #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
        steps: ReportOnly<u8>,
    }

    #[test]
    fn the_type_hides_a_field_from_the_json_alone_whatever_its_name() {
        let entry = Entry { workings: 1, steps: ReportOnly(2) };
        assert_eq!(json!(entry), json!({"workings": 1}));
        assert_eq!(json!(Value::from(Serde(&entry))), json!({"workings": 1, "steps": 2}));
    }

    #[test]
    fn an_unmarked_field_cannot_slip_into_the_json() {
        assert!(serde_json::to_value(ReportOnly(2)).is_err());
    }
}
