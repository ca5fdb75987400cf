//! A file gives the same model however it was saved.

use partlint_step::{Options, read_from, sniff, validate};

use crate::writer::cube_file;
use crate::{assert_near, codes, read, volume};

const NAME: &str = "Gehäuse; /*1*/";

#[track_caller]
fn assert_same(bytes: impl AsRef<[u8]>) {
    let bytes = bytes.as_ref();
    assert!(sniff(bytes));
    assert_eq!(validate(bytes, &Options::default()).unwrap(), cube_file(NAME).matches("\n#").count());
    assert_near(volume(bytes), 8.0);
    assert_eq!(read_from(bytes, &Options::default()).unwrap().bodies[0].name, NAME);
}

#[test]
fn encodings() {
    let text = cube_file(NAME);
    assert_same(format!("\u{feff}{text}"));
    assert_same(text.replace('ä', r"\X2\00E4\X0\"));
    assert_same(text.chars().map(|character| character as u8).collect::<Vec<_>>());
    for text in [format!("\u{feff}{text}"), text] {
        assert_same(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_same(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn line_ends_spaces_and_comments() {
    let text = cube_file(NAME);
    for (old, new) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", ""),
        ("\n", " /* it's; #1=A(); */\n\n"),
        ("=", "\t= /**/"),
        ("(", " ( "),
        (",", " /* , */ , "),
        (")", "\n)"),
    ] {
        assert_same(text.replace(old, new));
    }
    assert_same(format!("Saved by a vault\n{text}\0\0\x1a"));
    assert_same(text.replace("END-ISO-10303-21;\n", ""));
    assert_same(text.replace("CARTESIAN_POINT", "cartesian_point").replace(".F.", ".f."));
}

#[test]
fn lines_wrapped_at_a_fixed_column() {
    let text = cube_file(NAME).replace('ä', r"\X\E4");
    let (header, data) = text.split_at(text.find('#').unwrap());
    let data = data.replace('\n', "");
    for width in 60..=80 {
        assert_same(
            [header.as_bytes(), &data.as_bytes().chunks(width).collect::<Vec<_>>().join(&b"\r\n"[..])].concat(),
        );
    }
}

#[test]
fn sections_and_numbering() {
    let text = cube_file(NAME);
    assert_same(text.replace("#9=", "ENDSEC;\nDATA('more',('AUTOMOTIVE_DESIGN'));\n#9="));
    assert_same(text.replace("DATA;", "ANCHOR;\n<top>=#1;\nENDSEC;\nDATA;"));
    assert_same(text.replace("HEADER;", "HEADER;\nFILE_NAME('C:\\Bob's parts\\','');"));
    assert_same(text.replace('#', "#90000000000"));
}

#[test]
fn a_number_used_twice_is_said() {
    let model = read(cube_file("cube").replace("ENDSEC;\nEND", "#4=DIRECTION('',(1.,0.,0.));\nENDSEC;\nEND"));
    assert_eq!(codes(&model), ["duplicate-instance"]);
    assert_near(model.bodies[0].volume().unwrap(), 8.0);
}

#[test]
fn a_name_in_another_code_page_needs_the_option() {
    let bytes: Vec<u8> = cube_file("\u{C1}\u{EE}\u{EB}\u{F2}").chars().map(|character| character as u8).collect();
    assert_eq!(codes(&read(&bytes)), ["assumed-code-page"]);
    let options = Options::new().code_page("windows-1251");
    let model = partlint_step::read(&bytes, &options).unwrap();
    assert_eq!((model.bodies[0].name.as_str(), codes(&model)), ("Болт", vec![]));
}
