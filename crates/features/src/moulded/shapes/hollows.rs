//! The reliefs on the back of a part that are no features: its own hollow, the cells that ribs divide that hollow into,
//! and the hollow back of each relief in front.

use super::relief::Relief;
use crate::moulded::survey::{SAME_LEVEL, Skin, Terrace};

/// A floor has walls that rise round more than this share of it.
const WALLED: f64 = 0.4;
/// The floor of the part's own hollow spans more than this share of its plan.
const BROAD: f64 = 0.5;

#[derive(Default)]
pub struct Hollows {
    /// Each relief in front, with the share of its walls that rise.
    front: Vec<(Terrace, f64)>,
    /// The levels of the broad floors behind.
    floors: Vec<f64>,
}

/// A terrace of the back, whose walls are followed no sooner than they are needed.
pub enum Behind {
    Narrow(Box<Terrace>),
    Broad(Box<Relief>),
}

impl Hollows {
    pub fn add_front(&mut self, relief: Relief) {
        let rise = relief.rise();
        self.front.push((relief.terrace, rise));
    }

    pub fn add_back(&mut self, skin: &Skin, terrace: Terrace, is_in_hole: &[bool]) -> Behind {
        if terrace.footprint.share_of(&skin.footprint) <= BROAD {
            return Behind::Narrow(Box::new(terrace));
        }
        let relief = Relief::new(skin, terrace, is_in_hole);
        self.floors.extend((relief.rise() > WALLED).then_some(relief.terrace.heights.min));
        Behind::Broad(Box::new(relief))
    }

    /// It is asked once all terraces have been added.
    pub fn unless_hollow(&self, skin: &Skin, behind: Behind, is_in_hole: &[bool]) -> Option<Relief> {
        let relief = match behind {
            Behind::Narrow(terrace) => Relief::new(skin, *terrace, is_in_hole),
            Behind::Broad(relief) => *relief,
        };
        let (level, rise) = (relief.terrace.heights.min, relief.rise());
        let is_floor = rise > WALLED && self.floors.iter().any(|floor| (floor - level).abs() < SAME_LEVEL);
        // Where the front falls, its back rises.
        let mirrors =
            |(terrace, other): &(Terrace, f64)| relief.terrace.is_back_of(terrace) && (rise + other - 1.0).abs() < 0.4;
        (!is_floor && !self.front.iter().any(mirrors)).then_some(relief)
    }
}
