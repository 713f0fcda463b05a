//! The worked problems of the source documents, through the command line.

use crate::support::*;

fn json(arguments: &str) -> serde_json::Value {
    Folder::new().json(arguments)
}

const SECOND: f64 = 1.0 / 3600.0;

#[test]
fn manual_answers_1_to_4_by_every_method() {
    for method in ["exact", "polynomial", "table"] {
        let point = |position: &str, zone: &str| json(&format!("point '{position}' --system {zone} --method {method}"));
        let one = point("32 32 36.33328 N, 117 02 24.17391 W", "CCS83-6:m");
        near(&one["north"], 542065.352, if method == "table" { 0.002 } else { 0.001 });
        near(&one["east"], 1925786.624, 0.0005);
        near(&one["convergence"], -dms(0.0, 26.0, 2.923552), 5e-6 * SECOND);
        let two = point("34 08 13.1201 N, 118 19 32.9502 W", "CCS83-5");
        near(&two["north"], 1872390.80, 0.005);
        near(&two["east"], 6463072.10, 0.005);
        let three = point("542065.352m N, 1925786.624 m E", "CCS83-6");
        near(&three["latitude"], dms(32.0, 32.0, 36.33327), if method == "table" { 4e-5 } else { 1e-5 } * SECOND);
        near(&three["longitude"], -dms(117.0, 2.0, 24.17392), 1e-5 * SECOND);
        let four = point("1872390.80 ft N, 6463072.10 ft E", "CCS83-5");
        near(&four["latitude"], dms(34.0, 8.0, 13.1201), 5e-5 * SECOND);
        near(&four["longitude"], -dms(118.0, 19.0, 32.9502), 5e-5 * SECOND);
    }
}

#[test]
fn manual_answers_5_and_6_azimuths() {
    let five = json("line '33, -117 25' --system CCS83-6 --azimuth '135 00 00'");
    near(&five["grid_azimuth"], dms(135.0, 38.0, 27.97382), 1e-5 * SECOND);
    let six = json("line '1660578.090, 6570078.800' '1653507.022, 6577149.868' --system CCS83-6");
    near(&six["grid_azimuth"], 135.0, 1e-4 * SECOND);
    near(&six["convergence"], 53.8017 * SECOND, 1e-4 * SECOND);
    // The manual leaves the second term out.
    near(num(&six["geodetic_azimuth"]) + num(&six["second_term"]), dms(135.0, 0.0, 53.8017), 1e-4 * SECOND);
    let from_south = json("line '33, -117 25' --system CCS83-6 --azimuth 315 --from-south");
    assert_eq!(from_south["grid_azimuth"], five["grid_azimuth"]);
}

#[test]
fn manual_answers_7_to_9_reductions() {
    let seven = json(
        "line '539034.888 m, 1977009.714 m' --system CCS83-6 --ground 13000 --elevation 1219.58m --geoid-height -33.57m --earth-radius zone",
    );
    near(&seven["elevation_factor"], 0.999813837, 1e-9);
    near(&seven["geodetic_distance"], 12997.58, 0.005);
    near(&seven["scale_factor"], 1.000054654, 2e-9);
    near(&seven["grid_distance"], 12998.29, 0.005);
    near(&seven["combined_factor"], 0.999868481, 2e-9);
    let eight = json(
        "line '32 36 20 N, 116 15 W' --system CCS83-6 --ground 6000 --elevation 5200 --geoid-height 0 --earth-radius zone",
    );
    near(&eight["elevation_factor"], 0.9997512306, 1e-10);
    near(&eight["grid_distance"], 5998.7135, 0.001);
    near(&eight["combined_factor"], 0.9997856, 1e-7);
    let nine = json(
        "line '32 31 N, 116 15 W' --system CCS83-6 --grid 200000 --elevation 3800 --geoid-height 0 --earth-radius zone",
    );
    near(&nine["geodetic_distance"], 199988.985, 0.001);
    near(&nine["chord_correction"], 0.763, 0.0005);
    near(&nine["ground_distance"], 200024.587, 0.001);
}

#[test]
fn the_heights_lesson() {
    // Each problem gives u, the distance north of the central parallel.
    for (zone, north, ground, elevation, combined, grid, within) in [
        (1, 666752.5811 + 15555.0, 909.909, 3333.333, 0.999379846, 909.3447, 5e-5),
        (4, 643420.4858 + 35000.0, 1234.567, 2222.222, 0.999612038, 1234.088, 5e-4),
    ] {
        let line = json(&format!(
            "line '{north}, 2000000' --system CCS83-{zone}:m --ground {ground} --elevation {elevation} --geoid-height -30.5 --earth-radius zone"
        ));
        // The lesson multiplies factors that it has rounded.
        near(&line["combined_factor"], combined, 1.5e-9);
        near(&line["grid_distance"], grid, within);
    }
}

