//! Reads the parts and labels that `scripts/moulded.py` writes.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use partlint_brep::{FaceId, Solid, SourceId};
use partlint_features::{Feature, FeatureKind};
use partlint_geom::Vector;
use serde::Deserialize;

const LABELS_VERSION: u32 = 1;

#[derive(Deserialize)]
struct Labels {
    version: u32,
    pull: [f64; 3],
    labels: Vec<Label>,
}

#[derive(Deserialize)]
struct Label {
    kind: String,
    face: SourceId,
}

pub struct Part {
    pub name: String,
    pub solid: Arc<Solid>,
    pub pull: Vector,
    pub labels: Vec<(FaceId, FeatureKind)>,
}

/// The label files in a folder, in order.
pub fn paths(folder: &Path) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let entries = std::fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "json"));
    paths.sort();
    Ok(paths)
}

impl Part {
    /// Reads a label file and the STEP file beside it.
    pub fn open(path: &Path) -> Result<Self, Box<dyn Error>> {
        let Labels { version, pull, labels } = serde_json::from_slice(&std::fs::read(path)?)?;
        if version != LABELS_VERSION {
            return Err(format!("the labels are of version {version}, not {LABELS_VERSION}").into());
        }
        let model = partlint_step::open(path.with_extension("step"), &Default::default())?;
        let solid = Arc::clone(&model.bodies.first().ok_or("the part has no body")?.solid);
        let resolve = |Label { kind, face }: &Label| {
            let label = solid.find_face(*face).zip(FeatureKind::from_name(kind));
            label.ok_or_else(|| format!("cannot label face #{face} as `{kind}`"))
        };
        let labels = labels.iter().map(resolve).collect::<Result<_, _>>()?;
        Ok(Self { name: path.file_stem().unwrap_or_default().display().to_string(), solid, pull: pull.into(), labels })
    }

    /// Whether a label teaches a shape that is rightly not reported: the part's own hollow, seen from the back, or
    /// the core of a screw boss.
    pub fn is_implied(&self, &(face, kind): &(FaceId, FeatureKind), features: &[Feature]) -> bool {
        let is_on_back = self.solid[face].normal_at(self.solid.inner_point(face)).dot(&self.pull) < -0.5;
        let is_core = features.iter().any(|f| f.kind == FeatureKind::ScrewBoss && f.faces.contains(&face));
        kind == FeatureKind::Pocket && is_on_back || kind == FeatureKind::CircularPocket && is_core
    }
}
