//! The tiles under a site, ready to be read wherever the site needs them.

use super::partial_copy::{Blocks, PartialCopy};
use super::tile_name::TileName;
use crate::base::{Progress, Result, ensure};
use crate::crs::Area;
use crate::geodesy::plane::{self, Xy};
use crate::grids::{HeightKind, Raster, Window};
use crate::measure::{LatLon, Length, Unit};
use crate::project::SiteOutline;
use crate::services::Source;
use crate::services::address::Address;
use crate::services::client::Client;
use std::ops::Range;
use std::path::Path;

/// Terrain is kept this far beyond the site, in metres, so that a small change needs no new download.
const MARGIN: f64 = 150.0;
/// Cells along a side of the squares in which a tile is tested against the site.
const PATCH: usize = 64;

pub(super) struct Tile {
    pub name: TileName,
    pub raster: Raster,
    pub metres_per_unit: f32,
    /// The parts of it that the site needs. No other part may be read.
    pub patches: Vec<Window>,
}

#[derive(Default)]
pub(super) struct Tiles {
    pub found: Vec<Tile>,
    pub missing: Vec<TileName>,
    pub bytes_received: u64,
}

/// The box round the site, its point and the margin.
pub(super) fn area_of(site: &SiteOutline) -> Area {
    let local_plane = site.extent.local_plane;
    let (low, high) = plane::bounds(site.extent.corners().chain([local_plane.place(site.point)]));
    let south_west = local_plane.position(low + Xy { x: -MARGIN, y: -MARGIN });
    let north_east = local_plane.position(high + Xy { x: MARGIN, y: MARGIN });
    Area {
        south: south_west.latitude,
        north: north_east.latitude,
        west: south_west.longitude,
        east: north_east.longitude,
    }
}

/// The box between two corners may hold ground that is wanted.
fn is_wanted(site: &SiteOutline, corners: [LatLon; 2]) -> bool {
    let [first, second] = corners.map(|corner| site.extent.local_plane.place(corner));
    let middle = first.toward(second, 0.5);
    let reach = middle.distance_to(first) + MARGIN;
    middle.distance_to(site.extent.local_plane.place(site.point)) <= reach
        || site.extent.parts.iter().any(|rings| plane::distance_outside(rings, middle) <= reach)
}

fn patches(raster: &Raster, site: &SiteOutline) -> Result<Vec<Window>> {
    let area = area_of(site);
    let (low, high) = plane::bounds([raster.cell_at(area.at(0.0, 0.0))?, raster.cell_at(area.at(1.0, 1.0))?]);
    let pieces = |low: f64, high: f64, cells: usize| {
        let end = (high + 2.0).clamp(0.0, cells as f64) as usize;
        ((low - 1.0).max(0.0) as usize..end).step_by(PATCH).map(move |start| start..end.min(start + PATCH))
    };
    let mut patches = Vec::new();
    for rows in pieces(low.y, high.y, raster.height) {
        for columns in pieces(low.x, high.x, raster.width) {
            let first = raster.position_of(Xy { x: columns.start as f64 - 0.5, y: rows.start as f64 - 0.5 })?;
            let last = raster.position_of(Xy { x: columns.end as f64 - 0.5, y: rows.end as f64 - 0.5 })?;
            if !is_wanted(site, [first, last]) {
                continue;
            }
            // Neighbours are joined, so that a block is unpacked once for all of them.
            match patches.last_mut() {
                Some(Window { rows: same, columns: before }) if *same == rows && before.end == columns.start => {
                    before.end = columns.end
                }
                _ => patches.push(Window { rows: rows.clone(), columns }),
            }
        }
    }
    Ok(patches)
}

