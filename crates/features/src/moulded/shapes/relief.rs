//! Floors and tops, and the seven kinds of feature that have one.

use partlint_geom::{Interval, Point};

use super::{Candidate, Cues, Family, Outline, Side};
use crate::FeatureKind;
use crate::moulded::claim::{Claim, Rank};
use crate::moulded::measure::{self, Plan};
use crate::moulded::survey::{Flank, PatchId, Skin, Terrace};

/// A wall is round when this share of it lies on one circle; the rest may be ribs or a flat.
const ROUND: f64 = 0.75;
/// A wall that wraps round its floor by this much makes a step blind.
const CORNER: f64 = 50_f64.to_radians();
/// Relief shallower than this, in millimetres, is a texture or a modelling slip.
const LEAST_DEPTH: f64 = 0.025;

pub struct Relief {
    patches: Vec<PatchId>,
    outline: Outline,
    points: Vec<Point>,
    /// The share of the part's plan that it spans.
    span: f64,
    kind: Option<FeatureKind>,
}

impl Relief {
    /// A through hole that bites into the outline does not open it, so flanks that enter one are left out.
    pub fn new(skin: &Skin, terrace: &Terrace, is_in_hole: &[bool]) -> Self {
        let mut flanks = Flank::around(skin, &terrace.outline, terrace.up);
        flanks.retain(|flank| flank.rises || !is_in_hole[flank.wall().patch]);
        let mut relief = Self {
            patches: terrace.patches.clone(),
            outline: Outline::new(skin, flanks, terrace.up, Some(terrace.heights)),
            points: skin.points(&terrace.outline).collect(),
            span: terrace.footprint.share_of(&skin.footprint),
            kind: None,
        };
        // Most of the boundary must have been understood.
        relief.kind = relief.classify().filter(|_| relief.outline.length() > 0.5 * skin.length(&terrace.outline));
        relief
    }

    /// Whether it is the floor of the part's own hollow.
    pub fn is_inside_of_part(&self) -> bool {
        self.span > 0.6 && self.outline.share(Side::rises) > 0.4
    }

    fn classify(&self) -> Option<FeatureKind> {
        let outline = &self.outline;
        let either = |round, other| Some(if outline.roundness() >= ROUND { round } else { other });
        let share = |side| outline.share(|other| other == side);
        let (walled, dropped) = (share(Side::Wall), share(Side::Drop));
        if share(Side::Ceiling) > walled {
            None
        } else if outline.share(|side| !side.rises()) == 0.0 && walled > 0.5 {
            either(FeatureKind::CircularPocket, FeatureKind::Pocket)
        } else if walled < 0.15 * dropped && self.is_raised() {
            either(FeatureKind::Boss, FeatureKind::Protrusion)
        } else if outline.is_channel() {
            Some(FeatureKind::Slot)
        } else if outline.wrap(&outline.longest_run()?) >= CORNER {
            (walled > 0.2).then_some(FeatureKind::BlindStep)
        } else {
            (self.reach_of_wall() > 0.6).then_some(FeatureKind::Step)
        }
    }

    /// Whether it stands on something on most sides where it does not lean on a wall.
    fn is_raised(&self) -> bool {
        let dropped = self.outline.share(|side| side == Side::Drop);
        dropped > 0.3 && dropped > 0.7 * self.outline.share(|side| !side.rises())
    }

    /// The length of the longest wall, as a share of how far the floor reaches along it.
    fn reach_of_wall(&self) -> f64 {
        let feet: Vec<_> = self.outline.longest_run().into_iter().flatten().map(|k| self.outline.feet[k]).collect();
        let Some(longest) = feet.iter().max_by(|a, b| a.weight.total_cmp(&b.weight)) else { return 0.0 };
        let along = self.outline.up.cross(&longest.normal);
        let reach = Interval::around(self.points.iter().map(|point| point.coords.dot(&along)));
        feet.iter().map(|foot| foot.weight).sum::<f64>() / reach.length()
    }
}

impl Candidate for Relief {
    fn family(&self) -> Family {
        Family::Relief
    }

    fn seeds(&self) -> Vec<PatchId> {
        self.patches.clone()
    }

    fn cues(&self) -> Cues<'_> {
        Cues { outlines: [Some(&self.outline), None], ratios: [self.reach_of_wall().min(1.0), 1.0, 1.0] }
    }

    fn confirms(&self, kind: FeatureKind) -> bool {
        self.kind == Some(kind)
    }

    fn claim(&self, skin: &Skin, kind: FeatureKind) -> Option<Claim> {
        let outline = &self.outline;
        let is_raised = matches!(kind, FeatureKind::Boss | FeatureKind::Protrusion);
        let is_closed = matches!(kind, FeatureKind::Pocket | FeatureKind::CircularPocket);
        let is_own = |side: Side| match side {
            Side::Drop => is_raised,
            Side::Wall | Side::Ceiling => !is_raised,
            Side::Abutment => is_closed,
            Side::Opening | Side::Edge => false,
        };
        let flanks: Vec<_> = outline.places(is_own).map(|k| outline.flanks[k].clone()).collect();
        let feet: Vec<_> = outline.places(is_own).map(|k| outline.feet[k]).collect();
        let depth = measure::depth(&flanks).filter(|depth| *depth >= LEAST_DEPTH)?;
        let rank = match is_raised {
            true if outline.share(|side| matches!(side, Side::Opening | Side::Edge)) > 0.0 => Rank::Deck,
            true => Rank::Raised,
            false => Rank::Sunk,
        };
        let mut claim = Claim::new(kind, rank, outline.up, self.patches.clone());
        claim.take(skin, &flanks);
        let others = outline.places(|side| !is_own(side)).flat_map(|k| outline.flanks[k].spans());
        claim.grow(skin, others.map(|span| span.from.patch).collect());
        claim.measure_walls(skin, &flanks);
        claim.set("depth", Some(depth));
        if let Some(circle) = outline.circle.filter(|_| matches!(kind, FeatureKind::Boss | FeatureKind::CircularPocket))
        {
            claim.set("diameter", Some(circle.diameter()));
            claim.position = Some(circle.centre);
        } else if let Some(plan) = Plan::new(&feet, &self.points, outline.up, if is_raised { -1.0 } else { 1.0 }) {
            claim.set_plan(plan);
            claim.find_corners(skin);
        }
        Some(claim)
    }
}
