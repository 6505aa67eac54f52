//! The sections that other sections build on.

use super::{Key, Loader};
use crate::base::text::{Text, text};
use crate::method::building::{BeamEnd, Story};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::project::building::beams::{self, BeamsKeys};
use crate::project::building::stories::{self, Heights, StoriesKeys};
use crate::project::earthquakes::site::{self, SiteKeys};
use crate::project::loader::tables::IgnoreKeys;

/// The part of the project's keys that the shared sections are loaded from.
#[derive(Clone, Copy)]
pub struct SharedKeys<'a> {
    pub site: Option<&'a SiteKeys>,
    pub stories: Option<&'a StoriesKeys>,
    pub beams: Option<&'a BeamsKeys>,
    pub ignore: &'a IgnoreKeys,
    pub coefficients: &'a Coefficients,
    pub has_frame: bool,
    pub has_frame_file: bool,
}

/// Site, stories and beams. Each getter takes the key of the section that needs one, and reports its absence there.
/// A section that is present but invalid has been reported already, and is not reported again.
pub struct SharedSections<'a> {
    pub site: Option<Site>,
    pub stories: Option<Vec<Story>>,
    pub ignore: &'a IgnoreKeys,
    pub coefficients: &'a Coefficients,
    ends: Option<Vec<BeamEnd>>,
    keys: SharedKeys<'a>,
}

impl<'a> SharedSections<'a> {
    pub fn load(loader: &mut Loader, keys: SharedKeys<'a>) -> Self {
        let root = Key::root();
        let site = keys.site.and_then(|site| site::load(loader, &root.child("site"), site));
        let stories = keys.stories.and_then(|stories| {
            let has_file = keys.has_frame_file || loader.has_fault_at(&root.child("frame").child("file"));
            let heights = if has_file { Heights::FromFile } else { Heights::Given };
            stories::load(loader, &root.child("stories"), stories, heights)
        });
        let mut shared = Self { site, stories, ignore: keys.ignore, coefficients: keys.coefficients, ends: None, keys };
        // Without a table, `beams` is for a frame alone.
        let has_frame = keys.has_frame || loader.has_fault_at(&root.child("frame"));
        shared.ends = keys
            .beams
            .filter(|beams| beams.table.is_some() || !has_frame)
            .and_then(|beams| shared.own_ends(loader, &root.child("beams"), beams));
        shared
    }

    pub fn site(&self, loader: &mut Loader, needed_by: &Key) -> Option<&Site> {
        require(
            loader,
            needed_by,
            "site",
            self.keys.site.is_some(),
            text!(
                "add `site: {{zone_factor: …, ground_type: …}}`",
                "`site: {{zone_factor: 地域係数, ground_type: 地盤種別}}` を追加してください"
            ),
        );
        self.site.as_ref()
    }

    pub fn stories(&self, loader: &mut Loader, needed_by: &Key) -> Option<&[Story]> {
        require(
            loader,
            needed_by,
            "stories",
            self.keys.stories.is_some(),
            text!(
                "add `stories:` with each story's name, height_m and weight_kN",
                "`stories:` に、各層の `name`、`height_m`、`weight_kN` を追加してください"
            ),
        );
        self.stories.as_deref()
    }

    /// The ends of the section at `key`: its `own`, or else the project's. With neither, there are
    /// none, which is a problem if they are `needed`.
    pub fn ends(&self, loader: &mut Loader, key: &Key, own: Option<&BeamsKeys>, needed: bool) -> Option<Vec<BeamEnd>> {
        let is_invalid = loader.has_fault_at(&key.child("beams"));
        match own {
            Some(own) => self.own_ends(loader, &key.child("beams"), own),
            None if is_invalid => None,
            None if self.keys.has_frame && self.keys.beams.is_some_and(|beams| beams.table.is_none()) => {
                let cause = text!(
                    "the project's `beams` has no table, and so is the frame's alone",
                    "プロジェクトの beams には表がなく、骨組専用です"
                );
                let fix = text!(
                    "give this its own `beams` with a table, or name one of the frame's pushovers",
                    "表を持つ beams をここに記入するか、骨組の増分解析を pushover に指定してください"
                );
                loader.refuse(key, cause, fix);
                None
            }
            None if self.keys.beams.is_some() || loader.has_fault_at(&Key::root().child("beams")) => self.ends.clone(),
            None if needed => {
                require(
                    loader,
                    key,
                    "beams",
                    false,
                    text!(
                        "add `beams:` with a table of end, story and span, here or at the top level",
                        "梁端・層・スパンの表を、ここか最上位の `beams:` に指定してください"
                    ),
                );
                None
            }
            None => Some(Vec::new()),
        }
    }

    fn own_ends(&self, loader: &mut Loader, key: &Key, keys: &BeamsKeys) -> Option<Vec<BeamEnd>> {
        let stories = self.stories(loader, key)?;
        beams::load(loader, key, keys, stories, self.ignore)
    }
}

fn require(loader: &mut Loader, needed_by: &Key, section: &str, present: bool, fix: Text) {
    if !present && !loader.has_fault_at(&Key::root().child(section)) {
        loader.refuse(
            needed_by,
            text!("this needs the project's `{section}`", "これにはプロジェクトの `{section}` が必要です"),
            fix,
        );
    }
}
