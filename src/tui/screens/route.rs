//! The screens' names, by which one leads to another without knowing its type.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Start,
    Site,
    Design,
    Candidates,
    Split,
    Rules,
    Deliver,
    Calculator,
    Convert,
    Control,
    Inherit,
}

pub(crate) struct Tab {
    pub route: Route,
    pub title: &'static str,
}

pub(crate) const TABS: [Tab; 6] = [
    Tab { route: Route::Site, title: "Site" },
    Tab { route: Route::Design, title: "Design" },
    Tab { route: Route::Rules, title: "Rules" },
    Tab { route: Route::Deliver, title: "Deliver" },
    Tab { route: Route::Calculator, title: "Calc" },
    Tab { route: Route::Convert, title: "Points" },
];

impl Route {
    /// The tab that is lit while this screen shows.
    pub(crate) fn tab(self) -> Option<usize> {
        let lit = match self {
            Self::Candidates | Self::Split => Self::Design,
            Self::Control => Self::Site,
            _ => self,
        };
        TABS.iter().position(|tab| tab.route == lit)
    }

    /// A screen under no tab has neither the project's keys nor its result line.
    pub(crate) fn is_in_project(self) -> bool {
        self.tab().is_some()
    }
}
