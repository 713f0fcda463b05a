//! Seeded properties of the projections, the methods, lines and traverses.

use crate::support::*;
use fastrand::Rng;
use geographiclib_rs::{DirectGeodesic, Geodesic};
use sitegrid::survey::*;
use sitegrid::*;

pub fn near_origin(random: &mut Rng, definition: &Definition) -> LatLon {
    let origin = definition.projection().origin;
    LatLon::from_degrees(
        origin.latitude.degrees() + 5.0 * random.f64() - 1.0,
        origin.longitude.degrees() + 6.0 * random.f64() - 3.0,
    )
}

fn grs80() -> Geodesic {
    Geodesic::new(6378137.0, 1.0 / 298.257222101)
}

fn ellipsoid_heights() -> Reduction {
    let mut reduction = Reduction::default();
    reduction.heights.datum = VerticalDatum::Ellipsoid;
    reduction
}

#[test]
fn round_trips_hold_a_micrometre_in_every_zone() {
    let mut random = Rng::with_seed(1);
    for definition in Zone::all().iter().map(Zone::definition) {
        for _ in 0..40 {
            let there = definition.forward(near_origin(&mut random, definition)).unwrap();
            let back = definition.inverse(there.grid).unwrap();
            assert!(definition.forward(back.position).unwrap().grid.distance_to(there.grid).metres() < 1e-6);
            near(back.position.latitude.degrees(), there.position.latitude.degrees(), 9e-12);
            near(back.scale_factor, there.scale_factor, 1e-12);
            near(back.convergence.degrees(), there.convergence.degrees(), 1e-10);
        }
    }
}

#[test]
fn scale_and_convergence_are_the_maps_own_derivative() {
    let mut random = Rng::with_seed(2);
    for definition in ["CCS83-1", "AZ C", "Alaska 1", "CCS2022-LA"].map(|zone| Zone::find(zone).unwrap().definition()) {
        for _ in 0..50 {
            let here = definition.forward(near_origin(&mut random, definition)).unwrap();
            let [south, north] = [-50.0, 50.0].map(|metres| {
                let (latitude, longitude) =
                    grs80().direct(here.position.latitude.degrees(), here.position.longitude.degrees(), 0.0, metres);
                definition.forward(LatLon::from_degrees(latitude, longitude)).unwrap().grid
            });
            near(south.distance_to(north).metres() / 100.0, here.scale_factor, 1e-9);
            near((south.azimuth_to(north) + here.convergence).radians().sin(), 0.0, 1e-9);
        }
    }
}

#[test]
fn the_polynomial_method_holds_a_millimetre_across_each_zone() {
    for (zone, south, north) in [
        (1, 39.334, 42.333),
        (2, 37.667, 40.5),
        (3, 36.5, 39.0),
        (4, 35.334, 38.0),
        (5, 33.5, 36.333),
        (6, 32.167, 34.5),
    ] {
        let system: System = format!("CCS83-{zone}:m").parse().unwrap();
        let definition = system.definition().unwrap();
        for step in 0..=100 {
            let position = format!(
                "{}, {}",
                south + (north - south) * f64::from(step) / 100.0,
                definition.projection().origin.longitude.degrees() + f64::from(step % 5 - 2)
            );
            let solve =
                |position: &str, method| Point::solve(&system, position, None, method, &Reduction::default()).unwrap();
            let exact = solve(&position, Method::Exact).on_grid.unwrap();
            let forward = solve(&position, Method::Polynomial).on_grid.unwrap();
            let inverse = solve(&format!("{:.7}", exact.grid), Method::Polynomial);
            assert!(forward.grid.distance_to(exact.grid).metres() < 0.001, "zone {zone} at {position}");
            assert!(
                definition.forward(inverse.position).unwrap().grid.distance_to(exact.grid).metres() < 0.001,
                "zone {zone} at {position}"
            );
            near(forward.scale_factor, exact.scale_factor, 2e-8);
        }
    }
}

fn cartesian(latitude: f64, longitude: f64, height: f64) -> [f64; 3] {
    let (phi, lambda, e2) = (latitude.to_radians(), longitude.to_radians(), 0.006694380022903416);
    let radius = 6378137.0 / (1.0 - e2 * phi.sin().powi(2)).sqrt();
    [
        (radius + height) * phi.cos() * lambda.cos(),
        (radius + height) * phi.cos() * lambda.sin(),
        (radius * (1.0 - e2) + height) * phi.sin(),
    ]
}

