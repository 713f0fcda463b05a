//! Which proxy, if any, leads to an address. The choice is made here, so that what the user is told is what is done.

use super::address::Address;
use crate::base::text;
use ureq::{Proxy, ProxyProtocol};

/// A proxy as it is written, and where.
struct Setting {
    place: String,
    value: String,
}

/// What Windows' own settings hold, when its proxy is switched on.
#[derive(Default)]
struct WindowsSettings {
    /// One server, or one for each protocol, as in `http=host:80;https=host:443`.
    servers: String,
    exceptions: String,
}

impl WindowsSettings {
    #[cfg(windows)]
    fn read() -> Option<Self> {
        let path = r"Software\Microsoft\Windows\CurrentVersion\Internet Settings";
        let key = winreg::RegKey::predef(winreg::enums::HKEY_CURRENT_USER).open_subkey(path).ok()?;
        key.get_value::<u32, _>("ProxyEnable").ok().filter(|enabled| *enabled == 1)?;
        Some(Self {
            servers: key.get_value("ProxyServer").ok()?,
            exceptions: key.get_value("ProxyOverride").unwrap_or_default(),
        })
    }

    #[cfg(not(windows))]
    fn read() -> Option<Self> {
        None
    }
}

/// Of a list with a server for each protocol, this protocol's. Any other value serves them all.
fn server_for<'a>(servers: &'a str, scheme: &str) -> Option<&'a str> {
    let is_list =
        ["http=", "https=", "ftp=", "socks="].iter().any(|start| servers.trim().to_lowercase().starts_with(start));
    if !is_list {
        return Some(servers.trim()).filter(|server| !server.is_empty());
    }
    let mut entries = servers.split([';', ' ']).filter_map(|entry| entry.split_once('='));
    entries.find(|(protocol, _)| protocol.eq_ignore_ascii_case(scheme)).map(|(_, server)| server)
}

fn variable(name: &str) -> Option<String> {
    [name.to_owned(), name.to_lowercase()]
        .iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
}

/// Exceptions are parted by commas or semicolons. Windows writes `<local>` for every name with no dot.
fn is_excepted(address: &Address, exceptions: &str) -> bool {
    let entries = || exceptions.split([',', ';']).map(str::trim).filter(|entry| !entry.is_empty());
    let is_local = address.uri().host().is_some_and(|host| !host.contains('.'));
    let matcher =
        entries().fold(Proxy::builder(ProxyProtocol::Http).host("any"), |matcher, entry| matcher.no_proxy(entry));
    (is_local && entries().any(|entry| entry == "<local>"))
        || matcher.build().is_ok_and(|matcher| matcher.is_no_proxy(address.uri()))
}

#[derive(Default)]
pub(super) struct Route {
    pub proxy: Option<Proxy>,
    /// Of settings that were passed over.
    pub notes: Vec<String>,
}

impl Route {
    pub(super) fn to(address: &Address) -> Self {
        let windows = WindowsSettings::read().unwrap_or_default();
        let (scheme, names) = if address.is_secure() {
            ("https", ["HTTPS_PROXY", "ALL_PROXY", "HTTP_PROXY"])
        } else {
            ("http", ["HTTP_PROXY", "ALL_PROXY", "HTTPS_PROXY"])
        };
        let mut route = Self::default();
        if is_excepted(address, &variable("NO_PROXY").unwrap_or(windows.exceptions)) {
            return route;
        }
        let variables =
            names.into_iter().filter_map(|name| Some(Setting { place: name.to_owned(), value: variable(name)? }));
        for Setting { place, value } in
            variables.chain([Setting { place: "Windows' proxy setting".to_owned(), value: windows.servers }])
        {
            let Some(server) = server_for(&value, scheme) else { continue };
            match Proxy::new(server) {
                Ok(proxy) if matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https) => {
                    return Self { proxy: Some(proxy), ..route };
                }
                Ok(_) => route.notes.push(format!("{place} is passed over, since sitegrid cannot use SOCKS")),
                Err(_) => {
                    let without_password = text::excerpt(server.rsplit('@').next().unwrap_or_default());
                    route
                        .notes
                        .push(format!("{place} is passed over, since \"{without_password}\" is no host and port"));
                }
            }
        }
        route
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_may_keep_a_server_for_each_protocol() {
        let list = "http=plain:80;https=secure:443;socks=other:1080";
        assert_eq!([server_for(list, "http"), server_for(list, "https")], [Some("plain:80"), Some("secure:443")]);
        assert_eq!(server_for("http=plain:80", "https"), None);
        assert_eq!(server_for("one:8080", "https"), Some("one:8080"));
    }

    #[test]
    fn windows_exceptions_are_followed() {
        let is_direct = |address| is_excepted(&Address::parse(address).unwrap(), "*.example.test;<local>");
        assert!(is_direct("https://gis.example.test/a") && is_direct("http://mirror/a"));
        assert!(!is_direct("https://other.test/a"));
    }
}
