//! The files in which products keep their shapes.

use std::collections::HashMap;

use super::links::Table;
use crate::error::Result;
use crate::syntax::{Exchange, Instance};

const WITH_DOCUMENTS: &str = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS";

/// The file names, still escaped, that each product definition refers to.
///
/// A product names a file directly, or names a managed document, which is a product of its own that lists its files.
pub(super) fn file_names<'a>(file: &'a Exchange<'a>) -> Result<Table<&'a [u8]>> {
    let mut table = Table::default();
    let names = names_of_files(file)?;
    if names.is_empty() {
        return Ok(table);
    }
    let mut files_of_version = Table::default();
    for definition in file.instances_of(&[WITH_DOCUMENTS]) {
        let version = definition.attributes("PRODUCT_DEFINITION", 0)?.skip(2)?.instance()?;
        for document in definition.attributes(WITH_DOCUMENTS, 4)?.instances()? {
            let Some(&name) = names.get(&document.id()) else { continue };
            files_of_version.add(version.id(), name);
            files_of_version.add(definition.id(), name);
            if !describes_a_document(definition)? {
                table.add(definition.id(), name);
            }
        }
    }
    let mut versions = HashMap::new();
    for equivalence in file.instances_of(&["DOCUMENT_PRODUCT_EQUIVALENCE"]) {
        let mut attributes = equivalence.attributes("DOCUMENT_PRODUCT_ASSOCIATION", 0)?.skip(2)?;
        versions.insert(attributes.instance()?.id(), attributes.instance()?.id());
    }
    for entity in ["APPLIED_DOCUMENT_REFERENCE", "CC_DESIGN_SPECIFICATION_REFERENCE"] {
        for reference in file.instances_of(&[entity]) {
            let document = reference.attributes("DOCUMENT_REFERENCE", 0)?.instance()?.id();
            let managed = versions.get(&document).map_or(&[][..], |&version| files_of_version.of(version));
            for product in reference.attributes(entity, 2)?.instances()? {
                for &name in names.get(&document).into_iter().chain(managed) {
                    file.visit(1)?;
                    table.add(product.id(), name);
                }
            }
        }
    }
    Ok(table)
}

fn describes_a_document(definition: Instance) -> Result<bool> {
    let context = definition.attributes("PRODUCT_DEFINITION", 0)?.skip(3)?.instance()?;
    Ok(context.attributes("APPLICATION_CONTEXT_ELEMENT", 0)?.string()?.ends_with(b"document definition"))
}

/// A file's name is the external identifier assigned to it, or else its own id or name.
fn names_of_files<'a>(file: &'a Exchange<'a>) -> Result<HashMap<u64, &'a [u8]>> {
    let mut names = HashMap::new();
    for document in file.instances_of(&["DOCUMENT_FILE"]) {
        let mut attributes = document.attributes("DOCUMENT", 0)?;
        let (id, name) = (attributes.string()?, attributes.string()?);
        let is_better = id.is_empty() || (name.contains(&b'.') && !id.contains(&b'.'));
        names.insert(document.id(), if is_better { name } else { id });
    }
    if names.is_empty() {
        return Ok(names);
    }
    let entity = "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT";
    for assignment in file.instances_of(&[entity]) {
        let assigned = assignment.attributes("IDENTIFICATION_ASSIGNMENT", 0)?.string()?;
        for document in assignment.attributes(entity, 3)?.instances()? {
            if let Some(name) = names.get_mut(&document.id()).filter(|_| !assigned.is_empty()) {
                *name = assigned;
            }
        }
    }
    Ok(names)
}
