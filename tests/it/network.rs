//! Each fault of a network gets a bounded retry or its cause, and leaves the project as it was.

use crate::server::{Asked, Server, read_head};
use crate::support::*;
use crate::tiles::add_hills;
use std::io::Write;
use std::net::{TcpListener, TcpStream};

fn site() -> Folder {
    let folder = Folder::with("p.toml", "[site]\nposition = '34.5, -118.5'\n");
    add_hills(&folder, &[(35, 119)]);
    folder
}

fn fetch(address: &str) -> String {
    format!("fetch terrain p.toml --source {address}")
}

#[track_caller]
fn fails(folder: &Folder, address: &str, why: &str) {
    let before = (folder.read("p.toml"), folder.list(""));
    has(folder.refused(&fetch(address)).split("error: ").nth(1).unwrap(), why);
    assert_eq!((folder.read("p.toml"), folder.list("")), before);
}

/// Gives the number of requests that were made.
#[track_caller]
fn fails_by(answer: fn(&mut Asked), why: &str) -> usize {
    let folder = site();
    let server = Server::with(&folder.path("source"), answer);
    folder.set_variable("SITEGRID_TIMEOUT", if why.contains("stalled") { "0.3" } else { "5" });
    fails(&folder, &server.address, why);
    server.requests()
}

/// Gives what was said on the way.
#[track_caller]
fn succeeds_despite(answer: impl Fn(&mut Asked) + Send + Sync + 'static) -> String {
    let folder = site();
    folder.ok("fetch terrain p.toml");
    let right = std::fs::read(folder.path("p-terrain.tif")).unwrap();
    std::fs::remove_file(folder.path("p-terrain.tif")).unwrap();
    let ran = folder.run(&fetch(&Server::with(&folder.path("source"), answer).address));
    assert!(ran.code == 0 && std::fs::read(folder.path("p-terrain.tif")).unwrap() == right, "{ran:?}");
    ran.err
}

fn cut(asked: &mut Asked) {
    let reply = asked.right_reply();
    asked.send(&reply[..reply.len() - 9]);
}

#[test]
fn no_connection() {
    let closed = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let folder = site();
    fails(&folder, &format!("http://{closed}"), "no connection");
    assert!(!folder.run(&fetch(&format!("http://me:secret@{closed}"))).err.contains("secret"));
}

