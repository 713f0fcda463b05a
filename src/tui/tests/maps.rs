//! Finding a site by name, and what the two maps show.

use super::*;
use crate::crs::Zone;
use crate::crs::gazetteer::towns;
use crate::measure::Angle;
use ratatui::style::Color;
use tiff::encoder::{TiffEncoder, colortype::Gray32Float};
use tiff::tags::Tag;

const LARGE: (u16, u16) = (140, 45);
const OVER_THE_LIMIT: [u8; 4] = [20, 33, 208, 160];
const HILL: &str = r#"format = 1
name = "Hill"
[site]
position = "34.28, -118.25"
radius = "1500 m"
terrain = "hill.tif"
[[control]]
name = "RIDGE"
position = "34.285, -118.24"
[[control]]
name = "WASH 2"
position = "34.27, -118.26"
"#;

fn snapshot(name: &str, session: &Session) {
    let area = session.driver.terminal.backend().buffer().area;
    // The header and footer belong to other tests.
    let screen = session.screen();
    let map: Vec<&str> = screen.lines().skip(1).take(usize::from(area.height) - 6).collect();
    insta::with_settings!({ snapshot_path => "../../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("map-{name}-{}x{}", area.width, area.height), map.join("\n"))
    });
}

/// A new project, with nothing being typed.
fn blank(size: (u16, u16)) -> Session {
    let mut session = Session::new(size);
    session.keys("<Enter><Esc>");
    session
}

/// A round hill 400 m high, whose top is the site point.
fn hill(size: (u16, u16)) -> Session {
    const CELLS: u32 = 200;
    const STEP: f64 = 0.0003;
    let folder = tempfile::tempdir().unwrap();
    let height = |index: u32| {
        let from_top = ((index % CELLS) as f32 - 99.5).hypot((index / CELLS) as f32 - 99.5);
        500.0 + 400.0 * (-(from_top / 30.0).powi(2)).exp()
    };
    let mut encoder = TiffEncoder::new(std::fs::File::create(folder.path().join("hill.tif")).unwrap()).unwrap();
    let mut image = encoder.new_image::<Gray32Float>(CELLS, CELLS).unwrap();
    let nad83_and_metres: [u16; 16] = [1, 1, 0, 3, 1024, 0, 1, 2, 2048, 0, 1, 4269, 4099, 0, 1, 9001];
    image.encoder().write_tag(Tag::ModelPixelScaleTag, &[STEP, STEP, 0.0][..]).unwrap();
    image.encoder().write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, -118.28, 34.31, 0.0][..]).unwrap();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &nad83_and_metres[..]).unwrap();
    image.write_data(&(0..CELLS * CELLS).map(height).collect::<Vec<_>>()).unwrap();
    let path = folder.path().join("p.toml");
    std::fs::write(&path, HILL).unwrap();
    Session { driver: Driver::new(Some(&path), folder.path(), size).unwrap(), folder }
}

impl Session {
    fn key_value(&self, key: &str) -> &str {
        self.driver.app.workspace.value(key)
    }

    fn in_site_field(&mut self) -> &mut Self {
        let app = &mut self.driver.app;
        app.screens.focus("site.position", &mut app.workspace);
        self.keys("<Enter>")
    }

    fn uncoloured(&mut self) -> &mut Self {
        self.driver.app.theme.coloured = false;
        self.keys("")
    }

    /// The colours of the half blocks.
    fn pixels(&self) -> Vec<u8> {
        let cells = self.driver.terminal.backend().buffer().content.iter();
        let colours = cells.filter(|cell| "▀▄".contains(cell.symbol())).flat_map(|cell| [cell.fg, cell.bg]);
        colours.filter_map(|colour| if let Color::Indexed(index) = colour { Some(index) } else { None }).collect()
    }
}

#[test]
fn a_spot_near_a_town_is_picked_with_no_coordinate() {
    let mut session = blank(SMALL);
    snapshot("state", session.keys("m"));
    session.keys("tuj").shows("Tujunga, CA").shows("Los Angeles County");
    snapshot("town", session.keys("<Enter>").shows("rough: at the center of Tujunga, CA"));
    session.keys("<Up><Up><Up><Right><Right><Right><Right><Right><Right>").shows("mi NE of Tujunga, CA").hides("rough");
    session.keys("<Enter>").shows("The site point is").shows("mi NE of Tujunga");
    assert!(session.key_value("site.position").starts_with("34 16 "));
    assert_eq!(session.key_value("site.rough_position"), "");
}

#[test]
fn a_town_in_the_site_field_is_rough_until_it_is_moved() {
    let mut session = blank(SMALL);
    session.in_site_field().keys("Bakersfield, CA").shows("Enter goes to Bakersfield, CA.");
    assert_eq!(session.key_value("site.position"), "");
    session.keys("<Tab>400<Enter>").shows("Rough: Bakersfield").shows("the site point is rough");
    assert_eq!(session.key_value("site.position"), "35 22 24 N, 119 01 07 W");
    session.keys("m").shows("rough:").keys("<Enter>").shows("Rough:");
    session.in_site_field().keys("2 mi N of Nowhere<Esc>").shows("Rough: Bakersfield");
    session.keys("m<Left><Enter>").hides("ough");
    assert!(!session.driver.app.workspace.document.project.text().contains("rough"));
    session.keys("u").shows("Rough:").in_site_field().keys("35.4, -119<Enter>").hides("ough");
}

