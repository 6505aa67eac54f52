//! Projects and results of earlier releases keep opening. The files under `tests/stored` are never made anew;
//! they hold what a release wrote, not what is known to be right.

use crate::support::{Folder, Run};

#[test]
fn every_stored_result_still_verifies() {
    let stored: Vec<_> = glob::glob("tests/stored/format-*").unwrap().map(Result::unwrap).collect();
    assert!(!stored.is_empty());
    for folder in stored.iter().map(|folder| std::path::absolute(folder).unwrap()) {
        let run = Run::of(Folder::new().command().arg("verify").arg(&folder).arg(folder.join("result.json")));
        assert_eq!(run.status, Some(0), "{run:#?}");
    }
}
