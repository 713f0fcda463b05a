//! `fetch control`, from a folder and from a server on loopback.

use crate::control::{STATIONS, bare, finding};
use crate::server::{Asked, Server};
use crate::support::*;
use serde_json::{Value, json};

const BEST_FIRST: [&str; 5] = ["ZZ0001", "ZZ0009", "ZZ0008", "ZZ0007", "ZZ0006"];

fn pids(reply: &Value) -> Vec<&str> {
    reply["stations"].as_array().unwrap().iter().map(|station| station["pid"].as_str().unwrap()).collect()
}

#[test]
fn only_horizontal_control_near_the_site_is_listed_best_first() {
    let folder = bare();
    let before = folder.read("p.toml");
    assert_eq!(pids(&folder.json("fetch control p.toml")), BEST_FIRST);
    assert_eq!(pids(&folder.json("fetch control p.toml --radius '30 km'"))[2], "ZZ0010");
    snapshot!("command-fetch-control", folder.ok("fetch control p.toml"));
    assert_eq!(folder.read("p.toml"), before);
    folder.ok("new old.toml --site '32.5434, -117.04' --datum 'NAD83(1992)'");
    assert_eq!(pids(&folder.json("fetch control old.toml"))[..2], ["ZZ0008", "ZZ0007"]);
}

#[test]
fn two_stations_clear_every_error_even_before_the_elevation_is_known() {
    let folder = bare();
    folder.ok("new q.toml --site '32.5434, -117.04'");
    folder.ok("fetch control q.toml --add zz0001,ZZ0009");
    folder.replace("q.toml", "elevation = \"\"", "elevation = 120");
    folder.ok("publish q.toml");
}

#[test]
fn the_named_stations_arrive_or_are_refused_one_by_one() {
    let folder = bare();
    let ran = folder.run("fetch control p.toml --add ZZ0001,ZZ0004,ZZ0005,ZZ0007,ZZ0008,AA0000");
    assert_eq!(ran.code, 1);
    ["hand-held", "destroyed", "no station with this PID"].iter().for_each(|reason| has(&ran.err, reason));
    let report = folder.json("show p.toml");
    assert_eq!(report["control"][2]["name"], "MESA ZZ0008");
    assert_eq!(report["control"][2]["accuracy"], "first order");
    assert_eq!(finding(&report, "control-realization")["value"], 2.0);
    has(&folder.refused("fetch control p.toml --add LEVEE"), "--add: \"LEVEE\" is not a PID");
}

/// Answers as NGS's server does: the radius in miles unless told, and no more than 500 marks, the farthest first.
fn as_ngs(asked: &mut Asked, marks: &[Value]) {
    let path = asked.path.clone();
    let (page, query) = path.split_once('?').unwrap();
    let given = |name: &str| query.split('&').find_map(|pair| pair.strip_prefix(&format!("{name}=")));
    let number = |name: &str| given(name).unwrap().parse::<f64>().unwrap();
    let is_wanted = |mark: &&Value| {
        let [latitude, longitude] = ["lat", "lon"].map(|key| mark[key].as_str().unwrap().parse::<f64>().unwrap());
        match page {
            "/pid" => mark["pid"].as_str() == given("pid"),
            "/bounds" => {
                (number("minlat")..=number("maxlat")).contains(&latitude)
                    && (number("minlon")..=number("maxlon")).contains(&longitude)
            }
            _ => {
                let metres = ((latitude - number("lat")) * 110_900.0).hypot((longitude - number("lon")) * 93_900.0);
                metres <= number("radius") * if given("units") == Some("METER") { 1.0 } else { 1609.344 }
            }
        }
    };
    let reply: Vec<&Value> = marks.iter().rev().filter(is_wanted).take(500).collect();
    asked.reply("200 OK", "", serde_json::to_string(&reply).unwrap().as_bytes());
}

/// The usual stations, and then bench marks strewn within `spread` degrees of the site.
fn among_bench_marks(count: usize, spread: f64) -> Vec<Value> {
    let mut marks: Vec<Value> = serde_json::from_str(STATIONS).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let mut around = |centre: f64| (centre + spread * (2.0 * random.f64() - 1.0)).to_string();
    marks.extend((0..count).map(|number| {
        json!({"pid": format!("BM{number:04}"), "lat": around(32.5434), "lon": around(-117.04), "posSource": "SCALED"})
    }));
    marks
}

#[test]
fn a_reply_that_is_cut_is_completed_or_called_partial() {
    let folder = bare();
    let search = |marks: Vec<Value>| {
        let server = Server::with(&folder.path(""), move |asked| as_ngs(asked, &marks));
        let command = format!("fetch control p.toml --source {}", server.address);
        (folder.json(&command), server.requests(), command)
    };
    let (reply, requests, _) = search(among_bench_marks(0, 0.0));
    assert_eq!((pids(&reply), requests), (BEST_FIRST.to_vec(), 1));
    let (reply, requests, _) = search(among_bench_marks(3000, 0.06));
    assert!(pids(&reply) == BEST_FIRST && reply["partial"] == false && requests < 64, "{requests}");
    let (reply, requests, command) = search(among_bench_marks(600, 0.0));
    assert!(reply["partial"] == true && requests == 64, "{requests}");
    has(&folder.run(&command).err, "the list is partial");
}

#[test]
fn named_stations_need_no_search_and_an_error_is_asked_again() {
    let folder = bare();
    let marks = among_bench_marks(0, 0.0);
    let server = Server::with(&folder.path(""), move |asked| match asked.number {
        0 => asked.reply("200 OK", "", b"\"error\""),
        _ if asked.path.starts_with("/pid") => as_ngs(asked, &marks),
        _ => asked.reply("500 Broken", "", b""),
    });
    folder.set_variable("SITEGRID_CONTROL_SOURCE", &server.address);
    assert_eq!(folder.json("fetch control p.toml --add ZZ0001,ZZ0011")["added"][1]["name"], "FAR CORS ARP");
    assert_eq!(server.requests(), 3);
}

#[test]
fn a_mark_to_be_read_about_and_a_report_that_is_not_read_are_said() {
    let folder = bare();
    folder.write("web/s.json", STATIONS.replace("GOOD", "SEE DESCRIPTION"));
    has(&folder.ok("fetch control p.toml --source web"), "see the description");
    folder.write("r.txt", "NGS OPUS-Projects 5.1 NETWORK ADJUSTMENT REPORT\n");
    has(&folder.refused("control p.toml r.txt"), "OPUS Projects");
}

#[test]
fn a_bad_reply_changes_nothing_and_an_empty_one_is_no_fault() {
    let folder = bare();
    let before = folder.read("p.toml");
    let server = Server::of(&folder.path("web"));
    let command = format!("fetch control p.toml --source {}", server.address);
    has(&folder.refused(&command), "404");
    for (body, reason) in
        [("<html>", "a web page"), (&STATIONS[..300], "not NGS's JSON"), ("{\"error\": 1}", "not NGS's list")]
    {
        folder.write("web/radial", body);
        has(&folder.refused(&format!("{command} --add ZZ0001")), reason);
    }
    folder.write("web/radial", "[]");
    has(&folder.ok(&command), "No horizontal control was found");
    assert_eq!(folder.read("p.toml"), before);
}
