//! Every speed and memory figure of docs/accuracy.md, beside PROJ's, in one run.
//!
//! `cargo bench --features internals,proj [-- WORD]`. It needs cs2cs, GDAL and GNU time, and a
//! terrain file over Big Tujunga Canyon, named by `TERRAIN`. `EARLIER` may name an earlier release's program,
//! to time its conversions beside these.

use crossterm::event::KeyCode;
use sitegrid::internals::Driver;
use sitegrid::{LatLon, Zone};
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const SITEGRID: &str = env!("CARGO_BIN_EXE_sitegrid");

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn positions(count: usize) -> impl Iterator<Item = LatLon> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(move |_| LatLon::from_degrees(33.8 + 2.0 * random.f64(), -120.5 + 6.0 * random.f64()))
}

/// The median seconds of a whole process, and its peak megabytes. Its output goes to a file.
fn process(folder: &Path, runs: usize, program: &str, arguments: &str) -> (f64, f64) {
    let words = shlex::split(arguments).expect("the quotes are balanced");
    let run = |command: &mut Command| {
        // Freeing the last run's output is no part of this one.
        ["stdout", "out.csv"].iter().for_each(|old| drop(fs::remove_file(folder.join(old))));
        command
            .args(&words)
            .current_dir(folder)
            .stdout(File::create(folder.join("stdout")).expect("a scratch file"))
            .stderr(Stdio::null());
        seconds(|| assert!(command.status().expect("the program starts").success(), "{program} {arguments}"))
    };
    run(Command::new("/usr/bin/time").args(["-f", "%M", "-o", "peak", program]));
    let peak: f64 = fs::read_to_string(folder.join("peak")).expect("GNU time").trim().parse().expect("kilobytes");
    (median((0..runs).map(|_| run(&mut Command::new(program))).collect()), peak / 1024.0)
}

#[cfg(not(feature = "proj"))]
fn projection(_: &Path) {
    println!("The projections are timed beside PROJ's library, which needs the `proj` feature");
}

#[cfg(feature = "proj")]
fn projection(_: &Path) {
    use sitegrid::GridPoint;
    use std::hint::black_box;
    const ZONE_5: &str =
        "+proj=lcc +lat_0=33.5 +lon_0=-118 +lat_1=34d02' +lat_2=35d28' +x_0=2000000 +y_0=500000 +ellps=GRS80";
    let (ours, theirs) = (Zone::find("CCS83-5").expect("a zone").definition(), proj::Proj::new(ZONE_5).expect("PROJ"));
    let points: Vec<LatLon> = positions(200_000).collect();
    let grid: Vec<GridPoint> = points.iter().map(|point| ours.forward(*point).expect("in the zone").grid).collect();
    let radians: Vec<(f64, f64)> =
        points.iter().map(|point| (point.longitude.radians(), point.latitude.radians())).collect();
    let metres: Vec<(f64, f64)> = grid.iter().map(|point| (point.east.metres(), point.north.metres())).collect();
    fn each<T: Copy, U>(inputs: &[T], work: impl Fn(T) -> U) -> f64 {
        median(
            (0..15)
                .map(|_| seconds(|| inputs.iter().for_each(|input| drop(black_box(work(black_box(*input)))))))
                .collect(),
        ) * 1e9
            / inputs.len() as f64
    }
    println!(
        "Lambert forward: {:.0} ns; PROJ {:.0} ns",
        each(&points, |point| ours.forward(point)),
        each(&radians, |point| theirs.project(point, false))
    );
    println!(
        "Lambert inverse: {:.0} ns; PROJ {:.0} ns",
        each(&grid, |point| ours.inverse(point)),
        each(&metres, |point| theirs.project(point, true))
    );
}

