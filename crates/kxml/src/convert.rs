//! A whole description in another system of units.

use std::cmp::Reverse;

use hashbrown::HashMap;
use partlint_common::Cancel;

use crate::document::{Document, ElementId, Kind, Tree};
use crate::error::{Error, ErrorKind};
use crate::formula::{Adoption, format_number, format_vector, parse_number, parse_vector};
use crate::location::Span;
use crate::resolve::{SlotId, State, Tracing, World};
use crate::unit::{Scale, Unit, UnitSystem, is_unit_letter};

/// Converted numbers keep this many digits, which drops the rounding error of the conversion itself.
const DIGITS: usize = 14;

/// A converted quantity may differ from the original by this share, or by this much of its old unit near zero.
const AGREEMENT: f64 = 1e-9;

struct Converter<'a> {
    world: &'a World,
    system: &'a UnitSystem,
    /// The first slot that each element made.
    slots: HashMap<ElementId, SlotId>,
}

pub(crate) fn convert(document: &Document, system: &UnitSystem, cancel: &Cancel) -> Result<Document, Error> {
    let (world, _) = document.resolve(Tracing::On, cancel)?;
    let mut converter = Converter { world: &world, system, slots: HashMap::new() };
    for slot in world.slots.ids() {
        converter.slots.entry(world.slots[slot].element).or_insert(slot);
    }
    let mut forest = document.forest();
    forest.structs.iter_mut().for_each(|tree| converter.convert(tree));
    let converted = document.rewritten(&forest)?;
    check_unchanged(&world, &converted.resolve(Tracing::Off, cancel)?.0)?;
    Ok(converted)
}

impl Converter<'_> {
    /// The unit that replaces one, unless it stays.
    fn replacement(&self, unit: &Unit) -> Option<Unit> {
        self.system
            .unit_for(unit)
            .filter(|new| new.scale().zip(unit.scale()).is_some_and(|(new, old)| !new.is_same(old)))
    }

    fn convert(&self, tree: &mut Tree<'_>) {
        tree.children.iter_mut().for_each(|child| self.convert(child));
        let Some(element) = tree.element.filter(|_| matches!(tree.kind, Kind::Feature | Kind::Relation)) else {
            return;
        };
        let slot = self.slots.get(&element).copied();
        let stated = tree.get("unit").map(Unit::lenient);
        let is_value = tree.get("value").is_some();
        let old = stated.clone().or_else(|| self.world.unit(slot.filter(|_| is_value)?).cloned());
        let change = old.and_then(|old| Some((self.replacement(&old)?, old)));
        if let Some((new, _)) =
            change.as_ref().filter(|_| stated.is_some() || !slot.is_some_and(|slot| self.is_defined_here(slot)))
        {
            tree.set("unit", new.to_string());
        }
        let Some(text) = tree.get("value") else { return };
        let value = match (self.world.adoptions.get(&element), &change) {
            (Some(adoptions), _) => Some(self.spell_out(text, adoptions)),
            (None, Some((new, old))) => convert_literal(text, old, new),
            (None, None) => None,
        };
        if let Some(value) = value {
            tree.set("value", value);
        }
    }

    /// Whether a slot's unit comes from an element that is being converted too, and not from a library.
    fn is_defined_here(&self, slot: SlotId) -> bool {
        let defined =
            self.world.slots[slot].definition.and_then(|definition| self.world.definitions.all[definition].unit);
        defined.is_some_and(|(_, element)| self.world.store.is_own(element))
    }

    /// How a formula writes a unit after a number, or `None` if the unit stays and need not be written.
    fn suffix(&self, scale: Scale) -> Option<String> {
        let named = self.world.definitions.units.iter().find(|unit| unit.scale().is_some_and(|own| own.is_same(scale)));
        match named {
            Some(unit) if self.replacement(unit).is_none() => None,
            Some(unit) if unit.symbol().chars().all(is_unit_letter) => Some(format!(" {unit}")),
            Some(unit) => Some(format!(" [{unit}]")),
            None if scale.is_angle => Some(format!(" [{}*rad]", format_number(scale.factor))),
            None => Some(format!(" [{}*{}]", format_number(scale.factor), scale.dimension)),
        }
    }

    /// Writes into a formula the units that it left implied.
    fn spell_out(&self, formula: &str, adoptions: &[Adoption]) -> String {
        let mut wraps: Vec<(Span, &str, String)> = Vec::new();
        // Only a remainder binds as tightly as the product that is added.
        let needs_brackets = formula.contains('%');
        for adoption in adoptions {
            let (Adoption::Unit(_, scale) | Adoption::Rounding { scale, .. }) = *adoption;
            let Some(unit) = self.suffix(scale) else { continue };
            match *adoption {
                Adoption::Unit(span, _) if parse_number(span.text(formula)).is_some() => wraps.push((span, "", unit)),
                Adoption::Unit(span, _) if needs_brackets => wraps.push((span, "((", format!(")*1{unit})"))),
                Adoption::Unit(span, _) => wraps.push((span, "(", format!(")*1{unit}"))),
                Adoption::Rounding { call, argument, .. } => {
                    wraps.extend([(argument, "(", format!(")/1{unit}")), (call, "(", format!("*1{unit})"))]);
                }
            }
        }
        wrap(formula, &wraps)
    }
}

