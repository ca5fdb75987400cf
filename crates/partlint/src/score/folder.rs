//! A library from folders of KXML and CAD files.

use std::io;
use std::path::{Path, PathBuf};

use partlint_antipattern::{Library, Normalisation, Reference, Role};
use partlint_common::{bounded, text};

use super::{ScoreError, ScoreOptions, has_ending};
use crate::cancelled::or_cancelled;

/// The most that is read of a note or a normalisation.
const MAX_TEXT_BYTES: usize = 1 << 20;

impl ScoreOptions {
    /// Makes a library of the KXML and CAD files in some folders and below them. With no folder, it is the built-in
    /// one.
    ///
    /// | file | what it is |
    /// |---|---|
    /// | `NAME.step`, `NAME.kxml` | an antipattern, unless its structs give another role |
    /// | `NAME.fixed.step` | its corrected twin |
    /// | `NAME.txt` | its reason; from a line that starts with `Fix:`, its fix |
    /// | `correct/…` | correct designs |
    /// | `templates/…` | left out, for descriptions to import |
    /// | `normalisation.toml` | laid over the built-in normalisation |
    ///
    /// # Errors
    ///
    /// When a file cannot be used, which the error names, or when the folders hold no antipattern.
    pub fn open_library(&self, folders: &[impl AsRef<Path>]) -> Result<Library, ScoreError> {
        let mut references = if self.with_built_in || folders.is_empty() { Reference::built_in()? } else { Vec::new() };
        for folder in folders.iter().map(AsRef::as_ref) {
            for path in list(folder).map_err(blame(folder))? {
                let is_in =
                    |name: &str| path.strip_prefix(folder).is_ok_and(|rest| rest.iter().any(|part| part == name));
                if !is_in("templates") {
                    let found = self.references(&path, is_in("correct")).map_err(blame(&path));
                    references.extend(or_cancelled(found, &self.cancel)?);
                }
            }
        }
        let own = folders.iter().map(|folder| folder.as_ref().join("normalisation.toml")).filter(|path| path.exists());
        let mut normalisation = Normalisation::built_in()?;
        for path in own.chain(self.normalisations.iter().cloned()) {
            normalisation = normalisation.with(&read_text(&path, Some(b'#'))?).map_err(blame(&path))?;
        }
        Library::new(references, normalisation).map_err(|error| match folders {
            [folder] => blame(folder.as_ref())(error),
            _ => error.into(),
        })
    }

    fn references(&self, path: &Path, is_correct: bool) -> Result<Vec<Reference>, ScoreError> {
        let mut references = Reference::all_in(&self.evaluate(path)?.evaluation)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (stem, is_twin) = stem.strip_suffix(".fixed").map_or((&*stem, false), |stem| (stem, true));
        let (note, is_alone) = (path.with_extension("txt"), references.len() == 1);
        let note = if note.is_file() { read_text(&note, None)? } else { String::new() };
        for reference in references.iter_mut().filter(|reference| reference.role == Role::Antipattern) {
            // A struct that has a title was written as an antipattern, and its id is meant as its name.
            if reference.title.is_empty() {
                reference.name = if is_alone { stem.to_owned() } else { format!("{stem}/{}", reference.name) };
            }
            if is_twin {
                reference.role = Role::Corrects(reference.name.clone());
            } else if is_correct {
                reference.role = Role::Correct;
            } else if reference.reason.is_empty() && reference.fix.is_empty() {
                (reference.reason, reference.fix) = reason_and_fix(&note);
            }
        }
        Ok(references)
    }
}

fn blame<E: Into<ScoreError>>(path: &Path) -> impl FnOnce(E) -> ScoreError {
    move |error| match error.into() {
        named @ ScoreError::Library { .. } => named,
        error => ScoreError::Library { path: path.to_owned(), source: Box::new(error) },
    }
}

