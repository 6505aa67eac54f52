//! The Japan Meteorological Agency's strong-motion CSV: six labelled lines, `NS,EW,UD`, then a row a sample.

use super::fields::{self, Header, Line};
use super::{Channel, Format, Result, Start, StatedUnit, choose};

pub const FORMAT: Format = Format { name: "JMA CSV", recognises, read };

fn recognises(head: &[Line]) -> bool {
    let labels = ["SITE CODE", "LAT.=", "LON.=", "SAMPLING RATE", "INITIAL TIME"];
    fields::count_labels(head, &labels) >= 3
}

fn read(text: &str, wanted: Option<&str>) -> Result<Channel> {
    let lines = fields::lines(text);
    let length = lines.clone().take(24).position(|line| line.starts_with("NS")).map_or(7, |index| index + 1);
    let header = Header { format: FORMAT.name, lines: lines.clone().take(length).collect() };
    let rate_hz = header.positive("SAMPLING RATE")?;
    let labelled = |label| Header {
        lines: header.lines.iter().copied().filter(|line| line.starts_with(label)).collect(),
        ..header
    };
    let unit = labelled("UNIT").required("UNIT").and_then(|(line, text)| StatedUnit::required(text, line))?;
    let (titles, _) = labelled("NS").required("NS")?;
    let names: Vec<Vec<String>> = fields::cells(titles).map(|name| vec![fields::excerpt(name)]).collect();
    let column = choose(&names, wanted)?;
    let values =
        lines.skip(length).map(|line| fields::component_of_row(line, 0, column, names.len())).collect::<Result<_>>()?;
    Ok(Channel {
        start: Start::stamped(header.text("INITIAL TIME"), 0.0),
        ..Channel::new(FORMAT.name, &names[column][0], values, unit, 1.0 / rate_hz)
    })
}
