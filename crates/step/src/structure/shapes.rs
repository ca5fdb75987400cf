//! The solids and sheets that representations hold.

use std::collections::HashSet;

use partlint_brep::Warning;

use super::component::Component;
use super::products::Products;
use super::representation::Representation;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::shape::{self, Form};
use crate::syntax::Instance;
use crate::units::{Units, stated_units};

impl<'a> Products<'a, '_, '_> {
    /// Adds the bodies of some representations. Tessellations are read only where there is no exact solid for them to
    /// be a picture of.
    pub(super) fn add_shapes(&mut self, component: &mut Component, shapes: &[Representation<'a>]) -> Result<()> {
        let mut seen = HashSet::new();
        let mut items = Vec::new();
        for &shape in shapes {
            for item in shape.items()?.into_iter().filter(|item| seen.insert(item.id())) {
                items.extend(Form::of(item).map(|form| (item, form, shape)));
            }
        }
        let has_exact = items.iter().any(|(_, form, _)| matches!(form, Form::Solid | Form::Sheet));
        for (item, form, shape) in items {
            if !(has_exact && form == Form::Tessellation) {
                let geometry = self.geometry(shape)?;
                self.add_shape(component, item, form, geometry)?;
            }
        }
        Ok(())
    }

    fn add_shape(&mut self, component: &mut Component, item: Instance, form: Form, geometry: Geometry) -> Result<()> {
        let solid = match self.solids.get(&item.id()) {
            Some(built) => built.clone(),
            None => {
                let built = shape::read(item, form, geometry, self.session)?.map(Into::into);
                self.solids.insert(item.id(), built.clone());
                built
            }
        };
        solid.map_or(Ok(()), |solid| component.add_solid(solid, &self.session.options.limits))
    }

    /// Reads the bodies of a file whose product structure is missing or leads to none of them.
    pub(super) fn add_loose_shapes(&mut self, component: &mut Component) -> Result<()> {
        let shapes = self.file.instances_where(Representation::is_entity);
        self.add_shapes(component, &shapes.into_iter().map(Representation).collect::<Vec<_>>())?;
        let context = self.file.instances_of(&["GLOBAL_UNIT_ASSIGNED_CONTEXT"]).first().copied();
        for item in self.unread_solids() {
            let geometry = self.geometry_in(context)?;
            self.add_shape(component, item, Form::Solid, geometry)?;
        }
        Ok(())
    }

    /// Solids that a representation holds and no product leads to. One that nothing holds is a writer's leftover.
    pub(super) fn stray_solids(&self) -> Result<Vec<Instance<'a>>> {
        let mut solids = self.unread_solids();
        if !solids.is_empty() {
            let mut held = HashSet::new();
            for shape in self.file.instances_where(Representation::is_entity) {
                held.extend(Representation(shape).items()?.into_iter().map(Instance::id));
            }
            solids.retain(|solid| held.contains(&solid.id()));
        }
        Ok(solids)
    }

    fn unread_solids(&self) -> Vec<Instance<'a>> {
        let mut solids = self.file.instances_of(&shape::SOLIDS);
        solids.retain(|solid| !self.solids.contains_key(&solid.id()));
        solids
    }

    pub(super) fn geometry(&mut self, shape: Representation) -> Result<Geometry<'static>> {
        let context = match self.contexts.get(&shape.id()) {
            Some(&context) => context,
            None => shape.context()?.map(Instance::id),
        };
        self.contexts.insert(shape.id(), context);
        self.geometry_in(context.and_then(|id| self.file.get(id)))
    }

    fn geometry_in(&mut self, context: Option<Instance>) -> Result<Geometry<'static>> {
        let options = self.session.options;
        let (stated, angle) = context.map_or(Ok((None, None)), stated_units)?;
        let length = options.unit.map(|unit| unit.millimetres()).or(stated);
        if length.is_none() && !std::mem::replace(&mut self.has_assumed_unit, true) {
            self.session.warn(Warning::new("assumed-unit", "no unit of length is stated: millimetres are assumed"));
        }
        Ok(Geometry::new(Units { length: length.unwrap_or(1.0), angle: angle.unwrap_or(1.0) }, &options.limits))
    }
}
