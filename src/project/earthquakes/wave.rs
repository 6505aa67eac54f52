//! An earthquake's `wave`: a design wave, named by its parameters.

use schemars::JsonSchema;
use serde::Deserialize;

use super::record::{self, RecordKeys};
use crate::base::error::Problem;
use crate::base::input::without_absolute_folder;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::{margin, ratio, short};
use crate::base::text::{Text, text};
use crate::motion::Record;
use crate::motion::wave::{CodeSpectrum, Fit, Jennings, Phase, USUAL_DURATION_S, Wave};
use crate::project::loader::shared::SharedSections;
use crate::project::loader::{Key, Loader, Positive};

/// A design wave (告示波) fitted to the site's very rare earthquake.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct WaveKeys {
    /// The wave's length. The default is 60, or that of the record that gives the phase.
    duration_s: Option<Positive>,
    /// Chooses the random phases. The default is 1.
    #[schemars(range(min = 0, max = 4_294_967_295_u32))]
    seed: Option<u32>,
    /// When the envelope reaches its plateau. The default is 8 % of the duration.
    rise_s: Option<Positive>,
    /// When the envelope starts to decay. The default is 46 % of the duration.
    decay_from_s: Option<Positive>,
    /// A record whose phases the wave takes, in place of random ones.
    phase: Option<RecordKeys>,
}

/// The wave of the earthquake `name`, and for the report how it was made and how well it fits.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &WaveKeys,
    shared: &SharedSections,
) -> Option<(Record, Text)> {
    let (phase, Text { en, ja }) = match &keys.phase {
        Some(record) => recorded_phase(loader, key, keys, record)?,
        None => random_phase(loader, key, keys)?,
    };
    // The project is refused already, and the site may have been made up.
    if loader.has_problems() {
        return None;
    }
    let code = CodeSpectrum { site: shared.site(loader, key)?, coefficients: shared.coefficients };
    let (wave, warning) = loader.take(key, fitted(code, &phase, name))?;
    warning.into_iter().for_each(|warning| loader.warn(warning));
    let Text { en: fit_en, ja: fit_ja } = fit_in_words(wave.fit);
    let origin =
        text!("Design wave for the very rare earthquake, {en}; {fit_en}.", "極稀地震の告示波（{ja}）。{fit_ja}。");
    Some((wave.record, origin))
}

/// A wave that meets its target, and any warning about the earthquake `name`.
pub fn fitted(code: CodeSpectrum, phase: &Phase, name: &str) -> Result<(Wave, Option<Notice>), Problem> {
    let wave = code.wave(phase)?;
    if !wave.fit.is_met() {
        let cause = text!(
            "the wave misses its target: {fit}",
            "模擬地震波が目標スペクトルに適合しません: {fit}",
            fit = fit_in_words(wave.fit)
        );
        return Err(Problem::new(
            cause,
            text!(
                "try another seed or phase, or a longer duration",
                "乱数の種 `seed` か位相を変えるか、継続時間を長くしてください"
            ),
        ));
    }
    let notice = |Text { en, ja }| Notice::new(NoticeKind::ShortWave, &[name], text!("{name}: {en}", "{name}：{ja}"));
    let warning = wave.warning().map(notice);
    Ok((wave, warning))
}

fn fit_in_words(Fit { smallest_ratio, mean_ratio, coefficient_of_variation }: Fit) -> Text {
    let (least, variation) = (margin(smallest_ratio), ratio(coefficient_of_variation));
    let (from, to) = Fit::PERIODS_S.into_inner();
    text!(
        "from {from} to {to} s, pSv over its target is at least {least}, with a mean of {mean_ratio:.3} and a coefficient of variation of {variation}",
        "周期 {from}〜{to} 秒における目標スペクトルとの比は、最小 {least}、平均 {mean_ratio:.3}、変動係数 {variation}"
    )
}

fn random_phase(loader: &mut Loader, key: &Key, keys: &WaveKeys) -> Option<(Phase, Text)> {
    let [duration_s, rise_s, decay_from_s] =
        [keys.duration_s, keys.rise_s, keys.decay_from_s].map(|time| time.map(Positive::get));
    let envelope = loader.take(key, Jennings::new(duration_s.unwrap_or(USUAL_DURATION_S), rise_s, decay_from_s))?;
    let seed = keys.seed.unwrap_or(Phase::USUAL_SEED);
    let [rise, decay, duration] =
        [envelope.rise_s, envelope.decay_from_s, envelope.duration_s].map(|time| short(time, 4));
    let words = text!(
        "with random phases (seed {seed}) under a Jennings envelope of {duration} s, level from {rise} to {decay} s",
        "乱数位相、シード {seed}、Jennings 型包絡関数、継続時間 {duration} 秒、主要動 {rise}〜{decay} 秒"
    );
    Some((Phase::Random { seed, envelope }, words))
}

fn recorded_phase(loader: &mut Loader, key: &Key, keys: &WaveKeys, record: &RecordKeys) -> Option<(Phase, Text)> {
    let random = [
        ("seed", keys.seed.is_some()),
        ("rise_s", keys.rise_s.is_some()),
        ("decay_from_s", keys.decay_from_s.is_some()),
    ];
    for (name, _) in random.into_iter().filter(|(_, given)| *given) {
        loader.refuse(
            &key.child(name),
            text!(
                "`{name}` is for random phases, but `phase` names a record",
                "`{name}` は乱数位相のための指定ですが、`phase` に地震波が指定されています"
            ),
            text!("keep one of the two", "どちらか一方にしてください"),
        );
    }
    let motion = record::load(loader, &key.child("phase"), record)?;
    let phase = loader.take(key, Phase::of(motion, keys.duration_s.map(Positive::get)))?;
    let file = without_absolute_folder(&record.file);
    Some((phase, text!("with the phases of {file}", "{file} の位相")))
}