impl Tile {
    fn open(name: TileName, path: &Path, site: &SiteOutline) -> Result<Self> {
        let raster = Raster::open(path)?;
        let file = name.file();
        ensure!(
            raster.grid.is_none() && !raster.datum.reduces_to_sea_level(),
            "{file} is not in latitude and longitude on NAD83, as USGS's tiles are; check the source"
        );
        ensure!(
            matches!(raster.height_kind, HeightKind::Unstated | HeightKind::Navd88),
            "{file} does not hold elevations on NAVD88, as USGS's tiles do; check the source"
        );
        let middle = raster.position_of(Xy { x: raster.width as f64 / 2.0, y: raster.height as f64 / 2.0 })?;
        let near_its_name = name.area().widened(name.area().width() * 0.5);
        ensure!(
            near_its_name.contains(middle),
            "{file} lies at {middle:.0}, which is not where its name says; check the source"
        );
        let unit = raster.height_unit.clone().map_err(|error| error.at(&file))?.unwrap_or(Unit::Metre);
        Ok(Self {
            name,
            patches: patches(&raster, site)?,
            metres_per_unit: Length::new(1.0, unit).metres() as f32,
            raster,
        })
    }

    fn bytes_needed(&self, blocks: &Blocks) -> Vec<Range<u64>> {
        if blocks.has_mask || self.raster.bands > 1 {
            return std::iter::once(0..u64::MAX).collect();
        }
        let across = self.raster.width.div_ceil(blocks.columns);
        let mut needed = Vec::new();
        for Window { rows, columns } in &self.patches {
            for row in rows.start / blocks.rows..rows.end.div_ceil(blocks.rows) {
                let in_row = columns.start / blocks.columns..columns.end.div_ceil(blocks.columns);
                needed.extend(in_row.filter_map(|column| blocks.places.get(row * across + column)).cloned());
            }
        }
        needed.sort_by_key(|bytes| bytes.start);
        needed.dedup();
        needed
    }
}

impl Tiles {
    /// `scratch` holds what is copied from a server.
    pub(super) fn gather(source: &Source, site: &SiteOutline, scratch: &Path, progress: &Progress) -> Result<Self> {
        let mut names = TileName::covering(area_of(site));
        names.retain(|name| is_wanted(site, [name.area().at(0.0, 0.0), name.area().at(1.0, 1.0)]));
        match source {
            Source::Folder(folder) => Self::from_folder(folder, names, site),
            Source::Web(address) => Self::from_server(address, names, site, scratch, progress),
        }
    }

    /// Laid out as the server is, or with the files side by side as they are downloaded.
    fn from_folder(folder: &Path, names: Vec<TileName>, site: &SiteOutline) -> Result<Self> {
        let mut tiles = Self::default();
        for name in names {
            let places = [folder.join(name.to_string()).join(name.file()), folder.join(name.file())];
            match places.iter().find(|path| path.exists()) {
                Some(path) => tiles.found.push(Tile::open(name, path, site)?),
                None => tiles.missing.push(name),
            }
        }
        Ok(tiles)
    }

    fn from_server(
        address: &Address,
        names: Vec<TileName>,
        site: &SiteOutline,
        scratch: &Path,
        progress: &Progress,
    ) -> Result<Self> {
        let mut client = Client::new(progress)?;
        let mut tiles = Self::default();
        // Every header comes first, so that the bar knows its end.
        let mut planned: Vec<(PartialCopy, Vec<Range<u64>>)> = Vec::new();
        for name in names {
            let address = address.join(&format!("/{name}/{}", name.file()))?;
            let Some(mut copy) = PartialCopy::begin(&mut client, address, &scratch.join(name.file()))? else {
                tiles.missing.push(name);
                continue;
            };
            let blocks = copy.bring_header(&mut client)?;
            let tile = Tile::open(name, &copy.path, site)?;
            let requests = copy.lacking(&tile.bytes_needed(&blocks));
            planned.push((copy, requests));
            tiles.found.push(tile);
        }
        progress.begin(planned.iter().flat_map(|(_, requests)| requests).map(|bytes| bytes.end - bytes.start).sum());
        for (mut copy, requests) in planned {
            requests.into_iter().try_for_each(|bytes| copy.bring(&mut client, bytes, true))?;
        }
        Ok(Self { bytes_received: client.bytes_received, ..tiles })
    }
}
