//! Random sound designs, and the faults to plant in them. Nothing here is read from a library.

use partlint_antipattern::{Design, Error};
use partlint_kxml::{FeatureBuilder, ModelBuilder, NodeBuilder, StructBuilder};

/// A linear congruential generator with Knuth's constants, so that every run is the same.
pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        least + (most - least) * (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.between(0.0, 1.0) < probability
    }
}

/// A node, in millimetres and degrees.
#[derive(Clone)]
struct Node {
    class: &'static str,
    parent: Option<usize>,
    values: Vec<(&'static str, f64)>,
}

#[derive(Clone)]
pub struct Sketch {
    model: &'static str,
    nodes: Vec<Node>,
}

/// Sets `feature` of a node of `class` to a multiple, within `range`, of `scale`.
pub struct Fault {
    pub name: &'static str,
    pub family: fn(&mut Random) -> Sketch,
    class: &'static str,
    feature: &'static str,
    scale: Scale,
    range: (f64, f64),
}

enum Scale {
    Own(&'static str),
    Top(&'static str),
    One,
}

const fn fault(
    name: &'static str,
    family: fn(&mut Random) -> Sketch,
    at: [&'static str; 2],
    scale: Scale,
    range: (f64, f64),
) -> Fault {
    Fault { name, family, class: at[0], feature: at[1], scale, range }
}

pub const FAULTS: [Fault; 23] = {
    use Scale::{One, Own, Top};
    [
        fault("sharp-shoulder", shaft, ["fillet", "R"], Top("d"), (0.0, 0.01)),
        fault("abrupt-step", shaft, ["shoulder", "D"], Top("d"), (1.7, 3.0)),
        fault("keyway-into-fillet", shaft, ["keyway", "gap"], Top("d"), (-0.03, 0.03)),
        fault("deep-keyway", shaft, ["keyway", "h"], Top("d"), (0.28, 0.45)),
        fault("thread-without-runout", shaft, ["thread", "runout"], Own("pitch"), (0.0, 1.0)),
        fault("slender-span", shaft, ["spigot", "l"], Own("d"), (10.0, 25.0)),
        fault("large-cross-hole", shaft, ["cross_hole", "d"], Top("d"), (0.4, 0.65)),
        fault("cross-hole-at-shoulder", shaft, ["cross_hole", "gap"], Own("d"), (0.0, 0.5)),
        fault("deep-groove", shaft, ["groove", "h"], Top("d"), (0.15, 0.3)),
        fault("sharp-undercut", shaft, ["undercut", "R"], Top("d"), (0.0, 0.005)),
        fault("thin-walled-bore", shaft, ["bore", "t"], Top("d"), (0.008, 0.04)),
        fault("deep-bore", shaft, ["bore", "l"], Own("d"), (10.0, 25.0)),
        fault("tall-narrow-boss", moulding, ["boss", "h"], Own("d"), (3.5, 7.0)),
        fault("thick-boss-wall", moulding, ["screw_boss", "d"], Top("t"), (3.8, 6.0)),
        fault("deep-core-hole", moulding, ["core", "h"], Own("d"), (4.5, 8.0)),
        fault("thick-rib", moulding, ["rib", "t"], Top("t"), (0.75, 1.3)),
        fault("tall-rib", moulding, ["rib", "h"], Top("t"), (4.5, 10.0)),
        fault("undrafted-rib", moulding, ["rib", "draft"], One, (0.0, 0.25)),
        fault("sharp-rib-root", moulding, ["rib", "R"], Top("t"), (0.0, 0.08)),
        fault("undrafted-pocket", moulding, ["pocket", "draft"], One, (0.0, 0.4)),
        fault("sharp-pocket-floor", moulding, ["pocket", "R"], Top("t"), (0.0, 0.15)),
        fault("deep-hole", block, ["blind_hole", "h"], Own("d"), (10.0, 25.0)),
        fault("deep-narrow-pocket", block, ["rectangular_pocket", "h"], Own("b"), (4.0, 8.0)),
    ]
};

impl Fault {
    /// A sound design, the same with this fault, and the ids of the node that has it and of its children.
    pub fn plant(&self, random: &mut Random) -> (Sketch, Sketch, Vec<String>) {
        loop {
            let sound = (self.family)(random);
            let can_have_it =
                |&node: &usize| sound.nodes[node].class == self.class && sound.get(node, self.feature).is_some();
            let hosts: Vec<usize> = (0..sound.nodes.len()).filter(can_have_it).collect();
            let Some(&host) = hosts.get(random.below(hosts.len())) else { continue };
            let top = std::iter::successors(Some(host), |&node| sound.nodes[node].parent).last().unwrap_or(host);
            let scale = match self.scale {
                Scale::Own(feature) => sound.get(host, feature),
                Scale::Top(feature) => sound.get(top, feature),
                Scale::One => None,
            };
            let (mut faulty, planted) =
                (sound.clone(), scale.unwrap_or(1.0) * random.between(self.range.0, self.range.1));
            let values = faulty.nodes[host].values.iter_mut();
            values.filter(|(feature, _)| *feature == self.feature).for_each(|(_, value)| *value = planted);
            let at = (0..sound.nodes.len()).filter(|&node| node == host || sound.nodes[node].parent == Some(host));
            let ids = at.map(|node| format!("n{node}")).collect();
            return (sound, faulty, ids);
        }
    }
}

impl Sketch {
    fn add(&mut self, parent: Option<usize>, class: &'static str, values: &[(&'static str, f64)]) -> Option<usize> {
        self.nodes.push(Node { class, parent, values: values.to_vec() });
        Some(self.nodes.len() - 1)
    }

    fn get(&self, node: usize, feature: &str) -> Option<f64> {
        self.nodes[node].values.iter().find(|(id, _)| *id == feature).map(|&(_, value)| value)
    }

    /// The design in a random unit of length, with its siblings shuffled.
    pub fn design(&self, random: &mut Random) -> Result<Design, Error> {
        let unit = [("mm", 1.0), ("in", 25.4), ("m", 1000.0)][random.below(3)];
        let model = ModelBuilder::new(self.model).nodes(self.children(None, unit, random));
        Ok(Design::all_in(&StructBuilder::new("part").model(model).build()?.evaluate()?)?.remove(0))
    }

    fn children(&self, parent: Option<usize>, length: (&str, f64), random: &mut Random) -> Vec<NodeBuilder> {
        let mut children = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().filter(|(_, node)| node.parent == parent) {
            let built =
                node.values.iter().fold(NodeBuilder::new(node.class).id(format!("n{index}")), |built, &(id, value)| {
                    let (unit, size) = if id == "draft" { ("deg", 1.0) } else { length };
                    built.feature(FeatureBuilder::new(id).unit(unit).number(value / size))
                });
            children.insert(random.below(children.len() + 1), built.nodes(self.children(Some(index), length, random)));
        }
        children
    }
}

/// Steps that rise to a collar and fall again.
pub fn shaft(random: &mut Random) -> Sketch {
    let (mut sketch, mut diameters) =
        (Sketch { model: "mechanical", nodes: Vec::new() }, vec![random.between(20.0, 140.0)]);
    let collar = 1 + random.below(3);
    for step in 1..=collar + 1 + random.below(3) {
        let ratio = random.between(1.05, 1.5);
        diameters.push(diameters[step - 1] * if step <= collar { ratio } else { 1.0 / ratio });
    }
    for (index, &d) in diameters.iter().enumerate() {
        let step = sketch.add(None, "spigot", &[("d", d), ("l", d * random.between(0.5, 8.0))]);
        if index != collar {
            sketch.add(step, "shoulder", &[("D", diameters[if index < collar { index + 1 } else { index - 1 }])]);
            modifiers(&mut sketch, step, d, random);
        }
    }
    sketch
}

fn modifiers(sketch: &mut Sketch, step: Option<usize>, d: f64, random: &mut Random) {
    let mut share = |least, most| d * random.between(least, most);
    let (pitch, bore) = (share(0.04, 0.1), share(0.2, 0.7));
    let choices = [
        ("fillet", vec![("R", share(0.015, 0.1))]),
        ("keyway", vec![("b", share(0.2, 0.33)), ("h", share(0.08, 0.25)), ("gap", share(0.05, 0.5))]),
        ("undercut", vec![("R", share(0.008, 0.04)), ("h", share(0.005, 0.03))]),
        ("thread", vec![("pitch", pitch), ("runout", pitch * share(1.5, 4.0) / d)]),
        ("cross_hole", vec![("d", share(0.1, 0.33)), ("gap", share(0.45, 1.5))]),
        ("groove", vec![("b", share(0.03, 0.1)), ("h", share(0.015, 0.1))]),
        ("bore", vec![("d", bore), ("t", (d - bore) / 2.0), ("l", bore * share(1.0, 8.0) / d)]),
        ("chamfer", vec![("l", share(0.02, 0.06))]),
    ];
    let has_fillet = random.chance(0.7);
    for (class, values) in choices {
        let is_there = match class {
            "fillet" => has_fillet,
            "undercut" => !has_fillet,
            "keyway" => has_fillet && random.chance(0.4),
            _ => random.chance(0.2),
        };
        if is_there {
            sketch.add(step, class, &values);
        }
    }
}

pub fn moulding(random: &mut Random) -> Sketch {
    let (mut sketch, t) = (Sketch { model: "moulding", nodes: Vec::new() }, random.between(1.0, 5.0));
    let wall = sketch.add(None, "wall", &[("t", t)]);
    for _ in 0..4 + random.below(12) {
        let (kind, draft, slenderness) = (random.below(4), random.between(0.5, 3.0), random.between(0.5, 3.0));
        let mut walls = |least, most| t * random.between(least, most);
        let (post, hole) = (walls(2.0, 6.0), walls(1.0, 2.0));
        let node = match kind {
            0 => sketch.add(
                wall,
                "rib",
                &[("t", walls(0.4, 0.65)), ("h", walls(1.0, 3.5)), ("R", walls(0.15, 0.5)), ("draft", draft)],
            ),
            1 => sketch.add(wall, "pocket", &[("h", walls(2.0, 10.0)), ("R", walls(0.3, 2.0)), ("draft", draft)]),
            2 => sketch.add(wall, "boss", &[("d", post), ("h", post * slenderness), ("draft", draft)]),
            _ => sketch.add(wall, "screw_boss", &[("d", hole + 2.0 * walls(0.4, 0.75)), ("h", hole * slenderness)]),
        };
        if kind == 3 {
            sketch.add(node, "core", &[("d", hole), ("h", hole * slenderness)]);
        }
    }
    sketch
}

pub fn block(random: &mut Random) -> Sketch {
    let mut sketch = Sketch { model: "machining", nodes: Vec::new() };
    let body = sketch.add(None, "body", &[]);
    for _ in 0..3 + random.below(10) {
        let size = random.between(3.0, 30.0);
        let (class, across, deepest) =
            if random.chance(0.6) { ("blind_hole", "d", 8.0) } else { ("rectangular_pocket", "b", 3.5) };
        sketch.add(body, class, &[(across, size), ("h", size * random.between(0.3, deepest))]);
    }
    sketch
}
