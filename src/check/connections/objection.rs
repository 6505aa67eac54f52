//! Why a connection does not pass.

use crate::method::connections::charpy::ToughnessDoubt;

pub enum Objection {
    /// The service temperature is not above the transition.
    Brittle {
        transition_c: f64,
    },
    UncertainToughness(ToughnessDoubt),
    TooLittleCapacity {
        capacity: f64,
        required: f64,
    },
    /// The stated fatigue constant is more than the tests support.
    UnsupportedConstant {
        supported: f64,
    },
}