/// Puts text around nested spans, which are listed inner first.
fn wrap(formula: &str, wraps: &[(Span, &str, String)]) -> String {
    let mut insertions = Vec::new();
    for (index, (span, opening, closing)) in wraps.iter().enumerate() {
        insertions.push((span.end, Ok(index), closing.as_str()));
        insertions.push((span.start, Err(Reverse(index)), *opening));
    }
    insertions.sort_unstable();
    let (mut out, mut copied) = (String::new(), 0);
    for (at, _, text) in insertions {
        out.extend([Span { start: copied, end: at }.text(formula), text]);
        copied = at;
    }
    out + Span::new(copied as usize, formula.len()).text(formula)
}

fn convert_literal(text: &str, old: &Unit, new: &Unit) -> Option<String> {
    let convert = |number| format!("{:.*e}", DIGITS, old.convert(number, new)?).parse::<f64>().ok();
    match parse_vector(text) {
        Some([x, y, z]) => Some(format_vector([convert(x)?, convert(y)?, convert(z)?])),
        None => convert(parse_number(text)?).map(format_number),
    }
}

/// One formula that heirs evaluate in different units cannot be rewritten to suit them all.
fn check_unchanged(old: &World, new: &World) -> Result<(), Error> {
    let values = |world: &World| -> HashMap<_, _> {
        let key =
            |slot| (world.nodes[world.slots[slot].node].structure, world.slots[slot].model, world.slot_name(slot));
        world.slots.ids().filter(|&slot| world.slots[slot].id.is_some()).map(|slot| (key(slot), slot)).collect()
    };
    let after = values(new);
    let has_changed = |&(ref key, slot): &(_, SlotId)| {
        let State::Number(before) = old.slots[slot].state else { return false };
        let Some(unit) = old.unit(slot) else { return false };
        let now = after.get(key).and_then(|&slot| match new.slots[slot].state {
            State::Number(number) => new.unit(slot)?.convert(number, unit),
            _ => None,
        });
        !now.is_some_and(|now| (now - before).abs() <= AGREEMENT * before.abs().max(1.0))
    };
    values(old).into_iter().filter(has_changed).map(|(_, slot)| slot).min_by_key(|slot| slot.index()).map_or(
        Ok(()),
        |slot| {
            let message = format!(
                "in other units `{}` would change; write the units of the numbers in its formula",
                old.slot_name(slot)
            );
            Err(Error::new(ErrorKind::Conversion, message).located(old.store.location(old.slots[slot].element)))
        },
    )
}
