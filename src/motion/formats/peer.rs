//! PEER's AT2 format: a title, the event, the quantity with its unit, the count and time step, then values.

use super::fields::{self, Count, Header, Line};
use super::{Channel, Format, Result, StatedUnit, choose};
use crate::motion::direction;

pub const FORMAT: Format = Format { name: "PEER AT2", recognises, read };

fn recognises(head: &[Line]) -> bool {
    head.iter().position(gives_size).is_some_and(|size| head[..size].iter().any(|line| line.has("UNITS OF")))
}

fn gives_size(line: &Line) -> bool {
    line.has("NPTS") && line.has("DT")
}

fn read(text: &str, wanted: Option<&str>) -> Result<Channel> {
    let lines = fields::lines(text);
    let length = lines.clone().position(|line| gives_size(&line)).map_or(0, |index| index + 1);
    let header = Header { format: FORMAT.name, lines: lines.clone().take(length).collect() };
    let unit = header.required("UNITS OF").and_then(|(line, text)| StatedUnit::required(text, line))?;
    let name = component(&header);
    choose(&[vec![name.clone()]], wanted)?;
    let (line, _) = header.required("NPTS")?;
    // Either `NPTS= 4000, DT= .01 SEC` or `4000 0.01 NPTS, DT`.
    let (samples, step) = match line.text.trim_start().split_once([' ', '\t', ',']) {
        Some((samples, rest)) if fields::number(samples).is_some() => (samples, rest.trim_start_matches([' ', ','])),
        _ => (line.after("NPTS").unwrap_or_default(), line.after("DT").unwrap_or_default()),
    };
    let (count, dt_s) = (Count::new(line.positive(samples)?, line)?, line.positive(step)?);
    let values = count.collect(lines.skip(length), 1, fields::blank_separated)?;
    let channel = Channel::new(FORMAT.name, &name, values, unit, dt_s);
    let in_title = header.lines.iter().find(|line| direction::mentions_only_vertical(line.text));
    let in_title = in_title.filter(|_| fields::number(&name).is_none()).map(|line| fields::excerpt(line.text));
    Ok(Channel { vertical: channel.vertical.or(in_title), ..channel })
}

/// The word after the last comma of the event's line, as in `ARRAY #9, 180 (USGS STATION 117)`.
fn component(header: &Header) -> String {
    let event = header.lines.iter().take_while(|line| !line.has("UNITS OF")).last();
    let last_part = event.and_then(|line| line.text.split(" (").filter_map(|part| part.rsplit_once(',')).last());
    last_part.and_then(|(_, part)| part.split_whitespace().next()).map(fields::excerpt).unwrap_or_default()
}
