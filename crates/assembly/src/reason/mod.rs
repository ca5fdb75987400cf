//! From interfaces to functions. Nothing here looks at a face or a name.

mod constraints;
mod facts;
mod findings;
mod joints;
mod kinematics;
mod loops;
mod stack;
mod statics;
mod taxonomy;
mod threads;

use partlint_brep::Cancelled;

use self::loops::{Push, Route};
use self::stack::Stack;

use crate::scene::{Link, Scene};
use crate::{Assembly, Designation, Interpretation, Options, ScrewKind};

/// Fills in everything that `assembly` lacks: it comes with its components measured and nothing else.
pub(crate) fn reason(mut scene: Scene, assembly: &mut Assembly, options: &Options) -> Result<(), Cancelled> {
    let stacks = Stack::all(&scene);
    let balanced = narrow(&mut scene, &stacks, options)?;
    taxonomy::designate(&scene, &facts::gather(&scene, &stacks), &mut assembly.components);
    add_joints(&scene, &stacks, assembly, options)?;
    let (classes, pairs) = kinematics::classes(&scene, &assembly.joints);
    assembly.components.iter_mut().zip(classes).for_each(|(component, class)| component.kinematic_class = class);
    assembly.kinematic_pairs = pairs;
    assembly.findings = findings::check(&scene, &stacks, &balanced, assembly, options);
    assembly.interfaces = scene.links.into_iter().map(Link::into_interface).collect();
    Ok(())
}

/// Rules interpretations out, the paper's steps first, and says which parts can be at rest.
fn narrow(scene: &mut Scene, stacks: &[Stack], options: &Options) -> Result<Vec<bool>, Cancelled> {
    let verdicts = threads::verdicts(scene, stacks);
    let is_credible = |link: usize, kept: &[Interpretation]| verdicts[link].allows(kept);
    statics::settle(scene, is_credible, &options.cancel)?;
    constraints::dc1(scene);
    constraints::thread_form(scene, &verdicts);
    constraints::dc2(scene, stacks);
    statics::settle(scene, is_credible, &options.cancel)
}

/// Closes the direct force loops first, since the rest may lean on their preload.
fn add_joints(scene: &Scene, stacks: &[Stack], assembly: &mut Assembly, options: &Options) -> Result<(), Cancelled> {
    let is_fastener = |stack: &&Stack| {
        matches!(assembly.components[stack.part].designation, Some(Designation::Screw | Designation::Stud))
    };
    let is_set_screw = |stack: &Stack| assembly.components[stack.part].screw_kind == Some(ScrewKind::Set);
    let mut traced = Vec::new();
    for stack in stacks.iter().filter(is_fastener) {
        options.cancel.check()?;
        let pushes =
            if is_set_screw(stack) { tip_pushes(scene, stack) } else { loops::trace(scene, stack, Route::Direct) };
        traced.push((stack, pushes));
    }
    let preloaded = traced.iter().flat_map(|(_, pushes)| pushes).map(|push| push.link).collect();
    for (stack, pushes) in traced.iter_mut().filter(|(_, pushes)| pushes.is_empty()) {
        options.cancel.check()?;
        *pushes = loops::trace(scene, stack, Route::Detour { preloaded: &preloaded });
    }
    traced.iter().for_each(|(stack, pushes)| add_joint(scene, stack, pushes, assembly));
    Ok(())
}

fn tip_pushes(scene: &Scene, stack: &Stack) -> Vec<Push> {
    let push = |(index, link): (usize, &Link)| Push { from: stack.part, to: link.other(stack.part), link: index };
    facts::tip_supports(scene, stack).map(push).collect()
}

fn add_joint(scene: &Scene, stack: &Stack, pushes: &[Push], assembly: &mut Assembly) {
    let Some((joint, members)) = joints::joint(scene, stack, pushes, &assembly.components) else { return };
    for &nut in joint.nuts.iter().filter(|_| !members.is_empty()) {
        let others = members.iter().copied().filter(|&member| member != nut);
        assembly.components[nut].tightens = std::iter::once(stack.part).chain(others).collect();
    }
    assembly.components[stack.part].tightens = members;
    assembly.joints.push(joint);
}
