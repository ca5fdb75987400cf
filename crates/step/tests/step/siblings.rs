//! Parts that are kept in other files.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use partlint_brep::Model;
use partlint_step::{ErrorKind, Folder, Options};

use crate::writer::{Writer, X, cube_file};
use crate::{codes, layout, read};

/// An assembly with the part in each named file, 10 mm apart along x.
fn assembly(names: &[&str]) -> String {
    let mut w = Writer::new();
    let top = w.product("top", &[]);
    for (name, step) in names.iter().zip(1..) {
        let (part, file) = (w.product("stub", &[]), w.add(format!("DOCUMENT_FILE('{name}','',$,$,'',$)")));
        w.add(format!("APPLIED_DOCUMENT_REFERENCE({file},'',({}))", part.definition));
        w.place(&top, &part, [10.0 * f64::from(step), 0.0, 0.0], X);
    }
    w.text()
}

/// A fresh folder that holds these files.
fn folder(test: &str, files: &[(&str, String)]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("step-siblings").join(test);
    fs::remove_dir_all(&root).ok();
    for (name, text) in files {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), text).unwrap();
    }
    root
}

fn open(path: PathBuf) -> Model {
    partlint_step::open(path, &Options::default()).unwrap()
}

#[test]
fn parts_are_found_below_the_folder_and_read_once() {
    let top = assembly(&[r"Sub\\frame.stp", r"C:\\work\\M\X\DCTTER.STP"]);
    let root = folder(
        "found",
        &[("top.stp", top), ("sub/frame.stp", assembly(&["../mütter.stp"])), ("mütter.stp", cube_file("nut"))],
    );
    let model = open(root.join("top.stp"));
    assert_eq!((layout(&model), codes(&model)), (vec![("nut", [20.0, 0.0, 0.0]); 2], vec![]));

    let options = Options::new().siblings(Arc::new(Folder::new(root)));
    let model = partlint_step::read(assembly(&["mütter.stp", "./mütter.stp"]).as_bytes(), &options).unwrap();
    assert!(Arc::ptr_eq(&model.bodies[0].solid, &model.bodies[1].solid));
}

#[test]
fn a_managed_document_leads_to_its_file() {
    let mut w = Writer::new();
    let (part, file) = (w.product("stub", &[]), w.add("DOCUMENT_FILE('17','',$,$,'',$)"));
    w.add(format!("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('nut.stp',$,$,({file}))"));
    let (document, version) = (w.add("DOCUMENT('','',$,$)"), w.add("PRODUCT_DEFINITION_FORMATION('','',$)"));
    let context = w.add("PRODUCT_DEFINITION_CONTEXT('digital document definition',$,'')");
    w.add(format!("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',{version},{context},({file}))"));
    w.add(format!("DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,{document},{version})"));
    w.add(format!("APPLIED_DOCUMENT_REFERENCE({document},'',({}))", part.definition));
    let root = folder("managed", &[("top.stp", w.text()), ("nut.stp", cube_file("nut"))]);
    assert_eq!(layout(&open(root.join("top.stp"))), [("nut", [0.0; 3])]);
}

#[test]
fn a_missing_or_broken_sibling_is_named_and_the_rest_are_read() {
    let files = [
        ("top.stp", assembly(&["gone.stp", "cut.stp", "nut.stp"])),
        ("cut.stp", cube_file("")[..900].to_owned()),
        ("nut.stp", cube_file("nut")),
    ];
    let model = open(folder("missing", &files).join("top.stp"));
    assert_eq!((layout(&model), codes(&model)), (vec![("nut", [30.0, 0.0, 0.0])], vec!["missing-sibling"; 2]));
    assert!(model.warnings[0].message.contains("gone.stp") && model.warnings[1].message.contains("cut short"));

    let from_bytes = read(&files[0].1);
    assert_eq!((from_bytes.bodies.len(), codes(&from_bytes)), (0, vec!["missing-sibling"; 3]));
}

#[cfg(unix)]
#[test]
fn nothing_outside_the_folder_is_read() {
    let root = folder("outside", &[("other.stp", cube_file("other")), ("in/nut.stp", cube_file("nut"))]);
    std::os::unix::fs::symlink("../other.stp", root.join("in/link.stp")).unwrap();
    std::os::unix::fs::symlink("..", root.join("in/up")).unwrap();
    std::os::unix::fs::symlink("nut.stp", root.join("in/alias.stp")).unwrap();
    let absolute = root.join("other.stp");
    let names = ["alias.stp", "../other.stp", "link.stp", "up/other.stp", absolute.to_str().unwrap(), "."];
    fs::write(root.join("in/top.stp"), assembly(&names)).unwrap();
    let model = open(root.join("in/top.stp"));
    assert_eq!((layout(&model), codes(&model)), (vec![("nut", [10.0, 0.0, 0.0])], vec!["missing-sibling"; 5]));
}

#[test]
fn files_that_contain_each_other_are_refused() {
    let root = folder("circular", &[("a.stp", assembly(&["b.stp"])), ("b.stp", assembly(&["a.stp"]))]);
    let error = partlint_step::open(root.join("a.stp"), &Options::default()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Circular) && error.sibling() == Some("a.stp"), "{error}");
}
