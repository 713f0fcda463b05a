//! The lines under every screen: the result, a message, and the hint bar.

use crate::base::{Error, text};
use crate::measure::number;
use crate::present::describe;
use crate::project::Design;
use crate::rules::Verdict;
use crate::tui::app::App;
use crate::tui::fields::{steps, tables};
use crate::tui::input::bindings::{self, Binding, Scope};
use crate::tui::view::{Pen, below, row, wrapped};
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

pub(super) const HEIGHT: u16 = 5;

struct Message {
    /// A field's help has none.
    verdict: Option<Verdict>,
    words: String,
}

pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, app: &App) {
    pen.section(row(area, 0), "");
    if app.screens.route().is_in_project() {
        result(pen, row(area, 1), &app.workspace);
    }
    if let Some(message) = most_pressing(app) {
        draw_message(pen, below(area, 2), &message);
    }
    hints(pen, row(area, 4), &app.scopes());
}

fn result(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
    let results = &workspace.results;
    if results.is_stale() {
        let (done, total) = results.progress().read();
        let share = if done < total { format!(" reading the terrain, {}%", 100 * done / total) } else { String::new() };
        pen.words(area, &format!("Updating...{share}"), pen.theme.faint());
    } else if let Some(design) = results.design() {
        summary(pen, area, design, workspace);
    } else {
        let label = tables::label_of(workspace, results.error().and_then(Error::key));
        pen.words(area, &format!("No system yet: see {label}"), pen.theme.faint());
    }
}

fn summary(pen: &mut Pen<'_>, area: Rect, design: &Design, workspace: &Workspace) {
    let report = &design.report;
    let headline = describe::headline(report);
    let headline = if report.factor.is_some() { &headline } else { headline.split(',').next().unwrap_or_default() };
    let worst_ppm = number::fixed(report.distortion.worst_ppm, 1);
    let caveat = if report.site.flat { " if flat" } else { "" };
    let findings = steps::verdicts(design.findings(), workspace);
    let worst = findings.first().map_or(Verdict::Pass, |finding| finding.verdict);
    let is_amiss = matches!(worst, Verdict::Error | Verdict::Warning);
    let verdict = match worst {
        _ if is_amiss => worst,
        _ if steps::remaining(workspace).is_empty() => Verdict::Pass,
        _ => Verdict::Reminder,
    };
    let tally = if is_amiss && area.width < 110 {
        describe::tally(&findings)
    } else {
        steps::tally(design.findings(), workspace)
    };
    let tally = match verdict {
        _ if area.width >= 110 => tally.as_str(),
        Verdict::Pass => tally.rsplit(", ").next().unwrap_or_default(),
        _ => tally.split(", ").next().unwrap_or_default(),
    };
    let spans = vec![
        Span::styled(headline, pen.theme.accent()),
        Span::raw(format!("   worst {worst_ppm} ppm{caveat}   ")),
        Span::styled(format!("{} {tally}", pen.theme.mark(verdict)), pen.theme.verdict(verdict)),
    ];
    pen.put(area, Line::from(spans));
}

/// What the last key did; else a fault; else a warning or the field's help.
fn most_pressing(app: &App) -> Option<Message> {
    let workspace = &app.workspace;
    if let Some(status_message) = workspace.status_message() {
        return Some(Message { verdict: Some(status_message.verdict), words: status_message.words.clone() });
    }
    let form = app.screens.current().form().filter(|_| !app.overlays.is_open());
    let field = form.and_then(|form| form.focused(workspace));
    if let Some(form) = form
        && let Some(field) = &field
        && let Some(fault) = form.fault_in(workspace, &field.key)
    {
        return Some(Message { verdict: Some(Verdict::Error), words: fault.marked_reason().to_owned() });
    }
    let help = field.map(|field| Message { verdict: None, words: field.help });
    if app.screens.is_typing() || !app.screens.route().is_in_project() {
        return help;
    }
    fault_elsewhere(workspace).or_else(|| warning(workspace)).or(help)
}

fn fault_elsewhere(workspace: &Workspace) -> Option<Message> {
    let error = workspace.results.error()?;
    let is_only_awaited = error.key().is_some_and(|key| workspace.fault_in(key).is_none());
    if is_only_awaited {
        return None;
    }
    let label = tables::label_of(workspace, error.key());
    Some(Message { verdict: Some(Verdict::Error), words: format!("{label}: {}", error.marked_reason()) })
}

fn warning(workspace: &Workspace) -> Option<Message> {
    let words = match workspace.results.current_design()?.marked_warnings.as_slice() {
        [] => return None,
        [only] => only.clone(),
        [first, others @ ..] => format!("{first} (and {} more on screen 3)", others.len()),
    };
    Some(Message { verdict: Some(Verdict::Warning), words })
}

/// On two lines, the second cut short if need be.
fn draw_message(pen: &mut Pen<'_>, area: Rect, message: &Message) {
    let style = message.verdict.map_or(pen.theme.faint(), |verdict| pen.theme.verdict(verdict));
    let mark = match message.verdict {
        None | Some(Verdict::Reminder) => "",
        Some(verdict) => pen.theme.mark(verdict),
    };
    let words = text::one_line(&format!("{mark} {}", message.words));
    if let [first, rest @ ..] = wrapped(&words, area.width).as_slice() {
        pen.words(row(area, 0), first, style);
        pen.words(row(area, 1), &rest.join(" "), style);
    }
}

/// As many hints as fit, and always those for help and for quitting.
fn hints(pen: &mut Pen<'_>, area: Rect, scopes: &[Scope]) {
    let mut shown: Vec<&Binding> = bindings::bindings_of(scopes).filter(|binding| !binding.hint.is_empty()).collect();
    while width_of(&shown) > area.width.into()
        && let Some(last) = shown.iter().rposition(|binding| binding.scope != Scope::Outside)
    {
        shown.remove(last);
    }
    let spans = shown.iter().flat_map(|binding| {
        [Span::styled(binding.label, pen.theme.accent()), Span::raw(format!(" {}  ", binding.hint))]
    });
    let line: Line<'_> = spans.collect();
    pen.put(area, line);
}

fn width_of(hints: &[&Binding]) -> usize {
    let with_gaps: usize = hints.iter().map(|binding| binding.label.chars().count() + binding.hint.len() + 3).sum();
    with_gaps.saturating_sub(2)
}
