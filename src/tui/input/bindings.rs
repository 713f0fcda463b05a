//! The one key table, which drives handling, the hint bar and help.

use KeyPress::Plain;
use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, Enter, Esc, F, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

/// Where a key applies. The model lists its scopes, the innermost first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Typing,
    Naming,
    Picker,
    Question,
    Map,
    Crosshair,
    Help,
    Waiting,
    Start,
    Control,
    Convert,
    Inherit,
    Station,
    Site,
    Design,
    Candidates,
    Split,
    Section,
    Rules,
    Deliver,
    Form,
    Project,
    Outside,
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// Columns and rows.
    Move(i8, i8),
    Page(i8),
    Field(i8),
    Zoom(i8),
    Screen(usize),
    Enter,
    Back,
    Map,
    Candidates,
    Split,
    AddJoint,
    RemoveJoint,
    Fewest,
    Passes,
    PublishSections,
    AddStation,
    RemoveStation,
    Datasheet,
    FetchTerrain,
    FindControl,
    Prove,
    Write,
    Clear,
    Copy,
    Diff,
    Save,
    Export,
    Publish,
    Undo,
    Redo,
    Help,
    Quit,
    Interrupt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum KeyPress {
    Plain(KeyCode),
    Control(char),
}

pub(crate) struct Binding {
    pub scope: Scope,
    /// The keys, as shown.
    pub label: &'static str,
    /// For the hint bar; empty keeps it to the help.
    pub hint: &'static str,
    pub help: &'static str,
    keys: &'static [(KeyPress, Action)],
}

const fn bind(
    scope: Scope,
    label: &'static str,
    hint: &'static str,
    help: &'static str,
    keys: &'static [(KeyPress, Action)],
) -> Binding {
    Binding { scope, label, hint, help, keys }
}

const fn letter(letter: char) -> KeyPress {
    Plain(Char(letter))
}

const ENTER: &[(KeyPress, Action)] = &[(Plain(Enter), Action::Enter)];
const ESCAPE: &[(KeyPress, Action)] = &[(Plain(Esc), Action::Back)];
const TAB: &[(KeyPress, Action)] = &[(Plain(Tab), Action::Field(1)), (Plain(BackTab), Action::Field(-1))];
const PAGES: &[(KeyPress, Action)] = &[(Plain(PageUp), Action::Page(-1)), (Plain(PageDown), Action::Page(1))];
const ARROWS: &[(KeyPress, Action)] = &[
    (Plain(Up), Action::Move(0, -1)),
    (Plain(Down), Action::Move(0, 1)),
    (Plain(Left), Action::Move(-1, 0)),
    (Plain(Right), Action::Move(1, 0)),
];
const UP_DOWN: &[(KeyPress, Action)] = ARROWS.split_at(2).0;

