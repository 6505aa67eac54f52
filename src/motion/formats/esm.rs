//! The ASCII format of the Engineering Strong-Motion database and ITACA: `KEY: value` lines, then a value a line.

use super::fields::{self, Count, Header, Line};
use super::{Channel, Format, Result, Start, StatedPeak, StatedUnit, choose};
use crate::base::text::text;
use crate::base::units::GAL_PER_M_S2;

pub const FORMAT: Format = Format { name: "ESM ASCII", recognises, read };

fn recognises(head: &[Line]) -> bool {
    let keys = ["EVENT_NAME:", "EVENT_ID:", "EVENT_DATE_YYYYMMDD:", "STATION_CODE:", "SAMPLING_INTERVAL_S:", "NDATA:"];
    fields::count_labels(head, &keys) >= 2
}

fn read(text: &str, wanted: Option<&str>) -> Result<Channel> {
    let lines = fields::lines(text);
    let header =
        Header { format: FORMAT.name, lines: lines.clone().take_while(|line| line.text.contains(':')).collect() };
    if let Some((line, kind)) = header.find("DATA_TYPE:")
        && (line.has("SPECTRUM") || line.has("VELOCITY") || line.has("DISPLACEMENT"))
    {
        let cause = text!(
            "the file holds `{kind}`, not a history of acceleration",
            "ファイルの内容は `{kind}` で、加速度の時刻歴ではありません",
            kind = fields::excerpt(kind)
        );
        return Err(
            line.problem(cause, text!("use the record's ACC file", "この記録の ACC ファイルを指定してください"))
        );
    }
    let unit = header.required("UNITS:").and_then(|(line, text)| StatedUnit::required(text, line))?;
    let stream = fields::excerpt(header.text("STREAM:"));
    // The last letter of a channel code such as HNE is its direction.
    choose(&[vec![stream.clone(), stream.chars().last().into_iter().collect()]], wanted)?;
    let dt_s = header.positive("SAMPLING_INTERVAL_S:")?;
    let (line, samples) = header.required("NDATA:")?;
    let count = Count::new(line.positive(samples)?, line)?;
    let values = count.collect(lines.skip(header.lines.len()), 1, fields::blank_separated)?;
    Ok(Channel {
        stated_peak: StatedPeak::leading(header.text("PGA_CM/S^2:"), 1.0 / GAL_PER_M_S2),
        start: start(header.text("DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS:")),
        ..Channel::new(FORMAT.name, &stream, values, unit, dt_s)
    })
}

/// From `20160824_013632.000`.
fn start(text: &str) -> Option<Start> {
    let (_, time) = text.split_once('_')?;
    let clock = [time.get(..2)?, time.get(2..4)?, time.get(4..)?].map(fields::number);
    Start::time_of_day(&clock.into_iter().collect::<Option<Vec<f64>>>()?, 0.0)
}
