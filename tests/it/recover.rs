//! Lost recipes, found again.

use crate::support::*;

/// Twelve pairs over 6,000 ft in Zone 5, with 0.005 ft of noise and a blunder in P7.
fn pairs(seed: u64, local: impl Fn(f64, f64) -> (f64, f64)) -> Folder {
    let mut random = fastrand::Rng::with_seed(seed);
    let row = |id: u32| {
        let (north, east) = (1_870_000.0 + 6000.0 * random.f64(), 6_460_000.0 + 6000.0 * random.f64());
        let (a, b) = local(north, east);
        format!(
            "P{id},{:.4},{:.4},{north:.4},{east:.4}\n",
            a + 0.005 * normal(&mut random) + if id == 7 { 0.3 } else { 0.0 },
            b + 0.005 * normal(&mut random)
        )
    };
    Folder::with("pairs.csv", (1..=12).map(row).collect::<String>())
}

const RECOVER: &str = "recover pairs.csv --zone CCS83-5";

#[test]
fn seeded_round_recipes_come_back_exactly() {
    let recipes = [
        (1.0001608, -1_800_000.0, -6_400_000.0),
        (0.99995169, 0.0, 0.0),
        (1.0 / 0.99987654, -1_850_000.0, -6_390_000.0),
        (1.00013, 100_000.0 / FOOT, 100_000.0 / FOOT),
    ];
    for (seed, (factor, north, east)) in (0..60).zip(recipes.into_iter().cycle()) {
        let found = pairs(seed, |n, e| (n * factor + north, e * factor + east)).json(RECOVER);
        assert_eq!(
            (&found["outliers"], &found["round"], &found["rotation"]),
            (&serde_json::json!(["P7"]), &true.into(), &0.0.into()),
            "seed {seed}"
        );
        near(&found["grid_to_ground"], factor, 1.5e-9);
        near(&found["offset_north"], north, 1e-6);
        near(&found["offset_east"], east, 1e-6);
        near(&found["rms"], 0.007, 0.004);
    }
}

#[test]
fn a_recipe_that_is_not_round_is_not_called_so_and_its_errors_are_honest() {
    for seed in 0..20 {
        let found = pairs(seed, |n, e| (n * 1.00008 - 1_863_456.78, e * 1.00008 - 6_412_345.67)).json(RECOVER);
        assert_eq!(found["round"], false, "seed {seed}");
        near(&found["grid_to_ground"], 1.00008, 4.5 * num(&found["factor_error"]));
        near(&found["offset_east"], -6_412_345.67, 4.5 * num(&found["offset_error"]));
    }
}

#[test]
fn a_rotation_is_found_and_cannot_be_saved() {
    let (sin, cos) = (20.0f64 / 3600.0).to_radians().sin_cos();
    let folder = pairs(1, |n, e| (n * cos - e * sin, n * sin + e * cos));
    near(num(&folder.json(RECOVER)["rotation"]) * 3600.0, 20.0, 0.5);
    has(&folder.ok(RECOVER), "turn clockwise by");
    has(&folder.refused(&format!("{RECOVER} --save p.toml --elevation 600")), "no rotation");
}

#[test]
fn mix_ups_are_named() {
    let warnings = |local: fn(f64, f64) -> (f64, f64)| pairs(2, local).json(RECOVER)["warnings"].to_string();
    has(&warnings(|n, e| (e * 1.0001 - 6e6, n * 1.0001 - 1e6)), "swapped");
    has(&warnings(|n, e| (n * 1.000002, e * 1.000002)), "the two feet");
    has(&warnings(|n, e| (n * FOOT, e * FOOT)), "in meters");
}

#[test]
fn too_few_or_too_close_points_say_what_cannot_be_known() {
    let run = |rows: &str| Folder::with("pairs.csv", rows).run(RECOVER).err;
    has(&run("1,5000,5000,1870000,6460000\n"), "one point gives only a shift");
    has(&run("1,5000,5000,1870000,6460000\n2,5000,5000,1870000,6460000\n"), "all in one place");
    let close = run("1,5000,5000,1870000,6460000\n2,5020.002,5000,1870020,6460000\n");
    has(&close, "no check");
    has(&close, "too close together");
}

#[test]
fn the_saved_project_gives_the_old_coordinates() {
    let folder = pairs(3, |n, e| (n * 1.0000412 - 1_800_000.0, e * 1.0000412 - 6_300_000.0));
    folder.ok(&format!("{RECOVER} --save old.toml --elevation 600"));
    near(
        &folder.json("point '1872000, 6462000' --system CCS83-5 --to old.toml")["east"],
        6_462_000.0 * 1.0000412 - 6_300_000.0,
        1e-4,
    );
}

#[test]
fn points_that_share_no_recipe_are_not_saved() {
    let rows = "1,72000,63000,1872000,6463000\n2,75000.9,63000,1875000,6463000\n3,72000,66000,1872000,6466000\n";
    let folder = Folder::with("pairs.csv", rows);
    assert_eq!(folder.json(RECOVER)["round"], false);
    has(&folder.refused(&format!("{RECOVER} --save p.toml --elevation 600")), "none was saved");
}