#[test]
fn station_bernardino() {
    let point = json(
        "point '34 17 42.54378N 116 54 17.22556W' --system CCS83-5 --elevation 1253.88 --geoid-height -98.29 --earth-radius zone",
    );
    near(&point["north"], 1931595.238, 0.0005);
    near(&point["east"], 6892450.944, 0.0005);
    near(&point["convergence"], dms(0.0, 37.0, 27.43), 0.005 * SECOND);
    near(&point["scale_factor"], 0.99995358, 5e-9);
    near(&point["combined_factor"], 0.99989830, 5e-9);
}

#[test]
fn the_salt_river_note_from_its_inputs_alone() {
    let folder = Folder::new();
    let shown = folder.json("new s.toml --site \"33.509 N, 111°50'20\\\" W\" --elevation '1,285 ft' --zone 'Arizona Central' --profile srpmic");
    assert_eq!(shown["grid_to_ground"], 1.0001608);
    near(1.0 / num(&shown["combined_factor"]), 1.000160838, 5e-10);
    near(&shown["site"]["north"], 562880.640, 0.0005);
    near(&shown["site"]["east"], 123823.193, 0.0005);
    folder.ok("export s.toml --out .");
    folder.ok("export s.toml --out . --units ftUS");
    for (file, east, north, unit) in
        [("s.prj", 100112.56, -350000.0, 0.3048), ("s-ftUS.prj", 100112.360, -349999.300, 0.304_800_609_601_219_2)]
    {
        let found = numbers(&folder.read(file).replace(']', ","));
        let expected = [
            6378137.0,
            298.257222101,
            0.0,
            0.0174532925199433,
            east,
            north,
            -111.9166666666667,
            1.00006078392,
            31.0,
            unit,
        ];
        assert_eq!(found.len(), expected.len());
        found
            .iter()
            .zip(expected)
            .for_each(|(found, expected)| near(*found, expected, if expected.abs() > 1e5 { 0.0005 } else { 1e-13 }));
    }
    has(
        &folder.read("s.map"),
        "s, NAD83, TMERC, 1, s, M, M, -1115500.00000, 1.00006078392, -1115500.00000, 310000.00000, 30514.308288, -106680.000000",
    );
}

#[test]
fn hotine_in_both_variants() {
    let folder = Folder::with(
        "a.proj",
        "+proj=omerc +no_uoff +lat_0=45d55' +lonc=-123 +alpha=295 +k=1 +x_0=7000000 +y_0=-3000000 +datum=NAD83",
    );
    folder.write("b.proj", "+proj=omerc +lat_0=45 +lonc=-86 +alpha=90 +k=1.00002 +datum=NAD83");
    let a = folder.json("point '46.20488296111, -123.95607873611' --system a.proj");
    near(&a["east"], 94514.7199, 1e-4);
    near(&a["north"], 218152.7855, 1e-4);
    let b = folder.json("point '45.3, -85.5' --system b.proj");
    near(&b["east"], 39218.220, 5e-4);
    near(&b["north"], 33462.234, 5e-4);
}

#[test]
fn ccs2022_reproduces_ngs() {
    for (code, latitude, longitude, height, north, east, scale, combined) in [
        ("060001", 34.0525, -118.2425, 53, 321492.646, 1830669.214, 0.999891599, 0.999883280),
        ("061001", 40.5875, -122.3925, 144, 166976.616, 538271.803, 1.000006844, 0.999984255),
        ("061002", 38.5825, -121.495, -23, 111726.296, 577401.608, 0.999990451, 0.999994059),
        ("061003", 37.34, -121.895, -8, 130010.245, 447888.732, 0.999996682, 0.999997937),
        ("061004", 36.7475, -119.7725, 62, 147590.076, 502511.593, 1.000013439, 1.000003709),
        ("061005", 34.0525, -118.2425, 53, 113154.767, 625309.752, 1.000033555, 1.000025235),
        ("061006", 32.715, -117.1575, -16, 93436.050, 524518.683, 1.000023301, 1.000025813),
        ("062001", 34.0525, -118.2425, 53, 104207.955, 495992.445, 1.000018789, 1.000010469),
        ("062002", 37.34, -121.895, -8, 297425.636, 670296.641, 1.000000190, 1.000001445),
    ] {
        let point = json(&format!(
            "point '{latitude}, {longitude}' --system {code}:m --elevation {height} --vertical-datum ellipsoid"
        ));
        near(&point["north"], north, 0.001);
        near(&point["east"], east, 0.001);
        near(&point["scale_factor"], scale, 1e-9);
        near(&point["combined_factor"], combined, 1e-9);
        has(point["system"].as_str().unwrap(), "provisional");
    }
}

/// The rows of a printed table, as their numbers.
fn rows(text: &str) -> impl Iterator<Item = Vec<f64>> {
    text.lines().map(|line| numbers(&line.replace([',', '°', '\''], "")))
}

