//! One solid as a struct.

use partlint_brep::{Body, Warning};
use partlint_dfm::Part;
use partlint_features::{Feature, FeatureKind, PlacedFeature, machined, moulded, turned};
use partlint_geom::Vector;
use partlint_kxml::{ModelBuilder, NodeBuilder, StructBuilder};

use crate::kind::{Signs, thin_wall};
use crate::sheet::Sheet;
use crate::{Error, Options, PartKind};

/// A part's pull and nominal wall, in its solid's coordinates.
#[derive(Clone, Copy)]
struct Moulding {
    pull: Vector,
    wall: Option<f64>,
}

enum Making {
    Turned,
    Moulded(Moulding),
    Machined,
}

pub fn describe(
    index: usize,
    body: &Body,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<(PartKind, StructBuilder), Error> {
    let (solid, cancel) = (&*body.solid, &options.cancel);
    let placed = |features: Vec<Feature>| features.iter().map(|it| it.placed(index, body, 0)).collect::<Vec<_>>();
    let (kind, described) = match making(body, options)? {
        Making::Turned => {
            if options.kind.is_some() && !turned::is_turned(solid, cancel)? {
                warnings
                    .push(Warning::new("not-turned", format!("body {index} is not round enough to be a turned part")));
            }
            (PartKind::Turned, StructBuilder::new("shaft").model(shaft(&placed(turned::recognise(solid, cancel)?))))
        }
        Making::Moulded(Moulding { pull, wall }) => {
            let features = moulded::Recogniser::new().recognise(solid, pull, cancel).map_err(|error| match error {
                moulded::Error::Cancelled(cancelled) => Error::Cancelled(cancelled),
                other => Error::Moulded(other),
            })?;
            if wall.is_none() {
                warnings.push(Warning::new(
                    "no-wall",
                    format!("body {index} has no wall whose thickness could be measured"),
                ));
            }
            let model = moulding(&placed(features), wall.map(|wall| wall * body.placement.scale()));
            let pull = body.placement.direction(pull).map(|x| partlint_common::rounded(x, 6));
            let pull = format!("({},{},{})", pull.x, pull.y, pull.z);
            (PartKind::Moulded, StructBuilder::new("moulded_part").attribute("pull", pull).model(model))
        }
        Making::Machined => {
            let model = machining(&placed(machined::recognise(solid, cancel)?), body.volume());
            (PartKind::Machined, StructBuilder::new("machined_part").model(model))
        }
    };
    let described = described.attribute("body", index.to_string());
    Ok((kind, if body.name.is_empty() { described } else { described.attribute("name", &body.name) }))
}

fn making(body: &Body, options: &Options) -> Result<Making, Error> {
    let (solid, cancel) = (&*body.solid, &options.cancel);
    let is_round = match options.kind {
        Some(PartKind::Turned) => return Ok(Making::Turned),
        Some(PartKind::Machined) => return Ok(Making::Machined),
        Some(PartKind::Moulded) => return Ok(Making::Moulded(survey(body, options)?)),
        None => turned::is_turned(solid, cancel)?,
    };
    if is_round && thin_wall(solid).is_none() {
        return Ok(Making::Turned);
    }
    let moulding = survey(body, options)?;
    Ok(match Signs::new(solid, moulding.pull, moulding.wall).is_moulded(is_round) {
        true => Making::Moulded(moulding),
        false if is_round => Making::Turned,
        false => Making::Machined,
    })
}

fn survey(body: &Body, options: &Options) -> Result<Moulding, Error> {
    let part = Part::new(&body.solid, &options.cancel)?;
    let pull = options.pull.map_or_else(|| part.best_pull(), |pull| Ok(body.placement.inverse().direction(pull)))?;
    Ok(Moulding { pull: partlint_geom::normalised(pull).unwrap_or(pull), wall: part.nominal_wall()? })
}

fn dimensions(feature: &PlacedFeature, keep: impl Fn(&str) -> bool) -> impl Iterator<Item = (&'static str, f64)> {
    feature.dimensions.iter().map(|(&name, &value)| (name, value)).filter(move |(name, _)| keep(name))
}

fn shaft(features: &[PlacedFeature]) -> ModelBuilder {
    let mut sheet = Sheet::default();
    let steps = features.chunk_by(|_, next| next.parent.is_some()).filter_map(<[_]>::split_first);
    let steps: Vec<_> = steps.map(|(step, modifiers)| spigot(&mut sheet, step, modifiers)).collect();
    sheet.model("mechanical", steps)
}

fn spigot(sheet: &mut Sheet, step: &PlacedFeature, modifiers: &[PlacedFeature]) -> NodeBuilder {
    let is_own = |name: &str| matches!(name, "length" | "diameter" | "start");
    let mut node = sheet.node("spigot", &step.faces, dimensions(step, is_own));
    let has = |name: &str| step.dimensions.contains_key(name);
    let forms =
        [("taper_angle", "taper"), ("side_count", "polygon"), ("tooth_count", "teeth"), ("least_diameter", "contour")];
    if let Some((_, class)) = forms.into_iter().find(|(name, _)| has(name)) {
        node = node.node(sheet.node(class, &step.faces, dimensions(step, |name| !is_own(name))));
    }
    for modifier in modifiers {
        if modifier.kind != FeatureKind::Shoulder {
            node = node.node(sheet.node(modifier.kind.name(), &modifier.faces, dimensions(modifier, |_| true)));
            continue;
        }
        let start = || dimensions(modifier, |name| name == "start");
        // A sharp root is said outright, as a missing value is never taken for zero.
        if modifier.dimensions.get("root_radius") == Some(&0.0) {
            node = node.node(sheet.node("fillet", &modifier.faces, start().chain([("radius", 0.0)])));
        }
        let above = modifier.dimensions.get("diameter").map(|&diameter| ("D", diameter));
        node = node.node(sheet.node("shoulder", &modifier.faces, start().chain(above)));
    }
    node
}

fn moulding(features: &[PlacedFeature], wall: Option<f64>) -> ModelBuilder {
    let mut sheet = Sheet::default();
    let wall = sheet.node("wall", &[], [("thickness", wall.unwrap_or(f64::NAN))]).nodes(listed(&mut sheet, features));
    sheet.model("moulding", [wall])
}

fn machining(features: &[PlacedFeature], volume: Option<f64>) -> ModelBuilder {
    let mut sheet = Sheet::default();
    let body = sheet.node("body", &[], [("volume", volume.unwrap_or(f64::NAN))]).nodes(listed(&mut sheet, features));
    sheet.model("machining", [body])
}

/// Features side by side, so that each is found at one level. One that sits in another names it in `on`.
fn listed(sheet: &mut Sheet, features: &[PlacedFeature]) -> Vec<NodeBuilder> {
    const CORE: [(&str, &str); 3] = [("hole_diameter", "diameter"), ("core_depth", "depth"), ("core_draft", "draft")];
    let ids: Vec<String> = features.iter().map(|feature| sheet.id(feature.kind.name())).collect();
    let node = |(feature, id): (&PlacedFeature, &String)| {
        let is_cored = feature.kind == FeatureKind::ScrewBoss;
        let own = dimensions(feature, |name| !is_cored || CORE.iter().all(|(core, _)| *core != name));
        let mut node = sheet.named(feature.kind.name(), id.clone(), &feature.faces, own);
        if is_cored {
            let core = CORE.iter().filter_map(|&(from, to)| Some((to, *feature.dimensions.get(from)?)));
            node = node.node(sheet.node("core", &feature.faces, core));
        }
        feature
            .parent
            .and_then(|parent| ids.get(parent))
            .into_iter()
            .fold(node, |node, host| node.attribute("on", host))
    };
    features.iter().zip(&ids).map(node).collect()
}
