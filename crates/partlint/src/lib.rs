//! Reviews mechanical designs as a compiler reviews code.

#[cfg(feature = "assembly")]
#[path = "assembly.rs"]
mod assembly_job;
#[cfg(feature = "check")]
mod check;
#[cfg(feature = "describe")]
#[path = "describe.rs"]
mod describe_job;
#[cfg(feature = "html")]
mod html;
#[cfg(feature = "kxml")]
#[path = "kxml.rs"]
mod kxml_job;
#[cfg(feature = "mesh")]
#[path = "mesh.rs"]
mod mesh_job;
#[cfg(feature = "model")]
mod open;
#[cfg(any(feature = "machined", feature = "moulded", feature = "turned"))]
mod recognise;
#[cfg(feature = "check")]
mod rules;
#[cfg(feature = "antipattern")]
mod score;

#[cfg(feature = "assembly")]
pub use assembly_job::*;
#[cfg(feature = "check")]
pub use check::*;
#[cfg(feature = "describe")]
pub use describe_job::*;
#[cfg(feature = "html")]
pub use html::*;
#[cfg(feature = "kxml")]
pub use kxml_job::*;
#[cfg(feature = "mesh")]
pub use mesh_job::*;
#[cfg(feature = "model")]
pub use open::*;
#[cfg(any(feature = "machined", feature = "moulded", feature = "turned"))]
pub use recognise::*;
#[cfg(feature = "check")]
pub use rules::*;
#[cfg(feature = "antipattern")]
pub use score::*;

#[cfg(feature = "acis")]
pub use partlint_acis as acis;
#[cfg(feature = "antipattern")]
pub use partlint_antipattern as antipattern;
#[cfg(feature = "assembly")]
pub use partlint_assembly as assembly;
#[cfg(feature = "model")]
pub use partlint_brep as brep;
#[cfg(feature = "model")]
pub use partlint_brep::{Body, Cancel, Cancelled, Model, Solid, Unit, Warning};
#[cfg(feature = "describe")]
pub use partlint_describe as describe;
#[cfg(feature = "check")]
pub use partlint_dfm as dfm;
#[cfg(feature = "dxf")]
pub use partlint_dxf as dxf;
#[cfg(any(feature = "machined", feature = "moulded", feature = "turned"))]
pub use partlint_features as features;
#[cfg(feature = "moulded")]
pub use partlint_fvector as fvector;
#[cfg(feature = "model")]
pub use partlint_geom as geom;
#[cfg(feature = "kxml")]
pub use partlint_kxml as kxml;
#[cfg(feature = "mesh")]
pub use partlint_mesh as mesh;
#[cfg(any(feature = "antipattern", feature = "machined", feature = "moulded"))]
pub use partlint_neural as neural;
#[cfg(feature = "text")]
pub use partlint_report as report;
#[cfg(feature = "step")]
pub use partlint_step as step;
