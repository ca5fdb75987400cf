//! A library from folders of KXML and CAD files.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use partlint_antipattern::{Library, Normalisation, Reference, Role};

use super::{ScoreError, ScoreOptions, has_ending};

/// The most that is read of a note or a normalisation.
const MAX_TEXT_BYTES: u64 = 1 << 20;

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
                    references.extend(self.references(&path, is_in("correct")).map_err(blame(&path))?);
                }
            }
        }
        let own = folders.iter().map(|folder| folder.as_ref().join("normalisation.toml")).filter(|path| path.exists());
        let mut normalisation = Normalisation::built_in()?;
        for path in own.chain(self.normalisations.iter().cloned()) {
            normalisation = normalisation.with(&read_text(&path).map_err(blame(&path))?).map_err(blame(&path))?;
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
        let note = if note.is_file() { read_text(&note)? } else { String::new() };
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
    move |error| ScoreError::Library { path: path.to_owned(), source: Box::new(error.into()) }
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

/// Text in UTF-8, in UTF-16 with a byte-order mark, or else in Latin-1.
fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if std::fs::File::open(path)?.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_TEXT_BYTES {
        return Err(io::Error::other(format!("{} is larger than the limit of 1 MiB", path.display())));
    }
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    Ok(match &bytes[..] {
        [0xff, 0xfe, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            str::from_utf8(rest).map_or_else(|_| rest.iter().copied().map(char::from).collect(), str::to_owned)
        }
    })
}

fn reason_and_fix(note: &str) -> (String, String) {
    let (mut reason, mut fix) = (Vec::new(), None);
    for line in note.split(['\n', '\r']).map(str::trim) {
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
        let scores = crate::score(&file, &library("twin", &files).unwrap(), Method::Pnn).unwrap();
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
        assert!(message("toml", &[("normalisation.toml", b"version = 9")]).contains("normalisation.toml: "));
    }
}