/// The design files in and below a folder, by name. Hidden ones are skipped, and links to folders not followed.
fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut pending, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type()?.is_dir() {
                pending.push(path);
            } else if has_ending(&path, crate::KXML_ENDINGS) || has_ending(&path, crate::CAD_ENDINGS) {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

fn read_text(path: &Path, comment: Option<u8>) -> Result<String, ScoreError> {
    let bytes = bounded::read_file(path, MAX_TEXT_BYTES).map_err(io::Error::from);
    let unknown = |error: text::UnknownCodePage| {
        io::Error::new(io::ErrorKind::InvalidData, format!("line {}: {error}", error.line))
    };
    bytes.and_then(|bytes| text::decode(&bytes, comment).map_err(unknown)).map_err(blame(path))
}

fn reason_and_fix(note: &str) -> (String, String) {
    let (mut reason, mut fix) = (Vec::new(), None);
    for line in note.lines().map(str::trim) {
        match line.split_at_checked(4).filter(|(start, _)| fix.is_none() && start.eq_ignore_ascii_case("fix:")) {
            Some((_, rest)) => fix = Some(rest.split_whitespace().collect()),
            None => fix.as_mut().unwrap_or(&mut reason).extend(line.split_whitespace()),
        }
    }
    (reason.join(" "), fix.unwrap_or_default().join(" "))
}

#[cfg(all(test, feature = "describe", feature = "step"))]
mod tests {
    use partlint_antipattern::{Method, Verdict};

    use super::*;

    const SHAFT: &str = include_str!("../../samples/shaft.step");

    fn library(name: &str, files: &[(&str, &[u8])]) -> Result<Library, ScoreError> {
        let folder = std::env::temp_dir().join(format!("partlint-library-{}-{name}", std::process::id()));
        std::fs::create_dir_all(folder.join("correct"))?;
        files.iter().try_for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes))?;
        let library = ScoreOptions::new().open_library(&[&folder]);
        std::fs::remove_dir_all(folder)?;
        library
    }

    #[test]
    fn a_bad_part_and_its_twin_give_the_fault_and_its_faces() {
        let file = ScoreOptions::new().open("samples/shaft.step").unwrap();
        let described = crate::describe(file.model.as_ref().unwrap(), &Default::default()).unwrap().document;
        let text = described.to_string();
        let (before, after) = text.split_at(text.find("fillet2").unwrap());
        let mended = before.to_owned() + &after.replacen(">0<", ">1<", 1);
        let note = b"\xef\xbb\xbfIt broke\r\nin service.\r\nFIX: Round it.\r\n";
        let files =
            [("cracked.STEP", SHAFT.as_bytes()), ("cracked.fixed.kxml", mended.as_bytes()), ("cracked.txt", note)];
        let scores = crate::score(&file, &library("twin", &files).unwrap(), Method::Pnn, &Default::default()).unwrap();
        let found = &scores.designs[0].matches[0];
        assert_eq!((scores.flagged(), found.verdict, found.node.as_deref()), (1, Verdict::Flagged, Some("fillet2")));
        assert_eq!([&found.antipattern, &found.reason, &found.fix], ["cracked", "It broke in service.", "Round it."]);
        assert!(SHAFT.contains(&format!("#{} = ADVANCED_FACE", found.faces[0])));
    }

    #[test]
    fn a_faulty_folder_names_its_fault() {
        let message = |name, files: &[(&str, &[u8])]| library(name, files).unwrap_err().to_string();
        assert!(message("good", &[("correct/a.step", SHAFT.as_bytes())]).contains("holds no antipattern"));
        assert!(message("cut", &[("cut.kxml", b"<struct")]).contains("cut.kxml: "));
        let foreign = [("a.step", SHAFT.as_bytes()), ("a.txt", &b"\n\xe2\xe0\xeb\xe8\xea"[..])];
        assert!(message("note", &foreign).contains("a.txt: line 2: "));
        assert!(message("toml", &[("normalisation.toml", b"version = 9")]).contains("normalisation.toml: "));
    }
}
