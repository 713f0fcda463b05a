//! A smooth map of the plane, stood in for by a polynomial on each of its tiles.
//!
//! A projection costs several logarithms and arctangents a point. Over 20 km it is a quartic in each
//! coordinate to within its own rounding, and that is a few dozen products, taken two at a time.

/// Two values that go together, such as a northing and an easting.
pub(super) type ValuePair = [f64; 2];

/// Where a tile is sampled along each side: near Chebyshev's nodes, and exact in binary.
const NODES: [f64; 5] = [0.5, 1.0 / 32.0, 31.0 / 32.0, 7.0 / 32.0, 25.0 / 32.0];
const TERMS: usize = NODES.len();
/// Where a polynomial through those nodes errs most.
const PROBES: [ValuePair; 6] = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0], [0.34375, 0.65625], [0.65625, 0.34375]];
/// Tiles along each side of what is remembered, which bounds the memory.
const SIDE: usize = 128;
const UNFITTED: u16 = u16::MAX;
/// Tiles are counted from this far below zero, so that a cast rounds down.
const REACH: f64 = 65_536.0;

/// Newton's divided differences, first along one side and then along the other.
struct Patch([[ValuePair; TERMS]; TERMS]);

fn divide_differences(values: &mut [ValuePair; TERMS]) {
    for order in 1..TERMS {
        for at in (order..TERMS).rev() {
            let span = NODES[at] - NODES[at - order];
            values[at] = [0, 1].map(|lane| (values[at][lane] - values[at - 1][lane]) / span);
        }
    }
}

#[inline(always)]
fn newton_sum(terms: &[ValuePair; TERMS], at: f64) -> ValuePair {
    let mut sum = terms[TERMS - 1];
    for order in (0..TERMS - 1).rev() {
        let factor = at - NODES[order];
        sum = [sum[0] * factor + terms[order][0], sum[1] * factor + terms[order][1]];
    }
    sum
}

impl Patch {
    /// `map` takes shares of the tile's sides. `None` unless the fit is within `tolerance` at every probe.
    fn fit(map: impl Fn(ValuePair) -> Option<ValuePair>, tolerance: ValuePair) -> Option<Self> {
        let mut rows = [[[0.0; 2]; TERMS]; TERMS];
        for (row, first) in rows.iter_mut().zip(NODES) {
            for (value, second) in row.iter_mut().zip(NODES) {
                *value = map([first, second])?;
            }
            divide_differences(row);
        }
        let patch = Self(std::array::from_fn(|term| {
            let mut column = rows.map(|row| row[term]);
            divide_differences(&mut column);
            column
        }));
        for probe in PROBES {
            let exact = map(probe)?;
            let fitted = patch.at(probe);
            [0, 1].iter().all(|&lane| (fitted[lane] - exact[lane]).abs() <= tolerance[lane]).then_some(())?;
        }
        Some(patch)
    }

    #[inline(always)]
    fn at(&self, [first, second]: ValuePair) -> ValuePair {
        let mut terms = [[0.0; 2]; TERMS];
        for (term, column) in terms.iter_mut().zip(&self.0) {
            *term = newton_sum(column, first);
        }
        newton_sum(&terms, second)
    }
}

struct Tile {
    index: [i32; 2],
    /// `None` where the map is not smooth enough, or has no value.
    patch: Option<Patch>,
}

/// Fits each tile when a point first falls in it.
pub(super) struct Patches<'a> {
    map: Box<dyn Fn(ValuePair) -> Option<ValuePair> + 'a>,
    tiles_per_unit: f64,
    tolerance: ValuePair,
    /// Where in `tiles` each is. They are small, so that they stay in the processor's nearest cache.
    slots: Vec<u16>,
    tiles: Vec<Tile>,
}

impl<'a> Patches<'a> {
    /// `tile_size` is a power of two, so that a place in a tile is exact.
    pub(super) fn new(tile_size: f64, tolerance: ValuePair, map: impl Fn(ValuePair) -> Option<ValuePair> + 'a) -> Self {
        let slots = vec![UNFITTED; SIDE * SIDE];
        Self { map: Box::new(map), tiles_per_unit: 1.0 / tile_size, tolerance, slots, tiles: Vec::new() }
    }

    /// `None` where only the map itself will do.
    #[inline(always)]
    pub(super) fn at(&mut self, point: ValuePair) -> Option<ValuePair> {
        let scaled = [point[0] * self.tiles_per_unit, point[1] * self.tiles_per_unit];
        if !(scaled[0].abs() < REACH && scaled[1].abs() < REACH) {
            return None;
        }
        let index = [(scaled[0] + REACH) as i32, (scaled[1] + REACH) as i32];
        let corner = [f64::from(index[0]) - REACH, f64::from(index[1]) - REACH];
        let slot = index[0] as usize % SIDE * SIDE + index[1] as usize % SIDE;
        if self.slots[slot] == UNFITTED {
            self.fit(slot, index, corner);
        }
        let tile = self.tiles.get(usize::from(self.slots[slot])).filter(|tile| tile.index == index)?;
        Some(tile.patch.as_ref()?.at([scaled[0] - corner[0], scaled[1] - corner[1]]))
    }

    #[cold]
    fn fit(&mut self, slot: usize, index: [i32; 2], corner: ValuePair) {
        let within =
            |share: ValuePair| (self.map)([0, 1].map(|side| (corner[side] + share[side]) / self.tiles_per_unit));
        let patch = Patch::fit(within, self.tolerance);
        self.slots[slot] = self.tiles.len() as u16;
        self.tiles.push(Tile { index, patch });
    }
}
