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

use self::loops::Push;
use self::stack::Stack;
use self::threads::Verdict;
use crate::scene::{Link, Scene};
use crate::{Assembly, Designation, Options, ScrewKind};

/// Fills in everything that `assembly` lacks: it comes with its components measured and nothing else.
pub(crate) fn reason(mut scene: Scene, assembly: &mut Assembly, options: &Options) -> Result<(), Cancelled> {
    let stacks = Stack::all(&scene);
    let balanced = narrow(&mut scene, &stacks, options)?;
    taxonomy::designate(&scene, &facts::gather(&scene, &stacks), &mut assembly.components);
    for stack in &stacks {
        options.cancel.check()?;
        add_joint(&scene, stack, assembly);
    }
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
    let is_evident_thread = |link: usize| verdicts[link] == Verdict::Thread;
    statics::settle(scene, is_evident_thread, &options.cancel)?;
    constraints::dc1(scene);
    constraints::thread_form(scene, &verdicts);
    constraints::dc2(scene, stacks);
    statics::settle(scene, is_evident_thread, &options.cancel)
}

fn add_joint(scene: &Scene, stack: &Stack, assembly: &mut Assembly) {
    let fastener = &assembly.components[stack.part];
    if !matches!(fastener.designation, Some(Designation::Screw | Designation::Stud)) {
        return;
    }
    let pushes = if fastener.screw_kind == Some(ScrewKind::Set) {
        let push = |(index, link): (usize, &Link)| Push { from: stack.part, to: link.other(stack.part), link: index };
        facts::tip_supports(scene, stack).map(push).collect()
    } else {
        loops::trace(scene, stack)
    };
    let Some((joint, members)) = joints::joint(scene, stack, &pushes, &assembly.components) else { return };
    for &nut in joint.nuts.iter().filter(|_| !members.is_empty()) {
        let others = members.iter().copied().filter(|&member| member != nut);
        assembly.components[nut].tightens = std::iter::once(stack.part).chain(others).collect();
    }
    assembly.components[stack.part].tightens = members;
    assembly.joints.push(joint);
}