#[test]
fn places_of_one_name_are_listed_and_the_zone_follows() {
    let mut session = blank(SMALL);
    snapshot("namesakes", session.in_site_field().keys("ely<Enter>").shows("Ely, NV").shows("Ely, IA"));
    session.keys("<Down><Enter><Enter>1400<Enter>").shows("SPCS83-2201");
    assert!(session.key_value("site.position").starts_with("47 54 "));
}

#[test]
fn a_site_moved_to_another_state_asks_for_its_zone() {
    let mut session = Session::with("otay-mesa", SMALL);
    snapshot("oregon", session.keys("m2 mi e of bend or<Enter>").shows("Deschutes County, OR"));
    // Bend is in the box of both Oregon zones, and its county lies wholly in the south one's.
    snapshot("zones", session.keys("<Enter>").shows("› SPCS83-3602").shows("SPCS83-3601"));
}

#[test]
fn typed_coordinates_narrow_the_list_of_zones() {
    let mut session = blank(SMALL);
    session.in_site_field().keys("39.25, -114.9<Enter>");
    let app = &mut session.driver.app;
    app.screens.focus("zone", &mut app.workspace);
    session.keys("<Enter>").shows("White Pine County, NV").shows("SPCS83-2701").hides("CCS83");
    session.keys("fresno").shows("CCS83-4");
}

#[test]
fn looking_and_giving_up_change_nothing() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("mquincy").shows("Quincy, MA").keys("<Esc>").shows("Pick the site point");
    session.keys("zzzz<Enter>").shows("No town begins so").keys("<Esc><Enter>");
    session.in_site_field().keys("Springfield<^s><Esc>").hides("Pick the site point");
    assert!(!session.driver.app.workspace.document.is_unsaved());
    assert!(!session.file("p.toml").contains("Springfield"));
}

#[test]
fn a_site_shows_its_relief_outline_and_control() {
    for size in [SMALL, LARGE] {
        let mut session = hill(size);
        session.keys("m").shows("RIDGE").shows("WASH 2").shows("118°14'W").shows("━ ");
        let (x, y) = session.find("+▀");
        let buffer = session.driver.terminal.backend().buffer();
        let grey = |at: (u16, u16)| if let Color::Indexed(grey) = buffer[at].bg { grey } else { 0 };
        assert!(grey((x - 4, y - 2)) > grey((x + 4, y + 2)) + 6, "the northwest slope is the lit one");
        snapshot("relief", session.uncoloured().shows("▓").shows("░"));
    }
}

#[test]
fn an_empty_map_points_to_the_nearest_town() {
    hill(SMALL).keys("m++").shows("↙ Tujunga 2.9 mi");
}

#[test]
fn labels_stay_whole_at_every_zoom() {
    let country = Zone::find("CCS83-5").unwrap().area.widened(Angle::from_degrees(60.0));
    let names: Vec<&str> = towns::largest_in(country, usize::MAX).iter().map(|town| town.name).collect();
    let mut session = blank(LARGE);
    session.keys("mlos angeles<Enter>");
    for _ in 0..9 {
        let screen = session.screen();
        assert!(screen.matches('•').count() > 2, "{screen}");
        for (at, dot) in screen.match_indices('•') {
            let is_named = |name: &&str| screen[at + dot.len()..].starts_with(name) || screen[..at].ends_with(name);
            assert!(names.iter().any(is_named), "a label is cut in:\n{screen}");
        }
        session.keys("-");
    }
}

#[test]
fn the_map_crosses_the_date_line_and_leaves_the_country() {
    let mut session = blank(SMALL);
    session.keys("mnome<Enter>----------").keys(&"<Left><Up>".repeat(12)).shows("°E").shows("━ ");
}

#[test]
fn a_good_site_is_calm_and_ground_over_the_limit_stands_out() {
    let mut good = Session::with("otay-mesa", SMALL);
    let pixels = good.keys("2").hides("! over the limit").pixels();
    assert!(pixels.len() > 200 && pixels.iter().all(|colour| *colour == 254));

    // 400 m of relief is 63 ppm, and the factor is the hilltop's.
    let mut steep = hill(LARGE);
    let pixels = steep.keys("2").shows("! over the limit").pixels();
    assert!(pixels.iter().any(|colour| OVER_THE_LIMIT.contains(colour)));
    assert!(pixels.contains(&254));
    let cells = &steep.driver.terminal.backend().buffer().content;
    assert!(cells.iter().any(|cell| cell.symbol() == "▀" && cell.bg != Color::Reset && cell.bg != cell.fg));
    assert!(steep.uncoloured().shows("▲▲").shows("··").pixels().is_empty());
}