#[test]
fn a_stall_before_or_in_the_reply_or_a_trickle() {
    fails_by(Asked::stall, "stalled");
    let midway = |asked: &mut Asked| {
        cut(asked);
        asked.stall();
    };
    fails_by(midway, "stalled");
    let trickle = |asked: &mut Asked| {
        asked.send(b"HTTP/1.1 200 OK\r\n\r\nII");
        while asked.send(b"*") {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
    };
    fails_by(trickle, "stalled");
}

#[test]
fn a_cut() {
    assert_eq!(fails_by(cut, "was cut"), 3);
    has(&succeeds_despite(|asked| if asked.number % 2 == 0 { cut(asked) } else { asked.serve() }), "trying again");
}

#[test]
fn a_404_for_every_tile_or_for_the_rest_of_one() {
    assert_eq!(fails_by(|asked| asked.reply("404 Not Found", "", b""), "no tile for this site"), 1);
    fails_by(
        |asked| if asked.number == 0 { asked.serve() } else { asked.reply("404 Not Found", "", b"") },
        "went away",
    );
}

#[test]
fn a_429_or_a_5xx() {
    assert_eq!(fails_by(|asked| asked.reply("503 Service Unavailable", "", b""), "503"), 3);
    assert_eq!(fails_by(|asked| asked.reply("429 Too Many Requests", "", b""), "busy (429"), 3);
    assert_eq!(fails_by(|asked| asked.reply("429 Too Many Requests", "Retry-After: 3600\r\n", b""), "3600 s"), 1);
    succeeds_despite(|asked| match asked.number {
        0 => asked.reply("429 Too Many Requests", "Retry-After: 0\r\n", b""),
        2 => asked.reply("500 Internal Server Error", "", b""),
        _ => asked.serve(),
    });
}

#[test]
fn a_redirect_is_followed_and_announced_unless_it_has_no_end() {
    let elsewhere = site();
    let mirror = Server::of(&elsewhere.path("source")).address;
    let target = mirror.clone();
    let said =
        succeeds_despite(move |asked| asked.reply("302 Found", &format!("Location: {target}{}\r\n", asked.path), b""));
    has(&said, &format!("connecting: {mirror}"));
    succeeds_despite(|asked| match asked.path.ends_with("?moved") {
        true => asked.serve(),
        false => asked.reply("307 Temporary Redirect", "Location: USGS_1_n35w119.tif?moved\r\n", b""),
    });
    assert_eq!(fails_by(|asked| asked.reply("301 Moved", "Location: /again\r\n", b""), "redirects more than"), 6);
    fails_by(|asked| asked.reply("302 Found", "Location: file:///tile.tif\r\n", b""), "not an address");
}

#[test]
fn a_server_that_ignores_range_or_answers_another() {
    for from in [0, 1] {
        let said = succeeds_despite(move |asked| {
            asked.range = asked.range.filter(|_| asked.number < from);
            asked.serve();
        });
        has(&said, "all of it is read");
    }
    let always_the_start = |asked: &mut Asked| {
        asked.range = Some((0, 16383));
        asked.serve();
    };
    fails_by(always_the_start, "other bytes");
}

#[test]
fn a_login_page_or_other_rubbish_in_place_of_the_file() {
    const PAGE: &[u8] = b"\n<!DOCTYPE html><title>Sign in</title>";
    assert_eq!(fails_by(|asked| asked.reply("200 OK", "", PAGE), "log in"), 1);
    fails_by(|asked| if asked.number == 0 { asked.serve() } else { asked.reply("200 OK", "", PAGE) }, "log in");
    assert_eq!(fails_by(|asked| asked.reply("403 Forbidden", "", PAGE), "wants a login (403"), 1);
    fails_by(|asked| asked.reply("200 OK", "", b"Please sign in"), "not a GeoTIFF");
    fails_by(|asked| asked.reply("200 OK", "", b"II*\0\xff\xff\xff\0"), "not a sound GeoTIFF");
}

#[test]
fn an_endless_reply() {
    fn endless(asked: &mut Asked, head: &[u8]) {
        asked.send(head);
        // The client must give up well before these 256 MB are sent.
        assert!((0..256).any(|_| !asked.send(&vec![0; 1 << 20])));
    }
    fails_by(|asked| endless(asked, b"HTTP/1.1 200 OK\r\n\r\nII*"), "runs past 128 MB");
    fails_by(
        |asked| endless(asked, b"HTTP/1.1 206 Part\r\nContent-Range: bytes 0-16383/99999\r\n\r\nII*"),
        "other bytes",
    );
}

#[test]
fn a_file_that_changes_midway() {
    let changing = |asked: &mut Asked| {
        let reply = asked.right_reply();
        let (status, rest) = reply.split_at(reply.iter().position(|byte| *byte == b'\n').unwrap() + 1);
        asked.send(&[status, format!("ETag: \"{}\"\r\n", asked.number).as_bytes(), rest].concat());
    };
    fails_by(changing, "changed while");
}

#[test]
fn a_server_that_is_not_secure_is_not_taken_for_one() {
    let plain = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("https://{}", plain.local_addr().unwrap());
    std::thread::spawn(move || {
        let (mut stream, _) = plain.accept().unwrap();
        stream.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n").unwrap();
        std::io::copy(&mut stream, &mut std::io::sink())
    });
    fails(&site(), &address, "no secure connection");
}

#[test]
fn the_systems_proxy_is_used_and_named() {
    let folder = site();
    let server = Server::of(&folder.path("source"));
    let behind = server.address.trim_start_matches("http://").to_owned();
    let proxy = Server::with(&folder.path("none"), move |asked| {
        assert_eq!(asked.path, behind);
        asked.send(b"HTTP/1.1 200 OK\r\n\r\n");
        let mut onward = TcpStream::connect(&behind).unwrap();
        write!(onward, "{}\r\n\r\n", read_head(&asked.stream).join("\r\n")).unwrap();
        std::io::copy(&mut onward, &mut asked.stream).unwrap();
    });
    folder.set_variable("HTTP_PROXY", &proxy.address);
    let ran = folder.run(&fetch(&server.address));
    has(&ran.err, "through the proxy 127.0.0.1");
    assert!(ran.code == 0 && proxy.requests() == server.requests(), "{ran:?}");
}

#[test]
fn a_proxy_that_will_not_tunnel_is_asked_outright_and_socks_is_never_claimed() {
    let folder = site();
    let server = Server::of(&folder.path("source"));
    folder.set_variable("ALL_PROXY", "socks5://127.0.0.1:1");
    let direct = folder.run(&fetch(&server.address));
    has(&direct.err, "cannot use SOCKS");
    assert!(direct.code == 0 && !direct.err.contains("through the proxy"), "{direct:?}");
    let (behind, before) = (server.address.clone(), server.requests());
    let proxy = Server::with(&folder.path("source"), move |asked| match asked.path.strip_prefix(&behind) {
        Some(path) => {
            asked.path = path.to_owned();
            asked.serve();
        }
        None => asked.reply("403 Forbidden", "", b""),
    });
    folder.set_variable("HTTP_PROXY", &format!("http={};https=other:1", proxy.address.trim_start_matches("http://")));
    let ran = folder.run(&fetch(&server.address));
    has(&ran.err, "through the proxy 127.0.0.1");
    assert!(ran.code == 0 && server.requests() == before, "{ran:?}");
}

#[test]
fn a_gap_in_alaska_is_told_from_the_sea() {
    let folder = site();
    for (position, cause) in [("64.5, -147.5", "land and not sea"), ("57.5, -166.5", "at sea")] {
        folder.write(
            "p.toml",
            format!(
                "zone = 'UTM{}'\n[site]\nposition = '{position}'\ngeoid_height = 9",
                if cause == "at sea" { 3 } else { 6 }
            ),
        );
        has(&folder.refused("fetch terrain p.toml --source source"), cause);
    }
}

#[test]
fn no_other_command_connects() {
    let folder = Folder::with("p.toml", OTAY);
    let server = Server::of(&folder.path("source"));
    folder.set_variable("SITEGRID_TERRAIN_SOURCE", &server.address);
    for command in
        ["new q.toml --site '34.5, -118.5'", "compare p.toml", "publish p.toml", "export p.toml", "check p.toml"]
    {
        folder.ok(command);
    }
    assert_eq!(server.requests(), 0);
}

// Not on Windows: a test cannot send Ctrl+C to one program there.
#[cfg(unix)]
#[test]
fn ctrl_c_cancels_a_stalled_download_and_leaves_nothing_behind() {
    let folder = site();
    folder.write("scratch/keep", "");
    folder.set_variable("TMPDIR", folder.path("scratch").to_str().unwrap());
    let (reached, stalled) = std::sync::mpsc::channel();
    let server = Server::with(&folder.path("source"), move |asked| {
        if asked.number == 0 {
            return asked.serve();
        }
        reached.send(()).unwrap();
        asked.stall();
    });
    let before = (folder.read("p.toml"), folder.list(""));
    let child = folder.command(env!("CARGO_BIN_EXE_sitegrid"), &fetch(&server.address)).spawn().unwrap();
    stalled.recv().unwrap();
    folder.tool_ok("sh", &format!("-c 'kill -INT {}'", child.id()), "");
    let ended = child.wait_with_output().unwrap();
    has(&String::from_utf8_lossy(&ended.stderr), "cancelled");
    assert_eq!(ended.status.code(), Some(2));
    assert_eq!((folder.read("p.toml"), folder.list("")), before);
    assert_eq!(folder.list("scratch"), ["keep"]);
}