#[test]
#[ignore = "reads the source documents"]
fn every_constant_of_the_six_zones() {
    let manual = shared_text("sources/ccs83-manual.txt");
    let symbols = [
        ("B_o", "B0"),
        ("\\text{Sin}B_o", "sin_B0"),
        ("R_b", "Rb"),
        ("R_o", "R0"),
        ("N_o", "N0"),
        ("K", "K"),
        ("k_o", "k0"),
        ("M_o", "M0"),
        ("r_o", "r0"),
        ("N_b", "Nb"),
        ("E_o", "E0"),
    ];
    let mut checked = 0;
    for (table, zone) in manual.split("ZONE# ").skip(1).zip(1..) {
        let ours = json(&format!("zones CCS83-{zone}"));
        for cells in table
            .lines()
            .map(|line| line.split('\t').collect::<Vec<_>>())
            .filter(|cells| cells.len() == 4 && cells[0].starts_with('$'))
        {
            let symbol = cells[0].trim_matches('$');
            for (unit, printed) in [("m", cells[1]), ("ftUS", cells[3])] {
                let printed = printed.split([' ', '°']).nth(1).unwrap();
                let (digits, exponent) = printed.split_once('E').unwrap_or((printed, "0"));
                let last = 10f64.powi(
                    exponent.parse::<i32>().unwrap()
                        - digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32),
                );
                let found = match (symbols.iter().find(|known| known.0 == symbol), symbol.split_once('_')) {
                    (Some((_, key)), _) => &ours["constants"][unit][key],
                    (_, Some((letter @ ("L" | "G" | "F"), index))) if index != "o" => {
                        &ours["coefficients"][unit][letter.to_lowercase()][index.parse::<usize>().unwrap() - 1]
                    }
                    _ => continue,
                };
                // NGS rounds r0 to the metre, and the feet were converted from that.
                near(found, printed.parse().unwrap(), if symbol == "r_o" { 1.7 } else { 1.5 * last });
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 6 * 22 * 2);
}

#[test]
#[ignore = "reads the source documents"]
fn every_row_of_the_zone_5_table() {
    let handout = shared_text("sources/ccs83-formula-handout.txt");
    let printed: Vec<Vec<f64>> =
        rows(handout.split_once("SCALE FACTOR").unwrap().1).filter(|row| row.len() == 6).take(20).collect();
    assert_eq!(printed.len(), 20);
    for (unit, column, within) in [("m", 1, 2e-4), ("ftUS", 3, 0.01)] {
        let ours = json(&format!("table --system CCS83-5:{unit} --latitude '33 59' '34 19'"));
        for (minute, row) in printed.iter().enumerate() {
            near(&ours["latitudes"][minute + 1]["mapping_radius"], row[column], within);
            // The handout's difference is for the minute that ends at the row.
            near(&ours["latitudes"][minute]["tabular_difference"], row[column + 1], 1e-5);
            near(&ours["latitudes"][minute + 1]["scale_factor"], row[5], 1e-8);
        }
    }
}

#[test]
#[ignore = "reads the source documents"]
fn every_row_of_zone_7s_three_tables() {
    let source = shared_text("sources/ccs27-zone7-tables.txt");
    let ours = json("table --system CCS27-7");
    let first: Vec<Vec<f64>> = rows(&source)
        .filter_map(|row| Some(row[row.iter().position(|value| (3e7..3.2e7).contains(value))?..].to_vec()))
        .collect();
    assert_eq!(first.len(), 71);
    for (row, found) in first.iter().zip(ours["latitudes"].as_array().unwrap()) {
        near(row[0] - num(&found["mapping_radius"]), 0.91, 0.0151);
        near(&found["y_prime"], row[1], 0.0165);
        near(&found["scale_factor"], row[row.len() - 1], 3e-8);
        if row.len() == 5 {
            near(&found["tabular_difference"], row[2], 3e-4);
        }
    }
    // Our longitudes run from 117°31' to 119°10'; the central meridian is the fiftieth.
    let longitudes = ours["longitudes"].as_array().unwrap();
    let tables = source.split_once("TABLE II\n").unwrap().1.split_once("TABLE III").unwrap();
    let sines: Vec<f64> = tables.0.lines().filter_map(|line| line.split('\t').nth(1)?.parse().ok()).collect();
    assert_eq!(sines.len(), 51);
    sines.iter().zip(&longitudes[49..]).for_each(|(sine, found)| near(-num(&found["sin_theta"]), *sine, 3e-10));
    let mut angles: Vec<f64> = Vec::new();
    for line in tables.1.replace("30.7055029", "30.055029").lines() {
        let words: Vec<f64> = numbers(&line.replace(['°', '\''], ""));
        angles.extend(
            words
                .windows(2)
                .filter(|pair| pair[1].fract() != 0.0 && pair[0].fract() == 0.0 && !line.contains("Long"))
                .map(|pair| pair[0] * 60.0 + pair[1]),
        );
    }
    let mut found: Vec<f64> =
        longitudes.iter().map(|row| num(&row["theta"]).abs() * 3600.0).filter(|seconds| *seconds > 1.0).collect();
    [&mut angles, &mut found].into_iter().for_each(|list| list.sort_by(f64::total_cmp));
    assert_eq!((angles.len(), found.len()), (99, 99));
    found.iter().zip(angles).for_each(|(found, printed)| near(*found, printed, 6e-5));
}