#[test]
fn lines_agree_with_true_geodesics_and_straight_lines_in_space() {
    let (mut random, system): (_, System) = (Rng::with_seed(3), "CCS83-5:m".parse().unwrap());
    for _ in 0..300 {
        let (latitude, longitude, azimuth, length) = (
            33.8 + 2.0 * random.f64(),
            -120.0 + 4.0 * random.f64(),
            360.0 * random.f64(),
            500.0 + 15_000.0 * random.f64(),
        );
        let (end_latitude, end_longitude) = grs80().direct(latitude, longitude, azimuth, length);
        let heights = [1000.0 * random.f64(), 0.0].map(|height| height + 200.0 * random.f64());
        let heights = [heights[0], heights[0] + heights[1]];
        let mut input = LineInput::new(LatLon::from_degrees(latitude, longitude));
        input.direction = Some(Direction::Toward(LatLon::from_degrees(end_latitude, end_longitude)));
        [input.elevation, input.to_elevation] = heights.map(|height| Some(Length::from_metres(height)));
        let line = Line::solve(&system, &input, &ellipsoid_heights()).unwrap();
        near(line.geodetic_distance.unwrap().metres(), length, 1e-4);
        let (a, b) = (cartesian(latitude, longitude, heights[0]), cartesian(end_latitude, end_longitude, heights[1]));
        // One mean radius serves every azimuth, which costs up to 0.4 ppm for each kilometre of height.
        near(
            line.slope_distance.unwrap().metres(),
            (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt(),
            5e-7 * length,
        );
        // The textbook's second term, from the latitudes.
        let textbook = (((2.0 * latitude + end_latitude) / 3.0f64).to_radians().sin() - 0.570011896174)
            * (end_longitude - longitude)
            / 2.0;
        near(line.second_term.unwrap().seconds(), textbook * 3600.0, 0.005);
        for distance in [
            Distance::Slope(line.slope_distance.unwrap()),
            Distance::Ground(line.ground_distance.unwrap()),
            Distance::Grid(line.grid_distance.unwrap()),
        ] {
            for direction in
                [Direction::Geodetic(Angle::from_degrees(azimuth)), Direction::Grid(line.grid_azimuth.unwrap())]
            {
                (input.direction, input.distance) = (Some(direction), Some(distance));
                assert!(
                    Line::solve(&system, &input, &ellipsoid_heights())
                        .unwrap()
                        .to
                        .unwrap()
                        .distance_to(line.to.unwrap())
                        .metres()
                        < 1e-4
                );
            }
        }
    }
}

#[test]
fn monte_carlo_confirms_the_traverse_errors() {
    let (mut random, system): (_, System) = (Rng::with_seed(4), "CCS83-5:m".parse().unwrap());
    let observed = [(75.0, 900.0), (200.0, 1500.0), (110.0, 400.0), (250.0, 1200.0)];
    let solve = |noise: &mut dyn FnMut() -> f64| {
        let leg = |(angle, metres): &(f64, f64)| {
            Leg::new(
                "",
                Angle::from_degrees(*angle) + Angle::from_seconds(3.0 * noise()),
                Some(Length::from_metres(metres + 0.005f64.hypot(4e-6 * metres) * noise())),
            )
        };
        let legs = observed.iter().map(leg).collect();
        let backsight = Direction::Geodetic(Angle::from_degrees(20.0) + Angle::from_seconds(2.0 * noise()));
        let mut input =
            TraverseInput::new(LatLon::from_degrees(34.3, -116.9), Length::from_metres(380.0), backsight, legs);
        (input.errors.angle, input.errors.azimuth, input.errors.distance, input.errors.distance_ppm) =
            (Angle::from_seconds(3.0), Angle::from_seconds(2.0), Some(Length::from_metres(0.005)), 4.0);
        Traverse::solve(&system, &input, &Reduction::default()).unwrap().stations
    };
    let (predicted, runs) = (solve(&mut || 0.0), 4000);
    let mut inside = [[0; 2]; 4];
    for _ in 0..runs {
        for ((found, expected), inside) in solve(&mut || normal(&mut random)).iter().zip(&predicted).zip(&mut inside) {
            let miss = found.grid - expected.grid;
            inside[0] += i32::from(miss.north.metres().abs() <= expected.north_95.metres());
            inside[1] += i32::from(miss.east.metres().abs() <= expected.east_95.metres());
        }
    }
    inside.iter().flatten().for_each(|count| near(f64::from(*count) / f64::from(runs), 0.95, 0.012));
}

#[test]
fn nothing_gives_a_nan() {
    for definition in ["CCS83-1", "AZ C", "Alaska 1"].map(|zone| Zone::find(zone).unwrap().definition()) {
        let odd = [f64::NAN, f64::INFINITY, -1e300, 1e9, -3e7, 90.0, -90.0, 180.0, 0.0];
        for (a, b) in odd.iter().flat_map(|a| odd.map(|b| (*a, b))) {
            for found in
                [definition.forward(LatLon::from_degrees(a, b)), definition.inverse(GridPoint::new(a, b, Unit::Metre))]
                    .into_iter()
                    .flatten()
            {
                assert!(
                    (found.grid.north.value()
                        + found.grid.east.value()
                        + found.position.latitude.degrees()
                        + found.scale_factor)
                        .is_finite()
                );
            }
        }
    }
}
