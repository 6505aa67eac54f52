//! The sections that other sections build on.

use super::{Key, Loader};
use crate::method::building::{BeamEnd, Story};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::project::IgnoreKeys;
use crate::project::building::beams::{self, BeamsKeys};
use crate::project::building::stories;
use crate::project::earthquakes::site;
use crate::project::keys::ProjectKeys;

/// Site, stories and beams. Each getter takes the key of the section that needs one, and reports its absence there.
/// A section that is present but invalid has been reported already, and is not reported again.
pub struct Shared<'a> {
    pub site: Option<Site>,
    pub stories: Option<Vec<Story>>,
    pub ignore: &'a IgnoreKeys,
    pub coefficients: &'a Coefficients,
    ends: Option<Vec<BeamEnd>>,
    keys: &'a ProjectKeys,
}

impl<'a> Shared<'a> {
    pub fn load(loader: &mut Loader, keys: &'a ProjectKeys) -> Self {
        let root = Key::root();
        let site = keys.site.as_ref().and_then(|site| site::load(loader, &root.child("site"), site));
        let stories = keys.stories.as_ref().and_then(|stories| stories::load(loader, &root.child("stories"), stories));
        let mut shared =
            Self { site, stories, ignore: &keys.ignore, coefficients: &keys.coefficients, ends: None, keys };
        shared.ends = keys.beams.as_ref().and_then(|beams| shared.own_ends(loader, &root.child("beams"), beams));
        shared
    }

    pub fn site(&self, loader: &mut Loader, needed_by: &Key) -> Option<&Site> {
        require(loader, needed_by, "site", self.keys.site.is_some(), "add `site: {zone_factor: …, ground_type: …}`");
        self.site.as_ref()
    }

    pub fn stories(&self, loader: &mut Loader, needed_by: &Key) -> Option<&[Story]> {
        require(
            loader,
            needed_by,
            "stories",
            self.keys.stories.is_some(),
            "add `stories:` with each story's name, height_m and weight_kN",
        );
        self.stories.as_deref()
    }

    /// The ends of the section at `key`: its `own`, or else the project's. With neither, there are
    /// none, which is a problem if they are `needed`.
    pub fn ends(&self, loader: &mut Loader, key: &Key, own: Option<&BeamsKeys>, needed: bool) -> Option<Vec<BeamEnd>> {
        let faulty = loader.has_fault_at(&key.child("beams"));
        match own {
            Some(own) => self.own_ends(loader, &key.child("beams"), own),
            None if faulty => None,
            None if self.keys.beams.is_some() || loader.has_fault_at(&Key::root().child("beams")) => self.ends.clone(),
            None if needed => {
                require(
                    loader,
                    key,
                    "beams",
                    false,
                    "add `beams:` with a table of end, story and span, here or at the top level",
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

fn require(loader: &mut Loader, needed_by: &Key, section: &str, present: bool, fix: &str) {
    if !present && !loader.has_fault_at(&Key::root().child(section)) {
        loader.refuse(needed_by, format!("this needs the project's `{section}`"), fix);
    }
}
