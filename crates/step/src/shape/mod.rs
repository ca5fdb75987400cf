//! One item of a representation as a solid or sheet.

mod faces;
mod facets;
mod shells;
mod tessellation;
mod winding;

use partlint_brep::{Solid, SolidKind, Warning};
pub(crate) use shells::shells_of;
pub(crate) use tessellation::patches_of;

use crate::error::Result;
use crate::geometry::Geometry;
use crate::session::Session;
use crate::syntax::Instance;
use faces::Faces;

pub(crate) const SOLIDS: [&str; 3] = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"];
const SHEETS: [&str; 2] = ["SHELL_BASED_SURFACE_MODEL", "FACE_BASED_SURFACE_MODEL"];

/// How an item describes its shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Solid,
    Sheet,
    Tessellation,
    /// Loose points and curves, and perhaps surfaces.
    Set,
    /// A solid that is given by how to make it.
    Recipe,
}

impl Form {
    /// `None` for placements, loose curves and whatever else makes no body.
    pub(crate) fn of(item: Instance) -> Option<Self> {
        let is_recipe = |name: &str| name.ends_with("_SOLID") || name.starts_with("SOLID_");
        let forms = [
            (&SOLIDS[..], Self::Solid),
            (&SHEETS, Self::Sheet),
            (&tessellation::BODIES, Self::Tessellation),
            (&["GEOMETRIC_SET"], Self::Set),
        ];
        let known = forms.into_iter().find_map(|(entities, form)| item.kind(entities).map(|_| form));
        known.or_else(|| item.entities().any(is_recipe).then_some(Self::Recipe))
    }
}

/// The item's body, if it has one. All that is left out of it is named in a warning.
pub(crate) fn read(item: Instance, form: Form, geometry: Geometry, session: &mut Session) -> Result<Option<Solid>> {
    let solid = match form {
        Form::Solid => exact(item, SolidKind::Solid, geometry),
        Form::Sheet => exact(item, SolidKind::Sheet, geometry),
        Form::Tessellation => tessellation::read(item, geometry),
        Form::Recipe => Err(item.unsupported()),
        Form::Set => match item.attributes("GEOMETRIC_SET", 1)?.instances()?.into_iter().find(is_bounded_surface) {
            Some(surface) => Err(surface.unsupported()),
            None => return Ok(None),
        },
    };
    match solid {
        Ok(solid) if solid.faces().is_empty() && solid.unread_faces().is_empty() => {
            session.warn(unread_body(item, "it has no faces"));
            Ok(None)
        }
        Ok(solid) => {
            solid.unread_faces().iter().for_each(|face| session.warn(face.warning()));
            Ok(Some(solid))
        }
        Err(error) if error.is_local() => {
            session.warn(unread_body(item, &error.to_string()));
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

fn is_bounded_surface(element: &Instance) -> bool {
    element.entities().any(|name| name.ends_with("_SURFACE") || name == "B_SPLINE_SURFACE_WITH_KNOTS")
}

pub(crate) fn unread_body(item: Instance, reason: &str) -> Warning {
    Warning::new("unread-body", format!("body #{} is left out: {reason}", item.id())).at(item.id())
}

fn exact(item: Instance, kind: SolidKind, geometry: Geometry) -> Result<Solid> {
    let mut faces = Faces::new(geometry);
    for (index, mut shell) in shells_of(item)?.into_iter().enumerate() {
        if kind == SolidKind::Solid && index > 0 && encloses_material(&shell, geometry)? {
            shell.reverse();
        }
        faces.add_shell(&shell)?;
    }
    faces.finish(kind, item)
}

/// Writers disagree on whether a void's faces are turned over, or its shell, or both, so its own volume decides.
fn encloses_material(void: &shells::Shell, geometry: Geometry) -> Result<bool> {
    let mut faces = Faces::new(geometry);
    faces.add_shell(void)?;
    let alone = faces.finish(SolidKind::Solid, void.instance)?;
    Ok(alone.volume().is_some() && alone.defects().is_empty())
}
