//! `profiles`.

use super::output::{Reply, Sheet};
use crate::base::{Result, err};
use crate::project::proven_profile;
use crate::rules::{BUILT_IN, Profile};
use serde_json::json;

/// List the built-in profiles, or show one with everything that it inherits
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid profiles california")]
pub(super) struct Profiles {
    /// A built-in profile, or the path of your own
    name: Option<String>,
}

impl Profiles {
    pub(super) fn run(self) -> Result<Reply> {
        let mut sheet = Sheet::new();
        let Some(name) = self.name else {
            let profiles = BUILT_IN.map(|(name, _)| (name, Profile::description_of(name)));
            let listed =
                profiles.each_ref().map(|(name, description)| json!({ "name": name, "description": description }));
            sheet.rows(profiles);
            return Ok(Reply::new(sheet, &json!({ "profiles": listed })));
        };
        let profile = proven_profile(&name)?;
        sheet.verbatim(
            &toml::to_string(&profile.resolved()).map_err(|cause| err!("the profile cannot be printed: {cause}"))?,
        );
        Ok(Reply::new(sheet, &profile.resolved()).with_json("name", &name))
    }
}
