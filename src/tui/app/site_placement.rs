//! Taking a site point from the map or from a name, and leading on to its zone.

use super::app::App;
use crate::base::keys;
use crate::crs::gazetteer::{places, towns};
use crate::rules::Verdict;
use crate::tui::fields::tables;
use crate::tui::input::bindings::Action;
use crate::tui::overlays::{Overlay, Picker, SiteMap, SitePoint};
use crate::tui::workspace::site_point;

impl App {
    /// Looks up a name that is left in the site field. True if that used up the action.
    pub(super) fn look_up_typed_name(&mut self, action: Action) -> bool {
        let Some(form) = self.screens.current().form() else { return false };
        let Some(text) = form.editor().map(|editor| editor.text().to_owned()) else { return false };
        let is_name = form.focused(&self.workspace).is_some_and(|field| site_point::is_name(&field.key, &text));
        if !is_name || matches!(action, Action::Back | Action::Undo | Action::Redo) {
            return false;
        }
        self.screens.stop_typing();
        match places::only(&places::search(&text)) {
            Some(place) => self.take_site_point(SitePoint { position: place.position(), is_rough: true }),
            None => {
                let map = SiteMap::finding(site_point::map_view(&self.workspace), &text);
                self.overlays.open(Overlay::SiteMap(map));
            }
        }
        // Tab goes on typing, as it does after coordinates.
        if matches!(action, Action::Field(_)) && !self.overlays.is_open() {
            self.screens.begin_typing(&self.workspace);
        }
        true
    }

    pub(super) fn take_site_point(&mut self, point: SitePoint) {
        // Looking at the map must neither round the site point nor refine it.
        if site_point::position(&self.workspace) != Some(point.position) {
            self.workspace.change(false, |project| project.set_site_point(point.position, point.is_rough));
        }
        self.screens.focus(keys::ELEVATION.path(), &mut self.workspace);
        let unit = site_point::unit(&self.workspace);
        let place = towns::whereabouts(point.position, unit).unwrap_or_else(|| "far from any town".to_owned());
        if site_point::is_rough(&self.workspace) {
            let words = format!("The site point is {place}. That is rough: m opens the map, to move it onto the site.");
            self.workspace.say(Verdict::Warning, words);
        } else {
            self.workspace.say(Verdict::Pass, format!("The site point is {place}."));
        }
        self.ask_for_zone();
    }

    fn ask_for_zone(&mut self) {
        let Some(likely) = site_point::likely_zones(&self.workspace).filter(|likely| likely.needs_choice) else {
            return;
        };
        let picker = Picker::for_field(tables::zone(), "", self.workspace.folder(), None).offering(Some(likely));
        self.overlays.open(Overlay::Picker(Box::new(picker)));
    }
}
