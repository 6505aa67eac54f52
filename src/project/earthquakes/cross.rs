//! An earthquake's `cross_record`, which acts on a frame across its `record` or `wave`.

use super::EarthquakeKeys;
use super::record::{self, RecordKeys};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::motion::Record;
use crate::project::loader::{Key, Loader};

/// The components of one recording differ in length by less than this share.
const MAX_LENGTH_GAP: f64 = 0.02;

/// `key` is the earthquake's, and `along` its own motion.
pub fn load(loader: &mut Loader, key: &Key, name: &str, keys: &RecordKeys, along: &Record) -> Option<Record> {
    let across = record::load(loader, &key.child("cross_record"), keys)?;
    doubts(name, along, &across).into_iter().for_each(|doubt| loader.warn(doubt));
    Some(across)
}

/// What suggests that the two are not the components of one recording.
pub fn doubts(name: &str, along: &Record, across: &Record) -> Option<Notice> {
    let (own_s, cross_s) = (along.duration_s(), across.duration_s());
    let message = if along == across {
        text!(
            "{name}: the two horizontal motions are the same, so the ground moves along one diagonal.",
            "{name}：水平 2 方向の地震波が同一で、地動は 45° の 1 方向になる。",
        )
        .with_hint(text!("Check its `file`, `component` and `column`.", "file・component・column を確認してください。"))
    } else if (own_s - cross_s).abs() > MAX_LENGTH_GAP * own_s.max(cross_s) {
        text!(
            "{name}: the motion lasts {own_s:.2} s, but the one across it {cross_s:.2} s. They start together, and the shorter is 0 after its end.",
            "{name}：地震波の長さは {own_s:.2} 秒であるが、直交方向の地震波は {cross_s:.2} 秒である。同時に開始し、短い方は終了後 0 とした。",
        ).with_hint(text!("Check that both are whole, and of one recording.", "同じ記録の全区間であることを確認してください。"))
    } else {
        return None;
    };
    Some(Notice::doubt(NoticeKind::CrossRecord, &[name], message))
}

/// `key` is the earthquake's.
pub fn refuse_misuse(loader: &mut Loader, key: &Key, keys: &EarthquakeKeys, has_frame: bool) {
    let key = key.child("cross_record");
    if keys.cross_record.is_some() && !keys.has_motion() {
        let cause = text!("there is no `record` for it to act across", "直交方向の相手となる record がありません");
        loader.refuse(&key, cause, text!("add `record`, or remove it", "record を追加するか、削除してください"));
    } else if keys.cross_record.is_some() && !has_frame {
        let cause = text!(
            "only a `frame` can be shaken in two directions at once",
            "2 方向同時の入力には frame（骨組）が必要です"
        );
        let fix = text!(
            "add `frame`, or make an earthquake of each record",
            "frame を追加するか、地震波ごとに別の地震動としてください"
        );
        loader.refuse(&key, cause, fix);
    }
}
