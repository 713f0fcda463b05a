//! The three projections against PROJ's own library: `cargo test --features proj`.

use crate::properties::near_origin;
use sitegrid::{Unit, Zone};

#[test]
fn a_hundred_thousand_points_agree_within_a_micrometre() {
    let mut random = fastrand::Rng::with_seed(5);
    // Typed from the legal definitions, so that our own PROJ strings play no part.
    for (zone, definition) in [
        ("CCS83-5", "+proj=lcc +lat_0=33.5 +lon_0=-118 +lat_1=34d02' +lat_2=35d28' +x_0=2000000 +y_0=500000"),
        ("CCS2022-5", "+proj=lcc +lat_0=34.75 +lat_1=34.75 +lon_0=-118 +k_0=0.99996 +x_0=647700 +y_0=190500"),
        ("Arizona Central", "+proj=tmerc +lat_0=31 +lon_0=-111d55' +k=0.9999 +x_0=213360"),
        (
            "Alaska 1",
            "+proj=omerc +no_uoff +lat_0=57 +lonc=-133d40' +alpha=-36d52'11.6315 +gamma=-36d52'11.6315 +k=0.9999 +x_0=5000000 +y_0=-5000000",
        ),
        ("CCS2022-LA", "+proj=omerc +lat_0=33.8 +lonc=-118.25 +alpha=-71 +gamma=-71 +k=1.00001 +x_0=495300 +y_0=76200"),
    ] {
        let (ours, theirs) = (
            Zone::find(zone).unwrap().definition().in_unit(Unit::Metre),
            proj::Proj::new(&format!("{definition} +ellps=GRS80")).unwrap(),
        );
        let mut worst = [0.0f64; 2];
        for _ in 0..100_000 {
            let position = near_origin(&mut random, &ours);
            let (east, north) =
                theirs.project((position.longitude.radians(), position.latitude.radians()), false).unwrap();
            let expected = sitegrid::GridPoint::new(north, east, Unit::Metre);
            let back = ours.inverse(expected).unwrap().position;
            worst[0] = worst[0].max(ours.forward(position).unwrap().grid.distance_to(expected).metres());
            worst[1] = worst[1].max(
                (back.latitude - position.latitude).radians().hypot((back.longitude - position.longitude).radians())
                    * 6.4e6,
            );
        }
        println!("{zone}: forward and inverse within {worst:?} m");
        assert!(worst.iter().all(|miss| *miss < 1e-6), "{zone}: {worst:?}");
    }
}
