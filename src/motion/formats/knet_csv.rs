//! NIED's CSV of a K-NET or KiK-net station: `#` lines, each label above its value, then a row a sample with the offset left in.

use super::fields::{self, Count, Header, Line};
use super::{Channel, Format, Result, Start, StatedUnit, choose, knet};
use crate::numeric::samples::remove_mean;

pub const FORMAT: Format = Format { name: "K-NET CSV", recognises, read };

/// The clock and the time from the first sample stand before the channels.
const TIMES: usize = 2;

fn recognises(head: &[Line]) -> bool {
    let labels = ["#K-NET CSV", "#SamplingFrequency(Hz)", "#DurationTime(s)", "#Time"];
    fields::count_labels(head, &labels) >= 3
}

fn read(text: &str, wanted: Option<&str>) -> Result<Channel> {
    let lines = fields::lines(text);
    let header =
        Header { format: FORMAT.name, lines: lines.clone().take_while(|line| line.starts_with("#")).collect() };
    let (_, rate_hz) = value_under(&header, "#SamplingFrequency(Hz)")?;
    let (line, duration_s) = value_under(&header, "#DurationTime(s)")?;
    let (titles, _) = header.required("RelativeTime")?;
    let channels: Vec<(&str, &str)> =
        fields::cells(titles).skip(TIMES).map(|title| title.split_once('(').unwrap_or((title, ""))).collect();
    let names: Vec<Vec<String>> = channels.iter().map(|(direction, _)| knet::component(direction)).collect();
    let chosen = choose(&names, wanted)?;
    let unit = StatedUnit::required(channels[chosen].1, titles)?;
    let rows = lines.skip(header.lines.len());
    let mut values = Count::new(rate_hz * duration_s, line)?.collect(rows.clone(), 1, |row, values| {
        fields::component_of_row(row, TIMES, chosen, names.len()).map(|value| values.push(value))
    })?;
    remove_mean(&mut values);
    Ok(Channel {
        start: rows.flat_map(fields::cells).next().and_then(|stamp| Start::stamped(stamp, 0.0)),
        ..Channel::new(FORMAT.name, &names[chosen][0], values, unit, 1.0 / rate_hz)
    })
}

fn value_under<'a>(header: &Header<'a>, label: &str) -> Result<(Line<'a>, f64)> {
    let (labelled, _) = header.required(label)?;
    let line = *header.lines.iter().find(|line| line.number > labelled.number).ok_or_else(|| labelled.damaged(""))?;
    Ok((line, line.positive(line.after("#").unwrap_or_default())?))
}
