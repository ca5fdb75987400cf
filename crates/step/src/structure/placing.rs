//! The two ways in which one representation is placed in another. Each side's numbers are in its own units.

use partlint_geom::Placement;

use super::products::Products;
use super::representation::{Relationship, Representation};
use crate::error::Result;
use crate::syntax::Instance;

impl<'a> Products<'a, '_, '_> {
    /// Where a relationship puts its inner representation.
    pub(super) fn related_placement(&mut self, relationship: Relationship<'a>) -> Result<Placement> {
        let Relationship { inner, outer, transformation, is_reversed } = relationship;
        let Some(transformation) = transformation else { return Ok(Placement::IDENTITY) };
        if !transformation.is("ITEM_DEFINED_TRANSFORMATION") {
            let forward = self.geometry(if is_reversed { inner } else { outer })?.placement(transformation)?;
            return Ok(if is_reversed { forward.inverse() } else { forward });
        }
        let mut attributes = transformation.attributes("ITEM_DEFINED_TRANSFORMATION", 0)?.skip(2)?;
        let (first, second) = (attributes.instance()?, attributes.instance()?);
        let (from, to) = if is_reversed { (second, first) } else { (first, second) };
        // Some writers swap the two items but not the two representations, or the reverse.
        let is_swapped = self.holds(inner, to)?
            && self.holds(outer, from)?
            && !(self.holds(inner, from)? && self.holds(outer, to)?);
        let (from, to) = if is_swapped { (to, from) } else { (from, to) };
        self.between((inner, from), (outer, to))
    }

    /// What a mapped item of `outer` shows, and where.
    pub(super) fn mapped(
        &mut self,
        item: Instance<'a>,
        outer: Representation<'a>,
    ) -> Result<Option<(Representation<'a>, Placement)>> {
        let mut attributes = item.attributes("MAPPED_ITEM", 1)?;
        let (map, to) = (attributes.instance()?, attributes.instance()?);
        if !map.is("REPRESENTATION_MAP") {
            return Ok(None);
        }
        let mut attributes = map.attributes("REPRESENTATION_MAP", 0)?;
        let from = attributes.instance()?;
        let Some(inner) = Representation::of_shape(attributes.instance()?) else { return Ok(None) };
        Ok(Some((inner, self.between((inner, from), (outer, to))?)))
    }

    fn between(&mut self, from: (Representation, Instance), to: (Representation, Instance)) -> Result<Placement> {
        let (from, to) = (self.geometry(from.0)?.placement(from.1)?, self.geometry(to.0)?.placement(to.1)?);
        Ok(from.inverse().then(&to))
    }

    fn holds(&mut self, representation: Representation, item: Instance) -> Result<bool> {
        if self.listed.insert(representation.id()) {
            self.members.extend(representation.items()?.iter().map(|member| (representation.id(), member.id())));
        }
        Ok(self.members.contains(&(representation.id(), item.id())))
    }
}