/// A zone, by both programs' names, and a box of it to scatter points in.
struct Field {
    title: &'static str,
    zone: [&'static str; 2],
    neighbour: [&'static str; 2],
    south_west: [f64; 2],
    size: [f64; 2],
}

const NAD83: [&str; 2] = ["NAD83", "EPSG:4269"];
const FIELDS: [Field; 2] = [
    Field {
        title: "Lambert",
        zone: ["CCS83-5", "EPSG:2229"],
        neighbour: ["CCS83-6", "EPSG:2230"],
        south_west: [33.8, -120.5],
        size: [2.0, 6.0],
    },
    Field {
        title: "Transverse Mercator",
        zone: ["SPCS83-0202", "EPSG:2223"],
        neighbour: ["SPCS83-0201", "EPSG:2222"],
        south_west: [31.5, -113.2],
        size: [5.0, 2.4],
    },
];

/// Writes the same points for each program: `NAME.csv` for ours, and `NAME.txt` for cs2cs.
fn write_points(folder: &Path, name: &str, field: &Field, count: usize, on_grid: bool) {
    let create =
        |ending: &str| BufWriter::new(File::create(folder.join(format!("{name}.{ending}"))).expect("a scratch file"));
    let mut ours = create("csv");
    let mut theirs = create("txt");
    let zone = Zone::find(field.zone[0]).expect("a zone").definition();
    let mut random = fastrand::Rng::with_seed(1);
    for id in 0..count {
        let [latitude, longitude] = [0, 1].map(|side| field.south_west[side] + field.size[side] * random.f64());
        if on_grid {
            let grid = zone.forward(LatLon::from_degrees(latitude, longitude)).expect("in the zone").grid;
            let [north, east] = [grid.north.value(), grid.east.value()];
            writeln!(ours, "{id},{north:.4},{east:.4},612.50,TOPO").expect("room");
            writeln!(theirs, "{east:.4} {north:.4} 612.50 {id} TOPO").expect("room");
        } else {
            writeln!(ours, "{id},{latitude:.9},{longitude:.9},612.50,TOPO").expect("room");
            writeln!(theirs, "{latitude:.9} {longitude:.9} 612.50 {id} TOPO").expect("room");
        }
    }
}

/// The two take turns, so that whatever else the machine is doing slows both.
fn beside_earlier(folder: &Path, earlier: &str, arguments: &str) {
    let turns: Vec<[(f64, f64); 2]> =
        (0..7).map(|_| [SITEGRID, earlier].map(|program| process(folder, 3, program, arguments))).collect();
    let [ours, theirs] = [0, 1].map(|side| {
        let time = median(turns.iter().map(|turn| turn[side].0).collect());
        let peak = median(turns.iter().map(|turn| turn[side].1).collect());
        format!("{time:.3} s in {peak:.1} MB")
    });
    println!("{arguments}: {ours}; the earlier release, {theirs}");
}

fn convert(folder: &Path) {
    let earlier = std::env::var("EARLIER").ok();
    let ours = |runs: usize, name: &str, flags: &str| {
        process(folder, runs, SITEGRID, &format!("convert {name}.csv {flags} -o out.csv"))
    };
    for field in &FIELDS {
        write_points(folder, "angles", field, 1_000_000, false);
        write_points(folder, "grid", field, 1_000_000, true);
        // cs2cs gives no factors, so the last row is held to its plain conversion.
        for (work, name, from, to, factors) in [
            ("from latitude and longitude", "angles", NAD83, field.zone, ""),
            ("to latitude and longitude", "grid", field.zone, NAD83, ""),
            ("zone to zone", "grid", field.zone, field.neighbour, ""),
            ("with factors", "angles", NAD83, field.zone, "--factors"),
        ] {
            let (time, _) = ours(9, name, &format!("--from {} --to {} {factors}", from[0], to[0]));
            let decimals = if to == NAD83 { 10 } else { 4 };
            let (reference, _) =
                process(folder, 3, "cs2cs", &format!("-f %.{decimals}f {} {} {name}.txt", from[1], to[1]));
            if let Some(earlier) = &earlier {
                beside_earlier(
                    folder,
                    earlier,
                    &format!("convert {name}.csv --from {} --to {} {factors} -o out.csv", from[0], to[0]),
                );
            }
            println!(
                "A million points, {}, {work}: {time:.3} s; cs2cs {reference:.2} s; {:.1} times as fast",
                field.title,
                reference / time
            );
        }
    }
    for count in [1_000_000, 10_000_000] {
        write_points(folder, "angles", &FIELDS[0], count, false);
        let (time, peak) = ours(3, "angles", "--from NAD83 --to CCS83-5");
        println!("{count} points: {time:.2} s, in {peak:.0} MB");
    }
    write_points(folder, "one", &FIELDS[0], 1, false);
    let reference = process(folder, 41, "cs2cs", "-f %.4f EPSG:4269 EPSG:2229 one.txt").0;
    let point = process(folder, 41, SITEGRID, "point '34.05, -118.24' --system CCS83-5 --elevation 285").0;
    println!("One point, with the geoid: {:.1} ms; cs2cs {:.1} ms", point * 1e3, reference * 1e3);
}

fn terrain_project(folder: &Path, terrain: &str) -> String {
    let source = std::env::var("TERRAIN")
        .unwrap_or_else(|_| format!("{}/../shared/data/terrain/big-tujunga-utm.tif", env!("CARGO_MANIFEST_DIR")));
    fs::copy(&source, folder.join("small.tif")).expect("the terrain file");
    let (position, radius) =
        if terrain == "small.tif" { ("34.32, -118.15", "21 km") } else { ("34.5, -118.5", "75 km") };
    fs::write(
        folder.join("p.toml"),
        format!("[site]\nposition = '{position}'\nradius = '{radius}'\nterrain = '{terrain}'"),
    )
    .expect("a scratch file");
    source
}

fn terrain(folder: &Path) {
    for (file, runs) in [("small.tif", 7), ("tile.tif", 3)] {
        let source = terrain_project(folder, file);
        if file == "tile.tif" {
            // Real relief, stretched to the size and the encoding that USGS serves.
            let options = "-q -outsize 10812 10812 -r cubic -ot Float32 -a_srs EPSG:4269 -a_ullr -119 35 -118 34 -co TILED=YES -co BLOCKXSIZE=512 -co BLOCKYSIZE=512 -co COMPRESS=LZW -co PREDICTOR=3";
            assert!(
                Command::new("gdal_translate")
                    .args(options.split(' '))
                    .arg(source)
                    .arg(folder.join(file))
                    .status()
                    .expect("GDAL")
                    .success()
            );
        }
        let (time, peak) = process(folder, runs, SITEGRID, "compare p.toml");
        let heading = fs::read_to_string(folder.join("stdout")).expect("the output");
        println!(
            "compare{}: {time:.2} s, {peak:.0} MB",
            heading.lines().next().and_then(|line| line.rsplit_once(", over")).map_or("", |(_, cells)| cells)
        );
    }
}

/// `compare` on a county, and `split` on California's Interstate 5.
fn designs(folder: &Path) {
    let data = format!("{}/../shared/data", env!("CARGO_MANIFEST_DIR"));
    let project = |file: &str, name: &str, site: &str| {
        let text = fs::read_to_string(format!("{data}/designs/{file}")).expect("the outside data");
        let all: serde_json::Value = serde_json::from_str(&text).expect("GeoJSON");
        let features = all["features"].as_array().expect("features");
        let feature = features.iter().find(|one| one["properties"]["name"] == name).expect("the feature");
        fs::write(folder.join("site.geojson"), feature.to_string()).expect("a scratch file");
        let terrain = format!("terrain = '{data}/terrain/conus-30s.tif'\nterrain_units = 'm'");
        fs::write(folder.join("p.toml"), format!("{site}\n{terrain}")).expect("a scratch file");
    };
    project("expert-ldp-areas.geojson", "IaRCS zone 1", "zone = 'Iowa North'\n[site]\nboundary = 'site.geojson'");
    println!("compare, on nine counties: {:.3} s", process(folder, 9, SITEGRID, "compare p.toml").0);
    if let Ok(earlier) = std::env::var("EARLIER") {
        beside_earlier(folder, &earlier, "compare p.toml");
    }
    project("interstates.geojson", "CA I-5", "[site]\ncorridor = 'site.geojson'\nwidth = '60 m'");
    for method in ["ldp", "scaled"] {
        let (time, peak) = process(folder, 5, SITEGRID, &format!("split p.toml --method {method}"));
        println!("split --method {method}, on 1,270 km: {time:.2} s, {peak:.0} MB; the target is under 2 s");
    }
}

fn interface(folder: &Path) {
    terrain_project(folder, "small.tif");
    let mut driver = Driver::new(Some(&folder.join("p.toml")), folder, (200, 60)).expect("the project opens");
    let mut slowest = 0.0f64;
    // Typing, both maps, and every screen; `_` is Down, `>` Right, `!` Enter and `<` Esc.
    for key in "!Tujunga!__m>>>+>>><2m>>__<c___<3___4__>>5<1".chars() {
        let code = [('_', KeyCode::Down), ('>', KeyCode::Right), ('!', KeyCode::Enter), ('<', KeyCode::Esc)]
            .iter()
            .find(|known| known.0 == key)
            .map_or(KeyCode::Char(key), |known| known.1);
        slowest = slowest.max(seconds(|| driver.press(code)));
        driver.settle();
    }
    println!("Key to frame at 200 by 60, the slowest of a tour: {:.1} ms", slowest * 1e3);
}

/// A thousand published projects across Zone 5, ten to a folder, each exported.
fn library(folder: &Path) {
    let run = |arguments: String| {
        let words = shlex::split(&arguments).expect("the quotes are balanced");
        let done = Command::new(SITEGRID).args(words).current_dir(folder).output().expect("the program starts");
        assert!(done.status.success(), "{arguments}: {}", String::from_utf8_lossy(&done.stderr));
    };
    for (number, at) in positions(1000).enumerate() {
        let project = format!("library/{}/job-{number}.toml", number / 10);
        let site = format!("{:.5}, {:.5}", at.latitude.degrees(), at.longitude.degrees());
        run(format!("new {project} --site '{site}' --elevation 900 --radius '2 km' --zone CCS83-5 --profile general"));
        run(format!("publish {project}"));
        run(format!("export {project}"));
    }
    for (name, arguments) in [
        ("zones --at", "zones --at '34.5, -118' --elevation 900"),
        ("identify", "identify '2004000, 6561000' --near '34.5, -118'"),
    ] {
        let (time, peak) = process(folder, 11, SITEGRID, &format!("{arguments} --library library"));
        println!("{name}, with a library of 1,000 projects: {time:.3} s, {peak:.0} MB; the target is under 1 s");
    }
    for arguments in ["check library", "profiles california --try library"] {
        println!("{arguments}, on 1,000 projects: {:.1} s", process(folder, 1, SITEGRID, arguments).0);
    }
}

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let folder = tempfile::tempdir().expect("a scratch folder");
    let benchmarks: [fn(&Path); 6] = [projection, convert, terrain, designs, interface, library];
    for (name, benchmark) in
        ["projection", "convert", "terrain", "designs", "interface", "library"].into_iter().zip(benchmarks)
    {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            benchmark(folder.path());
        }
    }
}
