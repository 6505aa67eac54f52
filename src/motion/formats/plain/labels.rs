//! The English and Japanese labels under which headers give their figures.

use crate::base::delimited::words::after_label;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Step,
    /// Samples a second, unless a unit or the size says that it is a step.
    Rate,
    Count,
    Duration,
    Peak,
    Factor,
}

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub subject: Subject,
    /// The word has other uses too, so its figure counts only where it is plausible.
    pub is_vague: bool,
    /// The text that follows it.
    pub rest: &'a str,
}

struct Vocabulary {
    subject: Subject,
    /// Labels between `|`.
    clear: &'static str,
    vague: &'static str,
}

const VOCABULARY: [Vocabulary; 6] = [
    Vocabulary {
        subject: Subject::Step,
        clear: "dt|δ t|delta t|time step|time step size|time increment|time interval|time spacing|time pitch|\
                sampling interval|sample interval|sampling period|sample period|sampling step|spaced at|intervals of|\
                時間刻み|時間刻み幅|時間刻|時刻刻み|時間きざみ|刻み時間|きざみ時間|時間間隔|時間ステップ|時間ステップ幅|時間増分|\
                時間ピッチ|サンプリング間隔|サンプリング周期|サンプル間隔|データ間隔|記録間隔|計測間隔|測定間隔",
        vague: "step|step size|interval|increment|delta|pitch|sampling time|sample time|\
                刻み|刻み幅|きざみ|間隔|ピッチ|ステップ|サンプリング時間|サンプリングタイム",
    },
    Vocabulary {
        subject: Subject::Rate,
        clear: "sampling rate|sample rate|sampling frequency|sample frequency|sampling freq|samples per second|\
                samples/sec|samples/s|サンプリング周波数|サンプリング振動数|サンプリングレート|サンプルレート|標本化周波数",
        vague: "sampling|fs|sps|rate|サンプリング",
    },
    Vocabulary {
        subject: Subject::Count,
        clear: "npts|n data|n samples|n points|n step|n steps|num points|num samples|number of points|number of samples|\
                number of data|number of data points|number of steps|number of values|no of points|no of samples|\
                no of data|data points|data count|sample count|\
                データ数|データ個数|データ点数|データ総数|データの数|データの個数|サンプル数|サンプリング数|ステップ数",
        vague: "n|nn|nd|np|count|points|samples|steps|個数|点数|総数|データ長",
    },
    Vocabulary {
        subject: Subject::Duration,
        clear: "duration|duration time|record length|total time|継続時間|記録長|収録時間",
        vague: "time|length|記録時間",
    },
    Vocabulary {
        subject: Subject::Peak,
        clear: "pga|a max|acc max|max acc|max accel|max acceleration|maximum acceleration|peak acc|peak accel|\
                peak acceleration|peak ground acceleration|peak value|max value|peak|max|maximum|最大加速度|最大値|最大",
        vague: "",
    },
    Vocabulary {
        subject: Subject::Factor,
        clear: "scale factor|scaling factor|multiplier|multiply by|multiplied by|divide by|divided by|conversion factor|\
                calibration factor|倍率|換算係数|変換係数|校正係数|スケールファクター|スケールファクタ|乗数",
        vague: "scale|factor|係数|スケール",
    },
];

impl<'a> Label<'a> {
    /// The longest label that `text` starts with.
    pub fn leading(text: &'a str) -> Option<Self> {
        let labels = VOCABULARY.iter().flat_map(|words| {
            let found = move |labels: &'static str, is_vague: bool| {
                let rests = labels.split_terminator('|').filter_map(move |label| after_label(text, label));
                rests.map(move |rest| Self { subject: words.subject, is_vague, rest })
            };
            found(words.clear, false).chain(found(words.vague, true))
        });
        labels.min_by_key(|label| label.rest.len())
    }
}
