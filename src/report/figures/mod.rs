//! The charts of the report, a file for each chapter. A template places one with `chart(name)`.

mod column_bases;
mod connections;
pub mod damage;
mod energy;
pub mod frame;
pub mod frame_history;
mod monitoring;
mod records;
mod rocking_wall;
mod summary;
mod time_history;

pub use self::monitoring::of_inspection;
use super::chart::Chart;
use crate::base::text::Language;
use crate::check::{Checks, Outcome};
use crate::method::building::Connection;

/// Charts by name. A name holds the index of its entry, and never the user's text.
pub type Figures = Vec<(String, Chart)>;

#[deny(unused_variables)]
pub fn of_outcome(outcome: &Outcome, language: Language) -> Figures {
    // The rare earthquake has no chart, and those of monitoring are in the inspection report.
    let Checks {
        frame,
        energy,
        rare: _,
        time_history,
        frame_history,
        damage,
        column_bases,
        connections,
        rocking_wall,
        monitoring: _,
    } = &outcome.checks;
    let mut figures = Figures::new();
    summary::add(&mut figures, energy, language);
    frame::add(&mut figures, frame.as_ref(), language);
    records::add(&mut figures, outcome, language);
    energy::add(&mut figures, energy, &outcome.input, language);
    time_history::add(&mut figures, time_history, &outcome.input, language);
    frame_history::add(&mut figures, frame_history, language);
    damage::add(&mut figures, damage, language);
    column_bases::add(&mut figures, column_bases, language);
    connections::add(&mut figures, connections, language);
    rocking_wall::add(&mut figures, rocking_wall.as_ref(), language);
    figures
}

/// A connection as the report names it.
pub fn connection_name(connection: &Connection, language: Language) -> String {
    language.pick(connection.name().replace('_', " "), connection.japanese_name().into())
}