const BINDINGS: &[Binding] = &[
    bind(Scope::Typing, "Enter", "done", "finish the field", ENTER),
    bind(Scope::Typing, "Tab", "next field", "finish and go on; Shift-Tab goes back", TAB),
    bind(Scope::Typing, "↑↓", "", "finish and move", UP_DOWN),
    bind(Scope::Typing, "Esc", "back, keeping the text", "leave the field, keeping what was typed", ESCAPE),
    bind(Scope::Naming, "Enter", "save", "save under this name", ENTER),
    bind(Scope::Naming, "Esc", "back", "go back without saving", ESCAPE),
    bind(Scope::Picker, "↑↓", "choose", "move in the list; typing filters it", UP_DOWN),
    bind(Scope::Picker, "Tab", "", "move in the list", TAB),
    bind(Scope::Picker, "PgUp PgDn", "", "move a page", PAGES),
    bind(Scope::Picker, "Enter", "take it", "take the marked line", ENTER),
    bind(Scope::Picker, "Esc", "back", "go back with no change", ESCAPE),
    bind(Scope::Question, "←→", "choose", "choose an answer, or type its first letter", ARROWS),
    bind(Scope::Question, "Tab", "", "choose an answer", TAB),
    bind(Scope::Question, "Enter", "answer", "give the marked answer", ENTER),
    bind(Scope::Question, "Esc", "back", "go back with no change", ESCAPE),
    bind(Scope::Map, "a-z", "town", "type a town, or \"3 mi NE of\" a town, to go there", &[]),
    bind(Scope::Map, "←↑↓→", "move", "move the crosshair; or click, and drag to pan", ARROWS),
    bind(
        Scope::Map,
        "+ -",
        "zoom",
        "zoom; or use the wheel",
        &[(letter('+'), Action::Zoom(1)), (letter('='), Action::Zoom(1)), (letter('-'), Action::Zoom(-1))],
    ),
    bind(Scope::Map, "Enter", "take it", "make this the site point", ENTER),
    bind(Scope::Map, "Esc", "back", "go back with no change", ESCAPE),
    bind(Scope::Map, "?", "help", "this help", &[(letter('?'), Action::Help)]),
    bind(Scope::Crosshair, "←↑↓→", "move the crosshair", "move the crosshair; or click", ARROWS),
    bind(
        Scope::Crosshair,
        "Esc",
        "back to the fields",
        "go back to the fields",
        &[(Plain(Esc), Action::Back), (letter('m'), Action::Back)],
    ),
    bind(Scope::Help, "↑↓", "scroll", "scroll", UP_DOWN),
    bind(
        Scope::Help,
        "Esc",
        "close",
        "close the help",
        &[
            (Plain(Esc), Action::Back),
            (letter('?'), Action::Back),
            (letter('q'), Action::Back),
            (Plain(Enter), Action::Back),
        ],
    ),
    bind(Scope::Waiting, "Esc", "cancel", "cancel it, leaving everything as it was", ESCAPE),
    bind(Scope::Control, "↑↓", "choose", "choose a station", UP_DOWN),
    bind(Scope::Control, "PgUp PgDn", "", "move a page", PAGES),
    bind(Scope::Control, "Enter", "add", "add it to the project", ENTER),
    bind(Scope::Control, "Esc", "done", "go back to the site", ESCAPE),
    bind(Scope::Convert, "w", "write", "convert the whole file, and write it", &[(letter('w'), Action::Write)]),
    bind(Scope::Inherit, "w", "start the project", "start a project on this system", &[(letter('w'), Action::Write)]),
    bind(Scope::Inherit, "Esc", "back", "go back to the start", ESCAPE),
    bind(Scope::Start, "↑↓", "choose", "choose", UP_DOWN),
    bind(Scope::Start, "Tab", "", "choose", TAB),
    bind(Scope::Start, "Enter", "open", "open it", ENTER),
    bind(Scope::Start, "Esc", "", "return to the open project", ESCAPE),
    bind(Scope::Form, "Tab", "next", "next field; Shift-Tab goes back", TAB),
    bind(Scope::Form, "←↑↓→", "", "move among the fields", ARROWS),
    bind(Scope::Form, "Enter", "edit", "edit the field, or list its choices", ENTER),
    bind(
        Scope::Form,
        "Del",
        "",
        "clear the field, for its default",
        &[(Plain(Delete), Action::Clear), (Plain(Backspace), Action::Clear)],
    ),
    bind(Scope::Station, "x", "remove", "remove this control station", &[(letter('x'), Action::RemoveStation)]),
    bind(Scope::Site, "m", "map", "pick the site on a map", &[(letter('m'), Action::Map)]),
    bind(Scope::Site, "a", "", "add a control station", &[(letter('a'), Action::AddStation)]),
    bind(
        Scope::Site,
        "d",
        "",
        "add the stations in a datasheet's file; or paste it",
        &[(letter('d'), Action::Datasheet)],
    ),
    bind(Scope::Design, "c", "compare", "compare the candidate designs", &[(letter('c'), Action::Candidates)]),
    bind(Scope::Design, "d", "", "divide a corridor into sections", &[(letter('d'), Action::Split)]),
    bind(Scope::Design, "m", "", "move the crosshair on the map", &[(letter('m'), Action::Map)]),
    bind(Scope::Candidates, "↑↓", "choose", "choose a candidate", UP_DOWN),
    bind(Scope::Candidates, "Tab", "", "choose a candidate", TAB),
    bind(
        Scope::Candidates,
        "Enter",
        "adopt",
        "adopt it",
        &[(Plain(Enter), Action::Enter), (letter('a'), Action::Enter)],
    ),
    bind(
        Scope::Candidates,
        "Esc",
        "back",
        "go back to the design",
        &[(Plain(Esc), Action::Back), (letter('c'), Action::Back)],
    ),
    bind(Scope::Section, "↑↓", "", "choose a section, or go up to the fields", UP_DOWN),
    bind(Scope::Section, "Tab", "", "choose a section", TAB),
    bind(Scope::Section, "←→", "joint", "move the joint at its end", ARROWS),
    bind(Scope::Section, "PgUp PgDn", "", "move that joint by one whole station", PAGES),
    bind(Scope::Section, "a", "add", "add a joint in its middle", &[(letter('a'), Action::AddJoint)]),
    bind(Scope::Section, "x", "remove", "remove the joint at its end", &[(letter('x'), Action::RemoveJoint)]),
    bind(Scope::Section, "Enter", "", "open its project, once that is written", ENTER),
    bind(Scope::Split, "f", "fewest", "go back to the fewest sections", &[(letter('f'), Action::Fewest)]),
    bind(Scope::Split, "w", "write", "write each section as a project", &[(letter('w'), Action::Write)]),
    bind(Scope::Split, "p", "publish", "write, publish and export them all", &[(letter('p'), Action::PublishSections)]),
    bind(Scope::Split, "Esc", "", "stop, and go back to the design", ESCAPE),
    bind(Scope::Rules, "↑↓", "choose", "choose a finding", UP_DOWN),
    bind(Scope::Rules, "Tab", "", "choose a finding", TAB),
    bind(Scope::Rules, "PgUp PgDn", "", "move a page", PAGES),
    bind(Scope::Rules, "Enter", "go to field", "go to the field at fault", ENTER),
    bind(Scope::Rules, "a", "passes", "show or hide the rules that pass", &[(letter('a'), Action::Passes)]),
    bind(Scope::Deliver, "↑↓", "", "choose a deliverable", UP_DOWN),
    bind(Scope::Deliver, "Tab", "", "choose a deliverable", TAB),
    bind(
        Scope::Deliver,
        "←→",
        "scroll",
        "scroll the preview; so do PgUp and PgDn",
        &[
            (Plain(PageUp), Action::Page(-1)),
            (Plain(PageDown), Action::Page(1)),
            (Plain(Left), Action::Page(-1)),
            (Plain(Right), Action::Page(1)),
        ],
    ),
    bind(Scope::Deliver, "Enter", "widen", "give the preview the whole width, or take it back", ENTER),
    bind(Scope::Deliver, "c", "", "copy it to the clipboard", &[(letter('c'), Action::Copy)]),
    bind(Scope::Deliver, "d", "", "show how the file on disk differs", &[(letter('d'), Action::Diff)]),
    bind(Scope::Deliver, "p", "publish", "publish, after seeing what would change", &[(letter('p'), Action::Publish)]),
    bind(Scope::Deliver, "v", "prove", "prove a collector's file against the project", &[(letter('v'), Action::Prove)]),
    bind(Scope::Project, "t", "", "fetch the site's terrain", &[(letter('t'), Action::FetchTerrain)]),
    bind(Scope::Project, "n", "", "find NGS's control nearby", &[(letter('n'), Action::FindControl)]),
    bind(Scope::Project, "e", "export", "save, and write the deliverables", &[(letter('e'), Action::Export)]),
    bind(
        Scope::Project,
        "1-6",
        "screen",
        "go to a screen",
        &[
            (letter('1'), Action::Screen(0)),
            (letter('2'), Action::Screen(1)),
            (letter('3'), Action::Screen(2)),
            (letter('4'), Action::Screen(3)),
            (letter('5'), Action::Screen(4)),
            (letter('6'), Action::Screen(5)),
        ],
    ),
    bind(Scope::Project, "s", "save", "save the project", &[(letter('s'), Action::Save)]),
    bind(Scope::Project, "p", "", "publish", &[(letter('p'), Action::Publish)]),
    bind(Scope::Project, "u r", "", "undo and redo", &[(letter('u'), Action::Undo), (letter('r'), Action::Redo)]),
    bind(Scope::Project, "Esc", "", "go back a screen, and from Site to the start", ESCAPE),
    bind(Scope::Outside, "?", "help", "this help", &[(letter('?'), Action::Help)]),
    bind(Scope::Outside, "q", "quit", "quit, asking first if work is unsaved", &[(letter('q'), Action::Quit)]),
    bind(Scope::Always, "F1", "", "this help, even while typing", &[(Plain(F(1)), Action::Help)]),
    bind(Scope::Always, "Ctrl-S", "", "save", &[(KeyPress::Control('s'), Action::Save)]),
    bind(
        Scope::Always,
        "Ctrl-Z -Y",
        "",
        "undo and redo",
        &[(KeyPress::Control('z'), Action::Undo), (KeyPress::Control('y'), Action::Redo)],
    ),
    bind(
        Scope::Always,
        "Ctrl-C",
        "",
        "quit; a second one quits without asking",
        &[(KeyPress::Control('c'), Action::Interrupt)],
    ),
];

/// Windows reports AltGr, with which some keyboards type ° and \, as Control and Alt together.
pub(crate) fn is_control(event: KeyEvent) -> bool {
    event.modifiers.contains(KeyModifiers::CONTROL) && !event.modifiers.contains(KeyModifiers::ALT)
}

pub(crate) fn bindings_of(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    scopes.iter().flat_map(|scope| BINDINGS.iter().filter(move |binding| binding.scope == *scope))
}

pub(crate) fn action(scopes: &[Scope], event: KeyEvent) -> Option<Action> {
    // Lower case, so that Caps Lock, which drafters leave on, changes nothing.
    let key = match event.code {
        Char(letter) if is_control(event) => KeyPress::Control(letter.to_ascii_lowercase()),
        Char(other) => letter(other.to_ascii_lowercase()),
        code => Plain(code),
    };
    bindings_of(scopes).flat_map(|binding| binding.keys).find(|(bound, _)| *bound == key).map(|(_, action)| *action)
}
