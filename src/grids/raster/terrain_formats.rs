//! Opening terrain in any of its formats, which is known by its content.

use super::{Raster, TerrainRequest, ascii_grid, surface};
use crate::base::archive::{self, Archive};
use crate::base::file_format::{self, Content};
use crate::base::keys::{SHAPE_SYSTEM, SURFACE};
use crate::base::text::listed;
use crate::base::{Error, Result, bail, err, files, keys};
use crate::formats::landxml;
use crate::formats::xml::stream;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Enough to tell a zip or an ASCII grid by.
const OPENING: u64 = 64;
/// Packed or unpacked.
const LARGEST_ZIP: u64 = 1024 * files::MEGABYTE;

fn opening(path: &Path) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(OPENING).read_to_end(&mut bytes));
    bytes
}

impl Raster {
    pub(crate) fn open_terrain(path: &Path, request: &TerrainRequest) -> Result<Self> {
        file_format::check_file(path, Content::Raster)?;
        if archive::is_zip(&opening(path)) {
            let bytes = files::read(path, LARGEST_ZIP)?;
            return Self::from_zip(&bytes, request).map_err(|error| error.at(path.display()));
        }
        Self::open_unzipped(path, request, request.surface.as_deref())
    }

    fn open_unzipped(path: &Path, request: &TerrainRequest, surface: Option<&str>) -> Result<Self> {
        let checked = |raster: Result<Self>| raster.and_then(Self::checked).map_err(|error| error.at(path.display()));
        if let Some(source) = stream::open(path, landxml::ROOT)? {
            return checked(surface::read(path, source, surface, request));
        }
        let is_ascii = ascii_grid::opens(&opening(path));
        let mut raster = if is_ascii { checked(ascii_grid::read(path, request))? } else { Self::open(path)? };
        raster.warnings.extend(surface.map(|_| format!("{SURFACE} is not used, since {} is one grid", raster.name())));
        if request.stated.is_some() && !is_ascii {
            raster.warnings.push(format!("{SHAPE_SYSTEM} is not used for {}, which states its own", raster.name()));
        }
        Ok(raster)
    }

    /// The terrain is unpacked with the files that share its name, which may place it.
    fn from_zip(bytes: &[u8], request: &TerrainRequest) -> Result<Self> {
        let mut archive = Archive::open(bytes, LARGEST_ZIP)?;
        let mut members: Vec<String> =
            [".tif", ".tiff", ".asc"].iter().flat_map(|ending| archive.names_ending(ending)).collect();
        let mut surface = request.surface.as_deref();
        if members.is_empty() {
            members = archive.names_ending(".txt");
            members.retain(|name| archive.head(name, OPENING).is_ok_and(|head| ascii_grid::opens(&head)));
        }
        if members.is_empty() {
            members = archive.names_ending(".xml");
        }
        let all = listed(&members);
        if let Some(wanted) = surface.take_if(|_| members.len() > 1) {
            members.retain(|name| [name, archive::stem(name)].iter().any(|own| own.eq_ignore_ascii_case(wanted)));
        }
        let member = match &members[..] {
            [only] => only,
            _ if all.is_empty() => bail!("the archive holds no GeoTIFF, ASCII grid or LandXML"),
            _ => {
                return Err(err!(Missing, "the archive holds {all}; set {SURFACE:#} to one, or merge them in a GIS")
                    .in_key(keys::SURFACE));
            }
        };
        let unwritable = |cause: std::io::Error| err!("it cannot be unpacked to the temporary folder: {cause}");
        let folder = tempfile::tempdir().map_err(unwritable)?;
        let place_of = |name: &str| folder.path().join(name.rsplit(['/', ':']).next().unwrap_or(name));
        let stem = format!("{}.", member.rsplit_once('.').map_or(member.as_str(), |(stem, _)| stem));
        for name in archive
            .names_ending("")
            .iter()
            .filter(|name| name.strip_prefix(&stem).is_some_and(|ending| !ending.contains('/')))
        {
            std::fs::write(place_of(name), archive.read(name)?).map_err(unwritable)?;
        }
        let without_folder = |error: Error| {
            let words = error.marked();
            error.reworded(words.replace(&folder.path().join("").display().to_string(), ""))
        };
        let raster = Self::open_unzipped(&place_of(member), request, surface).map_err(without_folder)?;
        Ok(Self { _unpacked: Some(folder), ..raster })
    }
}
