//! One target for every parser; `PARSER` names which.
#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;

static SETTINGS: LazyLock<(String, PathBuf)> = LazyLock::new(|| {
    let variable = |name: &str| std::env::var(name).unwrap_or_else(|_| panic!("set {name}"));
    (variable("PARSER"), variable("SCRATCH").into())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sitegrid::internals::parse(&SETTINGS.0, bytes, &SETTINGS.1));
