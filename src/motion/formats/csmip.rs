//! The California Strong Motion Instrumentation Program's formats. Each channel has lines of text, blocks
//! of integers and reals, its data in fixed width, and a line that starts with `/&`.
//!
//! Volume 1 is uncorrected: pairs of time and value, or values after a line that gives their rate or step.
//! Volume 2 is corrected, and has velocity and displacement after the acceleration.

use super::fields::{self, Count, Header, Line};
use super::{Channel, Format, Result, Start, StatedPeak, StatedUnit, choose, even_step};
use crate::base::text::text;

pub const V1: Format = Format {
    name: "CSMIP V1",
    recognises: |head| is_volume(head, "UNCORRECTED ACCELEROGRAM"),
    read: |text, wanted| read(text, wanted, V1.name, volume_1),
};
pub const V2: Format = Format {
    name: "CSMIP V2",
    recognises: |head| is_volume(head, "CORRECTED ACCELEROGRAM"),
    read: |text, wanted| read(text, wanted, V2.name, volume_2),
};

/// A channel's labels stand within this many lines.
const HEADER_LINES: usize = 50;
/// 13 lines of text, 7 of integers and 7 of reals.
const VOLUME_1_HEADER_LINES: usize = 27;

fn is_volume(head: &[Line], title: &str) -> bool {
    head.iter().any(|line| line.starts_with(title)) && head.iter().any(|line| line.starts_with("CHAN"))
}

fn read(
    text: &str,
    wanted: Option<&str>,
    format: &'static str,
    volume: fn(&Header, &[Line], &str) -> Result<Channel>,
) -> Result<Channel> {
    let lines: Vec<Line> = fields::lines(text).skip_while(|line| !line.has("CORRECTED ACCELEROGRAM")).collect();
    let channels: Vec<&[Line]> =
        lines.split(|line| line.text.starts_with("/&")).filter(|lines| !lines.is_empty()).collect();
    let header = |lines: &[_]| Header { format, lines: lines.iter().take(HEADER_LINES).copied().collect() };
    let names = channels.iter().map(|lines| component(&header(lines))).collect::<Result<Vec<_>>>()?;
    let chosen = choose(&names, wanted)?;
    let header = header(channels[chosen]);
    let clock = header.find("TRIGGER TIME").or(header.find("START TIME")).map(|(_, text)| fields::digit_groups(text));
    let start = clock.and_then(|clock| Start::time_of_day(clock.get(3..6)?, 0.0));
    Ok(Channel { start, ..volume(&header, channels[chosen], &names[chosen][0])? })
}

/// `CHAN  1:  90 DEG` is called `90`, `90 deg` and `chan 1`.
fn component(header: &Header) -> Result<Vec<String>> {
    let own_line = header.lines.iter().filter(|line| line.starts_with("CHAN") && line.text.contains(':')).copied();
    let (_, text) = Header { lines: own_line.collect(), ..*header }.required("CHAN")?;
    let (number, direction) = text.split_once(':').unwrap_or_default();
    let direction = fields::excerpt(direction.split_whitespace().next().unwrap_or_default());
    let in_degrees = fields::number(&direction).map(|_| format!("{direction} deg"));
    Ok([direction].into_iter().chain(in_degrees).chain([format!("chan {}", number.trim())]).collect())
}

fn volume_1(header: &Header, lines: &[Line], name: &str) -> Result<Channel> {
    let peak = header.lines.iter().find(|line| line.has("UNITS OF")).and_then(|line| stated_peak(line.after("MAX")?));
    if let Some((line, rate)) = header.find("ACCELEROGRAM POINTS AT") {
        let unit = StatedUnit::required(line.after("UNITS OF").unwrap_or_default(), line)?;
        let values = block(lines, line, 9)?;
        return Ok(Channel {
            stated_peak: peak,
            ..Channel::new(V1.name, name, values, unit, 1.0 / line.positive(rate)?)
        });
    }
    if header.find("POINTS OF ACCEL DATA").is_some() {
        return Ok(Channel { stated_peak: peak, ..equally_spaced(header, lines, name)? });
    }
    let unit = header.required("ARE SEC AND").and_then(|(line, text)| StatedUnit::required(text, line))?;
    let (line, samples) = header.required("NO. OF POINTS")?;
    let first = lines.first().map_or(0, |line| line.number) + VOLUME_1_HEADER_LINES;
    let data: Vec<Line> = lines.iter().copied().filter(|line| line.number >= first).collect();
    let pairs = Count::new(line.positive(samples)?, line)?.collect(data.iter().copied(), 2, in_width(7))?;
    let (times, values): (Vec<f64>, Vec<f64>) = pairs.as_chunks().0.iter().map(|&[time, value]| (time, value)).unzip();
    let dt_s = even_step::of(&times, |sample| data.get(sample / 5).map_or(first, |line| line.number))?;
    Ok(Channel { stated_peak: peak, ..Channel::new(V1.name, name, values, unit, dt_s) })
}

fn volume_2(header: &Header, lines: &[Line], name: &str) -> Result<Channel> {
    Ok(Channel { stated_peak: stated_peak(header.text("PEAK ACCELERATION")), ..equally_spaced(header, lines, name)? })
}

/// The values under `1001 POINTS OF ACCEL DATA EQUALLY SPACED AT .020 SEC.  (UNITS: G)`.
fn equally_spaced(header: &Header, lines: &[Line], name: &str) -> Result<Channel> {
    let (line, _) = header.required("POINTS OF ACCEL DATA")?;
    let dt_s = line.positive(line.after("SPACED AT").unwrap_or_default())?;
    let unit = StatedUnit::required(line.after("UNITS").or(line.after(" IN ")).unwrap_or_default(), line)?;
    // Eight values a line, of 9 or 10 characters.
    let is_narrow = lines.iter().find(|row| row.number > line.number).is_some_and(|row| row.text.len() == 8 * 9);
    Ok(Channel::new(header.format, name, block(lines, line, if is_narrow { 9 } else { 10 })?, unit, dt_s))
}

/// From `-267.957 CM/SEC/SEC AT 10.940 SEC`.
fn stated_peak(text: &str) -> Option<StatedPeak> {
    let unit = StatedUnit::leading(text.strip_prefix(fields::leading_digits(text))?)?;
    StatedPeak::leading(text, unit.to_m_s2)
}

/// The values after `title`, which starts with their count and may end with a Fortran format, as `(8f9.6)`.
fn block(lines: &[Line], title: Line, usual_width: usize) -> Result<Vec<f64>> {
    let stated_width = || {
        let (_, format) = title.text.rsplit_once('(')?;
        let (_, size) = format.split_once(['f', 'F', 'e', 'E'])?;
        size.split_once('.')?.0.parse().ok().filter(|width| (1..=80).contains(width))
    };
    let data =
        lines.iter().copied().skip_while(|line| line.number <= title.number).take_while(|line| !line.has("POINTS OF"));
    Count::new(title.positive(title.text)?, title)?.collect(data, 1, in_width(stated_width().unwrap_or(usual_width)))
}

fn in_width(width: usize) -> impl Fn(Line, &mut Vec<f64>) -> Result<()> {
    move |line, values| {
        if !line.text.is_ascii() || line.text.len() % width != 0 {
            let cause = text!(
                "the line does not divide into numbers of {width} characters",
                "この行を {width} 文字ずつの数値に区切れません"
            );
            return Err(line.problem(cause, fields::get_again()));
        }
        for field in fields::fixed(line.text, width) {
            values.push(fields::number(field).ok_or_else(|| line.damaged(field))?);
        }
        Ok(())
    }
}
