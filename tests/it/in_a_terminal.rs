//! The interface in a real terminal, where keys and pastes arrive as bytes.

use crate::support::*;
use std::time::Duration;

struct Terminal(Folder);

impl Terminal {
    fn tmux(&self, arguments: &str) -> String {
        self.0.tool_ok("tmux", &format!("-u -f /dev/null -S socket {arguments}"), "")
    }

    #[track_caller]
    fn awaits(&self, words: &str) {
        for _ in 0..600 {
            if self.tmux("capture-pane -p").contains(words) {
                return;
            }
            std::thread::sleep(Duration::from_millis(100));
        }
        has(&self.tmux("capture-pane -p"), words);
    }

    /// Without `-p`, tmux sends no brackets round it.
    fn paste_as_keys(&self, text: &str) {
        self.0.write("clipboard", text);
        self.tmux("load-buffer clipboard ; paste-buffer");
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.0.tool("tmux", "-S socket kill-server", "");
    }
}

fn opened(folder: Folder) -> Terminal {
    let terminal = Terminal(folder);
    terminal.tmux(&format!("new-session -d -x 120 -y 40 '{}' p.toml", env!("CARGO_BIN_EXE_sitegrid")));
    terminal.awaits("Site point");
    terminal
}

#[test]
#[ignore = "needs tmux"]
fn a_position_pasted_as_keys_exports_nothing() {
    let terminal = opened(Folder::with("p.toml", OTAY));
    terminal.paste_as_keys("N 1,778,426.08 E 6,318,184.95");
    terminal.awaits("N 1,778,426.08 E 6,318,184.95");
    assert_eq!(terminal.0.list(""), ["clipboard", "data", "p.toml", "socket"]);
}

#[test]
#[ignore = "needs tmux"]
fn a_long_datasheet_pasted_as_keys_arrives_whole() {
    let terminal = opened(Folder::new());
    let preamble = " The NGS Data Sheet\n".repeat(1000);
    terminal.paste_as_keys(&(preamble + include_str!("../control/datasheets.txt")));
    terminal.awaits("Added LEVEE 7-A");
}
