//! A drawing's model space, layer by layer.

use super::entities::{self, Groups, OUTLINES, Record};
use super::geodata;
use super::pairs::{Pair, Pairs};
use crate::base::keys::LAYER;
use crate::base::text::listed;
use crate::base::{Result, bail, ensure, text};
use crate::formats::boundary::curves::{self, Curve};
use crate::formats::boundary::drawing::{Drawing, DrawingUnit, Shape, ShapeFormat, ShapeRequest, check_corners};
use crate::formats::boundary::layers;
use crate::formats::boundary::shape_system::ShapeSystem;
use crate::geodesy::plane;
use std::collections::{BTreeMap, BTreeSet};

/// These label a drawing, and nobody would take them for the site.
const ANNOTATION: [&str; 14] = [
    "TEXT",
    "MTEXT",
    "ATTRIB",
    "ATTDEF",
    "POINT",
    "DIMENSION",
    "ARC_DIMENSION",
    "LEADER",
    "MULTILEADER",
    "VIEWPORT",
    "IMAGE",
    "WIPEOUT",
    "SEQEND",
    "VERTEX",
];
const FROZEN: u32 = 1;
const MOST_LAYERS: usize = 10_000;
/// In one entity. A polyline at the limit on corners has half as many.
const MOST_PAIRS: usize = 1_200_000;

struct Entity {
    /// Its kind and its handle, by which CAD finds it.
    label: String,
    is_hatch: bool,
    curves: Result<Vec<Curve>>,
}

#[derive(Default)]
struct Layer {
    name: String,
    entities: Vec<Entity>,
    invisible: usize,
    /// How many there are of each kind that is not read.
    unread: BTreeMap<String, usize>,
}

#[derive(Default)]
struct Model {
    unit: Option<DrawingUnit>,
    system: Option<Result<ShapeSystem>>,
    /// By their names in lower case, since CAD ignores capitals.
    layers: BTreeMap<String, Layer>,
    switched_off: BTreeSet<String>,
    on_paper: usize,
}

struct Records<'a> {
    pairs: Pairs<'a>,
    /// The pair that opens the next record.
    opening: Option<Pair>,
}

impl Records<'_> {
    fn next_is(&self, kind: &str) -> bool {
        self.opening.as_ref().is_some_and(|pair| pair.text().eq_ignore_ascii_case(kind))
    }

    fn next(&mut self) -> Result<Record> {
        let Some(opening) = self.opening.take() else {
            bail!("the DXF is damaged or cut short before the end of its entities; save it again");
        };
        let mut record = Record { kind: text::excerpt(opening.text()).to_uppercase(), pairs: Vec::new() };
        let is_used = OUTLINES.contains(&record.kind.as_str())
            || ["SECTION", "VERTEX", "GEODATA"].contains(&record.kind.as_str());
        while let Some(pair) = self.pairs.next()? {
            if pair.code == 0 {
                self.opening = Some(pair);
                break;
            }
            // Of a surface or a mesh, however large, only the opening pairs matter.
            if is_used || record.pairs.len() < 1000 {
                record.pairs.push(pair);
            }
            ensure!(record.pairs.len() <= MOST_PAIRS, TooLarge, "a {} is too large to read; simplify it", record.kind);
        }
        Ok(record)
    }

    /// What follows the entities. A file that is damaged there still has its shapes.
    fn system(mut self) -> Option<Result<ShapeSystem>> {
        let mut rest = std::iter::from_fn(|| self.next().ok());
        rest.find(|record| record.kind == "GEODATA").and_then(|record| geodata::system_in(&record.pairs))
    }

    fn vertices(&mut self) -> Result<Result<Curve>> {
        let mut vertices = Vec::new();
        while self.next_is("VERTEX") {
            vertices.extend(entities::polyline_vertex(&self.next()?));
        }
        Ok(vertices.into_iter().collect())
    }
}

pub(in crate::formats::boundary) fn read(mut pairs: Pairs, request: ShapeRequest) -> Result<Drawing> {
    let opening = pairs.next()?;
    let mut model = Model::read(Records { pairs, opening })?;
    let mut drawing = Drawing::new(ShapeFormat::Dxf);
    drawing.unit = model.unit;
    drawing.is_system_a_setting = true;
    match model.system.take() {
        Some(Ok(system)) => drawing.system = Some(system),
        Some(Err(error)) => drawing.warnings.push(format!("its GEODATA is not used, since {error}")),
        None => {}
    }
    let chosen = model.choose(request.layer, &mut drawing)?;
    let mut unread: BTreeMap<String, usize> = BTreeMap::new();
    for (key, layer) in std::mem::take(&mut model.layers) {
        let is_chosen = chosen.contains(&key);
        // With no layer named, the site may be the very thing that could not be read.
        if is_chosen || request.layer.is_none() {
            for (kind, count) in &layer.unread {
                *unread.entry(kind.clone()).or_default() += count;
            }
        }
        if is_chosen {
            drawing.leave_out(layer.invisible, "invisible shape", "");
            layer.entities.into_iter().try_for_each(|entity| entity.add_to(&mut drawing))?;
        }
    }
    for (kind, count) in unread {
        match kind.as_str() {
            "INSERT" => drawing.leave_out(count, "block", "; explode a block that holds the site"),
            _ => drawing.leave_out(count, &kind, "; make a polyline of any that is part of the site"),
        }
    }
    if request.layer.is_none() {
        drawing.leave_out(model.on_paper, "shape", " for being in paper space");
    }
    Ok(drawing)
}

