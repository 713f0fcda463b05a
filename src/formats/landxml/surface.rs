//! A LandXML surface: its vertices and its triangles.

use super::Header;
use crate::base::keys::SURFACE;
use crate::base::text::listed;
use crate::base::{Result, bail, ensure, err, keys, text};
use crate::formats::xml::stream::Tag;
use crate::geodesy::plane::Xy;
use std::io::BufRead;

const MOST_VERTICES: usize = 10_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    id: u32,
    /// `x` is the easting.
    pub at: Xy,
    pub elevation: f64,
}

#[derive(Default)]
pub(crate) struct Surface {
    pub name: String,
    /// In the order of their ids.
    vertices: Vec<Vertex>,
    faces: Vec<[u32; 3]>,
}

fn name_of(surface: &Tag) -> &str {
    surface.attribute("name").unwrap_or("unnamed")
}

impl Surface {
    /// The one that is named, or else the only one.
    pub(crate) fn read(source: impl BufRead, wanted: Option<&str>) -> Result<(Self, Header)> {
        let mut surface = Self::default();
        let mut names: Vec<String> = Vec::new();
        let mut is_found = false;
        let is_wanted =
            |tag: &Tag| tag.name == "Surface" && wanted.is_none_or(|name| name.eq_ignore_ascii_case(name_of(tag)));
        let header = Header::read(source, |parents, tag| {
            match (parents, tag.name.as_str()) {
                (_, "Surface") => {
                    if is_wanted(&tag) {
                        ensure!(
                            wanted.is_none() || !is_found,
                            "two of its surfaces are named \"{}\"; export one alone",
                            text::excerpt(name_of(&tag))
                        );
                        is_found = true;
                        surface.name = text::excerpt(name_of(&tag));
                    }
                    names.push(name_of(&tag).to_owned());
                }
                ([.., owner, _, _], "P") if is_wanted(owner) && !is_found => surface.add_vertex(&tag)?,
                ([.., owner, _, _], "F") if is_wanted(owner) && !is_found => surface.add_face(&tag)?,
                _ => {}
            }
            Ok(None)
        })?;
        ensure!(!names.is_empty(), "it has no surface; export it again with the surface, as points and faces");
        if !is_found || (wanted.is_none() && names.len() > 1) {
            return Err(err!(Missing, "its surfaces are {}; set {SURFACE:#} to one of them", listed(&names))
                .in_key(keys::SURFACE));
        }
        ensure!(
            !surface.faces.is_empty(),
            "its surface \"{}\" has no faces; export it again with points and faces",
            surface.name
        );
        surface.vertices.sort_by_key(|vertex| vertex.id);
        if let Some(pair) = surface.vertices.windows(2).find(|pair| pair[0].id == pair[1].id) {
            bail!("its surface \"{}\" has two points numbered {}; export it again", surface.name, pair[0].id);
        }
        Ok((surface, header))
    }

    fn add_vertex(&mut self, tag: &Tag) -> Result<()> {
        let id = tag.attribute("id").unwrap_or_default();
        let (Ok(id), &[north, east, elevation]) = (id.parse(), &tag.numbers()?[..]) else {
            bail!(
                "its surface point \"{}\" holds \"{}\"; each needs a whole number for an id, a northing, an easting and an elevation",
                text::excerpt(id),
                text::excerpt(&tag.text)
            );
        };
        ensure!(self.vertices.len() < MOST_VERTICES, TooLarge, "its surface has over {MOST_VERTICES} points; thin it");
        self.vertices.push(Vertex { id, at: Xy { x: east, y: north }, elevation });
        Ok(())
    }

    /// An invisible face lies outside the surface's boundary, or in a hole.
    fn add_face(&mut self, tag: &Tag) -> Result<()> {
        if tag.attribute("i") == Some("1") {
            return Ok(());
        }
        let ids: Option<Vec<u32>> = tag.text.split_whitespace().map(|id| id.parse().ok()).collect();
        match ids.as_deref() {
            Some(&[a, b, c]) => self.faces.push([a, b, c]),
            Some(&[a, b, c, d]) => self.faces.extend([[a, b, c], [a, c, d]]),
            _ => bail!(
                "a face of its surface holds \"{}\"; each needs three or four points' ids",
                text::excerpt(&tag.text)
            ),
        }
        ensure!(self.faces.len() <= 3 * MOST_VERTICES, TooLarge, "its surface has too many faces; thin it");
        Ok(())
    }

    pub(crate) fn triangles(&self) -> impl Iterator<Item = Result<[Vertex; 3]>> + '_ {
        let vertex = |id: u32| {
            let found = self.vertices.binary_search_by_key(&id, |vertex| vertex.id);
            found
                .map(|at| self.vertices[at])
                .map_err(|_| err!("a face of its surface names point {id}, which it lacks"))
        };
        self.faces.iter().map(move |&[a, b, c]| Ok([vertex(a)?, vertex(b)?, vertex(c)?]))
    }
}
