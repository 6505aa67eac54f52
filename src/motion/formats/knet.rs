//! NIED's K-NET ASCII format, which KiK-net shares: 17 labelled lines, then counts, eight a line.

use super::fields::{self, Count, Header, Line};
use super::{Channel, Format, Result, Start, StatedPeak, StatedUnit, choose};
use crate::base::units::GAL_PER_M_S2;
use crate::numeric::samples::remove_mean;

pub const FORMAT: Format = Format { name: "K-NET ASCII", recognises, read };

/// The logger stamps a record this long after its first sample.
const TRIGGER_DELAY_S: f64 = 15.0;

fn recognises(head: &[Line]) -> bool {
    let labels = ["Origin Time", "Station Code", "Sampling Freq(Hz)", "Duration Time(s)", "Scale Factor"];
    fields::count_labels(head, &labels) >= 3
}

fn read(text: &str, wanted: Option<&str>) -> Result<Channel> {
    let lines = fields::lines(text);
    let length = lines.clone().take(24).position(|line| line.starts_with("Memo")).map_or(17, |index| index + 1);
    let header = Header { format: FORMAT.name, lines: lines.clone().take(length).collect() };
    let names = component(header.text("Dir."));
    choose(std::slice::from_ref(&names), wanted)?;
    let rate_hz = header.positive("Sampling Freq(Hz)")?;
    let (line, duration) = header.required("Duration Time(s)")?;
    let (per_count, unit) = scale_factor(&header)?;
    let mut values = Count::new(rate_hz * line.positive(duration)?, line)?.collect(lines.skip(length), 1, counts)?;
    // NIED takes the mean of the whole record as its offset.
    remove_mean(&mut values);
    values.iter_mut().for_each(|value| *value *= per_count);
    Ok(Channel {
        stated_peak: StatedPeak::leading(header.text("Acc. (gal)"), 1.0 / GAL_PER_M_S2),
        start: Start::stamped(header.text("Record Time"), TRIGGER_DELAY_S),
        ..Channel::new(FORMAT.name, &names[0], values, unit, 1.0 / rate_hz)
    })
}

/// KiK-net numbers its channels: three in the borehole, then three at the surface.
pub fn component(direction: &str) -> Vec<String> {
    let channels = [("NS", 1), ("EW", 1), ("UD", 1), ("NS", 2), ("EW", 2), ("UD", 2)];
    match direction.parse::<usize>().ok().and_then(|number| channels.get(number.checked_sub(1)?)) {
        Some((axis, sensor)) => vec![format!("{axis}{sensor}"), (*axis).into(), direction.into()],
        None => vec![fields::excerpt(direction)],
    }
}

/// From `3920(gal)/6182761`.
fn scale_factor(header: &Header) -> Result<(f64, StatedUnit)> {
    let (line, text) = header.required("Scale Factor")?;
    let parts = || {
        let (full_scale, rest) = text.split_once('(')?;
        let (unit, counts) = rest.split_once(")/")?;
        Some((fields::number(full_scale)? / fields::number(counts)?, StatedUnit::leading(unit)?))
    };
    parts().filter(|(per_count, _)| per_count.is_normal() && *per_count > 0.0).ok_or_else(|| line.damaged(text))
}

fn counts(line: Line, values: &mut Vec<f64>) -> Result<()> {
    for field in line.text.split_whitespace() {
        values.push(f64::from(field.parse::<i32>().map_err(|_| line.damaged(field))?));
    }
    Ok(())
}
