//! The tests of a recording, in their order.

use super::fault::{Fault, Flaw};
use super::filter::Filter;
use super::recording::{Aligned, Recording};
use super::{channel, polarity, shaking};

/// Finds the faults, and takes the faulty sensors out of `aligned`. Each test sees only the sensors that
/// passed the earlier ones.
pub(super) fn screen(recording: &Recording, aligned: &mut Aligned, filter: &Filter) -> Vec<Fault> {
    type Test<'a> = &'a dyn Fn(&Aligned) -> Vec<Fault>;
    let tests: [Test; 5] = [
        &|_| recording.gaps.iter().take(1).map(|gap| Fault { level: None, flaw: Flaw::Gap(*gap) }).collect(),
        &|_| recording.channels.iter().filter_map(|own| Some(Fault::at(own.level, channel::flaw(own)?))).collect(),
        &|sound| shaking::silent_sensors(sound, filter.period_s),
        &|sound| polarity::reversed_sensors(sound, filter),
        &|sound| shaking::unfinished(recording, sound, filter.period_s),
    ];
    let mut faults = Vec::new();
    for test in tests {
        faults.extend(test(aligned));
        aligned.levels.retain(|own| !faults.iter().any(|fault| fault.rules_out(own.level)));
    }
    faults
}