impl Model {
    fn read(mut records: Records) -> Result<Self> {
        let mut model = Self::default();
        let mut in_entities = false;
        loop {
            let record = records.next()?;
            match record.kind.as_str() {
                "EOF" => return Ok(model),
                "ENDSEC" if in_entities => return Ok(Self { system: records.system(), ..model }),
                "SECTION" => {
                    in_entities = record.pairs.text(2).is_some_and(|name| name.eq_ignore_ascii_case("ENTITIES"));
                    model.unit = model.unit.or_else(|| stated_unit(&record.pairs));
                }
                "LAYER" => model.note_layer(&record.pairs),
                kind if in_entities && !ANNOTATION.contains(&kind) => model.add(&record, records.vertices()?)?,
                _ => {}
            }
        }
    }

    fn note_layer(&mut self, pairs: &[Pair]) {
        let is_off = pairs.number(62).is_ok_and(|colour| colour.is_some_and(|colour| colour < 0.0));
        if is_off || pairs.flags(70) & FROZEN != 0 {
            self.switched_off.insert(unescaped(pairs.text(2).unwrap_or_default()).to_lowercase());
        }
    }

    fn add(&mut self, record: &Record, vertices: Result<Curve>) -> Result<()> {
        let pairs = &record.pairs[..];
        let is_outline = OUTLINES.contains(&record.kind.as_str());
        if pairs.flags(67) == 1 || pairs.text(410).is_some_and(|layout| !layout.eq_ignore_ascii_case("Model")) {
            self.on_paper += usize::from(is_outline);
            return Ok(());
        }
        ensure!(self.layers.len() < MOST_LAYERS, TooLarge, "it has over {MOST_LAYERS} layers; export the site's alone");
        let name = unescaped(pairs.text(8).unwrap_or("0"));
        let layer = self.layers.entry(name.to_lowercase()).or_insert_with(|| Layer { name, ..Layer::default() });
        if !is_outline {
            *layer.unread.entry(record.kind.clone()).or_default() += 1;
        } else if pairs.flags(60) == 1 {
            layer.invisible += 1;
        } else {
            let handle = pairs.text(5).map_or_else(String::new, |handle| format!(" {}", text::excerpt(handle)));
            let label = format!("the {}{handle}", record.kind);
            let curves = entities::curves(record, vertices);
            // One more than can be read is enough to refuse the layer, should it be chosen.
            if check_corners(layer.entities.len()).is_ok() {
                layer.entities.push(Entity { label, is_hatch: record.kind == "HATCH", curves });
            }
        }
        Ok(())
    }

    /// The keys of the layers that hold the site. A name cannot hold a comma, so commas part several.
    fn choose(&self, given: Option<&str>, drawing: &mut Drawing) -> Result<Vec<String>> {
        let is_drawn = |layer: &&Layer| !layer.entities.is_empty() || (given.is_some() && !layer.unread.is_empty());
        let drawn: Vec<&str> = self.layers.values().filter(is_drawn).map(|layer| layer.name.as_str()).collect();
        if let Some(given) = given {
            return given.split(',').map(|name| Ok(drawn[layers::find(name.trim(), &drawn)?].to_lowercase())).collect();
        }
        let (off, on): (Vec<&str>, Vec<&str>) =
            drawn.iter().partition(|name| self.switched_off.contains(&name.to_lowercase()));
        match (&on[..], &off[..]) {
            ([], []) => Ok(Vec::new()),
            ([only], _) => {
                let why = format!(" for being frozen or off; set {LAYER} to use one: {}", listed(&off));
                drawing.leave_out(off.len(), "layer", &why);
                Ok(vec![only.to_lowercase()])
            }
            ([], [only]) => {
                drawing
                    .warnings
                    .push(format!("its one layer of lines, {}, is used though frozen or off", listed(&off)));
                Ok(vec![only.to_lowercase()])
            }
            _ => Err(layers::ask_which(&drawn)),
        }
    }
}

impl Entity {
    fn add_to(self, drawing: &mut Drawing) -> Result<()> {
        let label = &self.label;
        let curves = match self.curves {
            Ok(curves) => curves,
            Err(fault) => return drawing.add(label, Err(fault)),
        };
        // Counted first, since a few arcs can stand for very many corners.
        (1..).zip(curves.iter().flat_map(curves::corners)).try_for_each(|(count, _)| check_corners(count))?;
        let runs = curves.iter().map(|curve| curves::corners(curve).collect());
        let shapes = if self.is_hatch {
            plane::nested(runs.collect()).into_iter().map(|rings| Shape::polygon(label, rings)).collect()
        } else {
            runs.map(|corners| Shape::line(label, corners)).collect()
        };
        drawing.add(label, Ok(shapes))
    }
}

/// Inches and millimeters are what templates say, whatever is drawn, so they count as nothing.
fn stated_unit(header: &[Pair]) -> Option<DrawingUnit> {
    let setting = header.windows(2).find(|setting| setting[0].text().eq_ignore_ascii_case("$INSUNITS"))?;
    match setting.flags(70) {
        2 => Some(DrawingUnit::Feet),
        6 => Some(DrawingUnit::Metres),
        21 => Some(DrawingUnit::UsSurveyFeet),
        _ => None,
    }
}

/// Older releases write a letter that their code page lacks as `\U+00F1`.
fn unescaped(name: &str) -> String {
    let mut pieces = name.split("\\U+");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let letter = piece.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        plain.extend(letter);
        plain.push_str(if letter.is_some() { &piece[4..] } else { piece });
    }
    plain
}
