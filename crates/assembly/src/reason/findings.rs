//! The checks on an assembly whose functions are known.

use std::collections::BTreeSet;

use super::stack::Stack;
use crate::scene::{Offset, Scene};
use crate::{Arrangement, Assembly, Designation, Finding, FindingKind, Joint, Options};

/// Every finding, ordered by kind.
pub(super) fn check(
    scene: &Scene,
    stacks: &[Stack],
    balanced: &[bool],
    assembly: &Assembly,
    options: &Options,
) -> Vec<Finding> {
    let mut findings: Vec<_> = clashes(scene).chain(misaligned_holes(scene, assembly)).collect();
    // In an exploded view nothing is held and nothing is tightened; its warning says so once.
    if assembly.arrangement == Arrangement::Assembled {
        let idle: Vec<_> = stacks.iter().filter_map(|stack| tightens_nothing(scene, stack, assembly)).collect();
        let reported: BTreeSet<_> = idle.iter().flat_map(|finding| finding.components.clone()).collect();
        findings.extend(idle);
        findings.extend(assembly.joints.iter().flat_map(|joint| short_engagements(scene, joint, assembly, options)));
        findings
            .extend(not_held(scene, balanced, assembly).filter(|finding| !reported.contains(&finding.components[0])));
    }
    findings
}

fn finding(
    rule: FindingKind,
    components: Vec<usize>,
    at: impl Into<[f64; 3]>,
    message: String,
    advice: &str,
) -> Finding {
    Finding {
        rule,
        severity: rule.severity(),
        components,
        at: at.into(),
        actual: None,
        limit: None,
        message,
        advice: advice.into(),
    }
}

fn clashes(scene: &Scene) -> impl Iterator<Item = Finding> {
    scene.clashes.iter().map(|clash| {
        let [a, b] = clash.ends;
        let message = format!("[{a}] and [{b}] overlap, at least {:.2} mm deep", clash.depth);
        let advice = "Move one of the parts, or cut a clearance for it.";
        Finding { actual: Some(clash.depth), ..finding(FindingKind::Clash, vec![a, b], clash.at, message, advice) }
    })
}

fn misaligned_holes(scene: &Scene, assembly: &Assembly) -> impl Iterator<Item = Finding> {
    use Designation::{Pin, Screw, Stud};
    let designation = |part: usize| assembly.components[part].designation;
    let matters = move |offset: &&Offset| match offset.clearance {
        Some(_) => matches!(designation(offset.ends[0]), Some(Screw | Stud | Pin)),
        // Washers and nuts follow their screw, wherever it sits in its hole.
        None => offset.ends.iter().all(|&part| designation(part).is_none()),
    };
    scene.offsets.iter().filter(matters).map(|offset| {
        let ([a, b], distance) = (offset.ends, offset.distance);
        let message = match offset.clearance {
            Some(room) => {
                format!("[{a}] is {distance:.2} mm off the axis of its hole in [{b}], which leaves {room:.2} mm")
            }
            None => format!("holes that meet in [{a}] and [{b}] are {distance:.2} mm off each other's axis"),
        };
        let advice = "Bring the holes onto one axis, or make one a slot.";
        let finding = finding(FindingKind::MisalignedHoles, vec![a, b], offset.at, message, advice);
        Finding { actual: Some(distance), limit: offset.clearance, ..finding }
    })
}

fn tightens_nothing(scene: &Scene, stack: &Stack, assembly: &Assembly) -> Option<Finding> {
    let (part, component) = (stack.part, &assembly.components[stack.part]);
    let designation = component.designation.filter(|kind| matches!(kind, Designation::Screw | Designation::Stud))?;
    if !component.tightens.is_empty() {
        return None;
    }
    let mut threaded: Vec<_> = stack.threads(scene).map(|(station, ..)| station.part).collect();
    threaded.dedup();
    let (why, advice) = if threaded.is_empty() {
        ("it engages no thread", "Add its nut or tapped part, or make it long enough to reach one.")
    } else if stack.rod.head.is_some() && stack.head_supports(scene).next().is_none() {
        ("its head bears on nothing", "Seat the head on the part that it should press.")
    } else {
        ("its force loop does not close", "Close the gap along it, or add the part that is missing there.")
    };
    let message = format!("the {designation} [{part}] tightens nothing: {why}");
    let components = std::iter::once(part).chain(threaded).collect();
    Some(finding(FindingKind::TightensNothing, components, component.centroid, message, advice))
}

fn short_engagements(scene: &Scene, joint: &Joint, assembly: &Assembly, options: &Options) -> Vec<Finding> {
    let mut findings = Vec::new();
    for threads in joint.threads.chunk_by(|a, b| a.component == b.component) {
        let (part, link) = (threads[0].component, &scene.links[threads[0].interface]);
        let length: f64 = threads.iter().map(|thread| thread.length).sum();
        // A nut can offer no more than its own thread, however thin it is.
        let nut = scene.ring_around(part, &link.frame.axis()).filter(|_| joint.nuts.contains(&part));
        let limit = (options.min_engagement * link.shaft_diameter())
            .min(nut.map_or(f64::INFINITY, |nut| 0.9 * nut.bore_length));
        if length < limit - assembly.tolerance {
            let screw = joint.fastener;
            let message = format!("[{screw}] engages {length:.2} mm of thread in [{part}], less than {limit:.2} mm");
            let advice = "Use a longer screw or a deeper thread.";
            let finding = finding(FindingKind::ShortEngagement, vec![screw, part], link.frame.origin, message, advice);
            findings.push(Finding { actual: Some(length), limit: Some(limit), ..finding });
        }
    }
    findings
}

fn not_held(scene: &Scene, balanced: &[bool], assembly: &Assembly) -> impl Iterator<Item = Finding> {
    // Something has to stand on the ground: the largest part is taken to.
    let volume = |part: usize| scene.parts[part].volume.unwrap_or(0.0);
    let ground = (0..scene.parts.len()).max_by(|&a, &b| volume(a).total_cmp(&volume(b)));
    let embedded: BTreeSet<_> = scene.clashes.iter().flat_map(|clash| clash.ends).collect();
    (0..scene.parts.len()).filter_map(move |part| {
        let why = if scene.parts[part].links.is_empty() {
            "it touches no other part"
        } else if balanced[part] || Some(part) == ground || scene.links_of(part).any(|(_, link)| link.is_thread()) {
            return None;
        } else {
            "it is pressed from one side only, and can be lifted off"
        };
        let advice = "Fasten it, or ignore this if it is welded, glued or meant to lie loose.";
        let (message, at) = (format!("nothing holds [{part}]: {why}"), assembly.components[part].centroid);
        (!embedded.contains(&part)).then(|| finding(FindingKind::NotHeld, vec![part], at, message, advice))
    })
}
